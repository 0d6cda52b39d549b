/** The subprograms that are called through an object: `Buffer.Put (X)` and `Sensor.Reading` (RM 4.1.3). */
import { Unknown } from '../../exact/unknown';
import { selectFrom } from '../declarations/components';
import type { AdaEntity } from '../entities';
import type { Place } from '../scopes/place';
import type { AdaType } from '../types';
import type { Callees } from './calls';

const OTHERS_POSSIBLE = new Unknown('an interface or a private part may declare it');

export function operationsOf(type: AdaType, key: string, place: Place): Callees | undefined {
  const isConcurrent = place.categoryOf(type) === 'concurrent';
  if (isConcurrent === type.isTagged) return undefined;
  const selected = selectFrom(type, key, place);
  if (isConcurrent) return { entities: selected.filter(({ isOverloadable }) => isOverloadable) };
  if (selected.length > 0) return undefined;
  return { entities: prefixedViews(type, key, place), open: OTHERS_POSSIBLE, isPrefixed: true };
}

/** RM 4.1.3(9.2): declared beside the type or an ancestor. The nearest come first, since they override the others. */
function prefixedViews(type: AdaType, key: string, place: Place): AdaEntity[] {
  const ancestors: AdaType[] = [];
  for (let each: AdaType | undefined = type; each; each = each.parent) ancestors.push(each);
  const isVisible = (entity: AdaEntity): boolean =>
    entity.name.start < entity.region.privateStart || place.sees(entity);
  const takesPrefix = ({ profile }: AdaEntity): boolean => {
    const first = profile instanceof Unknown ? undefined : profile.parameters[0]?.subtype.type;
    return ancestors.some((each) => each === first || (!first?.entity && each === first?.structure.designated?.type));
  };
  return [...new Set(ancestors.map(({ entity }) => entity?.region))]
    .flatMap((region) => region?.named(key) ?? [])
    .filter((entity) => entity.kind === 'subprogram' && isVisible(entity) && takesPrefix(entity));
}
