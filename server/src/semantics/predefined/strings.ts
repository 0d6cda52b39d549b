/** `Ada.Strings` and its children (RM A.4), for each size of character. */
import type { Dialect } from '../../target/target';
import {
  forEach, fromOne, IMPURE, otherNames, PURE, since, type Units, unitsForEach, type Width, WIDTHS,
} from './text';

export const STRINGS: Units = {
  'Ada.Strings': strings,
  ...unitsForEach(WIDTHS, (w) => ({
    [`Ada.Strings.${w}Maps`]: () => maps(w),
    [`Ada.Strings.${w}Maps.${w}Constants`]: () => mapConstants(w),
    [`Ada.Strings.${w}Fixed`]: (dialect) => fixed(w, dialect),
    [`Ada.Strings.${w}Bounded`]: (dialect) => bounded(w, dialect),
    [`Ada.Strings.${w}Unbounded`]: (dialect) => unbounded(w, dialect),
    ...comparisons('Ada.Strings', w, `${w}String`),
    ...comparisons(`Ada.Strings.${w}Fixed`, w, `${w}String`),
    ...comparisons(`Ada.Strings.${w}Unbounded`, w, `Unbounded_${w}String`),
  })),
};

/** RM A.4.1 */
function strings(): string {
  return `package Ada.Strings is
    ${forEach(WIDTHS, (w) => `${w}Space : constant ${w}Character := ' ';`)}
    Length_Error, Pattern_Error, Index_Error, Translation_Error : exception;
    type Alignment is (Left, Right, Center);
    type Truncation is (Left, Right, Error);
    type Membership is (Inside, Outside);
    type Direction is (Forward, Backward);
    type Trim_End is (Left, Right, Both);
  end Ada.Strings;`;
}

/** RM A.4.9, A.4.10 */
function comparisons(parent: string, w: Width, type: string): Units {
  const hash = `(Key : ${type}) return Containers.Hash_Type`;
  const comparison = `(Left, Right : ${type}) return Boolean`;
  const others = { Hash_Case_Insensitive: hash, Equal_Case_Insensitive: comparison, Less_Case_Insensitive: comparison };
  return unitsForEach(Object.entries({ [`${w}Hash`]: hash, ...w === '' && others }), ([name, profile]) =>
    ({ [`${parent}.${name}`]: () => `with Ada.Containers; function ${parent}.${name} ${profile} ${PURE};` }));
}

const OF_GNAT_PROOFS = 'SPARK_Proof_Sorted_Character_Sequence SPARK_Proof_Character_Mapping_Model SPARK_Proof_Model';

/** RM A.4.2 */
function maps(w: Width): string {
  const character = `${w}Character`;
  const set = `${character}_Set`;
  return `package Ada.Strings.${w}Maps ${PURE} is
    type ${set} is private;
    Null_Set : constant ${set};
    type ${character}_Range is record Low, High : ${character}; end record;
    type ${character}_Ranges is array (Positive range <>) of ${character}_Range;
    subtype ${character}_Sequence is ${w}String;
    ${forEach([`Ranges : ${character}_Ranges`, `Span : ${character}_Range`, `Sequence : ${character}_Sequence`,
      `Singleton : ${character}`], (parameter) => `function To_Set (${parameter}) return ${set};`)}
    function To_Ranges (Set : ${set}) return ${character}_Ranges;
    function To_Sequence (Set : ${set}) return ${character}_Sequence;
    function "=", "<=" (Left, Right : ${set}) return Boolean;
    function "not" (Right : ${set}) return ${set};
    function "and", "or", "xor", "-" (Left, Right : ${set}) return ${set};
    function Is_In (Element : ${character}; Set : ${set}) return Boolean;
    function Is_Subset (Elements, Set : ${set}) return Boolean;
    type ${character}_Mapping is private;
    Identity : constant ${character}_Mapping;
    function Value (Map : ${character}_Mapping; Element : ${character}) return ${character};
    function To_Mapping (From, To : ${character}_Sequence) return ${character}_Mapping;
    function To_Domain, To_Range (Map : ${character}_Mapping) return ${character}_Sequence;
    type ${character}_Mapping_Function is access function (From : ${character}) return ${character};
    ${w === '' ? otherNames(OF_GNAT_PROOFS) : ''}
  private
    type ${set} is null record;
    type ${character}_Mapping is null record;
  end Ada.Strings.${w}Maps;`;
}

/** RM A.4.6 */
function mapConstants(w: Width): string {
  return `package Ada.Strings.${w}Maps.${w}Constants is
    Control_Set, Graphic_Set, Letter_Set, Lower_Set, Upper_Set, Basic_Set, Decimal_Digit_Set, Hexadecimal_Digit_Set,
      Alphanumeric_Set, ISO_646_Set : constant ${w}Character_Set;
    ${otherNames(`Special_Set ${w === '' ? '' : 'Special_Graphic_Set Character_Set Wide_Character_Set'}`)}
    Lower_Case_Map, Upper_Case_Map, Basic_Map : constant ${w}Character_Mapping;
  end Ada.Strings.${w}Maps.${w}Constants;`;
}

/** A mapping is a table, or a function of the user's. */
function mappings(w: Width): { mapping: string; initial: string; aspects: (post?: string) => string }[] {
  const mapping = `Mapping : ${w}Maps.${w}Character_Mapping`;
  return [
    { mapping, initial: ` := ${w}Maps.Identity`, aspects: (post) => (post ? `with Post => ${post}` : '') },
    { mapping: `${mapping}_Function`, initial: '', aspects: (post) => `${IMPURE}${post ? `, Post => ${post}` : ''}` },
  ];
}

/** The searches are the same for each kind of string, but only an array has bounds to speak of. */
function searches(w: Width, type: string, dialect: Dialect): string {
  const ifArray = (condition: string): string | undefined => (type === `${w}String` ? condition : undefined);
  const post = (condition: string): string => (ifArray(condition) ? `with Post => ${condition}` : '');
  const [source, set] = [`Source : ${type}`, `Set : ${w}Maps.${w}Character_Set`];
  const going = 'Going : Direction := Forward';
  const found = (more = ''): string => `Result = 0 or else (Result in Source'Range${more})`;
  const indexes = (from: string): string => `
    ${forEach(mappings(w), ({ mapping, initial, aspects }) => `
      function Index (${source}; Pattern : ${w}String; ${from}${going}; ${mapping}${initial}) return Natural
        ${aspects(ifArray(found(" and then Pattern'Length - 1 <= Source'Last - Result")))};`)}
    function Index (${source}; ${set}; ${from}Test : Membership := Inside; ${going}) return Natural
      ${post(found())};
    function Index_Non_Blank (${source}; ${from}${going}) return Natural ${post(found())};`;
  // GNAT's wide forms do not check that `From` is within the source.
  const token = (from: string): string =>
    `procedure Find_Token (${source}; ${set}; ${from}Test : Membership; First : out Positive; Last : out Natural)
      ${w && from ? '' : post("Last = 0 or else (First in Source'First .. Last and then Last <= Source'Last)")};`;
  return `${since(dialect, '2005', indexes('From : Positive; '))}
    ${since(dialect, '2012', token('From : Positive; '))}
    ${indexes('')}
    ${token('')}
    ${forEach(mappings(w), ({ mapping, initial, aspects }) => `
      function Count (${source}; Pattern : ${w}String; ${mapping}${initial}) return Natural
        ${aspects(ifArray("Result <= Source'Length"))};
      function Translate (${source}; ${mapping}) return ${type}
        ${aspects(ifArray("Result'First = 1 and then Result'Length = Source'Length"))};
      procedure Translate (Source : in out ${type}; ${mapping}) ${aspects()};`)}
    function Count (${source}; ${set}) return Natural ${post("Result <= Source'Length")};`;
}

/** The transformations by their other parameters, with the length of the result for a fixed string. */
function transformations(w: Width): Record<string, readonly [parameters: string, length: string][]> {
  const padded: [string, string][] = [[`Count : Natural; Pad : ${w}Character := ${w}Space`, '= Count']];
  const shorter = "<= Source'Length";
  return {
    Replace_Slice: [[`Low : Positive; High : Natural; By : ${w}String`, ">= By'Length"]],
    Insert: [[`Before : Positive; New_Item : ${w}String`, "- New_Item'Length = Source'Length"]],
    Overwrite: [[`Position : Positive; New_Item : ${w}String`, ">= Source'Length"]],
    Delete: [['From : Positive; Through : Natural', shorter]],
    Trim: [['Side : Trim_End', shorter], [`Left, Right : ${w}Maps.${w}Character_Set`, shorter]],
    Head: padded,
    Tail: padded,
  };
}

/** RM A.4.3 */
function fixed(w: Width, dialect: Dialect): string {
  const string = `${w}String`;
  const [drop, justify] = ['Drop : Truncation := Error', 'Justify : Alignment := Strings.Left'];
  const placing = `${justify}; Pad : ${w}Character := ${w}Space`;
  const inPlace = (name: string, parameters: string): string => {
    if (name === 'Head' || name === 'Tail') return `Count : Natural; ${placing}`;
    if (name === 'Replace_Slice') return `${parameters}; ${drop}; ${placing}`;
    return `${parameters}; ${name === 'Insert' || name === 'Overwrite' ? drop : placing}`;
  };
  // Where GNAT's wide forms delete nothing, they keep the bounds.
  const facts = (name: string, length: string): string =>
    (w && name === 'Delete' ? `with Post => Result'Length ${length}` : fromOne(length));
  return `with Ada.Strings.${w}Maps; package Ada.Strings.${w}Fixed ${PURE} is
    procedure Move (Source : ${string}; Target : out ${string}; ${drop}; ${placing});
    ${searches(w, string, dialect)}
    ${forEach(Object.entries(transformations(w)), ([name, forms]) => forEach(forms, ([parameters, length]) => `
      function ${name} (Source : ${string}; ${parameters}) return ${string} ${facts(name, length)};
      procedure ${name} (Source : in out ${string}; ${inPlace(name, parameters)});`))}
    function "*" (Left : Natural; Right : ${w}Character) return ${string} ${fromOne('= Left')};
    function "*" (Left : Natural; Right : ${string}) return ${string} ${fromOne("= Left * Right'Length")};
  end Ada.Strings.${w}Fixed;`;
}

/** What bounded and unbounded strings share. Only the first can drop what does not fit. */
function varying(w: Width, kind: 'Bounded' | 'Unbounded', dialect: Dialect): string {
  const [string, type] = [`${w}String`, `${kind}_${w}String`];
  const drop = kind === 'Bounded' ? '; Drop : Truncation := Error' : '';
  const pairs = (...others: string[]): string[] => [`Left, Right : ${type}`,
    ...others.flatMap((other) => [`Left : ${type}; Right : ${other}`, `Left : ${other}; Right : ${type}`])];
  const slice = 'Low : Positive; High : Natural';
  // Ada 95 does not say where a slice starts.
  const isStated = dialect.target.gnat !== undefined || dialect.edition !== '95';
  const bounds = isStated ? "Result'First = Low and then Result'Last = High" : '';
  return `Null_${type} : constant ${type};
    ${since(dialect, '2005', `procedure Set_${type} (Target : out ${type}; Source : ${string}${drop});
      function ${kind}_Slice (Source : ${type}; ${slice}) return ${type};
      procedure ${kind}_Slice (Source : ${type}; Target : out ${type}; ${slice});`)}
    function To_${type} (Source : ${string}${drop}) return ${type};
    function To_${string} (Source : ${type}) return ${string} ${fromOne(drop ? '<= Max_Length' : undefined)};
    ${forEach([type, string, `${w}Character`], (item) =>
      `procedure Append (Source : in out ${type}; New_Item : ${item}${drop});`)}
    ${forEach(pairs(string, `${w}Character`), (pair) => `function "&" (${pair}) return ${type};
      ${drop && `function Append (${pair}${drop}) return ${type};`}`)}
    ${forEach(pairs(string), (pair) => `function "=", "<", "<=", ">", ">=" (${pair}) return Boolean;`)}
    function Element (Source : ${type}; Index : Positive) return ${w}Character;
    procedure Replace_Element (Source : in out ${type}; Index : Positive; By : ${w}Character);
    function Slice (Source : ${type}; ${slice}) return ${string} ${bounds && `with Post => ${bounds}`};
    ${searches(w, type, dialect)}
    ${forEach(Object.entries(transformations(w)), ([name, forms]) => forEach(forms, ([parameters]) => {
      const all = `${parameters}${name === 'Delete' || name === 'Trim' ? '' : drop}`;
      return `function ${name} (Source : ${type}; ${all}) return ${type};
        procedure ${name} (Source : in out ${type}; ${all});`;
    }))}
    ${forEach([`${w}Character`, string, type], (item) => `function "*" (Left : Natural; Right : ${item}) return ${type};
      ${drop && `function Replicate (Count : Natural; Item : ${item}${drop}) return ${type};`}`)}`;
}

/** RM A.4.4 */
function bounded(w: Width, dialect: Dialect): string {
  return `with Ada.Strings.${w}Maps; package Ada.Strings.${w}Bounded is
    generic Max : Positive; package Generic_Bounded_Length ${PURE} is
      Max_Length : constant Positive := Max;
      type Bounded_${w}String is private;
      subtype Length_Range is Natural range 0 .. Max_Length;
      function Length (Source : Bounded_${w}String) return Length_Range;
      ${varying(w, 'Bounded', dialect)}
    private
      type Bounded_${w}String is null record;
    end Generic_Bounded_Length;
  end Ada.Strings.${w}Bounded;`;
}

/** RM A.4.5 */
function unbounded(w: Width, dialect: Dialect): string {
  const type = `Unbounded_${w}String`;
  return `with Ada.Strings.${w}Maps; package Ada.Strings.${w}Unbounded ${PURE} is
    type ${type} is private;
    type ${w}String_Access is access all ${w}String;
    procedure Free (X : in out ${w}String_Access) ${IMPURE};
    function Length (Source : ${type}) return Natural;
    function To_${type} (Length : Natural) return ${type};
    ${varying(w, 'Unbounded', dialect)}
  private
    type ${type} is null record;
  end Ada.Strings.${w}Unbounded;`;
}
