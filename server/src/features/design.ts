/** The command `design`: a fixed point declaration for a range and a word size or a precision. */
import { numeralLike } from '../checks/fixes/numerals';
import { Rational } from '../exact/rational';
import { isKnown, type Known, Unknown } from '../exact/unknown';
import { type Design, finestDelta, type FinestDesign, smallestWord } from '../numerics/design';
import { type Interval, isNull } from '../numerics/intervals';
import type { Analysis } from '../semantics/model';
import { parseExpression } from '../syntax/parser';
import { isAtLeast } from '../target/edition';
import type { Dialect } from '../target/target';
import { evaluateText } from './evaluate';
import { attributeDatum } from './facts/attributes';
import { dialectImage, scalarSummary } from './facts/summary';
import { recordImage } from './facts/values';
import { smallestWordFor } from './facts/words';
import { printable } from './presentation/document';

export interface DesignRequest {
  /** `L..R` */
  readonly range: string;
  readonly precision?: string;
  readonly bits?: string;
  readonly name?: string;
}

interface DesignRecord {
  readonly declaration: string;
  readonly delta: string;
  readonly small: string;
  readonly bits: string;
  readonly attributes: Readonly<Record<string, string>>;
}

export interface DesignsRecord extends DesignRecord {
  readonly target: string;
  readonly edition: string;
  /** Where neither a precision nor a size is given, the same for each wider word. */
  readonly others: readonly DesignRecord[];
}

export type Designed =
  | { readonly record: DesignsRecord; readonly text: string }
  | { readonly failure: string; readonly isUsage: boolean };

interface Wish {
  readonly name: string;
  readonly range: Interval;
  readonly precision?: Rational;
  readonly bits?: number;
}

/** The text is Ada: declarations, each with a comment on what it gives. */
export function design(analysis: Analysis, request: DesignRequest): Designed {
  const { dialect } = analysis;
  const wish = readWish(analysis, request);
  if (!isKnown(wish)) return { failure: wish.reason, isUsage: true };
  const attempts = designsFor(wish, dialect);
  const designs = attempts.filter(isKnown).map((each) => {
    const name = attempts.length > 1 ? `${wish.name}_${each.size}` : wish.name;
    return { record: recordOf(each, name, dialect), comments: commentsOn(each, dialect) };
  });
  const [first, ...others] = designs.map(({ record }) => record);
  if (!first) return { failure: attempts.findLast((each) => each instanceof Unknown)?.reason ?? '', isUsage: false };
  const text = designs.map(({ record, comments }) => `${[record.declaration, ...comments].join('\n--  ')}\n`);
  return { record: { target: dialect.target.name, edition: dialect.edition, ...first, others }, text: text.join('\n') };
}

function designsFor({ range, precision, bits }: Wish, dialect: Dialect): Known<FinestDesign>[] {
  const sizes = bits === undefined ? dialect.target.fixed.sizes : [bits];
  if (!precision) return sizes.map((size) => finestDelta(range, size, dialect));
  const binary = smallestWord(range, precision, dialect);
  // A small that is no power of two makes arithmetic slower, so it has to save a word.
  const exact = smallestWordFor(range, precision, precision, dialect);
  return [exact && (!isKnown(binary) || exact.size < binary.size) ? exact : binary];
}

function readWish(analysis: Analysis, request: DesignRequest): Known<Wish> {
  const { name = 'Fixed', bits, precision: step } = request;
  const identifier = parseExpression(name);
  if (typeof identifier === 'string' || identifier.kind !== 'identifier' || !/^\p{L}(_?[\p{L}\p{N}])*$/u.test(name)) {
    return new Unknown(`--name takes an Ada identifier, not ${printable(name)}`);
  }
  if (bits !== undefined && step !== undefined) return new Unknown('give --precision or --bits, not both');
  if (bits !== undefined && !/^0*[1-9]\d{0,5}$/.test(bits)) {
    return new Unknown(`--bits takes a positive integer, not ${printable(bits)}`);
  }
  const [low, high, ...excess] = request.range.split('..');
  if (!low?.trim() || !high?.trim() || excess.length > 0) {
    return new Unknown(`--range takes two bounds, as in -1.0..1.0, not ${printable(request.range)}`);
  }
  const [first, last] = [readNumber(analysis, '--range', low), readNumber(analysis, '--range', high)];
  const precision = step === undefined ? undefined : readNumber(analysis, '--precision', step);
  if (!isKnown(first)) return first;
  if (!isKnown(last)) return last;
  if (isNull({ first, last })) return new Unknown('the bounds of --range are the wrong way round');
  if (!isKnown(precision)) return precision;
  if (precision && precision.sign <= 0) return new Unknown('--precision must be positive');
  return { name, range: { first, last }, precision, bits: bits === undefined ? undefined : Number(bits) };
}

/** Any static expression. Outside Ada `1/8`, `1e-3` and `2**-8` mean real numbers, and so they do here. */
function readNumber(analysis: Analysis, option: string, text: string): Known<Rational> {
  const expression = text.trim()
    .replace(/^([+-]?\d+)\s*\/\s*(\d+)$/, '$1.0 / $2.0')
    .replace(/^([+-]?\d+)(?=e-\d+$)/i, '$1.0')
    .replace(/^([+-]?\d+)(?:\.0)?\s*\*\*\s*(?:(-\d+)|\((-\d+)\))$/, '$1.0**($2$3)');
  const outcome = evaluateText(analysis, expression);
  if ('failure' in outcome) return new Unknown(`${option}: ${outcome.failure}`);
  const { datum } = outcome;
  return datum.kind === 'number' ? datum.value : new Unknown(`${option}: ${printable(text)} is not a number`);
}

function deltaImage(delta: Rational): string {
  return numeralLike(delta, true, delta.exactLog(2) === undefined || delta.isInteger ? '' : '2.0**');
}

function definitionOf({ delta, range }: Design): string {
  const bounds = [range.first, range.last].map((bound) => numeralLike(bound, true, ''));
  return `delta ${deltaImage(delta)} range ${bounds.join(' .. ')}`;
}

function declarationOf(designed: Design, name: string, { edition }: Dialect): string {
  const { delta, size } = designed;
  const head = `type ${name} is ${definitionOf(designed)}`;
  const aspects = Object.entries({ ...delta.exactLog(2) === undefined && { Small: deltaImage(delta) }, Size: size });
  return isAtLeast(edition, '2012')
    ? `${head} with ${aspects.map(([mark, value]) => `${mark} => ${value}`).join(', ')};`
    : [`${head};`, ...aspects.map(([mark, value]) => `for ${name}'${mark} use ${value};`)].join('\n');
}

function recordOf(designed: Design, name: string, dialect: Dialect): DesignRecord {
  const attributes = ['Small', 'First', 'Last', 'Size', 'Object_Size'].flatMap((each): [string, string][] => {
    const datum = attributeDatum(designed.scalar, each);
    return isKnown(datum) ? [[each, recordImage(datum)]] : [];
  });
  const delta = designed.delta.toString();
  const declaration = declarationOf(designed, name, dialect);
  return { declaration, delta, small: delta, bits: String(designed.size), attributes: Object.fromEntries(attributes) };
}

function commentsOn({ scalar, withoutLast }: FinestDesign, dialect: Dialect): string[] {
  const lines = [`${scalarSummary(scalar)} (${printable(dialectImage(dialect))})`];
  if (!withoutLast) return lines;
  return [...lines, `Giving up the upper bound halves the step: ${definitionOf(withoutLast)}`];
}
