/** Lowers an expression: emits its checks and calls, and gives what is known of its value (RM 4). */
import { Rational } from '../../exact/rational';
import { Unknown } from '../../exact/unknown';
import { covers } from '../../numerics/domains/value-range';
import { calleeNameOf } from '../../semantics/callee-names';
import { selectFrom } from '../../semantics/declarations/components';
import type { Meaning } from '../../semantics/model';
import type { AdaSubtype } from '../../semantics/types';
import { nameText } from '../../syntax/names';
import type { Apply, Association, Expression, Identifier, Membership, Selected } from '../../syntax/tree';
import type { Label, Term } from '../graph';
import { constant, maybe, not } from '../terms';
import { lowerAggregate } from './aggregates';
import { lowerString } from './array-aggregates';
import { lowerConcatenation } from './arrays';
import { lowerAttribute } from './attributes';
import { newLabel } from './builder';
import { lowerCall } from './calls';
import { lowerAllocated, lowerCompositeConversion, lowerQualified } from './composites';
import { lowerConditional, lowerQuantified } from './conditionals';
import { type Context, entityIn, leaveOut, meaningOf, subtypeIn, subtypeOf, type Value } from './context';
import { type Conversion, lowerConversion } from './conversions';
import { lowerDeclarations } from './declarations';
import { componentOf, dereferenced, lowerIndexing, termOf } from './names';
import { isSignal, objectNamed } from './objects';
import { lowerOperator } from './operators';
import { asIntermediate } from './overflow-modes';
import { forgetActual } from './parameters';
import { denotesSubtype, isAmong } from './ranges';
import { lowerDereference } from './references';
import { anyValueOf, domainOf, isScalarSubtype } from './scalars';
import { runUnknownCode } from './stores';
import { boundsOf, checkWithin } from './subtypes';
import { selectComponent } from './variants';

export function lowerScalar(context: Context, node: Expression): Term {
  return termOf(context, lowerValue(context, node));
}

/** @param target What receives the value, from which an aggregate can take its bounds. */
export function lowerValue(context: Context, node: Expression, target?: Value, conversion?: Conversion): Value {
  const meaning = meaningOf(context, node);
  const subtype = subtypeIn(meaning);
  const known = meaning?.value?.known;
  const isStatic = meaning?.value?.isStatic === true;
  const isName = node.kind === 'identifier' || node.kind === 'selected';
  if (known instanceof Rational && (isStatic || (isName && !context.resolution.callOf(node)))) {
    const step = isScalarSubtype(subtype) ? domainOf(subtype).step : undefined;
    const term = constant(known, step, { node, resolution: context.resolution });
    return { subtype, term: context.analysis.instantiation ? checkedInInstance(context, term, node, subtype) : term };
  }
  const own = meaning?.dereference?.reference ?? meaning;
  // RM 4.2.1: a literal of a type with literal aspects is a call.
  if ((node.kind === 'numeric' || node.kind === 'string') && subtype?.type.matchesAnyType) runUnknownCode(context);
  const isObject = isName && (own?.entity?.kind === 'variable' || own?.entity?.kind === 'constant');
  const named = isObject ? lowerName(context, node, own) : lowerByKind(context, node, own, target, conversion);
  const value = meaning?.dereference ? lowerDereference(context, named, meaning.dereference) : named;
  if (context.isReported && isScalarSubtype(value.subtype)) {
    context.builder.probe(node, value.term ?? context.builder.capture(() => termOf(context, value))[0]);
  }
  return value;
}

/** RM 4.9(34): a value outside its base range is illegal, but in the body of an instance it raises an exception. */
function checkedInInstance(context: Context, term: Term, node: Expression, subtype: AdaSubtype | undefined): Term {
  const base = subtype?.type.category === 'integer' ? subtype.type.base : undefined;
  if (!base || covers(domainOf(base).range, term.range)) return term;
  return checkWithin(context, term, boundsOf(context, base), { kind: 'overflow', node, subtype: base });
}

function lowerByKind(
  context: Context, node: Expression, meaning: Meaning | undefined, target?: Value, conversion?: Conversion,
): Value {
  const { builder, resolution } = context;
  const subtype = subtypeIn(meaning);
  const name = calleeNameIn(context, node);
  const operator = resolution.operatorOf(name);
  if (operator) return lowerOperator(context, node, operator, conversion);
  const call = resolution.callOf(name);
  if (call) return lowerCall(context, node, call);
  switch (node.kind) {
    case 'parenthesized': {
      const inner = lowerValue(context, node.inner, target, conversion);
      return isScalarSubtype(inner.subtype) ? { subtype: inner.subtype, term: termOf(context, inner) } : inner;
    }
    case 'identifier': case 'selected': return lowerName(context, node, meaning);
    case 'apply': return lowerApply(context, node);
    case 'attribute': return lowerAttribute(context, node, node);
    case 'qualified': return lowerQualified(context, node);
    case 'aggregate': return lowerAggregate(context, node, target);
    case 'string': return lowerString(context, node, target);
    case 'membership': return { subtype, term: lowerMembership(context, node) };
    case 'if-expression': case 'case-expression': return lowerConditional(context, node, target, conversion);
    case 'quantified': return { subtype, term: lowerQuantified(context, node) };
    case 'declare-expression':
      lowerDeclarations(context, node.declarations);
      return lowerValue(context, node.value, target);
    case 'target-name': return context.target ?? { subtype };
    case 'raise':
      if (node.message) lowerValue(context, node.message);
      builder.emit({ kind: 'raise', exception: 'unknown' });
      return { subtype };
    case 'binary':
      return node.operator === '&' && subtype?.type.category === 'array'
        ? lowerConcatenation(context, node, subtype)
        : lowerUnknown(context, node);
    case 'allocator':
      lowerAllocated(context, node.operand, subtype?.type.structure.designated);
      runUnknownCode(context);
      return { subtype };
    case 'numeric': case 'character': case 'null': case 'others': case 'box':
      return { subtype };
    case 'unary': case 'range': case 'subtype-indication': case 'opaque': return lowerUnknown(context, node);
  }
}

export function calleeNameIn({ resolution }: Pick<Context, 'resolution'>, node: Expression): Expression {
  return calleeNameOf(resolution, node);
}

function lowerName(context: Context, node: Identifier | Selected, meaning: Meaning | undefined): Value {
  const { instance } = context;
  const entity = entityIn(meaning);
  const role = entity?.declaration.kind === 'object' ? entity.declaration.role : undefined;
  const isComponent = role === 'component' || role === 'discriminant';
  // What designates no object designates a subprogram, and this is a call.
  const isPart = node.kind === 'selected'
    && (isComponent || (node.selector.key === 'all' && subtypeOf(context, node.prefix)?.type.structure.designated));
  if (isPart && meaningOf(context, node.prefix)?.value) {
    const whole = dereferenced(context, lowerValue(context, node.prefix));
    return entity && isComponent ? selectComponent(context, whole, entity, node) : whole;
  }
  if (node.kind === 'identifier' && instance) {
    if (node.key === instance.key && !entity) return instance.value;
    const type = instance.value.subtype?.type;
    const place = isComponent || !entity ? type?.entity?.region.end : undefined;
    const [component] = type && place ? selectFrom(type, node.key, place) : [];
    if (component?.kind === 'variable') return componentOf(context, instance.value, component);
  }
  if (entity?.kind === 'variable' || entity?.kind === 'constant') {
    // In its own type, a discriminant is that of whichever object is meant.
    const isOfAnyObject = isComponent && !context.isReported;
    if (isSignal(entity)) runUnknownCode(context);
    return isOfAnyObject ? { subtype: entity.subtype } : objectNamed(context, entity);
  }
  return entity?.kind === 'number' ? { subtype: subtypeOf(context, node) } : lowerUnknown(context, node);
}

function lowerApply(context: Context, node: Apply): Value {
  const { prefix, associations: [first] } = node;
  if (first && denotesSubtype(context, prefix)) {
    const target = subtypeOf(context, prefix);
    if (isScalarSubtype(target)) {
      return { subtype: target, term: lowerConversion(context, node, first.value, { target }) };
    }
    return lowerCompositeConversion(context, node, first.value);
  }
  const { category } = subtypeOf(context, prefix)?.type ?? {};
  const isIndexable = subtypeOf(context, node) !== undefined && (category === 'array' || category === 'access');
  const isSaved = prefix.kind === 'attribute' && ['old', 'loop_entry', 'result'].includes(prefix.designator.key);
  if (prefix.kind === 'attribute' && !isSaved) return lowerAttribute(context, node, prefix);
  return isIndexable ? lowerIndexing(context, node) : lowerUnknown(context, node);
}

function lowerMembership(context: Context, { tested, choices, negated }: Membership): Term {
  // GNAT stores what it tests against a list, and so narrows it.
  const wide = choices.length > 1 ? undefined : asIntermediate(context, tested);
  const value = lowerValue(context, tested, undefined, wide);
  if (!isScalarSubtype(value.subtype)) {
    runUnknownCode(context);
    return maybe('what is tested is not scalar');
  }
  const term = termOf(context, value);
  const lowerChoice = (choice: Expression): Term =>
    termOf(context, lowerValue(context, choice, undefined, asIntermediate(context, choice)));
  // The choices of a list are only evaluated until one fits.
  const isIn = choices.length === 1
    ? isAmong(context, term, choices, lowerChoice)
    : context.builder.perhaps(() => isAmong(context, term, choices, lowerChoice));
  return negated ? not(isIn) : isIn;
}

/** What could not be resolved may be a call, and may change the objects that it names. Its parts still have checks. */
export function lowerUnknown(context: Context, node: Expression): Value {
  const { builder } = context;
  const parts = partsOf(node);
  const known = meaningOf(context, node)?.value?.known;
  const mayHaveChecks = node.kind === 'unary' || node.kind === 'binary' || node.kind === 'apply';
  if (mayHaveChecks) leaveOut(context, node);
  const isLazy = node.kind === 'binary' && (node.operator === 'and then' || node.operator === 'or else');
  const values = parts.flatMap((part, position) => {
    if (part.kind === 'identifier' && !meaningOf(context, part)?.value) return [];
    if (isLazy && position > 0) return builder.perhaps(() => lowerValue(context, part));
    // A conversion can be a view of a variable.
    const viewed = part.kind === 'apply' && denotesSubtype(context, part.prefix) ? part.associations[0] : undefined;
    const [variable] = viewed ? builder.capture(() => lowerValue({ ...context, isReported: false }, viewed.value)) : [];
    return [lowerValue(context, part), ...variable ? [variable] : []];
  });
  runUnknownCode(context);
  if (node.kind === 'apply' || node.kind === 'selected') for (const value of values) forgetActual(context, value);
  const subtype = subtypeOf(context, node);
  const why = known instanceof Unknown && !subtype ? known.reason : `${nameText(node)} is not resolved`;
  return { subtype, term: anyValueOf(subtype, why) };
}

function partsOf(node: Expression): readonly Expression[] {
  const values = (associations: readonly Association[]): Expression[] =>
    associations.flatMap(({ iterator, value }) => (iterator ? [] : value));
  switch (node.kind) {
    case 'selected': case 'attribute': return [node.prefix];
    case 'apply': return [node.prefix, ...values(node.associations)];
    case 'aggregate': return [...node.ancestor ? [node.ancestor] : [], ...values(node.associations)];
    case 'unary': return [node.operand];
    case 'binary': return [node.left, node.right];
    case 'range': return [node.low, node.high];
    default: return [];
  }
}

/** Jumps if a condition has an outcome. A short-circuit form becomes jumps of its own. */
export function jumpIf(context: Context, node: Expression, outcome: boolean, label: Label): void {
  const { builder, resolution } = context;
  if (node.kind === 'parenthesized') return jumpIf(context, node.inner, outcome, label);
  if (node.kind === 'unary' && node.operator === 'not' && resolution.operatorOf(node)) {
    return jumpIf(context, node.operand, !outcome, label);
  }
  if (node.kind !== 'binary' || (node.operator !== 'and then' && node.operator !== 'or else')) {
    const term = lowerScalar(context, node);
    return builder.jump(label, outcome ? term : not(term));
  }
  const deciding = node.operator === 'or else';
  const end = outcome === deciding ? label : newLabel();
  jumpIf(context, node.left, deciding, end);
  jumpIf(context, node.right, outcome, label);
  if (end !== label) builder.emit(end);
}
