/** Drives GNAT's code for seeded filters with their worst inputs, and holds what it gives against our bounds. */
import { Rational } from '../../server/src/exact/rational';
import { errorRecord, filteredValues } from '../../server/src/features/rounding/records';
import { flowAt } from '../../server/src/flow/flows';
import { analyse } from './analyse';
import { run } from './gnat';
import { Random } from './random';
import { at, declarationsOf, type Filter, randomFilter, textOf } from './random-filters';

export interface FilterOutcome {
  text: string;
  /** What is wrong: a bound is missing, or is exceeded. */
  fault?: string;
  /** Of our range to the largest output that was seen. */
  rangeRatio: number;
  /** Of our bound on the error to the textbook's. */
  errorRatio: number;
}

/** The reference computes in fixed point with so many bits, which is far finer than any bound. */
const BITS = 200n;
const ONE = 1n << BITS;
const LENGTH = 400;
/** An input is a multiple of one over this, and is written as a character. */
const LEVELS = 32;
const BATCH = 25;

const fixed = ({ numerator, denominator }: Rational) => (numerator << BITS) / denominator;
const magnitude = (value: bigint) => (value < 0n ? -value : value);
const size = (value: bigint) => Number(magnitude(value)) / Number(ONE);
const norm = (response: bigint[]) => response.reduce((sum, each) => sum + size(each), 0);

/** For each step, and each sum in it, its products and the partial sums. One unit is added to one sum at the start. */
function simulate({ sums }: Filter, coefficients: bigint[], inputs: bigint[], disturbed?: number) {
  const values = new Map<string, bigint>();
  const steps = inputs.map((input, time) => {
    values.set('X', input);
    return sums.map(({ target, products }, position) => {
      let sum = time === 0 && position === disturbed ? ONE : 0n;
      const rounded = products.flatMap(({ coefficient, variable, isSubtracted }, index) => {
        const value = values.get(variable) ?? 0n;
        const product = coefficient === undefined ? value : (at(coefficients, coefficient) * value) >> BITS;
        sum += isSubtracted ? -product : product;
        return [coefficient === undefined ? 0n : product, index === 0 ? 0n : sum];
      });
      values.set(target, sum);
      return { sum, rounded };
    });
  });
  return { steps, outputs: steps.map((step) => at(step, -1).sum) };
}

const IMPULSE = Array.from({ length: 2 * LENGTH }, (_, time) => (time === 0 ? ONE : 0n));

/**
 * The textbook's bound is the peak gain of the change that storing the coefficients makes, and for each rounding its
 * size times the peak gain from there: a small for a fixed point product, and the unit roundoff of a floating result.
 */
function textbookBound(filter: Filter, stored: bigint[], change: bigint[]): number {
  const { steps } = simulate(filter, stored, IMPULSE);
  return filter.sums.reduce((bound, { products }, position) => {
    const results = at(at(steps, 0), position).rounded
      .map((_, index) => norm(steps.map((step) => at(at(step, position).rounded, index))));
    const noise = filter.type === 'fixed'
      ? products.filter(({ coefficient }) => coefficient !== undefined).length * 2 ** -filter.bits
      : results.reduce((a, b) => a + b) * 2 ** (filter.type === 'Float' ? -24 : -53);
    return bound + noise * norm(simulate(filter, stored, IMPULSE.map(() => 0n), position).outputs);
  }, norm(change));
}

/** Runs some statements for each filter, and gives the values that they show. */
function shownBy(filters: Filter[], declarations: (filter: Filter) => string, block: (index: number) => string) {
  const printed = run(`with Ada.Text_IO, Ada.Unchecked_Conversion, Interfaces;
procedure Main is
   function Bits is new Ada.Unchecked_Conversion (Long_Float, Interfaces.Unsigned_64);
   procedure Show (X : Long_Float) is begin Ada.Text_IO.Put (Bits (X)'Image); end Show;
${filters.map(declarations).join('\n')}
begin
${filters.map(({ name }, index) => `declare use ${name}; ${block(index)} end; Ada.Text_IO.New_Line;`).join('\n')}
end Main;`, ['-O0']);
  return printed.trim().split('\n').map((line) => line.trim().split(' ').map((word) => {
    const bits = BigInt(word);
    const [exponent, fraction] = [BigInt.asUintN(11, bits >> 52n), BigInt.asUintN(52, bits)];
    const value = exponent === 0n ? 0n : (fraction + (1n << 52n)) << (exponent - 1075n + BITS);
    return bits >> 63n === 0n ? value : -value;
  }));
}

function boundsOf(text: string) {
  const analysis = analyse(text);
  const offset = text.indexOf('Result := ');
  const { graph, results } = flowAt(analysis, offset) ?? {};
  const result = results?.find(({ span }) => span.start === offset);
  if (!graph || !result) throw new Error(`no result in ${text}`);
  return { ...errorRecord(analysis, graph, result).record, values: filteredValues(analysis, graph, result) };
}

function compareBatch(filters: Filter[], random: Random): FilterOutcome[] {
  const stored = shownBy(filters, (filter) => `package ${filter.name} is\n${declarationsOf(filter)}\nend;`, (index) =>
    `begin ${at(filters, index).coefficients.map((_, each) => `Show (Long_Float (C${each}));`).join('\n')}`);
  const cases = filters.map((filter, index) => {
    const written = filter.coefficients.map((literal) => BigInt(literal.replace('.', '')) * ONE / 10n ** 7n);
    const response = simulate(filter, at(stored, index), IMPULSE).outputs;
    const change = simulate(filter, written, IMPULSE).outputs.map((each, time) => at(response, time) - each);
    // The signs of a response, backwards, drive it furthest.
    const levels = [response, change].flatMap((weights) => [LEVELS, -LEVELS].flatMap((level) =>
      weights.slice(0, LENGTH).reverse().map((each) => (each < 0n ? -level : level))));
    for (let time = 0; time < LENGTH; time++) levels.push(random.between(-LEVELS, LEVELS));
    const exact = simulate(filter, written, levels.map((level) => BigInt(level) * ONE / BigInt(LEVELS))).outputs;
    return { levels, exact, textbook: textbookBound(filter, at(stored, index), change) };
  });
  const outputs = shownBy(filters, textOf, (index) => `
   Text : constant String := "${String.fromCharCode(...at(cases, index).levels.map((level) => 80 + level))}";
   Xs : Samples (Text'Range); Ys : Outputs (Text'Range);
begin
   for I in Text'Range loop Xs (I) := T (Long_Float (Character'Pos (Text (I)) - 80) / ${LEVELS}.0); end loop;
   Run (Xs, Ys);
   for Y of Ys loop Show (Long_Float (Y)); end loop;`);
  return cases.map(({ exact, textbook }, index) => {
    const text = textOf(at(filters, index));
    const { errorOverTime, whyNoErrorOverTime, values } = boundsOf(text);
    const error = Rational.parse(errorOverTime ?? '');
    if (!error || !values?.first || !values.last) {
      return { text, fault: `no bound: ${whyNoErrorOverTime}`, rangeRatio: Infinity, errorRatio: Infinity };
    }
    const [bound, first, last] = [fixed(error), fixed(values.first), fixed(values.last)];
    const seen = at(outputs, index);
    const fault = seen.length !== exact.length ? 'outputs are missing'
      : seen.some((each) => each < first || each > last) ? 'the range is exceeded'
        : seen.some((each, time) => magnitude(each - at(exact, time)) > bound) ? 'the error is exceeded'
          : undefined;
    const rangeRatio = Math.max(size(first), size(last)) / Math.max(...seen.map(size));
    return { text, fault, rangeRatio, errorRatio: size(bound) / textbook };
  });
}

export function compareFilters(seed: number, count: number): FilterOutcome[] {
  const random = new Random(seed);
  const filters = Array.from({ length: count }, (_, index) => randomFilter(random, `Filter_${index}`));
  return filters.flatMap((_, index) =>
    (index % BATCH === 0 ? compareBatch(filters.slice(index, index + BATCH), random) : []));
}

/** @param share Of the outcomes that are at or below the one that is asked for. */
export function quantileOf(outcomes: FilterOutcome[], ratio: 'rangeRatio' | 'errorRatio', share = 0.5): number {
  return at(outcomes.map((each) => each[ratio]).sort((a, b) => a - b), Math.ceil(share * outcomes.length) - 1);
}
