/** A byte from a buffer or a register is decoded by `'Val`, and nothing tests that it is one of the few positions. */
import { covers, rangeOfBounds } from '../../numerics/domains/value-range';
import { unparenthesized } from '../../syntax/walk';
import { scalarOf } from '../fixes/site';
import { rangeText } from '../ranges/images';
import { convertedIn } from '../ranges/surroundings';
import { decodingIn } from '../ranges/wording';
import type { Evidence, OpenCheck } from './open-check';
import { symbolsIn } from './paths/model';
import { isTested, isTestedOpaquely } from './tests';

export function rawPosition(open: OpenCheck): Evidence | undefined {
  const { analysis, check } = open;
  const { node, values, allowed, subtype } = check;
  if (decodingIn(check)?.designator.key !== 'val' || subtype.type.category !== 'enumeration') return undefined;
  const raw = analysis.meaningOf(convertedIn(analysis, unparenthesized(node)) ?? node)?.subtype;
  const scalar = raw?.type.category === 'modular' ? scalarOf(raw) : undefined;
  if (!scalar || !values || !allowed || !covers(values, rangeOfBounds(scalar))) return undefined;
  if (/character$/i.test(subtype.type.name)) return undefined;
  return open.onSomePath((path) => {
    const [symbol, other] = symbolsIn(path.failure.form);
    const { origin } = symbol ?? {};
    const location = origin?.kind === 'term' && origin.term.kind === 'arbitrary'
      ? origin.term.location
      : origin && 'variable' in origin ? origin.variable?.location : undefined;
    if (other || !location || !(location.isVolatile || location.hasIndices)) return undefined;
    if (isTested(path) || isTestedOpaquely(open, path, node) || !path.admits()) return undefined;
    const source = location.isVolatile ? 'a register' : location.root.name;
    const positions = rangeText(allowed, undefined) ?? '';
    return { reason: `it is read from ${source} untested, and the positions are ${positions}` };
  });
}
