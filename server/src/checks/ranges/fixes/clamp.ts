/** Keeps the argument of an elementary function in its domain, where rounding or a noisy input takes it outside. */
import { decimalImage } from '../../../exact/images';
import type { Rational } from '../../../exact/rational';
import { flowAt } from '../../../flow/flows';
import { typeName } from '../../fixes/calls';
import { insert } from '../../fixes/patch';
import type { Proposal, Site } from '../../fixes/site';
import { checksWithin, isInDoubt } from './confirming';

export function clampArgument(site: Site): Proposal[] {
  const { analysis, guilty, style } = site;
  const check = guilty && flowAt(analysis, guilty.start)?.checks.find((each) =>
    each.node === guilty && each.kind === 'domain' && each.allowed !== undefined && each.proof === undefined);
  const { node, context, allowed } = check ?? {};
  const subtype = node && site.subtypeOf(node);
  const type = subtype && typeName(site, subtype);
  if (!node || !context || !allowed?.first || !type) return [];
  const image = (end: Rational): string => decimalImage(end) ?? '';
  const opening = (attribute: string, end: Rational): string =>
    `${style.opening(`${type}'${style.attribute(attribute)}`)}${image(end)}, `;
  const { first, last } = allowed;
  return [{
    title: `Clamp the argument to ${last ? `${image(first)} .. ${image(last)}` : `at least ${image(first)}`}`,
    edits: [
      insert(node.start, opening('Max', first) + (last ? opening('Min', last) : '')),
      insert(node.end, last ? '))' : ')'),
    ],
    isGuess: true,
    // At a pole, the clamped value would fail another check.
    isConfirmed: (after, patch) => {
      const call = patch.forward(context);
      const checks = checksWithin(after, call);
      return checks?.every((each) => each.context?.start !== call.start || !isInDoubt(each)) ?? false;
    },
  }];
}
