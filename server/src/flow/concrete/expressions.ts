/** Evaluates an expression (RM 4). */
import { Rational } from '../../exact/rational';
import { Unknown } from '../../exact/unknown';
import type { Meaning } from '../../semantics/model';
import type { AdaSubtype } from '../../semantics/types';
import { nameText } from '../../syntax/names';
import type {
  Apply, CaseExpression, Expression, IfExpression, Membership, Qualified, Quantified,
} from '../../syntax/tree';
import { calleeNameIn } from '../lowering/expressions';
import { isScalarSubtype } from '../lowering/scalars';
import { evaluateAggregate, evaluateString } from './aggregates';
import { type Conversion, evaluateConversion } from './arithmetic';
import { concatenate, convertArray } from './arrays';
import { evaluateAttribute } from './attributes';
import { evaluateCall } from './calls';
import { areEqual } from './comparisons';
import { allocate, elaborateAll } from './declarations';
import { denotesSubtype, type Frame, subtypeOf } from './frame';
import { iterate } from './loops';
import { locate } from './names';
import { evaluateOperator } from './operators';
import { unordered } from './order';
import { isAmong } from './ranges';
import { exceptionNamed } from './statements';
import { constraintOf, convert } from './subtypes';
import { AccessValue, ArrayValue, booleanValue, type Dimension, ScalarValue, truthOf, type Value } from './values';

/** What the construct around an expression means for it. */
export interface Use {
  /** The applicable index constraint (RM 4.3.3(10)). */
  readonly dimensions?: readonly Dimension[];
  readonly conversion?: Conversion;
}

const NO_MEANING: Partial<Meaning> = {};

export function evaluateScalar(frame: Frame, node: Expression, use?: Use): ScalarValue {
  return asScalar(frame, evaluate(frame, node, use), node);
}

export function asScalar({ machine }: Frame, value: Value, node: Expression): ScalarValue {
  return value instanceof ScalarValue ? value : machine.stop(`the value of ${nameText(node)} is not known`, true);
}

export function exactly({ machine }: Frame, { exact }: ScalarValue, node: Expression): Rational {
  return exact ?? machine.stop(`the value of ${nameText(node)} is not certain`);
}

/** Evaluates a condition that decides what runs next. */
export function holds(frame: Frame, node: Expression): boolean {
  const outcome = !exactly(frame, evaluateCondition(frame, node), node).isZero;
  frame.machine.noteGuard(frame, node, outcome);
  return outcome;
}

export function evaluateCondition(frame: Frame, node: Expression): ScalarValue {
  return steered(frame, evaluateScalar(frame, node), node);
}

/** Shows the search that a Boolean input has been tested. */
export function steered(frame: Frame, value: ScalarValue, node: Expression): ScalarValue {
  if (value.slopes) frame.machine.compare(frame, node, 0, 'branch', value, '=', booleanValue(true));
  return value;
}

/** Evaluates an expression whose value goes to an object, a formal or a result. */
export function evaluateInto(frame: Frame, node: Expression, subtype: AdaSubtype | undefined, by?: Expression): Value {
  const dimensions = subtype?.type.category === 'array' ? constraintOf(frame, subtype) : undefined;
  return convert(frame, evaluate(frame, node, dimensions && { dimensions }), subtype, { node, context: by });
}

export function evaluate(frame: Frame, node: Expression, use?: Use): Value {
  const { machine, resolution } = frame;
  machine.tick();
  const { value, dereference } = resolution.meaningOf(node) ?? NO_MEANING;
  if (dereference) machine.stop('an implicit dereference is not followed', true);
  if (value?.isStatic && value.known instanceof Rational) return ScalarValue.of(value.known);
  const name = calleeNameIn(frame, node);
  const operator = resolution.operatorOf(name);
  if (operator) return evaluateOperator(frame, node, operator, use?.conversion);
  const call = resolution.callOf(name);
  if (call) return evaluateCall(frame, node, call);
  switch (node.kind) {
    case 'identifier': case 'selected': case 'target-name': return machine.read(locate(frame, node));
    case 'parenthesized': return evaluate(frame, node.inner, use);
    case 'apply': return evaluateApply(frame, node);
    case 'attribute': return evaluateAttribute(frame, node, node);
    case 'qualified': return evaluateQualified(frame, node);
    case 'aggregate': return evaluateAggregate(frame, node, use?.dimensions);
    case 'string': return evaluateString(frame, node, use?.dimensions);
    case 'null': return AccessValue.NULL;
    case 'membership': return evaluateMembership(frame, node);
    case 'if-expression': case 'case-expression': {
      const chosen = dependentOf(frame, node);
      if (chosen) machine.dependents.set(node, chosen);
      return chosen ? evaluate(frame, chosen, use) : booleanValue(true);
    }
    case 'quantified': return evaluateQuantified(frame, node);
    case 'declare-expression':
      elaborateAll(frame, node.declarations);
      return evaluate(frame, node.value, use);
    case 'raise':
      if (node.message) evaluate(frame, node.message);
      return machine.raise(exceptionNamed(frame, node.exception));
    case 'allocator': return allocate(frame, node);
    case 'binary': return node.operator === '&' ? concatenate(frame, node) : evaluateUnresolved(frame, node);
    default: return value?.known instanceof Rational ? ScalarValue.of(value.known) : evaluateUnresolved(frame, node);
  }
}

function evaluateApply(frame: Frame, node: Apply): Value {
  const { prefix, associations: [first] } = node;
  if (first && denotesSubtype(frame, prefix)) {
    const target = subtypeOf(frame, prefix) ?? evaluateUnresolved(frame, node);
    if (isScalarSubtype(target)) return evaluateConversion(frame, node, first.value, { target });
    const operand = evaluate(frame, first.value);
    const blame = { node: first.value, context: node };
    return convert(frame, target.type.category === 'array'
      ? convertArray(frame, operand, target, blame)
      : operand, target, blame);
  }
  const isSaved = prefix.kind === 'attribute' && ['old', 'loop_entry', 'result'].includes(prefix.designator.key);
  if (prefix.kind === 'attribute' && !isSaved) return evaluateAttribute(frame, node, prefix);
  return frame.machine.read(locate(frame, node));
}

/** RM 4.7(4): an array does not slide. */
function evaluateQualified(frame: Frame, node: Qualified): Value {
  const mark = subtypeOf(frame, node.mark) ?? evaluateUnresolved(frame, node);
  const dimensions = mark.type.category === 'array' ? constraintOf(frame, mark) : undefined;
  const operand = evaluate(frame, node.operand, dimensions && { dimensions });
  const value = convert(frame, operand, mark, { node: node.operand, context: node });
  const hasSlid = operand instanceof ArrayValue && value instanceof ArrayValue && !operand.hasBoundsOf(value);
  return hasSlid ? frame.machine.raise('constraint_error', true) : value;
}

function dependentOf(frame: Frame, node: IfExpression | CaseExpression): Expression | undefined {
  if (node.kind === 'case-expression') return alternativeTaken(frame, node).value;
  return node.branches.find(({ condition }) => holds(frame, condition))?.value ?? node.otherwise;
}

export function alternativeTaken<Alternative extends { readonly choices: readonly Expression[] }>(
  frame: Frame, { selector, alternatives }: { selector: Expression; alternatives: readonly Alternative[] },
): Alternative {
  return alternativeFor(frame, evaluateScalar(frame, selector), alternatives);
}

export function alternativeFor<Alternative extends { readonly choices: readonly Expression[] }>(
  frame: Frame, value: ScalarValue, alternatives: readonly Alternative[],
): Alternative {
  const stop = (): never => frame.machine.stop('it is not certain which alternative is taken');
  return alternatives.find(({ choices }) => isAmong(frame, value, choices) ?? stop()) ?? stop();
}

function evaluateMembership(frame: Frame, node: Membership): Value {
  const { tested, choices, negated } = node;
  const value = evaluate(frame, tested);
  const isEqual = (choice: Expression): boolean =>
    (denotesSubtype(frame, choice)
      ? undefined
      : areEqual(frame, choice, value, evaluate(frame, choice), subtypeOf(frame, tested)))
    ?? frame.machine.stop(`the test of ${nameText(tested)} is not followed`);
  const isIn = value instanceof ScalarValue ? isAmong(frame, value, choices) : choices.some(isEqual);
  return booleanValue(isIn === undefined ? isIn : isIn !== negated);
}

function evaluateQuantified(frame: Frame, { quantifier, iterator, predicate }: Quantified): Value {
  const deciding = quantifier === 'some';
  const isDecided = iterate(frame, iterator, () => {
    const truth = truthOf(evaluateCondition(frame, predicate)) ?? frame.machine.stop('a predicate is not certain');
    return truth === deciding || undefined;
  });
  return booleanValue((isDecided === true) === deciding);
}

/** Whatever it is, its operands or actuals are evaluated first. */
export function evaluateUnresolved(frame: Frame, node: Expression): never {
  const { machine, resolution } = frame;
  const isLazy = node.kind === 'binary' && (node.operator === 'and then' || node.operator === 'or else');
  const parts = node.kind === 'apply' ? node.associations.map(({ value }) => value)
    : node.kind === 'binary' ? [node.left, ...isLazy ? [] : [node.right]]
    : node.kind === 'unary' ? [node.operand] : [];
  // A name may be that of an `out` parameter, and what has no type cannot be evaluated.
  const operands = parts.filter((part) =>
    part.kind !== 'identifier' && subtypeOf(frame, part)?.type.covers === undefined);
  unordered(machine, operands, (operand) => evaluate(frame, operand));
  const known = resolution.meaningOf(node.kind === 'apply' ? node.prefix : node)?.value?.known;
  return machine.stop(known instanceof Unknown ? known.reason : `${nameText(node)} is not resolved`, true);
}
