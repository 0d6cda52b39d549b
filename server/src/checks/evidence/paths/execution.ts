/**
 * One symbolic pass over a flow graph. Unlike the abstract interpreter it loses nothing where paths meet: it keeps
 * them apart in a `Merge`, which is opened only for a check that depends on it. It finds suspects and proves nothing.
 */
import { Rational } from '../../../exact/rational';
import { runsUnknownCode } from '../../../flow/abstract/calls';
import { changedBy } from '../../../flow/abstract/stores';
import type { Call, Check, Evaluate, FlowGraph, Instruction, Label, Loop, Store, Term } from '../../../flow/graph';
import { type LoopSummary, summarize, summaryOf } from '../../../flow/loop-summary';
import type { ResultSite } from '../../../flow/model';
import { isBound, type Variable } from '../../../flow/storage';
import { LinearForm } from '../../../numerics/domains/linear-form';
import type { Origin, Step, Symbol, Test, Value } from './model';
import { Translation, type Values } from './terms';

/** The steps to a point, the latest first. Paths share what they have in common. */
export interface History {
  readonly step: Step;
  readonly earlier: History | undefined;
  readonly length: number;
}

export interface State {
  readonly values: Values;
  history: History | undefined;
}

export class Execution {
  readonly translation: Translation;
  /** The state in which each check that was asked for is made. */
  readonly arrivals = new Map<Check, State>();
  private readonly jumps = new Map<Label, State[]>();
  private readonly shared: readonly Variable[];
  private readonly results = new Map<Term, ResultSite>();

  constructor(private readonly graph: FlowGraph, private readonly wanted: ReadonlySet<Check>) {
    this.translation = new Translation(graph);
    this.shared = graph.storage.variables.filter(({ isShared }) => isShared);
    this.run(graph.instructions, { values: new Map(), history: undefined });
  }

  private run(instructions: readonly Instruction[], entry: State | undefined): State | undefined {
    let state = entry;
    for (const instruction of instructions) {
      if (this.arrivals.size === this.wanted.size) return undefined;
      if (instruction.kind !== 'label') state &&= this.step(instruction, state);
      else {
        state = this.merged([...this.jumps.get(instruction) ?? [], ...state ? [state] : []]);
        this.jumps.delete(instruction);
        if (state && instruction.isRevisited) this.forget(state, this.graph.storage.variables);
      }
    }
    return state;
  }

  private step(instruction: Exclude<Instruction, Label>, state: State): State | undefined {
    switch (instruction.kind) {
      case 'evaluate': return this.evaluate(instruction, state);
      case 'store': return this.store(instruction, state);
      case 'call': return this.call(instruction, state);
      case 'assume': return this.assume(state, instruction.condition, true);
      case 'raise': return undefined;
      case 'loop':
        this.loop(instruction, state);
        return undefined;
      case 'handled': {
        const raised = this.forget(copyOf(state), this.changedIn(summarize(instruction.body)));
        const ends = [instruction, ...instruction.handlers].map(({ body }, position) =>
          this.run(body, position === 0 ? state : copyOf(raised)));
        return this.merged(ends.filter((end) => end !== undefined));
      }
      case 'jump': {
        const { label, condition } = instruction;
        const taken = condition ? this.assume(copyOf(state), condition, true) : state;
        if (taken && !label.isRevisited) this.jumps.set(label, [...this.jumps.get(label) ?? [], taken]);
        return condition && this.assume(state, condition, false);
      }
      case 'forget-shared': return this.forget(state, this.changedByEffects(instruction.call));
      case 'release':
        for (const variable of instruction.variables) state.values.delete(variable);
        return state;
      default: return state;
    }
  }

  private assume(state: State, condition: Term, truth: boolean, test?: Test): State | undefined {
    const steps = this.translation.stepsOf(condition, truth, state.values, test);
    for (const step of steps ?? []) state.history = extended(state.history, step);
    return steps && state;
  }

  private evaluate({ checks, probes }: Evaluate, before: State): State | undefined {
    for (const { node, term, result } of probes) {
      if (result) this.results.set(term, result);
      else if (!this.translation.nodes.has(term)) this.translation.nodes.set(term, node);
    }
    for (const check of checks) if (this.wanted.has(check)) this.arrivals.set(check, copyOf(before));
    let state: State | undefined = before;
    for (const { passes, failure, site } of checks) {
      if (failure === 'raises' && site?.kind !== 'overflow') state &&= this.assume(state, passes, true);
    }
    return state;
  }

  private store(store: Store, state: State): State {
    const stored = store.parts.map(({ variable, term }): [Variable, Value] =>
      [variable, { form: this.translation.formOf(term, state.values), store: this.results.get(term) }]);
    this.forget(state, changedBy(store, this.graph.storage).all);
    for (const [variable, value] of stored) state.values.set(variable, value);
    return state;
  }

  private call(call: Call, state: State): State | undefined {
    if (call.link?.callee.linked.neverReturns) return undefined;
    this.forget(state, this.changedByEffects(call));
    for (const { location, isWritten } of call.actuals) {
      if (!location || !isWritten) continue;
      const changed = changedBy({ location, isDeclaration: location.root.role === 'temporary' }, this.graph.storage);
      this.forget(state, changed.all, (variable) => ({ kind: 'call', variable, call }));
    }
    return state;
  }

  private forget(
    state: State, variables: Iterable<Variable>,
    originOf = (variable: Variable): Origin & { variable: Variable } => ({ kind: 'forgotten', variable }),
  ): State {
    // An array's `'Last` is given in terms of its `'First`, which is the older variable.
    for (const variable of [...variables].sort((a, b) => a.id - b.id)) {
      state.values.set(variable, this.translation.anyValue(originOf(variable), state.values));
    }
    return state;
  }

  /** @param call Absent for a store to no known place. */
  private changedByEffects(call: Call | undefined): Variable[] {
    return [...call?.link?.changed.all ?? [], ...!call || runsUnknownCode(call) ? this.shared : []];
  }

  private changedIn({ stores, effects }: LoopSummary): Set<Variable> {
    const stored = stores.flatMap((store) => [...changedBy(store, this.graph.storage).all]);
    return new Set([...stored, ...[...effects].flatMap((call) => this.changedByEffects(call))]);
  }

  private loop(loop: Loop, state: State): void {
    const changed = [...this.changedIn(summaryOf(loop))];
    const merge = this.translation.newMerge(loop);
    const atEntry = new Map<Symbol, Value>();
    this.forget(state, changed.filter(({ location }) => isBound(location.selector)));
    for (const variable of changed.filter(({ location }) => !isBound(location.selector))) {
      const symbol = this.translation.newSymbol({ kind: 'merge', merge, variable }, variable.range, variable.step);
      atEntry.set(symbol, this.translation.valueOf(variable, state.values));
      state.values.set(variable, { form: LinearForm.of(symbol) });
    }
    const head = loop.invariant ? this.assume(state, loop.invariant, true, { kind: 'loop', loop }) : state;
    const end = this.run(loop.body, head);
    const kept = [...atEntry].filter(([symbol]) =>
      'variable' in symbol.origin && symbol.origin.variable && mayBe(end?.values.get(symbol.origin.variable), symbol));
    merge.branches.push({ steps: [], values: atEntry });
    if (kept.length > 0) merge.branches.push({ steps: [], values: new Map(kept) });
  }

  private merged(states: readonly State[]): State | undefined {
    const [first] = states;
    if (!first || states.length === 1) return first;
    const { translation } = this;
    const common = states.map(({ history }) => history).reduce(commonPart);
    const merge = translation.newMerge();
    for (const { history } of states) merge.branches.push({ steps: stepsSince(history, common), values: new Map() });
    const values: Values = new Map();
    for (const { values: own } of states) {
      for (const [variable, value] of own) {
        if (values.has(variable)) continue;
        if (states.every((other) => other.values.get(variable) === value)) {
          values.set(variable, value);
          continue;
        }
        const symbol = translation.newSymbol({ kind: 'merge', merge, variable }, variable.range, variable.step);
        states.forEach((each, position) =>
          merge.branches[position]?.values.set(symbol, translation.valueOf(variable, each.values)));
        values.set(variable, { form: LinearForm.of(symbol) });
      }
    }
    return { values, history: extended(common, merge) };
  }
}

/** Whether on some path the value is just that symbol. */
function mayBe(value: Value | undefined, symbol: Symbol, seen = new Set<Symbol>()): boolean {
  const [sole, other] = value?.form.constant.isZero ? value.form.monomials : [];
  if (!sole || other || !sole.coefficient.equals(Rational.ONE) || seen.has(sole.variable)) return false;
  const { variable: own } = sole;
  seen.add(own);
  return own === symbol || (own.origin.kind === 'merge' && own.id > symbol.id
    && own.origin.merge.branches.some(({ values }) => mayBe(values.get(own), symbol, seen)));
}

function copyOf({ values, history }: State): State {
  return { values: new Map(values), history };
}

function extended(earlier: History | undefined, step: Step): History {
  return { step, earlier, length: (earlier?.length ?? 0) + 1 };
}

function commonPart(one: History | undefined, other: History | undefined): History | undefined {
  let [a, b] = [one, other];
  while (a && b && a !== b) [a, b] = a.length > b.length ? [a.earlier, b] : [a, b.earlier];
  return a && b;
}

/** The earliest first. */
export function stepsSince(history: History | undefined, start?: History): Step[] {
  const steps: Step[] = [];
  for (let each = history; each && each !== start; each = each.earlier) steps.push(each.step);
  return steps.reverse();
}
