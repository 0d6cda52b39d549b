/** The index of a member of an entry family (RM 9.5.2(24)). */
import { discreteRange } from '../../semantics/expressions/ranges';
import type { ConcurrentDefinition, Expression, Identifier } from '../../syntax/tree';
import { isInvariant } from '../terms';
import { type Context, elsewhere, leaveOut, resolveApart, subtypeOf } from './context';
import { lowerScalar } from './expressions';
import { lowerRange } from './ranges';
import { isScalarSubtype } from './scalars';
import { checkWithin, emitDoubt } from './subtypes';

/** RM 9.5.2(22) */
export function elaborateEntryFamilies(context: Context, { declarations }: ConcurrentDefinition): void {
  for (const each of declarations) {
    if (each.kind === 'subprogram' && each.family?.kind === 'subtype-indication') lowerRange(context, each.family);
  }
}

export function lowerEntryIndex(context: Context, name: Identifier, index: Expression): void {
  const { declaration, place } = context.region?.spec?.named(name.key)?.[0] ?? {};
  const family = declaration?.kind === 'subprogram' ? declaration.family : undefined;
  const subtype = subtypeOf(context, index);
  // The index is resolved with no expected type, which does not tell what a character literal is.
  const isResolved = isScalarSubtype(subtype) && !subtype.type.isCharacter;
  if (!family || family.kind === 'iterator' || !place || !isResolved) return leaveOut(context, index);
  const value = lowerScalar(context, index);
  const resolution = resolveApart(place, family, (resolver) => discreteRange(resolver, family));
  const inner = elsewhere(context, resolution, { isContract: true });
  const [bounds, instructions] = context.builder.capture(() => lowerRange(inner, family));
  const blame = { kind: 'index', node: index, subtype: subtype.type.base, context: name } as const;
  const isKnown = instructions.every(({ kind }) => kind === 'evaluate')
    && isInvariant(bounds.first) && isInvariant(bounds.last);
  if (isKnown) checkWithin(context, value, bounds, blame);
  else emitDoubt(context, value, blame, 'the range of the entry family is not known');
}
