/** Fixes that choose the small of an ordinary fixed point type (RM 3.5.9(8), G.2.3(21)). */
import type { Rational } from '../../exact/rational';
import { isKnown, knownOrUndefined } from '../../exact/unknown';
import { isCompatible } from '../../numerics/accuracy';
import { compatibleSmalls } from '../../numerics/design';
import type { Entity, Operation, Subtype } from '../../semantics/model';
import { isAtLeast } from '../../target/edition';
import type { Edit } from '../diagnostic';
import { addClause } from './clauses';
import { Declaration } from './declaration';
import { numeralLike } from './numerals';
import { insert, replace } from './patch';
import { type Proposal, rootOf, scalarOf, type Site } from './site';

/** The definition in this file of an ordinary fixed point type, or of its ultimate ancestor. */
function definitionOf(site: Site, subtype: Subtype | undefined): Declaration | undefined {
  const root = rootOf(subtype);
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
  if (!declaration || !small) return [];
  if (!delta) {
    const inherited = knownOrUndefined(scalarOf(declaration.entity.subtype?.parent)?.delta);
    return declaration.proposal('Lower Small to the delta,', 'small', inherited);
  }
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
  if (!declaration || delta?.sign !== 1 || !value?.over(delta).isInteger) return [];
  return [proposeSmall(site, declaration, delta)];
}

/** For each type of the operation that this file defines, the plainest small that makes the smalls compatible. */
export function pickCompatibleSmall(site: Site): Proposal[] {
  const { operation } = site.diagnostic;
  const accuracy = knownOrUndefined(operation?.accuracy);
  const ratio = accuracy?.ratio;
  if (!operation || !ratio) return [];
  return factorsOf(site, operation).flatMap(({ declaration, role, exponent }) => {
    const delta = declaration.valueOf('delta');
    const old = scalarOf(declaration.entity.subtype)?.small;
    if (exponent === 0 || !delta || !old || !isKnown(old)) return [];
    const small = compatibleSmalls(operation.operator, accuracy, role, delta).find((each) =>
      isCompatible(ratio.times(each.over(old).pow(exponent))) && declaration.fits({ small: each }));
    return small ? [proposeSmall(site, declaration, small, ', a compatible small')] : [];
  });
}

/** A type's small enters the ratio `l * r / s` or `l / (r * s)` to some power. */
interface Factor {
  readonly declaration: Declaration;
  readonly role: 'result' | 'left' | 'right';
  readonly exponent: number;
}

/** That of the result type comes first. */
function factorsOf(site: Site, { operator, operands: [left, right], result }: Operation): Factor[] {
  const terms = [
    ['result', result, -1], ['left', left?.subtype, 1], ['right', right?.subtype, operator === '/' ? -1 : 1],
  ] as const;
  const factors = new Map<Entity, Factor>();
  for (const [role, subtype, exponent] of terms) {
    const declaration = definitionOf(site, subtype);
    if (!declaration) continue;
    const { entity } = declaration;
    factors.set(entity, { declaration, role, exponent: exponent + (factors.get(entity)?.exponent ?? 0) });
  }
  return [...factors.values()];
}
