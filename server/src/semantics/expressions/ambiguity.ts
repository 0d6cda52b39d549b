/** Expressions and calls with several meanings that are all certainly acceptable (RM 8.6(30)). */
import { nameText } from '../../syntax/names';
import type { Expression } from '../../syntax/tree';
import { isWhollySeen } from '../names/unseen';
import { type AdaType, isScalar } from '../types';
import type { Candidate } from './candidates';
import { type Expected, fit, isUnknownContext } from './expected';
import { isAbstract, seesOperatorsOf } from './operator-visibility';
import type { Readings } from './readings';
import type { Resolver } from './resolver';

const MOST_LISTED = 3;

/** Call it only where the context selects no one reading. */
export function checkAmbiguity(resolver: Resolver, node: Expression, readings: Readings, expected: Expected): void {
  const { subtype, conversion } = expected;
  const isExact = subtype ? !subtype.type.covers : expected.class !== 'any' || conversion !== undefined;
  // Where any Boolean type will do, GNAT takes Boolean itself.
  if (!resolver.checksNames || readings.open || !isExact || expected.class === 'boolean') return;
  if (isUnknownContext(expected)) return;
  const fitting = readings.list.filter(({ type }) => fit(resolver.place, type, expected) !== 'no');
  const types = fitting.map((reading) => (reading.isDoubtful ? undefined : reading.exactTypes?.()));
  reportAmbiguity(resolver, node, types);
}

/** @param meanings For each, the types of its operands and result; undefined for one that may not be acceptable. */
export function reportAmbiguity(
  resolver: Resolver, node: Expression, meanings: readonly (readonly AdaType[] | undefined)[],
): void {
  const [first, ...others] = meanings;
  if (!first || others.includes(undefined) || !isWhollySeen(resolver.place)) return;
  const position = first.findIndex((type, index) => others.some((other) => other?.[index] !== type));
  const types = [...new Set(meanings.flatMap((each) => each?.[position] ?? []))].slice(0, MOST_LISTED);
  if (types.length < 2) return;
  const isClash = new Set(types.map(({ name }) => name)).size < types.length;
  const names = types.map(({ name, entity }) => (isClash ? entity?.fullName ?? name : name));
  const operand = operandsOf(node)[position];
  const subject = !operand ? 'it' : node.kind === 'apply' ? `the actual of ${nameText(node.prefix)}` : 'the operand';
  const message = `This is ambiguous: ${subject} can be of type ${names.join(' or ')}`;
  const rivals = types.map(({ base }) => base);
  resolver.reject('ambiguous-expression', operand ?? node, message, { span: node, rivals });
}

function operandsOf(node: Expression): readonly Expression[] {
  if (node.kind === 'apply') return node.associations.map(({ value }) => value);
  return node.kind === 'binary' ? [node.left, node.right] : node.kind === 'unary' ? [node.operand] : [];
}

/** The types of a call's actuals and result, if nothing that is left unchecked could rule the call out. */
export function exactTypesOfCall(resolver: Resolver, candidate: Candidate): AdaType[] | undefined {
  const { bindings, profile: { result }, entity } = candidate;
  const types = [...bindings.map(({ formal }) => formal.subtype.type), ...result ? [result.type] : []];
  const isPlain = bindings.every(({ node, formal }) => isPlainOperand(resolver, node, formal.subtype.type));
  const isExact = isPlain && !isAbstract(candidate) && !entity.isFormal && !entity.region.instance?.entity.isFormal;
  return isExact && (!result || isScalar(resolver.categoryOf(result.type))) ? types : undefined;
}

/** Whether an operand that fits a type certainly has a meaning of that type. */
export function isPlainOperand(resolver: Resolver, node: Expression, type: AdaType): boolean {
  if (!isScalar(resolver.categoryOf(type))) return resolver.readingsOf(node).list.every((each) => each.type === type);
  if (type.covers) return false;
  if (node.kind === 'numeric' || node.kind === 'identifier' || node.kind === 'selected') return true;
  return !type.isCharacter && seesOperatorsOf(resolver.place, type);
}
