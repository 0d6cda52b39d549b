/** Ranges and choices (RM 3.5, 3.8.1). */
import { Rational } from '../../exact/rational';
import { nameText } from '../../syntax/names';
import type { Expression } from '../../syntax/tree';
import { domainOf, isScalarSubtype } from '../lowering/scalars';
import { evaluateScalar, evaluateUnresolved } from './expressions';
import { denotesSubtype, type Frame, subtypeOf } from './frame';
import { arrayIn } from './names';
import { unordered } from './order';
import { boundsOf, checkCompatible, constraintOf, satisfiesPredicates } from './subtypes';
import type { Bounds, Dimension, ScalarValue } from './values';

function rangeAttribute(node: Expression): { prefix: Expression; dimension?: Expression } | undefined {
  const attribute = node.kind === 'apply' ? node.prefix : node;
  if (attribute.kind !== 'attribute' || attribute.designator.key !== 'range') return undefined;
  return { prefix: attribute.prefix, dimension: node.kind === 'apply' ? node.associations[0]?.value : undefined };
}

export function isRange(frame: Frame, node: Expression): boolean {
  return node.kind === 'range' || node.kind === 'subtype-indication' || rangeAttribute(node) !== undefined
    || (node.kind !== 'apply' && denotesSubtype(frame, node));
}

/** Of a range, a range attribute, a subtype mark or a subtype indication. */
export function evaluateRange(frame: Frame, node: Expression): Bounds {
  if (node.kind === 'range') {
    const [first, last] = unordered(frame.machine, [node.low, node.high], (bound) => evaluateScalar(frame, bound));
    return first && last ? { first, last } : evaluateUnresolved(frame, node);
  }
  if (node.kind === 'subtype-indication') {
    if (!node.range || node.range.kind === 'box') return evaluateRange(frame, node.mark);
    const mark = subtypeOf(frame, node.mark) ?? evaluateUnresolved(frame, node.mark);
    const range = evaluateRange(frame, node.range);
    if (!domainOf(mark).isUnconstrained) checkCompatible(frame, range, node.range, boundsOf(frame, mark), mark);
    return range;
  }
  const { prefix, dimension } = rangeAttribute(node) ?? { prefix: node };
  return boundsOfPrefix(frame, prefix, dimension);
}

/** Those of a scalar subtype, an array subtype or an array. */
export function boundsOfPrefix(frame: Frame, prefix: Expression, dimension?: Expression): Bounds {
  const subtype = subtypeOf(frame, prefix);
  const isScalar = isScalarSubtype(subtype) && denotesSubtype(frame, prefix);
  return isScalar ? boundsOf(frame, subtype) : dimensionOfPrefix(frame, prefix, dimension);
}

export function dimensionOfPrefix(frame: Frame, prefix: Expression, dimension?: Expression): Dimension {
  const number = dimension ? frame.resolution.meaningOf(dimension)?.value?.known : Rational.ONE;
  const subtype = subtypeOf(frame, prefix);
  const dimensions = denotesSubtype(frame, prefix)
    ? subtype && constraintOf(frame, subtype)
    : arrayIn(frame, prefix).dimensions;
  return (number instanceof Rational ? dimensions?.[Number(number.numerator) - 1] : undefined)
    ?? frame.machine.stop(`the bounds of ${nameText(prefix)} are not known`, true);
}

/** Whether discrete choices or membership choices cover a value. Undefined if that is not certain. */
export function isAmong(frame: Frame, value: ScalarValue, choices: readonly Expression[]): boolean | undefined {
  for (const choice of choices) {
    const isCovered = covers(frame, choice, value);
    if (isCovered !== false) return isCovered;
  }
  return false;
}

function covers(frame: Frame, choice: Expression, value: ScalarValue): boolean | undefined {
  const { machine } = frame;
  if (choice.kind === 'others') return true;
  if (!isRange(frame, choice)) {
    return machine.compare(frame, choice, 0, 'branch', value, '=', evaluateScalar(frame, choice));
  }
  const { first, last } = evaluateRange(frame, choice);
  const isInRange = machine.compare(frame, choice, 0, 'branch', first, '<=', value)
    && machine.compare(frame, choice, 1, 'branch', value, '<=', last);
  const subtype = choice.kind === 'range' || rangeAttribute(choice) ? undefined : subtypeOf(frame, choice);
  return isInRange && subtype?.predicate ? satisfiesPredicates(frame, subtype, value) : isInRange;
}
