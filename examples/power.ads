--  Measurements on a spacecraft's power bus. Hover on any name, number or operator.
package Power is

   ADC_Bits   : constant := 12;
   Full_Scale : constant := 2**ADC_Bits - 1;

   type Sample is range 0 .. Full_Scale;
   type Status is mod 2**16;
   Fault_Mask : constant Status := 16#80F0#;

   type Volts is delta 0.125 range 0.0 .. 255.0;
   type Amps  is delta 2.0**(-6) range -20.0 .. 20.0;
   type Watts is delta 0.25 range -5_200.0 .. 5_200.0;

   subtype Nominal is Volts range 24.0 .. 34.0;

   --  The step of this type is not 0.1, and its last value is not 1.57.
   type Tilt is delta 0.1 range -1.57 .. 1.57;

   --  Volts cannot hold this number.
   Cut_Off : constant Volts := 22.7;

   function Load (Bus : Volts; Draw : Amps) return Watts is (Bus * Draw);

   type Mode is (Safe, Eclipse, Sunlit, Charging);
   for Mode use (Safe => 1, Eclipse => 2, Sunlit => 4, Charging => 8);

   subtype Lit is Mode with Static_Predicate => Lit in Sunlit | Charging;

end Power;
