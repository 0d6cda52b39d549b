/** A failing run, as the layers above see it. */
import { Rational } from '../../exact/rational';
import type { ValueRange } from '../../numerics/domains/value-range';
import type { AdaEntity } from '../../semantics/entities';
import type { Expression, SourceFile } from '../../syntax/tree';
import type { Input } from '../model';
import type { Frame } from './frame';
import { type Choice, keyOfBound, keyOfElement, LETTER, type Origin } from './inputs';
import type { Guard } from './machine';
import type { Shrunk } from './search/shrinking';
import { isKeptBetweenCalls, type Step } from './trial';

/** `hidden` starts with a call that no client can make, of a body whose real callers could not be followed. */
export type Route = 'direct' | 'caller' | 'hidden';

export interface Located {
  readonly file: SourceFile;
  readonly node: Expression;
}

export interface ExampleCall {
  /** A subprogram's body, or a package that is elaborated. */
  readonly body: AdaEntity;
  readonly times: number;
  /** Only those that matter. */
  readonly inputs: readonly Input[];
  readonly step: Step;
}

/** An input that is no parameter of a call. */
export interface OtherInput extends Input {
  readonly origin: Exclude<Origin, { kind: 'parameter' }>;
}

export interface ArrayInput {
  readonly name: string;
  readonly first: Rational;
  readonly length: Rational;
  /** Of a `String` that is not long. */
  readonly text: string | undefined;
  /** Its bounds and elements among the inputs. */
  readonly parts: readonly Input[];
}

export interface Example {
  readonly route: Route;
  /** The check fails in the last of them. */
  readonly calls: readonly ExampleCall[];
  /** Those of the last call. */
  readonly inputs: readonly Input[];
  readonly others: readonly OtherInput[];
  /** The actuals that it chooses for the formal types of a generic unit. */
  readonly actuals: readonly { readonly formal: AdaEntity; readonly actual: string }[];
  /** The parameters of private types that the example leaves as they are declared. */
  readonly defaults: readonly string[];
  /** Those whose bounds the example chooses. */
  readonly arrays: readonly ArrayInput[];
  /** It rests on the initial values of a package's variables, or of an object of a private type. */
  readonly readsState: boolean;
  /** It takes for granted that files can be opened, read and written. */
  readonly needsFiles: boolean;
  /** Some input, length or count of calls is beyond a thousand. */
  readonly isExtreme: boolean;
  /** The calls that lead from the last of `calls` to the check, outermost first. */
  readonly path: readonly (Located & { readonly callee: AdaEntity })[];
  /** The last conditions that were evaluated before the check, in that order. */
  readonly guards: readonly (Located & Pick<Guard, 'outcome'>)[];
  /** What the check saw. */
  readonly value: ValueRange | undefined;
  readonly allowed: ValueRange | undefined;
  /** The exception leaves the last call. */
  readonly isUnhandled: boolean;
  readonly shrunk: Shrunk;
}

const MAX_TEXT = 100;
const MAX_ORDINARY = Rational.of(1000);

export function exampleOf(shrunk: Shrunk, route: Route): Example {
  const { run, failure, irrelevant } = shrunk;
  const { made, objects } = run.machine.inputs;
  const choices = [...made].filter(([key]) => !irrelevant.has(key));
  const lengthOf = ({ subject, dimension }: Choice): Rational | undefined =>
    subject && made.get(keyOfBound(subject, 'length', dimension))?.value;
  const inputs = new Map(choices.map(([key, choice]) => [key, inputsFrom(choice, lengthOf(choice))]));
  const shown = [...inputs.values()].flat();
  let remaining = failure.callsBefore + 1;
  const calls = run.trial.steps.flatMap((step, position) => {
    const times = Math.min(remaining, run.counts[position] ?? 0);
    remaining -= times;
    const isOwn = (origin: Origin): boolean => origin.kind === 'parameter' && origin.call === step.key;
    return times > 0
      ? { body: step.body.entity, times, step, inputs: shown.filter(({ origin }) => isOwn(origin)) }
      : [];
  });
  return {
    route, calls, shrunk,
    inputs: calls.at(-1)?.inputs ?? [],
    others: shown.filter((each): each is OtherInput => each.origin.kind !== 'parameter'),
    arrays: choices.flatMap(([key, choice]) => {
      const { role, subject, value: first, isString } = choice;
      const length = role === 'first' ? lengthOf(choice) : undefined;
      if (!subject || !first || !length) return [];
      const elements = Array.from({ length: Math.min(Number(length.numerator), MAX_TEXT) }, (_, at) =>
        keyOfElement(subject, at));
      const codes = elements.map((each) => Number((made.get(each)?.value ?? LETTER).numerator));
      const text = isString && codes.length < MAX_TEXT ? String.fromCodePoint(...codes) : undefined;
      return {
        name: subject.name, first, length, text, parts: [key, ...elements].flatMap((each) => inputs.get(each) ?? []),
      };
    }),
    actuals: [...run.machine.assumed.values()],
    needsFiles: run.machine.needsFiles,
    defaults: calls.length > 1 || failure.callsBefore > 0 ? [] : [...objects.values()].flatMap(({ subject, subtype }) =>
      (isKeptBetweenCalls(subtype) && !subject.whole && !shown.some(({ name }) => name.startsWith(`${subject.name}.`))
        ? subject.name
        : [])),
    readsState: run.machine.stateful.size > 0,
    isExtreme: choices.some(([, { value, candidates }]) =>
      value?.minus(candidates.simplest).abs().isAbove(MAX_ORDINARY)),
    path: pathTo(failure.frame),
    guards: failure.guards.map(({ node, owner, outcome }) => ({ node, file: owner.region.unit.file, outcome })),
    value: failure.value,
    allowed: failure.allowed && { first: failure.allowed.first.first, last: failure.allowed.last.last },
    isUnhandled: run.unhandled.includes(failure),
  };
}

function inputsFrom(choice: Choice, length: Rational | undefined): (Input & { origin: Origin })[] {
  const { subject, role, subtype, value, dimension = 0 } = choice;
  if (!subject || !subtype || !value) return [];
  const { name, origin } = subject;
  if (role === 'value') return [{ name, value, subtype, origin }];
  const suffix = dimension === 0 ? '' : ` (${dimension + 1})`;
  return role !== 'first' || !length ? [] : [
    { name: `${name}'First${suffix}`, value, subtype, origin },
    { name: `${name}'Last${suffix}`, value: value.plus(length).minus(Rational.ONE), subtype, origin },
  ];
}

function pathTo({ caller, owner }: Frame): Example['path'] {
  return caller
    ? [...pathTo(caller.frame), { file: caller.frame.owner.region.unit.file, node: caller.node, callee: owner }]
    : [];
}
