/** Turns the terms of a flow graph into linear forms and facts. */
import { Rational } from '../../../exact/rational';
import type { Comparison, Conditional, Extent, FlowGraph, Application, Term } from '../../../flow/graph';
import { domainOf } from '../../../flow/lowering/scalars';
import { boundKey, type Variable } from '../../../flow/storage';
import { ALWAYS, NEVER, ZERO } from '../../../flow/terms';
import { LinearForm } from '../../../numerics/domains/linear-form';
import { NATURALS, truthOf, type ValueRange } from '../../../numerics/domains/value-range';
import type { Expression } from '../../../syntax/tree';
import type { Fact, Form, Merge, Origin, Step, Symbol, Test, Value } from './model';

/** The variables that have changed since the body was entered. */
export type Values = Map<Variable, Value>;

type Choice = Pick<Conditional, 'condition' | 'ifTrue' | 'ifFalse'>;

export class Translation {
  /** What each term that has been met was written as. */
  readonly nodes = new Map<Term, Expression>();
  private readonly atEntry: Values = new Map();
  private readonly lengths = new Map<Variable, Extent>();
  /** A term that is checked and then stored has one value. */
  private readonly symbols = new Map<Term, Symbol>();
  private count = 0;

  constructor({ extents }: FlowGraph) {
    for (const extent of extents) if (extent.length.kind === 'read') this.lengths.set(extent.length.variable, extent);
  }

  newMerge(loop?: Merge['loop']): Merge {
    return { id: this.count++, branches: [], loop };
  }

  newSymbol(origin: Origin, range: ValueRange, step: Rational | undefined): Symbol {
    return { id: this.count++, range, isInteger: step?.isInteger === true, origin };
  }

  /** Any value for a variable. An array is taken to start within its index subtype, and to end no earlier than that. */
  anyValue(origin: Origin & { variable: Variable }, values: Values): Value {
    const { location: { parent, selector, subtype }, range, step } = origin.variable;
    const key = selector?.kind === 'component' ? selector.key : undefined;
    const first = key === boundKey('Last', 0) ? parent?.parts?.get(boundKey('First', 0))?.variable : undefined;
    if (first) {
      const length = LinearForm.of(this.newSymbol(origin, NATURALS, step));
      return { form: this.valueOf(first, values).form.plus(length).shifted(Rational.MINUS_ONE) };
    }
    const own = key === boundKey('First', 0) && subtype ? domainOf(subtype).range : range;
    return { form: LinearForm.of(this.newSymbol(origin, own, step)) };
  }

  valueOf(variable: Variable, values: Values): Value {
    let value = values.get(variable) ?? this.atEntry.get(variable);
    if (!value) this.atEntry.set(variable, (value = this.anyValue({ kind: 'entry', variable }, this.atEntry)));
    return value;
  }

  formOf(term: Term, values: Values): Form {
    switch (term.kind) {
      case 'constant': return LinearForm.constant(term.value);
      case 'checked': return this.formOf(term.operand, values);
      case 'read': {
        const { first, last } = this.lengths.get(term.variable) ?? {};
        return first && last
          ? this.formOf(last, values).plus(this.formOf(first, values), Rational.MINUS_ONE).shifted(Rational.ONE)
          : this.valueOf(term.variable, values).form;
      }
      case 'comparison': return this.choiceOf(term, { condition: term, ifTrue: ALWAYS, ifFalse: NEVER }, values);
      case 'conditional': return this.choiceOf(term, term, values);
      case 'operation': return this.formOfOperation(term, values) ?? this.opaque(term);
      default: return this.opaque(term);
    }
  }

  /** The ways in which a condition can have an outcome. In each, the fact that decides it comes last. */
  waysOf(condition: Term, truth: boolean, values: Values, outer?: Test): Step[][] {
    const node = condition.kind === 'constant' ? undefined : this.nodes.get(condition);
    const test: Test | undefined = node ? { kind: 'condition', node, truth } : outer;
    const known = truthOf(condition.range);
    if (known !== undefined) return known === truth ? [[]] : [];
    if (condition.kind === 'comparison') return [this.factsOf(condition, truth, values, test)];
    if (condition.kind !== 'conditional') {
      const form = this.formOf(condition, values).shifted(truth ? Rational.MINUS_ONE : Rational.ZERO);
      return [[{ form, relation: '=', test }]];
    }
    return [true, false].flatMap((outcome) => {
      const rest = this.waysOf(outcome ? condition.ifTrue : condition.ifFalse, truth, values, test);
      const first = rest.length > 0 ? this.stepsOf(condition.condition, outcome, values, test) : undefined;
      return first ? rest.map((steps) => [...first, ...steps]) : [];
    });
  }

  /** What holds if a condition has an outcome. Undefined if it cannot. */
  stepsOf(condition: Term, truth: boolean, values: Values, test?: Test): Step[] | undefined {
    const ways = this.waysOf(condition, truth, values, test);
    if (ways.length <= 1) return ways[0];
    const merge = this.newMerge();
    for (const steps of ways) merge.branches.push({ steps, values: new Map() });
    return [merge];
  }

  private factsOf(comparison: Comparison, truth: boolean, values: Values, test?: Test): Fact[] {
    const { relation, left, right } = comparison;
    const fact = (form: Form, own: Fact['relation']): Fact => ({ form, relation: own, test, comparison });
    const difference = this.formOf(left, values).plus(this.formOf(right, values), Rational.MINUS_ONE);
    if (relation === '=' || relation === '/=') return [fact(difference, truth === (relation === '=') ? '=' : '/=')];
    const form = truth ? difference : difference.negated();
    if (truth === (relation === '<=')) return [fact(form, '<=')];
    const step = left.step && right.step?.equals(left.step) ? left.step : undefined;
    return step ? [fact(form.shifted(step), '<=')] : [fact(form, '/='), fact(form, '<=')];
  }

  private choiceOf(term: Term, { condition, ifTrue, ifFalse }: Choice, values: Values): Form {
    const known = this.symbols.get(term);
    if (known) return LinearForm.of(known);
    const branches = [ifTrue, ifFalse].map((value, position) =>
      ({ steps: this.stepsOf(condition, position === 0, values), form: this.formOf(value, values) }));
    const merge = this.newMerge();
    const symbol = this.newSymbol({ kind: 'merge', merge }, term.range, term.step);
    for (const { steps, form } of branches) {
      if (steps) merge.branches.push({ steps, values: new Map([[symbol, { form }]]) });
    }
    this.symbols.set(term, symbol);
    return LinearForm.of(symbol);
  }

  /** A modular sum is taken not to wrap around, and a length not to be that of a range whose bounds have crossed. */
  private formOfOperation({ operator, arithmetic, left, right }: Application, values: Values): Form | undefined {
    if (arithmetic.kind !== 'integer' && arithmetic.kind !== 'modular') return undefined;
    const form = (term: Term): Form => this.formOf(term, values);
    const isSigned = arithmetic.kind === 'integer';
    if (operator === 'negate' && isSigned) return form(left).negated();
    if (!right) return undefined;
    if (operator === 'max' && right === ZERO) return form(left);
    if (operator === '+') return form(left).plus(form(right));
    if (operator === '-' && isSigned) return form(left).plus(form(right), Rational.MINUS_ONE);
    if (operator !== '*' || !isSigned) return undefined;
    if (right.kind === 'constant') return form(left).times(right.value);
    return left.kind === 'constant' ? form(right).times(left.value) : undefined;
  }

  private opaque(term: Term): Form {
    const symbol = this.symbols.get(term) ?? this.newSymbol({ kind: 'term', term }, term.range, term.step);
    this.symbols.set(term, symbol);
    return LinearForm.of(symbol);
  }
}
