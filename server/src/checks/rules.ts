/** Every rule, by its code. The rules of one file in rules/ have their page of that name in docs/diagnostics/. */
import { CHOICE_RULES } from './rules/choices';
import { DECLARATION_RULES } from './rules/declarations';
import { DIMENSION_RULES } from './rules/dimensions';
import { EVIDENCE_RULES } from './rules/evidence';
import { EXPRESSION_RULES } from './rules/expressions';
import { LAYOUT_RULES } from './rules/layout';
import { NAME_RULES } from './rules/names';
import { OPERATION_RULES } from './rules/operations';
import { PROJECT_RULES } from './rules/projects';
import { RANGE_RULES } from './rules/ranges';
import { ROUNDING_RULES } from './rules/rounding';
import type { Severity } from './rules/rule';
import { SYNTAX_RULES } from './rules/syntax';
import { VALUE_RULES } from './rules/values';

export { type Rule, SEVERITIES, type Severity } from './rules/rule';

export const RULES = {
  ...SYNTAX_RULES,
  ...DECLARATION_RULES,
  ...VALUE_RULES,
  ...EXPRESSION_RULES,
  ...OPERATION_RULES,
  ...NAME_RULES,
  ...CHOICE_RULES,
  ...DIMENSION_RULES,
  ...LAYOUT_RULES,
  ...RANGE_RULES,
  ...EVIDENCE_RULES,
  ...ROUNDING_RULES,
  ...PROJECT_RULES,
};

export type RuleCode = keyof typeof RULES;

/** The user's severities, by code. */
export type RuleSettings = Partial<Record<RuleCode, Severity | 'off'>>;

const PAGES = {
  syntax: SYNTAX_RULES,
  declarations: DECLARATION_RULES,
  values: VALUE_RULES,
  expressions: EXPRESSION_RULES,
  operations: OPERATION_RULES,
  names: NAME_RULES,
  choices: CHOICE_RULES,
  dimensions: DIMENSION_RULES,
  layout: LAYOUT_RULES,
  ranges: RANGE_RULES,
  evidence: EVIDENCE_RULES,
  rounding: ROUNDING_RULES,
  projects: PROJECT_RULES,
};

export const RULE_CODES: readonly RuleCode[] = Object.keys(RULES).filter(isRuleCode);

export function isRuleCode(text: string): text is RuleCode {
  return Object.hasOwn(RULES, text);
}

/** The path, from the root of the package, of the page that has a section named by the code. */
export function pageOf(code: RuleCode): string {
  const [name = ''] = Object.entries(PAGES).find(([, rules]) => code in rules) ?? [];
  return `docs/diagnostics/${name}.md`;
}
