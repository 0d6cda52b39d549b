/** What a static expression comes to with its literals as written: no constant and no conversion rounds it. */
import { TooLarge } from '../exact/integers';
import { Rational } from '../exact/rational';
import { resolveApart } from '../flow/lowering/context';
import { AdaEntity } from '../semantics/entities';
import { ANY } from '../semantics/expressions/expected';
import { foldBinary, foldUnary } from '../semantics/expressions/folding';
import type { Resolution } from '../semantics/model';
import { SideTable } from '../semantics/side-table';
import { isInteger, isRealType } from '../semantics/types';
import type { Apply, Expression } from '../syntax/tree';
import { childrenOf } from '../syntax/walk';

/** Constants can be defined by one another in a chain of any length. */
const MAX_DEPTH = 400;

const ofEntities = new SideTable<AdaEntity, Rational | undefined>();

/** Undefined if it is not known. */
export function writtenValue(node: Expression, resolution: Resolution, depth = 0): Rational | undefined {
  const { value, entity, subtype } = resolution.meaningOf(node) ?? {};
  const own = value?.exact ?? value?.known;
  if (!(own instanceof Rational) || depth > MAX_DEPTH) return undefined;
  const inner = (part: Expression): Rational | undefined => writtenValue(part, resolution, depth + 1);
  const asStored = (part: Expression): boolean => {
    const { exact, known } = resolution.meaningOf(part)?.value ?? {};
    return known instanceof Rational ? inner(part)?.equals(exact ?? known) === true : partsOf(part).every(asStored);
  };
  const isReal = subtype !== undefined && isRealType(subtype.type.category);
  const operator = resolution.operatorOf(node)
    ?? (node.kind === 'apply' ? resolution.operatorOf(node.prefix) : undefined);
  if (operator && subtype?.type.category !== 'modular' && !['and then', 'or else'].includes(operator.symbol)) {
    const operands = operator.operands.map(inner);
    const [left, right] = operands;
    if (!left || operands.includes(undefined)) return undefined;
    try {
      const arithmetic = { isInteger: !isReal };
      return right
        ? foldBinary(operator.symbol, left, right, arithmetic)
        : foldUnary(operator.symbol, left, arithmetic);
    } catch (error) {
      if (error instanceof TooLarge || error instanceof RangeError) return undefined;
      throw error;
    }
  }
  switch (node.kind) {
    case 'numeric': case 'character': case 'attribute': return own;
    case 'parenthesized': return inner(node.inner);
    case 'qualified': return inner(node.operand);
    case 'identifier': case 'selected': return entity instanceof AdaEntity ? valueOfEntity(entity, own, depth) : own;
    default: {
      const operand = node.kind === 'apply' ? convertedBy(node, resolution) : undefined;
      if (!operand || !subtype) return partsOf(node).every(asStored) ? own : undefined;
      const converted = inner(operand);
      return converted && isInteger(subtype.type.category) ? Rational.of(converted.round()) : converted;
    }
  }
}

function partsOf(node: Expression): Expression[] {
  return childrenOf(node).flatMap((child) =>
    (child.kind === 'association' ? [...child.choices, child.value] : child as Expression));
}

/** The operand of a conversion, or of `'Round`. */
function convertedBy({ prefix, associations: [first] }: Apply, resolution: Resolution): Expression | undefined {
  const isConversion = prefix.kind === 'attribute'
    ? ['round', 'base'].includes(prefix.designator.key)
    : resolution.meaningOf(prefix)?.entity?.isSubtype;
  return isConversion ? first?.value : undefined;
}

function valueOfEntity(named: AdaEntity, own: Rational, depth: number): Rational | undefined {
  const entity = named.completion ?? named;
  const { declaration, region, subtype } = entity;
  if (declaration.kind !== 'number' && declaration.kind !== 'object') return own;
  if (ofEntities.has(entity)) return ofEntities.get(entity);
  const actual = region.instance?.actualFor(entity);
  const initial = actual?.expression ?? declaration.value;
  if (!initial || region.arguments?.has(entity)) return undefined;
  const expected = declaration.kind === 'object' && subtype ? { subtype } : ANY;
  const resolution = resolveApart(actual?.place ?? entity.place, initial, (resolver) =>
    resolver.resolve(initial, expected));
  const value = writtenValue(initial, resolution, depth + 1);
  ofEntities.set(entity, value);
  return value;
}
