/** Statements, each with the switches under which GNAT 12 raises. test/live/switches.test.ts confirms them. */
export const SWITCHES = ['-gnato', '-gnato2', '-gnato3', '-gnato13', '-gnato31', '-gnateF'];

const STRICT = '-gnato -gnato13 -gnateF';
const ALWAYS = SWITCHES.join(' ');

export const CASES = Object.entries({
  'R := (A + A) / 2;': STRICT,
  'R := A + One;': ALWAYS,
  'R := -(-A - One) - One;': STRICT,
  'R := Integer (A + One);': ALWAYS,
  'G := Float (A + One);': STRICT,
  'R := (if One = 1 then A + One else 0) / 2;': STRICT,
  'R := (case One is when 1 => A + One, when others => 0) / 2;': STRICT,
  'B := A + One > A;': STRICT,
  'B := A + One in 0 .. 5;': STRICT,
  'B := One in 0 .. A + One;': STRICT,
  'B := A + One in 0 | 5;': ALWAYS,
  "R := Integer'(A + One) / 2;": ALWAYS,
  "R := Integer'Min (A + One, 5);": ALWAYS,
  'R := One ** (A + One);': ALWAYS,
  'B := A * A * A > 0;': '-gnato -gnato2 -gnato13 -gnateF',
  'pragma Assert (A + One > A);': '-gnato -gnato31 -gnateF',
  'G := F * 2.0;': '-gnateF',
  'G := F / (F - F);': '-gnateF',
  'declare pragma Overflow_Mode (General => Minimized); begin R := (A + A) / 2; end;': '',
  'declare pragma Overflow_Mode (Strict, Eliminated); begin R := (A + A) / 2; end;': ALWAYS,
  'declare pragma Overflow_Mode (Strict, Eliminated); begin pragma Assert (A + A > A); end;': '',
}).map(([statement, raising]) => ({ statement, raisesUnder: raising.split(' ') }));

export const RESULTS = 'R : Integer; B : Boolean; G : Float;';
export const INPUTS = ["A : Integer := Integer'Last", 'One : Integer := 1', "F : Float := Float'Last"];
