--  Types that depend on a generic actual or on the target. Try
--     ada-numeric compare examples/filters.ads --target x86_64-linux --target arm-linux
with Interfaces.C;

package Filters is

   generic
      type Value is delta <>;
   package Smoothing is
      subtype Level is Value range 0.0 .. Value'Last;
      State : Level := 0.0;
   end Smoothing;

   Step : constant := 2.0**(-15);
   type Q15 is delta Step range -1.0 .. 1.0 - Step with Size => 16;

   package Audio is new Smoothing (Q15);

   type Frame_Count is new Interfaces.C.long range 0 .. Interfaces.C.long'Last;

   type Coefficient is digits 6 range -2.0 .. 2.0;
   Decay : constant Coefficient := 0.1;

   type Accumulator is digits 18;

end Filters;
