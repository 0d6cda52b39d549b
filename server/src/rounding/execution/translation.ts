/** The quantity that a term stands for at some point. */
import { Rational } from '../../exact/rational';
import type { Arbitrary, Conditional, Lookup, Term } from '../../flow/graph';
import { nameOf } from '../../flow/lowering/names';
import type { Location } from '../../flow/storage';
import { ALWAYS, NEVER, operandsOf } from '../../flow/terms';
import type { ValueRange } from '../../numerics/domains/value-range';
import type { Category } from '../../semantics/model';
import { isDiscrete } from '../../semantics/types';
import type { Expression, Node } from '../../syntax/tree';
import { Obstacle } from '../model';
import { ShortRational } from '../numbers/short-rational';
import { choose, either, settled, truthOf } from '../quantities/choices';
import { Constant, enclosureIn, Given, NOWHERE, type Quantity } from '../quantities/quantity';
import { Checked, Comparison } from '../quantities/tests';
import { type Arithmetic, formatOf } from './arithmetic';
import type { Facts } from './facts';
import { holdsInexactValue, initialsOf } from './initial-values';
import type { Memory, Reading } from './memory';
import { type Place, placeAt, UNKNOWN_INDEX } from './places';

/** What is the same at every point of a body. */
export interface Setting {
  readonly arithmetic: Arithmetic;
  /** The subprogram or task that it is of. */
  readonly body: Node | undefined;
  /** Some value so far has an error. Until then, whatever is not followed has none either. */
  hasRounded: boolean;
  /** The innermost expression that has a term in it. */
  nodeOf(term: Term): Expression | undefined;
  categoryOf(node: Expression): Category | undefined;
  spend(work: number): void;
}

const FALSE = new Constant(Rational.ZERO);
const TRUE = new Constant(Rational.ONE);
/** An element of a table that can be any of more than this is not followed. */
const MAX_ENTRIES = 1024;

/** It holds until the memory changes. */
export class Translation {
  private readonly known = new Map<Term, Quantity>();

  constructor(
    private readonly setting: Setting, private readonly memory: Memory, readonly facts: Facts,
  ) {}

  of(term: Term): Quantity {
    let quantity = this.known.get(term);
    if (!quantity) {
      quantity = this.translate(term);
      if (term.kind !== 'constant' && term.kind !== 'comparison') quantity = this.facts.refine(quantity);
      if (term.kind !== 'arbitrary' || term.location) this.known.set(term, quantity);
      this.setting.spend(1);
      this.setting.hasRounded ||= !quantity.isExact;
    }
    return quantity;
  }

  /** An obstacle if rounding can change an index. */
  placeOf(location: Location): Place | Obstacle {
    const path: string[] = [];
    for (const selector of location.path) {
      if (selector.kind !== 'element') {
        path.push(selector.kind === 'component' ? `.${selector.key.replaceAll(' ', '')}` : 'all');
      }
      for (const term of selector.kind === 'element' ? selector.indices : []) {
        const index = this.of(term);
        if (!index.isExact) return this.turning(index, term);
        path.push(index.soleValue?.toString() ?? `${UNKNOWN_INDEX}${index.plain.id}`);
      }
    }
    return placeAt(location, path);
  }

  readingAt(
    place: Place, { range, step }: { readonly range: ValueRange; readonly step: Rational | undefined },
  ): Reading {
    const { location } = place;
    const { subtype, selector } = location ?? {};
    const { arithmetic } = this.setting;
    const name = location ? nameOf(location) : '';
    const isReal = subtype ? !isDiscrete(subtype.type.category) : step?.equals(Rational.ONE) !== true;
    const root = location?.root;
    const constant = isReal && root?.role === 'global' && root.isConstant ? root.name : undefined;
    const traits = { step, format: formatOf(subtype) };
    return {
      place,
      name,
      traits,
      isReal,
      isFixed: selector?.kind === 'component' && selector.isFixed === true,
      input: (callee) => arithmetic.input(range, traits, name || undefined, callee ?? constant),
    };
  }

  private translate(term: Term): Quantity {
    const { arithmetic } = this.setting;
    switch (term.kind) {
      case 'constant': return term.standsFor ? this.of(term.standsFor) : arithmetic.constant(term);
      case 'read': return this.read(term.variable.location, term.variable);
      case 'arbitrary': return term.location ? this.read(term.location, term) : this.arbitrary(term);
      case 'operation': return arithmetic.operation(term, operandsOf(term).map((each) => this.of(each)));
      case 'lookup': return this.lookUp(term);
      case 'conditional': return this.conditional(term);
      case 'comparison': {
        const test = new Comparison(term.relation, this.of(term.left), this.of(term.right), this.setting.nodeOf(term));
        const truth = truthOf(test);
        return truth === undefined ? test : truth ? TRUE : FALSE;
      }
      case 'checked': {
        const operand = this.of(term.operand);
        const [first, last] = [term.limits.first, term.limits.last].map((end) => end && ShortRational.of(end));
        const values = enclosureIn(operand.whole)?.computed;
        return values && values.meet({ first, last }) === values
          ? operand
          : settled(new Checked(operand, { first, last }, term.raises));
      }
    }
  }

  private read(location: Location, domain: Parameters<Translation['readingAt']>[1]): Quantity {
    const place = this.placeOf(location);
    if (place instanceof Obstacle) return new Given(place);
    const reading = this.readingAt(place, domain);
    return (reading.isReal ? this.declared(place, domain.step) : undefined) ?? this.memory.read(reading);
  }

  /** What a declaration says of a real value that no store in the graph gives. Undefined leaves it to the memory. */
  private declared({ location, path }: Place, step: Rational | undefined): Quantity | undefined {
    const { entity, role, isConstant, isVolatile, name } = location?.root ?? {};
    if (!entity || role === 'parameter') return undefined;
    const { arithmetic, body } = this.setting;
    const { declaration, region } = entity;
    const isRenaming = declaration.kind === 'object' && declaration.role === 'renaming';
    if (isVolatile && !isRenaming) return undefined;
    const isDeclared = declaration.kind === 'object' && (declaration.role === 'constant' || region.instance);
    const isFixed = isRenaming || (isConstant && isDeclared);
    const initials = isFixed && !location?.isDereferenced ? initialsOf(entity, path) : undefined;
    this.setting.spend(initials?.length ?? 0);
    const value = initials && initials.length <= MAX_ENTRIES ? arithmetic.oneOf(initials, step) : undefined;
    if (value || role !== 'global') return value;
    // An instance within the body is elaborated as the body runs, so what it declares is no input.
    const isWithin = region.instance?.entity.region.end.levels.some((each) => each.region.owner?.declaration === body);
    return isWithin || ((isConstant || isRenaming) && holdsInexactValue(entity))
      ? new Given(new Obstacle('not-followed', undefined, `the initial value of ${name ?? ''}`))
      : undefined;
  }

  private arbitrary(term: Arbitrary): Quantity {
    const { range, step, source } = term;
    if (source) return this.setting.arithmetic.unbounded(source.node, step);
    const node = this.setting.nodeOf(term);
    const category = node && this.setting.categoryOf(node);
    const isInput = step?.equals(Rational.ONE) === true && category !== 'fixed' && category !== 'decimal'
      && !this.setting.hasRounded;
    return isInput
      ? this.setting.arithmetic.input(range, { step })
      : new Given(new Obstacle('not-followed', node));
  }

  private conditional({ condition, ifTrue, ifFalse }: Conditional): Quantity {
    if (ifTrue.kind === 'constant' && ifTrue.standsFor) return this.of(ifFalse);
    const test = this.of(condition);
    const truth = truthOf(test);
    if (truth !== undefined) return this.of(truth ? ifTrue : ifFalse);
    const given = (term: Term, outcome: boolean): Quantity => (term === ALWAYS ? TRUE : term === NEVER ? FALSE
      : new Translation(this.setting, this.memory, this.facts.given(test, outcome)).of(term));
    return choose(test, given(ifTrue, true), given(ifFalse, false));
  }

  private lookUp(term: Lookup): Quantity {
    const offset = this.of(term.offset);
    if (!offset.isExact) return new Given(this.turning(offset, term));
    const values = enclosureIn(offset.whole)?.computed;
    const first = values?.first.toInteger('ceiling') ?? 0n;
    const last = values?.last.toInteger('floor') ?? -1n;
    const entries = term.table.slice(Math.max(0, Number(first)), Math.max(0, Number(last) + 1));
    if (entries.length > MAX_ENTRIES) return new Given(new Obstacle('not-followed', this.setting.nodeOf(term)));
    return entries.length === 0 ? NOWHERE : entries.map((each) => this.of(each)).reduce(either);
  }

  private turning({ whole }: Quantity, term: Term): Obstacle {
    return whole instanceof Obstacle ? whole : new Obstacle('turning-index', this.setting.nodeOf(term));
  }
}
