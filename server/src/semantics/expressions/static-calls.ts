/** The values of calls: enumeration literals, renamings and static expression functions (RM 4.9(18-22), 6.8). */
import { Rational } from '../../exact/rational';
import { type Known, Unknown } from '../../exact/unknown';
import { ifAllKnown } from '../../numerics/known';
import { type Shift, shifted, shiftNamed } from '../../numerics/shifts';
import type { Expression, Subprogram } from '../../syntax/tree';
import type { Budget } from '../budget';
import { areConformant } from '../declarations/profiles';
import type { AdaEntity } from '../entities';
import { withoutRestarts } from '../lazy';
import type { Entity } from '../model';
import { populate } from '../scopes/inner-regions';
import { lookup } from '../scopes/lookup';
import { Region } from '../scopes/region';
import { type AdaSubtype, isInteger, isScalar } from '../types';
import { type Computed, dynamicValue, numberOf, unknownValue, valueWith, weakest } from '../values';
import { resolveActuals } from './calls';
import type { Candidate } from './candidates';
import { valueOfRenamedOperator } from './operators';
import { excludes } from './range-checks';
import { Resolver } from './resolver';

/** Static functions cannot recur, but illegal ones may, and a few legal lines can make very many calls. */
const MAX_CALL_DEPTH = 24;
const MAX_CALLS = 5_000;
const MAX_RENAMINGS = 32;

const FAILS = new Unknown('a value of the call is outside its subtype');

export function valueOfCall(resolver: Resolver, name: Expression, candidate: Candidate, subtype: AdaSubtype): Computed {
  const callee = renamedBy(candidate.entity.inherited?.from ?? candidate.entity);
  if (typeof callee === 'string') return valueOfRenamedOperator(resolver, name, callee, candidate, subtype);
  const actuals = resolveActuals(resolver, name, candidate).map(({ value }) => value);
  const dynamic = dynamicValue(`${candidate.entity.name.text} is not a static function`, name);
  const staticness = weakest(actuals);
  if (callee instanceof Unknown) return staticness.isStatic === false ? dynamic : unknownValue(callee);
  if (callee.kind === 'literal') return callee.value ?? dynamic;

  const { declaration } = callee;
  const isMarked = declaration.kind === 'subprogram' && declaration.aspects.some(({ mark }) => mark.key === 'static');
  if (!isMarked && !isIntrinsic(callee)) return dynamic;
  const shift = isIntrinsic(callee) ? shiftNamed(callee.name.key) : undefined;
  if (shift) {
    // GNAT 12 knows the value of each, but only one that is marked and not inherited is static.
    const isStatic = isMarked && !candidate.entity.inherited;
    return valueWith(isStatic ? staticness : dynamic, valueOfShift(shift, candidate, actuals, subtype));
  }
  if (!staticness.isStatic) return valueWith(staticness);
  if (declaration.kind !== 'subprogram' || !isMarked || !declaration.value || candidate.entity.inherited) {
    return unknownValue(new Unknown(`the compiler supplies ${callee.name.text}`));
  }
  if (resolver.isUnevaluated) return { known: new Unknown('it is not evaluated'), isStatic: true };
  const byKey = new Map(candidate.bindings.map(({ formal }, position) => [formal.key, actuals[position]]));
  const { budget } = resolver.place.region.unit;
  const value = withinBudget(budget, () => evaluateBody(callee, declaration, byKey, subtype));
  const { known } = value;
  return isComplement(name, candidate.entity) && known instanceof Rational
    ? { ...value, known: Rational.ONE.minus(known) }
    : value;
}

/** Whether it is a `/=` that calls a declared `=`, and negates the result (RM 6.6(6)). */
export function isComplement(name: Expression, callee: Entity): boolean {
  return name.kind === 'binary' && name.operator === '/=' && callee.name.key === '"="';
}

function valueOfShift(
  shift: Shift, { profile, bindings }: Candidate, actuals: readonly Computed[], result: AdaSubtype,
): Known<Rational> {
  const [value, amount] = profile.parameters.map((parameter) => {
    const actual = actuals[bindings.findIndex(({ formal }) => formal === parameter)];
    const known = actual && numberOf(actual);
    return known instanceof Rational && excludes(parameter.subtype, known) ? FAILS : known;
  });
  const scalar = result.type.entity?.subtype?.knownScalar;
  if (!value || !amount || !scalar || !isInteger(result.type.category)) return new Unknown('the compiler supplies it');
  return ifAllKnown([value, amount], (word, distance) => {
    const outcome = distance.sign < 0 ? FAILS : shifted(scalar, shift, word, distance);
    return outcome instanceof Rational && excludes(result, outcome) ? FAILS : outcome;
  });
}

/** GNAT evaluates some of these, such as `GNAT.Source_Info.Line`, as static. */
export function isIntrinsic({ declaration, region, name }: AdaEntity): boolean {
  const says = ({ value }: { value?: Expression }): boolean =>
    value?.kind === 'identifier' && value.key === 'intrinsic';
  return (declaration.kind === 'subprogram' && declaration.aspects.some(says))
    || region.clausesFor(name.key).some((clause) => clause.kind === 'pragma' && clause.associations.some(says));
}

/** The subprogram or literal that an entity renames, or the symbol of a predefined operator. */
export function renamedBy(start: AdaEntity): AdaEntity | string | Unknown {
  let entity = start;
  for (let count = 0; count < MAX_RENAMINGS; count++) {
    const { declaration, profile } = entity;
    if (entity.isFormal && entity.region.instance) return new Unknown(`${entity.name.text} is a generic actual`);
    if (declaration.kind !== 'subprogram' || declaration.form !== 'renaming' || !declaration.value) return entity;
    const { value } = declaration;
    const denotation = new Resolver(entity.place, { reports: 'nothing' }).denote(value);
    const renamed = denotation?.entities.find((each) => each.isOverloadable && areConformant(each.profile, profile));
    const symbol = value.kind === 'selected' ? value.selector : value;
    if (renamed) entity = renamed.inherited?.from ?? renamed;
    else if (symbol.kind === 'identifier' && symbol.key.startsWith('"') && !denotation?.open) {
      const mayBeComplement = symbol.key === '"/="'
        && lookup(entity.place, '"="').entities.some((each) => areConformant(each.profile, profile));
      if (mayBeComplement) break;
      return symbol.key.slice(1, -1);
    } else break;
  }
  return new Unknown(`what ${start.name.text} renames is not known`);
}

function withinBudget(budget: Budget, evaluate: () => Computed): Computed {
  if (budget.callDepth === 0) budget.calls = 0;
  if (budget.callDepth >= MAX_CALL_DEPTH || ++budget.calls > MAX_CALLS) {
    return unknownValue(new Unknown(
      `it needs more than ${MAX_CALLS} calls or ${MAX_CALL_DEPTH} nested ones, the limit`,
    ));
  }
  budget.callDepth++;
  try {
    return withoutRestarts(evaluate);
  } finally {
    budget.callDepth--;
  }
}

function evaluateBody(
  callee: AdaEntity, declaration: Subprogram, actuals: ReadonlyMap<string, Computed | undefined>, subtype: AdaSubtype,
): Computed {
  const region = populate(Region.within(callee.place, { owner: callee, recorder: undefined }), declaration);
  const resolver = new Resolver(region.end);
  const failed = unknownValue(new Unknown(`the call of ${callee.name.text} fails a check`));
  const belongs = (value: Computed, to: AdaSubtype): boolean =>
    value.known instanceof Unknown || typeof value.known === 'string' || !excludes(to, value.known);

  region.arguments = new Map();
  for (const parameter of region.entities) {
    const { subtype: formal, declaration: node } = parameter;
    const byDefault = node.kind === 'object' ? node.value : undefined;
    const value = actuals.get(parameter.name.key)
      ?? (formal && byDefault && resolver.resolveInto(byDefault, formal).value);
    if (!formal || !value || !belongs(value, formal)) return failed;
    region.arguments.set(parameter, value);
  }
  const value = declaration.value && resolver.resolveInto(declaration.value, subtype).value;
  if (!value || !belongs(value, subtype)) return failed;
  const isUsable = value.isStatic && (isScalar(subtype.type.category) || typeof value.known === 'string');
  return isUsable ? value : unknownValue(new Unknown(value.why ?? `the result of ${callee.name.text} is not static`));
}
