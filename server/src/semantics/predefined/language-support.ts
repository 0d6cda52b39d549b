/** The units that the rules of the language lean on: exceptions, finalization, tags, storage, iterators and tasks. */
import { isAtLeast } from '../../target/edition';
import type { Dialect } from '../../target/target';
import { forEach, fromOne, otherNames, PURE, type Units, unitsForEach } from './text';

export const LANGUAGE_SUPPORT: Units = {
  'Ada.Assertions': assertions,
  'Ada.Exceptions': exceptions,
  'Ada.Finalization': finalization,
  'Ada.Iterator_Interfaces': iteratorInterfaces,
  'Ada.Synchronous_Task_Control': synchronousTaskControl,
  'Ada.Tags': tags,
  'Ada.Task_Identification': taskIdentification,
  'System.Address_To_Access_Conversions': addressConversions,
  // RM 13.9, 13.11.2, J.1
  ...unitsForEach(['Ada.', ''], (prefix) => ({
    [`${prefix}Unchecked_Conversion`]: () => `generic
        type Source (<>) is limited private;
        type Target (<>) is limited private;
      function ${prefix}Unchecked_Conversion (S : Source) return Target ${PURE};`,
    [`${prefix}Unchecked_Deallocation`]: () => `generic
        type Object (<>) is limited private;
        type Name is access Object;
      procedure ${prefix}Unchecked_Deallocation (X : in out Name);`,
  })),
};

/** RM 11.4.2 */
function assertions(): string {
  return `package Ada.Assertions ${PURE} is
    Assertion_Error : exception;
    procedure Assert (Check : Boolean) with Post => Check;
    procedure Assert (Check : Boolean; Message : String) with Post => Check;
  end Ada.Assertions;`;
}

/** RM 11.4.1. In Ada 95, to raise `Null_Id` does nothing. */
function exceptions({ edition }: Dialect): string {
  return `package Ada.Exceptions ${PURE} is
    type Exception_Id is private;
    Null_Id : constant Exception_Id;
    type Exception_Occurrence is limited private;
    type Exception_Occurrence_Access is access all Exception_Occurrence;
    Null_Occurrence : constant Exception_Occurrence;
    ${forEach(['Id : Exception_Id', 'X : Exception_Occurrence'], (parameter) => forEach(['', 'Wide_', 'Wide_Wide_'],
      (w) => `function ${w}Exception_Name (${parameter}) return ${w}String ${fromOne()};`))}
    function Exception_Message, Exception_Information (X : Exception_Occurrence) return String ${fromOne()};
    function Exception_Identity (X : Exception_Occurrence) return Exception_Id;
    procedure Raise_Exception (E : Exception_Id; Message : String := "")
      ${isAtLeast(edition, '2005') ? 'with No_Return' : ''};
    procedure Reraise_Occurrence (X : Exception_Occurrence);
    procedure Save_Occurrence (Target : out Exception_Occurrence; Source : Exception_Occurrence);
    function Save_Occurrence (Source : Exception_Occurrence) return Exception_Occurrence_Access;
    ${otherNames('Read_Exception_Occurrence Write_Exception_Occurrence')}
  private
    type Exception_Id is null record;
    type Exception_Occurrence is null record;
  end Ada.Exceptions;`;
}

/** RM 7.6 */
function finalization(): string {
  return `package Ada.Finalization is
    type Controlled is abstract tagged private;
    procedure Initialize, Adjust, Finalize (Object : in out Controlled);
    type Limited_Controlled is abstract tagged limited private;
    procedure Initialize, Finalize (Object : in out Limited_Controlled);
  private
    type Root is abstract tagged null record;
    type Controlled is abstract new Root with null record;
    type Limited_Controlled is abstract new Root with null record;
  end Ada.Finalization;`;
}

/** RM 5.5.1 */
function iteratorInterfaces(): string {
  return `generic
    type Cursor;
    with function Has_Element (Position : Cursor) return Boolean;
  package Ada.Iterator_Interfaces is
    type Forward_Iterator is limited interface;
    function First (Object : Forward_Iterator) return Cursor is abstract;
    function Next (Object : Forward_Iterator; Position : Cursor) return Cursor is abstract;
    type Reversible_Iterator is limited interface and Forward_Iterator;
    function Last (Object : Reversible_Iterator) return Cursor is abstract;
    function Previous (Object : Reversible_Iterator; Position : Cursor) return Cursor is abstract;
    ${otherNames('Parallel_Iterator Parallel_Reversible_Iterator Chunk_Index Is_Split Split_Into_Chunks Chunk_Count')}
  end Ada.Iterator_Interfaces;`;
}

/** RM D.10. Other tasks run meanwhile, so nothing is said of what changes. */
function synchronousTaskControl(): string {
  return `package Ada.Synchronous_Task_Control is
    type Suspension_Object is limited private;
    procedure Set_True, Set_False, Suspend_Until_True (S : in out Suspension_Object);
    function Current_State (S : Suspension_Object) return Boolean;
  private
    type Suspension_Object is null record;
  end Ada.Synchronous_Task_Control;`;
}

/** RM 3.9 */
function tags(): string {
  return `package Ada.Tags ${PURE} is
    type Tag is private;
    No_Tag : constant Tag;
    type Tag_Array is array (Positive range <>) of Tag;
    Tag_Error : exception;
    ${forEach(['', 'Wide_', 'Wide_Wide_'], (w) => `function ${w}Expanded_Name (T : Tag) return ${w}String;`)}
    function External_Tag (T : Tag) return String;
    function Internal_Tag (External : String) return Tag;
    function Descendant_Tag (External : String; Ancestor : Tag) return Tag;
    function Is_Descendant_At_Same_Level (Descendant, Ancestor : Tag) return Boolean;
    function Parent_Tag (T : Tag) return Tag;
    function Interface_Ancestor_Tags (T : Tag) return Tag_Array;
    function Is_Abstract (T : Tag) return Boolean;
  private
    type Tag is null record;
  end Ada.Tags;`;
}

/** RM C.7.1 */
function taskIdentification(): string {
  return `package Ada.Task_Identification is
    type Task_Id is private;
    Null_Task_Id : constant Task_Id;
    function "=" (Left, Right : Task_Id) return Boolean ${PURE};
    function Image (T : Task_Id) return String ${PURE};
    function Current_Task, Environment_Task return Task_Id ${PURE};
    procedure Abort_Task (T : Task_Id);
    function Is_Terminated, Is_Callable, Activation_Is_Complete (T : Task_Id) return Boolean;
  private
    type Task_Id is null record;
  end Ada.Task_Identification;`;
}

/** RM 13.7.2 */
function addressConversions(): string {
  return `generic type Object (<>) is limited private; package System.Address_To_Access_Conversions ${PURE} is
    type Object_Pointer is access all Object;
    function To_Pointer (Value : Address) return Object_Pointer;
    function To_Address (Value : Object_Pointer) return Address;
  end System.Address_To_Access_Conversions;`;
}
