/** Random expressions with physical dimensions, in each kind of context, put to GNAT and to us. */
import { diagnose, withoutFlow } from '../../server/src/checks/diagnose';
import { analyse } from './analyse';
import { compile, CRASH } from './gnat';
import type { Random } from './random';

/** With their exponents of length, mass and time. */
const QUANTITIES = {
  Length: [1, 0, 0], Mass: [0, 1, 0], Time: [0, 0, 1], Speed: [1, 0, -1], Area: [2, 0, 0], Frequency: [0, 0, -1],
  Force: [1, 1, -2], Angle: [0, 0, 0], Mks_Type: [0, 0, 0],
};

type Quantity = keyof typeof QUANTITIES;

const NAMES = Object.keys(QUANTITIES) as Quantity[];

const UNITS: Partial<Record<Quantity, string[]>> = {
  Length: ['m', 'km'], Mass: ['kg', 'g'], Time: ['s', 'hour'], Frequency: ['Hz'], Force: ['N'], Angle: ['rad'],
  Mks_Type: ['Pi'],
};

const PRELUDE = `with System.Dim.Mks; use System.Dim.Mks; with Ada.Numerics.Generic_Elementary_Functions;
package Prelude is
  package Math is new Ada.Numerics.Generic_Elementary_Functions (Mks_Type);
  Flag : Boolean := False; Count : Integer := 2; Plain : Long_Long_Float := 2.0;
  ${NAMES.map((name) => `V_${name} : ${name} with Import; K_${name} : constant Mks_Type := V_${name};
    S_${name} : constant ${name} := 3.0; subtype Some_${name} is ${name} range 0.0 .. 1.0E30;
    W_${name} : Some_${name} with Import; X_${name} : ${name} range 0.0 .. 1.0E30 with Import;
    type Row_${name} is array (1 .. 2) of ${name}; A_${name} : Row_${name} with Import;
    type Pair_${name} is record C : ${name}; I : Integer; end record; R_${name} : Pair_${name} with Import;
    function F_${name} (X : Time) return ${name} with Import;
    procedure P_${name} (X : ${name}) with Import;`).join('\n')}
end Prelude;`;

/** The two quantities whose product or quotient is another. */
function factorsOf(quantity: Quantity, sign: number): [Quantity, Quantity][] {
  return NAMES.flatMap((left) => NAMES.filter((right) => QUANTITIES[quantity].every((exponent, position) =>
    exponent === QUANTITIES[left][position] + sign * QUANTITIES[right][position])).map((right) => [left, right]));
}

/** Mostly of the quantity, with a slip here and there. */
function expression(random: Random, wanted: Quantity, depth: number): string {
  const name = random.percent(9) ? random.oneOf(...NAMES) : wanted;
  const part = (quantity = name) => expression(random, quantity, depth - 1);
  if (depth <= 0) {
    if (random.percent(5)) return random.oneOf('2.0', '0.0', '(-1.5)');
    return random.oneOf(
      `V_${name}`, `V_${name}`, `K_${name}`, `S_${name}`, `W_${name}`, `X_${name}`, `A_${name} (1)`, `R_${name}.C`,
      `Prelude.V_${name}`, `${name} (Plain)`, ...UNITS[name] ?? []);
  }
  const binary = (operator: string, sign: number) =>
    `(${random.oneOf(...factorsOf(name, sign)).map((each) => part(each)).join(` ${operator} `)})`;
  return random.oneOf(
    () => binary('*', 1), () => binary('/', -1), () => binary('*', 1), () => `(2.5 * ${part()})`,
    () => `(${part()} ${random.oneOf('+', '-')} ${part()})`, () => `(${random.oneOf('-', 'abs ')}${part()})`,
    () => `F_${name} (${part('Time')})`, () => `Math.Sqrt (${part()} * ${part()})`,
    () => `(${part()} * Math.${random.oneOf('Sin', 'Exp')} (${part('Angle')}))`,
    () => `(${part()} ** ${random.oneOf('2', '2', '2', '2', '3', 'Count', '(-1)')} / ${part()})`,
    () => `((${part()} * ${part()}) ** (1 / 2))`, () => `${random.oneOf(name, 'Mks_Type')} (${part()})`,
    () => `${name}'(${part()})`, () => `${name}'Max (${part()}, ${part()})`,
    () => `(if Flag then ${part()} else ${part()})`,
    () => `(case Flag is when True => ${part()}, when False => ${part()})`,
  )();
}

export function randomDimensions(random: Random): string {
  const name = random.oneOf(...NAMES);
  const value = () => expression(random, name, random.between(0, 2));
  const declared = (text: string) => `declare ${text} begin null; end;`;
  return random.oneOf(
    () => `V_${name} := ${value()};`, () => `R_${name}.C := ${value()};`, () => `P_${name} (${value()});`,
    () => declared(`X : ${name} := ${value()};`), () => declared(`X : constant ${name} := ${value()};`),
    () => declared(`type R is record C : ${name} := ${value()}; end record;`),
    () => declared(`function F return ${name} is begin return ${value()}; end;`),
    () => declared(`function F return ${name} is (${value()});`),
    () => `Flag := ${value()} ${random.oneOf('<', '=', '>=')} ${value()};`,
    () => `A_${name} := (${random.oneOf(`${value()}, `, 'others => ')}${value()});`,
    () => `R_${name} := (${random.oneOf(`${value()}, 1`, `I => 1, C => ${value()}`)});`,
  )();
}

const FIRST_LINE = 2;

const programOf = (lines: readonly string[]) => [
  'with System.Dim.Mks, Prelude; use System.Dim.Mks, Prelude; procedure Main is begin null;', ...lines, 'end Main;\n',
].join('\n');

/** One error can hide others, so GNAT is asked again without the guilty lines until it accepts the rest. */
function gnatErrors(lines: readonly string[]): Map<number, string> {
  const errors = new Map<number, string>();
  for (;;) {
    const rest = lines.map((line, index) => (errors.has(index) ? '' : line));
    const files = { 'main.adb': programOf(rest), 'prelude.ads': PRELUDE };
    const { accepted, messages, stderr } = compile('x86_64-linux', files, ['-S', '-gnatws', '-gnatp']);
    if (accepted) return errors;
    const found = messages.filter(({ isError }) => isError);
    const crash = /detected (?:at|around) main\.adb:(\d+)/.exec(stderr);
    const before = errors.size;
    for (const { line, text } of crash ? [...found, { line: Number(crash[1]), text: CRASH }] : found) {
      if (!errors.has(line - FIRST_LINE)) errors.set(line - FIRST_LINE, text);
    }
    if (errors.size === before) throw new Error(stderr);
  }
}

export interface Comparison {
  /** How many GNAT rejects for their dimensions. */
  illegal: number;
  missed: string[];
  false: string[];
  /** Those on which GNAT crashes, or which it rejects for something else. */
  others: string[];
}

/**
 * After a first error GNAT expands nothing, and judges otherwise. So an error that we lack is confirmed by itself.
 * @param isAlone So is every other, which takes minutes.
 */
export function compareDimensions(lines: readonly string[], isAlone = false): Comparison {
  const text = programOf(lines);
  const ours = new Map(diagnose(analyse(text, { others: [PRELUDE] }), withoutFlow({}))
    .filter(({ severity }) => severity === 'error')
    .map((found) => [text.slice(0, found.span.start).split('\n').length - FIRST_LINE, found]));
  const theirs = gnatErrors(lines);
  const comparison: Comparison = { illegal: 0, missed: [], false: [], others: [] };
  lines.forEach((line, index) => {
    const own = ours.get(index);
    const message = theirs.has(index) && (isAlone || !own) ? gnatErrors([line]).get(0) : theirs.get(index);
    if (message === undefined) {
      if (own) comparison.false.push(`${line} -- ${own.message}`);
    } else if (/dimension/.test(message)) {
      comparison.illegal++;
      if (own?.code !== 'dimension-mismatch') comparison.missed.push(`${line} -- ${message}`);
    } else comparison.others.push(`${line} -- ${message}`);
  });
  return comparison;
}
