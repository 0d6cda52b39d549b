/** A loop adds up a known number of values from a declared range, and the type of the sum has no room for them all. */
import { Rational } from '../../exact/rational';
import { allWithin } from '../../flow/loop-summary';
import { isBounded, rangeOfBounds } from '../../numerics/domains/value-range';
import type { Loop } from '../../syntax/tree';
import { scalarOf } from '../fixes/site';
import { valueText } from '../ranges/images';
import { ancestorsOf } from '../ranges/surroundings';
import type { Evidence, OpenCheck } from './open-check';
import { lineOf, textOf } from './words';

/** A loop that can run more often is bounded only by the type of its index. */
const MAX_TRIPS = Rational.powerOfTwo(20);

export function longSum(open: OpenCheck): Evidence | undefined {
  const { analysis, flow, check: { kind, node, subtype, allowed } } = open;
  if (kind !== 'overflow' || node.kind !== 'binary' || node.operator !== '+' || !allowed?.last) return undefined;
  if (subtype.type.category === 'float') return undefined;
  const [statement, around] = ancestorsOf(analysis, node);
  if (statement?.kind !== 'assignment' || around?.kind !== 'loop') return undefined;
  const sum = textOf(analysis, statement.target);
  const addend = [node.left, node.right].find((_, side) =>
    [sum, '@'].includes(textOf(analysis, side === 0 ? node.right : node.left)));
  const largest = addend && flow.valuesOf(addend)?.last;
  // A value that can fill half the base range has not been narrowed.
  if (!largest?.times(Rational.TWO).isBelow(allowed.last)) return undefined;
  const [trips, own] = [tripsOf(open, around), scalarOf(analysis.meaningOf(statement.target)?.subtype)];
  if (!trips?.isBelow(MAX_TRIPS) || !trips.times(largest).isAbove(allowed.last)) return undefined;
  if (!own || !rangeOfBounds(own).last?.equals(allowed.last)) return undefined;
  const tooMany = Rational.of(allowed.last.over(largest).floor() + 1n);
  return {
    reason: `${valueText(tooMany, undefined)} values of ${valueText(largest, subtype)} come to more than `
      + `${valueText(allowed.last, subtype)}, and the loop on line ${lineOf(analysis, around)} can add that many`,
  };
}

/** The most that a `for` loop can make. */
function tripsOf({ flow }: OpenCheck, node: Loop): Rational | undefined {
  const values = node.iterator?.over === 'in' ? flow.valuesOf(node.iterator.name) : undefined;
  if (values && isBounded(values)) return values.last.minus(values.first).plus(Rational.ONE);
  const [loop] = [...allWithin(flow.graph.instructions)].find(([each]) => 'span' in each && each.span === node) ?? [];
  return loop?.kind === 'loop' ? loop.trips?.range.last : undefined;
}
