/** Where Ada leaves the order of evaluation open, a run goes on only if every order has the same outcome. */
import { type Failure, type Machine, type Occurrence, RAISED, STOPPED } from './machine';

/**
 * RM 1.1.4(18)
 * @param isWaived Whether the other operands decide the result, so that one need not be evaluated (RM 11.6(5)).
 */
export function unordered<Item, Result>(
  machine: Machine, operands: readonly Item[], evaluate: (operand: Item, position: number) => Result,
  isWaived?: (results: readonly (Result | undefined)[]) => boolean,
): Result[] {
  if (operands.length <= 1) return operands.map(evaluate);
  const { periods, failures, effects, steps: from } = machine;
  const depth = periods.length;
  const results: Result[] = [];
  let ends: End[] | undefined;
  let position = 0;
  for (const operand of operands) {
    const known = failures.length;
    if (position > 0) periods[depth] = { from, to: machine.steps++ };
    try {
      results[position] = evaluate(operand, position);
    } catch (error) {
      if (error !== RAISED && (error !== STOPPED || !ends)) {
        periods.length = depth;
        throw error;
      }
      const occurrence = error === RAISED ? machine.occurrence : undefined;
      (ends ??= []).push({ occurrence, isUnseen: machine.halt?.isUnseen === true, failures: failures.slice(known) });
      machine.halt = undefined;
    }
    position++;
  }
  periods.length = depth;
  return ends ? raiseAny(machine, ends, isWaived?.(results) === true, machine.effects > effects) : results;
}

/** How an operand ended that has no value. With no occurrence, the run stopped in it. */
interface End {
  readonly occurrence: Occurrence | undefined;
  readonly isUnseen: boolean;
  readonly failures: readonly Failure[];
}

/** A failure stands unless another line could raise an exception first. */
function raiseAny(machine: Machine, ends: readonly End[], isWaived: boolean, hadEffects: boolean): never {
  const contenders = ends.filter(({ isUnseen }) => !isUnseen);
  const blamed = contenders.flatMap(({ failures }) => failures);
  const [first] = blamed;
  const stands = !isWaived && (contenders.length === 1 || contenders.every(({ occurrence, failures }) =>
    occurrence && failures.length > 0 && failures.every((each) => first && shareLine(first, each))));
  if (!stands) machine.failures.splice(0, Infinity, ...machine.failures.filter((each) => !blamed.includes(each)));
  const exception = ends[0]?.occurrence?.exception ?? '';
  const isCertain = ends.every(({ occurrence }) => occurrence?.exception === exception && !occurrence.isUncertain);
  const causes = stands ? ends.flatMap(({ occurrence }) => occurrence?.causes ?? []) : [];
  return machine.raise(exception, !isCertain || isWaived || hadEffects, causes);
}

/** Whichever of them comes first, the message of the exception is the same to a reader. */
function shareLine(one: Failure, other: Failure): boolean {
  const { file } = one.frame.owner.region.unit;
  const [start, end] = [Math.min(one.node.start, other.node.start), Math.max(one.node.start, other.node.start)];
  return file === other.frame.owner.region.unit.file && !file.text.slice(start, end).includes('\n');
}

/** Does now what the program did before the run began. It stops if the run has since changed what that reads. */
export function catchUp<Result>(machine: Machine, work: () => Result): Result {
  const { periods, isCatchingUp, effects } = machine;
  const guards = [...machine.guards];
  machine.periods = [{ from: 0, to: machine.steps++ }];
  machine.isCatchingUp = true;
  try {
    return work();
  } catch (error) {
    if (error === RAISED) machine.stop('an elaboration raises an exception');
    throw error;
  } finally {
    Object.assign(machine, { periods, isCatchingUp, effects });
    machine.guards.splice(0, Infinity, ...guards);
  }
}
