import type { Rational } from '../exact/rational';
import type { Expression, Span } from '../syntax/tree';
import type { Fault } from './faults';
import type { Call, Meaning, Operation, PredefinedOperator, Resolution } from './model';
import type { Undeclared } from './names/undeclared';
import type { Region } from './scopes/region';

/**
 * An aggregate gives a component a value by its position, and so depends on it without naming it. The value is kept
 * if it is an integer literal.
 */
export interface PositionalValue {
  readonly start: number;
  readonly component: string;
  readonly literal: Rational | undefined;
}

/** Collects what resolution finds in the file under analysis. Recording a thing twice changes nothing. */
export class Recorder implements Resolution {
  readonly operations = new Map<Expression, Operation>();
  readonly regions: { readonly span: Span; readonly region: Region }[] = [];
  readonly positionalValues: PositionalValue[] = [];
  /** The names that denote nothing, until the end of their unit. */
  readonly undeclared = new Map<Expression, Undeclared>();
  /** Where all such names start, reported or not. Whether one is can change with any edit. */
  readonly undeclaredAt: number[] = [];
  /** Some expression is of a type with dimensions. Until one is, nothing need be checked for them. */
  hasDimensions = false;
  private readonly faultsByCause = new Map<string, Fault>();

  constructor(
    readonly meanings = new Map<Expression, Meaning>(),
    readonly operators = new Map<Expression, PredefinedOperator>(),
    readonly calls = new Map<Expression, Call>(),
  ) {}

  /** One that adds to the resolution, and keeps all else to itself. */
  muted(): Recorder {
    return new Recorder(this.meanings, this.operators, this.calls);
  }

  meaningOf(node: Expression): Meaning | undefined {
    return this.meanings.get(node);
  }

  operatorOf(node: Expression): PredefinedOperator | undefined {
    return this.operators.get(node);
  }

  callOf(name: Expression): Call | undefined {
    return this.calls.get(name);
  }

  get faults(): Fault[] {
    return [...this.faultsByCause.values()].sort((a, b) => a.span.start - b.span.start || a.span.end - b.span.end);
  }

  report(fault: Fault): void {
    const cause = `${fault.code} ${fault.span.start} ${fault.span.end}`;
    if (!this.faultsByCause.has(cause)) this.faultsByCause.set(cause, fault);
  }
}
