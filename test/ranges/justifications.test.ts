import assert from 'node:assert/strict';
import { justifyingFixes } from '../../server/src/features/justifying';
import { marksOf } from '../../server/src/features/review/marks';
import { analyse, diagnosticsOf, loadParser } from '../support/analyse';

const body = (statements, declarations = '') => `procedure P (A, B, C : Positive; D, E, F : Natural; X : out Integer) is
${declarations}
begin
${statements}
end P;`;

/** The divisors that are justified, each with its reason. */
function justified(text, options?) {
  return marksOf(analyse(text, options)).filter((mark) => mark.justified !== undefined)
    .map(({ span, kind, justified: reason }) => `${kind === 'division' ? text[span.end + 1] : kind}: ${reason}`);
}

const codes = (text, options?) => diagnosticsOf(analyse(text, options)).map(({ code }) => code);

const NOTE = '-- ada-numeric: justified division: why';
const annotate = (pattern, tool = 'GNATprove') =>
  `pragma Annotate (${tool}, False_Positive, "${pattern}", "w" & "hy");`;
const PRAGMA = annotate('divide by zero');

describe('justifications', () => {
  before(loadParser);

  for (const [what, statements, expected] of [
    ['the statement before a comment', `X := A / D; ${NOTE}\nX := A / E;`, 'D'],
    ['the statement after a line of comment', `X := A / D;\n${NOTE}\n-- more\nX := A / E;\nX := A / F;`, 'E'],
    ['all lines of a statement', `X := A / D ${NOTE}\n - A / E;`, 'DE'],
    ['only the head of an if', `if A / D > 1 then ${NOTE}\nX := A / E;\nend if;`, 'D'],
    ['all of a compound statement below', `${NOTE}\nif A / D > 1 then\nX := A / E;\nend if;\nX := A / F;`, 'DE'],
    ['no other kind', 'X := A / D; -- ada-numeric: justified index: why', ''],
    ['nothing without a reason', 'X := A / D; -- ada-numeric: justified division:', ''],
    ['the statement before a pragma', `X := A / D;\nX := A / E;\n${annotate('range')}\n${PRAGMA}\nX := A / F;`, 'E'],
    ['the condition, from a branch', `if A / D > 1 then X := A / E; else ${PRAGMA} X := A / F; end if;`, 'D'],
    ['nothing after a null statement', `X := A / D; null; ${PRAGMA}`, ''],
    ['what a pattern matches', `X := A / D; ${annotate('DIVIDE*might')} X := A / E; ${annotate('dead code')}`, 'D'],
    ['what GNAT SAS is told', `X := A / D; ${annotate('divide by zero', 'CodePeer')}
      X := A / E; ${annotate('divide by zero', 'GNATSAS')} X := A / F; ${annotate('divide by zero', 'Other')}`, 'DE'],
  ]) {
    it(`cover ${what}`, () =>
      assert.deepEqual(justified(body(statements)), [...expected].map((name) => `${name}: why`)));
  }

  it('cover a whole body from its first declaration, or from its aspect', () => {
    assert.deepEqual(justified(body('X := A / D;', PRAGMA)), ['D: why']);
    const aspect = ') with Annotate => (GNATprove, Intentional, "divide by zero", "why") is';
    assert.deepEqual(justified(body('X := A / D;').replace(') is', aspect)), ['D: why']);
  });

  it('take a reason of several lines', () => {
    assert.deepEqual(justified(body(`${NOTE}\n--    not\n--  Divide.\nX := A / D;`)), ['D: why not']);
  });

  it('cover a postcondition at both of its ends', () => {
    const spec = 'package Q is\nfunction F (N : Integer) return Integer with Post => F\'Result > 0;\nend Q;';
    const own = 'package body Q is\nfunction F (N : Integer) return Integer is\nbegin return N; end F;\nend Q;';
    const noted = (text) => text.replace('function', '-- ada-numeric: justified postcondition: why\nfunction');
    for (const [a, b] of [[noted(spec), own], [spec, noted(own)]]) {
      assert.deepEqual([justified(a, { others: [b] }), justified(b, { others: [a] })].flat(),
        ['postcondition: why', 'postcondition: why']);
      assert.deepEqual([codes(a, { others: [b] }), codes(b, { others: [a] })].flat(), []);
    }
  });

  it('take the squiggle off a check, a static value and a call', () => {
    const inner = 'procedure Set (N : Natural) is begin X := 9 / N; end Set;';
    for (const [statement, kind] of [['X := 0; X := A / X;', 'division'], ['Set (-1);', 'range'],
      ['Set (A); Set (0);', 'division']]) {
      assert.equal(codes(body(statement, inner)).length, 1, statement);
      assert.deepEqual(codes(body(`${statement} -- ada-numeric: justified ${kind}: a test`, inner)), [], statement);
    }
  });

  it('do not hide what is illegal', () => {
    assert.ok(codes(body("X := Positive'(0); -- ada-numeric: justified range: a test")).includes('failed-check'));
  });

  it('are reported if they cover nothing or are not understood, unless they are for another tool', () => {
    assert.deepEqual(codes(body(`X := A / D; ${NOTE}`)), []);
    assert.deepEqual(codes(body(`X := A / B; ${NOTE}`)), ['unused-justification']);
    assert.deepEqual(codes(body(`X := A; ${NOTE}`)), ['unused-justification']);
    assert.deepEqual(codes(body(`X := A / B; ${PRAGMA}`)), []);
    assert.deepEqual(codes(`with Board; ${body(`X := A / Board.Gain; ${NOTE}`)}`), []);
    assert.deepEqual(codes(body('X := A / D; -- ada-numeric: justified divide: why')), ['unclear-justification']);
  });

  it('are started for all the kinds of a statement at once', () => {
    const text = body('X := A * B / D;');
    const start = text.indexOf('X := A');
    assert.deepEqual(justifyingFixes(analyse(text), { start, end: start }).at(-1).edits.map((edit) => edit.text),
      ['-- ada-numeric: justified overflow, division: \n']);
  });

  it('are started by a fix, which covers no more than the statement of the check', () => {
    const text = body('   if A / D > 1 then -- big\n      X := A / E;\n   end if;');
    for (const name of 'DE') {
      const start = text.indexOf(`/ ${name}`);
      const [{ title, edits: [edit] }] = justifyingFixes(analyse(text), { start, end: start });
      const started = text.slice(0, edit.start) + edit.text + text.slice(edit.end);
      assert.equal(title, 'Justify the division check');
      assert.deepEqual(codes(started), ['unclear-justification']);
      assert.deepEqual(justified(started.replace('division: ', 'division: why')), [`${name}: why`]);
    }
  });
});
