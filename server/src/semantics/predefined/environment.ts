/** What a program can ask of the operating system (RM A.15 to A.17). */
import type { Dialect } from '../../target/target';
import { forEach, fromOne, IMPURE, otherNames, PURE, type Units } from './text';

export const ENVIRONMENT: Units = {
  'Ada.Command_Line': commandLine,
  'Ada.Directories': directories,
  'Ada.Environment_Variables': environmentVariables,
};

function commandLine({ target }: Dialect): string {
  const statuses = 'type Exit_Status is new Integer; Success, Failure : constant Exit_Status with Import;';
  return `package Ada.Command_Line ${PURE} is
    function Argument_Count return Natural;
    function Argument (Number : Positive) return String ${target.gnat ? fromOne() : ''};
    function Command_Name return String ${target.gnat ? fromOne() : ''};
    ${target.gnat ? statuses : otherNames('Exit_Status Success Failure')}
    procedure Set_Exit_Status (Code : Exit_Status);
  end Ada.Command_Line;`;
}

function directories({ target }: Dialect): string {
  const filter = 'Filter : Filter_Type := (others => True)';
  return `with Ada.Calendar, Ada.IO_Exceptions; package Ada.Directories ${PURE} is
    type File_Kind is (Directory, Ordinary_File, Special_File);
    ${target.gnat ? "type File_Size is range 0 .. Long_Long_Integer'Last;" : otherNames('File_Size')}
    type Directory_Entry_Type is limited private;
    type Filter_Type is array (File_Kind) of Boolean;
    type Search_Type is limited private;
    function Current_Directory return String;
    procedure Set_Directory, Delete_Directory, Delete_Tree (Directory : String);
    procedure Create_Directory, Create_Path (New_Directory : String; Form : String := "");
    procedure Delete_File (Name : String);
    procedure Rename (Old_Name, New_Name : String);
    procedure Copy_File (Source_Name, Target_Name : String; Form : String := "");
    function Containing_Directory, Extension, Base_Name (Name : String) return String;
    function Compose (Containing_Directory : String := ""; Name : String; Extension : String := "") return String;
    function Exists (Name : String) return Boolean;
    ${forEach(['Name : String', 'Directory_Entry : Directory_Entry_Type'], (file) => `
      function Full_Name, Simple_Name (${file}) return String;
      function Kind (${file}) return File_Kind;
      function Size (${file}) return File_Size;
      function Modification_Time (${file}) return Ada.Calendar.Time;`)}
    procedure Start_Search (Search : in out Search_Type; Directory, Pattern : String; ${filter});
    procedure End_Search (Search : in out Search_Type);
    function More_Entries (Search : Search_Type) return Boolean;
    procedure Get_Next_Entry (Search : in out Search_Type; Directory_Entry : out Directory_Entry_Type);
    procedure Search (Directory, Pattern : String; ${filter};
                      Process : not null access procedure (Directory_Entry : Directory_Entry_Type)) ${IMPURE};
    ${forEach(['Status_Error', 'Name_Error', 'Use_Error', 'Device_Error'], (name) =>
      `${name} : exception renames Ada.IO_Exceptions.${name};`)}
    ${otherNames('Name_Case_Kind Unknown Case_Sensitive Case_Insensitive Case_Preserving Name_Case_Equivalence')}
  private
    type Directory_Entry_Type is null record;
    type Search_Type is null record;
  end Ada.Directories;`;
}

function environmentVariables(): string {
  return `package Ada.Environment_Variables ${PURE} is
    function Value (Name : String) return String;
    function Value (Name, Default : String) return String;
    function Exists (Name : String) return Boolean;
    procedure Set (Name, Value : String);
    procedure Clear (Name : String);
    procedure Clear;
    procedure Iterate (Process : not null access procedure (Name, Value : String)) ${IMPURE};
  end Ada.Environment_Variables;`;
}
