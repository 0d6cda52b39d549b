/** Rounding error. */
import { numberImage, roundedApart } from '../../exact/images';
import { graphsOf } from '../../flow/flows';
import type { ResultSite } from '../../flow/model';
import { errorsIn } from '../../rounding/errors';
import { dependable, Obstacle } from '../../rounding/model';
import { accuracyFor, type Requirement, requirementsIn } from '../../rounding/requirements';
import { steppingsIn } from '../../rounding/stepping';
import {
  digitsToTell, errorImage, lineOf, obstaclePhrase, originPhrase, phraseText, quotationOf, smallOf,
} from '../../rounding/wording';
import type { Analysis } from '../../semantics/model';
import type { Expression } from '../../syntax/tree';
import { defineRules, type Finding } from './rule';

export const ROUNDING_RULES = defineRules({
  'error-not-shown': {
    summary: 'A requirement on rounding error cannot be shown to hold',
    severity: 'warning', clause: 'G.2', clause83: '4.5.7',
    needsFlow: true,
    find: (analysis) => requirementsIn(analysis).flatMap((each) => ('site' in each ? unmet(analysis, each) : [])),
  },
  'unclear-requirement': {
    summary: 'A comment that states a requirement on rounding error is not understood',
    severity: 'warning', clause: 'G.2', clause83: '4.5.7',
    needsFlow: true,
    find: unclearRequirements,
  },
  'one-step-requirement': {
    summary: 'A requirement on rounding error covers only one step of a recurrence',
    severity: 'information', clause: 'G.2', clause83: '4.5.7',
    needsFlow: true,
    find: (analysis) => requirementsIn(analysis).flatMap((each) => ('site' in each ? oneStep(analysis, each) : [])),
  },
  'decided-by-rounding': {
    summary: 'Rounding makes a test for equality, or a whole part, differ from that in exact arithmetic',
    severity: 'information', clause: 'G.2.1', clause83: '4.5.7',
    needsFlow: true,
    find: decidedTests,
  },
  'inexact-loop-step': {
    summary: 'A loop steps a real variable by a value that its type cannot hold, and tests it',
    severity: 'information', clause: '4.9(38)', clause83: '4.5.7',
    needsFlow: true,
    find: inexactSteps,
  },
});

function unmet({ file }: Analysis, requirement: Requirement): Finding | [] {
  const { limit, text, site, isOverTime } = requirement;
  const accuracy = accuracyFor(requirement);
  const { start, end } = site.span;
  const here = lineOf(file, start);
  const opening = `The error of ${nameOf(site)}${isOverTime ? ' over time' : ''} cannot be shown to be within ${text}`;
  const finding = (reason: string): Finding => ({ span: { start, end }, message: `${opening}: ${reason}` });
  if (accuracy instanceof Obstacle) {
    return finding(`it has no bound, because ${phraseText(obstaclePhrase(file, accuracy, here))}`);
  }
  if (!accuracy?.error.isAbove(limit)) return [];
  const [largest] = accuracy.shares;
  const bound = errorImage(accuracy.error, smallOf(site.subtype), digitsToTell(accuracy.error, limit));
  const source = largest && !isOverTime
    ? `, and the largest share is from ${phraseText(originPhrase(file, largest.origin, here))}`
    : '';
  return finding(`its bound is ${bound}${source}`);
}

/** It is left out where the author has a requirement over time too, or this one would hold as such. */
function oneStep(analysis: Analysis, { site, errors, limit, text, isOverTime }: Requirement): Finding | [] {
  const overTime = isOverTime ? undefined : errors.overTime(site);
  const accuracy = overTime?.isLasting && overTime.hasFeedback ? dependable(overTime.accuracy) : undefined;
  if (!accuracy || !(accuracy instanceof Obstacle || accuracy.error.isAbove(limit))) return [];
  if (requirementsIn(analysis).some((each) => 'site' in each && each.site === site && each.isOverTime)) return [];
  const { file } = analysis;
  const { start, end } = site.span;
  const later = accuracy instanceof Obstacle
    ? `it has no bound, because ${phraseText(obstaclePhrase(file, accuracy, lineOf(file, start)))}`
    : `it settles within ${errorImage(accuracy.error, smallOf(site.subtype))}`;
  return {
    span: { start, end },
    message: `The requirement "error <= ${text}" covers only one step of ${nameOf(site)}. Over time ${later}. `
      + 'A requirement on that is written "error over time <= ..."',
  };
}

function nameOf({ name }: ResultSite): string {
  return name === 'return' ? 'the result' : name;
}

function unclearRequirements(analysis: Analysis): Finding[] {
  const unclear = requirementsIn(analysis).flatMap((each) => ('problem' in each ? each : []));
  return [...new Map(unclear.map(({ comment, problem }) => [comment, { span: comment, message: problem }])).values()];
}

/** The test of a loop that steps has a note of its own. */
function decidedTests(analysis: Analysis): Finding[] {
  const { file } = analysis;
  const decided = graphsOf(analysis).flatMap((graph) => errorsIn(analysis, graph).decidedTests);
  const ofLoops: Expression[] = decided.length > 0 ? steppingsIn(analysis).map(({ test }) => test) : [];
  return decided.filter(({ node }) => !ofLoops.includes(node)).map(({ node, kind, exact, computed, example }) => {
    const values = example.map(({ name, value }) => `${name} = ${numberImage(value, false)}`).join(' and ');
    const advice = kind === 'equality' ? 'Compare with a tolerance' : 'Round to the nearest';
    return {
      span: { start: node.start, end: node.end },
      message: `Rounding decides ${quotationOf(file, node).text}: ${values === '' ? '' : `with ${values}, `}a value `
        + `that is ${numberImage(exact, true)} in exact arithmetic is computed as ${roundedApart(computed, [exact])}. `
        + `${advice}, or compute with integers`,
    };
  });
}

function inexactSteps(analysis: Analysis): Finding[] {
  const { file } = analysis;
  return steppingsIn(analysis).map(({ assignment, test, subtype, written, stored }) => {
    const [name, condition] = [assignment.target, test].map((node) => quotationOf(file, node).text);
    const exact = numberImage(stored, true);
    const held = exact.length <= 12 && !exact.startsWith('≈') ? exact : roundedApart(stored, [written]);
    const outcome = stored.isZero ? 'never changes'
      : test.operator === '=' || test.operator === '/='
        ? 'may never end the loop'
        : 'may end the loop at another pass than it would in exact arithmetic';
    return {
      span: { start: assignment.value.start, end: assignment.value.end },
      message: `${name} steps by ${numberImage(
        written, true,
      )}, which ${subtype.name} holds as ${held}, so the test ${condition} ${outcome}. `
        + `Count the passes with an integer, and work ${name} out from that`,
    };
  });
}
