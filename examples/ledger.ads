--  Money in decimal fixed point. Hover on the operators to see how each result is rounded.
package Ledger is

   type Money is delta 0.01 digits 15;
   type Rate  is delta 0.000_001 digits 7 range 0.0 .. 1.0;

   subtype Payment is Money range 0.01 .. 1_000_000.00;

   VAT : constant Rate := 0.175;

   function Tax (Net : Payment) return Money is (Money'Round (Net * VAT));

   function Instalment (Total : Payment; Months : Positive) return Money is (Total / Months);

end Ledger;
