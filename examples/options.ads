package Options is

   function Has_Weight (Line : String) return Boolean;

end Options;
