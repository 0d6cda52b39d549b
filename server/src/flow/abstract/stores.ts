/** What a store does to a state. */
import { Rational } from '../../exact/rational';
import { substitute } from '../../numerics/domains/inequalities';
import { LinearForm } from '../../numerics/domains/linear-form';
import { meet, soleValue, type ValueRange } from '../../numerics/domains/value-range';
import type { Store, Term } from '../graph';
import type { Storage, Variable } from '../storage';
import { mayBeNaN } from '../terms';
import type { VariableSet } from '../variable-set';
import type { Knowledge } from './knowledge';
import type { Form, State } from './state';

/** Of a whole record, only the first components keep their relations to other variables. */
const MAX_RELATED_PARTS = 6;

export function changedBy(
  { location, isDeclaration }: Pick<Store, 'location' | 'isDeclaration'>, storage: Storage,
): VariableSet {
  const affected = storage.affectedBy(location);
  return isDeclaration ? affected : affected.withoutConstants;
}

/**
 * Each new value first goes to a spare variable, in terms of the old ones. Those are then forgotten, which keeps what
 * was known through them, and the spare is renamed.
 * @param spares Variables that are otherwise unused, and unbounded.
 */
export function applyStore(
  store: Store, known: Knowledge, storage: Storage, spares: readonly Variable[],
): State | undefined {
  const changed = changedBy(store, storage);
  const updates: { variable: Variable; range: ValueRange; spare: Variable | undefined }[] = [];
  let { state } = known;
  for (const [position, { variable, term }] of store.parts.entries()) {
    const values = known.boundedValuesOf(term);
    const range = values && meet(values, variable.limits, variable.step);
    if (!range) return undefined;
    if (variable.indexVariables.some((each) => changed.all.has(each))) continue;
    const isRelated = position < MAX_RELATED_PARTS && !soleValue(range) && !mayBeNaN(term, range);
    const forms = isRelated ? boundingForms(term, known) : [];
    const spare = forms.length > 0 ? spares[position] : undefined;
    updates.push({ variable, range, spare });
    if (!spare) continue;
    state = state.withRange(spare, range);
    for (const { form, sign } of forms) {
      for (const bound of [form, ...simplerBounds(form, sign, known.state)]) {
        state = state.relate(bound.negated().plus(LinearForm.of(spare, sign)));
      }
    }
  }
  state = state.forgetAll(changed);
  for (const { variable, range, spare } of updates) {
    state = state.withRange(variable, range);
    if (!spare) continue;
    const { inequalities } = state;
    state = inequalities.filter((form) => form.coefficientOf(spare)).reduce(
      (rest, form) => rest.relate(substitute(form, spare, variable)),
      state.withInequalities(inequalities.filter((form) => !form.coefficientOf(spare))).forget(spare),
    );
  }
  return state;
}

/** Each is at least the term times its sign, and has a variable. */
function boundingForms(term: Term, known: Knowledge): { form: Form; sign: Rational }[] {
  const forms = known.formsOf(term, 1).map((form) => ({ form, sign: Rational.ONE }));
  for (const form of known.formsOf(term, -1)) forms.push({ form, sign: Rational.MINUS_ONE });
  return forms.filter(({ form }) => form.monomials.length > 0);
}

/** Of `(Low + High) / 2` it is worth keeping that it is at least `Low`, which a later search might not find. */
function simplerBounds(form: Form, sign: Rational, state: State): Form[] {
  if (form.monomials.length < 2) return [];
  return form.monomials.flatMap(({ variable, coefficient }) => {
    if (coefficient.sign !== sign.sign || !variable.step) return [];
    const simple = LinearForm.of(variable, sign);
    const excess = state.upperBound(form.plus(simple.negated()), (bound) => bound.isBelow(Rational.ONE));
    return excess?.isBelow(Rational.ONE) ? simple.shifted(excess) : [];
  });
}

export const SPARES_NEEDED = MAX_RELATED_PARTS;
