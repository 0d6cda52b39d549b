/** Expressions that pass their context on: parentheses, and conditional, quantified and declare expressions. */
import { Rational } from '../../exact/rational';
import { Unknown } from '../../exact/unknown';
import type {
  CaseExpression, DeclareExpression, Expression, IfExpression, Iterator, Quantified,
} from '../../syntax/tree';
import { withoutRestarts } from '../lazy';
import { declareIterator } from '../scopes/inner-regions';
import { Region } from '../scopes/region';
import { type AdaType, isRealType, isScalar } from '../types';
import { type Computed, dynamicValue, type Staticness, staticValue, valueWith, weakest } from '../values';
import { alternativeFor, resolveAlternatives, resolveSelector } from './choices';
import { checkCoverage } from './coverage';
import { BOOLEAN, type Expected, isUnknownContext, UNKNOWN_CONTEXT } from './expected';
import { type Operand, settleOperands, staticnessOf } from './range-checks';
import { sharedType } from './ranges';
import { only, type Readings, type Resolved, result, unknownResult } from './readings';
import type { Resolver } from './resolver';

type Conditional = IfExpression | CaseExpression;

/** Whether a dependent expression is the one that gets evaluated. */
type Selection = 'taken' | 'skipped' | 'static but unknown' | 'dynamic';

/** Undefined unless the context can go straight to the parts. */
export function resolveTransparent(resolver: Resolver, node: Expression, expected: Expected): Resolved | undefined {
  if (node.kind === 'parenthesized') {
    return { ...resolver.operand(node.inner, expected), entity: undefined, dereference: undefined };
  }
  if (node.kind !== 'if-expression' && node.kind !== 'case-expression') return undefined;
  const isShared = expected.subtype ?? expected.conversion
    ?? (expected.class === 'boolean' || isUnknownContext(expected));
  if (isShared) return resolveConditional(resolver, node, expected);
  const type = sharedType(resolver, dependentsOf(node));
  return type instanceof Unknown ? resolveConditional(resolver, node, UNKNOWN_CONTEXT) : undefined;
}

export function dependentsOf(node: Conditional): Expression[] {
  const all = node.kind === 'case-expression'
    ? node.alternatives.map(({ value }) => value)
    : [...node.branches.map(({ value }) => value), ...node.otherwise ? [node.otherwise] : []];
  return all.filter(({ kind }) => kind !== 'raise');
}

export function conditionalReadings(resolver: Resolver, node: Conditional): Readings {
  const type = sharedType(resolver, dependentsOf(node));
  if (type instanceof Unknown) return { list: [], open: type };
  const isOverloaded = dependentsOf(node).some((each) => resolver.readingsOf(each).list.length > 1);
  const readings = only(type, (chosen: AdaType) => resolveConditional(resolver, node, { subtype: chosen.base }));
  return isOverloaded && type.covers ? { ...readings, open: new Unknown('its alternatives are overloaded') } : readings;
}

function resolveConditional(resolver: Resolver, node: Conditional, expected: Expected): Resolved {
  const { tests, branches } = node.kind === 'if-expression'
    ? selectByConditions(resolver, node)
    : selectByChoices(resolver, node);
  const exact = branches.map(({ value, selection }): Operand => {
    const isSkipped = resolver.isUnevaluated || selection === 'skipped' || selection === 'static but unknown';
    return {
      node: value, resolved: resolver.while('isUnevaluated', isSkipped, () => resolver.operand(value, expected)),
    };
  });
  const staticness = staticnessOf(exact, ...tests);
  // Of the dependent expressions outside the base range, only an integer literal is one that GNAT always rejects.
  const parts = exact.map((operand, index) => {
    if (branches[index]?.selection !== 'dynamic' || !expected.subtype) return operand;
    const isLenient = operand.node.kind !== 'numeric' || isRealType(expected.subtype.type.category);
    return resolver.lenientIf(isLenient, () => settleOperands(resolver, [operand], staticness)[0]);
  });
  const taken = parts[branches.findIndex(({ selection }) => selection === 'taken')]?.resolved;
  const typed = taken ?? parts.find((part) => part?.resolved.subtype.type.category !== 'unknown')?.resolved;
  const type = typed?.subtype.type;
  if (!type) return unknownResult(new Unknown('the type of its alternatives is not known'));
  if (node.kind === 'if-expression' && !node.otherwise && isScalar(type.category) && !type.isBoolean) {
    const message = 'Only a Boolean if expression can do without an else part';
    return unknownResult(resolver.reject('wrong-class', node, message, { reference: 'RM 4.5.7(18)' }));
  }
  // RM 4.5.7(21): with no else, it is True where no condition is.
  const isVacuous = node.kind === 'if-expression' && !node.otherwise
    && branches.every(({ selection }) => selection === 'skipped');
  const known = isVacuous ? Rational.ONE : taken?.value.known;
  return result(type.base, { ...valueWith(staticness, known), exact: taken?.value.exact });
}

interface Selected {
  readonly tests: readonly Staticness[];
  readonly branches: readonly { readonly value: Expression; readonly selection: Selection }[];
}

/** RM 4.9(32.3-32.4) */
function selectByConditions(resolver: Resolver, node: IfExpression): Selected {
  const tests: Computed[] = [];
  const branches: Selected['branches'][number][] = [];
  let rest: Selection = 'taken';
  const otherwise = node.otherwise ? [{ condition: undefined, value: node.otherwise }] : [];
  for (const { condition, value } of [...node.branches, ...otherwise]) {
    const isSkipped: boolean = resolver.isUnevaluated || rest === 'skipped' || rest === 'static but unknown';
    const test: Computed = condition
      ? resolver.while('isUnevaluated', isSkipped, () => resolver.resolve(condition, BOOLEAN).value)
      : staticValue(Rational.ONE);
    tests.push(test);
    const truth = test.isStatic && test.known instanceof Rational ? !test.known.isZero : undefined;
    if (truth === undefined && rest !== 'skipped' && rest !== 'static but unknown') {
      rest = test.isStatic === false ? 'dynamic' : 'static but unknown';
    }
    branches.push({ value, selection: truth === false ? 'skipped' : rest });
    if (truth) rest = 'skipped';
  }
  return { tests, branches };
}

/** RM 4.9(32.5) */
function selectByChoices(resolver: Resolver, node: CaseExpression): Selected {
  const { selector, alternatives } = node;
  const { subtype, value } = resolveSelector(resolver, selector);
  const nominal = nominalOf(selector, subtype);
  const coverage = resolveAlternatives(resolver, nominal, alternatives);
  checkCoverage(resolver, node, nominal, coverage);
  const index = value.isStatic && value.known instanceof Rational
    ? alternativeFor(value.known, alternatives, coverage)
    : undefined;
  const undecided = value.isStatic === false ? 'dynamic' : 'static but unknown';
  const selection = (position: number): Selection =>
    (index === undefined ? undecided : index === position ? 'taken' : 'skipped');
  return {
    tests: [value],
    branches: alternatives.map((each, position) => ({ value: each.value, selection: selection(position) })),
  };
}

/** RM 5.4(7-9): only a name has a nominal subtype that the choices must keep to. */
export function nominalOf(selector: Expression, subtype: Resolved['subtype']): Resolved['subtype'] {
  return selector.kind === 'parenthesized' && isScalar(subtype.type.category) ? subtype.type.base : subtype;
}

/** Runs `work` where the parameter of an iterator is visible. */
export function withIterator<Result>(
  resolver: Resolver, iterator: Iterator, work: (inner: Resolver) => Result,
): Result {
  return withoutRestarts(() => {
    const region = innerRegion(resolver, iterator.start, Infinity);
    const inner = resolver.fresh({}, declareIterator(region, iterator));
    for (const entity of region.entities) {
      inner.record(entity.name, { subtype: entity.subtype, entity, value: entity.value });
    }
    if (iterator.filter) inner.resolve(iterator.filter, BOOLEAN);
    return work(inner);
  });
}

/** Its declarations are resolved as the expression around them is: with the same `@`, and as quietly. */
function innerRegion({ place, recorder, options }: Resolver, start: number, end: number): Region {
  const region = Region.within(place, { recorder: options.reports === 'nothing' ? recorder?.muted() : recorder });
  region.resolverOptions = { ...options, recorder: undefined };
  if (end !== Infinity) recorder?.regions.push({ span: { start, end }, region });
  return region;
}

export function quantifiedReadings(resolver: Resolver, node: Quantified): Readings {
  const boolean = resolver.standard.subtype('boolean');
  const complete = (): Resolved => {
    withIterator(resolver, node.iterator, (inner) => inner.resolve(node.predicate, BOOLEAN));
    return result(boolean, dynamicValue('a quantified expression is not', node));
  };
  return { list: [{ type: boolean.type, complete }], open: new Unknown('it may be of any Boolean type') };
}

/** RM 4.5.9 */
export function declareReadings(resolver: Resolver, node: DeclareExpression): Readings {
  const region = innerRegion(resolver, node.start, node.end).declareAll(node.declarations);
  const inner = resolver.fresh({}, region.end);
  const { list, open } = withoutRestarts(() => inner.readingsOf(node.value));
  const complete = (type: AdaType): Resolved => withoutRestarts(() => {
    const items = region.entities.map((entity) =>
      inner.record(entity.name, { subtype: entity.subtype, entity, value: entity.value }));
    const { subtype, value } = inner.while(
      'isUnevaluated', resolver.isUnevaluated, () => inner.operand(node.value, { subtype: type.base }),
    );
    return result(subtype, valueWith(weakest([value, ...items.flatMap((item) => item.value ?? [])]), value.known));
  });
  return {
    list: list.map((reading) => ({ ...reading, complete })), open: open ?? new Unknown('it is a declare expression'),
  };
}
