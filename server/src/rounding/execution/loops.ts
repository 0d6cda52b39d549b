/**
 * A loop is unrolled if it is short enough. Else one pass stands for all, from values that hold at the start of each.
 */
import type { Instruction, Label, Loop } from '../../flow/graph';
import { allWithin, summaryOf } from '../../flow/loop-summary';
import { nameOf } from '../../flow/lowering/names';
import { read } from '../../flow/terms';
import { Obstacle } from '../model';
import { anyTest } from '../quantities/choices';
import { Constant, enclosureIn, Given } from '../quantities/quantity';
import { Rational } from '../../exact/rational';
import { Carried } from './carried';
import type { Executor, State } from './executor';
import { Contents, now } from './memory';
import { type Place, SHARED, wholeOf } from './places';

/** The work that unrolling one loop may take, with all the loops in it. */
const UNROLLING_BUDGET = 4_000;
/** Without a bound on its passes, a loop is given up after so many that may have been the last. */
const MAX_DOUBTFUL_PASSES = 24;
/** A number of passes that varies, and that nothing keeps below this, counts as unbounded. */
const MAX_VARYING_TRIPS = 1_000_000n;

export function runLoop(executor: Executor, loop: Loop, entry: State): void {
  const most = loop.trips && executor.at(entry).of(loop.trips);
  const count = enclosureIn(most?.whole)?.computed;
  const greatest = count?.last.toInteger('ceiling');
  const trips = count?.isPoint || (greatest !== undefined && greatest <= MAX_VARYING_TRIPS) ? greatest : undefined;
  const undo = checkpoint(executor);
  if (exitsOf(loop).length > 0 && unroll(executor, loop, { ...entry, memory: entry.memory.copy() }, trips)) return;
  undo();
  summarise(executor, loop, entry, trips);
}

export function checkpoint(executor: Executor): () => void {
  const count = executor.arrivals.length;
  const jumps = new Map(executor.jumps);
  const undoPaths = executor.paths.mark();
  return () => {
    executor.arrivals.length = count;
    // A state that has jumped is only read, until its label takes it over.
    executor.jumps = new Map(jumps);
    undoPaths();
  };
}

/** The graph follows it with a `forget-shared`, for the sake of what the object may lie over. */
export function isVolatileStore(instruction: Instruction | undefined): boolean {
  return instruction?.kind === 'store' && instruction.location.root.isVolatile;
}

export function exitsOf({ body }: Loop): Label[] {
  const all = [...allWithin(body)].map(([each]) => each);
  const inner = new Set(all);
  return [...new Set(all.flatMap((each) => (each.kind === 'jump' && !inner.has(each.label) ? each.label : [])))];
}

function unroll(executor: Executor, { body }: Loop, entry: State, trips: bigint | undefined): boolean {
  const start = executor.work;
  let state: State | undefined = entry;
  for (let [passes, doubtful] = [0n, 0]; state; passes++) {
    if (trips !== undefined && passes >= trips) {
      executor.paths.abandon(state.reach);
      break;
    }
    const spent = BigInt(executor.work - start);
    const expected = trips !== undefined && passes > 0n ? spent * trips / passes : spent;
    if (expected > UNROLLING_BUDGET || doubtful > MAX_DOUBTFUL_PASSES) return false;
    const { reach }: State = state;
    state = executor.run(body, state);
    if (trips === undefined && state?.reach !== reach) doubtful++;
  }
  return true;
}

/** Storage that the loop changes, other than the scalars that it carries by name. */
interface Changed {
  readonly place: Place;
  readonly name: string;
  readonly isOverlay?: boolean;
  obstacle?: Obstacle;
}

function summarise(executor: Executor, loop: Loop, entry: State, trips: bigint | undefined): void {
  const { carried, changed } = changesIn(executor, loop, entry, trips);
  const { paths } = executor;
  const undo = checkpoint(executor);
  const waiting = new Map(executor.jumps);
  /** Why the two computations may not make the same passes. */
  let turning: Obstacle | undefined;
  for (let round = 0; ; round++) {
    const start = now();
    const hadRounded = executor.hasRounded;
    const sameness = turning ? new Given(turning) : anyTest();
    const reach = paths.after(entry.reach, sameness, true);
    let head: State | undefined = { ...entry, memory: entry.memory.copy(), reach };
    for (const { place, obstacle, isOverlay } of changed) {
      executor.write(head, { place, value: new Contents(obstacle, obstacle), isUncertain: true, isOverlay });
    }
    for (const each of carried) executor.write(head, each.cellAtHead());
    if (loop.invariant) head = executor.assume(head, loop.invariant);
    const end = executor.run(loop.body, head);

    let isStable = hadRounded === executor.hasRounded;
    const { whole: goesOn } = end ? paths.guarded(end.reach, ANY_VALUE, entry.reach) : ANY_VALUE;
    if (goesOn instanceof Obstacle && !turning) [turning, isStable] = [goesOn, false];
    for (const each of end ? carried : []) {
      if (end && !each.admits(executor.at(end).of(read(each.variable)), round, turning)) isStable = false;
    }
    for (const each of changed) {
      if (each.obstacle || (!turning && end?.memory.isExactSince(each.place, start) !== false)) continue;
      each.obstacle = turning
        ?? new Obstacle('not-followed', undefined, `what a loop stores in ${each.name}`, loop.span);
      isStable = false;
    }
    if (isStable) {
      for (const way of [end?.reach ?? false, !turning && paths.after(entry.reach, sameness, false)]) {
        paths.abandon(way);
      }
      const exit = soleExit(executor, loop, entry, waiting);
      // What the last pass stored may be what another pass stores in exact arithmetic.
      for (const { reading } of carried) {
        if (exit && turning) executor.write(exit, { place: reading.place, reading, value: sameness });
      }
      return;
    }
    undo();
  }
}

export const ANY_VALUE = new Constant(Rational.ZERO);

/** Whatever enters a loop with one way out leaves by that, whichever way its tests go. */
function soleExit(executor: Executor, loop: Loop, entry: State, waiting: Executor['jumps']): State | undefined {
  const [label, ...others] = exitsOf(loop).filter((each) => executor.jumps.get(each) !== waiting.get(each));
  if (!label || others.length > 0) return undefined;
  const earlier = waiting.get(label) ?? [];
  const exit = executor.merged(executor.jumps.get(label)?.slice(earlier.length) ?? []);
  if (exit) executor.jumps.set(label, [...earlier, { ...exit, reach: entry.reach }]);
  return exit;
}

function changesIn(
  executor: Executor, loop: Loop, entry: State, trips: bigint | undefined,
): { carried: Carried[]; changed: Changed[] } {
  const { stores, changesShared } = summaryOf(loop);
  const declared = new Set(stores.filter(({ isDeclaration }) => isDeclaration).map(({ location }) => location.root));
  const locations = new Set(stores.map(({ location }) => location).filter(({ root }) => !declared.has(root)));
  if (loop.parameter) locations.add(loop.parameter.location);
  const translation = executor.at(entry);
  const carried: Carried[] = [];
  const all = [...allWithin(loop.body)].map(([each]) => each);
  const isOverlay = all.every((each, index) =>
    (each.kind === 'forget-shared' ? isVolatileStore(all[index - 1]) : each.kind !== 'call' || each.effect !== 'any'));
  const changed = new Map<string, Changed>();
  if (changesShared) changed.set(SHARED.key, { place: SHARED, name: 'a shared object', isOverlay });
  for (const location of locations) {
    const { variable, isDereferenced, indices } = location;
    const place = variable && !isDereferenced && indices.every(({ kind }) => kind === 'constant')
      ? translation.placeOf(location)
      : undefined;
    if (variable && place && !(place instanceof Obstacle)) {
      const origin = { kind: 'loop', name: nameOf(location), span: loop.span } as const;
      carried.push(
        new Carried(variable, translation.readingAt(place, variable), translation.of(read(variable)), trips, origin),
      );
    } else {
      const whole = wholeOf(location);
      changed.set(whole.key, { place: whole, name: location.root.name });
    }
  }
  return { carried, changed: [...changed.values()] };
}
