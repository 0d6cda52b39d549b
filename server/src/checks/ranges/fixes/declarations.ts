/** Other ranges for the declarations around a check: narrower where its value comes from, wider where it goes. */
import { Rational } from '../../../exact/rational';
import type { RunTimeCheck } from '../../../flow/model';
import {
  type BoundedRange, covers, isBounded, join, meet, nearestMultiple, rangeOfBounds,
} from '../../../numerics/domains/value-range';
import type { Subtype } from '../../../semantics/model';
import type { SubtypeIndication } from '../../../syntax/tree';
import { unparenthesized } from '../../../syntax/walk';
import { Declaration } from '../../fixes/declaration';
import { replace } from '../../fixes/patch';
import { type PlacedEdit, type Proposal, scalarOf, type Site } from '../../fixes/site';
import { numeralOf, stepOf } from '../conditions';
import { type Subject, subjectsOf } from '../subjects';
import { checkAt, whenSafe } from './confirming';
import { rangeImage, roundRangeWithin } from './round-ranges';

const MAX_SUBJECTS = 3;
const MAX_NAMED_SUBTYPES = 4;
/** Values so far beyond a subtype are no reason to widen it: nothing is known of them. */
const MAX_GROWTH = Rational.of(256);

export function narrowDeclaration(site: Site): Proposal[] {
  const check = checkAt(site)?.check;
  if (!check || check.proof === 'fails') return [];
  const subjects = subjectsOf(site.analysis, check).filter(({ role }) => role === 'component' || role === 'variable');
  return subjects.slice(0, MAX_SUBJECTS).flatMap((subject) => narrowed(site, check, subject) ?? []);
}

/** A subtype that the author has named comes first, then the bounds that the check itself has, then round ones. */
function narrowed(site: Site, check: RunTimeCheck, { entity, role }: Subject): Proposal | undefined {
  const { declaration } = entity;
  if (declaration.kind !== 'object') return undefined;
  const { subtype: indication, names } = declaration;
  const home = site.at(entity);
  const own = home && indication?.kind === 'subtype-indication' ? home.subtypeOf(indication) : undefined;
  // The layout of an object that other code shares must not change.
  const isBare = declaration.aspects.length === 0 && !declaration.aliased;
  if (!home || !own || indication?.kind !== 'subtype-indication' || !isBare || indication.digits || indication.delta) {
    return undefined;
  }
  const mark = home.textOf(indication.mark);
  const declaredAs = (text: string): Proposal => ({
    title: `Declare ${names.map((name) => name.text).join(', ')} as ${text}`,
    edits: home.placed([replace(indication, text)]),
    range: 'narrows',
    subject: role === 'variable' && names.length === 1 ? entity.name.text : undefined,
    isGuess: true,
    isConfirmed: whenSafe(unparenthesized(check.node)),
  });
  const within = (range: BoundedRange): Proposal =>
    declaredAs(`${mark} ${home.style.keyword('range')} ${rangeImage(home, range, own, indication.range ? '' : mark)}`);
  const proves = (proposal: Proposal): boolean => site.probe?.confirms(proposal) ?? false;
  const named = narrowerSubtypes(home, own, indication).map(declaredAs).find(proves);
  const allowed = allowedRange(site, check, entity.name.key, own);
  if (named || (allowed && proves(within(allowed)))) return named ?? (allowed && within(allowed));
  const round = roundRangeWithin(own, (range) => proves(within(range)));
  return round && within(round);
}

/** The names of those that the file declares earlier, the widest first. */
function narrowerSubtypes(home: Site, own: Subtype, { start }: SubtypeIndication): string[] {
  const whole = boundsOf(own);
  return home.analysis.entities.flatMap(({ kind, subtype, declaration }) => {
    const range = kind === 'subtype' && subtype?.type === own.type && declaration.end <= start && boundsOf(subtype);
    const name = range && whole && covers(whole, range) && !covers(range, whole) && home.nameOf(subtype);
    return name ? { name, width: range.last.minus(range.first) } : [];
  }).sort((a, b) => b.width.compare(a.width)).slice(0, MAX_NAMED_SUBTYPES).map(({ name }) => name);
}

/** Where the check is of the object itself, as of an index. */
function allowedRange(site: Site, check: RunTimeCheck, key: string, own: Subtype): BoundedRange | undefined {
  const { node, allowed } = check;
  const whole = boundsOf(own);
  const isItself = site.analysis.meaningOf(unparenthesized(node))?.entity?.name.key === key;
  const range = isItself && allowed && whole ? meet(whole, allowed, stepOf(own)) : undefined;
  return range && isBounded(range) ? range : undefined;
}

function boundsOf(subtype: Subtype | undefined): BoundedRange | undefined {
  const scalar = scalarOf(subtype);
  const range = scalar && scalar.kind !== 'enumeration' ? rangeOfBounds(scalar) : undefined;
  return range && isBounded(range) ? range : undefined;
}

/** Widens the subtype of a range check to the values that reach it, and each ancestor that would then be too narrow. */
export function widenSubtype(site: Site): Proposal[] {
  const check = checkAt(site)?.check;
  const own = check?.kind === 'range' ? boundsOf(check.subtype) : undefined;
  const values = own && check?.values && join(own, check.values);
  if (!check || !own || !values || !isBounded(values)) return [];
  const extent = ({ first, last }: BoundedRange): Rational => first.abs().max(last.abs());
  if (extent(values).isAbove(extent(own).times(MAX_GROWTH))) return [];
  const first = values.first.isBelow(own.first) ? outward(values.first, 'floor', check.subtype) : own.first;
  const last = values.last.isAbove(own.last) ? outward(values.last, 'ceiling', check.subtype) : own.last;
  const edits: PlacedEdit[] = [];
  const names: string[] = [];
  const start = check.subtype.parent ? check.subtype : check.subtype.entity?.subtype;
  for (let subtype = start; subtype; subtype = subtype.parent) {
    const range = boundsOf(subtype);
    if (!range || covers(range, { first, last })) break;
    const declaration = subtype === subtype.entity?.subtype ? Declaration.anywhere(site, subtype.entity) : undefined;
    if (!declaration) return [];
    const changes = { ...first.isBelow(range.first) && { low: first }, ...last.isAbove(range.last) && { high: last } };
    edits.push(...declaration.site.placed(declaration.editsFor(changes)));
    if (declaration.range) names.push(declaration.name);
  }
  return [{
    title: `Widen ${names.join(' and ')} to ${numeralOf(first, check.subtype)} .. ${numeralOf(last, check.subtype)}`,
    edits, range: 'widens', isGuess: true, isConfirmed: whenSafe(unparenthesized(check.node)),
  }];
}

/** A real bound is rounded to two digits, or to a whole number. */
function outward(value: Rational, direction: 'floor' | 'ceiling', subtype: Subtype): Rational {
  const unit = value.isZero ? Rational.ONE : Rational.TEN.pow(value.abs().floorLog(10) - 1).min(Rational.ONE);
  return nearestMultiple(value, unit.max(stepOf(subtype) ?? unit), direction);
}
