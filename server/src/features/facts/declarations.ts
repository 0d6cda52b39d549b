/** Which declarations the commands and the outline list. */
import { RULES } from '../../checks/rules';
import { Unknown } from '../../exact/unknown';
import type { Fault } from '../../semantics/faults';
import type { Analysis, Entity } from '../../semantics/model';
import { SideTable } from '../../semantics/side-table';
import { isScalar } from '../../semantics/types';
import { keyOf } from '../../syntax/names';
import { lastStartingBy } from '../../syntax/search';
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
  const definition = declaration.kind === 'type' ? declaration.definition : undefined;
  const parent = definition?.kind === 'derived-definition' ? definition.parent : undefined;
  const indication = declaration.kind === 'subtype' ? declaration.indication : parent;
  return (indication?.range ?? indication?.digits ?? indication?.delta) !== undefined;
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
  if (scalars.length > 0) return scalars;
  return named.filter(({ entity }) => kinds.includes(entity.kind) && entity.subtype?.scalar);
}

/** The types, subtypes, constants and numbers whose type is unknown. With a name, the selection shows those itself. */
export function unknownDeclarations(analysis: Analysis, name?: string): (Listed & { readonly reason: string })[] {
  return (name === undefined ? allDeclarations(analysis) : []).flatMap((listed) => {
    const { kind, isSubtype, subtype } = listed.entity;
    const mightBeListed = isSubtype || kind === 'constant' || kind === 'number';
    const scalar = mightBeListed && subtype?.type.category === 'unknown' ? subtype.scalar : undefined;
    return scalar instanceof Unknown ? [{ ...listed, reason: scalar.reason }] : [];
  });
}

export function isError({ code, raises }: Fault): boolean {
  return RULES[code].severity === 'error' && !raises;
}

interface Errors {
  readonly inOrder: readonly Span[];
  readonly byPlace: ReadonlyMap<Span, Fault>;
}

const errorsByAnalysis = new SideTable<Analysis, Errors>();

/** What makes the declaration of a type, a number or an object illegal, if it is in this file. */
export function errorIn(analysis: Analysis, { kind, file, name, declaration }: Entity): Fault | undefined {
  if (file !== analysis.file || kind === 'subprogram') return undefined;
  const errors = errorsByAnalysis.get(analysis) ?? errorsOf(analysis);
  errorsByAnalysis.set(analysis, errors);
  const { inOrder, byPlace } = errors;
  const last = lastStartingBy(inOrder, declaration.end - 1);
  return byPlace.get(name) ?? (last && last.start >= declaration.start ? byPlace.get(last) : undefined);
}

/** By their own spans, and by the name of the declaration at fault, as a clause lies outside that. */
function errorsOf({ faults }: Analysis): Errors {
  const errors = faults.filter(isError);
  const bySubject = errors.flatMap((fault) => (fault.subject ? [[fault.subject.name, fault] as const] : []));
  const byPlace = new Map([...errors.map((fault) => [fault.span, fault] as const), ...bySubject.reverse()]);
  return { inOrder: errors.map(({ span }) => span), byPlace };
}
