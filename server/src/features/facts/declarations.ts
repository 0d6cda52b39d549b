/** Which declarations the commands and the outline list. */
import { RULES } from '../../checks/rules';
import type { Fault } from '../../semantics/faults';
import type { Analysis, Entity } from '../../semantics/model';
import { isScalar } from '../../semantics/types';
import { keyOf } from '../../syntax/names';
import type { Span } from '../../syntax/tree';

export interface Listed {
  readonly entity: Entity;
  readonly fullName: string;
  /** Its name in this file or, for what an instance declares, the name of the instance. */
  readonly at: Span;
}

/** Instances can nest without end where generic units are circular. */
const DEEPEST_INSTANCE = 8;

/** Every entity of the file and of its instances of generic packages, in source order. */
export function allDeclarations(analysis: Analysis): Listed[] {
  const within = (outer: Listed, depth: number): Listed[] =>
    (depth > DEEPEST_INSTANCE ? [] : analysis.membersOf(outer.entity)).flatMap((entity) => {
      const member = { entity, fullName: `${outer.fullName}.${entity.name.text}`, at: outer.at };
      const isPackage = entity.kind === 'package' && entity.declaration.kind !== 'unit-renaming';
      return isPackage ? within(member, depth + 1) : [member];
    });
  return analysis.entities.flatMap((entity) => {
    const listed = { entity, fullName: entity.fullName, at: entity.name };
    return entity.kind === 'package' && entity.declaration.kind === 'instantiation' ? within(listed, 0) : [listed];
  });
}

/** A scalar type or subtype, a named number or a static scalar constant. */
export function isScalarDeclaration(entity: Entity): boolean {
  const category = entity.subtype?.type.category ?? 'unknown';
  switch (entity.kind) {
    case 'type': case 'subtype': return isScalar(category) || (category === 'unknown' && hasScalarConstraint(entity));
    case 'number': return true;
    case 'constant': return isScalar(category) && entity.value?.isStatic === true;
    default: return false;
  }
}

/** Such a constraint makes it scalar, though its type cannot be found. */
function hasScalarConstraint({ declaration }: Entity): boolean {
  const indication = declaration.kind === 'subtype' ? declaration.indication
    : declaration.kind === 'type' && declaration.definition.kind === 'derived-definition' ? declaration.definition.parent
      : undefined;
  return (indication?.range ?? indication?.digits ?? indication?.delta) !== undefined;
}

export function isSubtypeDeclaration({ kind }: Entity): boolean {
  return kind === 'type' || kind === 'subtype';
}

/**
 * Without a name, the scalar declarations. With one, those whose expanded name ends with it or, failing that, the
 * objects and subtypes that are or might be scalar.
 */
export function selectDeclarations(analysis: Analysis, name?: string): Listed[] {
  const all = allDeclarations(analysis);
  if (name === undefined) return all.filter(({ entity }) => isScalarDeclaration(entity));
  const tail = `.${keyOf(name.trim())}`;
  const named = all.filter(({ fullName }) => `.${keyOf(fullName)}`.endsWith(tail));
  const scalars = named.filter(({ entity }) => isScalarDeclaration(entity));
  const kinds: readonly Entity['kind'][] = ['type', 'subtype', 'constant', 'variable'];
  return scalars.length > 0 ? scalars : named.filter(({ entity }) => kinds.includes(entity.kind) && entity.subtype?.scalar);
}

export function isError({ code, raises }: Fault): boolean {
  return RULES[code].severity === 'error' && !raises;
}

/** What makes the declaration of an entity illegal, if it is in this file. */
export function errorIn(analysis: Analysis, { file, name, declaration }: Entity): Fault | undefined {
  if (file !== analysis.file) return undefined;
  return analysis.faults.find((fault) => isError(fault)
    && (fault.subject?.name === name || (declaration.start <= fault.span.start && fault.span.end <= declaration.end)));
}
