import { joinAll, truthOf, type ValueRange } from '../numerics/domains/value-range';
import type { Application, Term } from './graph';
import type { Variable } from './storage';
import { afterCheck, elementsAt, outcomeOf, resultsOf } from './terms';

/** The values of terms, from those of their variables. A term whose evaluation always raises an exception has none. */
export abstract class Evaluation {
  private values: Map<Term, ValueRange | null> | undefined;

  valuesOf(term: Term): ValueRange | undefined {
    if (term.kind === 'constant' || term.kind === 'arbitrary') return term.range;
    if (term.kind === 'read') return this.read(term.variable);
    this.values ??= new Map();
    let values = this.values.get(term);
    if (values === undefined) this.values.set(term, (values = this.compute(term) ?? null));
    return values ?? undefined;
  }

  protected abstract read(variable: Variable): ValueRange | undefined;

  /** Of an operand whose range decides that of a result which is not linear in it. */
  protected valuesOfOperand(term: Term): ValueRange | undefined {
    return this.valuesOf(term);
  }

  protected resultsOf(term: Application, left: ValueRange, right: ValueRange | undefined): ValueRange | undefined {
    return resultsOf(term, left, right);
  }

  /** Of a dependent term, where a condition that could go either way has gone this way. */
  protected abstract valuesGiven(condition: Term, truth: boolean, term: Term): ValueRange | undefined;

  private compute(term: Exclude<Term, { kind: 'constant' | 'arbitrary' | 'read' }>): ValueRange | undefined {
    switch (term.kind) {
      case 'operation': {
        const isSum = (term.operator === '+' || term.operator === '-') && term.arithmetic.kind === 'integer';
        const left = isSum ? this.valuesOf(term.left) : this.valuesOfOperand(term.left);
        const right = term.right && (isSum ? this.valuesOf(term.right) : this.valuesOfOperand(term.right));
        return left && (right ?? !term.right) ? this.resultsOf(term, left, right) : undefined;
      }
      case 'checked': {
        const operand = this.valuesOf(term.operand);
        return operand && afterCheck(term, operand);
      }
      case 'lookup': {
        const offsets = this.valuesOf(term.offset);
        return offsets && elementsAt(term, offsets);
      }
      case 'comparison': {
        const left = this.valuesOf(term.left);
        const right = this.valuesOf(term.right);
        return left && right && outcomeOf(term, left, right);
      }
      case 'conditional': {
        const { condition, ifTrue, ifFalse } = term;
        const outcome = this.valuesOf(condition);
        if (!outcome) return undefined;
        const truth = truthOf(outcome);
        if (truth !== undefined) return this.valuesOf(truth ? ifTrue : ifFalse);
        return joinAll([this.valuesGiven(condition, true, ifTrue), this.valuesGiven(condition, false, ifFalse)]);
      }
    }
  }
}
