with Ada.Text_IO;
with System; use System;

package Flight is
   pragma Elaborate_Body;

   Step : constant := 2.0 ** (-3);
   type Volt is delta Step range 0.0 .. 255.0
     with Size => 16;
   type Mode is (Off, Idle, 'A', Cruise);
   for Mode use (Off => 1, Idle => 2, 'A' => 3, Cruise => 16#F#);
   subtype Active is Mode range Idle .. Cruise;

   type Reading (Kind : Mode := Off) is record
      Level : Volt := 0.0;
      case Kind is
         when Off =>
            null;
         when others =>
            Count, Limit : Natural;
      end case;
   end record;
   Nothing : constant Reading := (Kind => Off, Level => 0.0);

   generic
      type Item is range <>;
      Zero : in Item;
      with function Next (X : Item) return Item is <>;
   package Counters is
      Current : Item := Zero;
   end Counters;

   procedure Tick (Now  : in out Volt;
                   Rate : Integer := 1);

   task type Monitor is
      entry Start (Level : Volt);
   end Monitor;
private
   Title : constant String := "say ""--"" twice";
   type Word is mod 2 ** 16;  -- ada-numeric: ignore size-too-small
end Flight;

package body Flight is
   Total : Integer := 0;

   function Twice (X : Integer) return Integer is (2 * X);

   procedure Tick (Now  : in out Volt;
                   Rate : Integer := 1)
   is
      Limit : constant Volt := Volt'Last;
      procedure Log is
      begin
         Ada.Text_IO.Put_Line (Character'('x') & Volt'Image (Now));
      end;
      Seen : Boolean := False;
   begin
      if Now > Limit and then Rate /= 0 then
         Now := Now / Rate;
         if Seen then
            Log;
         end if;
      elsif Rate in 1 .. 3 | 5 then
         return;
      else
         Now := (if Seen then Step else 0.0);
      end if;
      Outer : for I in reverse 1 .. Rate loop
         case I mod 2 is
            when 0 =>
               exit Outer when Seen;
            when others =>
               Total := Total + Twice (I);
         end case;
      end loop Outer;
      declare
         Half : constant Volt := Now / 2;
      begin
         Now := Half;
      end;
      Log;
   exception
      when Error : Constraint_Error =>
         Total := 0;
   end Tick;

   task body Monitor is
   begin
      select
         accept Start (Level : Volt) do
            Total := Integer (Level);
         end Start;
      or
         delay 1.0;
      end select;
   end Monitor;
begin
   Total := 1;
end Flight;
