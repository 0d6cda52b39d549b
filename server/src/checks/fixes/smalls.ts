/** Fixes that choose the small of an ordinary fixed point type (RM 3.5.9(8), G.2.3(21)). */
import { Rational } from '../../exact/rational';
import { isKnown, knownOrUndefined } from '../../exact/unknown';
import { isCompatible } from '../../numerics/accuracy';
import type { Operation, Subtype } from '../../semantics/model';
import { isAtLeast } from '../../target/edition';
import type { Edit } from '../diagnostic';
import { addClause } from './clauses';
import { Declaration } from './declaration';
import { numeralLike } from './numerals';
import { insert, replace } from './patch';
import { powerBelow } from './search';
import { type Proposal, scalarOf, type Site } from './site';

/** The definition in this file of an ordinary fixed point type, or of its ultimate ancestor. */
function definitionOf(site: Site, subtype: Subtype | undefined): Declaration | undefined {
  let root = subtype?.type.entity?.subtype;
  while (root?.parent) root = root.parent;
  const declaration = Declaration.of(site, root?.entity);
  return root?.type.category === 'fixed' && declaration?.parts.delta ? declaration : undefined;
}

/** Rewrites the clause or aspect, or adds one: an aspect only where the author already uses them. */
function specify(site: Site, declaration: Declaration, text: string): Edit[] {
  const { declaration: node, specifications } = declaration.entity;
  if (specifications.small) return [replace(specifications.small.value, text)];
  if (node.kind !== 'type') return [];
  const { style, analysis: { dialect, file } } = site;
  const aspect = `${style.attribute('Small')} => ${text}`;
  const last = node.aspects.at(-1);
  if (last) return [insert(last.end, `, ${aspect}`)];
  const usesAspects = isAtLeast(dialect.edition, '2012') && file.features.some(({ since }) => since === '2012');
  return usesAspects && Object.keys(specifications).length === 0
    ? [insert(node.definition.end, ` ${style.keyword('with')} ${aspect}`)]
    : [addClause(site, node, `${declaration.name}'${style.attribute('Small')}`, text)];
}

function proposeSmall(site: Site, declaration: Declaration, small: Rational, purpose = ''): Proposal {
  const written = declaration.parts.delta ? site.textOf(declaration.parts.delta) : '';
  const text = declaration.valueOf('delta')?.equals(small) ? written : numeralLike(small, true, written);
  // It changes the representation of every value of the type.
  const edits = specify(site, declaration, text);
  return { title: `Specify ${declaration.name}'Small as ${text}${purpose}`, edits, isGuess: true };
}

export function specifySmallAsDelta(site: Site): Proposal[] {
  const declaration = definitionOf(site, site.diagnostic.fault?.subject?.subtype);
  const delta = declaration?.valueOf('delta');
  return declaration && delta ? [proposeSmall(site, declaration, delta)] : [];
}

export function useSmallAsDelta(site: Site): Proposal[] {
  const declaration = definitionOf(site, site.diagnostic.fault?.subject?.subtype);
  const small = scalarOf(declaration?.entity.subtype)?.small;
  if (!declaration || !small || !isKnown(small)) return [];
  return declaration.proposal('Make the delta what the small is,', 'delta', small, true);
}

export function reconcileSmall(site: Site): Proposal[] {
  const declaration = Declaration.at(site);
  const { small, delta } = declaration?.parts ?? {};
  if (!declaration || !small || !delta) return [];
  const [smallText, deltaText] = [site.textOf(small), site.textOf(delta)];
  return [
    { title: `Lower Small to the delta, ${deltaText}`, edits: [replace(small, deltaText)] },
    small.kind === 'numeric'
      ? [{ title: `Raise the delta to ${smallText}`, edits: [replace(delta, smallText)] }]
      : declaration.proposal('Raise the delta to', 'delta', declaration.valueOf('small')),
  ].flat();
}

/** The delta, if the literal is a multiple of it. */
export function specifySmallForLiteral(site: Site): Proposal[] {
  const { guilty } = site;
  const declaration = definitionOf(site, site.expected ?? (guilty && site.subtypeOf(guilty)));
  const [delta, value] = [declaration?.valueOf('delta'), site.valueOf(guilty)];
  return declaration && delta?.sign === 1 && value?.over(delta).isInteger ? [proposeSmall(site, declaration, delta)] : [];
}

/** For each type of the operation that this file defines, the coarsest plain small that makes the smalls compatible. */
export function pickCompatibleSmall(site: Site): Proposal[] {
  const { operation } = site.diagnostic;
  const ratio = operation && knownOrUndefined(operation.accuracy)?.ratio;
  if (!operation || !ratio) return [];
  return [...exponentsIn(site, operation).values()].flatMap(({ declaration, exponent }) => {
    const delta = declaration.valueOf('delta');
    const old = scalarOf(declaration.entity.subtype)?.small;
    if (exponent === 0 || !delta || !old || !isKnown(old)) return [];
    // The small that makes the ratio 1, where the ratio is proportional to it or to its reciprocal.
    const unit = old.times(exponent > 0 ? ratio.reciprocal() : ratio);
    const matching = unit.isAbove(delta)
      ? unit.over(Rational.of(unit.over(delta).ceiling()))
      : unit.times(Rational.of(delta.over(unit).floor()));
    const halved = unit.times(powerBelow(delta.over(unit), 2));
    const small = [delta, powerBelow(delta, 2), powerBelow(delta, 10), halved, matching].find((each) =>
      isCompatible(ratio.times(each.over(old).pow(exponent))) && declaration.fits({ small: each }));
    return small ? [proposeSmall(site, declaration, small, ', a compatible small')] : [];
  });
}

/** The power to which each type's small enters the ratio `l * r / s` or `l / (r * s)`; the result type first. */
function exponentsIn(site: Site, operation: Operation): Map<unknown, { declaration: Declaration; exponent: number }> {
  const { operator, operands: [left, right], result } = operation;
  const terms = [[result, -1], [left?.subtype, 1], [right?.subtype, operator === '/' ? -1 : 1]] as const;
  const byType = new Map<unknown, { declaration: Declaration; exponent: number }>();
  for (const [subtype, exponent] of terms) {
    const declaration = definitionOf(site, subtype);
    if (!declaration) continue;
    byType.set(declaration.entity, { declaration, exponent: exponent + (byType.get(declaration.entity)?.exponent ?? 0) });
  }
  return byType;
}
