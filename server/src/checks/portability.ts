/** What other targets would reject, raise an exception for, or lay out in another way. */
import type { Analysis } from '../semantics/model';
import type { Span } from '../syntax/tree';
import { diagnose } from './diagnose';
import type { Diagnostic } from './diagnostic';
import { changedLayouts } from './layouts/changes';
import { RULE_CODES, type RuleCode, RULES, type RuleSettings } from './rules';

const ERRORS_ONLY: RuleSettings = Object.fromEntries(
  RULE_CODES.filter((code) => RULES[code].severity !== 'error').map((code) => [code, 'off']),
);

/** Static values and constraints that are legal, and certain to fail a check. */
const RAISING: readonly RuleCode[] = [
  'outside-subtype', 'incompatible-range', 'incompatible-digits', 'incompatible-delta',
];

/**
 * A warning for each error or static failure on another target, unless the same text has one on the main target.
 * @param mainAnalysis With it, also one for each layout that differs.
 */
export function portabilityDiagnostics(
  main: readonly Diagnostic[], others: readonly Analysis[], mainAnalysis?: Analysis,
): Diagnostic[] {
  const errors = main.filter(isError);
  const failures = [...errors, ...main.filter(raises)];
  return others.flatMap((analysis) => {
    const target = analysis.dialect.target.name;
    const isNew = (found: Diagnostic, known: readonly Diagnostic[]): boolean =>
      !known.some(({ span }) => overlap(span, found.span));
    const failing = diagnose(analysis, ERRORS_ONLY)
      .filter((found) => (isError(found) ? isNew(found, errors) : raises(found) && isNew(found, failures)))
      .map((found): Diagnostic => ({ ...found, severity: 'warning', target, message: naming(target, found) }));
    return [...failing, ...mainAnalysis ? layoutDiagnostics(mainAnalysis, analysis) : []];
  });
}

function layoutDiagnostics(main: Analysis, other: Analysis): Diagnostic[] {
  const code = 'layout-differs';
  const reference = `RM ${RULES[code][main.dialect.edition === '83' ? 'clause83' : 'clause']}`;
  return changedLayouts(main, other).map(({ span: { start, end }, message }) =>
    ({ code, severity: 'warning', span: { start, end }, message, reference, target: other.dialect.target.name }));
}

function isError({ severity }: Diagnostic): boolean {
  return severity === 'error';
}

function raises({ code, fault }: Diagnostic): boolean {
  return fault?.raises === true || RAISING.includes(code);
}

function overlap(a: Span, b: Span): boolean {
  return a.start === b.start || (a.start < b.end && b.start < a.end);
}

/** A first word that could be a name keeps its capital. */
function naming(target: string, found: Diagnostic): string {
  const { message } = found;
  if (message.includes(` ${target}`)) return message;
  const isSaid = message.includes('Constraint_Error');
  const what = isError(found) ? 'Illegal on' : isSaid ? 'On' : 'Constraint_Error is raised on';
  return `${what} ${target}: ${message.replace(/^(The|This|An?|No)(?= [a-z\d])/, (word) => word.toLowerCase())}`;
}
