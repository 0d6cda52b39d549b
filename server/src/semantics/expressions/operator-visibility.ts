/** Whether an operator of a scalar type can be used where it stands (RM 8.3, 8.4). */
import { isWhollySeen } from '../names/unseen';
import type { Place } from '../scopes/place';
import { typesIn } from '../scopes/primitives';
import { type AdaType, isScalar } from '../types';
import type { Candidate } from './candidates';
import type { OperatorUse } from './operators';
import type { Resolver } from './resolver';

/** A type's predefined operators are declared just after it. True where there is no telling. */
export function seesOperatorsOf(place: Place, type: AdaType): boolean {
  const home = type.entity?.region;
  if (!home || home.libraryKey === '' || place.isWithin(home)) return true;
  return place.levels.some(({ region, offset }) =>
    region.uses.some((use) => use.name.end <= offset && use.mayOfferOperatorsOf(type)));
}

/** @param type The one whose predefined operator it is. */
export function checkOperatorVisible(resolver: Resolver, use: OperatorUse, type: AdaType): void {
  const { place } = resolver;
  const { node, operator, span } = use;
  const { entity } = type;
  if (!entity || !resolver.checksNames || operator === 'and then' || operator === 'or else') return;
  if (!isScalar(type.category) || seesOperatorsOf(place, type) || !isWhollySeen(place)) return;
  const message = `The operator "${operator}" of type ${entity.fullName} is not visible here`;
  const details = { span: { start: span.start, end: span.end }, expected: type.base, conflict: entity };
  resolver.reject('operator-not-visible', node, message, details);
}

/** Calls of it are illegal unless they dispatch (RM 3.9.3(7)), so it serves to take an operation away from a type. */
export function isAbstract({ entity: { declaration }, profile }: Candidate): boolean {
  return declaration.kind === 'subprogram' && declaration.form === 'abstract'
    && typesIn(profile).every(({ category }) => isScalar(category));
}

export function reportAbstract(resolver: Resolver, { node, operator, span }: OperatorUse, { entity }: Candidate): void {
  const message = `"${operator}" cannot be used for these operands: an abstract declaration hides it`;
  const details = { span: { start: span.start, end: span.end }, conflict: entity.inherited?.from ?? entity };
  resolver.reject('hidden-operation', node, message, details);
}
