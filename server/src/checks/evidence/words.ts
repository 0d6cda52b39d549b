/** The parts that the messages about evidence share. */
import type { Location } from '../../flow/storage';
import { soleValue } from '../../numerics/domains/value-range';
import type { Analysis } from '../../semantics/model';
import { SideTable } from '../../semantics/side-table';
import { LineMap } from '../../syntax/lines';
import { excerpt } from '../../syntax/text/excerpt';
import type { Expression, Span } from '../../syntax/tree';
import { unparenthesized } from '../../syntax/walk';
import { valueText } from '../ranges/images';
import { convertedIn } from '../ranges/surroundings';
import { decodingIn, subtypeOfValues } from '../ranges/wording';
import type { OpenCheck } from './open-check';
import type { Symbol } from './paths/model';

const lineMaps = new SideTable<Analysis, LineMap>();

export function lineOf(analysis: Analysis, { start }: Span): number {
  const lines = lineMaps.get(analysis) ?? new LineMap(analysis.file.text);
  lineMaps.set(analysis, lines);
  return lines.positionAt(start).line + 1;
}

export function textOf({ file }: Analysis, node: Expression): string {
  return excerpt(file, unparenthesized(node));
}

/** The array that is indexed or sliced, if the check is of that. */
export function arrayIn({ analysis, check: { kind, context } }: OpenCheck): Expression | undefined {
  if (context?.kind !== 'apply' || (kind !== 'index' && kind !== 'range')) return undefined;
  const { subtype, value } = analysis.meaningOf(context.prefix) ?? {};
  const isArray = value && ['array', 'access'].includes(subtype?.type.category ?? '');
  const isCall = analysis.callOf(context.prefix)?.actuals.size;
  return isArray && !isCall && !convertedIn(analysis, context) ? context.prefix : undefined;
}

/** The array that a symbol is a bound of. For `'Last` it stands for the length. */
export function arrayBoundedBy({ origin }: Symbol, bound: 'First' | 'Last'): Location | undefined {
  const { selector, parent } = ('variable' in origin ? origin.variable?.location : undefined) ?? {};
  return selector?.kind === 'component' && selector.key === `'${bound}` ? parent : undefined;
}

/** "Letters (N) may be out of bounds" */
export function headlineOf(open: OpenCheck): string {
  const { analysis, check: { kind, node, context, subtype } } = open;
  const value = textOf(analysis, node);
  if (context && arrayIn(open)) return `${textOf(analysis, context)} may be out of bounds`;
  switch (kind) {
    case 'division': return `The divisor ${value} may be zero`;
    case 'overflow': return `${value} may overflow`;
    case 'range': return `${value} may not fit in ${decodingIn(open.check) ? 'the positions of ' : ''}${subtype.name}`;
    case 'length': return `${value} may have the wrong length`;
    default: return `${value} may fail its ${kind} check`;
  }
}

/** ", and Letters ends at 9", or ", and J + 1 is then past the end of S". Of a divisor there is no more to say. */
export function limitClause(open: OpenCheck, isAbove: boolean): string {
  const { analysis, check, lowered } = open;
  if (check.kind === 'division') return '';
  const array = arrayIn(open);
  const name = array ? textOf(analysis, array) : check.subtype.name;
  const bound = isAbove ? lowered.allowed?.last : lowered.allowed?.first;
  const limit = bound && soleValue(bound.range);
  if (limit) return `, and ${name} ${isAbove ? 'ends' : 'starts'} at ${valueText(limit, subtypeOfValues(check))}`;
  // A variable may have changed since the value that the evidence names.
  const value = array && check.node.kind === 'identifier' ? 'the index' : textOf(analysis, check.node);
  return `, and ${value} is then ${isAbove ? 'past the end' : 'before the start'} of ${name}`;
}
