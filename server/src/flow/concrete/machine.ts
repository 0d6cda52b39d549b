/**
 * The state of one run. A run stops wherever its course is not certain, so whatever it reaches is reached by every
 * real execution with the same inputs.
 */
import { Rational } from '../../exact/rational';
import { decide, type Relation } from '../../numerics/domains/value-range';
import type { AdaEntity } from '../../semantics/entities';
import type { EntityId } from '../../semantics/identifiers';
import type { Expression, Node } from '../../syntax/tree';
import { childrenOf, unparenthesized } from '../../syntax/walk';
import type { Check } from '../graph';
import type { Blame, Frame, Surroundings } from './frame';
import type { Inputs } from './inputs';
import { combined, type Slopes } from './slopes';
import type { Bounds, Cell, ScalarValue, Value } from './values';

/** Both are thrown often, and to make an error costs a trace of the stack. The machine holds the details. */
export const STOPPED = new Error('the run has stopped');
export const RAISED = new Error('an Ada exception is propagating');

/** A comparison that inputs bear on. It held, or did not, between `difference` and zero. */
export interface Comparison {
  readonly node: Node;
  /** Tells apart those of one node. */
  readonly part: number;
  readonly role: 'branch' | 'check' | 'assumption';
  readonly relation: Relation;
  readonly outcome: boolean;
  readonly difference: Rational;
  readonly slopes: Slopes;
  readonly owner: AdaEntity;
}

/** A condition of an `if`, a loop or a short-circuit form. */
export interface Guard {
  readonly node: Expression;
  readonly owner: AdaEntity;
  readonly outcome: boolean;
}

export interface Failure {
  readonly checks: readonly Check[];
  readonly frame: Frame;
  readonly node: Expression;
  readonly value: ScalarValue | undefined;
  readonly allowed: Bounds | undefined;
  readonly guards: readonly Guard[];
  /** How many calls the trial had completed. */
  readonly callsBefore: number;
}

export interface Occurrence {
  /** Its `idOf`, or the key of a predefined one. */
  readonly exception: string;
  /** The compiler's choices decide what the objects hold by now, or whether it is raised. */
  readonly isUncertain: boolean;
  /** Those that raise it, whichever the compiler checks first. */
  readonly causes: readonly Failure[];
}

/** A time in which an operand was evaluated that could as well have come later. */
export interface Period {
  readonly from: number;
  readonly to: number;
}

const MAX_COMPARISONS = 300;
const MAX_FAILURES = 100;
const MAX_STEPS_AFTER_END = 10_000;
const MAX_GUARDS = 6;

export class Machine {
  steps = 0;
  /** Why the run has stopped, and whether that is for text that is not seen or not resolved. */
  halt: { readonly why: string; readonly isUnseen: boolean } | undefined;
  occurrence: Occurrence | undefined;
  readonly failures: Failure[] = [];
  readonly comparisons: Comparison[] = [];
  readonly guards: Guard[] = [];
  /** Objects by `idOf`, saved values by their attributes, and bounds by their constraints. */
  readonly objects = new Map<EntityId | Node, Cell>();
  readonly constraints = new Map<object, readonly Bounds[]>();
  /** The variables of packages, the protected units and the private types whose state bears on the run. */
  readonly stateful = new Set<AdaEntity>();
  /** The packages that have been elaborated. */
  readonly packages = new Set<EntityId>();
  /** The objects that a call under way may have been given a copy of. */
  readonly lent: EntityId[] = [];
  /** The bodies that have been entered, by their declarations. */
  readonly entered = new Set<Node>();
  /** Of each call under way, what restores the bindings that a recursive call has replaced. */
  readonly activations: { readonly body: Node; readonly undo: (() => void)[] | undefined }[] = [];
  /** The dependent expression that each conditional one took last. A conversion of the whole is checked there. */
  readonly dependents = new Map<Expression, Expression>();
  /** The objects with controlled parts whose scopes have not been left. */
  readonly finalizable: Cell[] = [];
  /** The generic formal types for which the run has assumed an actual. */
  readonly assumed = new Map<string, { readonly formal: AdaEntity; readonly actual: string }>();
  /** The declarative parts that are being elaborated, each with the position of what is still to come. */
  readonly awaited: { readonly declarations: readonly Node[]; readonly position: number }[] = [];
  periods: Period[] = [];
  /** How often an object has been changed that outlives the body which changed it. */
  effects = 0;
  /** How often that object was a declared variable. */
  variableWrites = 0;
  completedCalls = 0;
  /** It has taken for granted that an operation on a file succeeds. */
  needsFiles = false;
  /** It is catching up on an elaboration that came before all else. */
  isCatchingUp = false;

  constructor(readonly surroundings: Surroundings, readonly inputs: Inputs, private maxSteps: number) {}

  tick(count = 1): void {
    if ((this.steps += count) > this.maxSteps) this.stop('the run takes too many steps');
  }

  /** Lets the inputs of a run that has ended be made in full. */
  resume(): void {
    this.maxSteps = this.steps + MAX_STEPS_AFTER_END;
    this.periods = [];
  }

  stop(why: string, isUnseen = false): never {
    this.halt = { why, isUnseen };
    throw STOPPED;
  }

  raise(exception: string, isUncertain = false, causes: readonly Failure[] = []): never {
    this.occurrence = { exception, isUncertain, causes };
    throw RAISED;
  }

  /** RM 3.11(9-13). GNAT may also reject the program, or reorder it. */
  requireElaborated(body: Node): void {
    for (const { declarations, position } of this.awaited) {
      const [next, last] = [declarations[position], declarations.at(-1)];
      const holds = (node: Node): boolean => node === body || childrenOf(node).some(holds);
      const isLater = next && last && next.start <= body.start && body.end <= last.end;
      if (isLater && declarations.slice(position).some(holds)) this.stop('a body is needed before it is elaborated');
    }
  }

  bind(identity: EntityId | Node, cell: Cell): void {
    this.replace(this.objects, identity, cell);
  }

  keepBounds(constraint: object, bounds: readonly Bounds[]): void {
    this.replace(this.constraints, constraint, bounds);
  }

  private replace<Key, Bound>(bindings: Map<Key, Bound>, key: Key, bound: Bound): void {
    const undo = this.activations.at(-1)?.undo;
    const old = undo && bindings.get(key);
    if (old) undo.push(() => bindings.set(key, old));
    bindings.set(key, bound);
  }

  read(cell: Cell): Value {
    if (this.periods.length > 0 && this.isInPeriod(cell.writtenAt)) this.stopForOrder();
    if (!this.isCatchingUp && !this.isInPeriod(cell.readAt)) cell.readAt = this.steps;
    return cell.value;
  }

  /** To be called before the cell is changed. */
  noteWrite(cell: Cell): void {
    if (this.isInPeriod(cell.writtenAt) || this.isInPeriod(cell.readAt)) this.stopForOrder();
    if (!this.isCatchingUp) cell.writtenAt = this.steps;
  }

  private isInPeriod(time: number): boolean {
    for (const { from, to } of this.periods) if (from < time && time <= to) return true;
    return false;
  }

  private stopForOrder(): never {
    return this.stop('the outcome depends on the order of evaluation');
  }

  /** Undefined if it could go either way. */
  compare(
    { owner }: Frame, node: Node, part: number, role: Comparison['role'], left: ScalarValue, relation: Relation,
    right: ScalarValue,
  ): boolean | undefined {
    if (left.orNaN || right.orNaN) return undefined;
    const outcome = decide(relation, left, right);
    if ((left.slopes ?? right.slopes) && outcome !== undefined && this.comparisons.length < MAX_COMPARISONS) {
      const slopes = combined(left.slopes, Rational.ONE, right.slopes, Rational.MINUS_ONE);
      const difference = right.first && left.first?.minus(right.first);
      if (slopes && difference) {
        this.comparisons.push({ node, part, role, relation, outcome, difference, slopes, owner });
      }
    }
    return outcome;
  }

  noteGuard({ owner }: Frame, node: Expression, outcome: boolean): void {
    if (this.guards.push({ node, owner, outcome }) > 4 * MAX_GUARDS) this.guards.splice(0, 3 * MAX_GUARDS);
  }

  noteFailure(frame: Frame, blame: Blame, value?: ScalarValue, allowed?: Bounds): Failure {
    const checksOf = (node: Expression): readonly Check[] => {
      const dependent = this.dependents.get(unparenthesized(node));
      const inner = dependent ? checksOf(dependent) : [];
      return inner.length > 0 ? inner : this.surroundings.checksAt(frame.owner, { ...blame, node });
    };
    const checks = this.isCatchingUp ? [] : checksOf(blame.node);
    const guards = this.guards.slice(-MAX_GUARDS);
    const failure = {
      checks, frame, node: checks[0]?.site?.node ?? blame.node, value, allowed, guards,
      callsBefore: this.completedCalls,
    };
    if (this.failures.length < MAX_FAILURES) this.failures.push(failure);
    return failure;
  }

  fail(frame: Frame, blame: Blame, value?: ScalarValue, allowed?: Bounds): never {
    const failure = this.noteFailure(frame, blame, value, allowed);
    const raises = failure.checks.length > 0 && failure.checks.every((check) => check.failure === 'raises');
    return this.raise('constraint_error', !raises, raises ? [failure] : []);
  }
}
