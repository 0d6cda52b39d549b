/** Calls (RM 6.4). An expression function is expanded in place, and any other body is reached by linking. */
import { Unknown } from '../../exact/unknown';
import { AdaEntity } from '../../semantics/entities';
import { mayDispatch } from '../../semantics/expressions/dispatching';
import { isComplement, renamedBy } from '../../semantics/expressions/static-calls';
import type { Call } from '../../semantics/model';
import type { AdaSubtype, Parameter, Profile } from '../../semantics/types';
import type { Expression } from '../../syntax/tree';
import type { Actual, Call as CallInstruction } from '../graph';
import type { Location } from '../storage';
import { not } from '../terms';
import { type Context, MAX_DEPTH, subtypeOf, type Value } from './context';
import { contractNamed, enterContracts, insideOf, requirePreconditions } from './contracts';
import { traitsOf } from './initialization';
import { doubtDiscriminants } from './discriminants';
import { lowerElementary } from './elementary';
import { lowerUnknown } from './expressions';
import { assumeFiniteFromOutside } from './floats';
import { effectOfPredefined, lowerPredefinedFunction } from './library';
import { termOf, variableAt } from './names';
import { type Argument, copyBack, forgetActual, lowerArgument, lowerPrefix } from './parameters';
import { purityOf } from './purity';
import { extentsOf } from './ranges';
import { domainOf, isScalarSubtype } from './scalars';
import { lowerInto, runUnknownCode, snapshotOf } from './stores';
import { actualSubprogramOf, conditionsOf, neverReturns, POSTCONDITIONS, type View, viewsOf } from './subprograms';
import { assumePredicates, emitDoubt } from './subtypes';

/** The contracts of the calls in a contract are worth their cost, but seldom those of the calls in these. */
const MAX_CONTRACT_DEPTH = 2;

/** Expression functions that each call the last a few times would make terms without end. */
const MAX_EXPANSIONS = 24;

interface Callee {
  readonly entity: AdaEntity;
  readonly profile: Profile;
  /** Those of its declarations that hold of whatever body runs. */
  readonly views: readonly View[];
  /** Those whose contracts are followed here. */
  readonly followed: readonly View[];
  readonly runsOwnBody: boolean;
}

export function lowerCall(context: Context, node: Expression, call: Call): Value {
  const value = lowerCallee(context, node, call);
  return isComplement(node, call.callee) ? { subtype: value.subtype, term: not(termOf(context, value)) } : value;
}

function lowerCallee(context: Context, node: Expression, call: Call): Value {
  const { callee: named, actuals, prefix } = call;
  const written = named instanceof AdaEntity ? named.profile : undefined;
  if (!(named instanceof AdaEntity) || !written || written instanceof Unknown) return lowerUnknown(context, node);
  const { entity, profile, isKnown } = actualCallee(named, written);
  if (prefix && prefix.formal === undefined) lowerPrefix(context, prefix);
  const args = context.builder.unordered(written.parameters, (own, position) => {
    const actual = actuals.get(own.key);
    const formal = profile.parameters[position] ?? own;
    const argument = lowerArgument(context, node, actual ? entity : named, actual ? formal : own, actual, prefix);
    return argument.formal === formal ? argument : { ...argument, formal };
  });
  if (!isKnown) doubtActuals(context, node, named, args);
  const predefined = lowerElementary(context, node, entity, args)
    ?? lowerPredefinedFunction(context, node, entity, args[0]?.value.term, args[1]?.value.term);
  if (predefined) return { subtype: profile.result ?? subtypeOf(context, node), term: predefined };

  // RM 3.9.2: another body has other contracts.
  const runsOwnBody = isKnown && !mayDispatch({ ...call, callee: entity }, context.resolution);
  const views = runsOwnBody || !isKnown ? viewsOf(entity, context.region) : [];
  const followed = context.depth < MAX_DEPTH ? views : [];
  const callee = {
    entity, profile, views, runsOwnBody, followed: context.depth < MAX_CONTRACT_DEPTH ? followed : [],
  };
  requirePreconditions(context, node, entity, callee.followed, args);
  return expand(context, node, callee, followed, args) ?? callOpaquely(context, node, callee, args);
}

/**
 * RM 8.5.4(7), 12.6(9): the subtypes of a renaming or a formal subprogram are those of the subprogram that it stands
 * for, whatever its own declaration says.
 */
function actualCallee(named: AdaEntity, written: Profile): { entity: AdaEntity; profile: Profile; isKnown: boolean } {
  const { declaration } = named.inherited?.from ?? named;
  const form = declaration.kind === 'subprogram' ? declaration.form : undefined;
  const profile = form === 'renaming' || form === 'formal' ? undefined : constrainedProfile(named, written);
  if (profile) return { entity: named, profile, isKnown: true };
  const renamed = named.inherited ? undefined : form === 'renaming' ? renamedBy(named) : actualSubprogramOf(named);
  if (renamed instanceof AdaEntity && !renamed.isFormal && !(renamed.profile instanceof Unknown)) {
    const isOfSameTypes = renamed.profile.result?.type === written.result?.type;
    if (isOfSameTypes) return { entity: renamed, profile: renamed.profile, isKnown: true };
  }
  const widest = (subtype: AdaSubtype): AdaSubtype => (isScalarSubtype(subtype) ? subtype.type.base : subtype);
  const parameters = written.parameters.map((each) => ({ ...each, subtype: widest(each.subtype) }));
  return { entity: named, profile: { parameters, result: written.result && widest(written.result) }, isKnown: false };
}

/**
 * RM 3.4(19): the formals of an inherited subprogram have the constraints that they have in the parent's. Undefined if
 * the parent's values are not the derived type's, as when their smalls differ.
 */
function constrainedProfile({ inherited }: AdaEntity, written: Profile): Profile | undefined {
  const original = inherited?.from.profile;
  if (!original) return written;
  if (original instanceof Unknown) return undefined;
  const parameters = written.parameters.map((own, position) =>
    (isScalarSubtype(own.subtype) ? original.parameters[position] ?? own : own));
  const stepOf = (formal: Parameter | undefined): string | undefined =>
    (formal && isScalarSubtype(formal.subtype) ? domainOf(formal.subtype).step?.toString() : undefined);
  const areAlike = written.parameters.every((own, position) => stepOf(own) === stepOf(parameters[position]));
  return areAlike ? { parameters, result: written.result } : undefined;
}

function doubtActuals(context: Context, call: Expression, { name }: AdaEntity, args: readonly Argument[]): void {
  const why = `the subtypes of ${name.text} are those of the subprogram that it stands for`;
  for (const { formal: { subtype }, node = call, value } of args) {
    const { term } = value;
    doubtDiscriminants(context, value, { node, subtype, context: call }, why);
    if (!term || subtype.type.isBoolean) continue;
    emitDoubt(context, term, { kind: 'range', node, subtype, context: call }, why);
  }
}

/** Undefined unless the callee is an expression function that changes nothing. */
function expand(
  context: Context, call: Expression, callee: Callee, views: readonly View[], args: readonly Argument[],
): Value | undefined {
  const view = views.find(({ node }) => node.form === 'expression');
  const expression = view?.node.value;
  const subtype = view?.entity.subtype;
  if (!view || !expression || !subtype) return undefined;
  const { builder, isContract, expanding = [] } = context;
  if (expanding.includes(view.node) || args.some(({ formal }) => formal.isWritten)) return undefined;
  builder.expansions = expanding.length === 0 ? 0 : builder.expansions + 1;
  if (builder.expansions > MAX_EXPANSIONS || isExternal(callee.entity, call)) return undefined;
  const effects = builder.effects.length;
  const [value, instructions] = builder.capture(() => {
    if (expanding.length === 0) {
      const actuals = args.map((argument) => actualOf(context, argument, callee.entity.name.text));
      builder.expand({ ...instructionFor(call, callee, actuals), effect: 'pure', isExpanded: true });
    }
    const formals = new Map(args.map(({ formal, value: given }): [string, Value] => {
      const isArbitrary = isScalarSubtype(given.subtype) && (given.term?.kind ?? 'arbitrary') === 'arbitrary';
      return [formal.key, isArbitrary ? snapshotOf(context, given) : given];
    }));
    const afterwards = views.map((each) => enterContracts(context, each, formals, false));
    const inner = insideOf(context, view, expression, formals, false, { subtype });
    const result = lowerInto({ ...inner, isContract, expanding: [...expanding, view.node] }, expression, { subtype });
    for (const assume of afterwards) assume(formals, result);
    return result;
  });
  if (builder.effects.splice(effects).length > 0) return undefined;
  builder.append(instructions);
  return value.location && !value.term ? snapshotOf(context, value) : value;
}

function callOpaquely(context: Context, node: Expression, callee: Callee, args: readonly Argument[]): Value {
  const { builder } = context;
  const { entity, views, followed, profile: { result: subtype } } = callee;
  const name = entity.name.text;
  const afterwards = followed.some(({ assertions }) => assertions.length > 0)
    ? enterContractsOf(context, followed, args)
    : undefined;
  const actuals = args.map((argument) => actualOf(context, argument, name));
  const location = subtype && receiver(context, subtype, `what ${name} returns is not followed`);
  if (location) actuals.push({ formal: 'return', location, isWritten: true });
  const call = { ...instructionFor(node, callee, actuals), ...effectOf(context, callee, args) };
  builder.emit(call);
  if (call.effect === 'any') builder.effects.push({ kind: 'forget-shared', call });
  if (subtype && traitsOf(subtype).isControlled && !context.isContract) {
    // RM 7.6(17), 7.6.1(13): the result is adjusted, and soon finalized.
    runUnknownCode(context);
    builder.finalizesTemporary = true;
  }
  if (neverReturns(views)) builder.emit({ kind: 'raise', exception: 'unknown' });

  assumeFiniteFromOutside(context, entity, actuals);
  const result = { subtype, location };
  if (!isScalarSubtype(subtype)) assumePredicates(context, result);
  afterwards?.(actuals, result);
  copyBack(context, node, args, actuals);
  return isScalarSubtype(subtype) ? { subtype, term: termOf(context, result) } : result;
}

function instructionFor(
  node: Expression, { entity: callee, runsOwnBody }: Callee, actuals: readonly Actual[],
): Omit<CallInstruction, 'effect'> {
  return { kind: 'call', callee, node, actuals, runsOwnBody, isExternal: isExternal(callee, node) };
}

/** RM 9.5(3): only a direct name certainly denotes an operation of the current protected object. */
function isExternal({ region: { owner } }: AdaEntity, call: Expression): boolean {
  return owner?.declaration.kind === 'type' && (call.kind === 'apply' ? call.prefix : call).kind !== 'identifier';
}

/** Gives what assumes the postconditions. */
function enterContractsOf(
  context: Context, views: readonly View[], args: readonly Argument[],
): (actuals: readonly Actual[], result: Value) => void {
  const hasPostcondition = views.some((view) => conditionsOf(view, ...POSTCONDITIONS, 'contract_cases').length > 0);
  // What is passed by copy stays as it was, whatever the callee does to the actual.
  const before = new Map<string, Value>();
  for (const { formal: { key, subtype }, value } of args) {
    before.set(key, hasPostcondition && isScalarSubtype(subtype) ? snapshotOf(context, value) : value);
  }
  const afterwards = views.map((view) => enterContracts(context, view, before, false));
  return (actuals, result) => {
    const after = new Map(before);
    args.forEach(({ formal: { key, subtype } }, position) => {
      const location = isScalarSubtype(subtype) ? actuals[position]?.location : undefined;
      if (location) after.set(key, { subtype, location });
    });
    for (const assume of afterwards) assume(after, result);
  };
}

function actualOf(context: Context, { formal, actual, value }: Argument, callee: string): Actual {
  const { builder } = context;
  const { key, subtype, isWritten } = formal;
  if (isScalarSubtype(subtype)) {
    const why = `${callee} gives its parameter a value that is not followed`;
    const location = isWritten ? receiver(context, subtype, why) : undefined;
    return { formal: key, term: value.term, location, isWritten };
  }
  const takesBounds = subtype.type.category === 'array' && !subtype.facts.indexRanges;
  const [bounds] = takesBounds ? builder.capture(() => extentsOf(context, actual)) : [];
  if (isWritten && !actual.location) forgetActual(context, actual);
  return { formal: key, location: actual.location, within: actual.within, bounds, isWritten };
}

function receiver(context: Context, subtype: AdaSubtype, why: string): Location {
  const location = context.builder.temporaryObject(subtype, why);
  const variable = variableAt(context, location);
  if (variable) context.builder.temporaries.push(variable);
  return location;
}

function effectOf(
  context: Context, { entity, views, runsOwnBody }: Callee, args: readonly Argument[],
): Pick<CallInstruction, 'effect' | 'contract'> {
  const predefined = effectOfPredefined(entity, !runsOwnBody);
  if (predefined) return { effect: predefined };
  if (context.isContract) return { effect: 'pure' };
  // What is declared pure can still write through an access value that it is given.
  const isTrusted = !args.some(({ formal: { subtype } }) =>
    subtype.type.category === 'access' || traitsOf(subtype).isControlled);
  const promise = isTrusted ? purityOf(views) : undefined;
  return promise === undefined ? { effect: 'any' } : { effect: 'pure', contract: contractNamed(context, promise) };
}
