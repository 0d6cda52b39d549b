/** `First`, `Last`, `Length` and `Range` of arrays (RM 3.6.2), and `Range` of scalars. */
import { Rational } from '../../exact/rational';
import { type Known, Unknown } from '../../exact/unknown';
import { declareSubtype } from '../../numerics/declare';
import type { Bounds } from '../../numerics/scalar';
import { nameText } from '../../syntax/names';
import type { Attribute, Expression } from '../../syntax/tree';
import { AdaSubtype, isScalar, unknownSubtype, whyUnknown } from '../types';
import { numberOf, STATIC, type Staticness, valueWith, weakest } from '../values';
import { UNIVERSAL_INTEGER } from '../wildcards';
import { type Prefix, prefixOf, rejectPrefix } from './attribute-prefixes';
import { staticnessOfSubtype } from './conversions';
import { isVague } from './expected';
import { charactersOf, fromUniversal } from './literals';
import { designatedBy } from './names';
import { checkPlainBound } from './predicated-bounds';
import { only, type Readings, result, unreadable } from './readings';
import type { Resolver } from './resolver';

const MAY_BE_CALLS: readonly Expression['kind'][] = ['identifier', 'selected', 'apply'];

/** The array subtype that a prefix is or designates. */
export function arrayOf(resolver: Resolver, { subtype, object }: Prefix): AdaSubtype | undefined {
  const designated = object && designatedBy(resolver, subtype.type);
  const array = designated ?? subtype;
  return resolver.categoryOf(array.type) === 'array' || isVague(array.type) ? array : undefined;
}

export function arrayAttributeReadings(
  resolver: Resolver, node: Attribute, prefix: Prefix, dimension?: Expression,
): Readings {
  const range = indexRange(resolver, node, prefix, dimension);
  if (range instanceof Unknown) return unreadable(range);
  const { key } = node.designator;
  const { first, last } = range.knownScalar ?? { first: whyUnknown(range), last: whyUnknown(range) };
  const staticness = { ...range.staticness, culprit: node };
  if (key !== 'length') {
    return only(range.type, () => result(range.type.base, valueWith(staticness, key === 'first' ? first : last)));
  }
  const value = valueWith(staticness, lengthOf({ first, last }));
  return only(UNIVERSAL_INTEGER, (type) => result(type.base, fromUniversal(resolver, node, value, type)));
}

function lengthOf({ first, last }: Bounds): Known<Rational> {
  if (first instanceof Unknown) return first;
  return last instanceof Unknown ? last : last.minus(first).plus(Rational.ONE).max(Rational.ZERO);
}

export function rangeOfAttribute(resolver: Resolver, node: Attribute, dimension?: Expression): AdaSubtype {
  const prefix = prefixOf(resolver, node);
  const { subtype, object } = prefix;
  if (object || !isScalar(resolver.categoryOf(subtype.type))) {
    const range = indexRange(resolver, node, prefix, dimension);
    return range instanceof Unknown ? unknownSubtype(range) : range;
  }
  if (resolver.edition === '83') resolver.reject('not-in-edition', node, "Ada 83 has 'Range only for arrays");
  checkPlainBound(resolver, node, subtype);
  return subtype;
}

function indexRange(resolver: Resolver, node: Attribute, prefix: Prefix, dimension?: Expression): Known<AdaSubtype> {
  const array = arrayOf(resolver, prefix);
  const needed = node.designator.key === 'length' ? 'an array' : 'a scalar subtype or an array';
  if (!array) return rejectPrefix(resolver, node, prefix, needed);
  const { indices, component } = array.type.structure;
  if (!indices || isVague(array.type)) return whyUnknown(array);
  const position = dimension ? dimensionOf(resolver, dimension, indices.length) : 0;
  if (position instanceof Unknown) return position;
  const index = indices[position];
  if (!index) return whyUnknown(array);

  const name = nameText(node.prefix);
  const constrained = array.facts.indexRanges?.[position] ?? stringRange(prefix, index);
  // A string constant can be static, and GNAT also takes the bounds of most string variables from their initial value.
  const initial = initialValue(prefix);
  const mayBeStatic = (prefix.object?.entity !== undefined && prefix.object.value.isStatic !== false)
    || (component?.type.isCharacter === true && initial !== undefined && !MAY_BE_CALLS.includes(initial.kind));
  const unconstrained = { isStatic: mayBeStatic ? undefined : false, why: `the bounds of ${name} are not static` };
  const staticness = constrained
    ? weakest([staticnessOfPrefix(resolver, node, prefix, array), staticnessOfSubtype(array, node)])
    : unconstrained;
  const why = new Unknown(unconstrained.why);
  const base = index.type.base.knownScalar;
  const scalar = constrained?.scalar
    ?? (base ? declareSubtype(base, { range: { first: why, last: why }, isStatic: false }).scalar : why);
  return new AdaSubtype(index.type, index.name, index.entity, index, () => ({ scalar, staticness }));
}

/** RM 4.9(8, 32) */
function staticnessOfPrefix(
  resolver: Resolver, node: Attribute, { subtype, object }: Prefix, array: AdaSubtype,
): Staticness {
  if (resolver.edition === '83') return { isStatic: false, why: 'in Ada 83 an attribute of an array is not' };
  if (array.type.formal !== undefined) return { isStatic: false, why: array.type.formal };
  const isNamed = !object
    || (subtype === array && resolver.denote(node.prefix) !== undefined && !object.entity?.isOverloadable);
  if (isNamed) return STATIC;
  // Ada 2022 adds some components to what can be named statically (RM 4.9(17.1)).
  const mayBeNamed = resolver.edition === '2022' && subtype === array && !object.entity?.isOverloadable;
  return { isStatic: mayBeNamed ? undefined : false, why: `${nameText(node.prefix)} is not the name of an object` };
}

function initialValue({ object }: Prefix): Expression | undefined {
  const { declaration } = object?.entity ?? {};
  const isDeclared = declaration?.kind === 'object' && ['constant', 'variable'].includes(declaration.role);
  return isDeclared ? declaration.value : undefined;
}

/** A string has the bounds of its initial literal. A concatenation starts where its left part does (RM 4.5.3(6)). */
function stringRange(prefix: Prefix, index: AdaSubtype): AdaSubtype | undefined {
  const initial = initialValue(prefix);
  let leftmost = initial;
  while (leftmost?.kind === 'binary' && leftmost.operator === '&') leftmost = leftmost.left;
  const whole = leftmost?.kind === 'string' && leftmost.value !== '' && prefix.object?.value.isStatic
    ? prefix.object.value.known
    : undefined;
  const dialect = prefix.object?.entity?.region.unit.dialect;
  const text = initial?.kind === 'string' && dialect ? charactersOf(initial, dialect) : whole;
  const scalar = index.knownScalar;
  if (typeof text !== 'string' || !(scalar?.first instanceof Rational) || !index.staticness.isStatic) return undefined;
  const range = { first: scalar.first, last: scalar.first.plus(Rational.of(Array.from(text).length - 1)) };
  const facts = { scalar: declareSubtype(scalar, { range, isStatic: true }).scalar, staticness: STATIC };
  return new AdaSubtype(index.type, index.name, index.entity, index, () => facts);
}

function dimensionOf(resolver: Resolver, node: Expression, dimensions: number): Known<number> {
  const value = numberOf(resolver.requireStatic(node, { class: 'integer' }, 'The dimension').value);
  if (value instanceof Unknown) return value;
  if (value.isWithin(Rational.ONE, Rational.of(dimensions))) return Number(value.numerator) - 1;
  const message = `The array has no dimension ${value.toString()}: it has ${dimensions}`;
  return resolver.reject('attribute-arguments', node, message, { reference: resolver.clause('3.6.2(1)', '3.6.2') });
}
