/** Declarations that the manual forbids. GNAT confirms in test/live that it accepts the first kind alone. */

const PRELUDE = `type Volt is delta 0.125 range -99.0 .. 99.0; V : Volt := 1.0; K : constant Long_Integer := 2;
  type Fresh is delta 0.125 range 0.0 .. 99.0;`;

export const packageOf = (declaration: string) => `package Probe is ${PRELUDE}\n${declaration}\nend Probe;\n`;

/** With the clause that the warning cites. */
export const TOLERATED = {
  "procedure P (X : Volt) with Import, Pre => X <= (2.0**4 - 1.0) * Volt'Delta;": 'RM 4.5.6(9)',
  'procedure P (X : Volt) with Import, Post => X * 2.0**2 <= V;': 'RM 4.5.6(9)',
  'procedure P (X : Volt := 2.0**2) with Import;': 'RM 4.5.6(9)',
  'type R is record C : Volt := 2.0**2; end record;': 'RM 4.5.6(9)',
  'function F return Volt is (1.0 / 2.0**2);': 'RM 4.5.6(9)',
  'N : constant := 0 - 100.0;': 'RM 4.5',
  'N : constant := (1 + 2.5) * 2.0;': 'RM 4.5',
  'type T is delta 1 / 2.0 range 0.0 .. 9.0;': 'RM 4.5',
  'X : Float := Float (1 + 2.5);': 'RM 4.5',
  'X : Volt := 2.0 * K;': 'RM 4.5.5(14)',
  'X : Volt := V + 2.0 / K;': 'RM 4.5.5(14)',
  "type A is array (1 .. 4) of Fresh; for A'Component_Size use 4;": 'RM 13.1(12)',
  'type A is array (1 .. 4) of Fresh with Component_Size => 8;': 'RM 13.1(12)',
};

export const REJECTED = [
  "X : Volt := (2.0**4 - 1.0) * Volt'Delta;",
  'subtype S is Volt with Dynamic_Predicate => S <= 2.0**2;',
  'X : Float := 0 - 100.0;',
  'X : Boolean := 1 < 2.0;',
  'X : Boolean := V > 1 + 2.0;',
  "X : Volt := Volt'(2.0) * K;",
  'X : Volt := Volt (2.0 * K);',
  "type A is array (1 .. 4) of Volt; for A'Component_Size use 4;",
  'type T is range 1 .. 10 with Default_Value => 0;',
  'type A is array (1 .. 2) of Positive with Default_Component_Value => 0;',
  'function F (X : Float) return Float is (X); Y : Volt := F (V);',
  'function F (X : Float) return Float is (X); function F (X : Integer) return Integer is (X); Y : Float := F (V);',
];
