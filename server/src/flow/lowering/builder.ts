import type { Rational } from '../../exact/rational';
import { truthOf, UNBOUNDED, type ValueRange } from '../../numerics/domains/value-range';
import type { EntityId } from '../../semantics/identifiers';
import type { AdaSubtype } from '../../semantics/types';
import type { Expression, Span } from '../../syntax/tree';
import type { Call, Check, Evaluate, Extent, Instruction, Label, Application, Store, Term } from '../graph';
import { hasVerdicts } from '../loop-summary';
import type { CheckSite, Contract, EndlessLoop, ResultSite } from '../model';
import { type Location, type Root, Storage, type Variable } from '../storage';
import { keyOf } from '../term-equality';
import { isInvariant, maybe, not, operandsOf, read, subtermsOf } from '../terms';

export class TooLargeToLower extends Error {}

const MAX_INSTRUCTIONS = 400_000;

/** What one of several operands has emitted, and whether it changes or reads what the others can. */
interface Part {
  readonly instructions: readonly Instruction[];
  /** It has only checks and probes. */
  readonly isPlain: boolean;
  readonly effects: readonly Instruction[];
  readonly reads: boolean;
}

/** Collects the instructions of one graph. */
export class Builder {
  readonly storage = new Storage();
  readonly checks = new Map<CheckSite, Check>();
  /** The checks so far that subtypes alone do not show to be safe. */
  readonly doubtful: Check[] = [];
  readonly extents = new Map<string, Extent>();
  readonly probed = new Set<Expression>();
  readonly results = new Map<ResultSite, Term>();
  readonly contracts = new Map<string, Contract>();
  readonly endlessLoops: EndlessLoop[] = [];
  readonly unresolved: Span[] = [];
  readonly constants: Rational[] = [];
  /** What holds on entry of the things that are declared outside the body. */
  readonly prologue: Instruction[] = [];
  /** In the order that they were made. Those of a statement are released after it. */
  readonly temporaries: Variable[] = [];
  /** What the calls so far may have changed. */
  readonly effects: Instruction[] = [];
  /** The objects with a predicate, a part of which has been stored to. */
  readonly altered = new Set<Location>();
  readonly constructed = new Set<Expression>();
  readonly unfollowedComponents = new Set<EntityId>();
  /** The sums that conditions compare. */
  readonly guardedSums = new Set<Expression>();
  /** It declares an object whose finalization can run the user's code. */
  finalizes = false;
  /** The same of a temporary, which lasts to the end of its statement. */
  finalizesTemporary = false;
  takesAddresses = false;
  /** How many expression functions have been expanded within the outermost one. */
  expansions = 0;
  /** Of variables, which a call in the same expression might change. */
  reads = 0;
  size = 0;
  gap: string | undefined;
  instructions: Instruction[] = [];
  private readonly operations = new Map<string, Application>();

  emit(instruction: Instruction): void {
    if (++this.size > MAX_INSTRUCTIONS) throw new TooLargeToLower();
    this.instructions.push(instruction);
  }

  /** Returns what some lowering emits, in place of emitting it. */
  capture<Result>(lower: () => Result): [Result, Instruction[]] {
    const outer = this.instructions;
    const inner = (this.instructions = []);
    try {
      return [lower(), inner];
    } finally {
      this.instructions = outer;
    }
  }

  append(instructions: readonly Instruction[]): void {
    for (const each of instructions) {
      if (each.kind !== 'evaluate') this.instructions.push(each);
      else {
        const { checks, probes } = this.evaluation();
        for (const check of each.checks) checks.push(check);
        for (const probe of each.probes) probes.push(probe);
        for (const call of each.expanded ?? []) this.expand(call);
      }
    }
  }

  /** Appends what may not be evaluated in full, so that its checks cannot be relied on. */
  appendUnchecked(instructions: readonly Instruction[]): void {
    this.perhaps(() => this.append(instructions));
    if (instructions.some(({ kind }) => kind === 'jump')) return;
    const cannotRaise = ({ term }: Store['parts'][number]): boolean =>
      ![...subtermsOf(term)].some(({ kind }) => kind === 'checked');
    this.append(instructions.filter((each) => each.kind === 'store' && each.parts.every(cannotRaise)));
  }

  check(check: Check): void {
    if (truthOf(check.passes.range) === true && !check.site) return;
    this.evaluation().checks.push(check);
    if (truthOf(check.passes.range) !== true) this.doubtful.push(check);
    if (check.site) this.checks.set(check.site, check);
  }

  expand(call: Call): void {
    (this.evaluation().expanded ??= []).push(call);
  }

  probe(node: Expression, term: Term): void {
    this.probed.add(node);
    this.evaluation().probes.push({ node, term });
  }

  result(site: ResultSite, term: Term): void {
    this.results.set(site, term);
    this.evaluation().probes.push({ node: site.node, term, result: site });
  }

  assume(condition: Term, contract?: Contract): void {
    if (truthOf(condition.range) !== true) this.emit({ kind: 'assume', condition, contract });
  }

  /** For a check that is not modelled, such as that of a discriminant or an access value. */
  mayRaise(): void {
    const last = this.instructions.at(-1);
    if (last?.kind === 'evaluate' && last.checks.some(({ passes }) => passes === UNMODELLED)) return;
    this.check({ passes: UNMODELLED, value: UNMODELLED, failure: 'unspecified' });
  }

  jump(label: Label, condition?: Term): void {
    if (condition?.kind === 'constant' && condition.value.isZero) return;
    this.emit({ kind: 'jump', label, condition: condition?.kind === 'constant' ? undefined : condition });
  }

  /** What comes next is analysed for each of the paths that have just met, as a postcondition is for each return. */
  keepLastPathsApart(): void {
    const last = this.instructions.findLastIndex(({ kind }) => kind === 'label');
    for (const each of this.instructions.slice(0, last + 1).reverse()) {
      if (each.kind === 'label') each.keepsPathsApart = true;
      else if (each.kind !== 'release' && each.kind !== 'raise') return;
    }
  }

  /** Lowers what only runs if a condition holds. */
  when<Result>(condition: Term, lower: () => Result): Result {
    const [result, instructions] = this.capture(lower);
    this.appendWhen(condition, instructions);
    return result;
  }

  /** Lowers what may or may not be evaluated. */
  perhaps<Result>(lower: () => Result): Result {
    return this.when(maybe('it need not be evaluated'), lower);
  }

  appendWhen(condition: Term, instructions: readonly Instruction[]): void {
    if (instructions.length === 0) return;
    if (condition.kind === 'constant' && !condition.value.isZero) return this.append(instructions);
    const end = newLabel();
    this.jump(end, not(condition));
    this.append(instructions);
    this.emit(end);
  }

  assign(variable: Variable, term: Term, isDeclaration = false): void {
    this.emit({ kind: 'store', location: variable.location, parts: [{ variable, term }], isDeclaration });
  }

  forget(location: Location, isDeclaration = false): void {
    this.emit({ kind: 'store', location, parts: [], isDeclaration });
  }

  temporaryObject(subtype: AdaSubtype | undefined, why?: string, isConstant = true): Location {
    const root: Root = {
      identity: {}, name: '', role: 'temporary', isConstant, isReference: false, isInput: false, why,
      hasHiddenConstraint: false, isShared: false, isVolatile: false,
    };
    return this.storage.add(root, subtype);
  }

  temporary({ range, step }: Pick<Term, 'range' | 'step'>, why?: string, isConstant = true): Variable {
    const variable = this.storage.variableAt(this.temporaryObject(undefined, why, isConstant), range, step);
    this.temporaries.push(variable);
    return variable;
  }

  /** A variable for something that some terms determine. It is forgotten when they change. */
  derived(range: ValueRange, step: Rational | undefined, terms: readonly Term[]): Variable {
    const { storage } = this;
    const location = storage.part(this.temporaryObject(undefined), { kind: 'element', indices: terms }, undefined);
    return storage.variableAt(location, range, step);
  }

  /** An operation that is not linear gets a variable, so that what a test shows of it holds where it is repeated. */
  remembered(term: Term): Term {
    const key = term.kind === 'operation' && !isLinear(term) ? keyOf(term) : undefined;
    if (key === undefined || term.kind !== 'operation') return term;
    const first = this.operations.get(key);
    if (!first) this.operations.set(key, term);
    else term.variable = (first.variable ??= this.derived(UNBOUNDED, term.step, operandsOf(term)));
    return term;
  }

  /** The value that a term has now, whatever changes later. */
  snapshot(term: Term): Term {
    if (isInvariant(term)) return term;
    const variable = this.temporary(term, term.kind === 'arbitrary' ? term.why : undefined);
    this.assign(variable, term, true);
    return read(variable);
  }

  /** Lowers a construct whose temporaries nothing after it reads. */
  scoped(lower: () => void): void {
    const count = this.temporaries.length;
    lower();
    if (this.temporaries.length > count) this.emit({ kind: 'release', variables: this.temporaries.splice(count) });
  }

  /**
   * Lowers operands that can be evaluated in any order (RM 1.1.4(18)). Calls go first, so that no other operand is
   * taken to be read before one of them has changed it.
   */
  unordered<Item, Result>(operands: readonly Item[], lower: (operand: Item, index: number) => Result): Result[] {
    if (operands.length <= 1) return operands.map(lower);
    const outer = this.instructions;
    const parts: Part[] = [];
    this.instructions = [];
    try {
      const results = operands.map((operand, index) => {
        const { instructions, reads: before, effects: { length: from } } = this;
        const result = lower(operand, index);
        const reads = this.reads > before;
        if (instructions.length === 0 && !reads && this.effects.length === from) return result;
        const isPlain = instructions.every(({ kind }) => kind === 'evaluate');
        parts.push({ instructions, isPlain, effects: this.effects.slice(from), reads });
        this.instructions = [];
        return result;
      });
      this.instructions = outer;
      this.appendUnordered(parts);
      return results;
    } finally {
      this.instructions = outer;
    }
  }

  private appendUnordered(parts: readonly Part[]): void {
    if (!parts.every(({ isPlain }) => isPlain)) {
      const conflicts = parts.flatMap((part) => part.effects.filter(({ kind }) =>
        kind === 'store' || parts.some((other) => other !== part && other.reads)));
      const busy = parts.filter(({ isPlain }) => !isPlain);
      for (const part of parts) {
        if (part !== busy[0] && hasVerdicts(part.instructions)) this.emit({ kind: 'preview', body: part.instructions });
      }
      for (const { instructions } of busy) {
        if (busy.length > 1) this.append(conflicts);
        this.append(instructions);
      }
      this.append(conflicts);
    }
    for (const { instructions, isPlain } of parts) if (isPlain) this.append(instructions);
  }

  private evaluation(): Evaluate {
    const last = this.instructions.at(-1);
    if (last?.kind === 'evaluate') return last;
    const evaluate: Evaluate = { kind: 'evaluate', checks: [], probes: [] };
    this.emit(evaluate);
    return evaluate;
  }
}

function isLinear({ operator, arithmetic, left, right }: Application): boolean {
  const isSum = operator === '+' || operator === '-' || operator === 'negate';
  const isScaling = operator === '*' && (left.kind === 'constant' || right?.kind === 'constant');
  return arithmetic.kind === 'integer' && (isSum || isScaling);
}

const UNMODELLED = maybe('it has a check that is not modelled');

export function newLabel(): Label {
  return { kind: 'label' };
}
