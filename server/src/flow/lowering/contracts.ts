/** Preconditions, postconditions and assertions, which are assumed to hold (RM 6.1.1, 11.4.2). */
import { endOfPart } from '../../semantics/declarations/representation';
import { ANY, BOOLEAN, type Expected } from '../../semantics/expressions/expected';
import type { Resolution } from '../../semantics/model';
import { Place } from '../../semantics/scopes/place';
import type { Attribute, Expression, Node } from '../../syntax/tree';
import { childrenOf, unparenthesized } from '../../syntax/walk';
import type { Term } from '../graph';
import type { Contract } from '../model';
import { anyOf, not } from '../terms';
import { type Context, elsewhere, resolutionOf, resolveApart, type Value } from './context';
import { lowerScalar, lowerValue } from './expressions';
import { snapshotOf } from './stores';
import { aspectOf, conditionsOf, POSTCONDITIONS, PRECONDITIONS, type View } from './subprograms';

export function contractNamed({ builder: { contracts } }: Context, description: string): Contract {
  const contract = contracts.get(description) ?? { description };
  contracts.set(description, contract);
  return contract;
}

/** Each part of a conjunction is assumed before the next is evaluated. */
export function assumeCondition(context: Context, condition: Expression, contract: Contract): void {
  const node = unparenthesized(condition);
  if (node.kind === 'binary' && node.operator === 'and then') {
    for (const operand of [node.left, node.right]) assumeCondition(context, operand, contract);
  } else context.builder.assume(lowerScalar(context, node), contract);
}

/** The values that `'Old` or `'Loop_Entry` saves in an expression, by attribute. */
export function saveValues(context: Context, node: Node, key: 'old' | 'loop_entry'): Map<object, Value> {
  const saved = new Map<object, Value>(context.locals);
  for (const attribute of attributesIn(node, key)) {
    saved.set(attribute, snapshotOf(context, lowerValue(context, attribute.prefix)));
  }
  return saved;
}

function attributesIn(node: Node, key: string, found: Attribute[] = []): Attribute[] {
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
  return elsewhere(context, resolution, { locals, isReported, depth, isContract: true });
}

/** A contract sees no local declaration, but all of the list that its subprogram is declared in (RM 13.1.1(11)). */
function resolutionIn({ entity, node: subprogram, region }: View, node: Expression, expected: Expected): Resolution {
  const isWithinBody = node === subprogram.value || (subprogram.body?.declarations[0]?.start ?? Infinity) <= node.start;
  const outer = isWithinBody ? region.parent : endOfPart(entity.region, subprogram.start);
  const place = new Place(region, node.start, outer);
  // The analysis of the file resolves a pragma where it stands, out of sight of the parameters.
  return node.start < subprogram.end
    ? resolutionOf(place, node, expected)
    : resolveApart(place, node, (resolver) => resolver.resolve(node, expected));
}

export function assumePreconditions(
  context: Context, view: View, formals: ReadonlyMap<string, Value>, isReported: boolean,
): void {
  for (const precondition of conditionsOf(view, ...PRECONDITIONS)) {
    const contract = contractNamed(context, `the precondition of ${view.entity.name.text}`);
    assumeCondition(insideOf(context, view, precondition, formals, isReported), precondition, contract);
  }
}

/** Assumes the postconditions, given the values of the formals on return and the result. */
export type Postconditions = (formals: ReadonlyMap<string, Value>, result: Value | undefined) => void;

/** Assumes the preconditions of a declaration, and saves what its postconditions need. */
export function enterContracts(
  context: Context, view: View, formals: ReadonlyMap<string, Value>, isReported: boolean,
): Postconditions {
  if (view.assertions.length === 0) return () => undefined;
  const { builder } = context;
  const name = view.entity.name.text;
  assumePreconditions(context, view, formals, isReported);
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
      const contract = contractNamed(context, `the postcondition of ${name}`);
      const assume = (): void => assumeCondition({ ...inner, locals, result }, condition, contract);
      if (guard) builder.when(guard, assume);
      else assume();
    }
  };
}
