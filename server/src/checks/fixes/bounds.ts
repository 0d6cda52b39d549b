/** Fixes for a bound or a value that lies outside a subtype (RM 3.5(8), 4.9(35)). */
import { Rational } from '../../exact/rational';
import { knownOrUndefined } from '../../exact/unknown';
import { isReal, type Scalar } from '../../numerics/scalar';
import type { Subtype } from '../../semantics/model';
import type { Expression, Range } from '../../syntax/tree';
import type { Edit } from '../diagnostic';
import { arithmeticAround } from './arithmetic';
import { Declaration } from './declaration';
import { literalLike, numeralLike, READABLE } from './numerals';
import { replace } from './patch';
import { powerAbove } from './search';
import { type Proposal, rootOf, scalarOf, type Site } from './site';

type End = 'first' | 'last';

/** The subtype that a range constrains or a value is for. */
interface Limits {
  readonly subtype: Subtype;
  /** On each target. */
  readonly scalars: readonly Scalar[];
}

/** An expression whose value lies beyond one end. */
interface Stray {
  readonly node: Expression;
  readonly end: End;
}

/** The range that is guilty, or that has a guilty bound. */
function rangeAt(site: Site): Range | undefined {
  const { guilty } = site;
  const range = guilty?.kind === 'range' ? guilty : guilty && site.parentOf(guilty);
  return range?.kind === 'range' ? range : undefined;
}

function limitsAt(site: Site): Limits | undefined {
  const guilty = rangeAt(site) ?? site.guilty;
  const parent = guilty && site.parentOf(guilty);
  const indication = parent?.kind === 'subtype-indication' ? parent : undefined;
  if (indication && indication.range !== guilty) return undefined;
  const subtype = (indication && site.subtypeOf(indication.mark)) ?? site.expected;
  const own = scalarOf(subtype);
  if (!subtype || !own) return undefined;
  const isDeclaredHere = site.isInFile(subtype.entity) && subtype === subtype.entity.subtype;
  const name = indication?.mark ?? (isDeclaredHere ? subtype.entity.name : undefined);
  return { subtype, scalars: site.analyses.map((each) => (name && scalarOf(each.meaningOf(name)?.subtype)) ?? own) };
}

/** @param scalars On each target, or on the first alone. */
function straysFrom(site: Site, scalars: readonly (Scalar | undefined)[]): Stray[] {
  const range = rangeAt(site);
  const nodes = range ? [range.low, range.high] : site.guilty ? [site.guilty] : [];
  return nodes.flatMap((node) => scalars.flatMap((scalar, index): Stray[] => {
    const value = site.valueOf(node, site.analyses[index]) ?? site.valueOf(node);
    const [first, last] = [knownOrUndefined(scalar?.first), knownOrUndefined(scalar?.last)];
    if (first && value?.isBelow(first)) return [{ node, end: 'first' }];
    return last && value?.isAbove(last) ? [{ node, end: 'last' }] : [];
  }).slice(0, 1));
}

/** Not an operand of arithmetic, whose limit is no nearer to the right result than any other number. */
export function clamp(site: Site): Proposal[] {
  if (site.guilty && arithmeticAround(site, site.guilty) !== site.guilty) return [];
  const limits = limitsAt(site);
  const edits = limits ? straysFrom(site, limits.scalars).flatMap((stray) => {
    const text = boundText(site, limits, stray);
    return text ? [replace(stray.node, text)] : [];
  }) : [];
  const isRange = rangeAt(site) !== undefined;
  const what = !isRange ? 'the value' : edits.length > 1 ? 'the bounds' : 'the bound';
  const title = `Clamp ${what} to ${edits.map(({ text }) => text).join(' .. ')}`;
  return [{ title, edits, changesValue: !isRange }];
}

/** A literal like the one that it replaces; or `T'Last` if that would be long, or differ among the targets. */
function boundText(site: Site, { subtype, scalars }: Limits, { node, end }: Stray): string | undefined {
  const endOf = (scalar: Scalar | undefined): Rational | undefined => knownOrUndefined(scalar?.[end]);
  const bounds = scalars.flatMap((each) => endOf(each) ?? []).sort((a, b) => a.compare(b));
  const [scalar, bound] = [scalars[0], bounds.at(end === 'first' ? -1 : 0)];
  if (!scalar || !bound) return undefined;
  const model = site.textOf(node);
  const text = scalar.kind === 'enumeration'
    ? enumerationLiteral(site, subtype, Number(bound.floor()), node)
    : (model.includes('**') ? numeralLike : literalLike)(bound, isReal(scalar.kind), model);
  const isPortable = bounds.every((each) => each.equals(bound));
  if (text && isPortable && text.length <= Math.max(READABLE, model.length)) return text;
  // The name of an anonymous subtype is that of its subtype mark, which may end elsewhere.
  const named = endOf(scalarOf(subtype.entity?.subtype));
  const name = named && endOf(scalarOf(subtype))?.equals(named) ? site.nameOf(subtype) : undefined;
  return name ? `${name}'${site.style.attribute(end === 'first' ? 'First' : 'Last')}` : text;
}

/** Only in place of another literal, where it is sure to be visible. */
function enumerationLiteral(site: Site, subtype: Subtype, position: number, old: Expression): string | undefined {
  if (old.kind === 'character') return /^'[ -~]'$/.exec(scalarOf(subtype)?.literals?.imageAt(position) ?? '')?.[0];
  const declaration = rootOf(subtype)?.entity?.declaration;
  const definition = declaration?.kind === 'type' ? declaration.definition : undefined;
  const literals = definition?.kind === 'enumeration-definition' ? definition.literals : [];
  const selector = old.kind === 'selected' ? old.selector : old;
  const literal = literals[position];
  if (!literal || selector.kind !== 'identifier' || !literals.some(({ key }) => key === selector.key)) return undefined;
  return site.text.slice(old.start, selector.start) + literal.text;
}

function reversedRange(site: Site): Range | undefined {
  const range = rangeAt(site);
  const [low, high] = [site.valueOf(range?.low), site.valueOf(range?.high)];
  return low && high?.isBelow(low) ? range : undefined;
}

export function swapBounds(site: Site): Proposal[] {
  const range = reversedRange(site);
  if (!range) return [];
  const edits = [replace(range.low, site.textOf(range.high)), replace(range.high, site.textOf(range.low))];
  return [{ title: 'Swap the bounds', edits, isGuess: true }];
}

/** Widens the subtype, and each of its ancestors that would then be too narrow. */
export function widenParent(site: Site): Proposal[] {
  const limits = limitsAt(site);
  if (!limits || reversedRange(site)) return [];
  const edits: Edit[] = [];
  const widened: string[] = [];
  const start = limits.subtype.parent ? limits.subtype : limits.subtype.entity?.subtype;
  for (let subtype = start; subtype; subtype = subtype.parent) {
    const strays = straysFrom(site, [scalarOf(subtype)]);
    if (strays.length === 0) break;
    const declaration = subtype === subtype.entity?.subtype ? Declaration.anywhere(site, subtype.entity) : undefined;
    if (!declaration) return [];
    const farthest = [strays.find(({ end }) => end === 'first'), strays.findLast(({ end }) => end === 'last')];
    const own = farthest.flatMap((stray) => (stray ? stretch(site, declaration, stray) : []));
    // Without a range, both ends would change the same digits.
    edits.push(...declaration.site.placed(declaration.range ? own : own.slice(0, 1)));
    if (own.length > 0) widened.push(declaration.name);
  }
  const values = straysFrom(site, limits.scalars).map(({ node }) => site.textOf(node));
  return [{ title: `Widen ${widened.join(' and ')} to include ${values.join(' and ')}`, edits }];
}

/** Moves one end of a declaration out to a value. */
function stretch(site: Site, declaration: Declaration, { node, end }: Stray): Edit[] {
  const value = site.valueOf(node);
  const part = end === 'first' ? 'low' : 'high';
  const { [part]: bound, modulus, digits } = declaration.parts;
  const { subtype } = declaration.entity;
  if (!value || !subtype) return [];
  if (bound && subtype.type.category === 'enumeration') {
    const literal = enumerationLiteral(declaration.site, subtype, Number(value.floor()), bound);
    return literal ? [replace(bound, literal)] : [];
  }
  const isPlain = bound && node.kind === 'numeric' && !/[#:*]/.test(declaration.site.textOf(bound));
  if (isPlain) return [replace(bound, site.textOf(node))];
  if (bound) return declaration.editsFor({ [part]: value });
  if (modulus && value.sign > 0) return declaration.editsFor({ modulus: powerAbove(value.plus(Rational.ONE)) });
  const delta = digits && declaration.valueOf('delta');
  return delta ? declaration.editsFor({ digits: Rational.of(value.over(delta).floorLog(10) + 1) }) : [];
}
