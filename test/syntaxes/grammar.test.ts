import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRegistryFromGrammars } from 'vscode-tmgrammar-test/dist/common';
import { contributes } from '../../package.json';

const [ours] = contributes.grammars;

/** The innermost scope of each token of some lines. `other` stands for the grammar of another extension. */
async function tokens(text, other = '{ "patterns": [] }') {
  const grammar = await createRegistryFromGrammars([
    { grammar: ours, content: readFileSync(ours.path, 'utf8') },
    { grammar: { scopeName: 'source.ada', path: 'other.json' }, content: other },
  ]).loadGrammar(ours.scopeName);
  let state = null;
  return text.split('\n').flatMap((line) => {
    const result = grammar.tokenizeLine(line, state);
    state = result.ruleStack;
    return result.tokens.map(({ startIndex, endIndex, scopes }) => [line.slice(startIndex, endIndex), scopes.at(-1)]);
  });
}

async function withScope(text, prefix) {
  return (await tokens(text)).filter(([, scope]) => scope.startsWith(prefix)).map(([token]) => token);
}

describe('the TextMate grammar', () => {
  for (const [text, characters, attributes] of [
    ["Volt'Small", [], ['Small']],
    ["T'Base'First", [], ['Base', 'First']],
    ["A'RANGE (2), T'Delta, T'Digits, X'Access, T'Mod (1)", [], ['RANGE', 'Delta', 'Digits', 'Access', 'Mod']],
    ["A (1)'Size + Größe'Last", [], ['Size', 'Last']],
    ["VOLT ' SMALL + VOLT 'LARGE", [], ['SMALL', 'LARGE']],
    ["('a', 'B', ' ', ''', '\"', '(')", ["'a'", "'B'", "' '", "'''", "'\"'", "'('"], []],
    ["Character'('a')", ["'a'"], []],
    ["Character '('a')", ["'a'"], []],
    ["Character'(''')", ["'''"], []],
    ["Character'Pos('(')", ["'('"], ['Pos']],
    ["('(',')')", ["'('", "')'"], []],
    ["when'a'|'b'=>", ["'a'", "'b'"], []],
    ["C in'a'..'z'", ["'a'", "'z'"], []],
    ["Margin'X'Y", [], ['X', 'Y']],
    ["'-'&'-' -- T'First", ["'-'", "'-'"], []],
    ['"T\'First \'a\'"', [], []],
  ]) {
    it(`tells ticks from character literals in ${text}`, async () => {
      assert.deepEqual(await withScope(text, 'string.quoted.single'), characters);
      assert.deepEqual(await withScope(text, 'support.function.attribute'), attributes);
    });
  }

  for (const literal of ['16#FF#', '2#1111_0000#', '16#f.F#E+2', '16:FF:', '1_6#A#', '8#7#e1', '16#E#E1']) {
    it(`takes ${literal} as one based number`, async () => {
      assert.deepEqual(await tokens(literal), [[literal, 'constant.numeric.based.ada']]);
    });
  }

  for (const [text, prefix, expected] of [
    ['1..10, 1_000.5E-3, X1, A_2', 'constant.numeric', ['1', '10', '1_000.5E-3']],
    ['"a--b" -- c', 'comment', [' c']],
    ['"say ""hi"""; X', 'constant.character.escape', ['""', '""']],
    ['"open\nBegin', 'keyword.control', ['Begin']],
    ['%old%', 'string', ['%old%']],
    ['TYPE Volt IS DELTA 0.125; subtype Größe is Volt', 'entity.name.type', ['Volt', 'Größe']],
    ['package body A.B is task type T; protected P', 'entity.name.namespace', ['A.B', 'P']],
    ['function F return T; access function return T', 'entity.name.function', ['F']],
    ['Type_Name Rangeé Modulus', 'variable', ['Type_Name', 'Rangeé', 'Modulus']],
    ['Long_Long_Float Integer_8', 'support.type', ['Long_Long_Float']],
    ['#if Debug\n#end if;', 'keyword.control.directive', ['#if', '#end if']],
  ]) {
    it(`finds ${prefix} in ${JSON.stringify(text)}`, async () => {
      assert.deepEqual(await withScope(text, prefix), expected);
    });
  }

  it('lets the rules of another extension come first', async () => {
    const other = readFileSync('test/live/stand-in/ada.tmLanguage.json', 'utf8');
    assert.deepEqual((await tokens('type T', other))[0], ['type', 'keyword.stand-in.ada']);
  });
});

describe('the language configuration', () => {
  const { wordPattern, indentationRules } = JSON.parse(readFileSync(contributes.languages[0].configuration, 'utf8'));
  const regex = ({ pattern, flags }, more = '') => new RegExp(pattern, flags + more);

  it('ends a word at a tick or a dot, but not within a number', () => {
    assert.deepEqual(
      "P.Größe'Small 16#F.F#E1 1.5..2".match(regex(wordPattern, 'g')),
      ['P', 'Größe', 'Small', '16#F.F#E1', '1.5', '2'],
    );
  });

  it('indents after a line that opens a construct, and not after a comment that seems to', () => {
    const lines = ['package P is', 'LOOP -- on', 'when A =>', 'end loop;', '-- what it is', 'X := This'];
    const opening = lines.filter((line) => regex(indentationRules.increaseIndentPattern).test(line));
    assert.deepEqual(opening, lines.slice(0, 3));
  });
});
