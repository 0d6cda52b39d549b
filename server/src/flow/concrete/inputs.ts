/** The inputs of one run. Each is chosen when it is first read, so a run has only those that it needs. */
import { Rational } from '../../exact/rational';
import type { ValueRange } from '../../numerics/domains/value-range';
import type { AdaEntity } from '../../semantics/entities';
import type { AdaSubtype } from '../../semantics/types';
import type { Expression, Node } from '../../syntax/tree';
import { Candidates } from './candidates';
import type { Frame } from './frame';
import { type Cell, ONE, ScalarValue, type Value } from './values';

export type Origin =
  /** Of one of the calls of the trial. */
  | { readonly kind: 'parameter'; readonly call: string }
  /** A variable that the client sets, or a parameter or generic formal of a unit around the subprogram. */
  | { readonly kind: 'variable' | 'enclosing'; readonly entity: AdaEntity }
  | { readonly kind: 'outside'; readonly place: { readonly node: Expression; readonly owner: AdaEntity } };

/** An object that is an input, or a part of one. */
export interface Subject {
  /** The same in every run. */
  readonly key: string;
  /** As the user would write it. */
  readonly name: string;
  readonly origin: Origin;
  /** The key of the object that it is a part of or is designated by, and its position if that is an array. */
  readonly whole?: string;
  readonly position?: number;
  /** Of a scalar, where it cannot have every value of its subtype. */
  readonly limits?: ValueRange;
  readonly startsAtOne?: boolean;
  /** The access types that lead to it. */
  readonly through?: readonly AdaSubtype[];
}

export interface Choice {
  /** Absent for a choice that the user does not see as a value. */
  readonly subject: Subject | undefined;
  readonly role: 'value' | 'first' | 'length' | 'null' | 'option' | 'times';
  /** Of the value, or of the index. */
  readonly subtype: AdaSubtype | undefined;
  readonly dimension?: number;
  readonly isString?: boolean;
  readonly candidates: Candidates;
  /** Absent if the input is left open, to see whether it matters. */
  readonly value: Rational | undefined;
}

export interface MadeObject {
  readonly subject: Subject;
  readonly subtype: AdaSubtype;
  /** As it was made. */
  readonly value: Value;
}

/** By the keys of the inputs. */
export type Choices = ReadonlyMap<string, Rational | undefined>;

/** The simplest character. */
export const LETTER = Rational.of(97);

export function keyOfBound({ key }: Subject, role: 'first' | 'length', dimension = 0): string {
  return `${key}'${role}${dimension}`;
}

/** By its position, so that it keeps its value when the bounds move. */
export function keyOfElement({ key }: Subject, position: number): string {
  return `${key}[${position}]`;
}

/** After so many reads, a register keeps giving the same value. */
const MAX_READS = 6;
const YES_OR_NO = new Candidates(Rational.ZERO, Rational.ONE);

export class Inputs {
  /** In the order in which they were first read. */
  readonly made = new Map<string, Choice>();
  readonly objects = new Map<string, MadeObject>();
  /** The objects of private types, which keep their state from one call to the next. */
  readonly privateObjects = new Map<string, Cell>();
  /** What the access values among the inputs designate. */
  readonly designated = new Map<string, Cell>();
  outsideReads = 0;
  private readonly reads = new Map<string, number>();

  /**
   * @param hasClient The calls come from code that we write, and not from a main program.
   * @param invent Gives a value to an input that has none among the choices. By default that is the simplest.
   */
  constructor(
    private readonly choices: Choices, readonly hasClient: boolean,
    private readonly invent?: (choice: Omit<Choice, 'value'>) => Rational,
  ) {}

  choose(key: string, input: Omit<Choice, 'value'>): ScalarValue {
    let choice = this.made.get(key);
    if (!choice) {
      const { candidates } = input;
      const given = this.choices.has(key) ? this.choices.get(key) : this.invent?.(input) ?? candidates.simplest;
      this.made.set(key, (choice = { ...input, value: given?.max(candidates.first).min(candidates.last) }));
    }
    const { value, candidates } = choice;
    return value ? ScalarValue.of(value, new Map([[key, Rational.ONE]])) : ScalarValue.within(candidates);
  }

  /** For a count that the run has cut short. */
  revise(key: string, value: Rational): void {
    const choice = this.made.get(key);
    if (choice) this.made.set(key, { ...choice, value });
  }

  /** False, unless the search has chosen otherwise. */
  option(frame: Frame, node: Node, key: string, subject?: Subject): boolean {
    const known = this.made.get(key)?.value;
    if (known) return !known.isZero;
    const value = this.choose(
      key, { subject, role: subject ? 'null' : 'option', subtype: undefined, candidates: YES_OR_NO },
    );
    return frame.machine.compare(frame, node, 0, 'branch', value, '=', ONE)
      ?? frame.machine.stop('an input is left open');
  }

  /** The key for one more read of an object outside the program. */
  nextRead(object: string): string {
    const count = Math.min(MAX_READS, (this.reads.get(object) ?? 0) + 1);
    this.reads.set(object, count);
    this.outsideReads++;
    return `${object}#${count}`;
  }
}
