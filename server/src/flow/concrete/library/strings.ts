/** `Ada.Characters.Handling`, and fixed and unbounded strings (RM A.3.2, A.4.3, A.4.5). */
import { dimensionFrom, joined, mapElements, stringOf } from '../arrays';
import { compareValues, isRelational } from '../comparisons';
import { asScalar } from '../expressions';
import {
  ArrayValue, booleanValue, type Dimension, lengthOf, ONE, OPAQUE, ScalarValue, type Value, ZERO,
} from '../values';
import type { Invocation } from './invocation';

/** The characters of each class among the first 128, as pairs of ends. */
const CLASSES: Readonly<Record<string, string>> = {
  is_digit: '09', is_decimal_digit: '09', is_hexadecimal_digit: '09afAF', is_lower: 'az', is_upper: 'AZ',
  is_letter: 'azAZ', is_basic: 'azAZ', is_alphanumeric: 'azAZ09', is_graphic: ' ~', is_control: '\0\x1f\x7f\x7f',
  is_special: ' /:@[`{~', is_space: '  ', is_line_terminator: '\n\r', is_iso_646: '\0\x7f',
};
const LAST_ASCII = ScalarValue.of(127);
const SPACE = ScalarValue.of(32);

function isIn(call: Invocation, character: ScalarValue, ends: string): boolean {
  if (!character.first || !LAST_ASCII.first || character.last?.isAbove(LAST_ASCII.first) !== false) call.giveUp();
  for (let at = 0; at < ends.length; at += 2) {
    const [low, high] = [ScalarValue.of(ends.charCodeAt(at)), ScalarValue.of(ends.charCodeAt(at + 1))];
    if (call.holds(at, low, '<=', character) && call.holds(at + 1, character, '<=', high)) return true;
  }
  return false;
}

export function characterHandling(call: Invocation): Value | undefined {
  const { name, frame, node } = call;
  const item = call.value(0);
  const ends = Object.hasOwn(CLASSES, name) ? CLASSES[name] : undefined;
  if (ends && item instanceof ScalarValue) return booleanValue(isIn(call, item, ends));
  if (name !== 'to_lower' && name !== 'to_upper') return undefined;
  const mapped = (value: Value): Value => {
    const character = asScalar(frame, value, node);
    if (name === 'to_lower') return isIn(call, character, 'AZ') ? character.plus(SPACE) : character;
    return isIn(call, character, 'az') ? character.minus(SPACE) : character;
  };
  return item instanceof ArrayValue ? mapElements(frame, fromOne(call, item), mapped) : mapped(item);
}

function boundsOf(call: Invocation, { dimensions: [bounds] }: ArrayValue): Dimension {
  return bounds ?? call.giveUp();
}

function fromOne(call: Invocation, source: ArrayValue): ArrayValue {
  return joined(call.frame, ONE, [source]);
}

/** So many characters from an offset on. */
function part(call: Invocation, source: ArrayValue, offset: number, length: ScalarValue): ArrayValue {
  return source.view([dimensionFrom(call.frame, ONE, length)], offset);
}

function rest(call: Invocation, source: ArrayValue, offset: number): ArrayValue {
  return part(call, source, offset, lengthOf(boundsOf(call, source)).minus(ScalarValue.of(offset)));
}

function characterAt(call: Invocation, source: ArrayValue, offset: number): ScalarValue {
  call.frame.machine.tick();
  return asScalar(call.frame, call.frame.machine.read(source.at(offset)), call.node);
}

/** The first or last offset at which something of a width fits and is found. */
function search(
  call: Invocation, source: ArrayValue, width: number, isFound: (offset: number) => boolean, isBackward = false,
  from?: number,
): number | undefined {
  const length = lengthOf(boundsOf(call, source));
  const skipped = from === undefined ? 0 : isBackward ? source.size - 1 - from : from;
  for (let count = skipped; call.holds(0, ScalarValue.of(count + width), '<=', length); count++) {
    const offset = isBackward ? source.size - width - count : count;
    if (isFound(offset)) return offset;
  }
  return undefined;
}

function matcher(call: Invocation, source: ArrayValue, pattern: ArrayValue): (offset: number) => boolean {
  if (pattern.size === 0) call.frame.machine.raise('pattern_error', source.size === 0);
  const positions = Array.from({ length: pattern.size }, (_, position) => position);
  return (offset) => positions.every((at) =>
    call.holds(2 + at, characterAt(call, source, offset + at), '=', characterAt(call, pattern, at)));
}

function index(call: Invocation): Value | undefined {
  const source = call.string('source');
  const { first, last } = boundsOf(call, source);
  let from: number | undefined;
  if (call.has('from')) {
    if (source.size === 0) return ZERO;
    // Compilers differ on what a start outside the string gives.
    if (!call.holds(1, first, '<=', call.scalar('from')) || !call.holds(20, call.scalar('from'), '<=', last)) {
      call.giveUp();
    }
    from = call.number('from') - Number(first.exact?.numerator);
  }
  const pattern = call.has('pattern') ? call.string('pattern') : undefined;
  const isFound = pattern ? matcher(call, source, pattern) : (at: number) =>
    !call.holds(2, characterAt(call, source, at), '=', SPACE);
  const offset = search(call, source, pattern?.size ?? 1, isFound, call.number('going') === 1, from);
  return offset === undefined ? ZERO : first.plus(ScalarValue.of(offset));
}

function count(call: Invocation): Value {
  const [source, pattern] = [call.string('source'), call.string('pattern')];
  const isFound = matcher(call, source, pattern);
  let total = 0;
  for (let at = search(call, source, pattern.size, isFound); at !== undefined; total++) {
    at = search(call, source, pattern.size, isFound, false, at + pattern.size);
  }
  return ScalarValue.of(total);
}

function trimmed(call: Invocation): ArrayValue {
  const source = call.string('source');
  const side = call.number('side');
  const isKept = (at: number): boolean => !call.holds(2, characterAt(call, source, at), '=', SPACE);
  const first = search(call, source, 1, isKept);
  if (first === undefined) return stringOf(call.frame, '');
  const start = side === 1 ? 0 : first;
  const dropped = side === 0 ? 0 : source.size - 1 - (search(call, source, 1, isKept, true) ?? first);
  return part(call, source, start, lengthOf(boundsOf(call, source)).minus(ScalarValue.of(start + dropped)));
}

function repeated(call: Invocation, times: ScalarValue, item: ArrayValue): ArrayValue {
  const copy = item.copy();
  const length = item.size === 1 ? times : ScalarValue.of(Number(times.exact?.numerator ?? call.giveUp()) * item.size);
  return ArrayValue.of([dimensionFrom(call.frame, ONE, length)], (position) => copy.at(position % copy.size).copy());
}

function padded(call: Invocation): ArrayValue {
  const [source, wanted] = [call.string('source'), call.scalar('count')];
  const length = lengthOf(boundsOf(call, source));
  const isHead = call.name === 'head';
  if (call.holds(0, wanted, '<=', length)) {
    return part(call, source, isHead ? 0 : source.size - call.number('count'), wanted);
  }
  const padding = repeated(call, wanted.minus(length), call.string('pad'));
  return joined(call.frame, ONE, isHead ? [source, padding] : [padding, source]);
}

/** The functions that are the same for each kind of string. */
function transformed(call: Invocation): Value | undefined {
  if (call.actual('mapping') ?? call.has('set')) return undefined;
  switch (call.name) {
    case 'index': case 'index_non_blank': return index(call);
    case 'count': return count(call);
    case 'trim': return call.has('side') ? trimmed(call).copy() : undefined;
    case 'head': case 'tail': return padded(call).copy();
    case '"*"': return repeated(call, call.scalar('left'), call.string('right'));
    default: return undefined;
  }
}

export function fixedStrings(call: Invocation): Value | undefined {
  return call.callee.subtype && transformed(call);
}

export function unboundedStrings(call: Invocation): Value | undefined {
  const { name, frame, node } = call;
  const symbol = name.slice(1, -1);
  const outcome = (value: Value | undefined): Value | undefined =>
    (call.callee.subtype || !value ? value : call.set(0, value));
  const length = (): ScalarValue => lengthOf(boundsOf(call, call.string('source')));
  const require = (isMet: boolean): void => (isMet ? undefined : frame.machine.raise('index_error'));
  if (isRelational(symbol)) return booleanValue(compareValues(frame, node, symbol, call.string(0), call.string(1)));
  switch (name) {
    case 'length': return length();
    case 'to_string': case 'to_unbounded_string':
      return call.has('source') ? fromOne(call, call.string('source')) : undefined;
    case 'set_unbounded_string': return call.set('target', fromOne(call, call.string('source')));
    case 'append': case '"&"': return outcome(joined(frame, ONE, [call.string(0), call.string(1)]));
    case 'element': case 'replace_element': {
      require(call.holds(0, call.scalar('index'), '<=', length()));
      const cell = call.string('source').at(call.number('index') - 1);
      if (name === 'element') return cell.value;
      call.set('source', call.value('source'));
      cell.value = call.value('by');
      return OPAQUE;
    }
    case 'slice': case 'unbounded_slice': {
      const [low, high] = [call.scalar('low'), call.scalar('high')];
      require(call.holds(0, low, '<=', length().plus(ONE)) && call.holds(1, high, '<=', length()));
      const slice = call.string('source').view(
        [dimensionFrom(frame, low, high.minus(low).plus(ONE))], call.number('low') - 1,
      );
      return name === 'slice'
        ? slice.copy()
        : call.has('target') ? call.set('target', fromOne(call, slice)) : fromOne(call, slice);
    }
    case 'delete': {
      const [source, from, through] = [call.string('source'), call.scalar('from'), call.scalar('through')];
      if (call.holds(0, through, '<', from)) return outcome(source.copy());
      if (!call.holds(1, through, '<=', length())) call.giveUp();
      return outcome(
        joined(frame, ONE, [part(call, source, 0, from.minus(ONE)), rest(call, source, call.number('through'))]),
      );
    }
    default: return outcome(transformed(call));
  }
}
