/** The predefined `&` (RM 4.5.3). Its type comes from the context. */
import { Rational } from '../../exact/rational';
import { Unknown } from '../../exact/unknown';
import type { Expression } from '../../syntax/tree';
import { type AdaType, isScalar } from '../types';
import { type Computed, valueWith, weakest } from '../values';
import { ANY_ARRAY } from '../wildcards';
import { type Expected, type Fit, isVague, UNKNOWN_CONTEXT } from './expected';
import type { OperatorUse } from './operators';
import { bestFit, type Reading, type Resolved, result } from './readings';
import type { Resolver } from './resolver';

export function concatenationReading(
  resolver: Resolver, { operands }: OperatorUse, open: Unknown | undefined,
): Reading {
  const complete = (type: AdaType): Resolved => {
    const isCertain = !type.covers && (!open || suits({ subtype: type.base }) === 'yes');
    const array = isCertain ? type : typeOfOperands(resolver, operands);
    const parts = operands.map((operand) => resolvePart(resolver, operand, array));
    const texts = parts.map(textOf);
    const staticness = weakest(parts.map(({ value }) => value));
    const isString = texts.every((text) => text !== undefined);
    const value: Computed = isString
      ? valueWith(staticness, texts.join(''))
      : valueWith({ ...staticness, isStatic: staticness.isStatic && undefined }, new Unknown('it is an array'));
    return result((array ?? type).base, value);
  };
  const fits = new Map<AdaType, Fit>();
  const suits = ({ subtype }: Expected): Fit => {
    if (!subtype || subtype.type.covers || isVague(subtype.type)) return 'maybe';
    const quality = fits.get(subtype.type) ?? fitOfOperands(resolver, operands, subtype.type);
    fits.set(subtype.type, quality);
    return quality;
  };
  return { type: ANY_ARRAY, origin: 'predefined', complete, suits };
}

function fitOfOperands(resolver: Resolver, operands: readonly Expression[], array: AdaType): Fit {
  const { component, indices } = array.structure;
  if (!component) return 'maybe';
  const each = operands.map((operand) =>
    [array.base, component].map((subtype) => bestFit(resolver.place, resolver.readingsOf(operand), { subtype })));
  if (indices?.length !== 1 || each.some((both) => both.every((quality) => quality === 'no'))) return 'no';
  return each.every((both) => both.includes('yes')) ? 'yes' : 'maybe';
}

/** With no type from the context, only a concatenation of strings is worked out. */
function typeOfOperands(resolver: Resolver, operands: readonly Expression[]): AdaType | undefined {
  const string = resolver.standard.subtype('string');
  const isText = (operand: Expression): boolean =>
    resolver.readingsOf(operand).list.some(({ type }) =>
      type === string.type || (type.covers && type.category === 'array'));
  return operands.every(isText) ? string.type : undefined;
}

function resolvePart(resolver: Resolver, node: Expression, array: AdaType | undefined): Resolved {
  const component = array?.structure.component;
  if (!array || !component) return resolver.resolve(node, UNKNOWN_CONTEXT);
  const readings = resolver.readingsOf(node);
  const asArray = bestFit(resolver.place, readings, { subtype: array.base });
  const asComponent = bestFit(resolver.place, readings, { subtype: component });
  if (asArray === 'no' && isScalar(component.type.category)) return resolver.resolve(node, { subtype: component });
  if (asArray === 'yes' || asComponent === 'no') return resolver.resolve(node, { subtype: array.base });
  return resolver.resolve(node, asComponent === 'yes' ? { subtype: component } : UNKNOWN_CONTEXT);
}

function textOf({ subtype: { type }, value: { known } }: Resolved): string | undefined {
  if (typeof known === 'string') return known;
  const isStandardCharacter = type.isCharacter && type.root.entity?.region.unit.isStandard === true;
  return isStandardCharacter && known instanceof Rational && known.numerator <= 0x10ffffn
    ? String.fromCodePoint(Number(known.numerator))
    : undefined;
}
