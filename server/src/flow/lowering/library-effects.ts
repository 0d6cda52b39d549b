/** What a call into the predefined library can change, as the `Global` aspects of its text say (RM 6.1.2, H.7.1). */
import { Unknown } from '../../exact/unknown';
import type { AdaEntity } from '../../semantics/entities';
import { SideTable } from '../../semantics/side-table';
import type { AdaSubtype } from '../../semantics/types';
import type { Expression } from '../../syntax/tree';
import type { Call } from '../graph';
import { isScalarSubtype } from './scalars';

const effects = new SideTable<AdaEntity, Call['effect'] | undefined>();

/**
 * Undefined if it could do anything.
 * @param mayDispatch False if the callee's own body is certain to run, and not one that overrides it.
 */
export function effectOfPredefined(callee: AdaEntity, mayDispatch = true): Call['effect'] | undefined {
  if (!effects.has(callee)) effects.set(callee, findEffect(callee));
  return mayDispatch && hasTaggedOperand(callee) ? undefined : effects.get(callee);
}

function hasTaggedOperand({ profile }: AdaEntity): boolean {
  return profile instanceof Unknown || profile.parameters.some(({ subtype }) => subtype.type.isTagged);
}

function findEffect(callee: AdaEntity): Call['effect'] | undefined {
  const entity = declarationOf(callee);
  const { region, name, profile, isFormal } = entity;
  if (!region.unit.isPredefined || isFormal) return undefined;
  const global = aspectOf(entity, 'global') ?? (region.owner && aspectOf(declarationOf(region.owner), 'global'));
  if (global?.kind !== 'null') return undefined;
  const used = aspectOf(entity, 'use_formal');
  if (used?.kind === 'identifier' && !isPlain(region.named(used.key)?.[0]?.subtype)) return undefined;
  const isOutput = /^(?:put|put_line|new_line)$/.test(name.key) && !(profile instanceof Unknown)
    && !profile.parameters.some(({ key }) => key === 'file' || key === 'to');
  return isOutput || name.key === 'unchecked_conversion' ? 'harmless' : 'pure';
}

/** For an instance that is the generic unit, and for an inherited subprogram the parent's. */
function declarationOf(entity: AdaEntity): AdaEntity {
  if (entity.inherited) return declarationOf(entity.inherited.from);
  const inner = entity.declaration.kind === 'instantiation' ? entity.inner : undefined;
  return inner && !(inner instanceof Unknown) && inner.instance ? inner.instance.generic : entity;
}

function aspectOf({ declaration }: AdaEntity, key: string): Expression | undefined {
  return 'aspects' in declaration ? declaration.aspects.find(({ mark }) => mark.key === key)?.value : undefined;
}

/** No code of the user's runs where such an object is created, copied or finalized. */
function isPlain(subtype: AdaSubtype | undefined): boolean {
  const type = subtype?.type;
  if (type?.category === 'array') return isScalarSubtype(type.structure.component);
  return type?.category === 'access' || isScalarSubtype(subtype);
}
