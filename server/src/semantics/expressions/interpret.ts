/** The readings of each kind of expression. */
import { Unknown } from '../../exact/unknown';
import type { Expression } from '../../syntax/tree';
import { subtypeDenoted, subtypeIndicated } from '../declarations/subtypes';
import { UNKNOWN_TYPE, unknownSubtype } from '../types';
import { dynamicValue, valueWith, weakest } from '../values';
import { accessValueReadings } from './access-values';
import { aggregateReadings } from './aggregates';
import { attributeReadings, OF_THE_BUILD } from './attributes';
import { conditionalReadings, declareReadings, quantifiedReadings } from './conditionals';
import { qualifiedReadings } from './conversions';
import { ANY_VALUE, UNKNOWN_CONTEXT } from './expected';
import { characterReadings, numericReadings, stringReadings } from './literals';
import { membershipReadings } from './membership';
import { applyReadings, nameReadings } from './names';
import { operatorReadings } from './operators';
import { only, type Readings, type Resolved, result, unknownResult, unreadable } from './readings';
import { withDereferences } from './references';
import type { Resolver } from './resolver';

const NO_VALUE = new Unknown('it is not a value');
const NOT_READ = new Unknown('its text is not analysed');

export function interpret(resolver: Resolver, node: Expression): Readings {
  switch (node.kind) {
    case 'numeric': return numericReadings(resolver, node);
    case 'character': return characterReadings(resolver, node, node.text);
    case 'string': return stringReadings(resolver, node);
    case 'identifier': case 'selected': return withDereferences(resolver, node, nameReadings(resolver, node));
    case 'apply': return withDereferences(resolver, node, applyReadings(resolver, node));
    case 'attribute': return attributeReadings(resolver, node);
    case 'qualified': return qualifiedReadings(resolver, node);
    case 'unary': case 'binary': return operatorReadings(resolver, node);
    case 'membership': return membershipReadings(resolver, node);
    case 'parenthesized': return resolver.readingsOf(node.inner);
    case 'aggregate': return aggregateReadings(resolver, node);
    case 'if-expression': case 'case-expression': return conditionalReadings(resolver, node);
    case 'quantified': return quantifiedReadings(resolver, node);
    case 'declare-expression': return declareReadings(resolver, node);
    case 'null': case 'allocator': return accessValueReadings(resolver, node);
    case 'target-name': {
      const { target } = resolver.options;
      return target
        ? only(target.type, () => result(target, dynamicValue('@ is a variable', node)))
        : unreadable(NO_VALUE);
    }
    case 'raise':
      return only(UNKNOWN_TYPE, () => {
        if (node.message) resolver.resolve(node.message, { subtype: resolver.standard.subtype('string') });
        return result(unknownSubtype(NO_VALUE), dynamicValue('it raises an exception', node));
      });
    case 'range': case 'subtype-indication': case 'others': case 'box': return unreadable(NO_VALUE);
    case 'opaque': return unreadable(NOT_READ);
  }
}

/** For an expression whose meaning is unknown: its parts may still have theirs. */
export function resolveParts(resolver: Resolver, node: Expression, why: Unknown): Resolved {
  const visit = (part: Expression): Resolved => resolver.resolve(part, ANY_VALUE);
  const unknown = unknownResult(why);
  if (why === OF_THE_BUILD && node.kind !== 'unary' && node.kind !== 'binary') return unknown;
  switch (node.kind) {
    case 'unary': case 'binary': {
      const operands = node.kind === 'unary' ? [node.operand] : [node.left, node.right];
      const staticness = weakest(operands.map((operand) => visit(operand).value));
      return staticness.isStatic === false ? { ...unknown, value: valueWith(staticness, why) } : unknown;
    }
    case 'apply':
      visitName(resolver, node.prefix);
      for (const { value } of node.associations) visitName(resolver, value);
      return unknown;
    case 'selected':
    case 'attribute':
      visitName(resolver, node.prefix);
      return unknown;
    case 'range':
      visit(node.low);
      visit(node.high);
      return unknown;
    case 'subtype-indication': {
      const subtype = subtypeIndicated(resolver, node);
      return subtype.scalar instanceof Unknown ? unknownResult(subtype.scalar) : { ...unknown, subtype };
    }
    case 'aggregate': case 'if-expression': case 'case-expression':
      return resolver.readingsOf(node).list[0]?.complete(UNKNOWN_TYPE, UNKNOWN_CONTEXT) ?? unknown;
    default:
      return unknown;
  }
}

/** Finds the meaning of something that may be a subtype, a unit or a value, in a context that is not known. */
export function visitName(resolver: Resolver, node: Expression): void {
  if (subtypeDenoted(resolver, node)) return;
  const [entity, rival] = resolver.denote(node)?.entities ?? [];
  const isValue = entity?.kind === 'number' || entity?.kind === 'constant' || entity?.kind === 'variable';
  if (entity && !rival && !isValue && entity.kind !== 'literal') resolver.recordName(node, entity);
  else resolver.resolve(node, UNKNOWN_CONTEXT);
}
