/** Turns what the parser and the analysis found into diagnostics. */
import { numberImage } from '../exact/images';
import { Rational } from '../exact/rational';
import { Unknown } from '../exact/unknown';
import type { Accuracy } from '../numerics/accuracy';
import type { Bounds } from '../numerics/scalar';
import type { Fault } from '../semantics/faults';
import type { Analysis, Entity, Operation } from '../semantics/model';
import type { SourceFile, Span } from '../syntax/tree';
import { type Edition, isAtLeast } from '../target/edition';
import type { Diagnostic } from './diagnostic';
import { isRuleCode, type RuleCode, RULES, type RuleSettings } from './rules';

/** Every finding, at its rule's own severity. A rule that is off by default gives hints. */
export function diagnose(analysis: Analysis): Diagnostic[] {
  const { file, dialect: { edition } } = analysis;
  const lacking = file.features.filter(({ since }) => !isAtLeast(edition, since));
  const found = [
    ...file.problems.map((problem) => diagnostic(problem.code, problem, problem.message, edition)),
    ...lacking.map((use) =>
      diagnostic(
        'not-in-edition', use, `${capitalised(use.feature)} needs Ada ${use.since}, and this is Ada ${edition}`,
        edition,
      )),
    ...analysis.faults.map((fault) => fromFault(fault, edition)),
    ...analysis.operations.flatMap((operation) => fromOperation(operation, edition)),
  ];
  return withoutEchoes(found.sort((a, b) => a.span.start - b.span.start));
}

/** Applies the user's severities and ignore comments. */
export function applySettings(diagnostics: readonly Diagnostic[], file: SourceFile, rules: RuleSettings): Diagnostic[] {
  const ignored = file.directives.map((span) =>
    ({ line: lineBefore(file.text, span), codes: ignoredCodes(file.text, span) }));
  return diagnostics.flatMap((found) => {
    const setting = rules[found.code] ?? (RULES[found.code].severity === 'off' ? 'off' : undefined);
    const { start } = found.span;
    const isIgnored = ignored.some(({ line, codes }) =>
      line.start <= start && start <= line.end && codes.includes(found.code));
    if (setting === 'off' || isIgnored) return [];
    // What is only illegal on another target stays a warning, however the rule is raised.
    const isForeignError = found.target !== undefined && setting === 'error' && RULES[found.code].severity === 'error';
    return [setting && !isForeignError ? { ...found, severity: setting } : found];
  });
}

function lineBefore(text: string, { start }: Span): Span {
  let first = start;
  while (first > 0 && text[first - 1] !== '\n' && text[first - 1] !== '\r') first--;
  return { start: first, end: start };
}

function ignoredCodes(text: string, { start, end }: Span): RuleCode[] {
  const [verb, ...words] = text.slice(start, end).toLowerCase().replace(/^[^:]*:\s*/, '').split(/[\s,]+/);
  return verb === 'ignore' ? words.filter(isRuleCode) : [];
}

function diagnostic(code: RuleCode, { start, end }: Span, message: string, edition: Edition): Diagnostic {
  const { severity, clause, clause83 } = RULES[code];
  const reference = `RM ${edition === '83' ? clause83 : clause}`;
  return { code, severity: severity === 'off' ? 'hint' : severity, span: { start, end }, message, reference };
}

function fromFault(fault: Fault, edition: Edition): Diagnostic {
  const plain = diagnostic(fault.code, fault.span, fault.message, edition);
  return {
    ...plain,
    severity: fault.raises ? 'warning' : plain.severity,
    reference: fault.reference ?? plain.reference,
    related: relatedTo(fault.conflict),
    fault,
  };
}

function relatedTo(entity: Entity | undefined): Diagnostic['related'] {
  return entity?.file && { file: entity.file, span: entity.name, message: `${entity.name.text} is declared here` };
}

/** A static operation is the compiler's, and exact. */
function fromOperation(operation: Operation, edition: Edition): Diagnostic[] {
  const { accuracy, isStatic, isDormant, span, result } = operation;
  if (isStatic || isDormant || accuracy instanceof Unknown) return [];
  const report = (code: RuleCode, message: string, reference?: string): Diagnostic => {
    const plain = diagnostic(code, span, message, edition);
    return { ...plain, reference: reference ?? plain.reference, related: relatedTo(result.type.entity), operation };
  };
  const found: Diagnostic[] = [];
  if (accuracy.resultSet === 'close') {
    const message = `The language does not bound the error of this result: ${whyClose(accuracy)}`;
    found.push(report('accuracy-not-guaranteed', message, edition === '83' ? undefined : accuracy.reference));
  }
  const base = result.scalar instanceof Unknown ? undefined : result.scalar?.baseRange;
  const ranges = base
    && `the results, ${rangeImage(accuracy.results)}, %s the base range of ${result.type.name}, ${rangeImage(base)}`;
  if (ranges && accuracy.overflow === 'certain') {
    found.push(report('certain-overflow', `This always overflows: ${ranges.replace('%s', 'are outside')}`));
  } else if (ranges && accuracy.overflow === 'possible') {
    found.push(report('possible-overflow', `This can overflow: ${ranges.replace('%s', 'go beyond')}`));
  }
  return found;
}

function whyClose({ ratio, multiple }: Accuracy): string {
  if (multiple !== undefined) return 'the real operand is no small multiple of a compatible small';
  if (!ratio) return 'the operand is floating point';
  return `the ratio of the smalls, ${ratio.toString()}, is neither an integer nor the reciprocal of one`;
}

function rangeImage({ first, last }: Bounds): string {
  return [first, last].map((bound) => (bound instanceof Rational ? numberImage(bound, true) : '?')).join(' .. ');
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
