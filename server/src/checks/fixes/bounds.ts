/** Fixes for a bound or a value that lies outside a subtype (RM 3.5(8), 4.9(35)). */
import { Rational } from '../../exact/rational';
import { isKnown } from '../../exact/unknown';
import { isReal, type Scalar } from '../../numerics/scalar';
import type { Subtype } from '../../semantics/model';
import type { Expression, Range } from '../../syntax/tree';
import type { Edit } from '../diagnostic';
import { Declaration } from './declaration';
import { powerAbove } from './definitions';
import { literalLike, numeralLike, READABLE } from './numerals';
import { replace } from './patch';
import { type Proposal, scalarOf, type Site } from './site';

type End = 'first' | 'last';

/** The range that is guilty, or that has a guilty bound. */
function rangeAt(site: Site): Range | undefined {
  const { guilty } = site;
  const range = guilty?.kind === 'range' ? guilty : guilty && site.parentOf(guilty);
  return range?.kind === 'range' ? range : undefined;
}

/** The subtype that the range constrains or the value is for, as each target has it. */
function limitsAt(site: Site): { subtype: Subtype; scalars: Scalar[] } | undefined {
  const range = rangeAt(site);
  const indication = range && site.parentOf(range);
  const mark = indication?.kind === 'subtype-indication' ? indication.mark : undefined;
  const subtype = (mark && site.subtypeOf(mark)) ?? site.expected;
  const own = scalarOf(subtype);
  if (!subtype || !own) return undefined;
  const name = mark ?? (site.isInFile(subtype.entity) && subtype === subtype.entity.subtype ? subtype.entity.name : undefined);
  return { subtype, scalars: site.analyses.map((each) => (name && scalarOf(each.meaningOf(name)?.subtype)) ?? own) };
}

function culprits(site: Site): Expression[] {
  const range = rangeAt(site);
  return range ? [range.low, range.high] : site.guilty ? [site.guilty] : [];
}

function endPassed(value: Rational | undefined, { first, last }: Scalar): End | undefined {
  if (value && isKnown(first) && value.isBelow(first)) return 'first';
  return value && isKnown(last) && value.isAbove(last) ? 'last' : undefined;
}

export function clamp(site: Site): Proposal[] {
  const limits = limitsAt(site);
  if (!limits) return [];
  const edits = culprits(site).flatMap((node) => {
    const end = limits.scalars.map((scalar, index) => endPassed(site.valueOf(node, site.analyses[index]), scalar)).find(Boolean);
    const text = end && boundText(site, limits.subtype, limits.scalars, end, node);
    return text ? [replace(node, text)] : [];
  });
  const isRange = rangeAt(site) !== undefined;
  const what = !isRange ? 'the value' : edits.length > 1 ? 'the bounds' : 'the bound';
  return [{ title: `Clamp ${what} to ${edits.map(({ text }) => text).join(' .. ')}`, edits, isGuess: !isRange }];
}

/** A literal like the one that it replaces; or `T'Last` if that would be long, or differ among the targets. */
function boundText(site: Site, subtype: Subtype, scalars: readonly Scalar[], end: End, old: Expression): string | undefined {
  const [scalar] = scalars;
  const bound = scalar?.[end];
  if (!scalar || !bound || !isKnown(bound)) return undefined;
  const model = site.textOf(old);
  const isPortable = scalars.every(({ [end]: other }) => isKnown(other) && other.equals(bound));
  const text = scalar.kind === 'enumeration' ? enumerationLiteral(subtype, scalar, bound, old, model)
    : model.includes('**') ? numeralLike(bound, isReal(scalar.kind), model) : literalLike(bound, isReal(scalar.kind), model);
  if (text && isPortable && text.length <= Math.max(READABLE, model.length)) return text;
  const named = scalarOf(subtype.entity?.subtype)?.[end];
  const name = named && isKnown(named) && named.equals(bound) ? site.nameOf(subtype) : undefined;
  return name ? `${name}'${site.style.attribute(end === 'first' ? 'First' : 'Last')}` : text;
}

/** It is visible wherever the literal that it replaces is. */
function enumerationLiteral(subtype: Subtype, scalar: Scalar, position: Rational, old: Expression, model: string): string | undefined {
  let root = subtype;
  while (root.parent ?? (root.type.entity?.subtype !== root && root.type.entity?.subtype)) {
    root = root.parent ?? root.type.entity?.subtype ?? root;
  }
  const image = scalar.literals?.imageAt(Number(position.floor()));
  if (old.kind === 'character') return image && /^'[ -~]'$/.test(image) ? image : undefined;
  const declaration = root.entity?.declaration;
  const literals = declaration?.kind === 'type' && declaration.definition.kind === 'enumeration-definition'
    ? declaration.definition.literals : [];
  const selector = old.kind === 'selected' ? old.selector : old;
  const literal = literals[Number(position.floor())];
  if (!literal || selector.kind !== 'identifier' || !literals.some(({ key }) => key === selector.key)) return undefined;
  return model.slice(0, selector.start - old.start) + literal.text;
}

export function swapBounds(site: Site): Proposal[] {
  const range = rangeAt(site);
  const [low, high] = [site.valueOf(range?.low), site.valueOf(range?.high)];
  if (!range || !low || !high?.isBelow(low)) return [];
  const edits = [replace(range.low, site.textOf(range.high)), replace(range.high, site.textOf(range.low))];
  return [{ title: 'Swap the bounds', edits, isGuess: true }];
}

/** Widens the subtype, and each of its ancestors that would then be too narrow. */
export function widenParent(site: Site): Proposal[] {
  const limits = limitsAt(site);
  const range = rangeAt(site);
  const [low, high] = [site.valueOf(range?.low), site.valueOf(range?.high)];
  if (!limits || (low && high?.isBelow(low))) return [];
  const edits: Edit[] = [];
  const widened: string[] = [];
  const start = limits.subtype;
  for (let subtype = start.parent || start === start.entity?.subtype ? start : start.entity?.subtype; subtype; subtype = subtype.parent) {
    const scalar = scalarOf(subtype);
    const outside = culprits(site).flatMap((node) => {
      const end = scalar && endPassed(site.valueOf(node), scalar);
      return end ? [{ node, end }] : [];
    });
    if (outside.length === 0) break;
    const declaration = subtype === subtype.entity?.subtype ? Declaration.of(site, subtype.entity) : undefined;
    if (!declaration) return [];
    const own = [...new Map(outside.map(({ node, end }) => [end, node]))]
      .flatMap(([end, node]) => stretch(site, declaration, end, node));
    if (own.length === 0 && !subtype.parent) return [];
    if (own.length > 0) widened.push(declaration.name);
    edits.push(...own);
  }
  const values = culprits(site).filter((node) => limits.scalars.some((each) => endPassed(site.valueOf(node), each)));
  return [{ title: `Widen ${widened.join(' and ')} to include ${values.map((node) => site.textOf(node)).join(' and ')}`, edits }];
}

/** Moves one end of a declaration out to the value of an expression. */
function stretch(site: Site, declaration: Declaration, end: End, node: Expression): Edit[] {
  const value = site.valueOf(node);
  const part = end === 'first' ? 'low' : 'high';
  const bound = declaration.parts[part];
  const delta = declaration.valueOf('delta');
  if (!value) return [];
  if (bound && declaration.entity.subtype?.type.category === 'enumeration') {
    return node.kind === bound.kind && site.analysis.meaningOf(node)?.entity?.kind !== 'constant' ? [replace(bound, site.textOf(node))] : [];
  }
  if (bound) return declaration.editsFor({ [part]: value });
  if (declaration.parts.modulus && value.sign > 0) return declaration.editsFor({ modulus: powerAbove(value.plus(Rational.ONE)) });
  const isDecimal = declaration.parts.digits && delta?.sign === 1;
  return isDecimal ? declaration.editsFor({ digits: Rational.of(value.over(delta).floorLog(10) + 1) }) : [];
}

/** RM 3.5.9(13): says what the bound really is, as `1.0 - Step`. */
export function writeActualBound(site: Site): Proposal[] {
  const declaration = Declaration.at(site);
  const scalar = scalarOf(declaration?.entity.subtype);
  const small = scalar?.small;
  if (!declaration?.range || !scalar || !small || !isKnown(small)) return [];
  const { range, parts, guiltyPart } = declaration;
  const written = (['small', 'delta'] as const).find((part) => declaration.valueOf(part)?.equals(small));
  const stepNode = written && parts[written];
  const isTerm = stepNode && stepNode.kind !== 'unary' && !(stepNode.kind === 'binary' && '+-'.includes(stepNode.operator));
  const step = isTerm ? site.textOf(stepNode) : numeralLike(small, true, parts.delta ? site.textOf(parts.delta) : '');
  const edits = ([['low', 'first', '+'], ['high', 'last', '-']] as const).flatMap(([part, end, operator]) => {
    const [declared, actual] = [declaration.valueOf(part), scalar[end]];
    if ((guiltyPart && guiltyPart !== part) || !declared || !isKnown(actual) || !endPassed(declared, scalar)) return [];
    const isOneStep = declared.minus(actual).abs().equals(small);
    return [replace(range[part], isOneStep ? `${site.textOf(range[part])} ${operator} ${step}` : declaration.imageOf(part, actual))];
  });
  return [{ title: `Write the bound that the type has: ${edits.map(({ text }) => text).join(' .. ')}`, edits }];
}
