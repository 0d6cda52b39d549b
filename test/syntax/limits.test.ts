import assert from 'node:assert/strict';
import fc from 'fast-check';
import { MAX_EXPRESSION_DEPTH, MAX_FILE_PHRASES, MAX_FILE_SIZE, MAX_NESTING } from '../../server/src/syntax/limits';
import { loadParser, parse } from '../../server/src/syntax/parser';
import { childrenOf } from '../../server/src/syntax/walk';
import { declarationsOf, faultsOf, inPackage, sketch } from './support';

const parenthesized = (depth) => `N : constant := ${'('.repeat(depth)}1${')'.repeat(depth)};`;
const sum = (terms) => `N : constant := 1${'\n+ 1'.repeat(terms - 1)};`;
const nested = (open, close) => `procedure Q is begin\n${open.repeat(20_000)}null;${close.repeat(20_000)}end Q;`;

const PAST_A_LIMIT = {
  '20,000 nested parentheses': [parenthesized(20_000), /limit on nesting/],
  'a sum of 50,000 terms': [sum(50_000), /limit on the depth of an expression/],
  'a name of 50,000 selectors': [`X : T := A${'.B'.repeat(50_000)};`, /limit on the depth/],
  'a profile within 5,000 others': [`X : ${'access function return '.repeat(5000)}T;`, /limit on the depth/],
  'an aggregate of 250,000 values': [`X : T := (1${', 1'.repeat(250_000)});`, /limit on the size/],
  '20,000 nested if statements': [nested('if A then\n', 'end if;\n'), /limit on nesting/],
  '20,000 nested blocks': [nested('begin\n', 'end;\n'), /limit on nesting/],
  '20,000 declarations among statements': [nested('X : T; Q;\n', ''), /limit on nesting/],
  '20,000 nested packages': [`${'package Q is\n'.repeat(20_000)}${'end;\n'.repeat(20_000)}`, /limit on nesting/],
};

const heightOf = (node) => 1 + childrenOf(node).reduce((most, child) => Math.max(most, heightOf(child)), 0);

describe('limits', () => {
  before(loadParser);

  for (const [what, [text, message]] of Object.entries(PAST_A_LIMIT)) {
    it(`are named for ${what}, and the rest is read`, () => {
      const file = inPackage(`${text}\nLast : constant := 1;`);
      assert.deepEqual(file.problems.map(({ code }) => code), ['limit-exceeded']);
      assert.match(file.problems[0].message, message);
      assert.equal(sketch(declarationsOf(file).at(-1)), '(number Last 1)');
      assert.ok(heightOf(file.units[0]) < 2 * MAX_NESTING);
    });
  }

  it('are reached, but not passed, by text of just their size', () => {
    assert.deepEqual(faultsOf(inPackage(parenthesized(MAX_NESTING) + sum(MAX_EXPRESSION_DEPTH))), []);
  });

  it('let a table of all the characters pass', () => {
    assert.deepEqual(faultsOf(inPackage(`X : String := "" ${"& Standard.Character'Val (1)".repeat(256)};`)), []);
  });

  it('let 20,000 constants pass', () => {
    const file = inPackage(Array.from({ length: 20_000 }, (_, n) => `C${n + 1} : constant := C${n} + 1;`).join('\n'));
    assert.deepEqual([declarationsOf(file).length, faultsOf(file)], [20_000, []]);
  });

  it('leave the start of an oversized file its tree', () => {
    const file = inPackage(`First : constant := 1;\n--${'-'.repeat(MAX_FILE_SIZE)}\nLast : constant := 1;`);
    assert.deepEqual(declarationsOf(file).map(sketch), ['(number First 1)']);
    assert.match(file.problems[0].message, /limit on file size/);
  });

  it('leave the start of a file of too many statements its tree', () => {
    const file = inPackage(`First : constant := 1; begin ${'null;'.repeat(MAX_FILE_PHRASES)}`);
    assert.deepEqual(declarationsOf(file).map(sketch), ['(number First 1)']);
    assert.match(file.problems[0].message, /declarations and statements, the limit on file size/);
  });

  it('are not needed for a binary file, which has no error', () => {
    const [bytes] = fc.sample(fc.uint8Array({ minLength: 200_000, maxLength: 200_000 }), { seed: 1, numRuns: 1 });
    const { problems } = parse('a', Buffer.from(bytes).toString('latin1'));
    assert.deepEqual(problems.filter(({ code }) => code !== 'limit-exceeded'), []);
  });
});
