/** Reads what a run-time library decides from its `system.ads`. */
import { Rational } from '../exact/rational';
import { Program } from '../semantics/program';
import { parse } from '../syntax/parser';
import { DEFAULT_EDITION } from '../target/edition';
import { DURATION_OF_64_BITS, durationOf, type RunTime } from '../target/run-times';
import type { RunTimeFacts, Target } from '../target/target';

const QUESTIONS = [
  'System.Tick', "System.Any_Priority'First", "System.Priority'Last", "System.Any_Priority'Last",
  'System.Default_Priority + 0', 'System.Max_Interrupt_Priority + 0',
];

const FLOAT_PARAMETERS = {
  denorm: 'Denorm', signedZeros: 'Signed_Zeros', rounds: 'Machine_Rounds', overflows: 'Machine_Overflows',
};

/** The parameters in the private part, which are always literals. */
export function parametersIn(text: string): Omit<RunTime, 'facts'> {
  const flag = (name: string): boolean | undefined => ({ true: true, false: false })[literalOf(name, text) ?? ''];
  // AVR-Ada's compiler lets the library choose the unit. GNAT's own is 20 milliseconds.
  const [microseconds = 20_000] = /^[1-9]\d*$/.exec(literalOf('Duration_Delta_Microseconds', text) ?? '') ?? [];
  const small = Rational.of(BigInt(microseconds)).times(Rational.of(10).pow(-6));
  const floats = Object.entries(FLOAT_PARAMETERS).map(([key, name]) => [key, flag(name)] as const);
  return {
    duration: flag('Duration_32_Bits') ? durationOf(32, small) : DURATION_OF_64_BITS,
    floats: Object.fromEntries(floats.filter(([, value]) => value !== undefined)),
    hasOwnAddress: !/^\s*type\s+Address\s+is\s+private\b/im.test(text) && /^\s*type\s+Address\s+is\b/im.test(text),
  };
}

/** Undefined if the file leaves it to the compiler. */
export function wordSizeIn(text: string): number | undefined {
  return Number(literalOf('Word_Size', text)) || undefined;
}

/** Libraries compute these in many ways, so the file is analysed as any other is. */
export function factsIn(text: string, machine: Target): RunTimeFacts | undefined {
  const numbers = QUESTIONS.map((question, index) => `Answer_${index} : constant := ${question};`);
  const file = parse('system.ads', `${text}\nwith System; package Questions is ${numbers.join(' ')} end Questions;`);
  const program = new Program({ target: machine, edition: DEFAULT_EDITION }, { find: () => undefined });
  const { entities } = program.analyse(file);
  const answers = QUESTIONS.map((_, index) =>
    entities.findLast(({ name }) => name.key === `answer_${index}`)?.value?.known);
  const [tick] = answers;
  const [, first, maxPriority, last, defaultPriority, named] =
    answers.map((answer) => (answer instanceof Rational && answer.isInteger ? Number(answer.numerator) : undefined));
  if (!(tick instanceof Rational) || first === undefined || last === undefined) return undefined;
  if (maxPriority === undefined || defaultPriority === undefined) return undefined;
  const maxInterruptPriority = named ?? last;
  const names = entities.flatMap(({ fullName }) => /^system\.(\w+)$/i.exec(fullName)?.[1] ?? []);
  return {
    tick, maxPriority, maxInterruptPriority, defaultPriority, names,
    isBareBoard: machine.gnat?.runTime === undefined || undefined,
    anyPriority: first === 0 && last === maxInterruptPriority ? undefined : [first, last],
  };
}

function literalOf(name: string, text: string): string | undefined {
  const declaration = new RegExp(`^(?:(?!--).)*?\\b${name}\\s*:\\s*constant\\s*\\w*\\s*:=\\s*(\\w+)\\s*;`, 'im');
  return declaration.exec(text)?.[1]?.toLowerCase().replaceAll('_', '');
}
