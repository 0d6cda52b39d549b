import { nodesAround } from '../checks/fixes/passages';
import type { Analysis, Entity } from '../semantics/model';
import type { Span } from '../syntax/tree';
import { isScalarDeclaration } from './facts/declarations';
import { summary } from './facts/summary';
import { brief, datumOf } from './facts/values';

export interface OutlineItem {
  readonly name: string;
  readonly detail: string;
  readonly kind: 'package' | 'subprogram' | 'enumeration' | 'numeric' | 'constant';
  readonly span: Span;
  readonly nameSpan: Span;
  readonly children: readonly OutlineItem[];
}

/** The scalar declarations, under the units that hold any. */
export function outline(analysis: Analysis): OutlineItem[] {
  const roots: OutlineItem[] = [];
  const contents = new Map<Span, OutlineItem[]>();
  for (const entity of analysis.entities.filter(isScalarDeclaration)) {
    let siblings = roots;
    for (const node of nodesAround(analysis.file, entity.name.start)) {
      if (node.kind !== 'package' && node.kind !== 'unit-body' && node.kind !== 'subprogram') continue;
      let children = contents.get(node);
      if (!children) {
        contents.set(node, children = []);
        const kind = node.kind === 'subprogram' ? 'subprogram' : 'package';
        siblings.push({ name: node.name.text, detail: '', kind, span: node, nameSpan: node.name, children });
      }
      siblings = children;
    }
    siblings.push(itemOf(entity));
  }
  return roots;
}

function itemOf(entity: Entity): OutlineItem {
  const { name, declaration, subtype } = entity;
  const item = { name: name.text, span: declaration, nameSpan: name, children: [] };
  if (entity.isSubtype && subtype) {
    const kind = subtype.type.category === 'enumeration' ? 'enumeration' : 'numeric';
    return { ...item, detail: summary(subtype), kind };
  }
  const datum = datumOf(entity);
  return { ...item, detail: datum ? brief(datum) : '', kind: 'constant' };
}
