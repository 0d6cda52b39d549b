/** The primitive subprograms of a type (RM 3.2.3). */
import { type Known, Unknown } from '../../exact/unknown';
import { areConformant } from '../declarations/profiles';
import type { AdaEntity } from '../entities';
import { accessTo, type AdaSubtype, type AdaType, type Profile } from '../types';

export function typesIn({ parameters, result }: Profile): AdaType[] {
  const subtypes = [...parameters.map(({ subtype }) => subtype), ...result ? [result] : []];
  return [...new Set(subtypes.map((subtype) => operatedOn(subtype).type))];
}

/** RM 3.2.3(1): an access parameter or result is an operation of the type that it designates. */
export function operatedOn(subtype: AdaSubtype): AdaSubtype {
  return subtype.type.entity ? subtype : subtype.type.structure.designated ?? subtype;
}

/** Whether a profile has the type itself, and not just its class. */
export function isOperationOf({ parameters, result }: Profile, type: AdaType): boolean {
  return [...parameters.map(({ subtype }) => subtype), ...result ? [result] : []].map(operatedOn)
    .some((each) => each.type === type && !each.isClassWide);
}

/** Whether a profile has a parameter or result of the type, or might have. */
export function mentions(profile: Known<Profile>, type: AdaType): boolean {
  return profile instanceof Unknown || typesIn(profile).some((each) => each === type || each.category === 'unknown');
}

/** Whether a subprogram that is declared before a derived type is primitive for its parent. */
export function hasPrimitiveSubprograms(type: AdaType, derived: AdaEntity): boolean {
  return type.entity?.region.entities.some((entity) => {
    const isEarlier = entity.region !== derived.region || entity.name.start < derived.name.start;
    const profile = entity.kind === 'subprogram' && isEarlier ? entity.profile : undefined;
    if (!profile || profile instanceof Unknown) return false;
    return typesIn(profile).includes(type) && isPrimitive(entity, profile, type);
  }) ?? false;
}

/** Outside a package specification, only literals and what overrides another primitive (RM 3.2.3(7)). */
export function isPrimitive(entity: AdaEntity, profile: Profile, type: AdaType): boolean {
  const { region } = entity;
  const home = type.entity?.region;
  if (!home || (region !== home && region.spec !== home) || entity.isFormal) return false;
  return isDeclaredWithType(entity, type) || overridesOperator(entity, profile, type)
    || overridesInherited(entity, profile, type);
}

function isDeclaredWithType({ kind, region, isFormal }: AdaEntity, type: AdaType): boolean {
  if (region !== type.entity?.region || isFormal) return false;
  const owner = region.instance?.entity === region.owner ? region.instance?.generic : region.owner;
  return kind === 'literal' || (owner?.declaration.kind === 'package' && !region.spec);
}

function overridesOperator({ name }: AdaEntity, { parameters, result }: Profile, type: AdaType): boolean {
  const scalesOrCompares = (subtype: AdaSubtype | undefined): boolean =>
    subtype?.type === type || subtype?.type.entity?.region.libraryKey === '';
  return name.key.startsWith('"') && [...parameters.map((each) => each.subtype), result].every(scalesOrCompares);
}

/** A chain of overridings starts at a subprogram that is declared with some ancestor. */
function overridesInherited({ name }: AdaEntity, profile: Profile, type: AdaType): boolean {
  for (let ancestor = type.parent; ancestor; ancestor = ancestor.parent) {
    for (const original of ancestor.entity?.region.named(name.key) ?? []) {
      if (!original.isOverloadable || !isDeclaredWithType(original, ancestor)) continue;
      const inherited: Known<Profile> = original.profile;
      if (inherited instanceof Unknown || !typesIn(inherited).includes(ancestor)) continue;
      if (areConformant(substitute(inherited, ancestor, type), profile)) return true;
    }
  }
  return false;
}

/** RM 3.4(18): the profile that a derived type inherits. */
export function substitute({ parameters, result }: Profile, ancestor: AdaType, derived: AdaType): Profile {
  const corresponding = (subtype: AdaSubtype): AdaSubtype => {
    const operand = operatedOn(subtype);
    if (operand.type !== ancestor || operand.isClassWide) return subtype;
    return operand === subtype ? derived.base : accessTo(derived.base);
  };
  return {
    parameters: parameters.map((parameter) => ({ ...parameter, subtype: corresponding(parameter.subtype) })),
    result: result && corresponding(result),
  };
}
