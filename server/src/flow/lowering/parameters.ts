/** How actuals are passed to a call, and given back (RM 6.4.1). */
import { Unknown } from '../../exact/unknown';
import type { AdaEntity } from '../../semantics/entities';
import type { CallPrefix } from '../../semantics/model';
import type { AdaSubtype, Parameter } from '../../semantics/types';
import type { Expression } from '../../syntax/tree';
import type { Actual } from '../graph';
import { share } from './attributes';
import { type Context, elsewhere, leaveOut, MAX_DEPTH, resolutionOf, type Value } from './context';
import { lowerValue } from './expressions';
import { dereferenced } from './names';
import { denotesSubtype } from './ranges';
import { isScalarSubtype } from './scalars';
import { convertValue, lowerInto, runUnknownCode, store } from './stores';
import { assumePredicates } from './subtypes';

/** A formal with its actual, and the value that it has on entry. */
export interface Argument {
  readonly formal: Parameter;
  readonly node: Expression | undefined;
  readonly actual: Value;
  readonly value: Value;
}

export function lowerArgument(
  context: Context, call: Expression, callee: AdaEntity, formal: Parameter, node: Expression | undefined,
  prefix?: CallPrefix,
): Argument {
  const { subtype, isWritten } = formal;
  if (!node) {
    const value = lowerDefault(context, formalOf(callee, formal)) ?? { subtype };
    return { formal, node, actual: value, value };
  }
  if (node === prefix?.node && prefix.implicit) {
    const actual = lowerPrefix(context, prefix, subtype);
    return { formal, node, actual, value: convertValue(context, actual, { subtype }, node, call) };
  }
  if (isWritten && node.kind === 'apply' && denotesSubtype(context, node.prefix) && node.associations[0]) {
    // A view conversion converts on the way in and on the way out.
    const { location, within } = lowerValue(context, node.associations[0].value);
    context.builder.mayRaise();
    if (isScalarSubtype(subtype)) leaveOut(context, node);
    return { formal, node, actual: { subtype, within: location ?? within }, value: { subtype } };
  }
  const actual = lowerValue(context, node, { subtype });
  const isCopiedIn = !isWritten || !isScalarSubtype(subtype) || !isOut(formalOf(callee, formal));
  const value = isCopiedIn ? convertValue(context, actual, { subtype }, node, call) : { subtype };
  return { formal, node, actual, value };
}

/** RM 6.4(10.1) */
export function lowerPrefix(context: Context, { node, implicit }: CallPrefix, formal?: AdaSubtype): Value {
  const value = lowerValue(context, node);
  if (implicit !== 'access') return implicit ? dereferenced(context, value) : value;
  share(context, node, value);
  return { subtype: formal };
}

function formalOf(callee: AdaEntity, { key }: Parameter): AdaEntity | undefined {
  const { inner } = callee.inherited?.from ?? callee;
  return inner instanceof Unknown ? undefined : inner.named(key)?.[0];
}

function isOut(formal: AdaEntity | undefined): boolean {
  return formal?.declaration.kind === 'object' && formal.declaration.mode === 'out';
}

/** RM 6.4(10): a default is evaluated at each call that needs it. */
function lowerDefault(context: Context, formal: AdaEntity | undefined): Value | undefined {
  const { declaration, subtype, place } = formal ?? {};
  const node = declaration?.kind === 'object' ? declaration.value : undefined;
  if (!node || !subtype || !place || context.depth >= MAX_DEPTH) {
    runUnknownCode(context);
    return undefined;
  }
  const resolution = resolutionOf(place, node, { subtype });
  return lowerInto(elsewhere(context, resolution), node, { subtype });
}

/** An actual that the callee may have changed in some way. */
export function forgetActual({ builder, isContract }: Context, { location, within }: Value): void {
  const changed = location ?? within;
  if (!changed || isContract) return;
  builder.forget(changed);
  builder.effects.push({ kind: 'store', location: changed, parts: [] });
}

/** RM 6.4.1(17) */
export function copyBack(
  context: Context, call: Expression, args: readonly Argument[], actuals: readonly Actual[],
): void {
  const { builder } = context;
  const written = args.filter(({ formal }) => formal.isWritten);
  const returned = written.flatMap(({ formal, node, actual }) => {
    const value = { subtype: formal.subtype, location: actuals.find((each) => each.formal === formal.key)?.location };
    const changed = actual.location ?? actual.within;
    if (changed) builder.effects.push({ kind: 'store', location: changed, parts: [] });
    if (!isScalarSubtype(formal.subtype)) assumePredicates(context, { ...actual, subtype: formal.subtype });
    if (!node || !isScalarSubtype(formal.subtype)) return [];
    if (!actual.location) builder.mayRaise();
    return { actual, value: actual.location ? convertValue(context, value, actual, node, call) : value };
  });
  for (const { actual, value } of returned) {
    const { location } = actual;
    const isUncertain = location && isUncertainAfterCall(actual, written);
    store(context, isUncertain ? { subtype: undefined, within: location.whole } : actual, value);
    if (location?.isDereferenced) builder.emit({ kind: 'forget-shared' });
  }
}

/** The call may have changed what an index read. Of two actuals that are one object, either can be copied last. */
function isUncertainAfterCall(actual: Value, written: readonly Argument[]): boolean {
  const { root, isDereferenced, indices = [] } = actual.location ?? {};
  return isDereferenced === true || indices.some(({ kind }) => kind !== 'constant')
    || written.filter(({ actual: each }) => (each.location ?? each.within)?.root === root).length > 1;
}
