/** `Ada.Text_IO` (RM A.10.1) for each size of character, with its children. */
import type { Dialect } from '../../target/target';
import { fileManagement, ioExceptions } from './files';
import { FILLS_ITEM, fromOne, otherNames, PURE, since, type Units, unitsForEach, type Width, WIDTHS } from './text';

export const TEXT_IO: Units = unitsForEach(WIDTHS, (w) => ({
  [`Ada.${w}Text_IO`]: (dialect) => textIo(w, dialect),
  [`Ada.${w}Text_IO.Text_Streams`]: () => `with Ada.Streams; package Ada.${w}Text_IO.Text_Streams ${PURE} is
      type Stream_Access is access all Streams.Root_Stream_Type'Class;
      function Stream (File : File_Type) return Stream_Access;
    end Ada.${w}Text_IO.Text_Streams;`,
  [`Ada.${w}Text_IO.${w}Unbounded_IO`]: () => unboundedIo(`Ada.${w}Text_IO.${w}Unbounded_IO`, w),
  [`Ada.Strings.${w}Unbounded.${w}Text_IO`]: () => unboundedIo(`Ada.Strings.${w}Unbounded.${w}Text_IO`, w),
}));

/** The layout parameters of `Put`. Each takes its default from a variable; the first is for files only. */
type Layout = readonly (readonly [parameter: string, subtype: string, variable: string, initial: string])[];

const INTEGER_LAYOUT: Layout = [
  ['Width', 'Field', 'Default_Width', "Num'Width"], ['Base', 'Number_Base', 'Default_Base', '10'],
];
const ENUMERATION_LAYOUT: Layout = [
  ['Width', 'Field', 'Default_Width', '0'], ['Set', 'Type_Set', 'Default_Setting', 'Upper_Case'],
];
const FIXED_LAYOUT = realLayout("Num'Fore", "Num'Aft", '0');

function realLayout(fore: string, aft: string, exp: string): Layout {
  return Object.entries({ Fore: fore, Aft: aft, Exp: exp })
    .map(([name, initial]) => [name, 'Field', `Default_${name}`, initial]);
}

/** RM A.10.8 to A.10.10 */
function scalarIo(w: Width, name: string, type: string, definition: string, layout: Layout): string {
  const parameters = layout.map(([parameter, subtype, variable]) => `${parameter} : ${subtype} := ${variable}`);
  const width = type === 'Enum' ? '' : '; Width : Field := 0';
  return `generic type ${type} is ${definition}; package ${name} ${PURE} is
      ${layout.map(([, subtype, variable, initial]) => `${variable} : ${subtype} := ${initial};`).join('\n')}
      ${fileProcedures('Get', `Item : out ${type}${width}`)}
      procedure Get (From : ${w}String; Item : out ${type}; Last : out Positive) with Post => Last in From'Range;
      ${fileProcedures('Put', `Item : ${type}; ${parameters.join('; ')}`)}
      procedure Put (To : out ${w}String; Item : ${type}; ${parameters.slice(1).join('; ')});
    end ${name};`;
}

function textIo(w: Width, dialect: Dialect): string {
  const { target, edition } = dialect;
  const [character, string] = [`${w}Character`, `${w}String`];
  const counts = target.gnat
    ? `type Count is range 0 .. Natural'Last;
      subtype Positive_Count is Count range 1 .. Count'Last;
      Unbounded : constant Count := 0;
      subtype Field is Integer range 0 .. 255;`
    : otherNames('Count Positive_Count Unbounded Field');
  const isOriginal = edition === '83' && !target.gnat;
  return `with Ada.IO_Exceptions; package Ada.${w}Text_IO ${PURE} is
    type File_Type is limited private;
    type File_Mode is (In_File, Out_File${edition === '83' ? '' : ', Append_File'});
    ${target.gnat && edition !== '83' ? 'for File_Mode use (0, 2, 3);' : ''}
    subtype Number_Base is Integer range 2 .. 16;
    type Type_Set is (Lower_Case, Upper_Case);
    ${counts}
    ${since(dialect, '95', `type File_Access is access constant File_Type;
      procedure Set_Error (File : File_Type);
      function Standard_Error, Current_Error return File_Type;
      function Standard_Input, Standard_Output, Standard_Error, Current_Input, Current_Output, Current_Error
        return File_Access;
      procedure Flush (File : File_Type);
      procedure Flush;
      ${fileProcedures('Look_Ahead', `Item : out ${character}; End_Of_Line : out Boolean`)}
      ${fileProcedures('Get_Immediate', `Item : out ${character}`)}
      ${fileProcedures('Get_Immediate', `Item : out ${character}; Available : out Boolean`)}`)}
    ${since(dialect, '2005', fileFunctions('Get_Line', `${string} ${fromOne()}`))}
    ${fileManagement('Out_File')}
    procedure Set_Input, Set_Output (File : File_Type);
    function Standard_Input, Standard_Output, Current_Input, Current_Output return File_Type;
    ${fileFunctions('Line_Length, Page_Length', 'Count')}
    ${fileFunctions('Col, Line, Page', 'Positive_Count')}
    ${fileFunctions('End_Of_Line, End_Of_Page', 'Boolean')}
    function End_Of_File return Boolean;
    ${fileProcedures('Set_Line_Length, Set_Page_Length', 'To : Count')}
    ${fileProcedures('Set_Col, Set_Line', 'To : Positive_Count')}
    ${fileProcedures('New_Line, Skip_Line', 'Spacing : Positive_Count := 1')}
    procedure New_Page, Skip_Page (File : File_Type);
    procedure New_Page, Skip_Page;
    ${fileProcedures('Get', `Item : out ${character}`)}
    ${fileProcedures('Get', `Item : out ${string}`)}
    ${fileProcedures('Get_Line', `Item : out ${string}; Last : out Natural`, FILLS_ITEM)}
    ${fileProcedures('Put', `Item : ${character}`)}
    ${fileProcedures('Put, Put_Line', `Item : ${string}`)}
    ${ioExceptions('Layout_Error')}
    ${scalarIo(w, 'Integer_IO', 'Num', 'range <>', INTEGER_LAYOUT)}
    ${scalarIo(w, 'Float_IO', 'Num', 'digits <>', realLayout('2', "Num'Digits - 1", '3'))}
    ${scalarIo(w, 'Fixed_IO', 'Num', 'delta <>', FIXED_LAYOUT)}
    ${scalarIo(w, 'Enumeration_IO', 'Enum', '(<>)', ENUMERATION_LAYOUT)}
    ${isOriginal ? '' : scalarIo(w, 'Modular_IO', 'Num', 'mod <>', INTEGER_LAYOUT)}
    ${isOriginal ? '' : scalarIo(w, 'Decimal_IO', 'Num', 'delta <> digits <>', FIXED_LAYOUT)}
  private
    type File_Type is null record;
  end Ada.${w}Text_IO;`;
}

/** RM A.10.12. GNAT has the same under `Ada.Strings`. */
function unboundedIo(name: string, w: Width): string {
  const type = `Ada.Strings.${w}Unbounded.Unbounded_${w}String`;
  const file = `Ada.${w}Text_IO.File_Type`;
  const item = name.startsWith('Ada.Strings') ? 'U' : 'Item';
  return `with Ada.Strings.${w}Unbounded, Ada.${w}Text_IO; package ${name} ${PURE} is
    ${`${fileProcedures('Put, Put_Line', `${item} : ${type}`)}
      ${fileProcedures('Get_Line', `Item : out ${type}`)}
      ${fileFunctions('Get_Line', type)}`.replaceAll('File_Type', file)}
  end ${name};`;
}

/** Each asks about a given file, or about the current one. */
function fileFunctions(names: string, result: string): string {
  return `function ${names} (File : File_Type) return ${result}; function ${names} return ${result};`;
}

function fileProcedures(names: string, parameters: string, aspects = ''): string {
  return `procedure ${names} (File : File_Type; ${parameters}) ${aspects};
    procedure ${names} (${parameters}) ${aspects};`;
}
