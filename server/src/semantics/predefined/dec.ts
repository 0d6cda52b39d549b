/** What DEC Ada adds to `System`. Its unsigned types are signed ones with logical operators, and do not wrap around. */
import { forEach, otherNames, PURE, signedType } from './text';

const UNSIGNED = [
  { name: 'Unsigned_Byte', size: 8, range: '0 .. 2**8 - 1' },
  { name: 'Unsigned_Word', size: 16, range: '0 .. 2**16 - 1' },
  // No integer type of the VAX holds 2**32 - 1.
  { name: 'Unsigned_Longword', size: 32, range: '-2**31 .. 2**31 - 1' },
];

function operations(name: string, size: number): string {
  return `for ${name}'Size use ${size};
    type ${name}_Array is array (Integer range <>) of ${name};
    subtype Bit_Array_${size} is Bit_Array (0 .. ${size - 1});
    function "not" (Left : ${name}) return ${name} ${PURE};
    function "and", "or", "xor" (Left, Right : ${name}) return ${name} ${PURE};
    function To_${name} (X : Bit_Array_${size}) return ${name} ${PURE};
    function To_Bit_Array_${size} (X : ${name}) return Bit_Array_${size} ${PURE};`;
}

/** `Address` must have been declared. */
export function additionsOfDec(): string {
  return `${otherNames(`AST_Handler No_AST_Handler Type_Class Non_Ada_Error Fetch_From_Address
      To_Address Assign_To_Address Import_Value Aligned_Word Add_Interlocked Clear_Interlocked Set_Interlocked`)}
    ${forEach([8, 16, 32], (size) => `${signedType(`Integer_${size}`, size)} for Integer_${size}'Size use ${size};`)}
    type Bit_Array is array (Integer range <>) of Boolean;
    pragma Pack (Bit_Array);
    ${forEach(UNSIGNED, ({ name, size, range }) => `type ${name} is range ${range}; ${operations(name, size)}`)}
    type Unsigned_Quadword is record L0, L1 : Unsigned_Longword; end record;
    ${operations('Unsigned_Quadword', 64)}
    ${forEach(Array.from({ length: 31 }, (_, index) => index + 1), (size) =>
      `subtype Unsigned_${size} is Unsigned_Longword range 0 .. 2**${size} - 1;`)}
    Address_Zero, No_Addr : constant Address with Import;
    function "+", "-" (Left : Address; Right : Integer) return Address ${PURE};
    function "+" (Left : Integer; Right : Address) return Address ${PURE};
    function "-" (Left, Right : Address) return Integer ${PURE};
    function To_Integer (X : Address) return Integer ${PURE};
    ${forEach(['Address', 'AST_Handler'], (type) =>
      `function To_Unsigned_Longword (X : ${type}) return Unsigned_Longword ${PURE};`)}`;
}
