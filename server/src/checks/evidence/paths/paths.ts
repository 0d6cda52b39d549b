/** The paths on which a check may fail, told apart as far as they bear on it. */
import type { Check } from '../../../flow/graph';
import type { ResultSite } from '../../../flow/model';
import { areConsistent } from './consistency';
import { type Execution, stepsSince } from './execution';
import { type Branch, type Fact, type Form, isFact, type Merge, type Step, type Symbol, symbolsIn } from './model';

/** For one way in which a check can fail, and again for one question about a path. */
const MAX_OPENINGS = 48;
/** Earlier steps seldom bear on a check. */
const MAX_STEPS = 120;

export class Path {
  /**
   * @param failure What holds if the check fails.
   * @param stores Those whose values were chosen where paths met, and that `failure` depends on.
   * @param opened The merges at which it has been settled which way it came.
   */
  constructor(
    readonly failure: Fact, readonly steps: readonly Step[], readonly stores: readonly ResultSite[] = [],
    readonly opened: ReadonlyMap<Merge, Branch | undefined> = new Map(),
  ) {}

  get facts(): Fact[] {
    return this.steps.filter(isFact);
  }

  /** There a variable has its first value, and so tests of it seem to be tests of others. */
  get isOnFirstPass(): boolean {
    return [...this.opened].some(([{ loop, branches }, branch]) => loop && branch === branches[0]);
  }

  /** What holds if the check does not fail in this way. */
  get success(): Fact[] {
    const { form, relation } = this.failure;
    const differs: Fact = { form, relation: '/=' };
    if (relation === '<=') return [{ form: form.negated(), relation }, differs];
    return [relation === '=' ? differs : { form, relation: '=' }];
  }

  /** Whether the check can fail on it while these also hold. */
  admits(...more: Step[]): boolean {
    let openings = 0;
    const search = (path: Path): boolean => {
      if (!areConsistent([path.failure, ...path.facts])) return false;
      const tested = path.facts.flatMap(({ form, test }) => (test ? symbolsIn(form) : []));
      const asked = more.filter((step): step is Merge => !isFact(step));
      const merge = latest([...mergesOf(tested), ...asked].filter((each) => !each.loop && !path.opened.has(each)));
      return !merge
        || merge.branches.some((branch) => ++openings < MAX_OPENINGS && search(path.through(merge, branch)));
    };
    const added = more.map((step) => (isFact(step) ? { ...step, form: settled(step.form, this.opened) } : step));
    return search(new Path(this.failure, [...this.steps, ...added], this.stores, this.opened));
  }

  /** @param branch Absent for any pass of a loop. */
  through(merge: Merge, branch: Branch | undefined): Path {
    const opened = new Map(this.opened).set(merge, branch);
    const settle = <Item extends Step>(step: Item): Item =>
      (isFact(step) ? { ...step, form: settled(step.form, opened) } : step);
    const stores = symbolsIn(this.failure.form).flatMap((symbol) => branch?.values.get(symbol)?.store ?? []);
    const steps = [...this.steps.filter((step) => step !== merge), ...branch?.steps ?? []];
    return new Path(settle(this.failure), steps.map(settle), [...this.stores, ...stores], opened);
  }

  /** The latest merge that the failure depends on, through a value or through a test. */
  nextMerge(): Merge | undefined {
    const symbols = symbolsIn(this.failure.form);
    const testing = this.steps.filter((step): step is Merge => !isFact(step) && isAbout(step, symbols));
    return latest([...mergesOf(symbols), ...testing].filter((merge) => !this.opened.has(merge)));
  }
}

export function failingPaths({ arrivals, translation }: Execution, check: Check): Path[] {
  const state = arrivals.get(check);
  if (!state) return [];
  const before = stepsSince(state.history).slice(-MAX_STEPS);
  return translation.waysOf(check.passes, false, state.values).flatMap((way) => {
    const failure = way.at(-1);
    return failure && isFact(failure) ? openedFully(new Path(failure, [...before, ...way.slice(0, -1)])) : [];
  });
}

function openedFully(start: Path): Path[] {
  let openings = 0;
  const open = (path: Path): Path[] => {
    const merge = path.nextMerge();
    if (!merge) return [path];
    return [...merge.loop ? [undefined] : [], ...merge.branches].flatMap((branch) => {
      const next = ++openings < MAX_OPENINGS ? path.through(merge, branch) : undefined;
      return next && mayFail(next) ? open(next) : [];
    });
  };
  return mayFail(start) ? open(start) : [];
}

/** Asks less than `admits`: only the facts about the symbols of the failure, and about no others. */
function mayFail({ failure, facts }: Path): boolean {
  const isOwn = ({ form }: Fact): boolean => symbolsIn(form).every((symbol) => failure.form.coefficientOf(symbol));
  return ![failure, ...facts].some(isPlainlyFalse) && areConsistent([failure, ...facts.filter(isOwn)]);
}

function isPlainlyFalse({ form: { monomials, constant }, relation }: Fact): boolean {
  if (monomials.length > 0) return false;
  return relation === '<=' ? constant.sign > 0 : constant.isZero === (relation === '/=');
}

/** With the values that the chosen branches give. */
function settled(form: Form, opened: Path['opened']): Form {
  return form.monomials.reduce((rest, { variable: symbol, coefficient }) => {
    const value = symbol.origin.kind === 'merge' ? opened.get(symbol.origin.merge)?.values.get(symbol) : undefined;
    return value ? rest.without(symbol).plus(settled(value.form, opened), coefficient) : rest;
  }, form);
}

function mergesOf(symbols: readonly Symbol[]): Merge[] {
  return symbols.flatMap(({ origin }) => (origin.kind === 'merge' ? origin.merge : []));
}

function latest(merges: readonly Merge[]): Merge | undefined {
  return merges.reduce<Merge | undefined>((best, each) => (best && best.id > each.id ? best : each), undefined);
}

function isAbout(step: Step, symbols: readonly Symbol[]): boolean {
  return isFact(step)
    ? symbols.some((symbol) => step.form.coefficientOf(symbol))
    : step.branches.some(({ steps }) => steps.some((each) => isAbout(each, symbols)));
}
