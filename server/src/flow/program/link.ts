/** Ties a call to the body that it runs: which variables of the caller stand for those of the callee. */
import { UNBOUNDED } from '../../numerics/domains/value-range';
import type { Placement } from '../abstract/facts';
import { changedBy } from '../abstract/stores';
import type { Actual, Call, FlowGraph, Store, Term } from '../graph';
import { boundKey, type Location, type Root, type Storage, type Variable } from '../storage';
import type { VariableSet } from '../variable-set';
import type { ProgramBody } from './body';

/** A scalar that a body shares with its callers: a part of a formal, of its result or of an object outside it. */
export interface SharedVariable {
  readonly variable: Variable;
  /** The key of the formal, or `return`. Absent for an object outside the body. */
  readonly formal?: string;
}

const MAX_SHARED = 24;

/** @param isPassedOn Tells the objects outside the body that its callers are to follow too. */
export function sharedVariablesOf(graph: FlowGraph, isPassedOn: (root: Root) => boolean): SharedVariable[] {
  const { formals, storage } = graph;
  const keys = new Map(formals.map(({ root, key }) => [root, key]));
  const rank = ({ formal, variable }: SharedVariable): number =>
    (formal === undefined ? 2 : variable.location.parent ? 1 : 0);
  return storage.variables.flatMap((variable): SharedVariable[] => {
    const { root, hasIndices, isDereferenced } = variable.location;
    const formal = keys.get(root);
    const isShared = formal !== undefined || (root.role === 'global' && isPassedOn(root));
    return isShared && !hasIndices && !isDereferenced ? [{ variable, formal }] : [];
  }).sort((a, b) => rank(a) - rank(b)).slice(0, MAX_SHARED);
}

export class Link {
  /** Gives temporaries the scalars and the bounds that are passed, which outlast any change to the actuals. */
  readonly passing: Store | undefined;
  /** By the positions of the callee's shared variables. */
  readonly inputs: Placement;
  private readonly candidates: Placement;
  private cached: { readonly changed: VariableSet; readonly outputs: Placement } | undefined;

  constructor(readonly call: Call, readonly callee: ProgramBody, private readonly storage: Storage) {
    const parts: Store['parts'][number][] = [];
    let passed: Location | undefined;
    const pass = (term: Term, { range, step }: Variable): Variable => {
      passed ??= storage.add(temporaryRoot(), undefined);
      const location = storage.part(passed, { kind: 'component', key: `${parts.length}`, text: '' }, undefined);
      const variable = storage.variableAt(location, step ? range : UNBOUNDED, step);
      parts.push({ variable, term });
      return variable;
    };
    const pairs = callee.shared.map(({ variable, formal }): (Variable | undefined)[] => {
      const { parent, root } = variable.location;
      const actual = call.actuals.find((each) => each.formal === formal);
      const bound = parent?.parent ? undefined : boundOf(actual, variable);
      const term = parent ? bound : actual?.term;
      const input = term && pass(term, variable);
      if (input && (bound ?? !actual?.isWritten)) return [input, input];
      const whole = formal === undefined ? this.sameObject(variable.location.whole) : actual?.location;
      const own = whole && this.samePart(whole, variable);
      const hasValue = formal === undefined || (parent && (root.isInput === true || variable.isConstant));
      return [input ?? (hasValue && formal !== 'return' ? own : undefined), own];
    });
    this.inputs = pairs.map(([input]) => input);
    this.candidates = pairs.map(([, output]) => output);
    this.passing = passed && { kind: 'store', location: passed, parts, isDeclaration: true };
  }

  /** What the callee's effects can change, short of unknown code. */
  get changed(): VariableSet {
    return (this.cached ??= this.settle()).changed;
  }

  /** The variables of which the callee's facts hold once it has returned. */
  get outputs(): Placement {
    return (this.cached ??= this.settle()).outputs;
  }

  /** An external call may be on another object of the protected type, and other tasks run around it (RM 9.5(5)). */
  private sameObject({ root, subtype }: Location): Location | undefined {
    if (this.call.isExternal) return undefined;
    return this.storage.find(root.identity) ?? this.storage.add({ ...root }, subtype);
  }

  private samePart(whole: Location, { location, range, step, limits }: Variable): Variable | undefined {
    const partAt = ({ parent, selector, subtype }: Location): Location =>
      (parent && selector ? this.storage.part(partAt(parent), selector, subtype) : whole);
    const part = whole.isTracked && !whole.isVolatile ? partAt(location) : undefined;
    return part && this.storage.variableAt(part, range, step, limits !== range);
  }

  private settle(): NonNullable<Link['cached']> {
    const { storage, call, callee: { effects, shared } } = this;
    const changed = storage.changedByEffects(effects);
    const written = call.actuals.flatMap(({ formal, location, isWritten }) => (location && isWritten
      ? { formal, set: changedBy({ location, isDeclaration: location.root.role === 'temporary' }, storage) }
      : []));
    const isChanged = (variable: Variable): boolean => changed.all.has(variable)
      || (effects.runsUnknownCode && variable.isShared) || written.some(({ set }) => set.all.has(variable));
    const outputs = this.candidates.map((variable, position) => {
      const formal = shared[position]?.formal;
      if (!variable || !isChanged(variable)) return variable;
      // An actual can be passed by copy, and its name can come to denote another object.
      const isOwn = formal === undefined || written.some((each) => each.formal === formal);
      const isSole = written.every((each) => each.formal === formal || !each.set.all.has(variable));
      return isOwn && isSole && !variable.location.isDereferenced && !variable.indexVariables.some(isChanged)
        ? variable
        : undefined;
    });
    return { changed, outputs };
  }
}

function boundOf(actual: Actual | undefined, { location: { selector } }: Variable): Term | undefined {
  const isAt = (bound: 'First' | 'Last', dimension: number): boolean =>
    selector?.kind === 'component' && selector.key === boundKey(bound, dimension);
  return actual?.bounds?.flatMap(({ first, last }, dimension) =>
    (isAt('First', dimension) ? first : isAt('Last', dimension) ? last : []))[0];
}

function temporaryRoot(): Root {
  return { identity: {}, name: '', role: 'temporary', isConstant: true, isShared: false, isVolatile: false };
}
