/** The real value that a hover or a report is about, with its error. */
import type { Rational } from '../../exact/rational';
import type { ResultSite } from '../../flow/model';
import { errorsAt } from '../../rounding/errors';
import type { OverTime } from '../../rounding/filters/filters';
import type { Accuracy } from '../../rounding/model';
import { lineOf, smallOf } from '../../rounding/wording';
import type { Analysis, Subtype } from '../../semantics/model';
import { isNumeric, isRealType } from '../../semantics/types';
import type { Expression, Node } from '../../syntax/tree';
import { excerpt } from '../cursor';
import type { Subject } from '../subject';

export interface RealValue {
  readonly name: string;
  readonly line: number;
  /** An integer has none, but can come from a filter. */
  readonly accuracy: Accuracy;
  readonly overTime: OverTime | undefined;
  readonly isInteger: boolean;
  /** Of a fixed point value. */
  readonly small: Rational | undefined;
  /** It is worked out here, and not only named. */
  readonly isComputed: boolean;
}

export function realValueOf(analysis: Analysis, { node: named, context, specified }: Subject): RealValue | undefined {
  const [parent] = context;
  // The name of a conversion, a call or an array stands for the whole.
  const node = parent?.kind === 'apply' && parent.prefix === named ? parent : named;
  const subtype = analysis.meaningOf(node)?.subtype;
  const errors = !specified && subtype && isNumeric(subtype.type.category)
    ? errorsAt(analysis, node.start)
    : undefined;
  if (!errors || !subtype) return undefined;
  const holder = context[node === named ? 0 : 1];
  const name = excerpt(analysis.file, node);
  const line = lineOf(analysis.file, node.start);
  const result = holder && receives(holder, node)
    ? errors.numericResults.find(({ span }) => span === holder)
    : undefined;
  // The hover on a static value says what is stored.
  if (result && analysis.meaningOf(result.node)?.value?.isStatic) return undefined;
  const isInteger = !isRealType(subtype.type.category);
  const about = (value: Expression | ResultSite, own: Subtype, isComputed: boolean): RealValue => ({
    name, line, isInteger, isComputed, small: isInteger ? undefined : smallOf(own),
    accuracy: isInteger ? undefined : errors.of(value), overTime: errors.overTime(value),
  });
  if (result) return about(result, result.subtype, true);
  if (!errors.follows(node) || node.kind === 'numeric') return undefined;
  const isComputed = node.kind !== 'identifier' && node.kind !== 'selected';
  return about(node, converted(analysis, subtype, context), isComputed);
}

function receives(holder: Node, node: Expression): boolean {
  return holder.kind === 'assignment'
    ? holder.target === node
    : holder.kind === 'object' && holder.names.some((name) => name === node);
}

/** A product of fixed point values is rounded by the conversion around it. */
function converted(analysis: Analysis, subtype: Subtype, context: readonly Node[]): Subtype {
  const conversion = subtype.type.category === 'universal-fixed'
    ? context.find((each) => each.kind === 'apply')
    : undefined;
  return (conversion && analysis.meaningOf(conversion)?.subtype) ?? subtype;
}
