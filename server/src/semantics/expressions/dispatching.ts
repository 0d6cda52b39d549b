/** Whether a call runs the body of the subprogram that it names (RM 3.9.2). */
import { Unknown } from '../../exact/unknown';
import type { Expression } from '../../syntax/tree';
import { ancestryOf } from '../declarations/ancestry';
import { AdaEntity } from '../entities';
import type { Call, Resolution } from '../model';
import { mentions, operatedOn } from '../scopes/primitives';
import { AdaSubtype, type AdaType } from '../types';

/** False only if no overriding can take the place of the callee. */
export function mayDispatch({ callee, actuals }: Call, resolution: Resolution): boolean {
  if (!(callee instanceof AdaEntity)) return true;
  const { profile, name, region } = callee.inherited?.from ?? callee;
  if (profile instanceof Unknown) return true;
  const isControlling = (subtype: AdaSubtype): boolean => {
    const { type, isClassWide } = operatedOn(subtype);
    const home = type.entity?.region;
    return type.category === 'unknown' || (type.isTagged && !isClassWide && (home === region || home === region.spec));
  };
  const controlling = profile.parameters.filter(({ subtype }) => isControlling(subtype));
  // The context of the call gives the tag.
  if (controlling.length === 0) return profile.result !== undefined && isControlling(profile.result);
  return controlling.some(({ key, subtype: formal }) => {
    const tag = staticTagOf(actuals.get(key), resolution);
    const { type: owner } = operatedOn(formal);
    if (!tag || tag.formal !== undefined) return true;
    // A type in between can override it in a private part.
    const { types } = ancestryOf(tag);
    return !types.includes(owner) || types.slice(0, types.indexOf(owner)).some((type) =>
      type.entity?.region.named(name.key)?.some((each) => mentions(each.profile, type)));
  });
}

/** Undefined unless the operand is statically tagged. */
function staticTagOf(node: Expression | undefined, resolution: Resolution): AdaType | undefined {
  if (node?.kind === 'parenthesized') return staticTagOf(node.inner, resolution);
  if (node?.kind === 'attribute') {
    return node.designator.key.endsWith('access') ? staticTagOf(node.prefix, resolution) : undefined;
  }
  if (node?.kind !== 'identifier' && node?.kind !== 'selected' && node?.kind !== 'apply') return undefined;
  const { subtype, entity } = resolution.meaningOf(node) ?? {};
  if (!(subtype instanceof AdaSubtype) || entity?.kind === 'subprogram') return undefined;
  const { type, isClassWide } = subtype.type.structure.designated ?? subtype;
  return type.isTagged && !isClassWide ? type : undefined;
}
