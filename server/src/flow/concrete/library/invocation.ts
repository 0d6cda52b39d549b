import type { AdaEntity } from '../../../semantics/entities';
import type { Expression } from '../../../syntax/tree';
import { dimensionFrom } from '../arrays';
import type { Argument } from '../calls';
import { asScalar, exactly } from '../expressions';
import type { Frame } from '../frame';
import { ArrayValue, type Cell, ONE, OPAQUE, type ScalarValue, type Value } from '../values';

/** Gives the result of a call, which for a procedure is `OPAQUE`. Undefined if the call is not followed. */
export type Model = (call: Invocation) => Value | undefined;

/** A call of a predefined subprogram, with its actuals by the keys of the formals. */
export class Invocation {
  readonly name: string;

  constructor(
    readonly frame: Frame, readonly node: Expression, readonly callee: AdaEntity, readonly args: readonly Argument[],
  ) {
    this.name = callee.name.key;
  }

  has(key: string): boolean {
    return this.argument(key) !== undefined;
  }

  private argument(key: string | number): Argument | undefined {
    return typeof key === 'number' ? this.args[key] : this.args.find(({ formal }) => formal.name.key === key);
  }

  /** Undefined if the call takes the default. */
  actual(key: string | number): Expression | undefined {
    return this.argument(key)?.node;
  }

  cell(key: string | number): Cell {
    return this.argument(key)?.cell ?? this.giveUp();
  }

  value(key: string | number): Value {
    return this.frame.machine.read(this.cell(key));
  }

  scalar(key: string | number): ScalarValue {
    return this.asScalar(this.value(key));
  }

  asScalar(value: Value): ScalarValue {
    return asScalar(this.frame, value, this.node);
  }

  number(key: string | number): number {
    return Number(exactly(this.frame, this.scalar(key), this.node).numerator);
  }

  /** A character is taken as a string of one. */
  string(key: string | number): ArrayValue {
    const value = this.value(key);
    if (value instanceof ArrayValue) return value;
    const cell = value === OPAQUE ? this.giveUp() : this.cell(key).copy();
    return ArrayValue.of([dimensionFrom(this.frame, ONE, ONE)], () => cell.copy());
  }

  /** Compares two values, where the search can see it. */
  holds(part: number, left: ScalarValue, relation: '=' | '<' | '<=', right: ScalarValue): boolean {
    return this.frame.machine.compare(this.frame, this.node, 16 + part, 'branch', left, relation, right)
      ?? this.giveUp();
  }

  set(key: string | number, value: Value): Value {
    const { machine } = this.frame;
    const cell = this.cell(key);
    machine.noteWrite(cell);
    machine.effects++;
    cell.value = value;
    return OPAQUE;
  }

  giveUp(): never {
    return this.frame.machine.stop(`the outcome of ${this.callee.name.text} is not certain`);
  }
}
