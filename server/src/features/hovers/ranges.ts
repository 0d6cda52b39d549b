/** The lines that a hover on a variable or an operator opens with: its range at that point, and the verdicts there. */
import { justificationsOf } from '../../checks/justifications/justifications';
import { adviceOn } from '../../checks/ranges/advice';
import { rangeText } from '../../checks/ranges/images';
import { convertedIn } from '../../checks/ranges/surroundings';
import { outcomeOf, quoted, sentenceOn, VERDICT_NAMES } from '../../checks/ranges/wording';
import { Rational } from '../../exact/rational';
import type { BodyFlow } from '../../flow/body-flow';
import { postconditionsOn, standingOf } from '../../flow/contract-proofs';
import { flowAt } from '../../flow/flows';
import type { Contract, RunTimeCheck } from '../../flow/model';
import { genericAround } from '../../flow/program/instantiations';
import { soleValue } from '../../numerics/domains/value-range';
import type { Analysis } from '../../semantics/model';
import type { Expression } from '../../syntax/tree';
import { childrenOf, unparenthesized } from '../../syntax/walk';
import type { Facts } from '../facts/attributes';
import { code, type Inline, strong } from '../presentation/document';
import { listingOf } from '../review/listing';
import { WORST_FIRST } from '../review/model';
import { extremeLast } from '../run-time-checks';
import { attributeIn, isOperator, meaningOf, type Subject } from '../subject';
import type { Card } from './card';
import { operationOf } from './operations';
import { whyUnreached } from './unreached';

/** What a hover is on, in its body. */
interface Point {
  readonly analysis: Analysis;
  readonly flow: BodyFlow;
  readonly node: Expression;
  /** What is stored, if it is the target of an assignment or is being declared. */
  readonly stored: Expression | undefined;
}

const MAX_LINES = 3;

/** The card with those lines before its own. There may be such lines where there is no card. */
export function withRanges(analysis: Analysis, subject: Subject, card: Card | undefined): Card | undefined {
  const point = pointOf(analysis, subject);
  const isOperation = isOperator(subject) || operationOf(analysis, subject) !== undefined;
  const lines = point ? linesOn(point, isOperation, card?.returns) : [];
  if (!point || lines.length === 0) return card;
  // The card of an attribute opens with its value, which is unknown if it is not static.
  const isValueless = attributeIn(point.node) && !(meaningOf(analysis, point.node)?.value?.known instanceof Rational);
  const own = card?.lines.slice(isValueless && !isOperation ? 1 : 0) ?? [];
  const facts = (other: Analysis): Facts =>
    new Map([...verdictsAt(pointOf(other, subject)), ...card?.facts?.(other) ?? []]);
  return { ...card, lines: [...lines, ...own], facts };
}

/** The name before a parenthesis stands for the whole conversion, call or indexing. */
function pointOf(analysis: Analysis, { node: name, context, specified }: Subject): Point | undefined {
  const [parent] = context;
  const node = parent?.kind === 'apply' && parent.prefix === name ? parent : name;
  const { value, entity, subtype } = meaningOf(analysis, node) ?? {};
  const declaration = entity?.name === node && entity.declaration.kind === 'object' ? entity.declaration : undefined;
  const isEvaluated = node.kind === 'apply' || node.kind === 'binary'
    || (value !== undefined && subtype?.scalar !== undefined);
  const isUnset = declaration !== undefined && !declaration.value && !declaration.mode;
  const isAddress = attributeIn(node)?.designator.key === 'address';
  if (specified || isAddress || node.kind === 'numeric') return undefined;
  const hasRange = isEvaluated && !isUnset && !value?.isStatic;
  // An array, a record or a subprogram has no range, but can have checks.
  const isComposite = value !== undefined && subtype?.scalar === undefined;
  if (!hasRange && !isComposite && entity?.kind !== 'subprogram') return undefined;
  const owner = context.find((each) => each !== node);
  const stored = owner?.kind === 'assignment' && owner.target === node ? owner.value
    : declaration?.mode ? undefined : declaration?.value;
  const flow = flowAt(analysis, node.start);
  const point = flow && { analysis, flow, node, stored };
  return point && (hasRange || checksAt(point).some(({ requirement }) => requirement)) ? point : undefined;
}

/** Those of its value, and those that it asks for of its operands. The worst comes first. */
function checksAt({ analysis, flow, node, stored }: Point): RunTimeCheck[] {
  const own = unparenthesized(node);
  const rank = ({ verdict }: RunTimeCheck): number => WORST_FIRST.indexOf(verdict);
  return [...flow.checks, ...postconditionsOn(analysis, flow.entity).filter((each) => !flow.checks.includes(each))]
    .filter((check) => check.context === own || unparenthesized(check.node) === own
      || (check.node === stored && isOfConversion(check)) || isOperandOfContract(own, check))
    .sort((a, b) => rank(a) - rank(b) || extremeLast(a, b));
}

function isOfConversion({ kind, context, requirement }: RunTimeCheck): boolean {
  return !context && (['range', 'length', 'predicate'].includes(kind) || requirement?.kind === 'discriminant');
}

/** A condition such as `X in 1 .. 9` has no operator to hover on. */
function isOperandOfContract(node: Expression, { kind, node: condition }: RunTimeCheck): boolean {
  return (kind === 'assertion' || kind === 'postcondition') && childrenOf(condition).includes(node);
}

function linesOn(point: Point, isOperation: boolean, returned: string | undefined): Inline[] {
  const { analysis, flow, node } = point;
  const all = checksAt(point);
  const reached = all.filter(({ proof }) => proof !== 'unreachable');
  if (reached.length === 0 && (all.length > 0 || flow.isUnreachable(node))) {
    const why = whyUnreached(analysis, flow, node);
    return [[quoted(analysis, node), ' is never reached: ', strong('unreachable'), why ? `, because ${why}` : '']];
  }
  // A check that is safe only because the one before it raises an exception would seem to contradict that one.
  const doubtful = reached.filter(({ proof }) => proof !== 'safe');
  const shown = doubtful.length > 0 ? doubtful : reached.filter((check) => !isIdle(analysis, check));
  const groups = isOperation ? oneVerdict(point, shown) : shown.flatMap((check) => {
    const alike = check.proof === 'safe' ? shown.filter((other) => isOfSameValue(check, other)) : [check];
    return alike[0] === check ? [checkLine(point, check, alike.slice(1))] : [];
  });
  // The sentence on a check of its own value gives the range too.
  const worst = isOperation ? leadingCheck(node, shown) : shown[0];
  const isTold = worst && (unparenthesized(worst.node) === unparenthesized(node) || worst.proof === 'fails'
    || (worst.context === node && convertedIn(analysis, node) !== undefined));
  const range = isTold ? [] : rangeLines(point, returned);
  const lines = node.kind === 'apply' && doubtful.length > 0 ? [...groups, ...range] : [...range, ...groups];
  return [...lines.slice(0, MAX_LINES), ...worst && doubtful.length > 0 ? nextStepFor(analysis, flow, worst) : []];
}

/** The worst, or among safe ones that of the value itself. */
function leadingCheck(node: Expression, checks: readonly RunTimeCheck[]): RunTimeCheck | undefined {
  return checks.find((check) => check.proof === 'safe' && unparenthesized(check.node) === node) ?? checks[0];
}

/** The other checks of an operation are only named. */
function oneVerdict(point: Point, checks: readonly RunTimeCheck[]): Inline[] {
  const check = leadingCheck(point.node, checks);
  if (!check) return [];
  const others = checks.filter((other) => other !== check);
  const alike = check.proof === 'safe' ? others.filter((other) => isOfSameValue(check, other)) : [];
  const named = others.filter((other) => !alike.includes(other) && other.kind !== check.kind)
    .map(({ kind, verdict }) => `${kind} check ${VERDICT_NAMES[verdict]}`);
  return [[checkLine(point, check, alike), named.length > 0 ? ` (also: ${[...new Set(named)].join(', ')})` : '']];
}

/** Its justification, or else what the instances of its generic unit make of it, or what could prove it. */
function nextStepFor(analysis: Analysis, flow: BodyFlow, check: RunTimeCheck): Inline[] {
  const [justification] = justificationsOf(analysis, check);
  if (justification) return [[strong('Justified'), `: ${justification.reason}`]];
  const instances = (genericAround(flow.entity) ? listingOf(analysis).instances : []).flatMap(({ name, checks }) =>
    checks.filter(({ node, kind }) => node === check.node && kind === check.kind)
      .map(({ verdict }) => ({ name, verdict })))
    .sort((a, b) => WORST_FIRST.indexOf(a.verdict) - WORST_FIRST.indexOf(b.verdict));
  const [worst] = instances;
  if (worst) {
    const among = instances.length > 1 ? `, the worst of ${instances.length}` : '';
    return [['In the instance ', code(worst.name), `${among}: `, strong(VERDICT_NAMES[worst.verdict])]];
  }
  const advice = check.verdict === 'unproved' ? adviceOn(analysis, check) : undefined;
  return advice ? [`To prove it, try ${advice.text}`] : [];
}

function isOfSameValue(a: RunTimeCheck, b: RunTimeCheck): boolean {
  if (a.requirement ?? b.requirement) return a === b;
  return unparenthesized(a.node) === unparenthesized(b.node) && (a.kind === 'division') === (b.kind === 'division');
}

/** It is no news that a static value passes, or that a value belongs to the subtype that it has. */
function isIdle(analysis: Analysis, { kind, node, subtype, requirement }: RunTimeCheck): boolean {
  if (requirement) return false;
  const meaning = analysis.meaningOf(unparenthesized(node));
  return meaning?.value?.isStatic === true || (kind === 'range' && meaning?.subtype === subtype);
}

function checkLine({ analysis, flow }: Point, check: RunTimeCheck, alike: readonly RunTimeCheck[]): Inline {
  const { verdict, why } = check;
  const contracts = [check, ...alike].flatMap((each) => each.contracts);
  const reason = why === undefined ? given(flow, contracts) : `, because ${why}`;
  const more = alike.map((other) => [', and ', outcomeOf(analysis, other)]);
  return [sentenceOn(analysis, check), more, ': ', strong(VERDICT_NAMES[verdict]), reason];
}

/** @param returned The range that another line gives as that of any call. */
function rangeLines({ analysis, flow, node, stored }: Point, returned: string | undefined): Inline[] {
  const { entity, subtype } = meaningOf(analysis, node) ?? {};
  if (!subtype?.scalar) return [];
  const name = quoted(analysis, node);
  if (flow.gap !== undefined) return [[name, `: only its subtype is known here, because ${flow.gap}`]];
  const result = stored && flow.results.find((each) => each.node === stored);
  const values = result ? result.values : flow.valuesOf(node);
  const range = values && rangeText(values, subtype);
  // That a condition can be false or true is no news either.
  const isOpenTest = entity === undefined && subtype.type.category === 'enumeration' && node.kind !== 'apply'
    && node.kind !== 'attribute' && values !== undefined && !soleValue(values);
  if (range === undefined || range === returned || isOpenTest) return [];
  if (result) return [[name, ' becomes ', strong(range), ' here']];
  const place = entity?.name !== node ? ' here'
    : entity.declaration.kind === 'iterator' ? ' in the loop' : ' as passed';
  return [[name, ' is ', strong(range), place, given(flow, flow.contractsBehindValues(node))]];
}

function given(flow: BodyFlow, contracts: readonly Contract[]): string {
  const descriptions = [...new Set(contracts.map((contract) =>
    contract.description + (standingOf(flow, contract) === 'unproved' ? ', which is not proved' : '')))];
  return descriptions.length === 0 ? '' : `, given ${descriptions.join(' and ')}`;
}

/** The worst of each kind, to hold against the other targets. */
function verdictsAt(point: Point | undefined): Facts {
  return new Map((point ? checksAt(point).reverse() : []).map(({ kind, verdict }) =>
    [`${kind} check`, { kind: 'literal', image: VERDICT_NAMES[verdict] }]));
}
