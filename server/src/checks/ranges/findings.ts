/** Chooses the few checks that are worth a squiggle. A verdict can start a search, so it is asked for last. */
import { Rational } from '../../exact/rational';
import { isKnown, Unknown } from '../../exact/unknown';
import type { BodyFlow } from '../../flow/body-flow';
import { flowAt, flowsOf } from '../../flow/flows';
import type { RunTimeCheck } from '../../flow/model';
import { covers, pointAt, rangeOfBounds } from '../../numerics/domains/value-range';
import type { Analysis } from '../../semantics/model';
import { excerpt } from '../../syntax/text/excerpt';
import type { Expression } from '../../syntax/tree';
import { unparenthesized } from '../../syntax/walk';
import { nodesIn } from '../fixes/passages';
import { scalarOf } from '../fixes/site';
import { isJustified } from '../justifications/justifications';
import type { RuleCode } from '../rules';
import type { Finding } from '../rules/rule';
import { isLikelyOutsideDomain } from './domains';
import { failingCalls } from './failing-calls';
import { rangeText } from './images';
import { hasNarrowedOperands } from './narrowing';
import { arithmeticOperands, isHandled, parentOf } from './surroundings';
import { decodingIn, plain, sentenceOn } from './wording';

type Selection = (analysis: Analysis, check: RunTimeCheck, flow: BodyFlow) => boolean;

/** These say the same of a static value, or make the text around it illegal. */
const STATIC_FAILURES: readonly RuleCode[] = [
  'outside-subtype', 'outside-base-range', 'failed-check', 'division-by-zero', 'incompatible-range', 'type-mismatch',
  'fails-predicate',
];

const RAISED = {
  'constraint-error': ', so Constraint_Error will be raised',
  'argument-error': ', so Argument_Error will be raised',
  'infinity': '',
};

function whatIsRaised({ requirement, consequence }: RunTimeCheck): string {
  return requirement?.kind === 'contract'
    ? `, so ${requirement.exception ?? 'Assertion_Error'} will be raised if assertions are enabled`
    : RAISED[consequence ?? 'constraint-error'];
}

export function certainFailures(analysis: Analysis): Finding[] {
  const own = among(analysis, isCertainFailure, (check) => sentence(analysis, check) + whatIsRaised(check));
  return [...own, ...failingCalls(analysis, whatIsRaised)];
}

export function intermediateOverflows(analysis: Analysis): Finding[] {
  return among(analysis, isIntermediateOverflow, (check) => sentence(analysis, check));
}

export function wrappingGuards(analysis: Analysis): Finding[] {
  return among(analysis, isWrappingGuard, (check) =>
    `${sentence(analysis, check)}, and the test then sees a small value`);
}

export function codesAsPositions(analysis: Analysis): Finding[] {
  return among(analysis, isCodeAsPosition, (check) =>
    `'Val takes a position, and ${check.subtype.name} has other codes: ${sentence(analysis, check)}`);
}

export function argumentsOutsideDomains(analysis: Analysis): Finding[] {
  return among(analysis, isLikelyOutsideDomain, (check) =>
    `${sentence(analysis, check)}, which raises ${check.consequence ? 'Argument_Error' : 'Constraint_Error'}`);
}

export function possibleFailures(analysis: Analysis): Finding[] {
  return among(analysis, isOtherPossibleFailure, (check) => sentence(analysis, check));
}

export function endlessLoops(analysis: Analysis): Finding[] {
  return flowsOf(analysis).flatMap((flow) => flow.endlessLoops)
    .filter(({ condition }) => !isHandled(analysis, { node: condition }))
    .map(({ condition, name, subtype }) => {
      const scalar = scalarOf(subtype);
      const range = scalar && rangeText(rangeOfBounds(scalar), subtype);
      const outcome = parentOf(analysis, condition)?.kind === 'exit' ? 'False' : 'True';
      return {
        span: condition,
        message: `This loop cannot end by its test: ${name} is always ${range ?? `in ${subtype.name}`}, `
          + `so ${excerpt(analysis.file, condition)} is always ${outcome}`,
        conflict: subtype.entity,
      };
    });
}

/** Makes the searches for examples that the rules here will ask for, and pauses after each check. */
export function* searchForRules(analysis: Analysis): Generator<void> {
  const selections: Selection[] = [isIntermediateOverflow, isWrappingGuard, isLikelyOutsideDomain];
  for (const flow of flowsOf(analysis)) {
    for (const check of flow.checks.filter(({ proof }) => proof === undefined)) {
      for (const select of selections) select(analysis, check, flow);
      yield;
    }
  }
}

/** Leaves out the findings on fixed point operations whose ranges at that point rule an overflow out. */
export function withoutProved(analysis: Analysis, findings: readonly Finding[]): Finding[] {
  return findings.filter(({ operation }) => {
    const checks = operation && flowAt(analysis, operation.span.start)?.checks.filter(({ kind, node, context }) =>
      (kind === 'overflow' && node === operation.expression) || (kind === 'range' && context === operation.expression));
    return !checks?.length || checks.some(({ proof }) => proof === undefined);
  });
}

export function findingOn(analysis: Analysis, check: RunTimeCheck, message = sentence(analysis, check)): Finding {
  const { kind, node, subtype } = check;
  const isOfSubtype = kind !== 'division' && kind !== 'index' && kind !== 'domain' && !check.requirement;
  const conflict = isOfSubtype ? subtype.entity : undefined;
  return { span: node, message, expression: node, expected: subtype, conflict };
}

function among(analysis: Analysis, isSelected: Selection, describe: (check: RunTimeCheck) => string): Finding[] {
  return flowsOf(analysis).flatMap((flow) => flow.checks
    .filter((check) => (check.proof ?? 'fails') === 'fails' && isSelected(analysis, check, flow))
    .filter((check) => !isJustified(analysis, check))
    .map((check) => findingOn(analysis, check, describe(check))));
}

function sentence(analysis: Analysis, check: RunTimeCheck): string {
  return plain(sentenceOn(analysis, check));
}

function canFail({ verdict }: RunTimeCheck): boolean {
  return verdict === 'can-fail';
}

function isCertainFailure(analysis: Analysis, check: RunTimeCheck, { options }: BodyFlow): boolean {
  return check.proof === 'fails' && check.kind !== 'wrap' && !options.isBlamedOnCallers
    && !isReported(analysis, check) && !isHandled(analysis, check);
}

/** Whether another rule has the same cause. */
function isReported({ faults, operations }: Analysis, { node, context }: RunTimeCheck): boolean {
  const { start, end } = context?.kind === 'binary' ? context : node;
  const inner = unparenthesized(node);
  return faults.some(({ code, span }) => STATIC_FAILURES.includes(code) && span.start < end && start < span.end)
    || operations.some(({ expression, accuracy }) => (expression === inner || expression === context)
      && !(accuracy instanceof Unknown) && accuracy.overflow === 'certain');
}

export function isIntermediateOverflow(analysis: Analysis, check: RunTimeCheck, flow: BodyFlow): boolean {
  return check.kind === 'overflow' && check.proof === undefined && check.caveat === undefined
    && hasNarrowedOperands(analysis, flow, check) && !isHandled(analysis, check) && canFail(check);
}

function isWrappingGuard(analysis: Analysis, check: RunTimeCheck): boolean {
  return check.kind === 'wrap' && !isTestForWrapping(analysis, check.node) && canFail(check);
}

/** `A + B < A` is how one asks whether a sum has wrapped around. */
function isTestForWrapping(analysis: Analysis, sum: Expression): boolean {
  const comparison = parentOf(analysis, sum);
  const textOf = (node: Expression): string => excerpt(analysis.file, unparenthesized(node)).toLowerCase();
  const sides = comparison?.kind === 'binary' ? [comparison.left, comparison.right].map(textOf) : [];
  return arithmeticOperands(analysis, sum)?.some((operand) => sides.includes(textOf(operand))) ?? false;
}

/** The codes of the type, if they are not its positions and the argument of `'Val` may be meant as one of them. */
export function codesMeantBy(analysis: Analysis, check: RunTimeCheck): readonly Rational[] | undefined {
  const codes = decodingIn(check)?.designator.key === 'val' ? scalarOf(check.subtype)?.specified.codes : undefined;
  const isSparse = codes && isKnown(codes) && codes.some((code, position) => !code.equals(Rational.of(position)));
  return isSparse && !isCounted(analysis, check.node) ? codes : undefined;
}

/** A value that is read from a register has no example, so this needs none. */
export function isCodeAsPosition(analysis: Analysis, check: RunTimeCheck): boolean {
  const codes = check.proof === undefined ? codesMeantBy(analysis, check) : undefined;
  if (!codes) return false;
  const { values } = check;
  return values !== undefined && codes.every((code) => covers(values, pointAt(code))) && check.verdict !== 'safe';
}

/** What comes from `'Pos`, a loop or a sum is meant as a position. */
function isCounted(analysis: Analysis, node: Expression): boolean {
  return [...nodesIn([node])].some((each) => (each.kind === 'attribute' && each.designator.key === 'pos')
    || (each.kind === 'binary' && (each.operator === '+' || each.operator === '-'))
    || (each.kind === 'identifier' && analysis.meaningOf(each)?.entity?.declaration.kind === 'iterator'));
}

function isOtherPossibleFailure(analysis: Analysis, check: RunTimeCheck, flow: BodyFlow): boolean {
  return check.kind !== 'wrap' && check.proof === undefined && canFail(check) && !isCodeAsPosition(analysis, check)
    && !isIntermediateOverflow(analysis, check, flow) && !isLikelyOutsideDomain(analysis, check);
}
