/** The words for the checks that only floating point has. */
import type { CheckSite, RunTimeCheck } from '../../flow/model';
import { isBounded } from '../../numerics/domains/value-range';
import type { Analysis } from '../../semantics/model';
import { excerpt } from '../../syntax/text/excerpt';
import { rangeText } from './images';
import type { Words } from './wording';

/** A pole raises `Constraint_Error`, and any other parameter with no result `Argument_Error`. */
export function isOfPole({ kind, consequence }: CheckSite): boolean {
  return kind === 'domain' && consequence === undefined;
}

/** "the domain of Sqrt (at least 0.0)" or "a pole of Log" */
export function domainWords({ file }: Analysis, check: RunTimeCheck): Words {
  const { context, allowed, subtype } = check;
  const prefix = context?.kind === 'apply' ? context.prefix : undefined;
  const text = prefix ? excerpt(file, prefix.kind === 'selected' ? prefix.selector : prefix) : '"**"';
  const name = { kind: 'code', text } as const;
  if (isOfPole(check)) return ['a pole of ', name];
  const range = allowed && (isBounded(allowed) || prefix) ? rangeText(allowed, subtype) : undefined;
  return ['the domain of ', name, range === undefined ? '' : ` (${range})`];
}

export function consequenceOf({ kind, consequence, verdict }: RunTimeCheck): Words {
  if (consequence !== 'infinity' || verdict === 'safe') return [];
  return [`, which gives an infinity${kind === 'division' ? ' or NaN' : ''} and no exception`];
}
