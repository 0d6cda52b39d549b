/** The dimensions of expressions, as GNAT works them out, and the places within one where they do not agree. */
import { Rational } from '../../exact/rational';
import { Unknown } from '../../exact/unknown';
import type { Attribute, Expression } from '../../syntax/tree';
import { unparenthesized } from '../../syntax/walk';
import { calleeNameOf } from '../callee-names';
import { AdaEntity } from '../entities';
import { dependentsOf } from '../expressions/conditionals';
import { ANY } from '../expressions/expected';
import { Resolver } from '../expressions/resolver';
import { RELATIONS } from '../expressions/signatures';
import { renamedBy } from '../expressions/static-calls';
import { Lazy } from '../lazy';
import type { Call, Entity, PredefinedOperator, Resolution, Subtype } from '../model';
import { Recorder } from '../recorder';
import { SideTable } from '../side-table';
import { AdaSubtype, isRealType } from '../types';
import { quantityOf, writtenRational } from './aspects';
import { Dimension } from './dimension';

/** @param unchecked Where it is that GNAT lets it pass, if it does. */
export type Mismatch = (node: Expression, message: string, unchecked?: string) => void;

const HALF = Rational.ONE.over(Rational.of(2));

export function dimensionImage(dimension: Dimension): string {
  return dimension.isNone ? 'dimensionless' : `in ${dimension.toString()}`;
}

export function dimensionOfSubtype(subtype: Subtype | undefined): Dimension | undefined {
  return subtype instanceof AdaSubtype ? quantityOf(subtype)?.dimension : undefined;
}

export function hasDimensions(subtype: Subtype | undefined): boolean {
  return subtype instanceof AdaSubtype && subtype.type.hasDimensions;
}

const initialDimensions = new SideTable<AdaEntity, Lazy<Dimension | undefined>>();

/** A named number, or a constant whose subtype has no dimension, takes that of its value. */
export function dimensionOfEntity(entity: Entity): Dimension | undefined {
  const own = dimensionOfSubtype(entity.subtype);
  const { declaration, kind } = entity;
  const isDeclared = declaration.kind === 'number' || (declaration.kind === 'object' && kind === 'constant');
  const value = isDeclared ? declaration.value : undefined;
  const mayTakeOne = own?.isNone && (kind === 'number' || hasDimensions(entity.subtype));
  if (!value || !mayTakeOne || !(entity instanceof AdaEntity)) return own;
  const lazy = initialDimensions.get(entity) ?? new Lazy(() => {
    const recorder = new Recorder();
    new Resolver(entity.place, { recorder }).resolve(value, kind === 'number' ? ANY : { subtype: entity.subtype });
    return new Dimensions(recorder).of(value);
  }, undefined);
  initialDimensions.set(entity, lazy);
  return lazy.get();
}

/** Through an expanded name, GNAT 12 loses the dimension that a constant has from its value. */
function dimensionOfName(node: Expression, entity: Entity): Dimension | undefined {
  const dimension = dimensionOfEntity(entity);
  return node.kind === 'identifier' || dimensionOfSubtype(entity.subtype)?.equals(dimension ?? Dimension.NONE)
    ? dimension
    : undefined;
}

export class Dimensions {
  private readonly known = new Map<Expression, Dimension | undefined>();

  constructor(private readonly resolution: Resolution, readonly mismatch: Mismatch = () => undefined) {}

  /** Undefined if there is no telling, as after a mismatch. */
  of(node: Expression): Dimension | undefined {
    if (!this.known.has(node)) this.known.set(node, this.compute(node));
    return this.known.get(node);
  }

  /** @param what Starts a sentence: "The target". */
  require(node: Expression, expected: Dimension | undefined, what: string, unchecked?: string): void {
    const found = this.of(node);
    if (!found || !expected || found.equals(expected)) return;
    this.mismatch(node, `${what} is ${dimensionImage(expected)}, but this is ${dimensionImage(found)}`, unchecked);
  }

  private compute(node: Expression): Dimension | undefined {
    const { resolution } = this;
    const { subtype, entity } = resolution.meaningOf(node) ?? {};
    const name = calleeNameOf(resolution, node);
    const operator = resolution.operatorOf(name);
    if (operator) return this.ofOperator(node, operator);
    const call = resolution.callOf(name);
    if (call) return this.ofCall(call, subtype);
    switch (node.kind) {
      case 'parenthesized': return this.of(node.inner);
      case 'identifier': case 'selected':
        return entity?.value ? dimensionOfName(node, entity) : dimensionOfSubtype(subtype);
      case 'attribute': return this.ofAttribute(node, subtype);
      case 'apply': {
        const { prefix, associations: [first] } = node;
        const mark = resolution.meaningOf(prefix);
        if (first && mark?.subtype && !mark.value) return this.ofConversion(first.value, mark.subtype);
        return prefix.kind === 'attribute' ? this.ofAttribute(prefix, subtype) : dimensionOfSubtype(subtype);
      }
      case 'if-expression': case 'case-expression': return this.ofAlternatives(dependentsOf(node));
      case 'binary': {
        const base = node.operator === '**' && hasDimensions(subtype) ? this.of(node.left) : undefined;
        return base && this.ofPower(base, node.left, node.right);
      }
      case 'numeric': case 'qualified': case 'subtype-indication': return dimensionOfSubtype(subtype);
      default: return undefined;
    }
  }

  private ofOperator(node: Expression, { symbol, operands }: PredefinedOperator): Dimension | undefined {
    const [first, second] = operands;
    const left = first && this.of(first);
    if (!first || !second) return left;
    const right = this.of(second);
    if (symbol === '**') return left && this.ofPower(left, first, second);
    if (!left || !right) return undefined;
    if (symbol === '*' || symbol === '/') return symbol === '*' ? left.times(right) : left.over(right);
    const isRelation = RELATIONS.includes(symbol);
    if (left.equals(right)) return isRelation ? Dimension.NONE : left;
    const isFolded = (operand: Expression): boolean => {
      const { value, entity } = this.resolution.meaningOf(unparenthesized(operand)) ?? {};
      return value?.isStatic !== false && entity?.kind !== 'constant';
    };
    const unchecked = isRelation && operands.some(isFolded) ? 'in a comparison with a static expression' : undefined;
    // A plain number is taken to be in the unit of what it is compared with.
    if (unchecked && (left.isNone ? isFolded(first) : right.isNone && isFolded(second))) return Dimension.NONE;
    this.mismatch(node, `The operands of "${symbol}" must have one dimension, but the left is ${dimensionImage(left)} `
      + `and the right is ${dimensionImage(right)}`, unchecked);
    return undefined;
  }

  private ofPower(base: Dimension, operand: Expression, exponent: Expression): Dimension | undefined {
    if (base.isNone) return base;
    const { known, isStatic } = this.resolution.meaningOf(exponent)?.value ?? {};
    const isReal = isRealType(this.resolution.meaningOf(operand)?.subtype?.type.category ?? 'unknown');
    const power = (isReal ? writtenRational(exponent) : undefined) ?? known;
    if (power instanceof Rational) return base.power(power);
    const entity = this.resolution.meaningOf(unparenthesized(exponent))?.entity;
    // GNAT knows more values than are static, but not that of a variable.
    if (isStatic === false && entity?.kind === 'variable') {
      this.mismatch(exponent, `The exponent of a value ${dimensionImage(base)} must be known when it is compiled`);
    }
    return undefined;
  }

  private ofCall({ callee, actuals }: Call, result: Subtype | undefined): Dimension | undefined {
    const profile = callee instanceof AdaEntity ? callee.profile : undefined;
    if (!(callee instanceof AdaEntity) || !profile || profile instanceof Unknown) return undefined;
    const renamed = renamedBy(callee);
    const isElementary = renamed instanceof AdaEntity && renamed.region.unit.key === ELEMENTARY_FUNCTIONS;
    if (isElementary && renamed.name.key === 'sqrt') {
      const [operand] = actuals.values();
      return operand && this.of(operand)?.power(HALF);
    }
    for (const { key, subtype } of profile.parameters) {
      const actual = actuals.get(key);
      const expected = isElementary ? Dimension.NONE : dimensionOfSubtype(subtype);
      // A formal without a dimension takes any.
      if (actual && (isElementary || expected?.isNone === false)) {
        this.require(actual, expected, `This parameter of ${callee.name.text}`);
      }
    }
    return dimensionOfSubtype(result);
  }

  private ofAttribute({ prefix }: Attribute, result: Subtype | undefined): Dimension | undefined {
    const own = dimensionOfSubtype(result);
    if (!own?.isNone || !hasDimensions(result)) return own;
    const { subtype, value } = this.resolution.meaningOf(prefix) ?? {};
    return value ? this.of(prefix) : dimensionOfSubtype(subtype);
  }

  /** A conversion to the type itself keeps the dimension, and one to a type without dimensions drops it. */
  private ofConversion(operand: Expression, target: Subtype): Dimension | undefined {
    const [found, expected] = [this.of(operand), dimensionOfSubtype(target)];
    if (!hasDimensions(target) || !hasDimensions(this.resolution.meaningOf(operand)?.subtype)) return expected;
    if (target === target.type.entity?.subtype) return found;
    this.require(operand, expected, target.name);
    return found && expected?.equals(found) ? expected : undefined;
  }

  private ofAlternatives([first, ...others]: readonly Expression[]): Dimension | undefined {
    const dimension = first && this.of(first);
    for (const other of others) this.require(other, dimension, 'The first alternative');
    return others.every((other) => dimension && this.of(other)?.equals(dimension)) ? dimension : undefined;
  }
}

const ELEMENTARY_FUNCTIONS = 'ada.numerics.generic_elementary_functions';

export function isLiteral(node: Expression): boolean {
  return unparenthesized(node).kind === 'numeric';
}
