/** Whether some facts can hold together, by Fourier-Motzkin elimination over the rationals. */
import { Rational } from '../../../exact/rational';
import { LinearForm } from '../../../numerics/domains/linear-form';
import { type Fact, type Form, type Symbol, symbolsIn } from './model';

/** Past this the answer is no, so that nothing is reported. */
const MAX_INEQUALITIES = 200;
/** Stands for the least difference between two reals. */
const TINY = Rational.powerOfTwo(-64);

export function areConsistent(facts: readonly Fact[]): boolean {
  return connectedGroups(facts).every((group) => {
    const symbols = [...new Set(group.flatMap(({ form }) => symbolsIn(form)))];
    let known = [...group.flatMap(inequalitiesOf), ...symbols.flatMap(limitsOf)];
    for (const { form } of group.filter(({ relation }) => relation === '/=')) {
      const gap = symbolsIn(form).every(({ isInteger }) => isInteger) && form.constant.isInteger ? Rational.ONE : TINY;
      const sides = [form, form.negated()].map((side) => [...known, side.shifted(gap)])
        .filter((side) => isSolvable(side, symbols));
      if (!sides[0]) return false;
      if (sides.length === 1) known = sides[0];
    }
    return isSolvable(known, symbols);
  });
}

/** Facts of different groups share no symbol. */
function connectedGroups(facts: readonly Fact[]): Fact[][] {
  let groups: { facts: Fact[]; symbols: Set<Symbol> }[] = [];
  for (const fact of facts) {
    const own = symbolsIn(fact.form);
    const met = groups.filter(({ symbols }) => own.some((symbol) => symbols.has(symbol)));
    groups = groups.filter((group) => !met.includes(group));
    groups.push({
      facts: [...met.flatMap((group) => group.facts), fact],
      symbols: new Set([...own, ...met.flatMap(({ symbols }) => [...symbols])]),
    });
  }
  return groups.map((group) => group.facts);
}

function inequalitiesOf({ form, relation }: Fact): Form[] {
  return relation === '<=' ? [form] : relation === '=' ? [form, form.negated()] : [];
}

function limitsOf(symbol: Symbol): Form[] {
  const { first, last } = symbol.range;
  const form = LinearForm.of(symbol);
  return [...first ? [form.negated().shifted(first)] : [], ...last ? [form.shifted(last.negated())] : []];
}

/** @param forms Each is to be at most zero. */
function isSolvable(forms: readonly Form[], symbols: readonly Symbol[]): boolean {
  let rest = strongest(forms);
  const uses = (symbol: Symbol): number => rest.filter((form) => form.coefficientOf(symbol)).length;
  for (const symbol of symbols.toSorted((a, b) => uses(a) - uses(b))) {
    const side = (sign: number): Form[] => rest.flatMap((form) => {
      const coefficient = form.coefficientOf(symbol);
      return coefficient?.sign === sign ? form.times(coefficient.abs().reciprocal()) : [];
    });
    const lowers = side(-1);
    const sums = side(1).flatMap((upper) => lowers.map((lower) => upper.plus(lower)));
    if (sums.length > MAX_INEQUALITIES) return false;
    rest = strongest([...rest.filter((form) => !form.coefficientOf(symbol)), ...sums]);
  }
  return rest.every(({ constant }) => constant.sign <= 0);
}

function strongest(forms: readonly Form[]): Form[] {
  const kept: Form[] = [];
  for (const form of forms.map((each) => each.normalized())) {
    const position = kept.findIndex((other) => other.isParallel(form));
    if (position < 0) kept.push(form);
    else if (kept[position]?.constant.isBelow(form.constant)) kept[position] = form;
  }
  return kept;
}
