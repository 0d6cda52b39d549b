/** What the stores so far have put where. */
import type { Root } from '../../flow/storage';
import { Obstacle } from '../model';
import { either } from '../quantities/choices';
import { Given, Quantity, type Traits } from '../quantities/quantity';
import { remembered, type Selector } from './paths';
import { enclosingKeys, isIsolated, isShared, mayOverlap, type Place, SHARED } from './places';

/** The scalars in some storage, each of which is only looked at when it is read. */
export class Contents {
  private readonly inputs = new Map<string, Quantity>();

  /**
   * With neither obstacle, they are inputs.
   * @param callee The subprogram that gave them.
   */
  constructor(readonly ofReals?: Obstacle, readonly ofOthers?: Obstacle, readonly callee?: string) {}

  valueAt(reading: Reading): Quantity {
    const { place, isReal } = reading;
    const obstacle = isReal ? this.ofReals : this.ofOthers;
    const make = (): Quantity => (obstacle ? new Given(obstacle) : reading.input(this.callee));
    return place.location?.isVolatile ? make() : remembered(this.inputs, place.key, make);
  }
}

/** Describes the scalar that is read. */
export interface Reading {
  readonly place: Place;
  readonly name: string;
  readonly traits: Traits;
  readonly isReal: boolean;
  /** It is a bound or a discriminant, which only a declaration sets. */
  readonly isFixed: boolean;
  input(callee?: string): Quantity;
}

export interface Cell {
  readonly place: Place;
  /** A quantity at a composite place is that of every element. */
  readonly value: Quantity | Contents;
  /** Higher for later stores. */
  readonly time: number;
  /** Of a store to one scalar. */
  readonly reading?: Reading;
  /** The store may not have been made. */
  readonly isUncertain?: boolean;
  readonly isDeclaration?: boolean;
  /** It stands for what may lie under a volatile object, and so changes no volatile one. */
  readonly isOverlay?: boolean;
}

/** A scalar that can be more of the stored values than this is not followed. */
const MAX_CANDIDATES = 64;
const TOO_MANY = new Obstacle('not-followed', undefined, 'the elements of an array');

let clock = 0;

export function now(): number {
  return clock;
}

export class Memory {
  /**
   * @param confined The objects that a call is known not to reach.
   * @param entry What the body finds when it starts.
   */
  constructor(
    private readonly spend: (work: number) => void, private readonly confined?: ReadonlySet<Root>,
    private readonly entry = new Contents(), private readonly cells = new Map<string, Cell>(),
  ) {}

  /** The scalars that have been stored to one by one. */
  get readings(): Reading[] {
    return [...this.cells.values()].flatMap(({ reading }) => reading ?? []);
  }

  copy(): Memory {
    this.spend(this.cells.size >> 4);
    return new Memory(this.spend, this.confined, this.entry, new Map(this.cells));
  }

  write(cell: Omit<Cell, 'time'>): void {
    const { place, reading, isDeclaration } = cell;
    const time = ++clock;
    const isUncertain = cell.isUncertain === true || place === SHARED;
    for (const [key, old] of reading ? [] : this.cells) {
      const isOverwritten = !isUncertain && old.place.key.startsWith(`${place.key} `)
        && (isDeclaration === true || !old.reading?.isFixed);
      if (isOverwritten || (place === SHARED && old.place === SHARED && isNoWorse(old, cell))) this.cells.delete(key);
    }
    this.cells.set(isUncertain ? `?${time}` : place.key, { ...cell, time, isUncertain });
  }

  release({ key }: Place): void {
    this.cells.delete(key);
  }

  read(reading: Reading): Quantity {
    const { place, isFixed } = reading;
    const counts = (cell: Cell | undefined): cell is Cell => cell !== undefined
      && (!isFixed || cell.isDeclaration === true || cell.reading?.isFixed === true)
      && !(cell.isOverlay && place.location?.isVolatile);
    const own = enclosingKeys(place).map((key) => this.cells.get(key)).filter(counts)
      .reduce<Cell | undefined>((latest, cell) => (latest && latest.time > cell.time ? latest : cell), undefined);
    const first = this.valueIn(own?.value ?? this.entry, reading);
    if (own?.reading && isIsolated(place) && !this.hasUncertainSince(own.time)) return first;
    const later = this.overlapping(place).filter((cell) => cell.time > (own?.time ?? 0) && counts(cell));
    if (later.length > MAX_CANDIDATES) return new Given(TOO_MANY);
    return later.reduce((all, { value }) => either(all, this.valueIn(value, reading)), first);
  }

  /** Whether a value with an error may have been stored at some place, or else at any. */
  holdsError(place: Place | undefined): boolean {
    const cells = place ? this.overlapping(place) : [...this.cells.values()];
    return cells.some(({ value }) => (value instanceof Quantity ? !value.isExact : value.ofOthers !== undefined));
  }

  /** Whether all that has been stored at some place since a time is as good as an input. */
  isExactSince(place: Place, since: number): boolean {
    return this.overlapping(place).every(({ value, time }) =>
      time <= since || (value instanceof Quantity ? value.isExact : value.ofReals === undefined));
  }

  /** @param turning Present if rounding can change which of the two was reached. */
  merged(other: Memory, select: Selector, turning: Obstacle | undefined): Memory {
    const cells = new Map<string, Cell>();
    const time = ++clock;
    this.spend((this.cells.size + other.cells.size) >> 4);
    for (const [key, cell] of [...this.cells, ...other.cells]) {
      const { reading, place } = cell;
      if (this.cells.get(key) === other.cells.get(key)) cells.set(key, cell);
      else if (reading && !place.location?.isDereferenced) {
        if (!cells.has(key)) {
          cells.set(key, { place, reading, time, value: select(this.read(reading), other.read(reading)) });
        }
      } else {
        const value = turning ? new Contents(turning, turning) : cell.value;
        cells.set(`?${cell.time}`, { ...cell, value, isUncertain: true });
      }
    }
    return new Memory(this.spend, this.confined, this.entry, cells);
  }

  private hasUncertainSince(time: number): boolean {
    for (const cell of this.cells.values()) if (cell.isUncertain && cell.time > time) return true;
    return false;
  }

  private overlapping(place: Place): Cell[] {
    this.spend(this.cells.size >> 5);
    const root = isShared(place) || place.location?.isVolatile ? undefined : place.location?.root;
    const found: Cell[] = [];
    const isConfined = ({ location }: Place): boolean => location !== undefined && !location.isDereferenced
      && this.confined?.has(location.root) === true;
    for (const cell of this.cells.values()) {
      if (place === SHARED ? isConfined(cell.place) : cell.place === SHARED && isConfined(place)) continue;
      if ((!root || cell.place.location?.root === root) && mayOverlap(place, cell.place)) found.push(cell);
    }
    return found;
  }

  private valueIn(value: Cell['value'], reading: Reading): Quantity {
    return value instanceof Quantity ? value : value.valueAt(reading);
  }
}

/** For two stores of values that are not known. */
function isNoWorse({ value: old, isOverlay }: Cell, later: Omit<Cell, 'time'>): boolean {
  const { value } = later;
  return old instanceof Contents && value instanceof Contents && (!old.ofReals || value.ofReals !== undefined)
    && (!old.ofOthers || value.ofOthers !== undefined) && (isOverlay === true || !later.isOverlay);
}
