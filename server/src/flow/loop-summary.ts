/** What the body of a loop can do, found without running it. */
import { Rational } from '../exact/rational';
import { add } from '../numerics/domains/range-arithmetic';
import { negate, pointAt, type ValueRange } from '../numerics/domains/value-range';
import { SideTable } from '../semantics/side-table';
import type { Call, Instruction, Loop, Store, Term } from './graph';
import type { Variable } from './storage';
import { subtermsOf, withoutChecks } from './terms';

export interface LoopSummary {
  readonly stores: readonly Pick<Store, 'location' | 'isDeclaration'>[];
  readonly changesShared: boolean;
  /** The calls, and undefined for a store to no known place. */
  readonly effects: ReadonlySet<Call | undefined>;
  /** The variables that are only added to, with what each gains in an iteration that makes every addition. */
  readonly counters: ReadonlyMap<Variable, ValueRange>;
  /** The constants in its conditions and stores, ascending. */
  readonly thresholds: () => readonly Rational[];
  readonly size: number;
}

const summaries = new SideTable<Loop, LoopSummary>();

export function summaryOf(loop: Loop): LoopSummary {
  let summary = summaries.get(loop);
  if (!summary) summaries.set(loop, (summary = summarize(loop.body)));
  return summary;
}

/** Each instruction at any depth, with whether it is in a loop among them. */
export function* allWithin(
  instructions: readonly Instruction[], isRepeated = false,
): Generator<[Instruction, boolean]> {
  for (const each of instructions) {
    yield [each, isRepeated];
    if (each.kind === 'loop') yield* allWithin(each.body, true);
    if (each.kind !== 'handled') continue;
    for (const { body } of [each, ...each.handlers]) yield* allWithin(body, isRepeated);
  }
}

/** At any depth, with those that are expanded. */
export function callsWithin(instructions: readonly Instruction[]): Call[] {
  const calls: Call[] = [];
  for (const [each] of allWithin(instructions)) {
    if (each.kind === 'call') calls.push(each);
    else if (each.kind === 'evaluate' && each.expanded) calls.push(...each.expanded);
  }
  return calls;
}

/** Whether a check that gets a verdict is among them, at any depth. */
export function hasVerdicts(instructions: readonly Instruction[]): boolean {
  return instructions.some((each) => {
    switch (each.kind) {
      case 'evaluate': return each.checks.some(({ site }) => site);
      case 'loop': case 'preview': return hasVerdicts(each.body);
      case 'handled': return hasVerdicts(each.body) || each.handlers.some(({ body }) => hasVerdicts(body));
      default: return false;
    }
  });
}

export function summarize(body: readonly Instruction[]): LoopSummary {
  const stores: Pick<Store, 'location' | 'isDeclaration'>[] = [];
  const gains = new Map<Variable, ValueRange | undefined>();
  const terms: Term[] = [];
  const effects = new Set<Call | undefined>();
  let size = 0;
  for (const [each, isRepeated] of allWithin(body)) {
    size++;
    if (each.kind === 'forget-shared' || each.kind === 'call') effects.add(each.kind === 'call' ? each : each.call);
    if (each.kind === 'jump' && each.condition) terms.push(each.condition);
    if (each.kind === 'call') {
      for (const { location, isWritten } of each.actuals) {
        if (location && isWritten) stores.push({ location, isDeclaration: location.root.role === 'temporary' });
      }
    }
    if (each.kind !== 'store') continue;
    stores.push(each);
    for (const { variable, term } of each.parts) {
      const gain = isRepeated ? undefined : gainOf(variable, term);
      const before = gains.get(variable);
      gains.set(variable, gains.has(variable) ? gain && before && add(before, gain) : gain);
      if (term.kind === 'constant') terms.push(term);
    }
  }
  const counters = new Map([...gains].flatMap(([variable, gain]) => (gain ? [[variable, gain] as const] : [])));
  let sorted: Rational[] | undefined;
  const thresholds = (): Rational[] => (sorted ??= [...subtermsOf(...terms)]
    .flatMap((term) => (term.kind === 'constant' ? term.value : [])).sort((a, b) => a.compare(b)));
  const changesShared = [...effects].some((call) => !call || call.effect === 'any');
  return { stores, changesShared, effects, counters, thresholds, size };
}

function gainOf(variable: Variable, stored: Term): ValueRange | undefined {
  const term = withoutChecks(stored);
  if (term.kind === 'read') return term.variable === variable ? pointAt(Rational.ZERO) : undefined;
  if (term.kind !== 'operation' || !term.right || !variable.step) return undefined;
  const { operator, left, right } = term;
  if (operator !== '+' && operator !== '-') return undefined;
  const ofLeft = gainOf(variable, left);
  if (ofLeft) return add(ofLeft, operator === '+' ? right.range : negate(right.range));
  const ofRight = operator === '+' ? gainOf(variable, right) : undefined;
  return ofRight && add(ofRight, left.range);
}
