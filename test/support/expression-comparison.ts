/** Holds our verdict on expressions, and our values, against GNAT's. */
import { Rational } from '../../server/src/exact/rational';
import { analyse, diagnosticsOf } from './analyse';
import { compile } from './gnat';
import { PRELUDE, type Sample } from './random-expressions';

export interface Comparison {
  /** We report an error where GNAT does not, or give a value that GNAT does not. */
  wrong: string[];
  /** GNAT reports an error where we do not. */
  missed: string[];
  illegal: number;
  values: number;
}

const FIRST_LINE = 2;

function packageOf(lines: string[]) {
  return ['with Prelude; use Prelude; package Probe is', ...lines, 'end Probe;\n'].join('\n');
}

/** One error can hide others, so GNAT is asked again without the guilty lines until it accepts the rest. */
function gnatErrors(lines: string[], linesPerSample: number) {
  const errors = new Map<number, string>();
  const left = [...lines];
  for (;;) {
    // In its 2022 mode, GNAT 12 lets integer and real literals mix in a named number.
    const files = { 'probe.ads': packageOf(left), 'prelude.ads': PRELUDE };
    const { accepted, messages, stderr } = compile('x86_64-linux', files, ['-gnat2012']);
    if (accepted) return errors;
    const found = messages.filter(({ isError }) => isError).map(({ line, text }) => [line - FIRST_LINE, text] as const);
    const crash = /detected (?:at|around) probe\.ads:(\d+)/.exec(stderr);
    if (found.length === 0 && !crash) throw new Error(stderr);
    for (const [index, text] of found.length > 0 ? found : [[Number(crash?.[1]) - FIRST_LINE, 'crash'] as const]) {
      if (left[index] === '') continue;
      errors.set(index, text);
      left[index] = '';
      for (let later = index + 1; later % linesPerSample !== 0; later++) left[later] = '';
    }
  }
}

/** Each sample is a constant, a named number that needs it to be static, and an assertion of our value. */
export function compareWithGnat(samples: Sample[]): Comparison {
  const declared = samples.map(({ subtype, isReal, expression }, index) => [
    `C${index} : constant ${subtype ?? ''} := ${expression};`,
    `N${index} : constant := ${subtype && !isReal ? `${subtype}'Base'Pos (C${index})` : `C${index}`};`,
    '',
  ]);
  const text = packageOf(declared.flat());
  const analysis = analyse(text, { others: [PRELUDE] });
  const ours = new Map(diagnosticsOf(analysis).filter(({ severity }) => severity === 'error').reverse()
    .map(({ span, message }) => [text.slice(0, span.start).split('\n').length - FIRST_LINE, message]));
  const numbers = analysis.entities.filter(({ name }) => name.text.startsWith('N'));
  numbers.forEach(({ value, subtype }, index) => {
    if (!(value?.known instanceof Rational)) return;
    const { numerator, denominator } = value.known;
    const literal = subtype?.type.category === 'universal-real' ? `${numerator}.0 / ${denominator}.0` : `${numerator}`;
    declared[index][2] = `pragma Compile_Time_Error (N${index} /= (${literal}), "not ${literal.slice(0, 60)}");`;
  });

  const theirs = gnatErrors(declared.flat(), 3);
  const comparison: Comparison = { wrong: [], missed: [], illegal: 0, values: 0 };
  declared.forEach(([constant, , assertion], index) => {
    const firstIn = (errors: Map<number, string>) => [0, 1, 2].find((line) => errors.has(3 * index + line)) ?? 3;
    const [we, they] = [firstIn(ours), firstIn(theirs)];
    if (theirs.get(3 * index + they) === 'crash') return;
    if (they === 0) comparison.illegal++;
    if (we < they) comparison.wrong.push(`${constant} -- we say: ${ours.get(3 * index + we)}`);
    else if (they === 2) comparison.wrong.push(`${constant} -- GNAT says: ${theirs.get(3 * index + they)}`);
    else if (they === 0 && we > 0) comparison.missed.push(`${constant} -- GNAT says: ${theirs.get(3 * index)}`);
    else if (they === 3 && assertion !== '') comparison.values++;
  });
  return comparison;
}
