/** The attributes whose values are not static (RM K.2). */
import { Rational } from '../../exact/rational';
import { isKnown } from '../../exact/unknown';
import { applyAttribute, FailedCheck } from '../../numerics/attributes';
import type { RangeOperator } from '../../numerics/domains/range-arithmetic';
import type { AdaSubtype, AdaType } from '../../semantics/types';
import type { Apply, Attribute, Expression } from '../../syntax/tree';
import { domainOf, isScalarSubtype } from '../lowering/scalars';
import { checkOverflow, computed, evaluateConversion } from './arithmetic';
import { elementsOf, stringOf, textOf } from './arrays';
import { evaluate, evaluateScalar, evaluateUnresolved, exactly } from './expressions';
import { denotesSubtype, entityOf, type Frame, subtypeOf } from './frame';
import { locate } from './names';
import { unordered } from './order';
import { boundsOfPrefix, dimensionOfPrefix } from './ranges';
import { combined, type Slopes } from './slopes';
import { assumedActual, boundsOf, checkWithin } from './subtypes';
import { AccessValue, ArrayValue, booleanValue, lengthOf, ONE, OPAQUE, ScalarValue, type Value } from './values';

const ROUNDINGS = new Map<string, RangeOperator>([
  ['floor', 'floor'], ['ceiling', 'ceiling'], ['truncation', 'truncate'], ['rounding', 'round'],
]);
const [DIGIT_ZERO, DIGIT_NINE] = [ScalarValue.of(48), ScalarValue.of(57)];

/** @param node The attribute, with its arguments if it has any. */
export function evaluateAttribute(frame: Frame, node: Attribute | Apply, attribute: Attribute): Value {
  const { machine } = frame;
  const { prefix, designator: { key, text } } = attribute;
  const actuals = node.kind === 'apply' ? node.associations.map(({ value }) => value) : [];
  const [first, second] = actuals;
  const subtype = subtypeOf(frame, prefix);
  switch (key) {
    case 'old': return machine.objects.get(attribute)?.value ?? machine.stop(`'${text} is not followed`);
    case 'result': return frame.result ?? OPAQUE;
    case 'first': case 'last': return boundsOfPrefix(frame, prefix, first)[key];
    case 'length': return fromUniversal(frame, lengthOf(dimensionOfPrefix(frame, prefix, first)), node);
    case 'access': case 'unchecked_access': case 'unrestricted_access': return accessTo(frame, prefix);
    case 'valid': return booleanValue(evaluateScalar(frame, prefix).exact && true);
    case 'image': case 'img': case 'wide_image': case 'wide_wide_image':
      return imageOf(frame, node, first ?? prefix, subtype);
    default: break;
  }
  if (first && isScalarSubtype(subtype) && denotesSubtype(frame, prefix)) {
    return evaluateFunction(frame, node, key, subtype, first, second);
  }
  if (!first && key === 'enum_rep' && isScalarSubtype(subtype)) {
    return evaluateFunction(frame, node, key, subtype, prefix);
  }
  const known = frame.resolution.meaningOf(node)?.value?.known;
  if (known instanceof Rational) return fromUniversal(frame, ScalarValue.of(known), node);
  return first ? evaluateUnresolved(frame, node) : machine.stop(`'${text} is not followed`, true);
}

function accessTo(frame: Frame, prefix: Expression): Value {
  const entity = entityOf(frame, prefix);
  if (entity?.kind === 'subprogram') {
    return entity.region.owner?.kind === 'type' ? OPAQUE : new AccessValue(undefined, entity);
  }
  return subtypeOf(frame, prefix) && !entity?.isSubtype ? new AccessValue(locate(frame, prefix)) : OPAQUE;
}

/** RM 8.6(21): a value of `universal_integer` is converted to the type of its context. */
function fromUniversal(frame: Frame, value: ScalarValue, node: Expression): ScalarValue {
  const base = subtypeOf(frame, node)?.type.base;
  if (!isScalarSubtype(base) || base.type.covers) return value;
  checkWithin(frame, value, boundsOf(frame, base), { kind: 'range', node, subtype: base });
  return value;
}

function imageOf(frame: Frame, node: Expression, operand: Expression, subtype: AdaSubtype | undefined): Value {
  const value = exactly(frame, evaluateScalar(frame, operand), operand);
  const scalar = subtype && !hasOwnImage(subtype.type)
    ? (assumedActual(frame, subtype.type.base) ?? subtype.type.base).knownScalar
    : undefined;
  const image = scalar && applyAttribute(scalar, 'image', [value]);
  frame.machine.tick(5);
  if (typeof image !== 'string') return frame.machine.stop('an image is not known', true);
  return stringOf(frame, image, subtypeOf(frame, node)?.type.structure.component);
}

function hasOwnImage({ entity, parent }: AdaType): boolean {
  const aspects = entity?.declaration.kind === 'type' ? entity.declaration.aspects : [];
  return aspects.some(({ mark }) => mark.key === 'put_image' || mark.key === 'discard_names')
    || (parent !== undefined && hasOwnImage(parent));
}

function evaluateFunction(
  frame: Frame, node: Expression, key: string, subtype: AdaSubtype, first: Expression, second = first,
): Value {
  const { machine } = frame;
  const { base, category } = subtype.type;
  const { arithmetic, step } = domainOf(base);
  const codes = subtype.knownScalar?.specified.codes;
  const operand = (): ScalarValue => evaluateScalar(frame, first);
  const blame = { kind: 'range', node: first, subtype: base, context: node };
  const operands = (): ScalarValue[] =>
    unordered(machine, second === first ? [first] : [first, second], (each) => evaluateScalar(frame, each));
  switch (key === 'enum_rep' && !codes ? 'pos' : key === 'enum_val' && !codes ? 'val' : key) {
    case 'min': case 'max': {
      const [left = ONE, right = ONE] = operands();
      machine.compare(frame, node, 12, 'branch', left, '<=', right);
      return computed(key === 'min' ? 'min' : 'max', arithmetic, left, right);
    }
    case 'succ': case 'pred': {
      if (!step) break;
      const next = computed(key === 'succ' ? '+' : '-', arithmetic, operand(), ScalarValue.of(step));
      if (category !== 'modular') checkOverflow(frame, next, node, base);
      return next;
    }
    case 'pos': return fromUniversal(frame, operand(), node);
    case 'val': {
      const value = operand();
      checkWithin(frame, value, boundsOf(frame, base), blame, 2);
      return value;
    }
    case 'mod': return computed('conversion', arithmetic, operand());
    case 'round': return evaluateConversion(frame, node, first, { target: base, rounds: true });
    case 'value': case 'wide_value': case 'wide_wide_value': return valueOfImage(frame, node, first, base);
    case 'enum_rep': case 'enum_val': {
      if (!codes || !isKnown(codes)) break;
      const value = operand();
      const exact = exactly(frame, value, first);
      if (key === 'enum_rep') {
        return fromUniversal(frame, ScalarValue.of(codes[Number(exact.numerator)] ?? exact), node);
      }
      const position = codes.findIndex((code) => code.equals(exact));
      return position < 0 ? machine.fail(frame, blame, value) : ScalarValue.of(position);
    }
    default: {
      const operator = arithmetic.kind === 'float' ? ROUNDINGS.get(key) : undefined;
      if (operator) return computed(operator, arithmetic, operand());
    }
  }
  const scalar = subtype.knownScalar ?? evaluateUnresolved(frame, node);
  const outcome = applyAttribute(scalar, key, operands().map((each) => exactly(frame, each, node)));
  return outcome instanceof Rational ? ScalarValue.of(outcome) : machine.stop(`'${key} is not followed`);
}

/** RM 3.5(52-55) */
function valueOfImage(frame: Frame, node: Expression, operand: Expression, base: AdaSubtype): Value {
  const { machine } = frame;
  const image = evaluate(frame, operand);
  const text = textOf(frame, image);
  const slopes = image instanceof ArrayValue && base.type.category !== 'enumeration'
    ? steerToDigits(frame, operand, image)
    : undefined;
  const outcome = applyAttribute(base.knownScalar ?? evaluateUnresolved(frame, node), 'value', [text]);
  // GNAT takes some of the texts that the manual refuses, such as those with tabs, `-0` or a stray point.
  const isPlain = /^ *(-?[1-9]\d*|[!$-*,/;-@A-Z[-^a-z{-~]\w*)? *$/.test(text) && !/^ *(inf|nan)/i.test(text);
  if (outcome instanceof FailedCheck && isPlain) machine.fail(frame, { kind: 'range', node, subtype: base });
  return outcome instanceof Rational
    ? ScalarValue.of(outcome, slopes)
    : machine.stop("the outcome of 'Value is not certain");
}

/** Shows the search that a numeral is made of digits, and gives the slopes of its value. */
function steerToDigits(frame: Frame, node: Expression, image: ArrayValue): Slopes | undefined {
  const { machine } = frame;
  for (const dimension of image.dimensions) machine.compare(frame, node, 12, 'branch', ONE, '<=', lengthOf(dimension));
  return elementsOf(frame, image).reduce<Slopes | undefined>((slopes, character) => {
    if (!(character instanceof ScalarValue)) return slopes;
    machine.compare(frame, node, 13, 'branch', DIGIT_ZERO, '<=', character);
    machine.compare(frame, node, 14, 'branch', character, '<=', DIGIT_NINE);
    return combined(slopes, Rational.TEN, character.slopes, Rational.ONE);
  }, undefined);
}
