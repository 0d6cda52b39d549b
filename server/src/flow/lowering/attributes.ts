/** The attributes whose values are not static (RM K.2). */
import { Rational } from '../../exact/rational';
import { isKnown } from '../../exact/unknown';
import type { RangeOperator } from '../../numerics/domains/range-arithmetic';
import { NATURALS } from '../../numerics/domains/value-range';
import type { AdaSubtype } from '../../semantics/types';
import type { Apply, Attribute, Expression } from '../../syntax/tree';
import type { Term } from '../graph';
import { anyOf, arbitrary, compare, conditional, constant, integer, operation } from '../terms';
import { boundsOfImage } from './arrays';
import { type Context, meaningOf, subtypeOf, type Value } from './context';
import { checkOverflow, lowerConversion } from './conversions';
import { constrainedAttribute } from './discriminants';
import { lowerScalar, lowerUnknown, lowerValue } from './expressions';
import { validityOf } from './floats';
import { termOf } from './names';
import { boundsOfPrefix, denotesSubtype, extentOfPrefix } from './ranges';
import { anyValueOf, domainOf, isScalarSubtype } from './scalars';
import { boundsOf, checkWithin, emitCheck } from './subtypes';
import { lowerValueAttribute } from './text-values';

const ADDRESSES = ['address', 'access', 'unchecked_access', 'unrestricted_access'];
const IMAGES = ['image', 'img', 'wide_image', 'wide_wide_image'];
const ROUNDINGS = new Map<string, RangeOperator>([
  ['floor', 'floor'], ['ceiling', 'ceiling'], ['truncation', 'truncate'], ['rounding', 'round'],
]);
/** So many codes of an enumeration type are told apart. */
const MAX_CODES = 64;

/** @param node The attribute, with its arguments if it has any. */
export function lowerAttribute(context: Context, node: Attribute | Apply, attribute: Attribute): Value {
  const { prefix, designator: { key } } = attribute;
  const actuals = node.kind === 'apply' ? node.associations.map(({ value }) => value) : [];
  const subtype = subtypeOf(context, node);
  switch (key) {
    case 'old': case 'loop_entry': return context.locals?.get(attribute) ?? { subtype };
    case 'result': return context.result ?? { subtype };
    case 'first': case 'last': return { subtype, term: boundsOfPrefix(context, prefix, actuals[0])?.[key] };
    case 'length': return { subtype, term: fromUniversal(context, lengthOf(context, prefix, actuals[0]), node) };
    default: break;
  }
  const [first, second] = actuals;
  const object = !first && key === 'enum_rep' ? subtypeOf(context, prefix) : undefined;
  if (isScalarSubtype(object)) return { subtype, term: lowerFunction(context, node, key, object, prefix) };
  if (!first) return lowerQuery(context, attribute);
  if (key === 'to_address' && subtype) {
    lowerValue(context, first);
    return { subtype };
  }
  const owner = denotesSubtype(context, prefix) ? subtypeOf(context, prefix) : undefined;
  if (!isScalarSubtype(owner) || key === 'input') return lowerUnknown(context, node);
  const term = lowerFunction(context, node, key, owner, first, second);
  if (term) return { subtype, term };
  for (const actual of actuals) lowerValue(context, actual);
  if (!IMAGES.includes(key)) context.builder.mayRaise();
  return valueOfOther(context, node, attribute);
}

/** An attribute with no arguments, most often of an object. */
function lowerQuery(context: Context, node: Attribute): Value {
  const { prefix, designator: { key } } = node;
  const object = meaningOf(context, prefix)?.value ? lowerValue(context, prefix) : undefined;
  if (key === 'valid' && object?.subtype?.type.category === 'float') {
    return { subtype: subtypeOf(context, node), term: validityOf(context, termOf(context, object), object.subtype) };
  }
  const constrained = key === 'constrained' && object ? constrainedAttribute(context, object) : undefined;
  if (constrained) return { subtype: subtypeOf(context, node), term: constrained };
  if (!ADDRESSES.includes(key)) return valueOfOther(context, node, node);
  const location = object?.location;
  share(context, object);
  const isWholeScalar = key === 'access' && location?.path.length === 0 && isScalarSubtype(location.subtype);
  return { subtype: subtypeOf(context, node), designated: isWholeScalar ? location : undefined };
}

/** The address of an object, or an access to it, is taken. */
export function share({ builder }: Context, object: Value | undefined): void {
  const root = (object?.location ?? object?.within)?.root;
  if (root) root.isShared = root.isAliased = true;
  builder.takesAddresses = true;
}

function valueOfOther(context: Context, node: Expression, { prefix, designator: { key, text } }: Attribute): Value {
  const subtype = subtypeOf(context, node);
  if (subtype && IMAGES.includes(key)) return { subtype, bounds: boundsOfImage(subtype, subtypeOf(context, prefix)) };
  if (!isScalarSubtype(subtype)) return { subtype };
  const known = meaningOf(context, node)?.value?.known;
  if (known instanceof Rational) return { subtype, term: constant(known, domainOf(subtype).step) };
  const why = `'${text} is not followed`;
  const size = key.endsWith('size') ? fromUniversal(context, arbitrary(NATURALS, Rational.ONE, why), node) : undefined;
  return { subtype, term: size ?? anyValueOf(subtype, why) };
}

function lengthOf(context: Context, prefix: Expression, dimension: Expression | undefined): Term {
  const extent = extentOfPrefix(context, prefix, dimension);
  if (extent?.length.kind === 'read') context.builder.emit({ kind: 'measure', extent });
  return extent?.length ?? arbitrary(NATURALS, Rational.ONE, 'the length of an array is not known');
}

/** RM 8.6(21), 4.6: a value of `universal_integer` is converted to the type of its context. */
function fromUniversal(context: Context, term: Term, node: Expression): Term {
  const subtype = subtypeOf(context, node);
  if (!isScalarSubtype(subtype) || subtype.type.covers) return term;
  const caveat = 'the compiler may compute with the universal value, and convert only the result';
  const { base } = subtype.type;
  return checkWithin(context, term, boundsOf(context, base), { kind: 'range', node, subtype: base }, caveat);
}

/** Undefined, with nothing emitted, for a function that is not followed. */
function lowerFunction(
  context: Context, node: Expression, key: string, subtype: AdaSubtype, first: Expression, second = first,
): Term | undefined {
  const { base, category } = subtype.type;
  const { arithmetic, step } = domainOf(base);
  const operand = (): Term => lowerScalar(context, first);
  const apply = (operator: RangeOperator, left: Term, right?: Term): Term =>
    operation(operator, arithmetic, left, right, { node, resolution: context.resolution });
  const blame = { kind: 'range', node: first, subtype: base, context: node } as const;
  switch (key) {
    case 'min': case 'max': {
      const [left, right] = context.builder.unordered([first, second], (each) => lowerScalar(context, each));
      return left && apply(key, left, right);
    }
    case 'succ': case 'pred': {
      const next = step && apply(key === 'succ' ? '+' : '-', operand(), constant(step, step));
      return !next || category === 'modular' ? next : checkOverflow(context, next, node, base);
    }
    case 'value': case 'wide_value': case 'wide_wide_value': return lowerValueAttribute(context, node, first, subtype);
    case 'pos': return fromUniversal(context, operand(), node);
    case 'val': return checkWithin(context, operand(), boundsOf(context, base), blame);
    case 'mod': return apply('conversion', operand());
    case 'round': return lowerConversion(context, node, first, { target: base, rounds: true });
    case 'enum_rep': case 'enum_val': {
      const codes = subtype.knownScalar?.specified.codes;
      if (!codes) return lowerFunction(context, node, key === 'enum_rep' ? 'pos' : 'val', subtype, first);
      if (!isKnown(codes) || codes.length > MAX_CODES) return undefined;
      const value = operand();
      const positions = codes.map((_, position) => Rational.of(position));
      if (key === 'enum_rep') return fromUniversal(context, mapped(value, positions, codes), node);
      emitCheck(context, { passes: anyOf(codes.map((code) => compare('=', value, integer(code)))), value }, blame);
      return mapped(value, codes, positions);
    }
    default: {
      const operator = arithmetic.kind === 'float' ? ROUNDINGS.get(key) : undefined;
      return operator && apply(operator, operand());
    }
  }
}

/** The element of one list at the place that a value has in another. */
function mapped(value: Term, from: readonly Rational[], to: readonly Rational[]): Term {
  return to.map((each): Term => integer(each)).reduceRight((rest, result, index) =>
    conditional(compare('=', value, integer(from[index] ?? Rational.ZERO)), result, rest));
}
