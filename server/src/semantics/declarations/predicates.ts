/** Subtype predicates (RM 3.2.4). */
import { Rational } from '../../exact/rational';
import { ifKnown, type Known, Unknown } from '../../exact/unknown';
import { intervalOf } from '../../numerics/intervals';
import { unionOf, type ValueSet, without } from '../../numerics/value-sets';
import type { Expression } from '../../syntax/tree';
import { Budget } from '../budget';
import type { AdaEntity } from '../entities';
import { BOOLEAN } from '../expressions/expected';
import { Resolver } from '../expressions/resolver';
import { Recorder } from '../recorder';
import { SideTable } from '../side-table';
import { AdaSubtype, isDiscrete, type Predicate, whyUnknown } from '../types';
import { type Computed, dynamicValue, staticValue } from '../values';
import { endOfPart } from './representation';
import { StaticPredicate } from './static-predicates';

export const PREDICATES = ['static_predicate', 'dynamic_predicate', 'predicate'];

/** Predicates can name one another's subtypes, and illegal ones their own. */
const MAX_DEPTH = 8;

/** Whether a value satisfies the predicates of a subtype and of those that it constrains. */
export function satisfiesPredicates({ predicate, parent, name }: AdaSubtype, value: Rational): Known<boolean> {
  if (!predicate) return true;
  const inherited = parent ? satisfiesPredicates(parent, value) : true;
  if (inherited !== true || predicate === parent?.predicate) return inherited;
  const { owner, condition } = predicate;
  const unknown = new Unknown(`the predicate of ${name} is not static`);
  const { budget } = owner.region.unit;
  if (!condition || budget.predicateDepth >= MAX_DEPTH) return unknown;
  budget.predicateDepth++;
  try {
    const { known } = resolvePredicate(owner, condition, staticValue(value), new Recorder());
    return known instanceof Rational ? !known.isZero : unknown;
  } finally {
    budget.predicateDepth--;
  }
}

const valuesBySubtype = new SideTable<AdaSubtype, Known<ValueSet>>();

/** The values of a static discrete subtype. */
export function valuesOf(subtype: AdaSubtype): Known<ValueSet> {
  const known = valuesBySubtype.get(subtype);
  if (known) return known;
  const budget = subtype.predicate?.owner.region.unit.budget ?? new Budget();
  if (budget.predicateDepth >= MAX_DEPTH) {
    return new Unknown(`the predicate of ${subtype.name} rests on too many others`);
  }
  budget.predicateDepth++;
  try {
    const values = ifKnown(subtype.scalar ?? whyUnknown(subtype), (scalar) =>
      ifKnown(intervalOf(scalar), (range) => satisfyingValues(subtype, unionOf([range]))));
    valuesBySubtype.set(subtype, values);
    return values;
  } finally {
    budget.predicateDepth--;
  }
}

function satisfyingValues(subtype: AdaSubtype, range: ValueSet): Known<ValueSet> {
  let values: Known<ValueSet> = range;
  for (let each: AdaSubtype | undefined = subtype; each?.predicate; each = each.parent) {
    if (each.predicate === each.parent?.predicate) continue;
    const { owner, condition } = each.predicate;
    if (values instanceof Unknown) break;
    if (!condition) return new Unknown(`the predicate of ${each.name} is not known`);
    const recorder = new Recorder();
    resolvePredicate(owner, condition, dynamicValue('it stands for any value'), recorder);
    values = new StaticPredicate(owner, recorder).valuesWhere(condition, values);
  }
  return values;
}

/** True only if a value of the subtype's range certainly fails a static predicate. */
export function failsStaticPredicate(subtype: AdaSubtype, value: Rational): boolean {
  if (!subtype.predicate?.isStatic) return false;
  if (!isDiscrete(subtype.type.category)) return satisfiesPredicates(subtype, value) === false;
  const values = valuesOf(subtype);
  return !(values instanceof Unknown) && without([{ first: value, last: value }], values).length > 0;
}

function resolvePredicate(owner: AdaEntity, condition: Expression, value: Computed, recorder: Recorder): Computed {
  const options = { reports: 'nothing', recorder, instance: { of: owner, value } } as const;
  return new Resolver(endOfPart(owner.region, condition.start), options).resolve(condition, BOOLEAN).value;
}

export function predicateOf(entity: AdaEntity): Predicate | undefined {
  for (const { declaration, region, name } of [entity, ...entity.partialView ? [entity.partialView] : []]) {
    const described = (kind: string, value: Expression | undefined): Predicate => ({
      owner: entity,
      condition: value,
      isStatic: kind === 'static_predicate' || (kind === 'predicate' && isSimpleTest(value)),
      text: value ? region.unit.file.text.slice(value.start, value.end).replace(/\s+/g, ' ') : '',
    });
    const aspects = ('aspects' in declaration ? declaration.aspects : [])
      .filter(({ mark }) => PREDICATES.includes(mark.key));
    const aspect = aspects.find(({ mark }) => mark.key === 'dynamic_predicate') ?? aspects[0];
    if (aspect) return described(aspect.mark.key, aspect.value);
    for (const clause of region.clausesFor(name.key)) {
      if (clause.kind === 'pragma' && clause.name.key === 'predicate') {
        return described('predicate', clause.associations[1]?.value);
      }
    }
  }
  return undefined;
}

/** GNAT's `Predicate` is static if it has the form of a static one. Without calls or components it may have. */
function isSimpleTest(node: Expression | undefined): boolean {
  switch (node?.kind) {
    case 'parenthesized': return isSimpleTest(node.inner);
    case 'unary': return isSimpleTest(node.operand);
    case 'binary': return isSimpleTest(node.left) && isSimpleTest(node.right);
    case 'apply': return node.prefix.kind === 'attribute';
    default: return node !== undefined;
  }
}
