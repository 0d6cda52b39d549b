import type { FaultCode } from '../semantics/faults';
import type { SyntaxProblem } from '../syntax/tree';

export const SEVERITIES = ['error', 'warning', 'information', 'hint'] as const;

export type Severity = (typeof SEVERITIES)[number];

export type RuleCode =
  | FaultCode | SyntaxProblem['code'] | 'accuracy-not-guaranteed' | 'certain-overflow' | 'possible-overflow';

export interface Rule {
  readonly severity: Severity | 'off';
  /** In the manuals from 1995 on, and in that of 1983. A finding may name a more exact one. */
  readonly clause: string;
  readonly clause83: string;
  readonly summary: string;
}

/** The user's severities, by code. */
export type RuleSettings = Partial<Record<RuleCode, Severity | 'off'>>;

function rule(severity: Rule['severity'], clause: string, clause83: string, summary: string): Rule {
  return { severity, clause, clause83, summary };
}

export const RULES: Readonly<Record<RuleCode, Rule>> = {
  'malformed-declaration': rule('error', '3.5', '3.5', 'A scalar declaration is ill-formed'),
  'malformed-literal': rule('error', '2.4', '2.4', 'A numeric literal is ill-formed'),
  'not-in-edition': rule('error', '1.1.2', '1.1.2', 'The edition lacks this feature'),
  'not-static': rule('error', '4.9', '4.9', 'An expression must be static and is not'),
  'wrong-class': rule('error', '8.6(22)', '8.7', 'An expression is of the wrong class of types'),
  'not-positive': rule('error', '3.5', '3.5', 'Digits, delta, modulus or small is not positive'),
  'range-too-wide': rule('error', '3.5.4(6)', '3.5.4', 'No predefined type holds the range'),
  'modulus-too-large': rule('error', '3.5.4(7)', '3.5.4', 'The modulus is above the maximum'),
  'digits-too-large': rule('error', '3.5.7(6)', '3.5.7', 'No predefined type has that many digits'),
  'missing-range': rule('error', '3.5.9(3)', '3.5.9', 'An ordinary fixed point type has no range'),
  'delta-not-power-of-ten': rule('error', '3.5.9(9)', '3.5.9', 'A decimal delta is no power of ten'),
  'delta-out-of-range': rule('error', '3.5.9(10)', '3.5.9', 'The target does not support this delta'),
  'small-above-delta': rule('error', '3.5.9(8)', '13.2', 'Small is greater than the delta'),
  'invalid-small': rule('error', '3.5.9(21)', '13.2', 'The target does not support this small'),
  'size-too-small': rule('error', '13.1(12)', '13.2', 'The size cannot hold every value'),
  'invalid-size': rule('error', '13.3', '13.2', 'The target does not support this size'),
  'duplicate-literal': rule('error', '3.5.1(5)', '3.5.1', 'An enumeration literal is listed twice'),
  'wrong-constraint': rule('error', '3.2.2(8)', '3.3.2', 'The constraint is of the wrong kind for its type'),
  'circular-definition': rule('error', '8.3(16)', '8.3', 'A declaration depends on itself'),
  'outside-base-range': rule('error', '4.9(35)', '4.9', 'A static value is outside the base range'),
  'inexact-decimal': rule('error', '4.9(36)', '4.9', 'A static value is no multiple of a decimal small'),
  'division-by-zero': rule('error', '4.9(34)', '4.5.5', 'A static expression divides by zero'),
  'failed-check': rule('error', '4.9(34)', '4.9', 'A static expression fails a check'),
  'type-mismatch': rule('error', '8.6(28)', '8.7', 'An expression is not of the expected type'),
  'literal-class': rule('error', '4.2(8)', '4.6', 'An integer literal where a real is needed, or the reverse'),
  'invalid-operands': rule('error', '4.5', '4.5', 'No operator takes these operands'),
  'fixed-times-integer': rule('error', '4.5.5(14)', '4.5.5', 'A fixed point value scales only by Integer'),
  'no-result-type': rule('error', '4.5.5(19.1)', '4.5.5', 'A fixed point product or quotient has no result type'),
  'invalid-conversion': rule('error', '4.6', '4.6', 'The types cannot be converted'),
  'attribute-prefix': rule('error', '4.1.4', '4.1.4', 'The prefix does not have this attribute'),
  'attribute-arguments': rule('error', '4.1.4', '4.1.4', 'An attribute has the wrong number of arguments'),
  'invalid-choice': rule('error', '5.4(7)', '5.4', 'A choice repeats a value or leaves its subtype'),
  'misplaced-clause': rule('error', '13.1', '13.1', 'A representation is specified in the wrong place'),
  'repeated-clause': rule('error', '13.1(9)', '13.1', 'A representation is specified twice'),
  'invalid-enumeration-clause': rule('error', '13.4(6)', '13.3', 'An enumeration clause is ill-formed'),
  'incompatible-range': rule('warning', '3.5(8)', '3.5', 'A range constraint leaves its subtype'),
  'incompatible-digits': rule('warning', 'J.3(10)', '3.5.7', 'A digits constraint asks more than its subtype has'),
  'incompatible-delta': rule('warning', 'J.3(9)', '3.5.9', 'A delta constraint is finer than its subtype'),
  'outside-subtype': rule('warning', '4.6(51)', '3.2.1', 'A value is certain to fail its subtype check'),
  'bound-dropped': rule('warning', '3.5.9(13)', '3.5.9', 'A declared bound is not a value of the type'),
  'literal-becomes-zero': rule('warning', '4.9(38)', '3.5.6', 'A non-zero literal is stored as zero'),
  'certain-overflow': rule('warning', 'G.2.3(25)', '4.5.7', 'A fixed point operation always overflows'),
  'limit-exceeded': rule('warning', '1.1.3(3)', '1.1.2', 'The text is past a limit of this tool and is not analysed'),
  'inexact-literal': rule('information', '4.9(38)', '3.5.6', 'A fixed point type cannot hold a literal exactly'),
  'small-not-delta': rule('information', '3.5.9(8)', '3.5.9', 'Small differs from the delta'),
  'accuracy-not-guaranteed': rule('information', 'G.2.3(21)', '4.5.7', 'The result is only in the close result set'),
  'null-range': rule('hint', '3.5(4)', '3.5', 'The bounds of a declared range are in reverse order'),
  'possible-overflow': rule('off', 'G.2.3(25)', '4.5.7', 'A fixed point operation can overflow'),
};

export function isRuleCode(text: string): text is RuleCode {
  return Object.hasOwn(RULES, text);
}
