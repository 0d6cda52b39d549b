/** Rounding errors as the commands `ranges` and `compare` give them. */
import type { FlowGraph } from '../../flow/graph';
import type { Result, ResultSite } from '../../flow/model';
import { meet, type ValueRange } from '../../numerics/domains/value-range';
import { type BodyErrors, errorsIn, realResultsOf } from '../../rounding/errors';
import { type Accuracy, dependable, type ErrorBound, Obstacle } from '../../rounding/model';
import {
  boundImage, digitsToTell, errorImage, obstaclePhrase, originPhrase, phraseText, smallOf,
} from '../../rounding/wording';
import type { Analysis } from '../../semantics/model';
import { isRealType } from '../../semantics/types';
import type { Change } from '../compare';
import { locator } from '../explain';
import { isWorthTelling } from './over-time';

/** A key with nothing to say is left out. */
export interface ErrorRecord {
  readonly error?: string;
  /** Why there is no `error`. */
  readonly whyNoError?: string;
  /** In place of `error`, where a close result set leaves the language with no bound and GNAT has been measured. */
  readonly measuredError?: string;
  /** After any number of steps of a recurrence, from its initial state. */
  readonly errorOverTime?: string;
  readonly whyNoErrorOverTime?: string;
  /** What the bounds take for granted. */
  readonly errorAssumes?: readonly string[];
}

interface Described {
  readonly record: ErrorRecord;
  /** The same for people. */
  readonly text?: string;
}

/** For a result of `graph`, or a copy of one. It is empty unless the type is real, or the value comes from a filter. */
export function errorRecord(analysis: Analysis, graph: FlowGraph, result: ResultSite): Described {
  const errors = errorsIn(analysis, graph);
  const site = siteOf(errors, result);
  if (!site) return { record: {} };
  const isReal = isRealType(site.subtype.type.category);
  const ofStep = isReal ? errors.of(site) : undefined;
  const { record, text } = stepRecord(analysis, site, ofStep);
  const overTime = errors.overTime(site);
  const accuracy = dependable(overTime?.accuracy);
  if (!overTime || !accuracy) return { record, text };
  const isTold = isWorthTelling(overTime, ofStep);
  if (accuracy instanceof Obstacle) {
    const whyNoErrorOverTime = isTold ? phraseText(obstaclePhrase(analysis.file, accuracy)) : undefined;
    return { record: { ...record, ...whyNoErrorOverTime !== undefined && { whyNoErrorOverTime } }, text };
  }
  if (!isTold && !isReal) return { record, text };
  const assumed = new Set([
    ...record.errorAssumes ?? [], ...assumptionsOf(analysis, accuracy),
    ...overTime.assumes.map((each) => `over time, ${each}`),
  ]);
  const errorAssumes = assumed.size > 0 ? [...assumed] : undefined;
  return { record: { ...record, errorOverTime: accuracy.error.toString(), errorAssumes }, text };
}

/** The values of a result, narrowed by what holds of the filter that it comes from. */
export function filteredValues(analysis: Analysis, graph: FlowGraph, result: Result): ValueRange | undefined {
  const errors = errorsIn(analysis, graph);
  const site = siteOf(errors, result);
  const { accuracy, assumes } = (site && errors.overTime(site)) ?? {};
  const { values } = result;
  return values && accuracy && !(accuracy instanceof Obstacle) && assumes?.length === 0
    ? meet(values, accuracy.values) ?? values
    : values;
}

function siteOf(errors: BodyErrors, { node, name }: ResultSite): ResultSite | undefined {
  return errors.numericResults.find((each) => each.node === node && each.name === name);
}

function stepRecord(analysis: Analysis, site: ResultSite, found: Accuracy): Described {
  const accuracy = dependable(found);
  if (!found || !accuracy) return { record: {} };
  const bound = found instanceof Obstacle ? undefined : found;
  const assumed = bound ? assumptionsOf(analysis, bound) : [];
  const errorAssumes = assumed.length > 0 ? assumed : undefined;
  if (accuracy instanceof Obstacle) {
    const whyNoError = phraseText(obstaclePhrase(analysis.file, accuracy));
    return {
      record: { whyNoError, measuredError: bound?.error.toString(), errorAssumes },
      text: `no bound on its error, because ${whyNoError}`,
    };
  }
  const amount = accuracy.error.isZero
    ? 'no error'
    : `error within ${errorImage(accuracy.error, smallOf(site.subtype))}`;
  return {
    record: { error: accuracy.error.toString(), errorAssumes },
    text: `${amount}${errorAssumes ? `, if ${assumed.join(' and ')}` : ''}`,
  };
}

function assumptionsOf({ file }: Analysis, { measured, trusted, isStrict }: ErrorBound): string[] {
  return [
    ...measured.map((origin) =>
      `${phraseText(originPhrase(file, origin))} is as accurate as GNAT was measured to make it`),
    ...isStrict ? ['the elementary functions are as accurate as in the strict mode (RM G.2.4)'] : [],
    ...trusted.map((name) => `what comes from ${name} is exact`),
  ];
}

/** The results whose bounds differ by enough to show in two digits. The analyses are of the same file. */
export function errorChanges(before: Analysis, after: Analysis, file: string): Change[] {
  const locate = locator(before, file);
  const keyOf = ({ span, name }: ResultSite): string => `${span.start} ${name}`;
  const counterparts = new Map(realResultsOf(after).map((each) => [keyOf(each.site), each]));
  return realResultsOf(before).flatMap((result): Change | [] => {
    const other = counterparts.get(keyOf(result.site));
    // What a static value is stored as is a change of its declaration.
    if (!other || before.meaningOf(result.site.node)?.value?.isStatic) return [];
    const accuracies = [result, other].map(({ site, errors }) => dependable(errors.of(site)));
    const [from, to] = accuracies.map((each) => (each instanceof Obstacle ? undefined : each?.error));
    if (accuracies.includes(undefined) || (from && to ? digitsToTell(from, to) > 2 : from === to)) return [];
    const shown = (error: typeof from): string => (error ? boundImage(error) : 'no bound');
    const error = {
      before: from?.toString() ?? null, after: to?.toString() ?? null, shown: { before: shown(from), after: shown(to) },
    };
    return { ...locate(result.site.span), name: result.site.name, kind: 'result', attributes: { error } };
  });
}
