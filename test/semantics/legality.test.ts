import { loadParser } from '../support/analyse';
import { LEGALITY_CASES, programOf } from './legality-cases';
import { assertMarks } from './marked';

describe('legality', () => {
  before(loadParser);

  for (const [name, each] of Object.entries(LEGALITY_CASES)) {
    it(`squiggles just the guilty text: ${name}`, () => assertMarks(programOf(each)));
  }

  it('warns of what is legal but certain to raise', () => assertMarks(programOf({ declarations: `
    X1 : Page := «outside-subtype 101»;
    subtype S1 is Page range «incompatible-range 0» .. 50;
    subtype S2 is Page range 120 .. 0;`, statements: `
    P := «outside-subtype 0»;
    N := N / «division-by-zero 0»;
    N := 2 ** «failed-check (-1)»;
    V := «literal-becomes-zero 0.1»;` })));

  it('keeps errors but drops warnings in code that never runs', () => assertMarks(programOf({ statements: `
    if Page'Last > 100 then P := 101; P := «outside-base-range 500»; end if;
    case Day'First is when Mon => null; when others => P := 0; end case;
    for I in 1 .. 0 loop P := 0; end loop;` })));

  it('gives one diagnostic for one cause', () => assertMarks(programOf({ declarations: `
    Limit : constant := «not-static N»;
    type T is range 1 .. Limit;
    subtype S is T range 0 .. T'Last + 1;
    X : S := 1_000_000 / T'Size;` })));

  it('says nothing where a name cannot be resolved', () => assertMarks(`
    with Missing; use Missing;
    package P is
      type T is range 1 .. Limit;
      X : Count := 1.5;
      Y : Integer := 1;
      Z : Float := Y * 2.0;
      W : Missing.Level range 1 .. 1 / 0;
      V : Integer := «literal-class 1.5»;
    end P;`));

  it('analyses what follows a half-typed declaration', () => assertMarks(`
    package P is
      type Broken is range 1 ..
      type Page is range 1 .. 100;
      X : Broken := 1.5;
      Y : Page := «outside-base-range 500»;
    end P;`));
});

describe('legality in Ada 83', () => {
  before(loadParser);
  const in83 = (declarations) => assertMarks(`package P is\n${declarations}\nend P;`, { edition: '83' });

  it('has fewer static expressions (RM 4.9)', () => in83(`
    type Row is array (1 .. 3) of Integer;
    type T1 is range 1 .. «not-static Row'Last»;
    type T2 is range 1 .. «not-static Integer (2.0)»;
    type T3 is range 1 .. Boolean'Pos («not-static 1 in 1 .. 2»);
    type T4 is range 1 .. Integer'(2) ** 3;`));

  it('converts only literals, named numbers and attributes in a discrete range (RM 3.6.1)', () => in83(`
    type A1 is array («not-in-edition -1» .. 10) of Integer;
    type A2 is array (Integer range -1 .. 10, 1 .. Integer'Size) of Integer;`));

  it('needs every fixed point product converted (RM 4.5.5)', () => in83(`
    type Volt is delta 0.125 range 0.0 .. 255.0;
    A : Volt := 1.0;
    B : Volt := «no-result-type A * A»;
    C : Volt := Volt (A * A) * 2;`));

  it('lacks later attributes and uses of them', () => in83(`
    X : Integer := Integer'«not-in-edition Min» (1, 2);
    Y : «not-in-edition Integer'Base»;
    Z : Float := «attribute-prefix Float»'Succ (1.0);`));
});
