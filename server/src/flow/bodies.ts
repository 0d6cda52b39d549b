/** Which declarations of a file get a flow graph of their own. */
import { AdaEntity } from '../semantics/entities';
import type { Analysis, Entity } from '../semantics/model';
import { declarationsIn } from '../semantics/scopes/inner-regions';
import type { Node, ObjectDeclaration } from '../syntax/tree';
import { pathTo } from '../syntax/walk';
import { isGenericBody } from './lowering/declarations';
import { hasCheckedDefault } from './lowering/defaults';
import { conditionsOf, POSTCONDITIONS, PRECONDITIONS, viewOf } from './lowering/subprograms';

/**
 * A body, or a declaration with contracts, a predicate, or components that have constraints or defaults. A package
 * body that is elaborated in the course of some other body is part of that.
 */
export function isBody(entity: Entity): entity is AdaEntity {
  if (!(entity instanceof AdaEntity)) return false;
  const { declaration, region } = entity;
  const isLibraryItem = region === region.unit.context;
  switch (declaration.kind) {
    case 'subprogram':
      return !!declaration.body || declaration.form === 'expression' || hasContracts(entity)
        || [...declaration.formals ?? [], ...declaration.parameters].some(hasCheckedDefault);
    case 'type': case 'subtype': return entity.isSubtype && holdsExpressions(entity);
    case 'package': return true;
    case 'unit-body':
      return isLibraryItem || declaration.of === 'task' || isGenericBody(entity) || region.instance?.body === entity;
    default: return false;
  }
}

function hasContracts(entity: AdaEntity): boolean {
  const view = viewOf(entity);
  return view !== undefined && conditionsOf(view, ...PRECONDITIONS, ...POSTCONDITIONS, 'contract_cases').length > 0;
}

function holdsExpressions(entity: AdaEntity): boolean {
  const { declaration, subtype } = entity;
  const components = declaration.kind === 'type' ? [...declaration.discriminants, ...declarationsIn(declaration)] : [];
  return subtype?.predicate?.owner === entity || components.some((each) =>
    each.kind === 'variant-part' || (each.kind === 'object' && (each.value !== undefined || isConstrained(each))));
}

function isConstrained({ subtype }: ObjectDeclaration): boolean {
  return subtype?.kind === 'subtype-indication' && (subtype.range ?? subtype.associations) !== undefined;
}

export function bodyAt(analysis: Analysis, offset: number): AdaEntity | undefined {
  return bodyAmong(analysis, pathTo(analysis.file, offset));
}

/** The innermost of some nodes, each within the one before. */
export function bodyAmong(analysis: Analysis, path: readonly Node[]): AdaEntity | undefined {
  return path
    .flatMap((node) => ('aspects' in node && 'name' in node ? analysis.meaningOf(node.name)?.entity ?? [] : []))
    .findLast(isBody);
}
