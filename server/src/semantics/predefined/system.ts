/** `System` (RM 13.7) and `System.Storage_Elements` (RM 13.7.1). */
import { bitLength } from '../../exact/integers';
import { maxDigits } from '../../numerics/float';
import type { Dialect, RunTimeFacts, Target } from '../../target/target';
import { additionsOfDec } from './dec';
import { modularType, orderingOperators, otherNames, PURE, signedType } from './text';

/** Some boards' libraries declare these, to work out the priorities. */
const OF_BOARDS = ['Min_Interrupt_Priority', 'Nbr_Interrupt_Priority', 'Nbr_Interrupt_Priorities'];

/** With the names that the run-time library adds, whose meaning is unknown. */
export function system(dialect: Dialect): string {
  const text = usualSystem(dialect);
  const { gnat } = dialect.target;
  const isBoard = gnat !== undefined && (gnat.runTime?.isBareBoard ?? !gnat.runTime);
  const usual = new Set(text.toLowerCase().match(/\w+/g));
  const added = (gnat?.runTime?.names ?? (isBoard ? OF_BOARDS : [])).filter((name) => !usual.has(name.toLowerCase()));
  return added.length === 0 ? text : text.replace('\n', `\n${otherNames(added.join(' '))}\n`);
}

function usualSystem(dialect: Dialect): string {
  const { target, edition } = dialect;
  const { gnat } = target;
  const widest = Math.max(...target.integers.map(({ size }) => size));
  const isOriginal = edition === '83' && !gnat;
  return `package System is
    Min_Int : constant := -2**${widest - 1};
    Max_Int : constant := 2**${widest - 1} - 1;
    Max_Digits : constant := ${maxDigits(dialect)};
    Max_Mantissa : constant := ${target.maxMantissa};
    Fine_Delta : constant := 2.0**(-${target.maxMantissa});
    Storage_Unit : constant := ${target.storageUnit};
    ${hardwareFloats(target)}
    ${gnat ? gnatMachine(target) : otherNames('Name System_Name Memory_Size')}
    ${gnat?.runTime ? gnatRunTime(gnat.runTime) : otherNames('Tick Priority')}
    ${isOriginal ? '' : additionsOfAda95(dialect)}
    ${addresses(target, isOriginal)}
  end System;`;
}

function additionsOfAda95(dialect: Dialect): string {
  const { target } = dialect;
  const { gnat } = target;
  const priorities = 'Any_Priority Interrupt_Priority Default_Priority';
  return `Max_Binary_Modulus : constant := 2**${bitLength(target.maxBinaryModulus) - 1};
    Max_Nonbinary_Modulus : constant := ${target.maxNonbinaryModulus};
    Max_Base_Digits : constant := ${maxDigits(dialect)};
    Word_Size : constant := ${target.wordSize};
    type Bit_Order is (High_Order_First, Low_Order_First);
    ${gnat
      ? `Default_Bit_Order : constant Bit_Order := ${gnat.bigEndian ? 'High' : 'Low'}_Order_First;`
      : otherNames('Default_Bit_Order')}
    ${gnat?.runTime ? '' : otherNames(gnat ? `${priorities} Max_Priority Max_Interrupt_Priority` : priorities)}`;
}

/** Ada 83 leaves even the class of `Address` to the implementation. */
function addresses(target: Target, isOriginal: boolean): string {
  const isOfDec = target.systemAdditions === 'dec';
  if (target.gnat?.hasOwnAddress) return otherNames('Address Null_Address');
  if (isOriginal && !isOfDec) return otherNames('Address');
  return `type Address is private;
    ${isOriginal ? '' : 'Null_Address : constant Address;'}
    ${orderingOperators('Address')}
    function "=" (Left, Right : Address) return Boolean;
    ${isOfDec ? additionsOfDec() : ''}
  private
    ${modularType('Address', target.addressSize)}
    ${isOriginal ? '' : 'Null_Address : constant Address := 0;'}`;
}

function gnatMachine(target: Target): string {
  return `type Name is (System_Name_GNAT);
    System_Name : constant Name := System_Name_GNAT;
    Memory_Size : constant := 2**${target.addressSize};`;
}

function gnatRunTime({ tick, maxPriority, maxInterruptPriority, defaultPriority, anyPriority }: RunTimeFacts): string {
  const [first, last] = anyPriority ?? [0, maxInterruptPriority];
  return `Tick : constant := ${tick.numerator}.0 / ${tick.denominator}.0;
    Max_Priority : constant Positive := ${maxPriority};
    Max_Interrupt_Priority : constant Positive := ${maxInterruptPriority};
    subtype Any_Priority is Integer range ${first} .. ${last};
    subtype Priority is Any_Priority range ${first} .. ${maxPriority};
    subtype Interrupt_Priority is Any_Priority range ${maxPriority + 1} .. ${last};
    Default_Priority : constant Priority := ${defaultPriority};`;
}

/** A format that has no name in `Standard` cannot be chosen in Ada, so an aspect of ours picks it. */
function hardwareFloats({ floats }: Target): string {
  return floats.map(({ systemName, digits }, index) => systemName === undefined ? '' :
    `type ${systemName} is digits ${digits} with Float_Format => ${index};`).join('\n');
}

export function storageElements({ target }: Dialect): string {
  const types = target.gnat
    ? `${signedType('Storage_Offset', target.addressSize)}
      subtype Storage_Count is Storage_Offset range 0 .. Storage_Offset'Last;
      ${modularType('Integer_Address', target.addressSize)}`
    : otherNames('Storage_Offset Storage_Count Integer_Address');
  return `package System.Storage_Elements ${PURE} is
    ${types}
    ${modularType('Storage_Element', target.storageUnit)}
    for Storage_Element'Size use ${target.storageUnit};
    type Storage_Array is array (Storage_Offset range <>) of aliased Storage_Element;
    for Storage_Array'Component_Size use ${target.storageUnit};
    function "+" (Left : Address; Right : Storage_Offset) return Address;
    function "+" (Left : Storage_Offset; Right : Address) return Address;
    function "-" (Left : Address; Right : Storage_Offset) return Address;
    function "-" (Left, Right : Address) return Storage_Offset;
    function "mod" (Left : Address; Right : Storage_Offset) return Storage_Offset;
    function To_Address (Value : Integer_Address) return Address;
    function To_Integer (Value : Address) return Integer_Address;
  end System.Storage_Elements;`;
}
