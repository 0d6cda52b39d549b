/** The values and objects of one run. */
import { Rational } from '../../exact/rational';
import { FALSE_OR_TRUE, soleValue, UNBOUNDED, type ValueRange } from '../../numerics/domains/value-range';
import type { AdaEntity } from '../../semantics/entities';
import type { AdaSubtype, AdaType } from '../../semantics/types';
import { combined, type Slopes } from './slopes';

/** What is not known exactly, as after a rounding that the language leaves open, is a range. */
export class ScalarValue implements ValueRange {
  readonly exact: Rational | undefined;
  readonly orNaN: boolean;

  constructor(readonly first: Rational | undefined, readonly last: Rational | undefined, readonly slopes?: Slopes) {
    this.orNaN = !first && !last;
    this.exact = soleValue(this);
  }

  static of(value: Rational | bigint | number, slopes?: Slopes): ScalarValue {
    const exact = value instanceof Rational ? value : Rational.of(value);
    return new ScalarValue(exact, exact, slopes);
  }

  static within({ first, last, orNaN }: ValueRange, slopes?: Slopes): ScalarValue {
    return orNaN ? new ScalarValue(undefined, undefined) : new ScalarValue(first, last, slopes);
  }

  /** On the numbers of mathematics. */
  plus(other: ScalarValue): ScalarValue {
    const slopes = combined(this.slopes, Rational.ONE, other.slopes, Rational.ONE);
    if (this.exact && other.exact) return ScalarValue.of(this.exact.plus(other.exact), slopes);
    return new ScalarValue(other.first && this.first?.plus(other.first), other.last
      && this.last?.plus(other.last), slopes);
  }

  minus(other: ScalarValue): ScalarValue {
    const slopes = combined(this.slopes, Rational.ONE, other.slopes, Rational.MINUS_ONE);
    if (this.exact && other.exact) return ScalarValue.of(this.exact.minus(other.exact), slopes);
    return new ScalarValue(other.last && this.first?.minus(other.last), other.first
      && this.last?.minus(other.first), slopes);
  }
}

export const ZERO = ScalarValue.of(0);
export const ONE = ScalarValue.of(1);
export const ANY_NUMBER = ScalarValue.within(UNBOUNDED);
const EITHER = ScalarValue.within(FALSE_OR_TRUE);

export function booleanValue(truth: boolean | undefined): ScalarValue {
  return truth === undefined ? EITHER : truth ? ONE : ZERO;
}

export function truthOf({ exact }: ScalarValue): boolean | undefined {
  return exact && !exact.isZero;
}

export interface Bounds {
  readonly first: ScalarValue;
  readonly last: ScalarValue;
}

/** One dimension of an array, whose bounds are exact. */
export interface Dimension extends Bounds {
  readonly length: number;
}

/** Of a null range too, so that the search can tell how to make it longer. */
export function lengthOf({ first, last, length }: Dimension): ScalarValue {
  return ScalarValue.of(length, combined(last.slopes, Rational.ONE, first.slopes, Rational.MINUS_ONE));
}

/** Makes a value when it is first needed. It makes an equal one each time. */
export type Supplier = () => Value;

/** An object, or a part of one. */
export class Cell {
  /** By the machine's clock. */
  readAt = 0;
  writtenAt = 0;

  constructor(readonly subtype: AdaSubtype | undefined, private content: Value | Supplier) {}

  get value(): Value {
    if (typeof this.content === 'function') this.content = this.content();
    return this.content;
  }

  set value(value: Value) {
    this.content = value;
  }

  /** Makes its value now, if that is still to be done. */
  make(): void {
    this.content = this.value;
  }

  copy(): Cell {
    return new Cell(this.subtype, typeof this.content === 'function' ? this.content : copyOf(this.content));
  }

  /** Keeps the cells of its parts, which may have other names. The source must be a copy. */
  take(source: Cell): void {
    const own = this.content;
    const other = own instanceof ArrayValue || own instanceof RecordValue ? source.value : source.content;
    if (own instanceof ArrayValue && other instanceof ArrayValue && own.hasBoundsOf(other)) own.take(other);
    else if (own instanceof RecordValue && other instanceof RecordValue) own.take(other);
    else this.content = other;
  }
}

/** The elements of an array, row by row. Each is made when it is first named. */
class Elements {
  readonly cells = new Map<number, Cell>();

  constructor(public make: (position: number) => Cell) {}
}

/** An assignment to so many elements makes each at once. */
const FEW_ELEMENTS = 32;

/** An array, or a view of a part of one. */
export class ArrayValue {
  readonly size: number;

  private constructor(
    readonly dimensions: readonly Dimension[], private readonly elements: Elements, private readonly start: number,
  ) {
    this.size = dimensions.reduce((size, { length }) => size * length, 1);
  }

  /** @param make Makes a new and equal cell each time. */
  static of(dimensions: readonly Dimension[], make: (position: number) => Cell): ArrayValue {
    return new ArrayValue(dimensions, new Elements(make), 0);
  }

  at(position: number): Cell {
    const { cells, make } = this.elements;
    let cell = cells.get(this.start + position);
    if (!cell) cells.set(this.start + position, (cell = make(this.start + position)));
    return cell;
  }

  /** The same elements from an offset on, under other bounds. */
  view(dimensions: readonly Dimension[], offset = 0): ArrayValue {
    return new ArrayValue(dimensions, this.elements, this.start + offset);
  }

  hasBoundsOf({ dimensions }: ArrayValue): boolean {
    return this.dimensions.every(({ first, length }, index) => {
      const other = dimensions[index];
      return other?.length === length && !!first.exact && other.first.exact?.equals(first.exact);
    });
  }

  overlaps({ elements, start, size }: ArrayValue): boolean {
    return elements === this.elements && start < this.start + this.size && this.start < start + size;
  }

  copy(): ArrayValue {
    const { start, elements: { make } } = this;
    const kept = new Map(this.madeCells().map(([position, cell]) => [position, cell.copy()]));
    return ArrayValue.of(this.dimensions, (position) => kept.get(position)?.copy() ?? make(start + position));
  }

  /** The source has the same size, and is a copy. */
  take(source: ArrayValue): void {
    const { start, size, elements } = this;
    const { make } = elements;
    if (size <= FEW_ELEMENTS) for (let position = 0; position < size; position++) this.at(position);
    else elements.make = (at) => (at >= start && at < start + size ? source.at(at - start).copy() : make(at));
    for (const [position, cell] of this.madeCells()) cell.take(source.at(position).copy());
  }

  /** How much work a copy is. */
  get weight(): number {
    return Math.min(this.size, this.elements.cells.size);
  }

  private madeCells(): [position: number, cell: Cell][] {
    const { start, size, elements: { cells } } = this;
    const positions = size < cells.size ? Array.from({ length: size }, (_, at) => start + at) : [...cells.keys()];
    const made: [number, Cell][] = [];
    for (const at of positions) {
      const cell = at >= start && at < start + size ? cells.get(at) : undefined;
      if (cell) made.push([at - start, cell]);
    }
    return made;
  }
}

export class RecordValue {
  /** @param components By their keys, the discriminants and the components that those select. */
  constructor(readonly type: AdaType, readonly components: Map<string, Cell>) {}

  copy(): RecordValue {
    return new RecordValue(this.type, new Map([...this.components].map(([key, cell]) => [key, cell.copy()])));
  }

  take({ components }: RecordValue): void {
    for (const key of this.components.keys()) if (!components.has(key)) this.components.delete(key);
    for (const [key, cell] of components) {
      const own = this.components.get(key);
      if (own) own.take(cell);
      else this.components.set(key, cell);
    }
  }
}

export class AccessValue {
  static readonly NULL = new AccessValue(undefined);
  /** It designates a procedure of the client's that has no parameters and does nothing. */
  static readonly IDLE = new AccessValue(undefined);

  constructor(readonly designated: Cell | undefined, readonly subprogram?: AdaEntity) {}
}

/** A value of which nothing is known. It can be copied and passed, and any other use stops the run. */
export const OPAQUE = Symbol('opaque');

export type Value = ScalarValue | ArrayValue | RecordValue | AccessValue | typeof OPAQUE;

export function copyOf(value: Value): Value {
  return value instanceof ArrayValue || value instanceof RecordValue ? value.copy() : value;
}
