/**
 * Small programs in four files that raise `Constraint_Error`: `Kinds` has the types, `Work` has the check, and `Drive`
 * calls it with values that fail it, or with harmless ones.
 */
import type { Random } from '../support/random';
import type { Files } from './across-files';

export interface FailingProgram {
  files: Files;
  /** The text of `work.adb` whose fixes are wanted. */
  guilty: string;
  /** It fails whatever `Drive` passes. */
  isCertain?: boolean;
}

interface Parts extends Omit<FailingProgram, 'files'> {
  kinds: string;
  /** Each with its subtype, a value that fails, and one that does not. */
  inputs: [name: string, subtype: string, bad: string, good: string][];
  result: string;
  statement: string;
  /** What `Drive` declares and does before the call, and the parameter that passes it. */
  setUp?: { declaration: string; statement: string; formal?: string; actual?: string };
}

const real = (value: number) => (Number.isInteger(value) ? `${value}.0` : `${value}`);

/** A type of any class that reaches from about zero to `last`, and a way to write its values. */
function anyType(random: Random, name: string, last: number, classes = ['integer', 'fixed', 'decimal', 'float']) {
  const kind = random.oneOf(...classes);
  const image = kind === 'integer' ? String : real;
  const range = `range ${image(random.oneOf(0, 0, -last))} .. ${image(last)}`;
  const delta = random.oneOf(0.5, 0.25, 0.125, 0.1);
  const definition = {
    integer: range, float: `digits 6 ${range}`, decimal: `delta 0.1 digits ${String(last).length + 1} ${range}`,
    fixed: `delta ${delta} ${range}${delta === 0.1 && random.percent(70) ? ' with Small => 0.1' : ''}`,
  }[kind];
  return { text: `type ${name} is ${definition};`, image };
}

const TEMPLATES: ((random: Random) => Parts)[] = [
  function constantOutsideItsSubtype(random) {
    const last = random.between(20, 90) * 10;
    const { text, image } = anyType(random, 'Level', last, ['integer', 'fixed', 'float']);
    const guilty = image(last + random.between(1, 9) * 10);
    const part = `subtype Part is Level range ${image(0)} .. ${image(last / 2)};`;
    const kinds = random.percent(50) ? `${text}\n   ${part}` : text;
    const result = kinds === text ? 'Level' : 'Part';
    return { kinds, inputs: [], result, statement: `R := ${guilty};`, guilty, isCertain: true };
  },
  function productBeforeItsQuotient(random) {
    const last = random.between(500, 990);
    const { text, image } = anyType(random, 'Level', last, ['integer', 'fixed', 'decimal']);
    const factor = random.between(80, 400);
    const guilty = `X * ${factor}`;
    const statement = `R := ${guilty} / ${factor + random.between(0, 50)};`;
    return { kinds: text, inputs: [['X', 'Level', image(last - 1), image(1)]], result: 'Level', statement, guilty };
  },
  function meanWithNoHeadroom(random) {
    const [definition, last] = random.oneOf(
      ['range 0 .. 120', '120'], ['range -30_000 .. 30_000 with Size => 16', '30_000'],
      ['delta 0.125 range 0.0 .. 4000.0', '4000.0'], ['delta 2.0**(-8) range -100.0 .. 100.0', '100.0']);
    const one = last.includes('.') ? '1.0' : '1';
    const inputs = ['A', 'B'].map((name): Parts['inputs'][0] => [name, 'Level', last, one]);
    const kinds = `type Level is ${definition};`;
    return { kinds, inputs, result: 'Level', statement: 'R := (A + B) / 2;', guilty: 'A + B' };
  },
  function conversionToANarrowerType(random) {
    const last = random.between(10, 99);
    const [source, target] = [anyType(random, 'Raw', last * random.between(2, 9)), anyType(random, 'Level', last)];
    return {
      kinds: `${source.text}\n   ${target.text}`, inputs: [['X', 'Raw', source.image(last * 2 - 1), source.image(1)]],
      result: 'Level', statement: 'R := Level (X);', guilty: '(X)',
    };
  },
  function indexFromAParameter(random) {
    const last = random.between(4, 60);
    const guilty = random.oneOf('I', 'I + 1', '2 * I');
    return {
      kinds: `type Table is array (1 .. ${last}) of Integer;\n   Gains : Table := (others => 7);`,
      inputs: [['I', random.oneOf('Integer', 'Natural'), `${last + 1}`, '1']], result: 'Integer',
      statement: `R := Gains (${guilty});`, guilty: `(${guilty})`,
    };
  },
  function indexFromAVariable(random) {
    const last = random.between(4, 60);
    return {
      kinds: `Gains : array (0 .. ${last}) of Integer := (others => 7);\n   Head : Natural := 0;`,
      inputs: [], result: 'Integer', statement: 'R := Gains (Head);', guilty: '(Head)',
      setUp: { declaration: `Next : Natural := (if Fails then ${last + 1} else 1);`, statement: 'Head := Next;' },
    };
  },
  function productOfAComponent(random) {
    const factor = random.between(3, 900);
    const named = random.percent(50) ? `subtype Gain is Integer range 0 .. ${random.between(5, 99)};\n   ` : '';
    return {
      kinds: `${named}type Loop_State is record\n      Kp, Ki : Integer := 0;\n   end record;`,
      inputs: [], result: 'Integer', statement: `R := C.Kp * ${factor};`, guilty: `C.Kp * ${factor}`,
      setUp: {
        declaration: 'C : Loop_State;\n   Next : Integer := (if Fails then 2**30 else 1);', statement: 'C.Kp := Next;',
        formal: 'C : Loop_State', actual: 'C',
      },
    };
  },
  function divisorThatCanBeZero(random) {
    const { text } = anyType(random, 'Level', random.between(10, 999), ['integer']);
    return {
      kinds: text, inputs: [['N', 'Level', '0', '1']], result: 'Level',
      statement: `R := 10 ${random.oneOf('/', 'rem')} N;`, guilty: ' N;',
    };
  },
  function prefixOfAString(random) {
    const guilty = random.oneOf("S'First", `S'First + ${random.between(1, 3)}`, "S'Last - 1");
    return {
      kinds: 'subtype Letter is Character;', inputs: [['S', 'String', '""', '"abcd"']], result: 'Letter',
      statement: `R := S (${guilty});`, guilty,
    };
  },
];

export function failingProgram(random: Random): FailingProgram {
  const { kinds, inputs, result, statement, setUp, guilty, isCertain } = random.oneOf(...TEMPLATES)(random);
  const formals = [...inputs.map(([name, subtype]) => `${name} : ${subtype}`), ...setUp?.formal ? [setUp.formal] : []];
  const profile = `procedure Run (${[...formals, `R : in out ${result}`].join('; ')})`;
  const actuals = [...inputs.map(([name]) => name), ...setUp?.actual ? [setUp.actual] : [], 'R'];
  const comment = random.percent(50) ? '   --  One step.\n' : '';
  const files = {
    'kinds.ads': `package Kinds is\n   ${kinds}\nend Kinds;\n`,
    'work.ads': `with Kinds; use Kinds;\npackage Work is\n${comment}   ${profile};\nend Work;\n`,
    'work.adb': `package body Work is\n   ${profile} is\n   begin\n      ${statement}\n   end Run;\nend Work;\n`,
    'drive.adb': ['with Kinds; use Kinds;\nwith Work;\nprocedure Drive (Fails : Boolean) is',
      ...inputs.map(([name, subtype, bad, good]) => `   ${name} : ${subtype} := (if Fails then ${bad} else ${good});`),
      `   R : ${result} := ${result}'Last;\n   ${setUp?.declaration ?? ''}\nbegin\n   ${setUp?.statement ?? ''}`,
      `   Work.Run (${actuals.join(', ')});\nend Drive;\n`].join('\n'),
  };
  const isDos = random.percent(20);
  const ended = Object.entries(files).map(([name, text]) => [name, isDos ? text.replaceAll('\n', '\r\n') : text]);
  return { files: Object.fromEntries(ended), guilty, isCertain };
}
