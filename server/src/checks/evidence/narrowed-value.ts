/** A value whose size the program does not control is put, untested, into a type that is much narrower. */
import { Rational } from '../../exact/rational';
import type { Node } from '../../syntax/tree';
import { replace } from '../fixes/patch';
import type { Proposal, Site } from '../fixes/site';
import { valueText } from '../ranges/images';
import { ancestorsOf, convertedIn } from '../ranges/surroundings';
import type { Evidence, OpenCheck } from './open-check';
import { functionGiving, type Symbol } from './paths/model';
import { isTested, isTestedOpaquely } from './tests';
import { arrayBoundedBy, arrayIn, limitClause, textOf } from './words';

const WIDE = Rational.powerOfTwo(62);
const NARROW = Rational.powerOfTwo(32);
const SHORT = Rational.powerOfTwo(12);
const MILLI = Rational.of(1000);

/** These count what is in memory, or address it, and the program has chosen how much that is. */
const MEMORY_TYPES = /^(stream_element_offset|storage_offset|integer_address|size_t|ptrdiff_t)$/i;
/** A function with such a name measures or reads something. Others of 64 bits, such as a checksum, often use fewer. */
const MEASURES = /size|length|offset|position|index|total|count|time|clock|tick|read|value/;

export function narrowedValue(open: OpenCheck): Evidence | undefined {
  const { check, lowered } = open;
  const limit = lowered.allowed?.last.range.last;
  if (check.kind !== 'range' || arrayIn(open) || !limit?.isBelow(NARROW)) return undefined;
  if (!['integer', 'modular'].includes(check.subtype.type.category)) return undefined;
  return printedValue(open) ?? scaledTime(open) ?? open.onSomePath((path) => {
    const [sole, other] = path.failure.form.monomials;
    const source = sole && !other ? sourceOf(open, sole.variable, open.isAbove(path), limit) : undefined;
    if (source === undefined || isTested(path) || isTestedOpaquely(open, path, check.node) || !path.admits()) {
      return undefined;
    }
    return { reason: `${source}${limitClause(open, open.isAbove(path))}`, cause: sole?.variable };
  });
}

function sourceOf(open: OpenCheck, symbol: Symbol, isAbove: boolean, limit: Rational): string | undefined {
  const { analysis, check: { node, values } } = open;
  const array = arrayBoundedBy(symbol, isAbove ? 'Last' : 'First');
  if (array) {
    const { name, role } = array.root;
    if (role !== 'parameter' || array.parent || symbol.origin.kind !== 'entry') return undefined;
    const isField = limit.isBelow(SHORT) && limit.plus(Rational.ONE).exactLog(2) !== undefined;
    if (isAbove) return isField ? `nothing limits the length of ${name}` : undefined;
    const isBound = (convertedIn(analysis, node) ?? node).kind === 'attribute';
    return isBound && symbol.range.first?.isAbove(Rational.ZERO) === false ? `${name} can start at 0` : undefined;
  }
  const type = analysis.meaningOf(node)?.subtype?.type;
  if (!isAbove || !type || !values?.last?.isAbove(WIDE) || MEMORY_TYPES.test(type.name)) return undefined;
  const callee = functionGiving(symbol);
  const isMeasure = callee && MEASURES.test(callee.name.key);
  return isMeasure ? `it comes from ${callee.name.text}, which gives 64 bits` : undefined;
}

/** A time is scaled to a small unit, so that a few weeks are too many. */
function scaledTime({ analysis, check: { node, values, allowed, subtype } }: OpenCheck): Evidence | undefined {
  if (node.kind !== 'binary' || node.operator !== '*' || !allowed?.last) return undefined;
  const time = [node.left, node.right].find((each) => analysis.meaningOf(each)?.subtype?.type.name === 'Duration');
  const factor = analysis.meaningOf(time === node.left ? node.right : node.left)?.value?.known;
  const isScaled = factor instanceof Rational && !factor.isBelow(MILLI);
  if (!time || !isScaled || !values?.last?.isAbove(NARROW)) return undefined;
  const seconds = valueText(Rational.of(allowed.last.over(factor).floor()), undefined);
  return { reason: `${subtype.name} holds it only while ${textOf(analysis, time)} is at most ${seconds} seconds` };
}

/** Nothing is gained by narrowing a number whose image is all that is wanted. */
function printedValue({ analysis, check: { node, context, values } }: OpenCheck): Evidence | undefined {
  if (!context || !convertedIn(analysis, context) || !values?.last?.isAbove(WIDE)) return undefined;
  const [, call] = ancestorsOf(analysis, context);
  if (call?.kind !== 'apply' || !isImage(call.prefix)) return undefined;
  const { subtype } = analysis.meaningOf(node) ?? {};
  if (subtype?.type.category !== 'integer' && subtype?.type.category !== 'modular') return undefined;
  const ownImage = (site: Site): Proposal[] => {
    const name = site.nameOf(subtype);
    if (name === undefined || call.prefix.kind !== 'attribute') return [];
    const edits = [replace(call.prefix.prefix, name), replace(context, site.textOf(node))];
    return [{ title: `Take the image in ${name}`, edits }];
  };
  return {
    reason: `${textOf(analysis, node)} has 64 bits, and is narrowed only to be printed`,
    cause: ancestorsOf(analysis, call).findLast((each) => each.kind === 'binary' && each.operator === '&'),
    fix: ownImage,
  };
}

function isImage(name: Node): boolean {
  if (name.kind === 'attribute') return isImage(name.designator);
  return name.kind === 'selected' ? isImage(name.selector) : name.kind === 'identifier' && name.key === 'image';
}
