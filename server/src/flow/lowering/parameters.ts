/** How actuals are passed to a call, and given back (RM 6.4.1). */
import { Unknown } from '../../exact/unknown';
import type { AdaEntity } from '../../semantics/entities';
import { idOf } from '../../semantics/identifiers';
import type { CallPrefix } from '../../semantics/model';
import type { AdaSubtype, Parameter } from '../../semantics/types';
import type { Expression } from '../../syntax/tree';
import type { Actual } from '../graph';
import { share } from './attributes';
import { noteAccessCopiedBack } from './composites';
import { type Context, elsewhere, leaveOut, MAX_DEPTH, resolutionOf, subtypeOf, type Value } from './context';
import { convertScalar } from './conversions';
import { listingFailure } from './defaults';
import { lowerValue } from './expressions';
import { targetOfSubtype } from './lengths';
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
    const value = listingFailure(context, call, () => lowerDefault(context, formalOf(callee, formal)) ?? { subtype });
    return { formal, node, actual: value, value };
  }
  if (node === prefix?.node && prefix.implicit) {
    const actual = lowerPrefix(context, prefix, subtype);
    return { formal, node, actual, value: convertValue(context, actual, { subtype }, node, call) };
  }
  const isCopiedIn = !isWritten || !isScalarSubtype(subtype) || !isOut(formalOf(callee, formal));
  const viewed = isWritten && isScalarSubtype(subtype) ? viewedBy(context, node) : undefined;
  if (viewed) return lowerViewConversion(context, call, formal, node, viewed, isCopiedIn);
  const actual = lowerValue(context, node, { subtype });
  const value = isCopiedIn ? convertValue(context, actual, targetOfSubtype(context, subtype), node, call) : { subtype };
  return { formal, node, actual, value };
}

function viewedBy(context: Context, node: Expression): Expression | undefined {
  return node.kind === 'apply' && denotesSubtype(context, node.prefix) ? node.associations[0]?.value : undefined;
}

/** RM 4.6(55): it converts on the way in, and `copyBack` converts on the way out. */
function lowerViewConversion(
  context: Context, call: Expression, formal: Parameter, node: Expression, operand: Expression, isCopiedIn: boolean,
): Argument {
  const { subtype } = formal;
  let variable = operand;
  for (let inner = viewedBy(context, variable); inner; inner = viewedBy(context, inner)) variable = inner;
  const actual = lowerValue(context, variable);
  const target = subtypeOf(context, node);
  if (variable !== operand || !isScalarSubtype(actual.subtype) || !isScalarSubtype(target)) {
    context.builder.mayRaise();
    leaveOut(context, node);
    const { location, within = location, component } = actual;
    return { formal, node, actual: { subtype, within, component }, value: { subtype } };
  }
  const term = isCopiedIn ? convertScalar(context, node, operand, actual, { target }) : undefined;
  const value = term ? convertValue(context, { subtype: target, term }, { subtype }, node, call) : { subtype };
  return { formal, node, actual, value };
}

/** RM 6.4(10.1) */
export function lowerPrefix(context: Context, { node, implicit }: CallPrefix, formal?: AdaSubtype): Value {
  const value = lowerValue(context, node);
  if (implicit !== 'access') return implicit ? dereferenced(context, value) : value;
  share(context, value);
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
export function forgetActual({ builder, isContract }: Context, { location, within, component }: Value): void {
  if (component && !location?.variable) builder.unfollowedComponents.add(idOf(component));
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
    const mayBeAnywhere = !isScalarSubtype(formal.subtype) && (!changed || changed.root.isVolatile);
    if (mayBeAnywhere) builder.emit({ kind: 'forget-shared' });
    if (!isScalarSubtype(formal.subtype)) assumePredicates(context, { ...actual, subtype: formal.subtype });
    if (node) noteAccessCopiedBack(context, formal.subtype, node, actual);
    if (!node || !isScalarSubtype(formal.subtype)) return [];
    const operand = viewedBy(context, node);
    const target = actual.subtype?.type.base;
    const converted = operand && target && target.type !== formal.subtype.type
      ? { subtype: target, term: convertScalar(context, node, node, value, { target }) }
      : value;
    return { actual, value: convertValue(context, converted, actual, node, call) };
  });
  for (const { actual, value } of returned) {
    const { location, component } = actual;
    const isUncertain = location && isUncertainAfterCall(actual, written);
    store(context, isUncertain ? { subtype: undefined, within: location.whole, component } : actual, value);
    if (location?.isDereferenced) builder.emit({ kind: 'forget-shared' });
  }
}

/** The call may have changed what an index read. Of two actuals that are one object, either can be copied last. */
function isUncertainAfterCall(actual: Value, written: readonly Argument[]): boolean {
  const { root, isDereferenced, indices = [] } = actual.location ?? {};
  return isDereferenced === true || indices.some(({ kind }) => kind !== 'constant')
    || written.filter(({ actual: each }) => (each.location ?? each.within)?.root === root).length > 1;
}
