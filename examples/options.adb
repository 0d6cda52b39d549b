--  Looking for two characters, with a test that makes room for only one.
package body Options is

   function Has_Weight (Line : String) return Boolean is
      At_Key : Positive := Line'First;
   begin
      while At_Key <= Line'Last loop
         if Line (At_Key .. At_Key + 1) = "q=" then
            return True;
         end if;
         At_Key := At_Key + 1;
      end loop;
      return False;
   end Has_Weight;

end Options;
