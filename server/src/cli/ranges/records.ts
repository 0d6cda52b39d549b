/** The review of one file, with what only the command gives: fixes, anchors and results. */
import { isJustified } from '../../checks/justifications/justifications';
import { fixesForChecks } from '../../checks/ranges/on-request';
import {
  byPlace, type FileReview, type Interval, isOpen, type Place, type ReviewedCheck, worstVerdictOf,
} from '../../features/review/model';
import { type Detail, intervalOf, reviewOf, startOf } from '../../features/review/records';
import { type ErrorRecord, errorRecord, filteredValues } from '../../features/rounding/records';
import { flowsOf } from '../../flow/flows';
import type { Analysis } from '../../semantics/model';
import { isNumeric } from '../../semantics/types';
import { LineMap } from '../../syntax/lines';
import type { Span } from '../../syntax/tree';
import type { Workspace } from '../../workspace/workspace';
import { type Anchor, anchorsIn } from '../check/anchors';
import { locatorFor } from '../check/findings';
import { fixRecords, type FixRecords } from '../check/fix-records';
import type { Input } from '../inputs';
import { type AdviceRecord, adviceRecord } from './advice';

interface Additions extends AdviceRecord, Partial<FixRecords> {
  /** Only if it could fail. */
  readonly anchor?: Anchor;
}

export type CheckRecord = ReviewedCheck & Additions;

export interface ResultRecord extends Place, ErrorRecord {
  readonly name: string;
  readonly values?: Interval;
}

export interface FileRanges extends FileReview<CheckRecord> {
  readonly results: readonly ResultRecord[];
}

export interface RangesRequest {
  /** Only JSON has the results. */
  readonly format: 'text' | 'json' | 'sarif' | 'html';
  readonly fixes?: boolean;
}

const DETAILS: Readonly<Record<RangesRequest['format'], Detail>> = {
  text: 'open', sarif: 'open', json: 'all', html: 'page',
};

export function rangesOf(workspace: Workspace, input: Input, { format, fixes }: RangesRequest): FileRanges {
  const { path } = input;
  const own = workspace.analysis(path);
  const locate = locatorFor(input);
  const review = reviewOf<Additions>(workspace, path, locate, DETAILS[format], (analysis, checks) => {
    const mendable = fixes && analysis === own
      ? checks.filter((check) => isOpen(check.verdict) && !isJustified(analysis, check))
      : [];
    const offered = mendable.length > 0 ? fixesForChecks(workspace.fixContext(path), mendable) : [];
    const anchorOf = anchorsIn(new LineMap(analysis.file.text));
    return (check, record) => (!isOpen(worstVerdictOf(record)) ? {} : {
      ...adviceRecord(analysis, check, locate),
      ...mendable.includes(check) && fixRecords(offered[mendable.indexOf(check)] ?? [], analysis.file, locate),
      anchor: anchorOf(check.node),
    });
  });
  return { ...review, results: format === 'json' ? resultsOf(own, (span) => startOf(locate, own.file, span)) : [] };
}

function resultsOf(analysis: Analysis, placeOf: (span: Span) => Place): ResultRecord[] {
  return flowsOf(analysis).flatMap(({ graph, results }) => results
    .filter(({ subtype }) => isNumeric(subtype.type.category))
    .map((result): ResultRecord => ({
      ...placeOf(result.span), name: result.name, values: intervalOf(filteredValues(analysis, graph, result)),
      ...errorRecord(analysis, graph, result).record,
    }))).sort(byPlace);
}
