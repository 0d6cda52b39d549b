/** A loop whose passes are the steps of a recurrence. */
import type { Loop } from '../../flow/graph';
import { summaryOf } from '../../flow/loop-summary';
import type { Location } from '../../flow/storage';
import { withoutChecks } from '../../flow/terms';
import type { State as Point } from '../execution/executor';
import { ANY_VALUE, checkpoint, exitsOf } from '../execution/loops';
import { Contents, type Memory, now, type Reading } from '../execution/memory';
import { SHARED } from '../execution/places';
import { Obstacle } from '../model';
import { Given, type Quantity } from '../quantities/quantity';
import { Recurrence, type Start } from './recurrence';
import type { State } from './state';
import { objectsChangedBy, type Step, type StepExecutor } from './step-executor';

/** An array of which each pass changes its own element, so that it finds that as it was before the loop. */
class Buffer extends Contents {
  constructor(private readonly loop: Loop, private readonly before: Memory) {
    super();
  }

  override valueAt(reading: Reading): Quantity {
    const { location } = reading.place;
    return location && isOfPass(location, this.loop)
      ? this.before.read(reading)
      : new Given(new Obstacle('not-followed', undefined, `what a loop stores in ${location?.root.name ?? ''}`));
  }
}

function isOfPass({ indices: [index, other] }: Location, { parameter }: Loop): boolean {
  const term = index && !other ? withoutChecks(index) : undefined;
  return term?.kind === 'read' && term.variable === parameter;
}

/**
 * Undefined if rounding can change the number of passes.
 * @param lastingStart For states that the loop takes over from earlier calls, and undefined for any others.
 */
export function runAsRecurrence(
  executor: StepExecutor, loop: Loop, entry: Point,
  lastingStart: (states: readonly State[]) => Start | Obstacle | undefined,
): { step: Step; recurrence: Recurrence } | undefined {
  const { stores, changesShared } = summaryOf(loop);
  const counter = loop.parameter?.location;
  const objects = objectsChangedBy(loop.body).filter((each) => each !== counter);
  const buffers = objects.filter(({ root }) =>
    stores.every(({ location }) => location.root !== root || isOfPass(location, loop)));
  const isOpen = changesShared || stores.some(({ location }) => location.isDereferenced);
  const undo = checkpoint(executor);
  const waiting = new Map(executor.jumps);
  const obstacle = new Obstacle('not-followed', undefined, 'what a loop stores in a shared object', loop.span);
  for (const shared of [new Contents(), new Contents(obstacle, obstacle)]) {
    const head = { ...entry, memory: entry.memory.copy() };
    if (isOpen) executor.write(head, { place: SHARED, value: shared });
    if (counter) executor.fillWith(head, counter, new Contents());
    for (const each of buffers) executor.fillWith(head, each, new Buffer(loop, entry.memory));
    const time = now();
    const step = executor.runStep(loop.body, head, objects.filter((each) => !buffers.includes(each)), loop.invariant);
    const { states, end, computed } = step;
    if (isOpen && !shared.ofReals && end?.memory.isExactSince(SHARED, time) === false) {
      undo();
      continue;
    }
    const exits = exitsOf(loop).flatMap((label) => executor.jumps.get(label)?.slice(waiting.get(label)?.length) ?? []);
    const recurrence = new Recurrence(states, computed, (group) => {
      const lasting = lastingStart(group);
      if (!lasting) {
        return { values: group.map(({ reading }) => entry.memory.read(reading)), assumes: [], isLasting: false };
      }
      const leavesWhole = exits.every(({ memory }) => group.every((state) => memory.read(state.reading).plain === state)
        || group.every(({ reading, next }) => memory.read(reading).plain === next.plain));
      return leavesWhole ? lasting : new Obstacle('not-linear', undefined, group[0]?.reading.name);
    });
    recurrence.solve();
    step.contents.isClosed = true;
    if (end && executor.paths.guarded(end.reach, ANY_VALUE, entry.reach).whole instanceof Obstacle) break;
    executor.paths.abandon(end?.reach ?? false);
    return { step, recurrence };
  }
  undo();
  return undefined;
}
