/** The declarations whose ranges a check depends on, as far as the text of its body tells. */
import type { CheckSite } from '../../flow/model';
import type { Analysis, Entity } from '../../semantics/model';
import { isNumeric } from '../../semantics/types';
import type { Expression, Node, ObjectDeclaration, Subprogram } from '../../syntax/tree';
import { childrenOf } from '../../syntax/walk';
import { nodesIn } from '../fixes/passages';
import { ancestorsOf, isWithin } from './surroundings';

/** A numeric object or function whose value comes from outside the body. */
export interface Subject {
  readonly role: 'parameter' | 'component' | 'variable' | 'result';
  readonly entity: Entity;
}

/** The nearest comes first. A local object stands for whatever it is given. */
export function subjectsOf(analysis: Analysis, { node }: Pick<CheckSite, 'node'>): Subject[] {
  const body = subprogramAround(analysis, node);
  const subjects: Subject[] = [];
  const seen = new Set<Entity>();
  const pending: Node[] = [node];
  for (const next of pending) {
    const isName = next.kind === 'identifier' || next.kind === 'selected';
    const entity = isName ? analysis.meaningOf(next)?.entity : undefined;
    if (!isName && next.kind !== 'attribute' && !isElement(analysis, next)) pending.push(...childrenOf(next));
    if (!entity || seen.has(entity)) continue;
    seen.add(entity);
    const { declaration, file, subtype } = entity;
    const isLocal = body !== undefined && file === analysis.file && isWithin(declaration, body);
    if (declaration.kind === 'iterator') pending.push(...childrenOf(declaration));
    if (!file || !isNumeric(subtype?.type.category ?? 'unknown')) continue;
    if (declaration.kind === 'subprogram') subjects.push({ role: 'result', entity });
    if (declaration.kind !== 'object') continue;
    const { role, mode } = declaration;
    if (role === 'component' || (role === 'variable' && !isLocal)) subjects.push({ role, entity });
    else if (role === 'parameter' && mode !== 'out' && body?.parameters.includes(declaration)) {
      subjects.push({ role, entity });
    } else if (isLocal) pending.push(...valuesGiven(analysis, entity, declaration, body));
  }
  return subjects;
}

/** The value of an element owes nothing to its index, unless the array is a table of constants. */
function isElement(analysis: Analysis, node: Node): boolean {
  const array = node.kind === 'apply' ? analysis.meaningOf(node.prefix) : undefined;
  return array?.subtype?.type.category === 'array' && array.entity?.kind !== 'constant'
    && array.entity?.kind !== 'subprogram';
}

function subprogramAround(analysis: Analysis, node: Node): Subprogram | undefined {
  return ancestorsOf(analysis, node).find((each) => each.kind === 'subprogram');
}

function valuesGiven(analysis: Analysis, entity: Entity, { value, role }: ObjectDeclaration, body: Node): Expression[] {
  const assigned = role === 'constant' ? [] : [...nodesIn([body])].flatMap((node) =>
    (node.kind === 'assignment' && analysis.meaningOf(node.target)?.entity === entity ? node.value : []));
  return value ? [value, ...assigned] : assigned;
}
