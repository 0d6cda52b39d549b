/** What the aspects `Dimension_System` and `Dimension` say of types and subtypes. */
import { readLiteral } from '../../exact/literals';
import type { Rational } from '../../exact/rational';
import type { Aggregate, Expression } from '../../syntax/tree';
import { unparenthesized } from '../../syntax/walk';
import type { AdaEntity } from '../entities';
import type { AdaSubtype, AdaType } from '../types';
import { type BaseUnit, Dimension } from './dimension';

/** Undefined if the text has another form, which GNAT rejects. */
export function baseUnitsOf({ entity }: AdaType): BaseUnit[] | undefined {
  const value = entity && aspectNamed(entity, 'dimension_system');
  if (value?.kind !== 'aggregate') return undefined;
  const units = value.associations.map(({ value: unit }) => {
    const name = partOf(unit, 'unit_name', 0);
    const symbol = symbolIn(partOf(unit, 'unit_symbol', 1));
    return name?.kind === 'identifier' && symbol !== undefined ? { key: name.key, symbol } : undefined;
  });
  return units.every((unit) => unit !== undefined) ? units : undefined;
}

export function aspectNamed({ declaration }: AdaEntity, key: string): Expression | undefined {
  return 'aspects' in declaration ? declaration.aspects.find(({ mark }) => mark.key === key)?.value : undefined;
}

function namedIn({ associations }: Aggregate, key: string): Expression | undefined {
  const isNamed = (choice: Expression): boolean => choice.kind === 'identifier' && choice.key === key;
  return associations.find(({ choices }) => choices.some(isNamed))?.value;
}

function partOf(node: Expression, key: string, position: number): Expression | undefined {
  if (node.kind !== 'aggregate') return undefined;
  const positional = node.associations[position];
  return namedIn(node, key) ?? (positional?.choices.length === 0 ? positional.value : undefined);
}

function symbolIn(node: Expression | undefined): string | undefined {
  return node?.kind === 'string' ? node.value : node?.kind === 'character' ? node.text.slice(1, -1) : undefined;
}

/** An integer literal, or a quotient of two that is not rounded, with or without a minus sign. */
export function writtenRational(written: Expression): Rational | undefined {
  const integer = (node: Expression): Rational | undefined => {
    const inner = unparenthesized(node);
    const literal = inner.kind === 'numeric' ? readLiteral(inner.text) : undefined;
    return literal?.isReal === false ? literal.value : undefined;
  };
  const node = unparenthesized(written);
  if (node.kind === 'unary') return node.operator === '-' ? writtenRational(node.operand)?.negated() : undefined;
  if (node.kind !== 'binary' || node.operator !== '/') return integer(node);
  const [numerator, denominator] = [integer(node.left), integer(node.right)];
  return denominator?.isZero === false ? numerator?.over(denominator) : undefined;
}

export interface Quantity {
  readonly dimension: Dimension;
  /** That of its own unit, such as `N`. */
  readonly symbol?: string;
}

const DIMENSIONLESS: Quantity = { dimension: Dimension.NONE };

/** Undefined if there is no telling. */
export function quantityOf(subtype: AdaSubtype): Quantity | undefined {
  const { type } = subtype;
  if (!type.hasDimensions) return type.category === 'unknown' ? undefined : DIMENSIONLESS;
  for (let each: AdaSubtype | undefined = subtype; each?.type === type; each = each.parent) {
    const value = each.entity?.subtype === each ? aspectNamed(each.entity, 'dimension') : undefined;
    if (value) return specifiedQuantity(value, baseUnitsOf(type));
  }
  return DIMENSIONLESS;
}

function specifiedQuantity(node: Expression, units: readonly BaseUnit[] | undefined): Quantity | undefined {
  if (node.kind !== 'aggregate' || !units) return undefined;
  const positional = node.associations.flatMap(({ choices, value }) => (choices.length === 0 ? value : []));
  const symbol = symbolIn(namedIn(node, 'symbol') ?? positional[0]);
  const listed = symbolIn(positional[0]) === undefined ? positional : positional.slice(1);
  const others = node.associations.find(({ choices }) => choices[0]?.kind === 'others')?.value;
  const exponents = units.map(({ key }, position) => {
    const exponent = listed[position] ?? namedIn(node, key) ?? others;
    return exponent && writtenRational(exponent);
  });
  if (!exponents.every((each) => each !== undefined)) return undefined;
  return { dimension: new Dimension(units, exponents), symbol };
}
