/** The units of GNAT's own library that programs name most. Only what gives numbers is always declared. */
import { forEach, otherNames, PURE, type Units } from './text';

export const GNAT: Units = {
  'GNAT': () =>
    `package GNAT is ${otherNames('Bucket_Range_Type Iterated Iterator_Exhausted Not_Created')} end GNAT;`,
  'GNAT.Case_Util': () => `package GNAT.Case_Util ${PURE} is
      function To_Upper, To_Lower (A : Character) return Character;
      function To_Upper, To_Lower, To_Mixed (A : String) return String with Post => Result'Length = A'Length;
      procedure To_Upper, To_Lower, To_Mixed (A : in out String);
    end GNAT.Case_Util;`,
  'GNAT.IO': io,
  'GNAT.OS_Lib': osLib,
  'GNAT.Source_Info': () => `package GNAT.Source_Info ${PURE} is
      function Line return Positive with Import, Convention => Intrinsic;
      function File, Source_Location, Enclosing_Entity, Compilation_ISO_Date, Compilation_Date, Compilation_Time
        return String with Import, Convention => Intrinsic;
    end GNAT.Source_Info;`,
  'GNAT.Strings': () => `with Ada.Unchecked_Deallocation; package GNAT.Strings is
      type String_Access is access all String;
      type String_List is array (Positive range <>) of String_Access;
      type String_List_Access is access all String_List;
      procedure Free is new Ada.Unchecked_Deallocation (String, String_Access);
      procedure Free (Arg : in out String_List_Access);
    end GNAT.Strings;`,
  'System.Address_Image': () => `function System.Address_Image (A : Address) return String ${PURE};`,
  'System.Assertions': () => `with Ada.Assertions; package System.Assertions is
      Assert_Failure : exception renames Ada.Assertions.Assertion_Error;
      procedure Raise_Assert_Failure (Msg : String) with No_Return;
    end System.Assertions;`,
};

function io(): string {
  return `package GNAT.IO ${PURE} is
    type File_Type is limited private;
    function Standard_Output, Standard_Error return File_Type;
    procedure Set_Output (File : File_Type);
    procedure Get (X : out Integer);
    procedure Get (C : out Character);
    procedure Get_Line (Item : out String; Last : out Natural);
    ${forEach(['', 'File : File_Type; '], (file) => `procedure Put (${file}X : Integer);
      procedure Put (${file}C : Character);
      procedure Put, Put_Line (${file}S : String);
      procedure New_Line (${file}Spacing : Positive := 1);`)}
  private
    type File_Type is null record;
  end GNAT.IO;`;
}

function osLib(): string {
  const parts = Object.entries(
    { Year: '1900 .. 2099', Month: '1 .. 12', Day: '1 .. 31', Hour: '0 .. 23', Minute: '0 .. 59', Second: '0 .. 59' });
  return `with System, GNAT.Strings; package GNAT.OS_Lib is
    ${forEach(['String_Access', 'String_List', 'String_List_Access'], (name) => `subtype ${name} is Strings.${name};
      function "=" (Left, Right : ${name}) return Boolean ${PURE};`)}
    ${forEach(['String_Access', 'String_List'], (left) => forEach(['String_Access', 'String_List'], (right) =>
      `function "&" (Left : ${left}; Right : ${right}) return String_List ${PURE};`))}
    subtype Argument_List is String_List;
    subtype Argument_List_Access is String_List_Access;
    subtype C_File_Name is System.Address;
    type OS_Time is private;
    function "<", "<=", ">", ">=" (X, Y : OS_Time) return Boolean ${PURE};
    ${forEach(parts, ([part, range]) => `subtype ${part}_Type is Integer range ${range};
      function GM_${part} (Date : OS_Time) return ${part}_Type ${PURE};`)}
    procedure GM_Split (Date : OS_Time; ${parts.map(([part]) => `${part} : out ${part}_Type`).join('; ')}) ${PURE};
    type File_Descriptor is new Integer;
    ${forEach(['Null_FD', 'Invalid_FD', 'Standin', 'Standout', 'Standerr'].map((name, index) => [name, index - 2]),
      ([name, value]) => `${name} : constant File_Descriptor := ${value};`)}
    type Large_File_Size is range -2**63 .. 2**63 - 1;
    function File_Length (FD : File_Descriptor) return Long_Integer ${PURE};
    function File_Length64 (FD : File_Descriptor) return Large_File_Size ${PURE};
    function Read, Write (FD : File_Descriptor; A : System.Address; N : Integer) return Integer;
    function Errno return Integer ${PURE};
    function Getenv (Name : String) return String_Access ${PURE};
    function Is_Absolute_Path (Name : String) return Boolean ${PURE};
    function Normalize_Pathname (Name : String; Directory : String := "";
      Resolve_Links, Case_Sensitive : Boolean := True) return String ${PURE};
    ${forEach(['String', 'C_File_Name'], (type) => `function Is_Directory, Is_Executable_File, Is_Regular_File,
      Is_Symbolic_Link (Name : ${type}) return Boolean ${PURE};`)}
    procedure OS_Abort with No_Return;
    procedure OS_Exit (Status : Integer) with No_Return;
    Directory_Separator, Path_Separator : constant Character with Import;
    ${otherNames(`Free Invalid_Time Current_Time Current_Time_String GM_Time_Of time_t To_C To_Ada Close Copy_Mode Copy
      Overwrite Append Attribute Time_Stamps Full None Copy_File Copy_File_Attributes Copy_Time_Stamps Mode Binary Text
      Create_File Create_New_File Create_Output_Text_File Temp_File_Len Temp_File_Name Create_Temp_File
      Create_Temp_Output_File Delete_File File_Time_Stamp Get_Debuggable_Suffix Get_Executable_Suffix Get_Object_Suffix
      Get_Target_Debuggable_Suffix Get_Target_Executable_Suffix Get_Target_Object_Suffix Is_Owner_Readable_File
      Is_Owner_Writable_File Is_Read_Accessible_File Is_Write_Accessible_File Is_Readable_File Is_Writable_File
      Locate_Exec_On_Path Locate_Regular_File Seek_Cur Seek_End Seek_Set Lseek Open_Append Open_Read Open_Read_Write
      Rename_File Set_Close_On_Exec S_Owner S_Group S_Others Set_Executable Set_File_Last_Modify_Time_Stamp
      Set_Non_Readable Set_Non_Writable Set_Read_Only Set_Readable Set_Writable Process_Id Invalid_Pid
      Current_Process_Id Argument_String_To_List Kill Kill_Process_Tree Non_Blocking_Spawn Normalize_Arguments
      Pid_To_Integer Spawn Wait_Process Non_Blocking_Wait_Process Errno_Message OS_Exit_Subprogram OS_Exit_Default
      OS_Exit_Ptr Set_Errno Setenv`)}
  private
    type OS_Time is null record;
  end GNAT.OS_Lib;`;
}
