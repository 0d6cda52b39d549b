/** Iteration schemes (RM 5.5, 5.5.2). */
import { idOf } from '../../semantics/identifiers';
import type { Iterator } from '../../syntax/tree';
import { evaluate, evaluateUnresolved, holds } from './expressions';
import { denotesSubtype, entityOf, type Frame, subtypeOf } from './frame';
import { isContainer, isEmptyContainer } from './library/containers';
import { arrayIn } from './names';
import { evaluateRange, isRange } from './ranges';
import { satisfiesPredicates } from './subtypes';
import { Cell, lengthOf, ONE, ScalarValue } from './values';

/** Runs the body for each value, until it gives a result. */
export function iterate<Result>(frame: Frame, iterator: Iterator, body: () => Result | undefined): Result | undefined {
  const { name, filter } = iterator;
  const identity = idOf(entityOf(frame, name) ?? evaluateUnresolved(frame, name));
  for (const cell of iterator.over === 'of' ? elements(frame, iterator) : values(frame, iterator)) {
    frame.machine.tick();
    frame.machine.bind(identity, cell);
    const result = !filter || holds(frame, filter) ? body() : undefined;
    if (result !== undefined) return result;
  }
  return undefined;
}

function* values(frame: Frame, iterator: Iterator): Generator<Cell> {
  const { machine } = frame;
  const { domain, reverse } = iterator;
  if (!isRange(frame, domain)) evaluateUnresolved(frame, domain);
  const { first, last } = evaluateRange(frame, domain);
  const subtype = subtypeOf(frame, iterator.name);
  const named = denotesSubtype(frame, domain) ? subtypeOf(frame, domain) : undefined;
  const stop = (): never => machine.stop('it is not certain how often a loop runs');
  for (let value = reverse ? last : first; ; value = reverse ? value.minus(ONE) : value.plus(ONE)) {
    const [low, high] = reverse ? [first, value] : [value, last];
    if (!(machine.compare(frame, iterator, 0, 'branch', low, '<=', high) ?? stop())) return;
    if (!named?.predicate || (satisfiesPredicates(frame, named, value) ?? stop())) yield new Cell(subtype, value);
  }
}

function* elements(frame: Frame, iterator: Iterator): Generator<Cell> {
  const { domain, reverse } = iterator;
  const type = subtypeOf(frame, domain)?.type;
  if (type && isContainer(type) && isEmptyContainer(evaluate(frame, domain))) return;
  if ((type?.structure.designated?.type ?? type)?.category !== 'array') {
    frame.machine.stop('a container is not followed', true);
  }
  const array = arrayIn(frame, domain);
  const [sole, second] = array.dimensions;
  const size = sole && !second ? lengthOf(sole) : ScalarValue.of(array.size);
  for (let count = 0; frame.machine.compare(frame, iterator, 0, 'branch', ScalarValue.of(count), '<', size); count++) {
    yield array.at(reverse ? array.size - 1 - count : count);
  }
}
