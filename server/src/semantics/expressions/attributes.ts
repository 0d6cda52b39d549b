/** The attributes of scalar subtypes (RM 3.5, A.5). The table of them, and their values, are in numerics/. */
import { Rational } from '../../exact/rational';
import { type Known, Unknown } from '../../exact/unknown';
import { applyAttribute, type AttributeRule, attributeRule, attributeValue } from '../../numerics/attributes';
import { type AttributeType, FailedCheck } from '../../numerics/attributes/rule';
import type { ScalarKind } from '../../numerics/scalar';
import type { Apply, Attribute, Expression } from '../../syntax/tree';
import type { Category } from '../model';
import { checkAttributeName } from '../names/attribute-names';
import { type AdaSubtype, type AdaType, isScalar, whyUnknown } from '../types';
import { type Computed, STATIC, type Staticness, unknownValue, valueWith } from '../values';
import { UNIVERSAL_FIXED, UNIVERSAL_INTEGER, UNIVERSAL_REAL } from '../wildcards';
import { arrayAttributeReadings, arrayOf } from './array-attributes';
import { prefixOf, rejectPrefix } from './attribute-prefixes';
import { contractAttributeReadings } from './contract-attributes';
import { staticnessOfSubtype } from './conversions';
import { type Conversion, isUnknownContext, isVague } from './expected';
import { fromUniversal } from './literals';
import { recordConversion } from './operations';
import { otherAttributeReadings, vadsSize } from './other-attributes';
import { checkPlainBound, validBoundReadings } from './predicated-bounds';
import { type Operand, settleOperands, staticnessOf } from './range-checks';
import { bestFit, only, type Readings, type Resolved, result, unknownResult, unreadable } from './readings';
import type { Resolver } from './resolver';

const ARRAY_ATTRIBUTES = ['first', 'last', 'length'];
/** GNAT's attributes that name a check or a restriction, which nothing declares. */
export const OF_THE_BUILD = new Unknown('it depends on the options of the compiler');

/** Whether parentheses after it belong to it, and do not index its result. */
export function takesArguments({ designator: { key } }: Attribute): boolean {
  return ['length', 'restriction_set', 'to_address'].includes(key) || attributeRule(key) !== undefined;
}

/** @param call The attribute with its arguments, if it has any. */
export function attributeReadings(resolver: Resolver, node: Attribute, call?: Apply): Readings {
  const { key } = node.designator;
  const misspelt = checkAttributeName(resolver, node);
  if (misspelt) return unreadable(misspelt);
  if (key === 'enabled' || key === 'restriction_set') return unreadable(OF_THE_BUILD);
  if (key === 'first_valid' || key === 'last_valid') return validBoundReadings(resolver, node);
  const other = contractAttributeReadings(resolver, node) ?? otherAttributeReadings(resolver, node, call);
  if (other) return other;
  const rule = attributeRule(key);
  const prefix = prefixOf(resolver, node);
  const category = resolver.categoryOf(prefix.subtype.type);
  if (isVague(prefix.subtype.type)) return unreadable(whyUnknown(prefix.subtype));
  if (!rule || (ARRAY_ATTRIBUTES.includes(key) && (prefix.object ?? arrayOf(resolver, prefix)))) {
    return arrayAttributeReadings(resolver, node, prefix, call?.associations[0]?.value);
  }

  const kinds = rule.kinds(resolver.edition);
  const reference = rule.clause(resolver.edition);
  if (kinds.length === 0) {
    const message = `Ada ${resolver.edition} has no attribute '${rule.name}`;
    return unreadable(resolver.reject('not-in-edition', node, message, { span: node.designator }));
  }
  if (prefix.object || !hasKind(category, kinds)) {
    const needed = `${describeKinds(kinds)} subtype${ARRAY_ATTRIBUTES.includes(key) ? ' or an array' : ''}`;
    return unreadable(rejectPrefix(resolver, node, prefix, needed, reference));
  }
  if (ARRAY_ATTRIBUTES.includes(key)) checkPlainBound(resolver, node, prefix.subtype);
  return scalarAttributeReadings(resolver, node, call, rule, prefix.subtype);
}

function hasKind(category: Category, kinds: readonly ScalarKind[]): boolean {
  return category === 'discrete'
    ? kinds.includes('enumeration') && kinds.includes('integer')
    : kinds.some((kind) => kind === category);
}

function describeKinds(kinds: readonly ScalarKind[]): string {
  const has = (kind: ScalarKind): boolean => kinds.includes(kind);
  if (has('enumeration')) return has('float') ? 'a scalar' : has('integer') ? 'a discrete' : 'an enumeration';
  if (has('float')) {
    return has('fixed') ? 'a real' : has('decimal') ? 'a floating or decimal fixed point' : 'a floating point';
  }
  if (has('fixed') || has('decimal')) return has('fixed') ? 'a fixed point' : 'a decimal fixed point';
  return has('integer') ? 'an integer' : 'a modular';
}

function scalarAttributeReadings(
  resolver: Resolver, node: Attribute, call: Apply | undefined, rule: AttributeRule, subtype: AdaSubtype,
): Readings {
  const whole = call ?? node;
  const actuals = call?.associations.map(({ value }) => value) ?? [];
  const own = typeNamed(resolver, rule.result, subtype);
  const rejectArguments = (message: string): Resolved => unknownResult(
    resolver.reject('attribute-arguments', whole, message, { reference: rule.clause(resolver.edition) }));
  return only(own, (type, expected) => {
    if (actuals.length !== rule.parameters.length) {
      // As a generic actual or in a renaming, a function attribute has no arguments.
      if (!call && isUnknownContext(expected)) return unknownResult(new Unknown(`'${rule.name} is a function`));
      const count = ['no arguments', 'one argument'][rule.parameters.length] ?? `${rule.parameters.length} arguments`;
      return rejectArguments(`'${rule.name} takes ${count}`);
    }
    if (call?.associations.some(({ choices }) => choices.length > 0)) {
      return rejectArguments(`The arguments of '${rule.name} cannot be named`);
    }
    const conversion = node.designator.key === 'round'
      ? { node: whole, target: subtype.type.base, rounds: true }
      : undefined;
    const exact = actuals.map((actual, position): Operand =>
      ({
        node: actual,
        resolved: resolveArgument(resolver, actual, rule.parameters[position] ?? 'self', subtype, conversion),
      }));
    const staticness = staticnessOf(exact, staticnessOfSubtype(subtype, node.prefix), staticnessOfRule(rule, whole));
    const operands = settleOperands(resolver, exact, staticness);
    const [first] = operands;
    if (conversion && first && first.resolved.subtype.type !== UNIVERSAL_FIXED) {
      recordConversion(resolver, conversion, first, staticness);
    }

    const value = evaluate(resolver, node, whole, subtype, operands, staticness);
    const resolved = result(type.base, own.covers ? fromUniversal(resolver, whole, value, type) : value);
    return call ? resolver.record(node, resolved) : resolved;
  });
}

function staticnessOfRule({ isStatic, name }: AttributeRule, culprit: Expression): Staticness {
  return isStatic ? STATIC : { isStatic: false, why: `'${name} is not a static attribute`, culprit };
}

function typeNamed(resolver: Resolver, name: AttributeType, { type }: AdaSubtype): AdaType {
  switch (name) {
    case 'self': return type;
    case 'universal-integer': return UNIVERSAL_INTEGER;
    case 'universal-real': return UNIVERSAL_REAL;
    case 'wide-string': return resolver.standard.subtype('wide_string').type;
    case 'wide-wide-string': return resolver.standard.subtype('wide_wide_string').type;
    default: return resolver.standard.subtype(name).type;
  }
}

function resolveArgument(
  resolver: Resolver, node: Expression, formal: AttributeType, prefix: AdaSubtype, conversion: Conversion | undefined,
): Resolved {
  if (formal === 'universal-integer') return resolver.operand(node, { class: 'integer' });
  if (formal === 'universal-real') return resolver.operand(node, { class: 'real', conversion });
  const subtype = typeNamed(resolver, formal, prefix).base;
  const readings = resolver.readingsOf(node);
  const isOtherArray = !isScalar(subtype.type.category) && readings.list.every(({ type }) => type.category === 'array');
  if (isOtherArray && bestFit(resolver.place, readings, { subtype }) === 'no') {
    return unknownResult(resolver.reject(
      'type-mismatch', node, `Expected type ${subtype.name}, found another array type`,
    ));
  }
  return resolver.operand(node, { subtype });
}

function evaluate(
  resolver: Resolver, node: Attribute, whole: Expression, subtype: AdaSubtype, operands: readonly Operand[],
  staticness: Staticness,
): Computed {
  const { key } = node.designator;
  const scalar = subtype.knownScalar;
  if (!scalar) return valueWith(staticness, whyUnknown(subtype));
  if (key === 'size' && resolver.dialect.switches?.usesVadsSize) return valueWith(staticness, vadsSize(subtype));
  if (operands.length === 0) return valueWith(staticness, attributeValue(scalar, key));

  const values: (Rational | string)[] = [];
  for (const { resolved: { value: { known } } } of operands) {
    if (known instanceof Unknown) return valueWith(staticness, known);
    values.push(known);
  }
  const outcome: Known<Rational | string> | FailedCheck = applyAttribute(scalar, key, values);
  if (!(outcome instanceof FailedCheck)) return valueWith(staticness, outcome);
  const guilty = operands.length === 1 ? operands[0]?.node ?? whole : whole;
  const details = { conflict: subtype.entity, value: values[0] instanceof Rational ? values[0] : undefined };
  if (staticness.isStatic) return resolver.fail('failed-check', guilty, outcome.message, details);
  const message = `${outcome.message}, so Constraint_Error will be raised`;
  resolver.warn('failed-check', guilty, message, { ...details, raises: true });
  return { ...unknownValue(new Unknown(outcome.message)), ...staticness };
}
