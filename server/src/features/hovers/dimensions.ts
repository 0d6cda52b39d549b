/** The line of a hover that gives the physical unit of a subtype, an object or an expression. */
import { quantityOf } from '../../semantics/dimensions/aspects';
import type { Dimension } from '../../semantics/dimensions/dimension';
import { dimensionOfSubtype, Dimensions, hasDimensions } from '../../semantics/dimensions/expressions';
import type { Analysis, Subtype } from '../../semantics/model';
import { AdaSubtype } from '../../semantics/types';
import { code, type Inline } from '../presentation/document';
import { meaningOf, type Subject } from '../subject';
import type { Card } from './card';

export function withUnit(analysis: Analysis, subject: Subject, card: Card | undefined): Card | undefined {
  const { node: name, context: [parent] } = subject;
  const isCallee = parent?.kind === 'apply' && parent.prefix === name && analysis.callOf(name) !== undefined;
  const node = isCallee ? parent : name;
  const { subtype, entity } = meaningOf(analysis, node) ?? {};
  if (!subtype || !(hasDimensions(subtype) || entity?.kind === 'number')) return card;
  const dimension = entity?.isSubtype ? dimensionOfSubtype(subtype) : new Dimensions(analysis).of(node);
  // A literal takes the unit of its context.
  if (!dimension || (dimension.isNone && (node.kind === 'numeric' || entity?.kind === 'number'))) return card;
  const [first, ...rest] = card?.lines ?? [];
  return { ...card, lines: [first, unitLine(dimension, subtype), ...rest] };
}

function unitLine(dimension: Dimension, subtype: Subtype): Inline {
  const symbol = subtype instanceof AdaSubtype ? quantityOf(subtype)?.symbol : undefined;
  const image = dimension.toString();
  if (dimension.isNone) return symbol === undefined ? 'Dimensionless' : ['Unit: ', code(symbol), ', dimensionless'];
  return symbol === undefined || symbol === image
    ? ['Unit: ', code(image)]
    : ['Unit: ', code(symbol), ', which is ', code(image)];
}
