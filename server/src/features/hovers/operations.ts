/** Hovers on fixed point operators and conversions. */
import { Rational } from '../../exact/rational';
import { isKnown, type Known } from '../../exact/unknown';
import type { BodyFlow } from '../../flow/body-flow';
import { flowAt } from '../../flow/flows';
import { type Accuracy, assess, type Operand } from '../../numerics/accuracy';
import { isBounded, soleValue } from '../../numerics/domains/value-range';
import type { Analysis, Operation, Subtype } from '../../semantics/model';
import { isInteger } from '../../semantics/types';
import type { Expression } from '../../syntax/tree';
import { unparenthesized } from '../../syntax/walk';
import { excerpt } from '../cursor';
import type { Facts } from '../facts/attributes';
import { accuracyRows, ADA_83_CAVEAT, resultSetImage, resultWords } from '../facts/operations';
import { roundingLine } from '../facts/storage';
import { because, datumOf, exactly, scalarOf } from '../facts/values';
import { type Block, code, heading, type Inline, strong, table } from '../presentation/document';
import { attributeIn, focusOf, namedSubtype, type Subject } from '../subject';
import type { Card } from './card';
import { subtypeLine } from './subtypes';

/** The operation whose operator, or whose conversion's subtype mark, is the subject. */
export function operationOf(analysis: Analysis, { node, context: [parent] }: Subject): Operation | undefined {
  const whole = parent?.kind === 'apply' && parent.prefix === node ? parent : node;
  const attribute = attributeIn(whole);
  if (attribute && attribute.designator.key !== 'round') return undefined;
  return operationAt(analysis, whole);
}

function operationAt({ operations }: Analysis, node: Expression): Operation | undefined {
  return operations.find(({ expression, conversion }) => expression === node || conversion === node);
}

/** The smalls, their ratio and the rest are for the report. Within a body, the verdicts tell of the range. */
export function operationCard(analysis: Analysis, operation: Operation, isOnMark: boolean): Card {
  const { expression, conversion, isStatic, result } = operation;
  const flow = flowOf(analysis, operation);
  const accuracy = accuracyHere(analysis, operation, flow);
  const text = code(excerpt(analysis.file, conversion ?? expression));
  const meaning = isStatic ? analysis.meaningOf(conversion ?? expression) : undefined;
  const datum = meaning && datumOf(meaning);
  const value = datum && isKnown(datum) ? [' = ', exactly(datum)] : '';
  const type = isOnMark ? subtypeLine(result) : undefined;
  if (!isKnown(accuracy)) return { lines: [[text, value, `: its accuracy is ${because(accuracy)}`], type] };
  const guarantee = [strong(resultSetImage(accuracy)), ` (${accuracy.reference})`];
  const words = [': ', resultWords(operation, accuracy) ?? ''];
  const shared = {
    caveat: analysis.dialect.edition === '83' ? ADA_83_CAVEAT : undefined,
    facts: (other: Analysis) => verdicts(operationAt(other, expression)),
  };
  if (flow && flow.gap === undefined) {
    const brief = `This operation: ${resultSetImage(accuracy)} (${accuracy.reference}).`;
    return { ...shared, lines: [type], accuracy: { brief, full: ['Accuracy: ', guarantee, words] } };
  }
  return {
    ...shared,
    lines: [
      [text, value, ': ', guarantee], meaning && roundingLine(meaning), type,
      isStatic ? 'It is static, so the compiler works it out. At run time:' : undefined,
    ],
    rows: accuracyRows(operation, accuracy).filter(([label]) => isNews(label, accuracy)),
  };
}

function isNews(label: Inline | undefined, { overflow, leavesSubtype }: Accuracy): boolean {
  if (label === 'Overflow') return overflow !== 'never';
  if (label === 'Subtype') return overflow === 'never' && leavesSubtype !== 'never';
  return label !== 'Smalls' && label !== 'Ratio';
}

/** For the report: all that is known of it at this point. */
export function operationSection(analysis: Analysis, operation: Operation): Block[] {
  const { expression, conversion } = operation;
  const flow = flowOf(analysis, operation);
  const accuracy = accuracyHere(analysis, operation, flow);
  if (!isKnown(accuracy)) return [];
  return [
    heading(2, ['Accuracy of ', code(excerpt(analysis.file, conversion ?? expression))]),
    table([
      ['Guarantee', `${resultSetImage(accuracy)} (${accuracy.reference})`],
      ...accuracyRows(operation, accuracy).filter(([label]) => !isOverruled(label, operation, accuracy, flow)),
    ]),
  ];
}

function flowOf(analysis: Analysis, { isStatic, expression }: Operation): BodyFlow | undefined {
  return isStatic ? undefined : flowAt(analysis, expression.start);
}

/** The subtype that a report is on. A product of fixed point values has that of its conversion. */
export function reportedSubtype(analysis: Analysis, subject: Subject): Subtype | undefined {
  const own = namedSubtype(analysis, focusOf(analysis, subject));
  return scalarOf(own) ? own : operationOf(analysis, subject)?.result;
}

/** For the ranges that its operands have at this point, in place of those of their subtypes. */
function accuracyHere(analysis: Analysis, operation: Operation, flow: BodyFlow | undefined): Known<Accuracy> {
  const { operator, accuracy, conversion, expression } = operation;
  const result = scalarOf(operation.result);
  if (!flow || !result || !isKnown(accuracy)) return accuracy;
  const operands = operation.operands.map(({ expression: operand, subtype }): Operand => {
    const known = analysis.meaningOf(operand)?.value?.known;
    const values = flow.valuesOf(operand);
    const range = values && isBounded(values) ? values : undefined;
    const value = known instanceof Rational ? known : range && soleValue(range);
    return { scalar: scalarOf(subtype), isInteger: isInteger(subtype.type.category), value, range };
  });
  if (!operands.every(({ value, range }) => value ?? range)) return accuracy;
  return assess({ operator, operands, result, rounds: attributeIn(conversion ?? expression) !== undefined });
}

/** Two ranges cannot show what a relation between the operands does, so a row yields to a check that is proved. */
function isOverruled(
  label: Inline | undefined, { expression }: Operation, accuracy: Accuracy, flow: BodyFlow | undefined,
): boolean {
  const [kind, verdict] = label === 'Overflow' ? ['overflow', accuracy.overflow] : ['range', accuracy.leavesSubtype];
  if ((label !== 'Overflow' && label !== 'Subtype') || verdict !== 'possible') return false;
  const checks = flow?.checks.filter((check) =>
    check.kind === kind && (check.context === expression || unparenthesized(check.node) === expression)) ?? [];
  return checks.length > 0 && checks.every(({ proof }) => proof === 'safe');
}

function verdicts(operation: Operation | undefined): Facts {
  const accuracy = operation?.accuracy;
  if (!accuracy || !isKnown(accuracy)) return new Map();
  return new Map([
    ['result set', { kind: 'literal', image: accuracy.resultSet }],
    ['overflow', { kind: 'literal', image: accuracy.overflow }],
  ]);
}
