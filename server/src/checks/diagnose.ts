/** Turns what the parser and the analysis found into diagnostics. */
import type { Analysis, Entity } from '../semantics/model';
import { mayBeLegalIn } from '../semantics/names/assumptions';
import type { SourceFile, Span } from '../syntax/tree';
import { type Edition, isAtLeast } from '../target/edition';
import type { Diagnostic } from './diagnostic';
import { ignoredIn } from './ignoring';
import { isOfJustifiedCheck } from './justifications/justifications';
import { RULE_CODES, type RuleCode, RULES, type RuleSettings } from './rules';
import type { Finding } from './rules/rule';

const SEARCHED = RULE_CODES.filter((code) => RULES[code].find);
const FLOW_RULES = SEARCHED.filter((code) => RULES[code].needsFlow);

/**
 * Every finding, at its rule's own severity. A rule that is off by default gives hints.
 * @param rules With these, a rule that is off is not searched for.
 */
export function diagnose(analysis: Analysis, rules?: RuleSettings): Diagnostic[] {
  const { file, dialect: { edition } } = analysis;
  const lacking = file.features.filter(({ since }) => !isAtLeast(edition, since));
  const found = [
    ...file.problems.map((problem) => diagnostic(problem.code, problem, problem.message, edition)),
    ...lacking.map((use) =>
      diagnostic(
        'not-in-edition', use, `${capitalised(use.feature)} needs Ada ${use.since}, and this is Ada ${edition}`,
        edition,
      )),
    ...analysis.faults.flatMap((fault) => fromFinding(fault.code, fault, edition)),
  ];
  for (const code of SEARCHED) {
    if (rules && isOff(code, rules)) continue;
    const findings = RULES[code].find?.(analysis) ?? [];
    for (const each of findings.flatMap((finding) => fromFinding(code, finding, edition))) found.push(each);
  }
  const mayBeLegal = mayBeLegalIn(analysis);
  const certain = found.filter(({ code, fault }) => !fault || RULES[code].severity !== 'error' || !mayBeLegal(fault));
  return withoutEchoes(certain.sort((a, b) => a.span.start - b.span.start));
}

/** The same settings, with the rules that need flow off. */
export function withoutFlow(rules: RuleSettings): RuleSettings {
  return { ...rules, ...Object.fromEntries(FLOW_RULES.map((code) => [code, 'off'])) };
}

/** The same settings, with only the rules that give errors and need no flow. */
export function withErrorsOnly(rules: RuleSettings): RuleSettings {
  const others = RULE_CODES.filter((code) => (rules[code] ?? RULES[code].severity) !== 'error');
  return withoutFlow({ ...rules, ...Object.fromEntries(others.map((code) => [code, 'off'])) });
}

export function needsFlow(rules: RuleSettings): boolean {
  return FLOW_RULES.some((code) => !isOff(code, rules));
}

function isOff(code: RuleCode, rules: RuleSettings): boolean {
  return (rules[code] ?? RULES[code].severity) === 'off';
}

/** Applies the user's severities, ignore comments and justifications. */
export function applySettings(diagnostics: readonly Diagnostic[], file: SourceFile, rules: RuleSettings): Diagnostic[] {
  const isIgnored = ignoredIn(file);
  return diagnostics.flatMap((found) => {
    const setting = rules[found.code] ?? (RULES[found.code].severity === 'off' ? 'off' : undefined);
    if (setting === 'off' || isIgnored(found) || isOfJustifiedCheck(file, found)) return [];
    // What is only illegal on another target stays a warning, however the rule is raised.
    const isForeignError = found.target !== undefined && setting === 'error' && RULES[found.code].severity === 'error';
    return [setting && !isForeignError ? { ...found, severity: setting } : found];
  });
}

function diagnostic(code: RuleCode, { start, end }: Span, message: string, edition: Edition): Diagnostic {
  const { severity, clause, clause83 } = RULES[code];
  const reference = `RM ${edition === '83' ? clause83 : clause}`;
  return { code, severity: severity === 'off' ? 'hint' : severity, span: { start, end }, message, reference };
}

function fromFinding(code: RuleCode, finding: Finding, edition: Edition): Diagnostic | [] {
  const plain = diagnostic(code, finding.span, finding.message, edition);
  const { raises, isTolerated, onlyIfIllegal } = finding;
  const severity = raises || isTolerated ? 'warning' : RULES[code].isSlight?.(finding) ? 'hint' : plain.severity;
  if (onlyIfIllegal && severity !== 'error' && !isTolerated) return [];
  return {
    ...plain,
    severity,
    reference: finding.reference ?? plain.reference,
    related: relatedTo(finding.conflict),
    trace: finding.trace,
    fault: { ...finding, code },
    operation: finding.operation,
  };
}

function relatedTo(entity: Entity | undefined): Diagnostic['related'] {
  return entity?.file && { file: entity.file, span: entity.name, message: `${entity.name.text} is declared here` };
}

/** One cause gives one diagnostic: text that is illegal is not also called inexact, or illegal twice. */
function withoutEchoes(sorted: readonly Diagnostic[]): Diagnostic[] {
  const key = ({ span }: Diagnostic): string => `${span.start} ${span.end}`;
  const errors = new Map<string, Diagnostic>();
  for (const found of sorted) if (found.severity === 'error' && !errors.has(key(found))) errors.set(key(found), found);
  return sorted.filter((found) => (errors.get(key(found)) ?? found) === found);
}

function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
