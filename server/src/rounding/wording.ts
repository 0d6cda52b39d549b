/** Bounds, their origins and their obstacles in words. A bound is only ever rounded up. */
import { decimalImage, positionalImage, scientificParts } from '../exact/images';
import { Rational } from '../exact/rational';
import { knownOrUndefined } from '../exact/unknown';
import { toMultiple } from '../numerics/multiples';
import type { Subtype } from '../semantics/model';
import { nameText } from '../syntax/names';
import type { Expression, SourceFile, Span } from '../syntax/tree';
import { pathTo } from '../syntax/walk';
import type { Obstacle, Origin } from './model';

const MOST_SMALLS = Rational.of(1_000_000);
const EXCERPT = 40;

export function smallOf({ scalar }: Subtype): Rational | undefined {
  const small = scalar && knownOrUndefined(scalar)?.small;
  return small && knownOrUndefined(small);
}

function roundedUp(value: Rational, digits: number): Rational {
  return toMultiple(value, Rational.TEN.pow(value.floorLog(10) + 1 - digits), 'ceiling');
}

function isPlain(value: Rational): boolean {
  return Math.abs(value.floorLog(10)) <= 4;
}

/** `0.375`, or to so many digits `0.0013` and `2.1E-13`. */
export function boundImage(value: Rational, digits = 2): string {
  if (value.isZero) return '0';
  const isShort = roundedUp(value, digits + 1).equals(value) && isPlain(value);
  const shown = isShort ? value : roundedUp(value, digits);
  if (isPlain(shown)) return decimalImage(shown) ?? shown.toString();
  const { mantissa, exponent } = scientificParts(shown, digits);
  return `${positionalImage(mantissa, digits - 1)}E${exponent}`;
}

/** `3 smalls (0.375)` for fixed point, and else `2.1E-13`. */
export function errorImage(error: Rational, small: Rational | undefined, digits = 2): string {
  const smalls = small && error.over(small);
  if (!smalls || smalls.isZero || smalls.isAbove(MOST_SMALLS)) return boundImage(error, digits);
  const isMany = smalls.isAbove(Rational.of(100));
  const count = isMany ? `${smalls.ceiling()}` : boundImage(smalls, digits).replace(/\.0$/, '');
  return `${count} ${count === '1'
    ? 'small'
    : 'smalls'} (${boundImage(error, Math.max(digits, isMany ? count.length : 0))})`;
}

/** With enough digits to tell two numbers apart. */
export function digitsToTell(a: Rational, b: Rational): number {
  return [2, 3, 4, 6, 9].find((digits) => boundImage(a, digits) !== boundImage(b, digits)) ?? 12;
}

/** Counted from 1. */
export function lineOf({ text }: SourceFile, offset: number): number {
  return (text.slice(0, offset).match(/\r\n?|\n/g)?.length ?? 0) + 1;
}

export function isInFile(file: SourceFile, node: Expression): boolean {
  return pathTo(file, node.end - 1).includes(node);
}

/** Some code, and its line unless it stands in another file. */
export interface Quotation {
  readonly text: string;
  readonly line?: number;
}

export function quotationOf(file: SourceFile, node: Expression): Quotation {
  const isOwn = isInFile(file, node);
  const whole = Array.from(isOwn
    ? file.text.slice(node.start, node.end).replace(/--.*/g, '').replace(/\s+/g, ' ')
    : imageOf(node));
  const characters = whole.length <= EXCERPT
    ? whole
    : [...whole.slice(0, EXCERPT / 2), '…', ...whole.slice(1 - EXCERPT / 2)];
  return {
    text: characters.join(''),
    line: isOwn ? lineOf(file, (node.kind === 'binary' ? node.operatorSpan : node).start) : undefined,
  };
}

/** For text that is not at hand. */
function imageOf(node: Expression): string {
  switch (node.kind) {
    case 'numeric': return node.text;
    case 'binary': return `${imageOf(node.left)} ${node.operator} ${imageOf(node.right)}`;
    case 'unary': return `${node.operator}${node.operator.length > 1 ? ' ' : ''}${imageOf(node.operand)}`;
    case 'parenthesized': return `(${imageOf(node.inner)})`;
    case 'apply': return `${imageOf(node.prefix)} (${node.associations.map(({ value }) => imageOf(value)).join(', ')})`;
    default: return nameText(node);
  }
}

/** Words, with code among them. */
export type Phrase = readonly (string | { readonly kind: 'code'; readonly text: string })[];

export function phraseText(phrase: Phrase): string {
  return phrase.map((part) => (typeof part === 'string' ? part : part.text)).join('');
}

/** @param here A line that goes without saying. */
function quoted(file: SourceFile, node: Expression, here?: number): Phrase {
  const { text, line } = quotationOf(file, node);
  return [{ kind: 'code', text }, line === undefined ? ' in another unit' : line === here ? '' : ` on line ${line}`];
}

function loopAt(file: SourceFile, span: Span | undefined): string {
  return span ? `the loop on line ${lineOf(file, span.start)}` : 'a loop';
}

export function originPhrase(file: SourceFile, { kind, node, name = '', span }: Origin, here?: number): Phrase {
  if (kind === 'input') return ['the model interval of ', { kind: 'code', text: name }];
  if (kind === 'loop') return ['what ', { kind: 'code', text: name }, ` gathers in ${loopAt(file, span)}`];
  return node ? quoted(file, node, here) : ['an operation'];
}

/** It completes "no bound, because ...". */
export function obstaclePhrase(file: SourceFile, { kind, node, detail, span }: Obstacle, here?: number): Phrase {
  const subject = (otherwise: string): Phrase => (node ? quoted(file, node, here) : [detail ?? otherwise]);
  const state = { kind: 'code', text: detail ?? '' } as const;
  switch (kind) {
    case 'close-result': return [...subject('an operation'), ' is only in the close result set'];
    case 'zero-divisor': return ['the divisor of ', ...subject('a division'), ' can be zero'];
    case 'negative-root': return ['the argument of ', ...subject('Sqrt'), ' can be negative in exact arithmetic'];
    case 'outside-domain':
      return ['the argument of ', ...subject('a call'), ' can leave its domain in exact arithmetic'];
    case 'pole': return [...subject('a call'), ' can be at a pole or a jump of the function'];
    case 'no-accuracy': return ['nothing is promised of the accuracy of ', ...subject('a call'), ' for such arguments'];
    case 'overflow': return [...subject('an operation'), ' can overflow'];
    case 'turning-test': return node ? ['rounding can turn the test ', ...subject('')] : ['rounding can turn a test'];
    case 'turning-index': return ['rounding can change the index in ', ...subject('an array')];
    case 'accumulation': return ['the error of ', state, ` accumulates in ${loopAt(file, span)}`];
    case 'unstable': return ['the recurrence of ', state, ' is unstable: it has a pole outside the unit circle'];
    case 'undamped': return ['the recurrence of ', state, ' does not decay: it has a pole on the unit circle'];
    case 'too-slow': return ['the recurrence of ', state, ' decays too slowly to be summed within the budget'];
    case 'not-linear': return ['the step of ', state, ' is not followed as one linear recurrence'];
    case 'no-start': return ['the initial value of ', state, ' is not known'];
    case 'other-writer':
      return [state, ' can also be changed ', span ? `on line ${lineOf(file, span.start)}` : 'by other code'];
    case 'handler': return ['it depends on whether an exception is handled'];
    case 'rounded-argument': return ['a rounded value can go into ', ...subject('a call'), ', which is not followed'];
    case 'not-followed': return [...subject('a value'), node && detail ? `, ${detail},` : '', ' is not followed'];
  }
}
