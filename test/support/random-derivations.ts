/** Derived types and named subtypes, over the prelude of `random-layouts.ts`. */
import type { Random } from './random';

const SIZES = [8, 16, 24, 32, 64, 128];
const SHARING = ['Atomic', 'Volatile_Full_Access', 'Volatile', 'Independent'];

const element = (random: Random) => random.oneOf('U8', 'U8', 'U16', 'U32', 'U4', 'U3', 'U12', 'Boolean', 'Mode');
const perhaps = (random: Random, chance: number, ...aspects: string[]) =>
  (random.percent(chance) ? ` with ${random.oneOf(...aspects)}` : '');

/** A record or array, most often frozen, and a type derived from it with items of its own. */
export function randomDerivation(random: Random): string {
  const components = Array.from({ length: random.between(1, 4) }, (_, index) => `C${index} : ${element(random)};`);
  const definition = random.percent(50)
    ? `array (1 .. ${random.oneOf(1, 2, 3, 4, 8)}) of ${element(random)}`
    : `record ${components.join(' ')} end record`;
  const aspects = (count: number) => {
    const all = Array.from({ length: count }, () => random.oneOf<[string, number?]>(
      ['Atomic'], ['Volatile_Full_Access'], ['Volatile'], ['Pack'], ['Alignment', random.oneOf(1, 2, 4, 8, 16)],
      ['Size', random.oneOf(...SIZES)], ['Object_Size', random.oneOf(8, 16, 32, 64, 128)],
    ));
    const written = [...new Map(all.map(([key, value]) => [key, value ? `${key} => ${value}` : key])).values()];
    return count === 0 ? '' : ` with ${written.join(', ')}`;
  };
  return [
    `type T1 is ${definition}${aspects(random.oneOf(0, 0, 1))};`,
    random.oneOf('X : T1;', 'X : T1;', "N : constant Integer := T1'Size;", 'procedure Q (X : T1) with Import;', ''),
    `type D is new T1${aspects(random.oneOf(0, 1, 1, 2))};`,
    random.percent(20) ? 'type H is record A : U8; B : D; end record;' : '',
  ].join('\n');
}

/** A subtype or a derived type, and a record or array that holds it. */
export function randomHolder(random: Random): string {
  const [first, bits] = [random.oneOf(0, 1, 3, 8, 16), random.oneOf(3, 4, 7, 8, 12, 16, 24, 32, 64)];
  const [before, after, length] = [element(random), element(random), random.oneOf(2, 3, 8)];
  return [
    random.percent(50) ? sharedDescendant(random) : constrainedSubtype(random),
    random.oneOf('', '', 'X : S;'),
    random.oneOf(
      `type H is record P : ${before}; Q : S; Z : ${after}; end record${perhaps(random, 50, 'Pack')};`,
      `type H is array (1 .. ${length}) of S${perhaps(random, 70, 'Pack', `Component_Size => ${bits}`)};`,
      `type H is record Q : S; end record; for H use record Q at 0 range ${first} .. ${first + bits - 1}; end record;`,
    ),
  ].join('\n');
}

/** S descends from a type that is atomic, volatile or independent. */
function sharedDescendant(random: Random): string {
  const [definition, range] = random.oneOf(
    ['mod 2**16', '0 .. 5'], ['range 0 .. 100', '0 .. 5'], ['(A, B, C)', 'A .. B'], ['digits 6', '0.0 .. 5.0'],
    ['delta 0.5 range 0.0 .. 50.0', '0.0 .. 5.0'], ['access Integer'], ['record F, G : U8; end record'],
    ['array (1 .. 2) of U8'],
  );
  const from = (parent: string) => (range && random.percent(35) ? `${parent} range ${range}` : parent);
  const derived = (name: string, parent: string) =>
    `type ${name} is new ${from(parent)}${perhaps(random, 15, ...SHARING)};`;
  return `type Z is ${definition}${perhaps(random, 90, ...SHARING)}; ${random.oneOf(
    derived('S', 'Z'), `${derived('Y', 'Z')} ${derived('S', 'Y')}`, `${derived('Y', 'Z')} subtype S is ${from('Y')};`,
    `subtype Y is ${from('Z')}; ${derived('S', 'Y')}`,
  )}`;
}

function constrainedSubtype(random: Random): string {
  const spacing = perhaps(random, 55, 'Pack', 'Pack', `Component_Size => ${random.oneOf(4, 8, 16, 32)}`);
  const array = `type A is array (Positive range <>) of ${element(random)}${spacing};`;
  const bounds = `A (1 .. ${random.oneOf(1, 2, 3, 4, 8, 16, 33)})`;
  const variants = `when True => E : ${element(random)}; when False => F, G : ${element(random)};`;
  return random.oneOf(
    `${array} subtype S is ${bounds};`,
    `${array} type S is new ${bounds}${perhaps(random, 40, `Size => ${random.oneOf(...SIZES)}`, 'Atomic', 'Pack')};`,
    `type R (D : Boolean${random.oneOf('', ' := False')}) is record case D is ${variants} end case; `
      + `end record${perhaps(random, 40, 'Pack', 'Convention => C')}; `
      + `subtype S is R (${random.oneOf('True', 'False')});`,
    `subtype S is ${random.oneOf('U8', 'U16', 'Integer')} range ${random.oneOf('0 .. 1', '1 .. 100', '4 .. 7')};`,
  );
}
