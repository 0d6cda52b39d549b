/** Room for a fixed point result, in a new type with the same small and more bits. The values stay as they were. */
import { Rational } from '../../../exact/rational';
import { defaultSmall } from '../../../numerics/fixed';
import { isBounded, rangeOfBounds } from '../../../numerics/domains/value-range';
import type { Entity } from '../../../semantics/model';
import type { Edit } from '../../diagnostic';
import { typeName } from '../../fixes/calls';
import { indentationAt, insertAbove, insertBefore, startOfComments } from '../../fixes/lines';
import { numeralLike } from '../../fixes/numerals';
import { replace } from '../../fixes/patch';
import { powerBelow } from '../../fixes/search';
import { type Proposal, scalarOf, type Site } from '../../fixes/site';
import { stepOf } from '../conditions';
import { ancestorsOf, arithmeticOperands, isFixed, isWithin } from '../surroundings';
import { checkAt, type Located, whenSafe } from './confirming';
import { computedIn } from './widening';

interface Overflow extends Located {
  /** The first subtype. */
  readonly entity: Entity;
  readonly small: Rational;
  /** Those that every target has, and that hold more than its base range. */
  readonly sizes: readonly number[];
}

function overflowAt(site: Site): Overflow | undefined {
  const located = checkAt(site);
  if (located?.check.kind !== 'overflow') return undefined;
  const { node, subtype } = located.check;
  const { entity } = subtype.type;
  const scalar = scalarOf(entity?.subtype);
  const [small, base] = [stepOf(subtype), scalar && rangeOfBounds(scalar.baseRange)];
  if (!entity || !isFixed(subtype) || !small || !base || !isBounded(base)) return undefined;
  const sizes = [32, 64, 128].filter((size) => limitOf(small, size).isAbove(base.last)
    && site.analyses.every(({ dialect }) => dialect.target.fixed.sizes.includes(size)));
  return arithmeticOperands(site.analysis, node) && { ...located, entity, small, sizes };
}

/** A round bound that takes so many bits. */
function limitOf(small: Rational, size: number): Rational {
  return powerBelow(small.times(Rational.powerOfTwo(size - 1).minus(Rational.TWO)), 10);
}

function definitionOf({ style }: Site, { entity, small }: Overflow, delta: string, size: number): string {
  const limit = limitOf(small, size);
  const bound = numeralLike(limit, true, limit.isAbove(Rational.of(1000)) ? '1.0E1' : '');
  return entity.subtype?.type.category === 'decimal'
    ? `${style.keyword('delta')} ${delta} ${style.keyword('digits')} ${limit.over(small).floorLog(10)}`
    : `${style.keyword('delta')} ${delta} ${style.keyword('range')} -${bound} .. ${bound}`;
}

/** The narrowest that does the work. */
function narrowest(site: Site, { sizes }: Overflow, propose: (size: number) => Proposal[]): Proposal[] {
  const found = sizes.flatMap(propose).find((proposal) => site.probe?.confirms(proposal));
  return found ? [found] : [];
}

function isUnused({ text }: Site, name: string): boolean {
  return !new RegExp(`\\b${name}\\b`, 'iu').test(text);
}

export function computeInWiderFixedType(site: Site): Proposal[] {
  const overflow = overflowAt(site);
  const own = overflow && typeName(site, overflow.check.subtype);
  if (!overflow || !own) return [];
  const { style } = site;
  const { entity: { name: { text: base }, subtype }, small } = overflow;
  const name = ['', '_2', '_3'].map((suffix) => `${style.name('Wide')}_${base}${suffix}`)
    .find((each) => isUnused(site, each));
  if (!name) return [];
  const scalar = scalarOf(subtype);
  const hasOwnSmall = scalar?.kind === 'fixed'
    && !(scalar.delta instanceof Rational && defaultSmall(scalar.delta).equals(small));
  const attribute = `'${style.attribute('Small')}`;
  return narrowest(site, overflow, (size) => {
    const definition = definitionOf(site, overflow, `${own}'${style.attribute('Delta')}`, size);
    const declaration = declaredBefore(site, overflow, [
      `${style.keyword('type')} ${name} ${style.keyword('is')} ${definition};`,
      ...hasOwnSmall ? [`${style.keyword('for')} ${name}${attribute} ${style.keyword('use')} ${own}${attribute};`] : [],
    ]);
    const description = `a fixed point type of ${size} bits`;
    return declaration ? computedIn(site, overflow, { name, description, declaration: [declaration] }) : [];
  });
}

/** In the nearest declarative part around the check. */
function declaredBefore(site: Site, { check: { node } }: Overflow, lines: readonly string[]): Edit | undefined {
  for (const ancestor of ancestorsOf(site.analysis, node)) {
    const body = 'body' in ancestor ? ancestor.body : undefined;
    const isProtected = ancestor.kind === 'unit-body' && ancestor.of === 'protected';
    const declarations = ancestor.kind === 'package' ? [...ancestor.visible, ...ancestor.hidden] : body?.declarations;
    const holder = declarations?.find((each) => isWithin(node, each));
    if (holder && !isProtected) {
      const start = startOfComments(site, holder.start);
      const indentation = indentationAt(site, start);
      return insertBefore(site, start, lines.join(indentation === undefined ? ' ' : site.style.newline + indentation));
    }
    const first = body?.statements[0];
    if (!first || node.start < first.start || ancestor.kind === 'accept') continue;
    if (ancestor.kind === 'block' && body.declarations.length === 0) continue;
    // Ada 83 allows no type declaration after a body (RM 3.9(2)).
    const begin = site.text.slice(0, first.start).search(/\bbegin\b(?:\s|--.*)*$/i);
    const isAfterBody = body.declarations.some((each) => 'body' in each && each.body !== undefined);
    if (begin < 0 || (isAfterBody && site.analysis.dialect.edition === '83')) return undefined;
    return insertAbove(site, begin, lines, indentationAt(site, first.start));
  }
  return undefined;
}

/** A derived type has the base range of its parent (RM 3.4(9)), and cannot have a small of its own (RM 3.5.10(2)). */
export function widenFixedBaseRange(site: Site): Proposal[] {
  const overflow = overflowAt(site);
  const { declaration, specifications } = overflow?.entity ?? {};
  if (!overflow || declaration?.kind !== 'type' || specifications?.small) return [];
  const { definition, name: { text: name } } = declaration;
  const home = site.at(overflow.entity);
  const parent = `${name}_${home?.style.name('Base') ?? ''}`;
  if (!home || definition.kind !== 'fixed-definition' || !isUnused(home, parent)) return [];
  const { style } = home;
  const { delta } = definition;
  return narrowest(site, overflow, (size) => [{
    title: `Widen the base range of ${name} to ${size} bits: derive it from a new type ${parent}`,
    edits: home.placed([
      insertBefore(home, startOfComments(home, declaration.start), `${style.keyword('type')} ${parent} `
        + `${style.keyword('is')} ${definitionOf(home, overflow, home.textOf(delta), size)};`),
      replace({ start: definition.start, end: delta.end }, `${style.keyword('new')} ${parent}`),
    ]),
    isGuess: true,
    isConfirmed: whenSafe(overflow.check.node),
  }]);
}
