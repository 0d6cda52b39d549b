/** Hovers on fixed point operators and conversions. */
import { isKnown } from '../../exact/unknown';
import type { Analysis, Operation } from '../../semantics/model';
import type { Expression } from '../../syntax/tree';
import { excerpt } from '../cursor';
import type { Facts } from '../facts/attributes';
import { accuracyRows, ADA_83_CAVEAT, resultSetImage } from '../facts/operations';
import { roundingLine } from '../facts/storage';
import { because, datumOf, exactly } from '../facts/values';
import { code, strong } from '../presentation/document';
import { attributeIn, type Subject } from '../subject';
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

export function operationCard(analysis: Analysis, operation: Operation, isOnMark: boolean): Card {
  const { accuracy, expression, conversion, isStatic, result } = operation;
  const text = code(excerpt(analysis.file, conversion ?? expression));
  const meaning = isStatic ? analysis.meaningOf(conversion ?? expression) : undefined;
  const datum = meaning && datumOf(meaning);
  const value = datum && isKnown(datum) ? [' = ', exactly(datum)] : '';
  const type = isOnMark ? subtypeLine(result) : undefined;
  if (!isKnown(accuracy)) return { lines: [[text, value, `: its accuracy is ${because(accuracy)}`], type] };
  return {
    lines: [
      [text, value, ': ', strong(resultSetImage(accuracy)), ` (${accuracy.reference})`],
      meaning && roundingLine(meaning),
      type,
      isStatic ? 'It is static, so the compiler works it out. At run time:' : undefined,
    ],
    rows: accuracyRows(operation, accuracy),
    caveat: analysis.dialect.edition === '83' ? ADA_83_CAVEAT : undefined,
    facts: (other) => verdicts(operationAt(other, expression)),
  };
}

function verdicts(operation: Operation | undefined): Facts {
  const accuracy = operation?.accuracy;
  if (!accuracy || !isKnown(accuracy)) return new Map();
  return new Map([
    ['result set', { kind: 'literal', image: accuracy.resultSet }],
    ['overflow', { kind: 'literal', image: accuracy.overflow }],
  ]);
}
