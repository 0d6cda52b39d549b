/** `Interfaces` (RM B.2) and `Interfaces.C` (RM B.3). */
import { SHIFTS } from '../../numerics/shifts';
import type { Dialect, GnatFacts, Target } from '../../target/target';
import { IMPURE, modularType, otherNames, PURE, signedType } from './text';

export function interfaces({ target, edition }: Dialect): string {
  const sizes = [...new Set(target.integers.map(({ size }) => size))];
  const types = sizes.map((size) => ({ suffix: size, size }));
  // GNAT declares the 128-bit types everywhere, as wide as the machine allows.
  if (target.gnat && !sizes.includes(128)) types.push({ suffix: 128, size: Math.max(...sizes) });
  const isStatic = target.gnat !== undefined && edition === '2022';
  const integers = types.map(({ suffix, size }) => `
    ${signedType(`Integer_${suffix}`, size)}
    for Integer_${suffix}'Size use ${size};
    ${2n ** BigInt(size) > target.maxBinaryModulus ? '' : `${modularType(`Unsigned_${suffix}`, size)}
    for Unsigned_${suffix}'Size use ${size};
    ${shifts(`Unsigned_${suffix}`, isStatic)}`}`);
  return `package Interfaces ${PURE} is ${integers.join('')}
    ${target.gnat ? gnatAdditions(target) : ''}
  end Interfaces;`;
}

/** In Ada 2022, GNAT makes the shifts static functions, though not the rotations. */
function shifts(type: string, isStatic: boolean): string {
  return SHIFTS.map((name) => `function ${name} (Value : ${type}; Amount : Natural) return ${type}
    with Import, Convention => Intrinsic${isStatic && name.startsWith('Shift') ? ', Static' : ''};`).join('\n');
}

function gnatAdditions({ floats, maxBinaryModulus }: Target): string {
  const ieee = (name: string, digits: number, size: number): string =>
    floats.some((format) => format.digits === digits && format.size === size)
      ? `type ${name} is digits ${digits}; for ${name}'Size use ${size};`
      : otherNames(name);
  return `${maxBinaryModulus < 2n ** 24n ? '' : `${modularType('Unsigned_24', 24)} for Unsigned_24'Size use 24;`}
    ${ieee('IEEE_Float_32', 6, 32)}
    ${ieee('IEEE_Float_64', 15, 64)}
    type IEEE_Extended_Float is new Standard.Long_Long_Float;`;
}

/** Only GNAT ties the types of C to those of `Standard`. */
export function interfacesC({ target }: Dialect): string {
  const declarations = target.gnat ? gnatC(target.gnat, target) : otherNames(`
    CHAR_BIT SCHAR_MIN SCHAR_MAX UCHAR_MAX int short long long_long signed_char unsigned unsigned_short unsigned_long
    unsigned_long_long unsigned_char plain_char ptrdiff_t size_t C_bool C_float double long_double char nul char_array
    wchar_t wide_nul wchar_array char16_t char16_nul char16_array char32_t char32_nul char32_array
    To_C To_Ada Is_Nul_Terminated`);
  return `package Interfaces.C ${PURE} is
    ${declarations}
    Terminator_Error : exception;
  end Interfaces.C;`;
}

function gnatC({ wcharSize }: GnatFacts, { storageUnit, addressSize }: Target): string {
  const characters = (type: string, parent: string, nul: string, array: string, size?: number): string => `
    type ${type} is new ${parent};
    ${size === undefined ? '' : `for ${type}'Size use ${size};`}
    ${nul} : constant ${type} := ${type}'Val (0);
    type ${array} is array (size_t range <>) of aliased ${type};
    ${cConversions(type, array, parent, parent.replace('Character', 'String'))}`;
  return `CHAR_BIT : constant := ${storageUnit};
    SCHAR_MIN : constant := -2**(CHAR_BIT - 1);
    SCHAR_MAX : constant := 2**(CHAR_BIT - 1) - 1;
    UCHAR_MAX : constant := 2**CHAR_BIT - 1;
    ${signedType('signed_char', storageUnit)}
    for signed_char'Size use CHAR_BIT;
    type short is new Short_Integer;
    type int is new Integer;
    type long is new Long_Integer;
    type long_long is new Long_Long_Integer;
    ${modularType('unsigned_char', storageUnit)}
    for unsigned_char'Size use CHAR_BIT;
    type unsigned_short is mod 2**Short_Integer'Size;
    type unsigned is mod 2**Integer'Size;
    type unsigned_long is mod 2**Long_Integer'Size;
    type unsigned_long_long is mod 2**Long_Long_Integer'Size;
    subtype plain_char is unsigned_char;
    ${signedType('ptrdiff_t', addressSize)}
    ${modularType('size_t', addressSize)}
    type C_bool is new Boolean with Convention => C;
    type C_float is new Float;
    type double is new Standard.Long_Float;
    type long_double is new Standard.Long_Long_Float;
    ${characters('char', 'Character', 'nul', 'char_array')}
    ${characters('wchar_t', 'Wide_Character', 'wide_nul', 'wchar_array', wcharSize)}
    ${characters('char16_t', 'Wide_Character', 'char16_nul', 'char16_array')}
    ${characters('char32_t', 'Wide_Wide_Character', 'char32_nul', 'char32_array')}
    ${otherNames('C_Length_Ghost')}`;
}

/** RM B.3(46 to 60) */
function cConversions(type: string, array: string, character: string, string: string): string {
  const [append, trim] = ['Append_Nul : Boolean := True', 'Trim_Nul : Boolean := True'];
  return `function To_C (Item : ${character}) return ${type};
    function To_Ada (Item : ${type}) return ${character};
    function Is_Nul_Terminated (Item : ${array}) return Boolean;
    function To_C (Item : ${string}; ${append}) return ${array}
      with Post => Result'First = 0 and then Result'Last = size_t (Item'Length) - (if Append_Nul then 0 else 1);
    function To_Ada (Item : ${array}; ${trim}) return ${string}
      with Post => Result'First = 1 and then Result'Length <= Item'Length;
    procedure To_C (Item : ${string}; Target : out ${array}; Count : out size_t; ${append});
    procedure To_Ada (Item : ${array}; Target : out ${string}; Count : out Natural; ${trim})
      with Post => Count <= Target'Length;`;
}

/** RM B.3.1. `Update` writes through a pointer, which can be to any object. */
export function interfacesCStrings(): string {
  return `package Interfaces.C.Strings ${PURE} is
    type char_array_access is access all char_array;
    type chars_ptr is private;
    type chars_ptr_array is array (size_t range <>) of aliased chars_ptr;
    Null_Ptr : constant chars_ptr;
    Dereference_Error, Update_Error : exception;
    function To_Chars_Ptr (Item : char_array_access; Nul_Check : Boolean := False) return chars_ptr;
    function New_Char_Array (Chars : char_array) return chars_ptr;
    function New_String (Str : String) return chars_ptr;
    procedure Free (Item : in out chars_ptr);
    function Value (Item : chars_ptr) return char_array with Post => Result'First = 0;
    function Value (Item : chars_ptr; Length : size_t) return char_array with Post => Result'First = 0;
    function Value (Item : chars_ptr) return String with Post => Result'First = 1;
    function Value (Item : chars_ptr; Length : size_t) return String with Post => Result'First = 1;
    function Strlen (Item : chars_ptr) return size_t;
    procedure Update (Item : chars_ptr; Offset : size_t; Chars : char_array; Check : Boolean := True) ${IMPURE};
    procedure Update (Item : chars_ptr; Offset : size_t; Str : String; Check : Boolean := True) ${IMPURE};
  private
    type chars_ptr is access all Character;
  end Interfaces.C.Strings;`;
}

/** GNAT's additions to `Interfaces.C`, chiefly a type for each width of a bit field. */
export function interfacesCExtensions({ target }: Dialect): string {
  const widths = Array.from({ length: Math.max(...target.integers.map(({ size }) => size)) }, (_, index) => index + 1);
  const sized = (declare: typeof signedType, prefix: string, size: number): string =>
    `${declare(`${prefix}_${size}`, size)} for ${prefix}_${size}'Size use ${size};`;
  const unsigned = widths.filter((size) => 2n ** BigInt(size) <= target.maxBinaryModulus);
  return `with System; package Interfaces.C.Extensions is
    ${['void', 'void_ptr', 'opaque_structure_def', 'incomplete_class_def']
      .map((name) => `subtype ${name} is System.Address;`).join('\n')}
    subtype bool is C_bool;
    subtype long_long is C.long_long;
    subtype unsigned_long_long is C.unsigned_long_long;
    ${unsigned.map((size) => sized(modularType, 'Unsigned', size)).join('\n')}
    ${widths.slice(1).map((size) => sized(signedType, 'Signed', size)).join('\n')}
    ${otherNames('opaque_structure_def_ptr incomplete_class_def_ptr Float_128 CFloat_128')}
    ${widths.length < 128 ? otherNames('Signed_128') : ''}
  end Interfaces.C.Extensions;`;
}
