import assert from 'node:assert/strict';
import { hover } from '../../server/src/features/hover';
import { reportAt } from '../../server/src/features/report';
import { assertLines, at, linesOf, type Setting, TILT, VOLT } from './cursor';

function textAt(snippet: string, setting?: Setting): string | undefined {
  const { analyses, offset } = at(snippet, setting);
  return hover(analyses, offset, { format: 'text', images: false })?.text;
}

function markdownAt(snippet: string, setting?: Setting): string {
  const { analyses, offset } = at(snippet, setting);
  return hover(analyses, offset, { format: 'markdown', images: false, reportLink: () => 'command:why?(1)' })!.text;
}

/** A title, a snippet, the first line of its hover and then others that it has. */
type Case = [string, string, string[], Setting?];

function check(cases: Case[]): void {
  for (const [title, snippet, [first, ...rest], setting] of cases) {
    it(title, () => {
      const text = textAt(snippet, setting) ?? 'no hover';
      assert.equal(linesOf(text)[0], first);
      assertLines(text, rest);
    });
  }
}

const VOLT_LINE = 'Volt: fixed point, 0.0 .. 255.0 in steps of 0.125, 11 bits stored in 16';

describe('hover on a type', () => {
  it('gives one line, a table, and the target and edition', () => {
    assert.equal(markdownAt('type |Volt is delta 0.125 range 0.0 .. 255.0;'), [
      '**Volt**: fixed point, 0.0 .. 255.0 in steps of 0.125, 11 bits stored in 16',
      '',
      "| `'Small` | 0.125 = 2⁻³ | `'Large` | 255.875 | `'Delta` | 0.125 |",
      '|:--|:--|:--|:--|:--|:--|',
      "| `'First` | 0.0 | `'Last` | 255.0 | `'Mantissa` | 11 |",
      "| `'Base'First` | -4096.0 | `'Base'Last` | 4095.875 | `'Size` | 11 |",
      '',
      'x86_64-linux, Ada 2022 · [Why? Open the report](command:why?%281%29)',
    ].join('\n'));
  });

  check([
    ['at a use', `${VOLT} V : Vo|lt;`, [VOLT_LINE]],
    ['just after the name', `${VOLT} V : Volt|;`, [VOLT_LINE]],
    ['at a keyword of its definition', 'type Volt is del|ta 0.125 range 0.0 .. 255.0;', [VOLT_LINE]],
    ['in another unit', 'with Q; package P is V : Q.|Volt; end P;', [VOLT_LINE], {
      others: [`package Q is ${VOLT} end Q;`],
    }],
    ['with bounds that moved', `${TILT} T : |Tilt;`, [
      'Tilt: fixed point, -1.625 .. 1.625 in steps of 0.0625, 6 bits stored in 8',
      "'Small is not the delta, 0.1. 'First is below the declared -1.57. 'Last is above the declared 1.57.",
    ]],
    ['with a dropped bound', 'type |Gain is delta 2.0**(-15) range -1.0 .. 1.0;', [
      'Gain: fixed point, -1.0 .. 0.999969482421875 in steps of 2⁻¹⁵ ≈ 3.05176E-5, 16 bits',
      'The declared bound 1.0 is not a value of the type.',
    ]],
    ['without rounding a last value to 1.0', 'type |Q31 is delta 2.0**(-31) range -1.0 .. 1.0;', [
      'Q31: fixed point, -1.0 .. 1 − 2⁻³¹ ≈ 0.999999999534 in steps of 2⁻³¹ ≈ 4.65661E-10, 32 bits',
    ]],
    ['of integers', 'type |Level is range 0 .. 127;', [
      'Level: integer, 0 .. 127, 7 bits stored in 8', "'Base'First -128 'Base'Last 127 'Object_Size 8",
    ]],
    ['that is modular', 'type |Byte is mod 256;', ['Byte: modular, 0 .. 255, wrapping at 256, 8 bits']],
    ['that is decimal', 'type |Cash is delta 0.01 digits 4;', [
      'Cash: decimal fixed point, 4 digits, -99.99 .. 99.99 in steps of 0.01, 15 bits stored in 16',
    ]],
    ['with huge bounds', 'X : |Long_Long_Float;', [
      'Long_Long_Float: floating point, 18 digits, ≈ -1.18973E4932 .. ≈ 1.18973E4932, 128 bits',
    ]],
    ['with a null range', 'subtype |None is Integer range 1 .. 0;', [
      'None: integer, the null range 1 .. 0, 0 bits stored in 32',
    ]],
    ['with a static predicate', 'subtype |Odd is Integer range 1 .. 3 with Static_Predicate => Odd in 1 | 3;', [
      'Odd: integer, 1 .. 3, 2 bits stored in 32', 'Only the values that satisfy the static predicate Odd in 1 | 3',
    ]],
    ['that is a base subtype', `${VOLT} V : Volt'|Base;`, [
      "Volt'Base: fixed point, -4096.0 .. 4095.875 in steps of 0.125, 16 bits",
    ]],
    ['in Ada 83', `${VOLT} subtype |Rough is Volt delta 1.0;`, [
      'Rough: fixed point, 0.0 .. 255.0 in steps of 0.125, 11 bits stored in 16',
      "Values are stored in finer steps than 'Small.",
      "'Small 1.0 'Large 255.0 'Delta 1.0",
      'x86_64-linux, Ada 83',
    ], { edition: '83' }],
    ['with a bound that varies', 'Limit : Integer; subtype |Few is Integer range 1 .. Limit;', [
      'Few: integer, 1 .. ?, stored in 32 bits', "'Last and 'Size are unknown, because Limit is a variable.",
    ]],
    ['on a target with assumptions', 'type |Flag is (Off, On);', [
      'Flag: enumeration, OFF .. ON, 2 values, 1 bit stored in 8', 'vax-vms, Ada 83 · 8 facts of the target assumed',
    ], { target: 'vax-vms', edition: '83' }],
  ]);

  for (const snippet of ['subtype |S is Gone.T;', 'type |T is range 0 .. Gone.Max;', 'N : constant := Gone.|Max;']) {
    it(`names the missing unit in ${snippet}`, () => {
      assert.match(textAt(`with Gone; package P is ${snippet} end P;`)!, /unknown, because .*unit Gone/);
    });
  }
});

describe('hover on an object or a number', () => {
  check([
    ['a variable has its own size', 'subtype Tally is Natural; |Seen : Tally;', [
      "Seen (variable, Seen'Size is 32)", 'Tally: integer, 0 .. 2147483647, 31 bits stored in 32',
    ]],
    ['a constant has the value stored', `${VOLT} |C : constant Volt := 0.19;`, [
      'C = 0.125 = 2⁻³ (static constant)', 'Volt stores 0.19 as 0.125, an error of -0.065', VOLT_LINE,
    ]],
    ['a named number', '|Third : constant := 1.0 / 3.0;', ['Third = 1/3 ≈ 0.333333 (named number, universal_real)']],
    ['an overloaded literal', 'type A is (X, Y); type B is (Z, W, Y); for B use (1, 2, 4); V : B := |Y;', [
      'Y: enumeration literal at position 2, represented as 4', 'B: enumeration, Z .. Y, 3 values, 3 bits stored in 8',
    ]],
    ['a renamed constant', 'K : constant Integer := 15; |Y : Integer renames K;', ['Y = 15 (renaming)']],
    ['a component', 'type R is record F : Natural range 0 .. 7; end record; V : R; N : Integer := V.|F;', [
      'V.F is 0 .. 7 and stays in Integer (-2,147,483,648 .. 2,147,483,647): safe', 'F (component)',
      'Natural, constrained: integer, 0 .. 7, 3 bits stored in 32',
    ]],
    ['a function', `${VOLT} function F return Volt; V : Volt := |F;`, [
      'F is 0.0 .. 255.0 here', 'F (function result)', VOLT_LINE,
    ]],
  ]);
});

describe('hover on an attribute, a literal or a static expression', () => {
  check([
    ["T'Small", `${VOLT} N : constant := Volt'Sm|all;`, ['0.125 = 2⁻³', VOLT_LINE]],
    ["T'Large in a coarser type", `${VOLT} type W is delta 1.0 range 0.0 .. 999.0; X : W := Volt'|Large;`, [
      '255.875', 'W stores 255.875 as 255.0, an error of -0.875',
    ]],
    ['a clause', "type T is range 0 .. 9; for T'|Size use 8;", ['8']],
    ['an aspect', 'type T is delta 0.1 range 0.0 .. 1.0 with |Small => 0.1;', ['0.1']],
    ['a function', "type Day is (Mon, Tue); D : Day := Day'|Succ (Mon);", ['TUE']],
    ['an array', "type A is array (3 .. 7) of Boolean; N : Integer := A'|Length;", ['5']],
    ['a huge value', "X : Long_Long_Float := Long_Long_Float'|Last;", ['≈ 1.18973E4932, exactly 2¹⁶³⁸⁴ − 2¹⁶³²⁰']],
    ['a number at the limit on size', 'N : constant := 2 |** 131071;', ['≈ 2.00707E39456 (universal_integer)']],
    ['a based literal', 'N : constant := 16#|FF#;', ['255 (universal_integer)', '16#FF# = 8#377# = 2#1111_1111#']],
    ['a literal in an expression', 'N : constant := 2**|31 - 1;', ['31', 'Part of 2**31 - 1 = 2147483647 = 2³¹ − 1']],
    ['an operator', 'N : constant := 2**31 |- 1;', ['2147483647 = 2³¹ − 1 (universal_integer)']],
    ['a fixed point literal', `${TILT} T : Tilt := |0.1;`, ['0.1', 'Tilt stores 0.1 as 0.0625, an error of -0.0375']],
    ['an exact one', `${VOLT} V : Volt := |0.5;`, ['0.5', 'Volt stores 0.5 exactly']],
    // 0.1 is 13421773 / 2**27 in IEEE single precision.
    ['a floating point literal', 'F : Float := |0.1;', [
      '0.1', 'Float stores 0.1 as 0.100000001490116119384765625, an error of ≈ 1.49012E-9',
    ]],
    ['a literal that its type rejects', 'type Cash is delta 0.01 digits 4; C : Cash := |0.001;', ['0.001']],
    ['a number just short of a whole one', 'N : constant := 131072.0 |- 1.0 / 30000.0;', [
      '≈ 131071.999967, exactly 3932159999/30000 (universal_real)',
    ]],
    ['a character', "C : Character := '|A';", ["'A', at position 65", '16#41# = 8#101# = 2#100_0001#']],
  ]);
});

describe('hover on a fixed point operation', () => {
  const body = (statement: string) => `procedure P is ${VOLT}
    type Tenth is delta 0.1 range -1.0 .. 1.0 with Small => 0.1;
    type Third is delta 0.5 range 0.0 .. 3.0 with Small => 1.0 / 3.0;
    type Cash is delta 0.01 digits 4;
    procedure Q (V : in out Volt; T : in out Tenth; H : Third; C : in out Cash; I : out Integer) is
    begin ${statement} end Q;
  begin null; end P;`;
  /** The hover has one verdict and one line on accuracy, and the report has the rows. */
  const afterVerdict = (cases: Case[]) => cases.forEach(([title, snippet, lines, setting]) => it(title, () => {
    const [guarantee, ...rows] = lines;
    const shown = linesOf(textAt(snippet, setting)!);
    assert.match(shown[0], /^.* is .* \.\. .*: (safe|can fail|unproved)/);
    assert.equal(shown.filter((line) => /: (safe|can fail|unproved)/.test(line)).length, 1);
    assert.equal(shown.filter((line) => line.includes(guarantee.replace(/ \(RM.*/, ''))).length, 1);
    assert.ok(shown.length <= 5, shown.join('\n'));
    assert.match(markdownAt(snippet, setting), /Open the report/);
    const { analyses, offset } = at(snippet, setting);
    assertLines(reportAt(analyses, offset)!.markdown.replace(/[|\\]/g, ''), [`Guarantee ${guarantee}`, ...rows]);
  }));

  check([
    ['puts the verdict first', body('V := V |* V;'), [
      // 64.0 * 64.0 is the first square past 4095.875.
      'V * V is 0.0 .. 65025.0 and overflows Volt (16 bits), for example when V = 64.0: can fail'
      + ' (also: range check can fail)',
    ]],
    ['uses the ranges at that point', body('if V <= 10.0 then V := V |* V; end if;'), [
      'V * V is 0.0 .. 100.0 and cannot overflow Volt (16 bits), and stays in Volt (0.0 .. 255.0): safe',
      'Rounding error: within 0.875 smalls (0.11). This operation: perfect result set (RM G.2.3(21)).',
    ]],
    ['gives the reason of a justification', body('V := V |* 17; -- ada-numeric: justified overflow: *small*\n'), [
      'V * 17 is 0.0 .. 4335.0 and overflows Volt (16 bits), for example when V = 241.0: can fail'
      + ' (also: range check can fail)',
      'Justified: *small*',
    ]],
  ]);
  it('has no row that a proof from a relation contradicts', () => {
    const text = textAt(`procedure P is ${VOLT} function Gap (A, B : Volt) return Volt is
      begin if A > B then return A |- B; end if; return 0.0; end Gap; begin null; end P;`)!;
    assert.match(linesOf(text)[0], /stays in Volt .*: safe$/);
    assert.doesNotMatch(text, /can leave/);
  });
  afterVerdict([
    ['with compatible smalls', body('V := V |* T;'), [
      'perfect result set (RM G.2.3(21))',
      'Smalls 0.125 (Volt) × 0.1 (Tenth) → 0.125 (Volt)',
      'Ratio 1/10 (the product of the smalls over the small of the result), compatible',
      'Result exact, or else either neighbouring multiple of the small; worst error under 0.125',
      'Range -255.0 .. 255.0',
      'Overflow impossible: every result is in the base range -4096.0 .. 4095.875',
      'Subtype a result can leave Volt (0.0 .. 255.0), which raises Constraint_Error',
    ]],
    ['with incompatible smalls', body('T := V |* H;'), [
      'close result set (RM G.2.3(21))',
      'Ratio 5/12 (the product of the smalls over the small of the result), '
      + 'not an integer or the reciprocal of one: incompatible',
      "Result near the exact one, but how near is the implementation's choice; no worst error is stated",
    ]],
    ['that can overflow', body('V := V |* V;'), [
      'perfect result set (RM G.2.3(21))',
      'Overflow possible: a result can leave the base range -4096.0 .. 4095.875. '
      + "Volt'Machine_Overflows is True, so it raises Constraint_Error or gives a permitted result",
    ]],
    ['at the mark of its conversion', body('C := |Cash (C * C);'), [
      'perfect result set (RM G.2.3(21))',
      'Result the exact result, truncated toward zero; worst error under 0.01',
    ]],
    ['at Round', body("C := Cash'|Round (C * C);"), [
      'perfect result set (RM G.2.3(21))',
      'Result the nearest multiple of the small, with ties away from zero; worst error 0.005',
    ]],
    ['to an integer', body('I := |Integer (V);'), [
      'perfect result set (RM G.2.3(24))',
      'Result the nearest integer, with ties away from zero; worst error 0.5',
    ]],
    ['that adds', body('V := V |+ V;'), ['exact result (RM G.2.3(3))', 'Range 0.0 .. 510.0']],
    ['in Ada 83', `procedure P is ${VOLT} V : Volt; begin V := Volt (V |* V); end P;`, [
      'perfect result set (RM G.2.3(21))',
    ], { edition: '83' }],
  ]);
  it('says in Ada 83 that the guarantees are later ones', () => {
    assert.match(textAt(body('V := Volt (V |* V);'), { edition: '83' })!, /These guarantees date from Ada 95$/);
  });
});

describe('hover on a model attribute', () => {
  it("says that a fixed point 'Large can be outside its subtype", () => {
    assert.match(textAt(`${VOLT} L : constant := Volt'|Large;`)!, /'Large is no limit.* 'Last, 255\.0\./);
    assert.doesNotMatch(textAt("type T is delta 0.5 range 0.0 .. 7.5; L : constant := T'|Large;")!, /no limit/);
  });
  it("does not call a floating point 'Small a step", () => {
    assert.doesNotMatch(textAt("S : constant := Float'|Small;")!, /step/);
  });
});

describe('hover with other targets', () => {
  const endOf = (snippet: string, ...also: string[]) => linesOf(textAt(snippet, { also })!).slice(-2);

  it('lists the attributes that differ, and only those', () => {
    assert.deepEqual(endOf('subtype |Few is Long_Integer range 0 .. 9;', 'arm-linux', 'riscv64-linux', 'x86-linux'), [
      "On arm-linux, x86-linux: 'Base'First -2147483648, 'Base'Last 2147483647, 'Object_Size 32, 'Base'Size 32",
      'x86_64-linux, Ada 2022 · the same on riscv64-linux',
    ]);
  });

  it('says where the declaration is illegal', () => {
    assert.match(endOf('type Wide is digits 18; X : |Wide;', 'arm-linux')[0], /^On arm-linux: illegal\. .*15/);
  });

  it('gives the value of an attribute', () => {
    assert.equal(endOf("N : constant := Long_Integer'|Size;", 'arm-linux')[0], 'On arm-linux: value 32');
  });
});

describe('hover elsewhere', () => {
  for (const snippet of [
    'type T is range 0 --  the ran|ge\n .. 9;',
    'type T is range 0 .. 9;  |  X : T;',
    'type |R is record null; end record;',
    'with Gone; procedure P is begin Gone.|Run (1); end P;',
  ]) {
    it(`is absent in ${JSON.stringify(snippet)}`, () => assert.equal(textAt(snippet), undefined));
  }

  it("keeps a user's text as text in Markdown", () => {
    const string = markdownAt('|S : constant String := "`[a](command:b) <i>";');
    assert.ok(string.startsWith('**S** = ``"`[a](command:b) <i>"``'), string);
    assert.ok(markdownAt("type |T is ('*', '|');").includes("| `'First` | '\\*' | `'Last` | '\\|' |"));
  });
});
