/** One case for each of GNAT's finer rules. The numbers and the refusals are those of `gcc -S -gnatR3`. */
import assert from 'node:assert/strict';
import { typeRecords } from '../../server/src/features/layouts/listing';
import { analyse, diagnosticsOf, loadParser } from '../support/analyse';

const analysed = (text: string, target?: string) => analyse(`with System; package P is
  type U3 is mod 8; type U8 is mod 2**8; type U16 is mod 2**16; type U32 is mod 2**32; type U64 is mod 2**64;
  ${text} end P;`, { target });
const errorsIn = (analysis) =>
  diagnosticsOf(analysis).filter(({ severity }) => severity === 'error').map(({ code }) => code);

/** `size/objectSize/alignment`, with `*` for a formula, and `name@position.firstBit+size` or the component size. */
const LAYOUTS: [what: string, text: string, expected: string, target?: string][] = [
  [
    'a variant without clauses beside one with them',
    `type T (D : Boolean := False) is record
       case D is when True => A : U8; when False => B : U32; end case;
     end record;
     for T use record D at 0 range 0 .. 7; A at 1 range 0 .. 7; end record;`,
    '*/64/4 A@1.0+8 B@4.0+32 D@0.0+8',
  ],
  [
    'a Size for a tagged record with an anonymous subtype',
    'type T is tagged record A : Integer range 0 .. 5; B : U32; end record with Size => 136;',
    '136/192/8 A@8.0+32 B@12.0+32',
  ],
  [
    'an atomic array derived from a frozen one',
    'type Bytes is array (1 .. 2) of U8; X : Bytes; type T is new Bytes with Atomic;',
    '16/16/2 8',
  ],
  [
    'a packed component of a type derived from an atomic one',
    `type Shared is mod 2**16 with Atomic; type Own is new Shared;
     type T is record A : U3; B : Own; C : U3; end record with Pack;`,
    '24/24/1 A@2.0+3 B@0.0+16 C@2.3+3',
  ],
  [
    'packed variants of which one is aliased',
    `type T (D : Boolean := False) is record
       case D is when True => A : aliased U16; when False => B : U3; C : U32; end case;
     end record with Pack;`,
    '*/64/2 A@2.0+16 B@6.0+3 C@2.0+32 D@0.0+1',
  ],
  [
    'variants that give up their alignment for a size',
    `type T (D : Boolean := False) is record
       case D is when True => A : U64; B : U8; when False => null; end case;
     end record with Object_Size => 80;`,
    '*/80/1 A@1.0+64 B@9.0+8 D@0.0+8',
  ],
  [
    'a packed unchecked union',
    `type T (D : Boolean := False) is record
       case D is when True => A : U16; when False => B : U32; end case;
     end record with Pack, Unchecked_Union;`,
    '32/32/1 A@0.0+16 B@0.0+32',
  ],
  [
    'machine scalars of the clauses that follow one another',
    `type T is record A : U3; B, C : U8; end record with Bit_Order => System.High_Order_First;
     for T use record A at 0 range 0 .. 2; C at 4 range 0 .. 7; B at 0 range 9 .. 16; end record;`,
    '40/40/1 A@0.5+3 B@1.7+8 C@4.0+8',
  ],
  [
    'an Object_Size that is no multiple of the alignment',
    'type T is record A : U64 with Atomic; end record with Object_Size => 96;',
    '64/96/8 A@0.0+64',
  ],
  [
    'a Size that is taken on trust beside an Object_Size',
    'type T is record A : U8; B : String (1 .. 3); end record with Size => 24, Object_Size => 32;',
    '24/32/4 A@0.0+8 B@1.0+24',
  ],
  [
    'a Component_Size above that of aliased components',
    'type T is array (1 .. 2) of aliased U8 with Component_Size => 16;',
    '32/32/2 16',
  ],
  [
    'records that lose their padding in an array',
    `type R is record A : U32; B : U8; end record;
     type T is array (1 .. 2) of R with Pack;`,
    '80/80/1 40',
  ],
  [
    'a padded array in a packed record',
    `type R is array (1 .. 3) of U8 with Object_Size => 48;
     type T is record A : U3; B : R; end record with Pack;`,
    '27/32/1 A@3.0+3 B@0.0+24',
  ],
  [
    'an atomic component that is padded',
    'type T is record A : U8; B : String (1 .. 3) with Atomic; end record;',
    '64/64/4 A@0.0+8 B@4.0+32',
  ],
  [
    'a record that is moved as 64 bits on x86',
    `type R is record A, B : U32; end record with Alignment => 8;
     type T is record A : U8; B : R; C : U8; D : U64; end record;`,
    '224/256/8 A@0.0+8 B@8.0+64 C@16.0+8 D@20.0+64', 'x86-linux',
  ],
  [
    'independent components',
    'type T is record A : U3; B : U16; end record with Pack, Independent_Components;',
    '32/32/2 A@0.0+8 B@2.0+16',
  ],
  [
    'a mod clause below the alignment of a component',
    `type T is record A : aliased U32; end record;
     for T use record at mod 2; A at 0 range 0 .. 31; end record;`,
    '32/32/2 A@0.0+32',
  ],
  [
    'components of a private type',
    `package Q is type V is private; private type V is mod 2**8; end Q;
     type T is record A, B : Q.V; end record with Pack;`,
    '16/16/1 A@0.0+8 B@1.0+8',
  ],
  [
    'an array that depends on a discriminant and is packed',
    `type Row is array (U3 range <>) of Boolean with Pack;
     type R (D : U3) is record A : Row (1 .. D); B : U16; end record;
     type T is record X : R (7); end record;`,
    '40/48/2 X@0.0+48',
  ],
  [
    'a type derived before its parent is frozen',
    `type R is record A, B : U8; end record;
     for R use record A at 0 range 0 .. 7; B at 1 range 0 .. 7; end record;
     type T is new R;`,
    '16/16/1 A@0.0+8 B@1.0+8',
  ],
  [
    'a type derived after its parent is frozen',
    `type R is record A, B : U8; end record;
     for R use record A at 0 range 0 .. 7; B at 1 range 0 .. 7; end record;
     X : R; type T is new R;`,
    '16/16/2 A@0.0+8 B@1.0+8',
  ],
  [
    'a Pack that a derived type with discriminants ignores',
    `type R (D : Boolean) is record A, B : U3; end record;
     type T is new R with Pack;`,
    '24/24/1 A@1.0+8 B@2.0+8 D@0.0+8',
  ],
  [
    'a derived packed array, which drops the Size',
    `type R is array (1 .. 3) of U3 with Pack, Size => 12;
     type T is new R;`,
    '9/16/2 3',
  ],
  [
    'a subtype of a record, which is not packed to its Size',
    `type R is record A : U8; end record with Size => 9; subtype S is R;
     type T is array (1 .. 4) of S with Pack;`,
    '64/64/1 16',
  ],
  [
    'a subtype of an array, which drops the Size',
    `type R is array (1 .. 3) of U8 with Size => 32; subtype S is R;
     type T is array (1 .. 4) of S;`,
    '96/96/1 24',
  ],
  [
    'aligned scalars that are not frozen',
    `type S is mod 2**8 with Alignment => 4;
     type T is array (1 .. 2) of S with Pack;`,
    '64/64/4 32',
  ],
  [
    'aligned scalars that are frozen',
    `type S is mod 2**8 with Alignment => 4; X : S;
     type T is array (1 .. 2) of S with Pack;`,
    '16/16/1 8',
  ],
];

const ERRORS: [what: string, code: string, text: string][] = [
  [
    'a Pack for a type derived from a volatile one', 'invalid-representation',
    `type R is record A : U3; end record with Volatile;
     type T is new R with Pack;`,
  ],
  [
    'a Component_Size for a type derived from an unconstrained volatile array', 'invalid-representation',
    `type R is array (U8 range <>) of U3 with Volatile_Components;
     type T is new R with Component_Size => 8;`,
  ],
  [
    'a Size for a record of variable length', 'invalid-representation',
    `type Row is array (U3 range <>) of U8;
     type T (D : U3) is record A : Row (1 .. D); end record with Size => 128;`,
  ],
  [
    'a lone Object_Size for variants without defaults', 'invalid-representation',
    `type T (D : Boolean) is record
       case D is when True => A : U8; when False => null; end case;
     end record with Object_Size => 32;`,
  ],
  [
    'a Size that GNAT 12 miscounts', 'layout-too-small',
    'type T is record A : Integer range 0 .. 5; B : U3; end record with Size => 64;',
  ],
  [
    'an inherited size that the new alignment outgrows', 'layout-too-small',
    `type R is record A, B, C : U32; end record with Object_Size => 96;
     type T is new R with Alignment => 8;`,
  ],
  [
    'an Object_Size that the subtypes of variants outgrow', 'layout-too-small',
    `type T (D : Boolean := False) is record
       case D is when True => A : U64 with Atomic; when False => null; end case;
     end record with Object_Size => 160;`,
  ],
  [
    'an Object_Size that does not suit the components', 'invalid-alignment',
    'type T is array (1 .. 2) of U32 with Object_Size => 80;',
  ],
  [
    'an alignment below that of an aliased component', 'invalid-alignment',
    `type T is record A : aliased U32; end record with Alignment => 1;
     for T use record A at 0 range 0 .. 31; end record;`,
  ],
  [
    'a clause for an aliased component that can change its size', 'invalid-position',
    `type R (D : Boolean := False) is record case D is when True => A : U8; when False => null; end case; end record;
     type T is record X : aliased R; end record; for T use record X at 0 range 0 .. 15; end record;`,
  ],
  [
    'an empty component within another', 'component-overlap',
    `type E is null record; type T is record A : U8; B : E; end record;
     for T use record A at 0 range 0 .. 7; B at 0 range 4 .. 3; end record;`,
  ],
  [
    'an atomic component of a record without items', 'not-atomic',
    'type T is record A : String (1 .. 20) with Atomic; end record;',
  ],
];

const UNKNOWN: [text: string, reason: RegExp][] = [
  [
    `type R is tagged record A : U8; end record;
     type T is record X : R; end record; for T use record X at 0 range 0 .. 135; end record;`,
    /refuse to pass X by reference/,
  ],
  ['type T is array (1 .. 0) of U32 with Object_Size => 8, Atomic;', /though it is empty/],
  [
    `type R is record A, B : U8; end record;
     for R use record A at 0 range 0 .. 7; B at 1 range 0 .. 7; end record;
     procedure Q; type T is new R;`,
    /parent of T is frozen/,
  ],
  ['type R is array (1 .. 2) of U3 with Component_Size => 8; type T is new R with Pack;', /mixes the packing/],
  [
    `type T (D : Boolean := False) is record case D is when True => A : U3; B : U16; when False => null; end case;
     end record with Unchecked_Union, Pack, Convention => Ada;`,
    /reorders the union/,
  ],
  [
    `type A is array (1 .. 3) of U3 with Pack; type D is new A with Alignment => 4;
     type T is array (1 .. 2) of D with Pack;`,
    /alignment of its parent/,
  ],
];

describe("GNAT's finer rules of layout", () => {
  before(loadParser);

  for (const [what, text, expected, target] of LAYOUTS) {
    it(`follows ${what}`, () => {
      const analysis = analysed(text, target);
      const [{ size, objectSize, alignment, components, componentSize }] = typeRecords(analysis, 'p.ads', 'T');
      const parts = components?.map((each) => `${each.name}@${each.position}.${each.firstBit}+${each.size}`)
        .filter((each) => !each.includes('undefined')).toSorted() ?? [componentSize];
      const numbers = [expected.startsWith('*') ? '*' : size, objectSize, alignment].join('/');
      assert.deepEqual([[numbers, ...parts].join(' '), errorsIn(analysis)], [expected, []]);
    });
  }

  for (const [what, code, text] of ERRORS) {
    it(`refuses ${what}`, () => assert.deepEqual(errorsIn(analysed(text)), [code]));
  }

  for (const [text, reason] of UNKNOWN) {
    it(`owns up with ${reason.source}`, () => {
      const [{ unknown }] = typeRecords(analysed(text), 'p.ads', 'T');
      assert.match(unknown.alignment ?? '', reason);
    });
  }
});
