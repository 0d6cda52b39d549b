/** Streams (RM 13.13.1) and the files that are not text (RM A.8, A.12.1, A.13). */
import type { Dialect } from '../../target/target';
import { FILLS_ITEM, forEach, modularType, otherNames, PURE, since, type Units, unitsForEach } from './text';

const EXCEPTIONS = ['Status', 'Mode', 'Name', 'Use', 'Device', 'End', 'Data'].map((name) => `${name}_Error`);

export const FILES: Units = {
  'Ada.IO_Exceptions': () =>
    `package Ada.IO_Exceptions is ${EXCEPTIONS.join(', ')}, Layout_Error : exception; end Ada.IO_Exceptions;`,
  'Ada.Streams': streams,
  'Ada.Streams.Stream_IO': streamIo,
  ...unitsForEach(['Ada.', ''], (prefix) => ({
    [`${prefix}Sequential_IO`]: (dialect) => sequentialIo(`${prefix}Sequential_IO`, dialect),
    [`${prefix}Direct_IO`]: (dialect) => directIo(`${prefix}Direct_IO`, dialect),
  })),
};

export function ioExceptions(...more: string[]): string {
  return forEach([...EXCEPTIONS, ...more], (name) => `${name} : exception renames Ada.IO_Exceptions.${name};`);
}

/** RM A.8.2 */
export function fileManagement(defaultMode: string): string {
  return `procedure Create (File : in out File_Type; Mode : File_Mode := ${defaultMode}; Name, Form : String := "");
    procedure Open (File : in out File_Type; Mode : File_Mode; Name : String; Form : String := "");
    procedure Close, Delete, Reset (File : in out File_Type);
    procedure Reset (File : in out File_Type; Mode : File_Mode);
    function Mode (File : File_Type) return File_Mode;
    function Name, Form (File : File_Type) return String;
    function Is_Open, End_Of_File (File : File_Type) return Boolean;`;
}

function streams({ target }: Dialect): string {
  const types = `${modularType('Stream_Element', target.storageUnit)}
    type Stream_Element_Offset is new Long_Long_Integer;
    subtype Stream_Element_Count is Stream_Element_Offset range 0 .. Stream_Element_Offset'Last;
    type Stream_Element_Array is array (Stream_Element_Offset range <>) of aliased Stream_Element;`;
  const names = 'Stream_Element Stream_Element_Offset Stream_Element_Count Stream_Element_Array';
  return `package Ada.Streams is
    type Root_Stream_Type is abstract tagged limited private;
    ${target.gnat ? types : otherNames(names)}
    procedure Read (Stream : in out Root_Stream_Type; Item : out Stream_Element_Array; Last : out Stream_Element_Offset)
      is abstract;
    procedure Write (Stream : in out Root_Stream_Type; Item : Stream_Element_Array) is abstract;
  private
    type Root_Stream_Type is abstract tagged limited null record;
  end Ada.Streams;`;
}

/** @param definition That of `Count`, which only GNAT's is known. */
function positions({ target }: Dialect, definition: string): string {
  const counts = `type Count is ${definition}; subtype Positive_Count is Count range 1 .. Count'Last;`;
  return `${target.gnat ? counts : otherNames('Count Positive_Count')}
    procedure Set_Index (File : File_Type; To : Positive_Count);
    function Index (File : File_Type) return Positive_Count;
    function Size (File : File_Type) return Count;`;
}

function streamIo(dialect: Dialect): string {
  const item = 'Item : out Stream_Element_Array; Last : out Stream_Element_Offset';
  return `with Ada.IO_Exceptions; package Ada.Streams.Stream_IO ${PURE} is
    type Stream_Access is access all Root_Stream_Type'Class;
    type File_Type is limited private;
    type File_Mode is (In_File, Out_File, Append_File);
    ${dialect.target.gnat ? 'for File_Mode use (0, 2, 3);' : ''}
    ${positions(dialect, "new Stream_Element_Offset range 0 .. Stream_Element_Offset'Last")}
    ${fileManagement('Out_File')}
    function Stream (File : File_Type) return Stream_Access;
    procedure Read (File : File_Type; ${item}; From : Positive_Count) ${FILLS_ITEM};
    procedure Read (File : File_Type; ${item}) ${FILLS_ITEM};
    procedure Write (File : File_Type; Item : Stream_Element_Array; To : Positive_Count);
    procedure Write (File : File_Type; Item : Stream_Element_Array);
    procedure Set_Mode (File : in out File_Type; Mode : File_Mode);
    procedure Flush (File : File_Type);
    ${ioExceptions()}
  private
    type File_Type is null record;
  end Ada.Streams.Stream_IO;`;
}

/** To read an element is to assign it, which for some types runs code of the user's (RM H.7.1). */
const READS = `${PURE}, Use_Formal => Element_Type`;

function elementIo(name: string, discriminants: string, dialect: Dialect, declarations: string): string {
  return `with Ada.IO_Exceptions; generic type Element_Type${discriminants} is private; package ${name} ${PURE} is
    type File_Type is limited private;
    ${declarations}
    ${since(dialect, '2012', 'procedure Flush (File : File_Type);')}
    procedure Read (File : File_Type; Item : out Element_Type) ${READS};
    procedure Write (File : File_Type; Item : Element_Type);
    ${ioExceptions()}
  private
    type File_Type is null record;
  end ${name};`;
}

function sequentialIo(name: string, dialect: Dialect): string {
  return elementIo(name, ' (<>)', dialect, `
    type File_Mode is (In_File, Out_File${dialect.edition === '83' && !dialect.target.gnat ? '' : ', Append_File'});
    ${dialect.target.gnat ? 'for File_Mode use (0, 2, 3);' : ''}
    ${fileManagement('Out_File')}`);
}

function directIo(name: string, dialect: Dialect): string {
  return elementIo(name, '', dialect, `type File_Mode is (In_File, Inout_File, Out_File);
    ${positions(dialect, "range 0 .. Long_Long_Integer'Last")}
    ${fileManagement('Inout_File')}
    procedure Read (File : File_Type; Item : out Element_Type; From : Positive_Count) ${READS};
    procedure Write (File : File_Type; Item : Element_Type; To : Positive_Count);`);
}
