/** Preconditions, postconditions and assertions, which are checked and then assumed (RM 6.1.1, 11.4.2). */
import { ancestryOf } from '../../semantics/declarations/ancestry';
import { endOfPart } from '../../semantics/declarations/representation';
import type { AdaEntity } from '../../semantics/entities';
import { mayDispatch } from '../../semantics/expressions/dispatching';
import { ANY, BOOLEAN, type Expected } from '../../semantics/expressions/expected';
import { idOf } from '../../semantics/identifiers';
import type { Resolution } from '../../semantics/model';
import { Place } from '../../semantics/scopes/place';
import { Region } from '../../semantics/scopes/region';
import type { AdaSubtype } from '../../semantics/types';
import type { Attribute, Expression, Node } from '../../syntax/tree';
import { childrenOf } from '../../syntax/walk';
import type { Term } from '../graph';
import type { Contract, ContractKind } from '../model';
import { anyOf, not } from '../terms';
import { assumeCondition, checkConjunct, type Obligation } from './conjuncts';
import { type Context, elsewhere, resolutionOf, resolveApart, type Value } from './context';
import { lowerFormalDefaults } from './defaults';
import { calleeNameIn, lowerScalar, lowerValue } from './expressions';
import type { Argument } from './parameters';
import { checkPredicates, isAltered } from './predicates';
import { snapshotOf } from './stores';
import { aspectOf, conditionsOf, POSTCONDITIONS, PRECONDITIONS, type View, viewOf, viewsOf } from './subprograms';
import { inAssertion, switchesAround } from './suppression';

/** @param key Tells apart those that have one description. */
export function contractNamed(
  { builder: { contracts } }: Context, description: string, key = description, postconditionOf?: AdaEntity,
): Contract {
  const contract = contracts.get(key) ?? { description, postconditionOf };
  contracts.set(key, contract);
  return contract;
}

/** The values that `'Old` or `'Loop_Entry` saves in an expression, by attribute. */
export function saveValues(context: Context, node: Node, key: 'old' | 'loop_entry'): Map<object, Value> {
  const saved = new Map<object, Value>(context.locals);
  for (const attribute of attributesIn(node, key)) {
    saved.set(attribute, snapshotOf(context, lowerValue(context, attribute.prefix)));
  }
  return saved;
}

export function attributesIn(node: Node, key: string, found: Attribute[] = []): Attribute[] {
  if (node.kind === 'attribute' && node.designator.key === key) found.push(node);
  else for (const child of childrenOf(node)) attributesIn(child, key, found);
  return found;
}

/** The context for one expression in a declaration of a subprogram, with its formals standing for some values. */
export function insideOf(
  context: Context, view: View, node: Expression, formals: ReadonlyMap<string, Value>, isReported: boolean,
  expected = BOOLEAN,
): Context {
  const resolution = resolutionIn(view, node, expected);
  const locals = new Map<object, Value>();
  for (const { name, declaration } of view.region.entities) {
    const value = declaration.kind === 'object' && declaration.role === 'parameter' ? formals.get(name.key) : undefined;
    if (value) locals.set(name, value);
  }
  const depth = isReported ? context.depth : context.depth + 1;
  const around = switchesAround(view.entity);
  const switches = node === view.node.value ? around : inAssertion(around);
  return elsewhere(context, resolution, { locals, isReported, depth, isContract: true, switches });
}

/** A contract sees no local declaration, but all of the list that its subprogram is declared in (RM 13.1.1(11)). */
export function resolutionIn(view: View, node: Expression, expected: Expected): Resolution {
  const { entity, node: subprogram, region } = view;
  const isWithinBody = node === subprogram.value || (subprogram.body?.declarations[0]?.start ?? Infinity) <= node.start;
  const isOfInstance = region.instance?.generic === entity;
  const outer = isWithinBody || isOfInstance ? region.parent : endOfPart(entity.region, subprogram.start);
  const place = new Place(region, node.start, outer);
  // The analysis of the file resolves a pragma where it stands, out of sight of the parameters.
  return node.start < subprogram.end
    ? resolutionOf(place, node, expected)
    : resolveApart(place, node, (resolver) => resolver.resolve(node, expected));
}

export function lowerAssertion(context: Context, condition: Expression, description: string, isChecked: boolean): void {
  const obligation = context.isReported && isChecked ? { kind: 'assertion', file: context } as const : undefined;
  assumeCondition(context, condition, contractNamed(context, `${description} in the body`), obligation);
}

function assumePreconditions(
  context: Context, view: View, formals: ReadonlyMap<string, Value>, isReported: boolean, call?: Expression,
): void {
  for (const precondition of conditionsOf(view, ...PRECONDITIONS)) {
    const description = `the precondition of ${view.entity.name.text}`;
    const contract = contractNamed(context, description, call && `${description} at a call`);
    const obligation = call && obligationOf(view, 'precondition', call);
    assumeCondition(insideOf(context, view, precondition, formals, isReported), precondition, contract, obligation);
  }
}

function obligationOf({ entity }: View, kind: ContractKind, node: Expression | undefined): Obligation {
  return { kind, owner: entity.name.text, file: entity.region.unit.file, node };
}

/**
 * Holds a call to the preconditions of the subprogram that it names.
 * @param followed The declarations whose contracts hold of whatever body runs. Only theirs are assumed afterwards.
 */
export function requirePreconditions(
  context: Context, call: Expression, callee: AdaEntity, followed: readonly View[], args: readonly Argument[],
): void {
  const [asserted] = context.isReported && callee.region.unit.key === 'ada.assertions' ? args : [];
  if (asserted?.node && asserted.value.term) {
    const contract = contractNamed(context, 'an assertion in the body');
    checkConjunct(context, asserted.node, asserted.value.term, contract, { kind: 'assertion', file: context });
  }
  const views = context.isReported ? declarationsOf(context, callee) : followed;
  for (const view of views.filter(({ assertions }) => assertions.length > 0)) {
    const formals = new Map(args.map(({ formal, value }) => [formal.key, value]));
    const isCertain = followed.includes(view) || !mayRunOtherBody(context, call);
    if (isCertain) assumePreconditions(context, view, formals, false, context.isReported ? call : undefined);
    const classWide = context.isReported ? conditionsOf(view, "pre'class") : [];
    for (const condition of [...classWide, ...isCertain ? [] : conditionsOf(view, ...PRECONDITIONS)]) {
      // RM 6.1.1(33): it is enough to meet the class-wide precondition of any ancestor.
      const isUncertain = !classWide.includes(condition) || args.some(({ formal }) => hasAncestors(formal.subtype));
      const contract = { description: `the precondition of ${callee.name.text}` };
      const obligation = { ...obligationOf(view, 'precondition', call), isUncertain };
      const inner = insideOf(context, view, condition, formals, false);
      const [, body] = context.builder.capture(() => assumeCondition(inner, condition, contract, obligation));
      context.builder.emit({ kind: 'preview', body });
    }
  }
}

/** Those that hold its contracts. An instance has those of its generic unit, with the actuals for the formals. */
function declarationsOf(context: Context, callee: AdaEntity): View[] {
  const entity = callee.inherited?.from ?? callee;
  const region = entity.declaration.kind === 'instantiation' ? entity.inner : undefined;
  if (!(region instanceof Region)) return viewsOf(entity, context.region);
  const generic = region.instance && viewOf(region.instance.generic);
  return generic ? [{ ...generic, region }] : [];
}

function mayRunOtherBody(context: Context, node: Expression): boolean {
  const call = context.resolution.callOf(calleeNameIn(context, node));
  return !call || mayDispatch(call, context.resolution);
}

function hasAncestors({ type }: AdaSubtype): boolean {
  const operand = type.structure.designated?.type ?? type;
  return operand.isTagged && ancestryOf(operand).types.length > 1;
}

/** Assumes the preconditions of a subprogram within it. What it gives holds a body to its postconditions. */
export function enterSubprogram(context: Context, own: View, formals: ReadonlyMap<string, Value>): Postconditions {
  const { entity, node } = own;
  const hasBody = node.body !== undefined || node.form === 'expression';
  lowerFormalDefaults(context, [...node.formals ?? [], ...node.parameters]);
  const others = viewsOf(entity).filter((view) => view !== own);
  for (const view of [...others, own]) assumePreconditions(context, view, formals, view === own);
  const pending = [...hasBody ? others : [], own].map((view) => {
    const blamed = view.entity.file === entity.file ? undefined : entity.name;
    const obligation = hasBody ? obligationOf(view, 'postcondition', blamed) : undefined;
    return enterContracts(context, view, formals, view === own, obligation);
  });
  const isChecked = hasBody
    && [own, ...others].some((view) => conditionsOf(view, ...POSTCONDITIONS, 'contract_cases').length > 0);
  return (after, result) => {
    if (isChecked) context.builder.keepLastPathsApart();
    for (const name of node.parameters.flatMap(({ names }) => names)) {
      // RM 3.2.4(31): what is passed by reference is checked on the way out.
      const value = after.get(name.key);
      if (value?.location && isAltered(context, value.location)) checkPredicates(context, value, value, name);
    }
    // Callers assume them as contracts, so they must not also be part of what the body is found to give.
    const [, body] = context.builder.capture(() => pending.forEach((leave) => leave(after, result)));
    if (body.length > 0) context.builder.emit({ kind: 'preview', body });
  };
}

/** Assumes the postconditions, given the values of the formals on return and the result. */
export type Postconditions = (formals: ReadonlyMap<string, Value>, result: Value | undefined) => void;

/** Saves what the postconditions of a declaration need. */
export function enterContracts(
  context: Context, view: View, formals: ReadonlyMap<string, Value>, isReported: boolean, obligation?: Obligation,
): Postconditions {
  if (view.assertions.length === 0) return () => undefined;
  const { builder } = context;
  const name = view.entity.name.text;
  const cases = aspectOf(view, 'contract_cases');
  const guards: Term[] = [];
  const written = cases?.kind === 'aggregate' ? cases.associations : [];
  const guarded = written.map(({ choices: [choice], value }) => {
    const guard = choice && choice.kind !== 'others'
      ? builder.snapshot(lowerScalar(insideOf(context, view, choice, formals, isReported), choice))
      : not(anyOf(guards));
    guards.push(guard);
    return { guard, condition: value };
  });
  const variant = isReported ? aspectOf(view, 'subprogram_variant') : undefined;
  for (const { value } of variant?.kind === 'aggregate' ? variant.associations : []) {
    builder.perhaps(() => lowerValue(insideOf(context, view, value, formals, true, ANY), value));
  }
  const postconditions = conditionsOf(view, ...POSTCONDITIONS).map((condition) => ({ guard: undefined, condition }));
  const pending = [...postconditions, ...guarded].map((each) => {
    const before = insideOf(context, view, each.condition, formals, isReported);
    const save = (): Map<object, Value> => saveValues(before, each.condition, 'old');
    return { ...each, saved: each.guard ? builder.when(each.guard, save) : save() };
  });
  return (after, result) => {
    for (const { guard, condition, saved } of pending) {
      const inner = insideOf(context, view, condition, after, isReported);
      const locals = new Map([...saved, ...inner.locals ?? []]);
      const contract = contractNamed(context, `the postcondition of ${name}`, `post ${idOf(view.entity)}`, view.entity);
      const assume = (): void => assumeCondition({ ...inner, locals, result }, condition, contract, obligation);
      if (guard) builder.when(guard, assume);
      else assume();
    }
  };
}
