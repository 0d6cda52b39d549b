/** The values of a parameter for which some checks are safe, found by analysing the body for parts of its range. */
import { Rational } from '../exact/rational';
import { type BoundedRange, isBounded, nearestMultiple, pointAt } from '../numerics/domains/value-range';
import { BodyFlow } from './body-flow';
import type { Formal, Store } from './graph';
import type { RunTimeCheck } from './model';
import type { Variable } from './storage';
import { arbitrary } from './terms';

export interface SafeRange extends BoundedRange {
  /** The one value within it that is not safe, as zero is for a divisor. */
  readonly except?: Rational;
}

/** A search takes two analyses for each bit of the parameter. */
const MAX_SIZE = 2_000;

/**
 * The checks are safe throughout the result, and can fail for each value next to it. Undefined if there is no such
 * range, or if the subtype has a safe end beyond it.
 */
export function safeRangeOf(flow: BodyFlow, checks: readonly RunTimeCheck[], { root }: Formal): SafeRange | undefined {
  const variable = root.isInput ? flow.graph.storage.find(root.identity)?.variable : undefined;
  if (!variable?.step || !isBounded(variable.range) || flow.graph.size > MAX_SIZE) return undefined;
  return new Bisection(flow, checks.map((check) => flow.checks.indexOf(check)), variable, variable.range, variable.step)
    .search();
}

class Bisection {
  constructor(
    private readonly flow: BodyFlow, private readonly positions: readonly number[], private readonly variable: Variable,
    private readonly whole: BoundedRange, private readonly step: Rational,
  ) {}

  search(): SafeRange | undefined {
    const { whole, step } = this;
    const start = [Rational.ZERO, step, Rational.ONE, whole.first, whole.last, ...this.flow.graph.constants.slice(0, 8)]
      .map((value) => nearestMultiple(value, step, 'floor'))
      .find((value) => value.isWithin(whole.first, whole.last) && this.isProved(pointAt(value)));
    if (!start) return undefined;
    const last = this.furthest(start, whole.last, (end) => ({ first: start, last: end }));
    const first = this.furthest(start, whole.first, (end) => ({ first: end, last }));
    const outside = [{ first: whole.first, last: first.minus(step) }, { first: last.plus(step), last: whole.last }];
    const sides = outside.flatMap((side, index) => {
      const [near, far] = index === 0 ? [side.last, side.first] : [side.first, side.last];
      return side.last.isBelow(side.first) ? [] : { near, far };
    });
    const [side, other] = sides;
    if (!side || !sides.every(({ near }) => this.canFail(near))) return undefined;
    if (!sides.some(({ far }) => this.isProved(pointAt(far)))) return { first, last };
    const beyond = side.near.isBelow(first) ? side.near.minus(step) : side.near.plus(step);
    const isSole = !other && this.isProved({ first: beyond.min(side.far), last: beyond.max(side.far) });
    return isSole ? { ...whole, except: side.near } : undefined;
  }

  private furthest(start: Rational, limit: Rational, rangeTo: (end: Rational) => BoundedRange): Rational {
    if (this.cannotFail(rangeTo(limit))) return limit;
    let safe = start;
    let unsafe = limit;
    while (safe.minus(unsafe).abs().isAbove(this.step)) {
      const middle = nearestMultiple(safe.plus(unsafe).times(Rational.HALF), this.step, 'floor');
      if (this.cannotFail(rangeTo(middle))) safe = middle;
      else unsafe = middle;
    }
    return safe;
  }

  private isProved(range: BoundedRange): boolean {
    return this.checksGiven(range).every(({ proof }) => proof === 'safe');
  }

  private cannotFail(range: BoundedRange): boolean {
    return this.checksGiven(range).every(({ proof }) => proof === 'safe' || proof === 'unreachable');
  }

  private canFail(value: Rational): boolean {
    return this.checksGiven(pointAt(value)).some(({ verdict }) => verdict === 'fails' || verdict === 'can-fail');
  }

  private checksGiven(range: BoundedRange): RunTimeCheck[] {
    const { flow: { body, graph, search }, variable } = this;
    const parts = [{ variable, term: arbitrary(range, this.step, 'it is a parameter') }];
    const entry: Store = { kind: 'store', location: variable.location, parts, isDeclaration: true };
    const instructions = [entry, ...graph.instructions];
    const examples = search.given(variable.location.root.name, range.first);
    const { checks } = new BodyFlow(body, examples, { graph: { ...graph, instructions } });
    return this.positions.flatMap((position) => checks[position] ?? []);
  }
}
