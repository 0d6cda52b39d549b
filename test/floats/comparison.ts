/** Holds the verdicts, ranges, examples and error bounds of generated computations against GNAT's code. */
import { Rational } from '../../server/src/exact/rational';
import { flowsOf } from '../../server/src/flow/flows';
import type { RunTimeCheck } from '../../server/src/flow/model';
import { errorsAt } from '../../server/src/rounding/errors';
import { Obstacle } from '../../server/src/rounding/model';
import { LineMap } from '../../server/src/syntax/lines';
import { analyse } from '../support/analyse';
import { run } from '../support/gnat';
import { Random } from '../support/random';
import { isIn, literalOf, LOGGING, readValue, REFERENCE } from './logging';
import {
  type Computation, EARLY_RESULT, type Line, profileOf, randomComputation, SUBTYPES, SUPPORT,
} from './random-floats';

const PER_PROGRAM = 50;
/** Of each parameter. */
const SAMPLES = 16;
/** The reference has 11 bits more than `Long_Float`, so its own error can add so much to what is measured. */
const TOLERANCE = Rational.of(129, 128);

/** The kinds of check that can be behind each thing that is seen to happen. */
const KINDS: Record<string, string[]> = {
  'CONSTRAINT_ERROR': ['range', 'overflow', 'index', 'domain'], 'ADA.NUMERICS.ARGUMENT_ERROR': ['domain'],
  'overflow': ['overflow'], 'division': ['division'],
};

export interface Tally {
  computations: number;
  /** Lines that were seen to give an infinity or NaN. */
  nonFinite: number;
  neverFailing: number;
  safe: number;
  failing: number;
  examples: number;
  bounds: number;
  mistakes: string[];
}

interface Example {
  name: string;
  line: number;
  check: RunTimeCheck;
  inputs: string[];
}

export function compareWithGnat(seed: number, count: number): Tally {
  const tally = {
    computations: 0, nonFinite: 0, neverFailing: 0, safe: 0, failing: 0, examples: 0, bounds: 0, mistakes: [],
  };
  for (let program = seed; tally.computations < count; program++) {
    const random = new Random(program);
    const computations = Array.from({ length: PER_PROGRAM }, (_, index) =>
      randomComputation(random, `C${index}`, index % 3 === 0));
    compareProgram(tally, `seed ${program}`, program % 2 === 0 ? 'Long_Float' : 'Float', computations);
    tally.computations += PER_PROGRAM;
  }
  return tally;
}

/** The lines of the body are numbered from 1. */
function packageOf(name: string, type: string, computations: readonly Computation[], body: readonly string[]) {
  const subtypes = Object.entries(SUBTYPES).map(([each, range]) =>
    `subtype ${each} is T${range ? ` range ${range}` : ''};`);
  const functions = type === 'Wide'
    ? 'use Reference;'
    : 'package F is new Ada.Numerics.Generic_Elementary_Functions (T); use F;';
  return [
    `package ${name} is subtype T is ${type}; ${subtypes.join(' ')} ${computations.map(profileOf).join('; ')}; end;`,
    `package body ${name} is ${functions} ${body.join('\n')} end;`,
  ];
}

function compareProgram(tally: Tally, label: string, type: string, computations: readonly Computation[]): void {
  const lines = [...SUPPORT, ...computations.flatMap((each) => each.lines)];
  const texts = lines.map(({ text }) => text);
  const [spec = '', body] = packageOf('Tested', type, computations, texts);
  const text = `with Ada.Numerics.Generic_Elementary_Functions; ${body}`;
  const analysis = analyse(text, { others: [spec] });
  const map = new LineMap(text);
  const lineOf = ({ start }: { start: number }) => map.positionAt(start).line + 1;
  const flows = flowsOf(analysis);
  const examples = flows.flatMap(({ entity: { name }, checks }) => checks.flatMap((check): Example[] => {
    const example = check.execution?.calls.length === 1 ? check.example : undefined;
    const parameters = computations.find((each) => each.name === name.text)?.parameters;
    if (!example || !parameters || example.some((each) => !['A', 'B'].includes(each.name))) return [];
    const inputs = parameters.map((subtype, position) => {
      const given = example.find((each) => each.name === 'AB'[position]);
      return given ? literalOf(given.value) : `Tested.${subtype}'Last`;
    });
    return [{ name: name.text, line: lineOf(check.node), check, inputs }];
  }));
  const tested = packageOf('Tested', type, computations, [...lines.map(instrumented), RESET]).join(' ');
  const rows = run(`${HEAD} ${tested.replace('subtype T', 'procedure Reset; subtype T')}
    ${packageOf('Exact', 'Wide', computations, texts).join(' ')} ${driverOf(computations, examples)}`)
    .trim().split('\n').map((row) => row.trim().split(/ +/));
  const rowsOf = (tag: string, key: number | string) =>
    rows.filter((row) => row[0] === tag && row[1] === `${key}`).map((row) => row.slice(2));
  const mistake = (line: number, what: string) =>
    tally.mistakes.push(`${label}, line ${line}: ${what}: ${texts[line - 1]}`);

  const checks = groupedBy(flows.flatMap((flow) => flow.checks), ({ node }) => lineOf(node));
  const results = groupedBy(flows.flatMap((flow) => flow.results), ({ span }) => lineOf(span));
  lines.forEach(({ isStatement }, index) => {
    const line = index + 1;
    const own = checks.get(line) ?? [];
    const open = own.filter(({ verdict }) => verdict !== 'safe' && verdict !== 'unreachable');
    const failures = new Set(rowsOf('F', line).flat());
    const seen = rowsOf('V', line).flat().map(readValue);
    for (const failure of failures) {
      if (!open.some(({ kind }) => KINDS[failure]?.includes(kind))) mistake(line, `${failure} is ruled out`);
    }
    for (const value of seen) {
      const isHeld = results.get(line)?.some(({ values }) => isIn(values, value));
      if (!isHeld) mistake(line, `${value.toString()} is left out`);
    }
    const isRaising = ({ verdict, consequence }: RunTimeCheck) => verdict === 'fails' && consequence !== 'infinity';
    if (seen.length > 0 && own.some(isRaising)) mistake(line, 'it does not always fail');
    if (seen.some((each) => !(each instanceof Rational))) tally.nonFinite++;
    if (failures.size > 0) tally.failing++;
    else if (isStatement && own.length > 0) {
      tally.neverFailing++;
      if (open.length === 0) tally.safe++;
    }
  });
  examples.forEach(({ line, check: { kind }, inputs }, number) => {
    const { operands, divisor } = lines[line - 1]!;
    // An infinity is only watched for on a line with one operation.
    if ((kind === 'overflow' && !operands) || (kind === 'division' && !divisor)) return;
    tally.examples++;
    const fails = rowsOf('X', number)
      .some(([at, failure = '']) => Number(at) === line && KINDS[failure]?.includes(kind));
    if (!fails) mistake(line, `the example ${inputs.join(', ')} does not fail (${kind})`);
  });
  for (const { name } of computations) {
    const end = text.indexOf(`end ${name};`);
    const errors = errorsAt(analysis, end)!;
    const accuracy = errors.of(errors.results.findLast((each) => each.name === 'return')!);
    const worst = readValue(rowsOf('E', name).flat()[0] ?? '0p0');
    if (!accuracy || accuracy instanceof Obstacle) continue;
    tally.bounds++;
    if (!(worst instanceof Rational) || worst.isAbove(accuracy.error.times(TOLERANCE))) {
      mistake(lineOf({ start: end }), `the error ${worst.toString()} exceeds ${accuracy.error.toString()}`);
    }
  }
}

function groupedBy<Item>(items: readonly Item[], keyOf: (item: Item) => number): Map<number, Item[]> {
  const groups = new Map<number, Item[]>();
  for (const item of items) groups.set(keyOf(item), [...groups.get(keyOf(item)) ?? [], item]);
  return groups;
}

/** An example starts from the initial state. Only the text that runs has this. */
const RESET = 'procedure Reset is begin State := 0.0; Cells := (others => 0.0); end;';

const HEAD = `with Ada.Numerics.Generic_Elementary_Functions, Ada.Exceptions, Ada.Text_IO; use Ada.Text_IO;
procedure Main is ${LOGGING} ${REFERENCE}
type Kind is (Least, Most, Zero, Plus, Minus, NaN);
Values : array (1 .. 9999, Kind) of Wide; Has : array (1 .. 9999, Kind) of Boolean := (others => (others => False));
Told : array (1 .. 9999, Character) of Boolean := (others => (others => False));
Here : Positive := 1; Example : Integer := -1;
procedure Fail (What : String) is begin
  if Example >= 0 then Put_Line ("X" & Example'Image & Here'Image & " " & What); end if;
  if not Told (Here, What (What'First)) then Put_Line ("F" & Here'Image & " " & What); end if;
  Told (Here, What (What'First)) := True; end;
procedure Seen (L : Positive; X : Wide) is
  procedure Note (K : Kind) is begin Values (L, K) := X; Has (L, K) := True; end;
begin
  if not Finite (X) then Note (if X > 0.0 then Plus elsif X < 0.0 then Minus else NaN); return; end if;
  if X = 0.0 then Note (Zero); end if;
  if not Has (L, Least) or else X < Values (L, Least) then Note (Least); end if;
  if not Has (L, Most) or else X > Values (L, Most) then Note (Most); end if;
end;`.replaceAll('\n', ' ');

function instrumented({ text, isStatement, target, operands, divisor }: Line, index: number): string {
  if (!isStatement) return text;
  const areFinite = operands?.map((each) => `Finite (Wide (${each}))`).join(' and ');
  return [
    `Here := ${index + 1};`, divisor ? `if ${divisor} = 0.0 then Fail ("division"); end if;` : '', text,
    target ? `Seen (${index + 1}, Wide (${target}));` : '',
    areFinite ? `if ${areFinite} and not Finite (Wide (${target})) ${divisor ? `and ${divisor} /= 0.0` : ''}
      then Fail ("overflow"); end if;`.replaceAll('\n', ' ') : '',
  ].join(' ');
}

/** An error is measured where both computations get to the last return. */
function driverOf(computations: readonly Computation[], examples: readonly Example[]): string {
  const handler = 'exception when E : others => Fail (Ada.Exceptions.Exception_Name (E));';
  const calls = computations.map(({ name, parameters: [a, b] }) => {
    const pick = (subtype: string, round: string) =>
      `Tested.T (Pick (Wide (Tested.${subtype}'First), Wide (Tested.${subtype}'Last), ${round}))`;
    return `Worst := 0.0; for I in 0 .. ${SAMPLES ** 2 - 1} loop begin
      A := ${pick(a, `I / ${SAMPLES}`)}; B := ${pick(b, `I mod ${SAMPLES}`)}; R := Tested.${name} (A, B);
      if R /= ${EARLY_RESULT} then begin Compare (Exact.${name} (Wide (A), Wide (B)));
      exception when Constraint_Error => null; end; end if;
      ${handler} end; end loop; Put ("E ${name}"); Show (Worst); New_Line;`;
  });
  const replays = examples.map(({ name, inputs: [a, b] }, number) =>
    `begin Tested.Reset; Example := ${number}; A := ${a}; B := ${b}; R := Tested.${name} (A, B); ${handler} end;`);
  return `A, B, R : Tested.T with Volatile; Worst : Wide;
    procedure Compare (Right : Wide) is begin
      if Right /= ${EARLY_RESULT} and Worst = Worst and not (abs (Wide (R) - Right) <= Worst)
      then Worst := abs (Wide (R) - Right); end if; end;
    begin ${calls.join('\n')} ${replays.join('\n')}
    for L in Has'Range (1) loop for K in Kind loop
      if Has (L, K) then Put ("V" & L'Image); Show (Values (L, K)); New_Line; end if;
    end loop; end loop; end Main;`;
}
