/** A product is converted to a wider type, which says that it can be large, but is computed in the narrow one. */
import { Rational } from '../../exact/rational';
import { rangeOfBounds } from '../../numerics/domains/value-range';
import { isInteger } from '../../semantics/types';
import { unparenthesized } from '../../syntax/walk';
import { insert } from '../fixes/patch';
import { scalarOf } from '../fixes/site';
import { valueText } from '../ranges/images';
import { ancestorsOf, convertedIn } from '../ranges/surroundings';
import type { Evidence, OpenCheck } from './open-check';
import { textOf } from './words';

/** A factor that an operand of this size survives, such as a small count of bytes, is no cause for a note. */
const LARGE_OPERAND = Rational.powerOfTwo(22);

export function lateWidening({ analysis, check: { kind, node, subtype, allowed } }: OpenCheck): Evidence | undefined {
  if (kind !== 'overflow' || node.kind !== 'binary' || node.operator !== '*' || !allowed?.last) return undefined;
  const conversion = ancestorsOf(analysis, node).find((each) => !['parenthesized', 'association'].includes(each.kind));
  if (conversion?.kind !== 'apply' || !convertedIn(analysis, conversion)) return undefined;
  const target = analysis.meaningOf(conversion.prefix)?.subtype;
  const scalar = target && isInteger(target.type.category) ? scalarOf(target) : undefined;
  if (!target || !scalar || !rangeOfBounds(scalar).last?.isAbove(allowed.last.times(Rational.of(4)))) return undefined;
  const factors = [node.left, node.right].map((each) => analysis.meaningOf(each)?.value?.known);
  const factor = factors.find((each) => each instanceof Rational);
  const most = factor && !factor.isZero ? allowed.last.over(factor.abs()) : undefined;
  if (!most || most.isAbove(LARGE_OPERAND)) return undefined;
  const varying = textOf(analysis, factors[0] instanceof Rational ? node.right : node.left);
  const limit = `, which holds it only while ${varying} is at most ${valueText(Rational.of(most.floor()), undefined)}`;
  return {
    reason: `it is converted to ${target.name}, but computed in ${subtype.name}${limit}`,
    fix: (site) => {
      if (subtype.type.category !== 'integer') return [];
      const opening = site.style.opening(site.textOf(conversion.prefix));
      const converted = [node.left, node.right].filter((each) => unparenthesized(each).kind !== 'numeric')
        .flatMap((each) => [insert(each.start, opening), insert(each.end, ')')]);
      return [{ title: `Compute in ${target.name}`, edits: converted }];
    },
  };
}
