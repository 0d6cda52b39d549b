/** Chooses the calls of elementary functions that are worth a squiggle. Any `Sqrt (X)` can fail for some `Float`. */
import type { RunTimeCheck } from '../../flow/model';
import { absolute, numbersIn, rangeOfBounds } from '../../numerics/domains/value-range';
import type { Analysis } from '../../semantics/model';
import type { Expression } from '../../syntax/tree';
import { nodesIn } from '../fixes/passages';
import { scalarOf } from '../fixes/site';
import { isHandled } from './surroundings';

export function isLikelyOutsideDomain(analysis: Analysis, check: RunTimeCheck): boolean {
  return check.kind === 'domain' && check.proof === undefined && (isNarrowed(check) || isUnsure(analysis, check))
    && !isHandled(analysis, check) && check.verdict === 'can-fail';
}

/** The author's own ranges let the value through. Those of the type would reach far past the root of its end. */
function isNarrowed({ values, subtype }: RunTimeCheck): boolean {
  const scalar = scalarOf(subtype);
  const most = values && absolute(numbersIn(values)).last;
  const end = scalar && rangeOfBounds(scalar.baseRange).last;
  return most !== undefined && end !== undefined && most.times(most).isBelow(end);
}

/** A difference has either sign, and a quotient that should be a sine or cosine can pass one. */
function isUnsure(analysis: Analysis, { node, allowed }: RunTimeCheck): boolean {
  const isVariable = (operand: Expression): boolean => analysis.meaningOf(operand)?.value?.isStatic !== true;
  return [...nodesIn([node])].some((each) => each.kind === 'binary' && isVariable(each)
    && (each.operator === '-' || (each.operator === '/' && allowed?.last !== undefined && isVariable(each.right))));
}
