import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compare, comparison } from '../../server/src/features/compare';
import { comparisonMarkdown, comparisonText } from '../../server/src/features/compare-text';
import { design, type DesignRequest } from '../../server/src/features/design';
import { evaluate } from '../../server/src/features/evaluate';
import { explain } from '../../server/src/features/explain';
import { explanationText } from '../../server/src/features/explain-text';
import { analyse, diagnosticsOf, type Options } from '../support/analyse';
import { assertLines, unit, VOLT } from './cursor';

/** The keys of `expected`, as JSON has them. */
function assertHas(actual: object | undefined, expected: Record<string, unknown>): void {
  const plain = JSON.parse(JSON.stringify(actual));
  assert.deepEqual(Object.fromEntries(Object.keys(expected).map((key) => [key, plain[key]])), expected);
}

describe('explain', () => {
  const explained = (snippet: string, name?: string) => explain(analyse(unit(snippet)), 'p.ads', name);

  it('gives types their attributes, and numbers their values, as exact strings', () => {
    const source = `   ${VOLT}\n   Step : constant := 0.125; type Day is (Mon, Tue);`;
    const [volt, step, day] = explained(source).declarations;
    assertHas(volt, { file: 'p.ads', line: 2, column: 9, name: 'P.Volt', kind: 'fixed', unknown: {} });
    assertHas(volt.attributes, { Small: '1/8', Large: '2047/8', "Base'First": '-4096', Machine_Overflows: 'TRUE' });
    assertHas(step, { line: 3, column: 4, name: 'P.Step', kind: 'number', value: '1/8' });
    assertHas(day.attributes, { First: 'MON', Width: '3' });
  });

  it('lists scalar declarations at any depth, and in instances', () => {
    const { declarations } = explained(`procedure Main is
      generic Top : Integer; package G is subtype S is Integer range 0 .. Top; end G;
      package I is new G (9);
      type R is null record; V : Integer; C : constant Integer := V; K : constant Boolean := True;
    begin declare type T is mod 4; begin null; end; end Main;`);
    assert.deepEqual(declarations.map(({ name, kind, attributes, value }) => [name, kind, attributes?.Last ?? value]), [
      ['Main.G.S', 'integer', undefined], ['Main.I.S', 'integer', '9'],
      ['Main.K', 'constant', 'TRUE'], ['Main.T', 'modular', '3'],
    ]);
  });

  it('says why an attribute has no value', () => {
    const [{ attributes, unknown }] = explained('Limit : Integer; subtype S is Integer range Limit .. 9;').declarations;
    assert.deepEqual([attributes?.First, attributes?.Last, unknown.First], [undefined, '9', 'Limit is a variable']);
  });

  it('lists multiplications, divisions and conversions', () => {
    const { operations } = explained(`${VOLT} V : Volt;\nA : Volt := V * V + V;
      F : Float := Float (V); H : Volt := V / 2;`);
    assert.equal(operations.length, 3);
    assertHas(operations[0], { line: 3, column: 15, operator: '*' });
    assertHas(operations[0], { resultSet: 'perfect', ratio: '1/8', mayOverflow: true });
    assertHas(operations[1], { operator: 'conversion', resultSet: 'float' });
    assertHas(operations[2], { operator: '/', ratio: '1', mayOverflow: false });
  });

  it('judges overflow in a close result set by the ranges, and keeps the doubt in another key', () => {
    const { operations } = explained(`${VOLT} F : Float range 0.0 .. 1.0; V : Volt := Volt (F);`);
    assertHas(operations[0], { resultSet: 'close', mayOverflow: false, overflow: 'unknown' });
  });

  for (const [name, found] of Object.entries({ t: ['P.T', 'P.Q.T'], 'q.T': ['P.Q.T'], V: ['P.V'], P: [], olt: [] })) {
    it(`selects by the name ${name}`, () => {
      const { declarations } = explained(`${VOLT} type T is mod 2; package Q is type T is mod 4; end Q; V : T;`, name);
      assert.deepEqual(declarations.map((each) => each.name), found);
    });
  }

  it('prints text, or nothing', () => {
    assertLines(explanationText(analyse(unit(`${VOLT}\nN : constant := 2**10;`)), 'p.ads'), [
      'p.ads (x86_64-linux, Ada 2022)',
      'p.ads:2:6: P.Volt: fixed point, 0.0 .. 255.0 in steps of 0.125, 11 bits stored in 16',
      "'Small 0.125 'Large 255.875 'Delta 0.125",
      'p.ads:3:1: P.N = 1024 = 2¹⁰',
    ]);
    assert.equal(explanationText(analyse(unit('V : Integer;')), 'p.ads'), '');
  });
});

describe('eval', () => {
  const evaluated = (text: string) =>
    evaluate(analyse(unit(`${VOLT} type Day is (Mon, Tue); V : Volt; type Cash is delta 0.01 digits 4;`)), text);

  const VALUES: [string, Record<string, unknown>, string][] = [
    ['2**10', { value: '1024', type: 'universal_integer', resultSet: undefined }, '1024 = 2¹⁰'],
    ['-1.0 / 3.0', { value: '-1/3' }, '-1/3 ≈ -0.333333'],
    ["Day'Succ (Mon)", { value: 'TUE', type: 'P.Day' }, 'TUE'],
    ['1 < 2', { value: 'TRUE', type: 'Boolean' }, 'TRUE'],
    ["Volt (Volt'(0.625) * Volt'(0.625))", { value: '3/8', resultSet: 'perfect', permitted: ['3/8', '1/2'] }, '0.375'],
    ["Cash'Round (Cash'(0.25) * Cash'(0.5))", { value: '13/100', permitted: ['13/100'] }, '0.13'],
  ];
  for (const [text, record, firstLine] of VALUES) {
    it(text, () => {
      const result = evaluated(text);
      assertHas(result.record, record);
      assert.deepEqual([result.text.split('\n')[0], result.failure], [firstLine, undefined]);
    });
  }

  const FAILURES = { '1 / 0': /zero/, V: /V is a variable/, Volt: /not a value/, '1 +': /not an Ada/, "Day'Succ (Tue)": /TUE/ };
  for (const [text, cause] of Object.entries(FAILURES)) {
    it(`has no value for ${text}`, () => {
      const { record, failure } = evaluated(text);
      assert.match(failure ?? '', cause);
      assert.deepEqual([record.value, record.unknown], [undefined, failure]);
    });
  }
});

describe('compare', () => {
  function compared(snippet: string, first: Options, second: Options) {
    const [before, after] = [analyse(unit(snippet), first), analyse(unit(snippet), second)];
    return comparison(compare(before, after, 'p.ads'), before.dialect, after.dialect);
  }

  const ported = () => compared(
    `${VOLT}\ntype Wide is digits 18;\nN : constant := Long_Integer'Size;\nX : Long_Integer := 2**40;`,
    {}, { target: 'arm-linux' },
  );

  it('lists what changes between targets, and nothing else', () => {
    const changes = ported().changes.map(({ name, legality, attributes }) =>
      [name, (legality ?? attributes.value).after]);
    assert.deepEqual(changes, [['P.Wide', 'illegal'], ['P.N', '32'], ['X : Long_Integer := 2**40;', 'illegal']]);
  });

  it('shows the model numbers that change between editions', () => {
    const { changes } = compared(`${VOLT} subtype Rough is Volt delta 1.0;`, { edition: '83' }, { edition: '2022' });
    const { Small, Mantissa } = changes.find(({ name }) => name === 'P.Rough')!.attributes;
    assert.deepEqual([Small.before, Small.after, Mantissa.before, Mantissa.after], ['1', '1/8', '8', '11']);
  });

  it('prints text and Markdown', () => {
    assertLines(comparisonText(ported()), [
      'p.ads:3:6: P.Wide: legal on x86_64-linux, illegal on arm-linux',
      'value 64 32',
      '3 changes: 2 of legality and 1 of numbers.',
    ]);
    assertLines(comparisonMarkdown(ported()), ['| `P.N` | p.ads:4:1 | `value` | 64 | 32 |']);
    assertLines(comparisonText(compared(VOLT, {}, { target: 'riscv64-linux' })), ['No declaration changes.']);
  });
});

describe('design', () => {
  const designed = (request: DesignRequest, options?: Options) => design(analyse(unit(''), options), request);

  const CASES: [DesignRequest, string, Options?][] = [
    [{ range: '-100..100', bits: '16' }, 'type Fixed is delta 2.0**(-8) range -100.0 .. 100.0 with Size => 16;'],
    [{ range: '0.0 .. 255.0', precision: '1/8', name: 'V' },
      'type V is delta 2.0**(-3) range 0.0 .. 255.0 with Size => 16;'],
    [{ range: '0..1', precision: '1e-3' }, 'type Fixed is delta 2.0**(-10) range 0.0 .. 1.0 with Size => 16;'],
    // 650 is 83,200 steps of 2**-7, but only 65,000 of 0.01.
    [{ range: '0..650', precision: '0.01' },
      'type Fixed is delta 0.01 range 0.0 .. 650.0 with Small => 0.01, Size => 16;'],
    [{ range: '0..3', precision: '2**-4' },
      "type Fixed is delta 2.0**(-4) range 0.0 .. 3.0;\nfor Fixed'Size use 8;", { edition: '95' }],
  ];
  for (const [request, declaration, options] of CASES) {
    it(declaration, () => {
      const result = designed(request, options);
      assert.ok('text' in result && result.text.startsWith(`${declaration}\n--  `), JSON.stringify(result));
    });
  }

  it('gives each word size where nothing is asked for', () => {
    const result = designed({ range: '0..100' }, { target: 'arm-linux' });
    assert.deepEqual('text' in result && result.text.match(/Fixed_\d+/g), ['Fixed_8', 'Fixed_16', 'Fixed_32', 'Fixed_64']);
  });

  const REFUSALS: [DesignRequest, RegExp, boolean][] = [
    [{ range: '5' }, /two bounds/, true],
    [{ range: '5..1' }, /wrong way round/, true],
    [{ range: '0..True' }, /not a number/, true],
    [{ range: '0..1', bits: '8.5' }, /--bits/, true],
    [{ range: '0..1', precision: '0' }, /positive/, true],
    [{ range: '0..1', bits: '8', precision: '1' }, /not both/, true],
    [{ range: '0..1', name: 'range' }, /identifier/, true],
    [{ range: '0..1.0E30', precision: '1e-30' }, /no fixed point type/, false],
  ];
  for (const [request, cause, isUsage] of REFUSALS) {
    it(`refuses ${JSON.stringify(request)}`, () => {
      const result = designed(request);
      assert.ok('failure' in result);
      assert.match(result.failure, cause);
      assert.equal(result.isUsage, isUsage);
    });
  }
});

describe('the examples', () => {
  const folder = join(__dirname, '../../examples');
  for (const name of readdirSync(folder).filter((each) => /\.ad[abs]$/.test(each))) {
    it(`${name} has no error or warning`, () => {
      const diagnostics = diagnosticsOf(analyse(readFileSync(join(folder, name), 'utf8')));
      const serious = diagnostics.filter(({ severity }) => severity === 'error' || severity === 'warning');
      assert.deepEqual(serious.map(({ message }) => message), []);
    });
  }
});
