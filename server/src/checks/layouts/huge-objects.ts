/** A variable that can change its discriminants has room for their largest values (RM 3.7(28)). */
import { isKnown } from '../../exact/unknown';
import { min } from '../../layout/arithmetic';
import { BYTE } from '../../layout/machine';
import { discriminantsOf } from '../../semantics/declarations/components';
import type { AdaEntity } from '../../semantics/entities';
import { dependsOnDiscriminant } from '../../semantics/layouts/bounds';
import { layoutOf } from '../../semantics/layouts/layouts';
import { ownsItsStorage } from '../../semantics/layouts/objects';
import type { Analysis, Subtype } from '../../semantics/model';
import { AdaSubtype, type AdaType, isScalar } from '../../semantics/types';
import type { Target } from '../../target/target';
import type { Finding } from '../rules/rule';

/** In bytes. It is many times the usual stack. */
const HUGE = 2n ** 26n;

const UNITS = [['EiB', 60n], ['PiB', 50n], ['TiB', 40n], ['GiB', 30n], ['MiB', 20n], ['KiB', 10n]] as const;

export function hugeObjects({ entitiesToCheck, dialect: { target } }: Analysis): Finding[] {
  const limit = min(HUGE, 2n ** BigInt(target.addressSize - 2));
  return entitiesToCheck.flatMap((entity) => {
    const { declaration, subtype, name } = entity;
    const isVariable = declaration.kind === 'object' && declaration.role === 'variable';
    const parts = isVariable && subtype instanceof AdaSubtype && ownsItsStorage(entity) ? mutableParts(subtype) : [];
    for (const part of target.gnat ? parts : []) {
      const bytes = bytesOf(part, target);
      const [discriminant] = discriminantsOf(part.type).filter((each) => isBound(each, part.type));
      if (bytes === undefined || bytes < limit || !discriminant) continue;
      const size = sizeImage(bytesOf(subtype, target) ?? bytes);
      const message = `${name.text} takes ${size}: the discriminant ${discriminant.name.text} of ${part.name} has a `
        + 'default, so there must be room for its largest value. Narrow its subtype, or give a constraint';
      return { span: name, message, subject: entity, conflict: discriminant };
    }
    return [];
  });
}

function bytesOf(subtype: Subtype | undefined, target: Target): bigint | undefined {
  const layout = layoutOf(subtype, target);
  const size = layout && isKnown(layout) ? layout.objectSize : undefined;
  return typeof size === 'bigint' ? size / BYTE : undefined;
}

/** The unconstrained records in it, at any depth, whose discriminants have defaults. */
function mutableParts(whole: AdaSubtype): AdaSubtype[] {
  const parts = new Set([whole]);
  for (const { type } of parts) {
    const inner = [type.structure.component, ...componentsOf(type).map(({ subtype }) => subtype)];
    for (const subtype of inner) if (subtype && !isScalar(subtype.type.category)) parts.add(subtype);
  }
  return [...parts].filter(({ type, facts }) => type.category === 'record' && !facts.discriminants && !isLimited(type)
    && discriminantsOf(type).some(({ declaration }) => declaration.kind === 'object' && declaration.value));
}

function componentsOf({ category, root: { entity } }: AdaType): readonly AdaEntity[] {
  const inner = category === 'record' ? entity?.inner : undefined;
  return inner && isKnown(inner) ? inner.entities : [];
}

/** Such an object keeps the discriminants that it starts with. */
function isLimited({ root: { entity } }: AdaType): boolean {
  const definition = entity?.declaration.kind === 'type' ? entity.declaration.definition : undefined;
  return definition?.kind === 'record-definition' && definition.limited;
}

function isBound(discriminant: AdaEntity, type: AdaType): boolean {
  return componentsOf(type).some((component) => dependsOnDiscriminant(component, discriminant));
}

function sizeImage(bytes: bigint): string {
  const [name, shift] = UNITS.find(([, each]) => bytes >> each > 0n) ?? ['bytes', 0n];
  return `${(2n * bytes + (1n << shift)) >> (shift + 1n)} ${name}`;
}
