import assert from 'node:assert/strict';
import { Rational } from '../../server/src/exact/rational';
import { Unknown } from '../../server/src/exact/unknown';
import { derive } from '../../server/src/numerics/derivation';
import { compatibleSmalls, finestDelta, smallestWord } from '../../server/src/numerics/design';
import { builtInTarget } from '../../server/src/target/built-in';
import { loadParser } from '../support/analyse';
import { given } from './support';

const number = (text: string): Rational => Rational.parse(text);
const range = (first: string, last: string) => ({ first: number(first), last: number(last) });
const on = (name = 'x86_64-linux') => ({ target: builtInTarget(name), edition: '2022' }) as const;
const summary = (design): string =>
  (design instanceof Unknown ? design.reason : `${design.delta} up to ${design.range.last} in ${design.size}`);

describe('design', () => {
  before(loadParser);

  it('finds the finest delta that keeps both bounds, and the one that gives up the last', () => {
    const design = finestDelta(range('-1', '1'), 16, on());
    assert.equal(summary(design), '1/16384 up to 1 in 16');
    assert.equal(summary(design.withoutLast), '1/32768 up to 32767/32768 in 16');
    assert.equal(summary(finestDelta(range('0', '100'), 8, on())), '1/2 up to 100 in 8');
    assert.equal(finestDelta(range('0', '100'), 8, on()).withoutLast, undefined);
  });

  it('leaves room for the sign of the base type in the widest word', () => {
    assert.equal(summary(finestDelta(range('0', '3'), 64, on('arm-linux'))), `1/${2n ** 61n} up to 3 in 64`);
  });

  it('finds the smallest word for a precision', () => {
    assert.equal(summary(smallestWord(range('-40', '125'), number('1/100'), on())), '1/128 up to 125 in 16');
    assert.equal(summary(smallestWord(range('0', '256'), number('1'), on())), '1 up to 256 in 16');
  });

  it('says why there is no answer', () => {
    assert.match(summary(finestDelta(range('1', '0'), 8, on())), /null/);
    assert.match(summary(finestDelta(range('0', '1'), 65, on('arm-linux'))), /from 1 to 64 bits/);
    assert.match(summary(smallestWord(range('0', '1'), number('0'), on())), /positive/);
    assert.match(summary(smallestWord(range('0', `${10n ** 20n}`), number('1'), on('arm-linux'))), /no fixed point/);
  });

  it('finds smalls that are compatible', () => {
    const accuracy = given(`
      type Tenths is delta 0.1 range 0.0 .. 9.0 with Small => 0.1; T : Tenths;
      type Eighths is delta 0.125 range 0.0 .. 99.0; E : Eighths;`).accuracy('Eighths (T * T)');
    const smalls = (changed, delta: string) => compatibleSmalls('*', accuracy, changed, number(delta)).map(String);
    assert.deepEqual(smalls('result', '1/8'), ['1/10', '2/25', '3/25']);
    assert.deepEqual(smalls('left', '1/10'), ['1/16', '5/64', '1/80', '5/52']);
  });
});

describe('derivation', () => {
  before(loadParser);
  const sentences = (text: string, options?): string[] => derive(given(text, options).scalar('T')).map((it) => it.text);

  it('follows a fixed point type from its delta to its size', () => {
    assert.deepEqual(sentences('type T is delta 0.1 range 0.1 .. 0.9;'), [
      "'Small is 0.0625 (2.0**(-4)), the largest power of two that is not above the delta, 0.1.",
      'The declared range 0.1 .. 0.9 becomes 0.0625 .. 0.9375: GNAT moves each bound outward to a multiple of small.',
      "The model numbers cover 0.0625 .. 0.9375, whose furthest bound is 15 times small. 'Mantissa is 4, the fewest "
      + "bits that count to within two of that, so 'Large is (2**4 - 1) * 'Small.",
      'The base type counts smalls in a signed word of 8 bits, the smallest of x86_64-linux that holds the range of '
      + 'the type. Arithmetic has room for -8.0 .. 7.9375.',
      "'Size is 4, the fewest bits that hold every value.",
      'An object takes 8 bits, a machine size.',
    ]);
  });

  it('tells the two models of a delta constraint apart', () => {
    const text = 'type U is delta 0.125 range 0.0 .. 255.0; subtype T is U delta 1.0;';
    assert.match(sentences(text)[0], /0\.125.*a delta constraint does not change it/);
    assert.match(sentences(text, { edition: '83' })[0], /^'Small is 1\.0, the largest power of two/);
  });

  it('explains the model numbers of a floating point type', () => {
    assert.match(sentences('type T is digits 7;').join(' '), /64 bits.*'Mantissa is 25.*'Small is 2\.0\*\*\(-101\)/);
  });

  it('leaves out what is unknown', () => {
    assert.equal(sentences('V : Integer; subtype T is Integer range 0 .. V;').length, 1);
  });
});
