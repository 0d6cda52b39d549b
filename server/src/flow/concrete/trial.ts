/** One run: some calls in a row, from the initial state of the program. */
import { TooLarge } from '../../exact/integers';
import { Rational } from '../../exact/rational';
import type { AdaEntity } from '../../semantics/entities';
import { idOf } from '../../semantics/identifiers';
import { isStackOverflow } from '../../semantics/lazy';
import type { Declared } from '../../semantics/model';
import { Region } from '../../semantics/scopes/region';
import type { AdaSubtype } from '../../semantics/types';
import { isScalarSubtype } from '../lowering/scalars';
import { formalsOf, isSameType } from './callees';
import { invoke, modeOf } from './calls';
import { Candidates } from './candidates';
import { elaborateAll } from './declarations';
import { isEntry, isMainProgram } from './entries';
import type { Frame, Surroundings } from './frame';
import { type Choice, type Choices, Inputs } from './inputs';
import { inputValue, isPrivate, keyOfPrivateObject, privateObject } from './input-values';
import { isUnboundedString } from './library/predefined';
import { type Failure, Machine, RAISED, STOPPED } from './machine';
import { unknownValue } from './objects';
import { packageOf } from './outer-objects';
import { executeHandled } from './statements';
import { AccessValue, Cell, ScalarValue } from './values';

/** A call, which may be repeated with the same inputs. */
export interface Step {
  /** Starts the keys of its inputs. That of the last step is empty. */
  readonly key: string;
  readonly body: Declared;
  /** The scalar parameters that the search may not vary, by their names. */
  readonly given?: ReadonlyMap<string, Rational>;
}

export interface Trial {
  readonly steps: readonly Step[];
  readonly choices: Choices;
}

export interface Run {
  /** With a value for every input that was read. */
  readonly trial: Trial;
  readonly machine: Machine;
  /** The failures whose exception no handler takes. */
  readonly unhandled: readonly Failure[];
  /** How often each step was begun. */
  readonly counts: readonly number[];
}

const REPETITIONS = new Candidates(Rational.ONE, Rational.of(70_000));
const SHARE_OF_REPETITIONS = 0.75;

export function keyOfRepetitions({ key }: Step): string {
  return `${key}times`;
}

export function runTrial(
  surroundings: Surroundings, { steps, choices }: Trial, maxSteps: number,
  invent?: (input: Omit<Choice, 'value'>) => Rational,
): Run {
  const inputs = new Inputs(choices, !steps.some(({ body }) => isMainProgram(body.entity)), invent);
  const machine = new Machine(surroundings, inputs, maxSteps);
  const counts: number[] = [];
  let unhandled: readonly Failure[] = [];
  try {
    for (const [position, step] of steps.entries()) {
      const times = repetitionsOf(step, inputs, choices);
      // Repetitions leave some steps for the calls that follow.
      const limit = position < steps.length - 1 ? maxSteps * SHARE_OF_REPETITIONS : Infinity;
      for (let count = 1; count <= times && (count === 1 || machine.steps < limit); count++) {
        counts[position] = count;
        runStep(machine, step);
        machine.completedCalls++;
      }
      const count = counts[position] ?? times;
      if (count < times) inputs.revise(keyOfRepetitions(step), Rational.of(count));
    }
  } catch (error) {
    if (error === RAISED) unhandled = machine.occurrence?.causes ?? [];
    else if (error instanceof TooLarge
      || isStackOverflow(error)) machine.halt = { why: 'the run is past a limit', isUnseen: false };
    else if (error !== STOPPED) throw error;
  }
  const made = new Map([...choices, ...[...inputs.made].map(([key, { value }]) => [key, value] as const)]);
  return { trial: { steps, choices: made }, machine, unhandled, counts };
}

function repetitionsOf(step: Step, inputs: Inputs, choices: Choices): number {
  const key = keyOfRepetitions(step);
  const input = { subject: undefined, role: 'times', subtype: undefined, candidates: REPETITIONS } as const;
  return choices.has(key) ? Number(inputs.choose(key, input).exact?.numerator ?? 1n) : 1;
}

export function frameOf(machine: Machine, { analysis, entity }: Declared): Frame {
  return { machine, resolution: analysis, owner: entity, caller: undefined };
}

function runStep(machine: Machine, step: Step): void {
  const { entity } = step.body;
  const frame = frameOf(machine, step.body);
  if (entity.declaration.kind !== 'subprogram') return runUnit(frame);
  machine.inputs.designated.clear();
  const cells = argumentsOf(frame, step);
  // Whatever the callee does, a client can only pass what satisfies its predicates.
  for (const cell of cells) if (cell.subtype?.predicate) cell.make();
  const result = invoke(machine, step.body, cells);
  const { subtype } = entity;
  if (subtype && isKeptBetweenCalls(subtype)) {
    machine.inputs.privateObjects.set(keyOfPrivateObject(subtype, 0), new Cell(subtype, result));
  }
}

export function isKeptBetweenCalls({ type }: AdaSubtype): boolean {
  return isPrivate(type) && !isUnboundedString(type);
}

/** Which object of its private type a formal is given, or designates. */
export function privateOrdinal(
  formals: readonly AdaEntity[], formal: AdaEntity,
): { subtype: AdaSubtype; ordinal: number } | undefined {
  const objectOf = ({ subtype }: AdaEntity): AdaSubtype | undefined => {
    const object = subtype?.type.entity ? subtype : subtype?.type.structure.designated;
    return object && isKeptBetweenCalls(object) ? object : undefined;
  };
  const subtype = objectOf(formal);
  const isAlike = (other: AdaEntity): boolean =>
    [objectOf(other)].some((own) => own && subtype && isSameType(own.type, subtype.type));
  return subtype && { subtype, ordinal: formals.filter(isAlike).indexOf(formal) };
}

export function argumentsOf(frame: Frame, { key, body, given }: Step): Cell[] {
  const formals = formalsOf(body.entity);
  const isHidden = !isEntry(body);
  return formals.map((formal) => {
    const { subtype, name: { text } } = formal;
    const limits = isHidden && isScalarSubtype(subtype) ? frame.machine.surroundings.valuesOf(body, formal) : undefined;
    const subject = { key: key + text, name: text, limits, origin: { kind: 'parameter', call: key } } as const;
    const kept = privateOrdinal(formals, formal);
    const object = kept && privateObject(frame, subject, kept.subtype, kept.ordinal);
    if (object) return kept.subtype === subtype ? object : new Cell(subtype, new AccessValue(object));
    const value = given?.get(text);
    if (value) return new Cell(subtype, ScalarValue.of(value));
    const isUndefined = modeOf(formal) === 'out' && (isScalarSubtype(subtype) || subtype?.type.category === 'access');
    return new Cell(subtype, () =>
      (isUndefined ? unknownValue(frame, subtype) : inputValue(frame, subject, subtype, formal)));
  });
}

/** Elaborates a package or its body, or runs a task. */
function runUnit(frame: Frame): void {
  const { machine, owner: { declaration: node, inner } } = frame;
  const home = inner instanceof Region ? packageOf(inner) : undefined;
  if (home) machine.packages.add(idOf(home));
  machine.entered.add(node);
  if (node.kind === 'package') elaborateAll(frame, [...node.visible, ...node.hidden]);
  if (node.kind !== 'unit-body' || !node.body) return;
  elaborateAll(frame, node.body.declarations);
  executeHandled(frame, node.body);
}
