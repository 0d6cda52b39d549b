/** Loops, and the iterators of expressions (RM 5.5). */
import { NATURALS } from '../../numerics/domains/value-range';
import { idOf } from '../../semantics/identifiers';
import type { Iterator, Span } from '../../syntax/tree';
import type { Instruction, Label, Loop, Term } from '../graph';
import type { Location } from '../storage';
import { ALWAYS, compare, exact, ONE, maybe, not, read, within } from '../terms';
import { newLabel } from './builder';
import { type Context, entityOf, type Value } from './context';
import { jumpIf, lowerValue } from './expressions';
import { dereferenced, elementOf } from './names';
import { declareObject, unchanging } from './objects';
import { extentOf, isRange, lowerRange } from './ranges';
import { domainOf, isScalarSubtype } from './scalars';
import { runUnknownCode } from './stores';
import { type Bounds, predicatesOf } from './subtypes';

export function emitLoop({ builder }: Context, span: Span, body: readonly Instruction[], more?: Partial<Loop>): void {
  const iterations = builder.temporary({ range: NATURALS, step: ONE.step }, undefined, false);
  builder.emit({ kind: 'loop', span, body, iterations, ...more });
}

/**
 * @param beforeFirst Lowers what is evaluated once, if the loop is entered.
 * @param end Where it goes when it is done. It is emitted here.
 */
export function lowerIteration(
  context: Context, iterator: Iterator, span: Span, lowerBody: (inner: Context) => unknown, end = newLabel(),
  beforeFirst = (): Context => context,
): void {
  const { builder } = context;
  const { name, domain, over, filter } = iterator;
  const entity = entityOf(context, name);
  const pass = (inner: Context, admits: () => Term = () => ALWAYS): void => {
    const next = newLabel();
    builder.jump(next, not(admits()));
    if (filter) jumpIf(inner, filter, false, next);
    lowerBody(inner);
    builder.emit(next);
  };
  const subtype = entity?.subtype;
  if (entity && over === 'in' && isRange(context, domain)) {
    const bounds = lowerRange(context, domain);
    const location = declareObject(context, entity, { isVolatile: false });
    countThrough(context, { span, bounds, iterator, end, location }, (parameter) => {
      context.bindings.set(idOf(entity), { subtype, term: parameter });
      const inner = beforeFirst();
      return () => {
        if (context.isReported) builder.probe(name, parameter);
        pass(inner, () => (subtype ? predicatesOf(inner, subtype, { subtype, term: parameter }) : ALWAYS));
      };
    });
  } else {
    const given = dereferenced(context, lowerValue(context, domain));
    // The elements of an aggregate were evaluated before the loop.
    const whole = { ...given, elements: unchanging(given).elements };
    const isVector = over === 'of' && whole.subtype?.type.structure.indices?.length === 1;
    const isSame = !whole.location?.isDereferenced && whole.location?.hasIndices === false;
    const extent = isVector ? extentOf(context, whole, 0) : undefined;
    const { subtype: arraySubtype, location } = whole;
    const array: Value = isSame || !location ? whole : { subtype: arraySubtype, within: location.whole };
    if (entity && extent) {
      const count = { span, bounds: extent, iterator, end, location: builder.temporaryObject(undefined) };
      countThrough(context, count, (index) => {
        context.bindings.set(idOf(entity), elementOf(context, array, [index]));
        const inner = beforeFirst();
        return () => pass(inner);
      });
    } else {
      if (entity) context.bindings.set(idOf(entity), { subtype, within: rootOf(whole) });
      const inner = beforeFirst();
      const [, body] = builder.capture(() => {
        if (whole.subtype?.type.category !== 'array') runUnknownCode(context);
        builder.jump(end, maybe('the iteration is not followed'));
        pass(inner);
      });
      emitLoop(context, span, body);
    }
  }
  builder.emit(end);
}

function rootOf({ location, within: outer }: Value): Value['location'] {
  let root = location ?? outer;
  while (root?.parent && !root.isDereferenced) root = root.parent;
  return root;
}

interface Count {
  readonly span: Span;
  readonly bounds: Bounds;
  readonly iterator: Iterator;
  readonly end: Label;
  readonly location: Location;
}

function countThrough(
  context: Context, { span, bounds, iterator: { reverse }, end, location }: Count,
  prepare: (parameter: Term) => () => void,
): void {
  const { builder } = context;
  const first = builder.snapshot(bounds.first);
  const last = builder.snapshot(bounds.last);
  const { subtype } = location;
  const base = isScalarSubtype(subtype) ? domainOf(subtype.type.base).range : undefined;
  const range = { first: first.range.first ?? base?.first, last: last.range.last ?? base?.last };
  const isNull = range.first && range.last?.isBelow(range.first);
  const parameter = builder.storage.variableAt(location, isNull ? first.range : range, ONE.step);
  builder.temporaries.push(parameter);
  builder.jump(end, compare('<', last, first));
  const term = read(parameter);
  const lowerPass = prepare(term);
  builder.assign(parameter, reverse ? last : first, true);
  const [, body] = builder.capture(() => {
    lowerPass();
    builder.jump(end, reverse ? compare('<=', term, first) : compare('<=', last, term));
    builder.assign(parameter, exact(reverse ? '-' : '+', term, ONE), true);
  });
  const trips = exact('+', exact('-', last, first), ONE);
  emitLoop(context, span, body, { parameter, invariant: within(term, first, last), trips });
}
