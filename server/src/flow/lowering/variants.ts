/** Which components a record has for the values of its discriminants (RM 3.8.1, 4.1.3(15)). */
import { discriminantsOf } from '../../semantics/declarations/components';
import type { AdaEntity } from '../../semantics/entities';
import { coverageOf } from '../../semantics/expressions/aggregates';
import type { Covered } from '../../semantics/expressions/choices';
import { declarationsIn } from '../../semantics/scopes/inner-regions';
import type { Declaration, Selected, VariantPart } from '../../syntax/tree';
import type { Term } from '../graph';
import { anyOf, compare, integer, maybe, not, within } from '../terms';
import type { Context, Value } from './context';
import { componentOf, termOf } from './names';
import { anyValueOf } from './scalars';
import { isMarked } from './subprograms';
import { emitCheck } from './subtypes';

/** A variant that a component is in. */
export interface Variant {
  readonly discriminant: AdaEntity;
  isSelectedBy(value: Term): Term;
}

/** The outermost comes first. */
export function variantsAround({ declaration, region }: AdaEntity): Variant[] {
  const type = region.owner?.declaration;
  const around = (items: readonly Declaration[]): Variant[] => {
    const part = items.findLast((each) => each.kind === 'variant-part');
    const position = part?.variants.findIndex(({ components }) =>
      components.some(({ start, end }) => start <= declaration.start && declaration.end <= end)) ?? -1;
    const [discriminant] = (part && region.named(part.discriminant.key)) ?? [];
    if (!part || !discriminant || position < 0) return [];
    const isSelectedBy = (value: Term): Term => selects(value, part, position, discriminant);
    return [{ discriminant, isSelectedBy }, ...around(part.variants[position]?.components ?? [])];
  };
  return type?.kind === 'type' ? around(declarationsIn(type)) : [];
}

function selects(value: Term, part: VariantPart, position: number, discriminant: AdaEntity): Term {
  const coverage = discriminant.subtype ? coverageOf(part, discriminant, discriminant.subtype) : [[undefined]];
  const isAmong = (choices: readonly (Covered | undefined)[]): Term => anyOf(choices.map((each) => {
    if (!each) return maybe('a choice of the variant is not known');
    const [first, last] = [integer(each.first), integer(each.last)];
    return each.first.equals(each.last) ? compare('=', value, first) : within(value, first, last);
  }));
  const isOthers = part.variants[position]?.choices[0]?.kind === 'others';
  return isOthers ? not(isAmong(coverage.slice(0, position).flat())) : isAmong(coverage[position] ?? [undefined]);
}

/** The component that a name selects, once it is known to be there. */
export function selectComponent(context: Context, record: Value, component: AdaEntity, node: Selected): Value {
  const { owner } = component.region;
  // RM B.3.3(22): an unchecked union has no discriminants to test.
  const variants = variantsAround(component);
  for (const variant of variants.length === 0 || (owner && isMarked(owner, 'unchecked_union')) ? [] : variants) {
    const { discriminant } = variant;
    const { subtype, name: { text: name } } = discriminant;
    const isInherited = record.subtype && discriminantsOf(record.subtype.type).includes(discriminant);
    const value = isInherited
      ? termOf(context, componentOf(context, record, discriminant))
      : anyValueOf(subtype, `the type has other discriminants in the place of ${name}`);
    if (!subtype) continue;
    const blame = { kind: 'discriminant', node, subtype, requirement: { kind: 'variant', name } } as const;
    emitCheck(context, { passes: variant.isSelectedBy(value), value }, blame);
  }
  return componentOf(context, record, component);
}
