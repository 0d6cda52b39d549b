/**
 * A package whose marked lines fail. A comment gives the end of the sentence on the check, and then perhaps why no
 * program can be written for it.
 */
export const SPECIFICATION = `with Ada.Finalization; with Ada.Strings.Unbounded; use Ada.Strings.Unbounded;
package Cases is
   type Colour is (Red, Amber, Green);
   type Offset is range -100 .. 100;
   type Volt is delta 0.125 range -8.0 .. 8.0;
   type Row is array (Offset range <>) of Natural;
   type Grid is array (Colour, Boolean) of Offset;
   type Text is access String;
   type Action is access procedure;
   type Shape (Kind : Colour := Red) is record
      case Kind is
         when Green => Side : Natural;
         when others => null;
      end case;
   end record;
   type Buffer (Size : Natural) is record Data : String (1 .. Size); Last : Natural; end record;
   type Node; type Link is access Node;
   type Node is record Value : Integer; Next : Link; end record;
   type Base is tagged record Width : Natural := 0; end record;
   function Margin (B : Base) return Natural;
   type Framed is new Base with null record;
   overriding function Margin (B : Framed) return Natural;
   type Stack is private;
   procedure Push (S : in out Stack);
   type Scale (<>) is private;
   function Create (Factor : Natural) return Scale;
   function Apply (S : Scale) return Natural;
   Limit : Natural := 3;
   protected Counter is procedure Step; private Count : Offset := 98; end Counter;
   generic Size : Positive; package Tables is function At_End (I : Positive) return Boolean; end Tables;

   function Initial (S : String) return Character;
   function After_Colon (S : String) return Character;
   function Suffix (S : String) return String;
   function Escape (S : Unbounded_String) return Character;
   function Number (S : String) return Offset;
   function Head (P : not null Text) return Character;
   function Sum (R : Row) return Offset;
   function Cell (G : Grid) return Positive;
   function Area (S : Shape) return Natural;
   function Latest (B : Buffer) return Character;
   function Second (L : Link) return Natural;
   function Inner (W : Natural) return Natural;
   function Twice (V : Volt) return Volt;
   function Whole (F : Float) return Offset;
   function Exact (A, B : Integer) return Integer;
   function Bounded (N : Natural) return Natural with Pre => N > 500 and then N mod 2 = 1;
   function Half (N : Natural) return Natural;
   function Share return Natural;
   procedure Arm (Level : Natural);
   function Fire return Offset;
   procedure Through (N : Natural);
   function Sample return Offset;
   function Guarded (N : Natural) return Natural;
   function Counted return Natural;
   function In_Table (I : Positive) return Boolean;
   function Called_Back (Back : Action; N : Natural) return Natural;
private
   type Slots is array (1 .. 4) of Boolean;
   type Stack is record Top : Natural := 0; Items : Slots; end record;
   type Scale is record Factor : Natural; end record;
   type Handle is new Ada.Finalization.Controlled with null record;
   overriding procedure Initialize (H : in out Handle);
   overriding procedure Adjust (H : in out Handle);
   overriding procedure Finalize (H : in out Handle);
end Cases;
`;

export const BODY = `with Ada.Characters.Handling; with Ada.Strings.Fixed; with Ada.Text_IO;
package body Cases is
   Armed : Natural := 0;
   Handles : Natural := 0;
   Port : Natural := 0 with Volatile;
   function Initial (S : String) return Character is
   begin
      Ada.Text_IO.Put_Line (S & Integer'Image (S'Length));
      return S (S'First); -- when S = ""
   end Initial;
   function After_Colon (S : String) return Character is
      At_Colon : constant Natural := Ada.Strings.Fixed.Index (S, ":");
   begin
      if At_Colon = 0 then return ' '; end if;
      return S (At_Colon + 1); -- when S = ":"
   end After_Colon;
   function Suffix (S : String) return String is
      Lower : constant String := Ada.Characters.Handling.To_Lower (S);
   begin
      if Lower'Length < 3 or else Lower (1 .. 3) /= "key" then return ""; end if;
      return Lower (4 .. 5); -- when S = "key"
   end Suffix;
   function Escape (S : Unbounded_String) return Character is
      Plain : constant String := To_String (S);
   begin
      for I in Plain'Range loop
         if Plain (I) = '%' then
            return Plain (I + 1); -- when S = "%"
         end if;
      end loop;
      return ' ';
   end Escape;
   function Number (S : String) return Offset is
   begin
      if S'Length /= 3 or else (for some C of S => C not in '0' .. '9') then return 0; end if;
      return Offset (Integer'Value (S)); -- when S = "999"
   end Number;
   function Head (P : not null Text) return Character is (P (P'First)); -- when P = ""
   function Sum (R : Row) return Offset is
   begin
      if R'Length /= 2 or else R (R'First) > 60 or else R (R'Last) > 60 or else R'First >= 0 then return 0; end if;
      return Offset (R (R'First) + R (R'Last)); -- when R'First = -1, R'Last = 0, R (-1) = 60 and R (0) = 41
   end Sum;
   function Cell (G : Grid) return Positive is (Positive (G (Green, True) + 5)); -- when G (GREEN, TRUE) = -5
   function Area (S : Shape) return Natural is
   begin
      if S.Kind /= Green then return 0; end if;
      return S.Side - 1; -- when S.Kind = GREEN and S.Side = 0
   end Area;
   function Latest (B : Buffer) return Character is
   begin
      if B.Last = 0 then return ' '; end if;
      return B.Data (B.Last); -- when B.Last = 1 and B.Size = 0
   end Latest;
   function Second (L : Link) return Natural is
   begin
      if L = null or else L.Next = null then return 0; end if;
      return L.Next.Value; -- when L.Next.Value = -1
   end Second;
   function Margin (B : Base) return Natural is (0);
   overriding function Margin (B : Framed) return Natural is (2);
   function Inner (W : Natural) return Natural is
      Any : constant Base'Class := Framed'(Width => W);
   begin
      return Any.Width - Any.Margin; -- when W = 0
   end Inner;
   function Twice (V : Volt) return Volt is
   begin
      if V > 0.0 then return V; end if;
      return V + V; -- when V = -4.125
   end Twice;
   function Whole (F : Float) return Offset is
   begin
      if F < 0.0 then return 0; end if;
      return Offset (F); -- when F = 101.0
   end Whole;
   function Exact (A, B : Integer) return Integer is
   begin
      if A not in 1 .. 99_999 or else B not in 1 .. 99_999 or else 3 * A + B /= 70_001 then return 0; end if;
      return 1 / (B - 50_000); -- when A = 6667 and B = 50,000
   end Exact;
   function Bounded (N : Natural) return Natural is (600 - N); -- when N = 601
   function Half (N : Natural) return Natural is (Bounded (N)); -- when N = 0
   function Share return Natural is (100 / Limit); -- when Limit = 0
   procedure Push (S : in out Stack) is
   begin
      S.Top := S.Top + 1;
      S.Items (S.Top) := True; -- when Push is called 5 times
   end Push;
   function Create (Factor : Natural) return Scale is (Factor => Factor);
   function Apply (S : Scale) return Natural is (100 / S.Factor); -- after Create is called with Factor = 0
   procedure Arm (Level : Natural) is begin Armed := Level; end Arm;
   function Fire return Offset is (Offset (Armed)); -- after Arm is called with Level = 101
   procedure Hidden (N : Natural) is
   begin
      Limit := 10 / (N - 7); -- when Through is called with N = 4
   end Hidden;
   procedure Through (N : Natural) is begin if N < 10 then Hidden (N + 3); end if; end Through;
   function Sample return Offset is (Offset (Port)); -- when Port reads 101; comes from hardware
   function Guarded (N : Natural) return Natural is
   begin
      return 10 / N; -- when N = 0; handles the exception
   exception
      when Constraint_Error => return N - 1; -- when N = 0
   end Guarded;
   protected body Counter is
      procedure Step is
      begin
         Count := Count + 1; -- when Step is called 3 times
      end Step;
   end Counter;
   overriding procedure Initialize (H : in out Handle) is begin Handles := Handles + 1; end Initialize;
   overriding procedure Adjust (H : in out Handle) is begin Handles := Handles + 10; end Adjust;
   overriding procedure Finalize (H : in out Handle) is begin Handles := Handles + 100; end Finalize;
   function Counted return Natural is
   begin
      declare
         One : Handle;
         Other : constant Handle := One;
      begin
         null;
      end;
      return 1 / (Handles - 211); -- on the first call
   end Counted;
   package body Tables is
      Marks : constant array (1 .. Size) of Boolean := (others => False);
      function At_End (I : Positive) return Boolean is (Marks (I)); -- when In_Table is called with I = 9
   end Tables;
   function Called_Back (Back : Action; N : Natural) return Natural is
   begin
      Back.all;
      return N - 1; -- when N = 0
   end Called_Back;
   package Eight is new Tables (8);
   function In_Table (I : Positive) return Boolean is (Eight.At_End (I));
end Cases;
`;

export const MARKS = BODY.split('\n').flatMap((text, index, lines) => {
  const [, example, obstacle] = /-- ([^;]*)(?:; (.*))?/.exec(text) ?? [];
  const start = lines.slice(0, index).join('\n').length + 1;
  return example ? { line: index + 1, span: { start, end: start + text.length }, example, obstacle } : [];
});
