/** What is illegal in the layouts that a file declares. */
import { isKnown } from '../../exact/unknown';
import type { Violation } from '../../layout/model';
import { isFrozenAt } from '../../semantics/declarations/freezing';
import { tolerated } from '../../semantics/faults';
import { hasItems } from '../../semantics/layouts/items';
import { layoutOf } from '../../semantics/layouts/layouts';
import type { DeclaredComponent, DeclaredLayout } from '../../semantics/layouts/model';
import type { Analysis, Entity } from '../../semantics/model';
import { Place } from '../../semantics/scopes/place';
import { SideTable } from '../../semantics/side-table';
import { AdaSubtype, isFixed } from '../../semantics/types';
import type { Span } from '../../syntax/tree';
import type { Target } from '../../target/target';
import type { Finding } from '../rules/rule';

export interface Represented {
  readonly entity: Entity;
  readonly layout: DeclaredLayout;
}

const represented = new SideTable<Analysis, readonly Represented[]>();

/** The records and arrays with representation items of their own. No other can be illegal, so none is laid out. */
export function representedTypes(analysis: Analysis): readonly Represented[] {
  const types = represented.get(analysis) ?? analysis.entitiesToCheck.flatMap((entity) => {
    const layout = entity.isSubtype && hasItems(entity) ? layoutOf(entity.subtype, analysis.dialect.target) : undefined;
    return layout && isKnown(layout) && entity.subtype?.entity === entity ? { entity, layout } : [];
  });
  represented.set(analysis, types);
  return types;
}

export function violationsOf(code: string): (analysis: Analysis) => Finding[] {
  return (analysis) => representedTypes(analysis).flatMap(({ entity, layout }) =>
    layout.violations.flatMap((violation) => {
      const span = violation.code === code ? spanOf(violation, { entity, layout }, analysis.dialect.target) : undefined;
      const conflict = (violation.other ?? violation.component)?.entity;
      const { message } = violation;
      const isTolerated = code === 'component-too-small' && violation.part === 'componentSize'
        && analysis.dialect.target.gnat && isSizedTooEarly(layout);
      const wording = isTolerated ? tolerated(message, 'RM 13.1(12)') : { message };
      return span ? { span, subject: entity, conflict, ...wording } : [];
    }));
}

/** GNAT holds a `Component_Size` against a fixed point type only if that is frozen already. */
function isSizedTooEarly({ element, sources: { componentSize: item } }: DeclaredLayout): boolean {
  return item !== undefined && element instanceof AdaSubtype && isFixed(element.type.category)
    && !isFrozenAt(element.type, new Place(item.entity.region, item.node.start));
}

/** Undefined if the fault is inherited, and so reported with the parent. */
function spanOf(
  { part, component }: Violation<DeclaredComponent>, { entity, layout }: Represented, target: Target,
): Span | undefined {
  const parent = layoutOf(entity.subtype?.parent, target);
  const isExtension = layout.record?.parent !== undefined;
  const isNew = !parent || isExtension || (isKnown(parent) && parent.violations.length === 0);
  const whole = entity.kind === 'type' && isNew ? entity.name : undefined;
  const node = layout.clause && component?.node;
  if (node && part === 'bits') return { start: node.firstBit.start, end: node.lastBit.end };
  if (node && part === 'position') return { start: node.position.start, end: node.firstBit.end };
  if (component) return node?.name ?? (whole && (!parent || isExtension) ? component.entity.name : whole);
  const source = part === 'component' || part === 'bits' || part === 'position' ? undefined : layout.sources[part];
  return source?.value ?? source?.node ?? whole;
}
