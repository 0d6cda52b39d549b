import assert from 'node:assert/strict';
import { flowsOf } from '../../server/src/flow/flows';
import { analyse, loadParser } from '../support/analyse';
import { run } from '../support/gnat';
import { Random, seedOr } from '../support/random';

const COUNT = 120;

const DECLARATIONS = `with Text_IO; use Text_IO; procedure Main is
  type Index is range 2 .. 7; type Item is range 0 .. 9;
  type Open is array (Index range <>) of Item; type Closed is array (Index range 3 .. 6) of Item;
  O : Open (2 .. 7) := (others => 1); C : Closed := (others => 1); S : String (2 .. 7) := "abcdef";
  Element : Item := 1; Letter : Character := 'c';`;

const ARRAYS = [
  { type: 'Open', name: 'O', element: 'Element', first: 2, last: 7 },
  { type: 'Closed', name: 'C', element: 'Element', first: 3, last: 6 },
  { type: 'String', name: 'S', element: 'Letter', first: 2, last: 7 },
];

/** It prints the bounds of a chain of slices, some of them null, and elements. Those of `Closed` have no name. */
function randomProcedure(random: Random, number: number): string {
  const { type, name, element, first, last } = random.oneOf(...ARRAYS);
  const chain = Array.from({ length: random.between(2, 4) }, () => {
    const low = random.between(first, last);
    return random.percent(25) ? element : `${name} (${low} .. ${Math.min(last, low + random.between(-2, 2))})`;
  }).join(' & ');
  const [object, bounds] = type === 'Closed'
    ? [`Same : Boolean := ${chain} = C`, ['0', '0']]
    : [`X : constant ${type} := ${chain}`, ["Integer (X'First)", "Integer (X'Last)"]];
  return `procedure P${number} is ${object}; F : Integer := ${bounds[0]}; L : Integer := ${bounds[1]};
    begin Put_Line (Integer'Image (F) & Integer'Image (L)); end;`;
}

describe('concatenations against GNAT', () => {
  before(loadParser);

  for (const edition of ['83', '2022'] as const) {
    it(`have its bounds, and fail where its code raises an exception, in Ada ${edition}`, () => {
      const random = new Random(seedOr(5));
      const procedures = Array.from({ length: COUNT }, (_, number) => randomProcedure(random, number));
      const calls = procedures.map((_, number) =>
        `begin P${number}; exception when Constraint_Error => Put_Line ("raises"); end;`);
      const text = [DECLARATIONS, ...procedures, 'begin', ...calls, 'end Main;'].join('\n');
      const theirs = run(text, [`-gnat${edition}`]).trim().split('\n').map((line) => line.trim());
      const ours = flowsOf(analyse(text, { edition })).slice(1).map(({ checks, results }) =>
        (checks.some(({ verdict }) => verdict === 'fails') ? 'raises' : results.filter(({ name }) => name !== 'Same')
          .map(({ values }) => [...new Set([`${values?.first}`, `${values?.last}`])].join(' .. ')).join(' ')));
      assert.deepEqual(ours, theirs);
      assert.ok(theirs.includes('raises') && new Set(theirs).size > 10);
    });
  }
});
