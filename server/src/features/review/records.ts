/** Works out the review of one file. */
import { needsExtremeValues } from '../../checks/evidence/extremes';
import { reasonToExpect } from '../../checks/evidence/reasons';
import { justificationsIn, justificationsOf } from '../../checks/justifications/justifications';
import { adviceOn } from '../../checks/ranges/advice';
import { stepsOf } from '../../checks/ranges/examples';
import { literalOf } from '../../checks/ranges/images';
import { instantiationsOf } from '../../checks/ranges/instances';
import { isWithin } from '../../checks/ranges/surroundings';
import { subtypeOfValues } from '../../checks/ranges/wording';
import { standingOf } from '../../flow/contract-proofs';
import { flowAt, flowsOf } from '../../flow/flows';
import { isBounded, soleValue, type ValueRange } from '../../numerics/domains/value-range';
import type { Analysis, Subtype, UnseenCallers } from '../../semantics/model';
import { excerpt } from '../../syntax/text/excerpt';
import type { SourceFile, Span } from '../../syntax/tree';
import type { Workspace } from '../../workspace/workspace';
import { type ForeignCheck, foreignChecks, type LanguageCheck, markedSpan, messageOn } from '../run-time-checks';
import { listingOf } from './listing';
import {
  byPlace, type FileReview, type Interval, isOpen, type Judgement, type Locator, type Omission, type Place,
  type ReviewedCheck,
} from './model';

/** `open` lists only the checks that could fail, and `page` has words on the others too. */
export type Detail = 'open' | 'all' | 'page';

/** What a caller adds to the records of some checks of one analysis. */
export type Extension<Extra> =
  (analysis: Analysis, checks: readonly LanguageCheck[]) => (check: LanguageCheck, record: ReviewedCheck) => Extra;

const CALLERS: Readonly<Record<UnseenCallers, string>> = {
  all: 'Each body is judged alone, for any call and any state.',
  exported: 'A subprogram that other code can name may be called with any values. Any other has only the calls that '
    + 'were seen, and no child unit or subunit is missing from the sources.',
  none: 'The sources are the whole program: a subprogram has only the calls that were seen.',
};

export function reviewOf<Extra extends object>(
  workspace: Workspace, path: string, locate: Locator, detail: Detail, extend: Extension<Extra>,
): FileReview<ReviewedCheck & Extra> {
  const analysis = workspace.analysis(path);
  const { file: source, dialect: { target, edition }, otherUnits } = analysis;
  const { file } = locate(source, { start: 0, end: 0 });
  const { own, instances } = listingOf(analysis);
  const foreign = foreignChecks(own, workspace.otherAnalyses(path));
  const recordsOf = (text: Analysis, all: readonly LanguageCheck[], instance?: string): (ReviewedCheck & Extra)[] => {
    const extraOf = extend(text, all);
    return all.map((check) => {
      const record = recordOf(text, check, foreign.get(check), locate, detail);
      return { ...record, instance, ...extraOf(check, record) };
    });
  };
  const listed = own.filter((check) => detail !== 'open' || isOpen(check.verdict) || foreign.has(check));
  const counts: FileReview['counts'] = {};
  for (const { verdict } of own) counts[verdict] = (counts[verdict] ?? 0) + 1;
  return {
    file, target: target.name, edition, counts, constants: own.filter(isOnConstant).length,
    units: analysis.entities.filter(({ declaration }) => source.units.some(({ item }) => item === declaration))
      .map(({ fullName }) => fullName),
    checks: recordsOf(analysis, listed),
    instances: instances.map(({ analysis: text, name, checks }) => ({
      places: instantiationsOf(text).map((made) => startOf(locate, made.analysis.file, made.entity.name)),
      checks: recordsOf(text, checks, name),
    })),
    justifications: justificationsIn(source).map(({ span, tool, kinds, reason }) =>
      ({ ...startOf(locate, source, span), tool, kinds, reason })),
    assumptions: [
      CALLERS[otherUnits.unseenCallers], ...target.assumed.map((fact) => `Of ${target.name}: ${fact}`),
    ],
    notAnalysed: omissionsOf(analysis, locate),
    missingUnits: workspace.missingUnits(path).map((unit) => ({ ...unit, file })),
  };
}

function recordOf(
  analysis: Analysis, check: LanguageCheck, foreign: readonly ForeignCheck[] | undefined, locate: Locator,
  detail: Detail,
): ReviewedCheck {
  const { kind, node, verdict, requirement } = check;
  const [justification] = isOpen(verdict) || foreign ? justificationsOf(analysis, check) : [];
  const steps = verdict === 'can-fail' && check.execution ? stepsOf(check.execution) : [];
  const likely = reasonToExpect(analysis, check);
  return {
    ...locate(analysis.file, node), kind, ...judgementOf(analysis, check), likely,
    extreme: (likely === undefined && needsExtremeValues(check)) || undefined,
    constant: isOnConstant(check) || undefined,
    ...requirement?.kind === 'contract' && { contract: requirement.contract.description, condition: requirement.text },
    trace: steps.length > 0
      ? steps.map(({ file, span, message }) => ({ ...startOf(locate, file, span), message }))
      : undefined,
    assumes: detail === 'open' ? undefined : assumptionsOf(analysis, check),
    otherTargets: foreign?.map((other) =>
      ({ target: other.analysis.dialect.target.name, ...judgementOf(other.analysis, other.check) })),
    justified: justification?.reason,
    justifiedAt: justification && startOf(locate, justification.file, justification.span),
    ...detail === 'page' && {
      message: messageOn(analysis, check), mark: locate(analysis.file, markedSpan(check)),
      advice: adviceOn(analysis, check)?.text,
    },
  };
}

/** The value of a contract is that of one name in it, which may be no help to it. */
function isOnConstant(check: LanguageCheck): boolean {
  const values = check.proof === 'safe' && check.requirement?.kind !== 'contract' ? check.values : undefined;
  return values !== undefined && soleValue(values) !== undefined;
}

function judgementOf(analysis: Analysis, check: LanguageCheck): Judgement {
  const { verdict, values, allowed, example, why } = check;
  const subtype = subtypeOfValues(check);
  // A range that reaches past the literals of its type is given by positions, and so is the other.
  const named = [values, allowed].every((range) => !range || hasLiterals(range, subtype)) ? subtype : undefined;
  return {
    verdict,
    values: intervalOf(values, named),
    allowed: intervalOf(allowed, named),
    example: example && Object.fromEntries(example.map(({ name, value, subtype: own }) =>
      [name, literalOf(value, own) ?? value.toString()])),
    why,
    message: isOpen(verdict) ? messageOn(analysis, check) : undefined,
  };
}

function assumptionsOf(analysis: Analysis, { contracts, node }: LanguageCheck): string[] | undefined {
  const flow = contracts.length > 0 ? flowAt(analysis, node.start) : undefined;
  const open = contracts.filter((each) => !flow || standingOf(flow, each) !== 'proved');
  return open.length > 0 ? [...new Set(open.map(({ description }) => description))] : undefined;
}

function hasLiterals({ first, last }: ValueRange, subtype: Subtype | undefined): boolean {
  return [first, last].every((end) => end && literalOf(end, subtype) !== undefined);
}

export function intervalOf(range: ValueRange | undefined, subtype?: Subtype): Interval | undefined {
  if (!range || !isBounded(range)) return undefined;
  const { first, last } = range;
  return [literalOf(first, subtype) ?? first.toString(), literalOf(last, subtype) ?? last.toString()];
}

export function startOf(locate: Locator, source: SourceFile, span: Span): Place {
  const { file, line, column } = locate(source, span);
  return { file, line, column };
}

function omissionsOf(analysis: Analysis, locate: Locator): Omission[] {
  const { file } = analysis;
  const omission = (kind: Omission['kind'], span: Span, why?: string): Omission =>
    ({ ...startOf(locate, file, span), kind, text: excerpt(file, span), why });
  const flows = flowsOf(analysis);
  const gaps = flows.filter(({ gap }) => gap !== undefined);
  // A syntax error outside the bodies can hide a whole one.
  const unread = file.problems.filter((problem) => !gaps.some(({ entity }) => isWithin(problem, entity.declaration)));
  return [
    ...gaps.map(({ entity, gap }) => omission('gap', entity.name, gap)),
    ...unread.map((problem) => omission('unread', problem, problem.message)),
    ...flows.flatMap(({ unresolved }) => outermost(unresolved)).map((span) => omission('unresolved', span)),
  ].sort(byPlace);
}

function outermost(spans: readonly Span[]): Span[] {
  const kept: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (span.end > (kept.at(-1)?.end ?? 0)) kept.push(span);
  }
  return kept;
}
