/** Holds the verdicts, ranges, examples and warnings of random subprograms against GNAT's code, run on every input. */
import { Rational } from '../../server/src/exact/rational';
import { flowsOf } from '../../server/src/flow/flows';
import { valueImage } from '../../server/src/numerics/values';
import { analyse, diagnosticsOf } from '../support/analyse';
import { run } from '../support/gnat';
import { type Failure, failureIn } from '../support/gnat-failures';
import { Random } from '../support/random';
import { COMPOSITES } from './random-composites';
import { CONTRACTS } from './random-contracts';
import { SIDE_EFFECTS } from './random-side-effects';
import { DECLARATIONS, type Feature, type Line, randomSubprogram, type Subprogram, TYPES } from './random-subprograms';

const PER_PROGRAM = 25;
/** The programs take turns with these. */
const MIXES: readonly (readonly Feature[])[] = [
  [], [SIDE_EFFECTS], [COMPOSITES], [CONTRACTS], [SIDE_EFFECTS, COMPOSITES, CONTRACTS],
];
/** How many of each make 1.0. */
const SMALLS = { Level: 4, Money: 10 };

const INPUT_SUBTYPES = `${Object.entries(TYPES).filter(([, { inputs }]) => inputs).map(([name, { inputs }]) =>
  `subtype Small_${name} is ${name} range ${inputs.join(' .. ')};`).join(' ')}
subtype Small_Pair is Pair with Dynamic_Predicate => Small_Pair.Low in -3 .. 3 and Small_Pair.High in -3 .. 3;`;

/** Nested subprograms whose access is taken need a stack that can be executed. */
const FLAGS = ['-gnata', '-largs', '-zexecstack', '-margs'];
const CONTEXT = 'with Ada.Finalization, System;';

/** On one line, so that the analysed text and the text that runs have the same line numbers. */
const HARNESS = `${CONTEXT} with Ada.Text_IO; use Ada.Text_IO; with Ada.Exceptions; use Ada.Exceptions;
with GNAT.Exception_Actions, GNAT.Source_Info;
with Ada.Unchecked_Conversion; procedure Main is
Reached, Completed, Done : array (1 .. 9999) of Boolean := (others => False);
Least, Most : array (1 .. 9999) of Long_Float;
function Bits is new Ada.Unchecked_Conversion (Long_Float, Long_Long_Integer);
procedure Seen (L : Positive; V : Long_Float) is begin
if not Done (L) or else V < Least (L) then Least (L) := V; end if;
if not Done (L) or else V > Most (L) then Most (L) := V; end if; Done (L) := True; end;
procedure Log (E : Exception_Occurrence) is begin
Put ("|" & Exception_Name (E) & "~" & Exception_Message (E)); end;`.replaceAll('\n', ' ');

export interface Tally {
  subprograms: number;
  /** Of the statements with a check, those that never fail and those that do; and how many of each we tell. */
  neverFailing: number;
  safe: number;
  failing: number;
  shown: number;
  /** The default diagnostics that were held against a run of their statement. */
  warnings: number;
  mistakes: string[];
  /** The statements that we say too little of. */
  missed: string[];
}

export function compareWithGnat(seed: number, count: number, mixes = MIXES, execute = run): Tally {
  const tally = {
    subprograms: 0, neverFailing: 0, safe: 0, failing: 0, shown: 0, warnings: 0, mistakes: [], missed: [],
  };
  for (let program = 0; tally.subprograms < count; program++) {
    const random = new Random(seed + program);
    const features = mixes[(seed + program) % mixes.length];
    const subprograms: Subprogram[] = [];
    while (subprograms.length < PER_PROGRAM) {
      subprograms.push(randomSubprogram(random, `F${subprograms.length}`, subprograms, features));
    }
    tally.subprograms += PER_PROGRAM;
    const head = `\n${DECLARATIONS}\n${INPUT_SUBTYPES}`.split('\n').map((text) => ({ text }));
    const shared = features.flatMap((each) => each.declarations);
    const lines = [...head, ...shared, ...subprograms.flatMap((each) => each.lines)];
    const source = `${HARNESS}${lines.map(instrumented).join('\n')}\n${driver(subprograms)}`;
    const output = execute(source, FLAGS);
    const text = `${CONTEXT} procedure Main is${lines.map((line) => line.text).join('\n')}\nbegin null; end Main;`;
    grade(tally, `seed ${seed + program}`, text, lines, readOutput(output));
  }
  return tally;
}

function instrumented({ text, compiled = text, isStatement, isSimple, target }: Line, index: number): string {
  if (!isStatement) return compiled;
  // A fixed point value is logged as its count of smalls, which is exact.
  const scale = SMALLS[target?.type];
  const value = target?.type === 'Colour' ? `Colour'Pos (${target.name})` : target?.name;
  const logged = scale ? `Long_Float'Rounding (Long_Float (${value}) * ${scale}.0)` : `Long_Float (${value})`;
  const after = `Completed (${index + 1}) := True;${target ? ` Seen (${index + 1}, ${logged});` : ''}`;
  return `Reached (${index + 1}) := True; ${text} ${isSimple ? after : ''}`;
}

function driver(subprograms: readonly Subprogram[]): string {
  const calls = subprograms.map(({ name, parameters, precondition, result }) => {
    const inputs = parameters.flatMap(({ name, type }) => (type === 'Pair'
      ? ['Low', 'High'].map((part) =>
        ({ name: `${name}.${part}`, loop: `${name}_${part}`, range: 'Tiny range -3 .. 3' }))
      : { name, loop: `${name}_Step`, range: `0 .. ${TYPES[type].count - 1}`, image: exactImageOf(name, type) }));
    const objects = parameters.map(({ name, type }) => {
      if (type === 'Pair') return `${name} : constant Pair := (${name}_Low, ${name}_High);`;
      const value = TYPES[type].kind === 'fixed'
        ? `Small_${type}'First + ${type}'(${type}'Small) * ${name}_Step`
        : `${type}'Val (${type}'Pos (Small_${type}'First) + ${name}_Step)`;
      return `${name} : constant ${type} := ${value};`;
    });
    return `${inputs.map(({ loop, range }) => `for ${loop} in ${range} loop`).join(' ')}
      declare ${objects.join(' ')} R : ${result} with Volatile; begin if ${precondition} then
      Put ("${name}"${inputs.map(({ name, image = `${name}'Image` }) => ` & ",${name}=" & ${image}`).join('')});
      Shared := 7;
      begin R := ${name} (${parameters.map(({ name }) => name).join(', ')}); exception when others => null; end;
      New_Line; end if; end; ${'end loop; '.repeat(inputs.length)}`;
  });
  return `begin GNAT.Exception_Actions.Register_Global_Action (Log'Unrestricted_Access);\n${calls.join('\n')}
    for L in Reached'Range loop if Reached (L) then Put ("@" & L'Image & " " & Completed (L)'Image);
    if Done (L) then Put (" " & Bits (Least (L))'Image & " " & Bits (Most (L))'Image); end if;
    New_Line; end if; end loop;
    end Main;`;
}

function fromBits(text: string): Rational {
  const bits = BigInt.asUintN(64, BigInt(text));
  const [exponent, fraction] = [(bits >> 52n) & 0x7ffn, bits & (2n ** 52n - 1n)];
  const magnitude = Rational.of(exponent === 0n ? fraction * 2n : fraction + 2n ** 52n)
    .times(Rational.powerOfTwo(exponent - 1075n));
  return bits >> 63n ? magnitude.negated() : magnitude;
}

function exactImageOf(name: string, type: string): string | undefined {
  return SMALLS[type] && `Integer (Long_Float (${name}) * ${SMALLS[type]}.0)'Image & "/${SMALLS[type]}"`;
}

function readOutput(output: string) {
  const calls = new Map<string, { inputs: Record<string, string>; failed: Set<number> }[]>();
  const failures = new Map<number, Map<string, Failure>>();
  const reached = new Map<number, Rational[]>();
  const completed = new Set<number>();
  for (const row of output.trimEnd().split('\n')) {
    if (row.startsWith('@')) {
      const [line, hasCompleted, ...ends] = row.slice(1).trim().split(/ +/);
      reached.set(Number(line), ends.map(fromBits));
      if (hasCompleted === 'TRUE') completed.add(Number(line));
      continue;
    }
    const [call, ...messages] = row.split('|');
    const [name, ...inputs] = call.split(',');
    const failed = new Set<number>();
    for (const [exception, message] of messages.map((each) => each.split('~'))) {
      const failure = failureIn({ exception, message });
      const line = failure?.place?.line;
      if (!line) continue;
      failed.add(line);
      failures.set(line, (failures.get(line) ?? new Map()).set(failure.name, failure));
    }
    if (!calls.has(name)) calls.set(name, []);
    const values = inputs.map((each) => each.split('='))
      .map(([key, image]) => [key, Rational.parse(image.trim())?.toString() ?? image]);
    calls.get(name).push({ failed, inputs: Object.fromEntries(values) });
  }
  return { calls, failures, reached, completed };
}

/** These say that a line raises an exception whenever it runs, and those that it can. */
const CERTAIN = ['certain-failure', 'outside-subtype', 'failed-check', 'division-by-zero', 'certain-overflow'];
const POSSIBLE = ['intermediate-overflow'];

/** It has no part that may be left out. */
function isStraight({ text }: Line): boolean {
  return !/\b(if|then|else)\b/.test(text.replace(/^if|then( goto.*)?$/g, ''));
}

function grade(tally: Tally, label: string, text: string, lines: readonly Line[], observed) {
  const { calls, failures, reached, completed } = observed;
  const analysis = analyse(text, { unseenCallers: 'all' });
  const starts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  const lineOf = ({ start }) => starts.findLastIndex((each) => each <= start) + 1;
  const mistake = (line, what) => tally.mistakes.push(`${label}, line ${line}: ${what}: ${lines[line - 1].text}`);
  const byLine = new Map<number, { kind: string; verdict: string }[]>();
  /** The lines that are run on every input. A nested subprogram gets only those of its calls. */
  const driven = new Set<number>();
  for (const flow of flowsOf(analysis)) {
    for (const check of flow.checks.filter(({ kind }) => kind !== 'wrap')) {
      const line = lineOf(check.node);
      byLine.set(line, [...byLine.get(line) ?? [], check]);
      if (calls.has(flow.entity.name.text)) driven.add(line);
      const runs = check.example && calls.get(flow.entity.name.text)?.filter(({ inputs }) =>
        check.example.every(({ name, value, subtype }) => inputs[name] === valueImage(subtype.scalar, value)));
      if (runs && (runs.length === 0 || !runs.every(({ failed }) => failed.has(line)))) {
        mistake(line, `the example ${check.example.map(({ name, value }) => `${name} = ${value}`)} does not fail`);
      }
    }
    for (const { span, values } of flow.results) {
      const line = lineOf(span);
      const small = Rational.of(1, SMALLS[lines[line - 1].target?.type] ?? 1);
      const seen = reached.get(line)?.map((each) => each.times(small)) ?? [];
      if (seen.some((each) => !values || values.first?.isAbove(each) || values.last?.isBelow(each))) {
        mistake(line, `${seen.join(' .. ')} is not in ${values?.first} .. ${values?.last}`);
      }
    }
  }
  for (const { code, severity, span, message } of diagnosticsOf(analysis)) {
    const line = lineOf(span);
    const isContradicted = CERTAIN.includes(code) ? isStraight(lines[line - 1]) && completed.has(line)
      : POSSIBLE.includes(code) ? !failures.has(line) && driven.has(line)
        : severity === 'error' || severity === 'warning';
    if (reached.has(line) && [...CERTAIN, ...POSSIBLE].includes(code)) tally.warnings++;
    if (isContradicted) mistake(line, `the run does not bear out "${message}" [${code}]`);
  }
  lines.forEach(({ text, isStatement }, index) => {
    const line = index + 1;
    const checks = byLine.get(line) ?? [];
    const verdicts = checks.map(({ verdict }) => verdict);
    const isSafe = (verdict) => verdict === 'safe' || verdict === 'unreachable';
    for (const { name, kinds } of failures.get(line)?.values() ?? []) {
      if (checks.every((check) => isSafe(check.verdict) || !kinds.includes(check.kind))) {
        mistake(line, `it fails (${name}), and is called ${verdicts}`);
      }
    }
    if (!isStatement || checks.length === 0) return;
    const runsWhole = isStraight(lines[index]);
    const hasCall = /F\d|Half|Is_Small|Inner/.test(text);
    if (runsWhole && !hasCall && reached.has(line) && verdicts.every((each) => each === 'unreachable')) {
      mistake(line, 'it is reached');
    }
    if (runsWhole && completed.has(line) && verdicts.includes('fails')) mistake(line, 'it does not always fail');
    if (failures.has(line)) {
      tally.failing++;
      if (verdicts.includes('fails') || verdicts.includes('can-fail')) tally.shown++;
      else tally.missed.push(`${label}, line ${line} fails: ${text}`);
    } else {
      tally.neverFailing++;
      if (verdicts.every(isSafe)) tally.safe++;
      else tally.missed.push(`${label}, line ${line} never fails: ${text}`);
    }
  });
}
