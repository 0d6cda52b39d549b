/**
 * Bounds the error of a value by branch and bound: the box of inputs with the largest bound is halved, again and again.
 */
import { Rational } from '../exact/rational';
import { type Accuracy, Obstacle, type Origin, type Share } from './model';
import { Interval } from './numbers/interval';
import { ShortRational } from './numbers/short-rational';
import { enclosureIn, Input, type Outcome, type Quantity } from './quantities/quantity';
import { ancestryOf, type Box, Tape } from './tape';

/** How many quantities may be enclosed for one value. It is a count, so that a bound is the same on every machine. */
const BUDGET = 3_500;
/** The search ends once this many halvings, and as many as went before, have not lowered the bound by a thousandth. */
const PATIENCE = 12;
const PROGRESS = new ShortRational(1023n, -10);
/** A long bound is rounded up to this many bits. */
const BITS = 32;

interface Part {
  readonly root: Quantity;
  readonly bound: ShortRational | Obstacle;
  readonly values: Interval | undefined;
  /** Absent until the backward pass has been made. */
  readonly tape?: Tape;
  readonly domain?: Box;
  readonly box?: Box;
}

/** @param roots The value at each time that it is computed. */
export function accuracyOf(roots: readonly Quantity[]): Accuracy {
  const parts = wholesOf(roots);
  const add = (part: Omit<Part, 'bound' | 'values'> & { tape: Tape }, most: Part['bound']): void => {
    const outcomes = part.tape.outcomesIn(part.box);
    const found = part.tape.errorFrom(outcomes);
    if (!found) return;
    const bound = most instanceof Obstacle ? found : found instanceof Obstacle ? most : found.min(most);
    const next = {
      ...part, bound, values: enclosureIn(outcomes.at(-1))?.computed ?? enclosureIn(part.root.whole)?.computed,
    };
    parts.splice(parts.findLastIndex((each) => byBound(each, next) < 0) + 1, 0, next);
  };
  let best: { bound: Part['bound'] | undefined; halvings: number } = { bound: undefined, halvings: 0 };
  for (let [work, halvings] = [0, 0]; work < BUDGET;) {
    const worst = parts.at(-1);
    if (!worst || isFinal(worst.bound)) break;
    const { root, bound, tape, domain, box } = worst;
    if (!tape || !domain || !box) {
      const made = new Tape(root);
      const whole = made.domain;
      parts.pop();
      add({ root, tape: made, domain: whole, box: whole }, bound);
      work += made.quantities.length;
      continue;
    }
    if (!best.bound || isLower(bound, best.bound)) best = { bound, halvings };
    const patience = bound instanceof Obstacle ? 4 * PATIENCE : PATIENCE;
    const halves = ++halvings <= 2 * best.halvings + patience * tape.inputs.length
      ? halvesOf(box, domain, tape.inputs)
      : [];
    work += 2 * tape.quantities.length;
    if (halves.length === 0 || work > BUDGET) break;
    parts.pop();
    for (const half of halves) add({ root, tape, domain, box: half }, bound);
  }
  return resultOf(parts, roots);
}

/**
 * With one pass backward and no halving, for values that have been narrowed as far as they can be.
 * @param origin What the whole error is put down to.
 * @param earlier The values of earlier steps that they rest on.
 */
export function boundFrom(roots: readonly Quantity[], origin: Origin, earlier: readonly Quantity[]): Accuracy {
  const parts = wholesOf(roots).map((part) => {
    const tape = new Tape(part.root);
    return { ...part, bound: tape.errorFrom(tape.outcomesIn()) ?? part.bound };
  });
  const result = resultOf(parts.sort(byBound), [...roots, ...earlier]);
  if (!result || result instanceof Obstacle) return result;
  const { error, values, measured, trusted } = result;
  return { error, values, measured, trusted, shares: error.isZero ? [] : [{ origin, error }] };
}

function wholesOf(roots: readonly Quantity[]): Part[] {
  return roots.flatMap((root) => {
    const { whole } = root;
    return whole
      ? { root, bound: whole instanceof Obstacle ? whole : whole.error.magnitude, values: enclosureIn(whole)?.computed }
      : [];
  }).sort(byBound);
}

/** No box has a lower one. */
function isFinal(bound: Part['bound']): boolean {
  return bound instanceof Obstacle
    ? !['zero-divisor', 'negative-root', 'overflow', 'turning-test'].includes(bound.kind)
    : bound.isZero;
}

function isLower(bound: Part['bound'], before: Part['bound']): boolean {
  return !(bound instanceof Obstacle) && (before instanceof Obstacle || bound.isBelow(before.times(PROGRESS)));
}

/** Of equal parts the newest is the least, so that none is left waiting. */
function byBound({ bound: a }: Part, { bound: b }: Part): number {
  if (a instanceof Obstacle || b instanceof Obstacle) {
    return Number(a instanceof Obstacle) - Number(b instanceof Obstacle);
  }
  return a.compare(b);
}

/** Across the input that has been halved least. There are none if the box is a point. */
function halvesOf(box: Box, domain: Box, inputs: readonly Input[]): Box[] {
  const sizes = box.map((values, index) =>
    (values.isPoint ? ShortRational.ZERO : values.width.over(domain[index]?.width ?? values.width)));
  const widest = sizes.indexOf(sizes.reduce((a, b) => a.max(b), ShortRational.ZERO));
  const values = box[widest];
  if (!values || values.isPoint) return [];
  const { first, last } = values;
  const step = inputs[widest]?.traits.step;
  const middle = first.sign < 0 && last.sign > 0 ? ShortRational.ZERO : first.plus(last).scaled(-1).shortened('floor');
  const grid = step && ShortRational.of(step);
  const below = grid ? middle.toMultiple(grid, 'floor') : middle;
  const halves = [values.meet({ last: below }), values.meet({ first: grid ? below.plus(grid) : middle })];
  return halves.flatMap((half) => (half ? [box.with(widest, half)] : []));
}

function resultOf(parts: readonly Part[], roots: readonly Quantity[]): Accuracy {
  const worst = parts.at(-1);
  if (!worst) return undefined;
  if (worst.bound instanceof Obstacle) return worst.bound;
  const error = roundedUp(worst.bound);
  const ancestry = [...ancestryOf(roots)];
  const values = parts.flatMap((each) => each.values ?? []).reduce((a, b) => a.join(b));
  let shares: Share[] | undefined;
  return {
    error,
    values: values.toRange(),
    get shares(): Share[] {
      const tape = worst.tape ?? new Tape(worst.root);
      return (shares ??= error.isZero ? [] : sharesOf(error, tape, tape.outcomesIn(worst.box)));
    },
    measured: [...new Set(ancestry.flatMap(({ origin }) => (origin?.measured ? origin : [])))],
    isStrict: ancestry.some(({ origin }) => origin?.isElementary),
    trusted: [
      ...new Set(ancestry.flatMap((each) => (each instanceof Input && each.giver !== undefined ? each.giver : []))),
    ],
  };
}

function roundedUp(bound: ShortRational): Rational {
  if (bound.isZero) return Rational.ZERO;
  const { numerator, denominator } = ShortRational.of(bound.toRational());
  const isShort = numerator >> BigInt(BITS + 16) === 0n && denominator >> 64n === 0n;
  const unit = ShortRational.powerOfTwo(bound.floorLog() - BITS);
  return (isShort ? bound : bound.toMultiple(unit, 'ceiling')).toRational();
}

/** In proportion to what each origin weighs where the bound is largest. */
function sharesOf(error: Rational, tape: Tape, outcomes: readonly Outcome[]): Share[] {
  const byNode = new Map<object, { origin: Origin; weight: Rational }>();
  for (const [origin, weight] of tape.weights(outcomes)) {
    const key = origin.node ?? origin;
    byNode.set(key, { origin, weight: roundedUp(weight).plus(byNode.get(key)?.weight ?? Rational.ZERO) });
  }
  const weights = [...byNode.values()].filter(({ weight }) => !weight.isZero);
  const total = weights.reduce((sum, { weight }) => sum.plus(weight), Rational.ZERO);
  return weights.sort((a, b) => b.weight.compare(a.weight))
    .map(({ origin, weight }) => ({ origin, error: weight.over(total).times(error) }));
}
