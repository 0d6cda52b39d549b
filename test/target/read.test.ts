import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { toJsonSchema } from '@valibot/to-json-schema';
import fc from 'fast-check';
import { builtInTarget } from '../../server/src/target/built-in';
import { ProfileError, readTarget } from '../../server/src/target/read';
import { profileSchema } from '../../server/src/target/schema';

const read = (path) => readFileSync(join(__dirname, '../..', path), 'utf8');
const MICRO = JSON.parse(read('examples/targets/micro-16.json'));
const ATP = read('test/target/aarch64.atp');
const micro = (changes) => readTarget('p.json', JSON.stringify({ ...MICRO, ...changes }));
const withFloat = (changes) => ({ floats: [{ ...MICRO.floats[0], ...changes }] });
const withDuration = (changes) => ({ duration: { ...MICRO.duration, ...changes } });
const integers = (sizes) => ({ integers: Object.entries(sizes).map(([name, size]) => ({ name, size })) });

function assertRefused(attempt, cause) {
  assert.throws(attempt, (error) => {
    assert.ok(error instanceof ProfileError);
    assert.match(error.message, /^The target profile p\.\w+ cannot be used: /);
    assert.ok(error.message.includes(cause), error.message);
    return true;
  });
}

describe('a JSON profile', () => {
  it('derives its limits from its formats', () => {
    const target = micro({});
    assert.deepEqual(target.floats.map(({ digits }) => digits), [6, 11]);
    assert.deepEqual([target.maxDigits, target.maxMantissa, target.fixed.maxDecimalDigits], [11, 31, 9]);
    assert.deepEqual([target.maxBinaryModulus, target.maxNonbinaryModulus], [4294967296n, 65535n]);
    assert.deepEqual([target.wordSize, target.addressSize, target.gnat], [16, 16, undefined]);
  });

  it('takes any radix', () => {
    assert.equal(micro(withFloat({ radix: 16, mantissa: 6, emin: -64, emax: 63 })).maxDigits, 6);
    assert.equal(micro(withFloat({ radix: 10, mantissa: 7, emin: -94, emax: 97 })).maxDigits, 7);
  });

  it('reads numbers exactly', () => {
    const last = (text) => micro(withDuration({ last: text })).duration.last.toString();
    assert.deepEqual(
      ['0.1', '1/3', '2**16 - 1', '1.0E-3', '16#F.8#', '2.0 ** (-2)', '1.0 + 2.0**-1', '1_000'].map(last),
      ['1/10', '1/3', '65535', '1/1000', '31/2', '1/4', '3/2', '1000'],
    );
    assert.equal(micro(withDuration({ first: '-2**4' })).duration.first.toString(), '-16');
  });

  it('inherits what it leaves out, and takes the name of its file', () => {
    const text = '\uFEFF{ "extends": "arm-linux", "fixed": { "rounds": true } }';
    const arm = builtInTarget('arm-linux');
    assert.deepEqual(readTarget('C:\\boards\\flight.v2.json', text), {
      ...arm, name: 'flight.v2', description: 'Extends arm-linux', fixed: { ...arm.fixed, rounds: true },
    });
  });

  it('derives the limits afresh from the formats that it replaces', () => {
    const changes = { extends: 'x86_64-linux', ...integers({ Integer: 16, Long_Integer: 64 }), gnat: null };
    const target = readTarget('p.json', JSON.stringify(changes));
    assert.deepEqual([target.maxMantissa, target.maxNonbinaryModulus, target.gnat], [63, 65535n, undefined]);
  });

  it('can make format D the Long_Float of a VAX', () => {
    const target = readTarget('vax-d-float.json', read('examples/targets/vax-d-float.json'));
    assert.deepEqual(target.floats.map(({ mantissa }) => mantissa), [24, 56, 113]);
  });

  const REFUSED = [
    [{ format: 2 }, '"format" must be 1, not 2'],
    [{ integer: [] }, '"integer" is not a known key'],
    [{ integers: undefined }, '"integers" is missing'],
    [{ integers: [] }, '"integers" must have an entry'],
    [{ extends: 'arm' }, '"extends" must be one of x86_64-linux, x86-linux'],
    [{ wordSize: '16' }, '"wordSize" must be a number, not "16"'],
    [{ wordSize: 12 }, '"wordSize" 12 is no multiple of "storageUnit" 8'],
    [integers({ Integer: 16.5 }), '"integers[0].size" must be a whole number, not 16.5'],
    [integers({ Integer: 0 }), '"integers[0].size" must be at least 2, not 0'],
    [integers({ Int: 32 }), 'no type named Integer'],
    [integers({ Integer: 8, Long_Integer: 32 }), 'Integer has 8 bits'],
    [integers({ Long_Integer: 32, Integer: 16 }), 'must ascend by size, not 32, 16'],
    [integers({ Long_Integer: 16, Integer: 32 }), 'Long_Integer is narrower'],
    [integers({ Integer: 16, Short_Integer: 32 }), 'Short_Integer is wider'],
    [integers({ Integer: 16, FLOAT: 32 }), 'Standard would declare Float twice'],
    [integers({ Integer: 16, 'X; end': 32 }), 'must be an Ada identifier'],
    [integers({ Integer: 16, Digits: 32 }), '"Digits" is a reserved word'],
    [withFloat({ name: 'Real' }), 'no type named Float'],
    [withFloat({ rounds: undefined }), '"floats[0].rounds" is missing'],
    [withFloat({ digits: 7 }), 'gives only 6 digits, not 7'],
    [withFloat({ mantissa: 2 }), 'gives only 0 digits'],
    [withFloat({ emin: 127, emax: -128 }), '"emin" must be negative'],
    [withFloat({ size: 16 }), 'need 31 bits, but "size" is 16'],
    [withFloat({ objectSize: 16 }), '"objectSize" 16 is less'],
    [withFloat({ radix: 16, emax: 60000, size: 128 }), 'the limit for a floating point format'],
    [{ maxDigits: 12 }, 'no floating point format has more than 11'],
    [{ maxMantissa: 32 }, '"maxMantissa" 32 and a sign'],
    [{ maxBinaryModulus: '100000' }, 'is no power of two'],
    [{ maxBinaryModulus: '2**33' }, 'more than the widest 32 bits'],
    [{ maxBinaryModulus: '2**999999999' }, 'the limit on the size of numbers'],
    [{ maxNonbinaryModulus: '2**32 + 1' }, 'is greater than "maxBinaryModulus"'],
    [{ factorizationLimit: '0.5' }, 'must be a positive integer'],
    [{ fixed: { sizes: [32, 16] } }, '"fixed.sizes" must ascend'],
    [{ fixed: { maxDecimalDigits: 10 } }, '32 bits hold 9'],
    [withDuration({ delta: 0.001 }), '"duration.delta" must be a number in quotes'],
    [withDuration({ delta: '1 ms' }), '"duration.delta" must be a number such as'],
    [withDuration({ delta: '1/0' }), '"duration.delta" must be a number such as'],
    [withDuration({ delta: '0**-1' }), '"duration.delta" must be a number such as'],
    [withDuration({ delta: '0.0' }), 'must be positive'],
    [withDuration({ small: '1.0' }), '"duration.small" is greater'],
    [withDuration({ first: '90000' }), '"duration.first" must be less'],
    [withDuration({ delta: '1.0E-9' }), 'needs more than the largest fixed size, 32 bits'],
  ];
  for (const [changes, cause] of REFUSED) it(`is refused: ${cause}`, () => assertRefused(() => micro(changes), cause));

  it('is refused if it is no JSON object', () => {
    assertRefused(() => readTarget('p.json', '{ "name": '), 'it is not JSON');
    assertRefused(() => readTarget('p.json', '[]'), 'it must be a JSON object');
  });

  it('fails with nothing but a ProfileError', () => {
    const odd = fc.oneof(fc.jsonValue(), fc.integer({ min: -3, max: 1100 }));
    const change = fc.oneof(
      fc.dictionary(fc.constantFrom(...Object.keys(profileSchema.entries)), odd, { maxKeys: 2 }),
      fc.dictionary(fc.constantFrom(...Object.keys(MICRO.floats[0])), odd, { maxKeys: 2 }).map(withFloat),
      fc.dictionary(fc.constantFrom('delta', 'small', 'last'), fc.stringMatching(/^[-+*/0-9.E]{0,7}$/)).map(withDuration),
    );
    fc.assert(fc.property(change, (changes) => {
      try {
        return micro(changes).maxDigits > 0;
      } catch (error) {
        return error instanceof ProfileError;
      }
    }), { seed: 4, numRuns: 500 });
  });

  it('has a shipped schema that is current', () => {
    const { title, ...shipped } = JSON.parse(read('schemas/target.schema.json'));
    assert.ok(title);
    assert.deepEqual(shipped, toJsonSchema(profileSchema));
  });
});

describe('a .atp file', () => {
  it('gives the formats of the built-in target, whatever its line ends', () => {
    const { integers, floats, fixed, duration, maxDigits } = builtInTarget('aarch64-linux');
    const target = readTarget('board.ATP', ATP.replaceAll('\n', '\r\n'));
    assert.deepEqual(target, { ...target, name: 'board', integers, floats, fixed, duration, maxDigits });
  });

  it('may come from a compiler without 128-bit integers', () => {
    assert.equal(readTarget('p.atp', ATP.replace(/Long_Long_Long_Size.*\n/, '')).maxMantissa, 63);
  });

  const REFUSED = [
    [/Int_Size.*\n/, '', 'Int_Size is missing'],
    [/Int_Size.*/, 'Int_Size many', 'line 11: expected a name and a number'],
    [/Int_Size.*/, 'Int_Size 32\nInt_Size 16', 'line 12: Int_Size is given twice'],
    [/Int_Size.*/, 'Int_Size 128', 'must ascend by size'],
    [/Int_Size.*/, 'Int_Size 0', 'must be at least 2'],
    [/^double.*\n/m, '', 'the floating point type "double" is missing'],
    [/^double.*/m, 'double 15 V 64 64', '"double" is not an IEEE format'],
    [/^double.*/m, 'double 40 I 256 256', '"double" has more digits'],
    [/^double.*/m, 'double 15 I 32 32', 'need 64 bits'],
  ];
  for (const [line, text, cause] of REFUSED) {
    it(`is refused: ${cause}`, () => assertRefused(() => readTarget('p.atp', ATP.replace(line, text)), cause));
  }
});
