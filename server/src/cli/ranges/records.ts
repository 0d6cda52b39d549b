/** The checks and results of one file as plain data, with lines and columns that count from 1. */
import { needsExtremeValues } from '../../checks/evidence/extremes';
import { reasonToExpect } from '../../checks/evidence/reasons';
import { fixesForChecks } from '../../checks/ranges/on-request';
import { stepsOf } from '../../checks/ranges/examples';
import { literalOf } from '../../checks/ranges/images';
import { isWithin } from '../../checks/ranges/surroundings';
import { subtypeOfValues } from '../../checks/ranges/wording';
import { type ErrorRecord, errorRecord, filteredValues } from '../../features/rounding/records';
import { checksOf, foreignChecks, type LanguageCheck, messageOn } from '../../features/run-time-checks';
import { standingOf } from '../../flow/contract-proofs';
import { flowAt, flowsOf } from '../../flow/flows';
import type { CheckKind, Verdict } from '../../flow/model';
import { isBounded, type ValueRange } from '../../numerics/domains/value-range';
import type { Analysis, Subtype } from '../../semantics/model';
import { isNumeric } from '../../semantics/types';
import { LineMap } from '../../syntax/lines';
import { excerpt } from '../../syntax/text/excerpt';
import type { Span } from '../../syntax/tree';
import type { Workspace } from '../../workspace/workspace';
import { type Anchor, anchorsIn } from '../check/anchors';
import { type Location, locatorFor, regionOf } from '../check/findings';
import { fixRecords, type FixRecords } from '../check/fix-records';
import { dialectRecord, type DialectRecord } from '../dialects';
import type { Input } from '../inputs';
import type { MissingUnitRecord } from '../missing-units';
import { type AdviceRecord, adviceRecord } from './advice';
import { placeIn } from '../places';

/** Exact, as `255`, `-1/8` or `MON`. It is left out unless both ends are known. */
type Interval = readonly [string, string];

export interface Judgement {
  readonly verdict: Verdict;
  readonly values?: Interval;
  readonly allowed?: Interval;
  readonly example?: Readonly<Record<string, string>>;
  readonly why?: string;
  /** The whole in words, if the check is reached and not safe. */
  readonly message?: string;
}

export interface CheckRecord extends Location, Judgement, AdviceRecord, Partial<FixRecords> {
  readonly kind: CheckKind;
  /** Of a contract: which one it is, and the part of it that is checked. */
  readonly contract?: string;
  readonly condition?: string;
  /** With `safe`: the contracts that it needs and that are not proved. */
  readonly assumes?: readonly string[];
  /** The evidence that it will fail. */
  readonly likely?: string;
  /** There is no such evidence, and only extreme values were found to fail it. */
  readonly extreme?: true;
  /** The calls and the values from outside that an example needs. */
  readonly trace?: readonly (Place & { readonly message: string })[];
  /** Those on which it is not safe, if it cannot fail on the main one. */
  readonly otherTargets?: readonly (Judgement & { readonly target: string })[];
  readonly anchor?: Anchor;
}

interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface ResultRecord extends Place, ErrorRecord {
  readonly name: string;
  readonly values?: Interval;
}

/** Text whose checks are not known, or a body of which only the subtypes are. */
export interface Omission extends Place {
  readonly kind: 'unresolved' | 'unread' | 'gap';
  /** The expression, the text at fault, or the name of the body. */
  readonly text: string;
  readonly why?: string;
}

export interface FileRanges extends DialectRecord {
  readonly counts: Partial<Record<Verdict, number>>;
  readonly checks: readonly CheckRecord[];
  readonly results: readonly ResultRecord[];
  readonly notAnalysed: readonly Omission[];
  readonly missingUnits: readonly MissingUnitRecord[];
}

export interface RangesRequest {
  /** Only JSON has the results, and the checks that are safe on every target. */
  readonly format: 'text' | 'json' | 'sarif';
  readonly fixes?: boolean;
}

export function rangesOf(workspace: Workspace, input: Input, request: RangesRequest): FileRanges {
  const { path, name: file } = input;
  const { format, fixes } = request;
  const analysis = workspace.analysis(path);
  const lines = new LineMap(analysis.file.text);
  const placeOf = ({ start }: Span): Place => {
    const { line, column } = lines.positionAt(start);
    return { file, line: line + 1, column: column + 1 };
  };
  const all = checksOf(analysis);
  const foreign = foreignChecks(all, workspace.otherAnalyses(path));
  const counts: FileRanges['counts'] = {};
  for (const { verdict } of all) counts[verdict] = (counts[verdict] ?? 0) + 1;

  const locate = locatorFor(input);
  const failing = fixes ? all.filter(({ verdict }) => isDoubtful(verdict)) : [];
  const offered = failing.length > 0 ? fixesForChecks(workspace.fixContext(path), failing) : [];
  const anchorOf = format === 'sarif' ? anchorsIn(lines) : undefined;
  const listed = format === 'json' ? all : all.filter((check) => isDoubtful(check.verdict) || foreign.has(check));
  const checks = listed.map((check): CheckRecord => ({
    file, ...regionOf(lines, check.node), kind: check.kind, ...judgementOf(analysis, check),
    ...likelihoodOf(analysis, check), ...contractOf(check), trace: traceOf(check, input),
    assumes: format === 'json' ? assumptionsOf(analysis, check) : undefined,
    otherTargets: foreign.get(check)?.map((other) =>
      ({ target: other.analysis.dialect.target.name, ...judgementOf(other.analysis, other.check) })),
    ...adviceRecord(analysis, check, locate),
    ...failing.includes(check) && fixRecords(offered[failing.indexOf(check)] ?? [], analysis.file, locate),
    anchor: anchorOf?.(check.node),
  }));
  return {
    ...dialectRecord(analysis.dialect), counts, checks,
    results: format === 'json' ? resultsOf(analysis, placeOf) : [],
    notAnalysed: omissionsOf(analysis, placeOf),
    missingUnits: workspace.missingUnits(path).map((unit) => ({ ...unit, file })),
  };
}

export function isDoubtful(verdict: Verdict): verdict is 'fails' | 'can-fail' | 'unproved' {
  return verdict !== 'safe' && verdict !== 'unreachable';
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
    message: isDoubtful(verdict) ? messageOn(analysis, check) : undefined,
  };
}

function traceOf(check: LanguageCheck, input: Input): CheckRecord['trace'] {
  const steps = check.verdict === 'can-fail' && check.execution ? stepsOf(check.execution) : [];
  const trace = steps.map(({ file, span, message }) => ({ ...placeIn(file, span, input), message }));
  return trace.length > 0 ? trace : undefined;
}

function contractOf({ requirement }: LanguageCheck): Pick<CheckRecord, 'contract' | 'condition'> {
  if (requirement?.kind !== 'contract') return {};
  return { contract: requirement.contract.description, condition: requirement.text };
}

function assumptionsOf(analysis: Analysis, { contracts, node }: LanguageCheck): string[] | undefined {
  const flow = contracts.length > 0 ? flowAt(analysis, node.start) : undefined;
  const open = contracts.filter((each) => !flow || standingOf(flow, each) !== 'proved');
  return open.length > 0 ? [...new Set(open.map(({ description }) => description))] : undefined;
}

function likelihoodOf(analysis: Analysis, check: LanguageCheck): Pick<CheckRecord, 'likely' | 'extreme'> {
  const likely = reasonToExpect(analysis, check);
  return likely === undefined && needsExtremeValues(check) ? { extreme: true } : { likely };
}

function hasLiterals({ first, last }: ValueRange, subtype: Subtype | undefined): boolean {
  return [first, last].every((end) => end && literalOf(end, subtype) !== undefined);
}

function intervalOf(range: ValueRange | undefined, subtype?: Subtype): Interval | undefined {
  if (!range || !isBounded(range)) return undefined;
  const { first, last } = range;
  return [literalOf(first, subtype) ?? first.toString(), literalOf(last, subtype) ?? last.toString()];
}

function resultsOf(analysis: Analysis, placeOf: (span: Span) => Place): ResultRecord[] {
  return flowsOf(analysis).flatMap(({ graph, results }) => results
    .filter(({ subtype }) => isNumeric(subtype.type.category))
    .map((result): ResultRecord => ({
      ...placeOf(result.span), name: result.name, values: intervalOf(filteredValues(analysis, graph, result)),
      ...errorRecord(analysis, graph, result).record,
    }))).sort(byPlace);
}

function omissionsOf(analysis: Analysis, placeOf: (span: Span) => Place): Omission[] {
  const { file } = analysis;
  const omission = (kind: Omission['kind'], span: Span, why?: string): Omission =>
    ({ ...placeOf(span), kind, text: excerpt(file, span), why });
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

function byPlace(a: Place, b: Place): number {
  return a.line - b.line || a.column - b.column;
}
