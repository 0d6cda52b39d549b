/** The checks that a value satisfies the predicates of a subtype (RM 3.2.4(31)). */
import type { AdaSubtype } from '../../semantics/types';
import { nameText } from '../../syntax/names';
import { excerpt } from '../../syntax/text/excerpt';
import type { Expression } from '../../syntax/tree';
import type { CheckSite } from '../model';
import type { Location } from '../storage';
import type { Context, Value } from './context';
import { assumePredicates } from './subtypes';

/** @param source What the value was before it was converted. */
export function checkPredicates(
  context: Context, value: Value, source: Value, node: Expression, by?: Expression,
): void {
  const { subtype, term } = value;
  const predicate = subtype?.predicate;
  if (!subtype || !predicate) return;
  const isOfSubtype = hasPredicatesOf(source.subtype, subtype);
  if (isOfSubtype && !(source.location && isAltered(context, source.location))) return;
  const { owner, condition } = predicate;
  assumePredicates(context, value, (passes, contract) => {
    if (!context.isReported) return;
    const exception = failureOf(subtype);
    const text = condition ? excerpt(owner.region.unit.file, condition) : '';
    const requirement = { kind: 'contract', contract, owner: owner.name.text, condition, text, exception } as const;
    const site: CheckSite = { kind: 'predicate', node, subtype, context: by, requirement };
    context.builder.check({ passes, value: term ?? passes, failure: 'nothing', site });
  });
}

function hasPredicatesOf(subtype: AdaSubtype | undefined, { predicate }: AdaSubtype): boolean {
  for (let each = subtype; each; each = each.parent) if (each.predicate?.owner === predicate?.owner) return true;
  return false;
}

/** The exception that `Predicate_Failure` raises. */
function failureOf({ predicate }: AdaSubtype): string | undefined {
  const declaration = predicate?.owner.declaration;
  const aspects = declaration && 'aspects' in declaration ? declaration.aspects : [];
  const value = aspects.find(({ mark }) => mark.key === 'predicate_failure')?.value;
  return value?.kind === 'raise' ? nameText(value.exception) : undefined;
}

/** A store to a part of an object is not checked against the predicate of the whole, and can break it. */
export function noteAlteration({ builder }: Context, { location, within }: Value): void {
  for (let whole = location?.parent ?? within; whole; whole = whole.parent) {
    if (whole.subtype?.predicate) builder.altered.add(whole);
  }
}

export function isAltered({ builder }: Context, location: Location): boolean {
  return builder.altered.has(location);
}
