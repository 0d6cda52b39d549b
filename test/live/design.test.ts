/** GNAT accepts what `design` and the refactorings write, and gives it the numbers that they promise. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Patch } from '../../server/src/checks/fixes/patch';
import { Rational } from '../../server/src/exact/rational';
import { design } from '../../server/src/features/design';
import { refactoringsAt } from '../../server/src/features/refactorings';
import { analyse, loadParser } from '../support/analyse';
import { askGnat, compile } from '../support/gnat';
import { Random, seedOr } from '../support/random';

const DRAWS = 100;
const PRECISIONS = ['0.1', '0.01', '0.003', '0.5', '1.0', '7.0', '1.0E-6', '2.0**(-15)'];

/** Tenths, often at or beside a power of two. */
function rangeOf(random: Random): [bigint, bigint] {
  const offset = random.oneOf(0, 0, -10, -1, 1, random.between(0, 999));
  const high = 10n * 2n ** BigInt(random.between(1, 24)) + BigInt(offset);
  return [random.oneOf(0n, -high, -high - 10n, high / 3n, -7n), high];
}

function literal(tenths: bigint): string {
  const magnitude = tenths < 0n ? -tenths : tenths;
  return `${tenths < 0n ? '-' : ''}${magnitude / 10n}.${magnitude % 10n}`;
}

describe('design help against GNAT', function () {
  this.timeout(600_000);
  before(loadParser);

  for (const [target, edition] of [['x86_64-linux', '2022'], ['arm-linux', '95']] as const) {
    const flags = [`-gnat${edition}`];

    it(`design gives legal types that hold their ranges on ${target} in Ada ${edition}`, () => {
      const random = new Random(seedOr(6));
      const analysis = analyse('package P is end P;', { target, edition });
      const cases = Array.from({ length: DRAWS }, () => {
        const range = rangeOf(random);
        const [bits, precision] = [String(random.between(4, 64)), random.oneOf(...PRECISIONS)];
        const wish = random.percent(50) ? { bits } : { precision };
        const result = design(analysis, { range: range.map(literal).join('..'), ...wish });
        assert.ok('text' in result, JSON.stringify(result));
        return { range, ...result };
      });
      const expressions = ["Fixed'Small", "Fixed'Size", "Fixed'First", "Fixed'Last"];
      const answers = askGnat(target, cases.map(({ text }) => ({ declarations: text, expressions })), flags);
      cases.forEach(({ range: [low, high], record, text }, index) => {
        const { errors, warnings, values: [small, size, first, last] } = answers[index];
        assert.deepEqual([errors, warnings, small, size], [[], [], record.small, record.bits], text);
        const holds = (bound: bigint) =>
          Rational.of(bound, 10).isWithin(Rational.parse(first!)!, Rational.parse(last!)!);
        assert.ok(holds(low) && holds(high), text);
      });
    });

    it(`refactorings give legal types of the size in their titles on ${target} in Ada ${edition}`, () => {
      const random = new Random(seedOr(6));
      const reanalyse = (text: string) => [analyse(text, { target, edition })];
      const cases = Array.from({ length: DRAWS }, () => {
        const delta = random.oneOf(...PRECISIONS);
        const clause = random.oneOf('', '', `for T'Small use ${delta};`, "for T'Size use 64;");
        const range = rangeOf(random).map(literal).join(' .. ');
        const text = `package P is\ntype T is delta ${delta} range ${range};\n${clause}\nend P;`;
        return refactoringsAt({ analyses: reanalyse(text), reanalyse }, text.indexOf('T is')).map(({ title, edits }) =>
          ({ title, declarations: new Patch(text, edits).text.split('\n').slice(1, -1).join('\n') }));
      }).flat();
      assert.ok(cases.length > 2 * DRAWS, `only ${cases.length} refactorings`);
      const answers = askGnat(target, cases.map((each) => ({ ...each, expressions: ["T'Size"] })), flags);
      cases.forEach(({ title, declarations }, index) => {
        assert.deepEqual([answers[index].errors, answers[index].values], [[], [/(\d+) bits/.exec(title)![1]]], declarations);
      });
    });
  }

  const folder = join(__dirname, '../../examples');
  for (const name of readdirSync(folder).filter((each) => /\.ad[as]$/.test(each))) {
    it(`accepts examples/${name}`, () => {
      const { accepted, stderr } = compile('x86_64-linux', { [name.replace(/\.ada$/, '.ads')]: readFileSync(join(folder, name), 'utf8') });
      assert.ok(accepted, stderr);
    });
  }
});
