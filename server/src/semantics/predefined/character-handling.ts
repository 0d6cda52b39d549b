/** The classes, cases and encodings of characters (RM A.3.2, A.3.4, A.3.5, A.4.11). */
import type { Dialect } from '../../target/target';
import { forEach, fromOne, otherNames, PURE, since, type Units, unitsForEach, type Width, WIDTHS } from './text';

export const CHARACTER_HANDLING: Units = {
  'Ada.Characters.Handling': handling,
  'Ada.Characters.Conversions': () => `package Ada.Characters.Conversions ${PURE} is ${conversions(WIDTHS)}
    end Ada.Characters.Conversions;`,
  ...unitsForEach(['Wide_', 'Wide_Wide_'] as const, (w) => ({
    [`Ada.${w}Characters`]: () => `package Ada.${w}Characters is end Ada.${w}Characters;`,
    [`Ada.${w}Characters.Handling`]: () => wideHandling(w),
  })),
  'Ada.Strings.UTF_Encoding': utfEncoding,
  'Ada.Strings.UTF_Encoding.Conversions': utfConversions,
  ...unitsForEach(WIDTHS, (w) => ({ [`Ada.Strings.UTF_Encoding.${w}Strings`]: () => utfStrings(w) })),
};

const SAME_LENGTH = fromOne("= Item'Length");
const CLASSES = `Is_Control, Is_Graphic, Is_Letter, Is_Lower, Is_Upper, Is_Basic, Is_Digit, Is_Decimal_Digit,
  Is_Hexadecimal_Digit, Is_Alphanumeric, Is_Special`;
const LATER_CLASSES = 'Is_Line_Terminator, Is_Mark, Is_Other_Format, Is_Punctuation_Connector, Is_Space';

function cases(w: Width): string {
  return `function ${CLASSES} (Item : ${w}Character) return Boolean;
    function To_Lower, To_Upper, To_Basic (Item : ${w}Character) return ${w}Character;
    function To_Lower, To_Upper, To_Basic (Item : ${w}String) return ${w}String ${SAME_LENGTH};`;
}

function conversions(widths: readonly Width[]): string {
  return forEach(widths, (to) => forEach(widths.filter((from) => from !== to), (from) => {
    const isNarrowing = to.length < from.length;
    const substitute = isNarrowing ? `; Substitute : ${to}Character := ' '` : '';
    const tests = forEach(['Character', 'String'], (kind) =>
      `function Is_${to}${kind} (Item : ${from}${kind}) return Boolean;`);
    return `${isNarrowing ? tests : ''}
      function To_${to}Character (Item : ${from}Character${substitute}) return ${to}Character;
      function To_${to}String (Item : ${from}String${substitute}) return ${to}String ${SAME_LENGTH};`;
  }));
}

function handling(dialect: Dialect): string {
  return `package Ada.Characters.Handling ${PURE} is
    ${cases('')}
    ${since(dialect, '2012', `function ${LATER_CLASSES} (Item : Character) return Boolean;`)}
    ${since(dialect, '2022', 'function Is_NFKC (Item : Character) return Boolean;')}
    subtype ISO_646 is Character range Character'Val (0) .. Character'Val (127);
    function Is_ISO_646 (Item : Character) return Boolean;
    function Is_ISO_646 (Item : String) return Boolean;
    function To_ISO_646 (Item : Character; Substitute : ISO_646 := ' ') return ISO_646;
    function To_ISO_646 (Item : String; Substitute : ISO_646 := ' ') return String ${SAME_LENGTH};
    ${conversions(['', 'Wide_'])}
  end Ada.Characters.Handling;`;
}

function wideHandling(w: Width): string {
  // GNAT keeps the bounds of the argument, against the manual.
  return `package Ada.${w}Characters.Handling ${PURE} is
    function Character_Set_Version return String;
    ${cases(w).replace(SAME_LENGTH, "with Post => Result'Length = Item'Length")}
    function ${LATER_CLASSES}, Is_NFKC (Item : ${w}Character) return Boolean;
  end Ada.${w}Characters.Handling;`;
}

function utfEncoding(): string {
  return `package Ada.Strings.UTF_Encoding ${PURE} is
    type Encoding_Scheme is (UTF_8, UTF_16BE, UTF_16LE);
    subtype UTF_String is String;
    subtype UTF_8_String is String;
    subtype UTF_16_Wide_String is Wide_String;
    Encoding_Error : exception;
    BOM_8 : constant UTF_8_String (1 .. 3) with Import;
    BOM_16BE, BOM_16LE : constant UTF_String (1 .. 2) with Import;
    BOM_16 : constant UTF_16_Wide_String (1 .. 1) with Import;
    function Encoding (Item : UTF_String; Default : Encoding_Scheme := UTF_8) return Encoding_Scheme;
  end Ada.Strings.UTF_Encoding;`;
}

function utfConversions(): string {
  return `package Ada.Strings.UTF_Encoding.Conversions is
    ${otherNames('Convert')}
  end Ada.Strings.UTF_Encoding.Conversions;`;
}

function utfStrings(w: Width): string {
  const bom = 'Output_BOM : Boolean := False';
  return `package Ada.Strings.UTF_Encoding.${w}Strings ${PURE} is
    function Encode (Item : ${w}String; Output_Scheme : Encoding_Scheme; ${bom}) return UTF_String ${fromOne()};
    function Decode (Item : UTF_String; Input_Scheme : Encoding_Scheme) return ${w}String ${fromOne()};
    ${forEach(['UTF_8_String', 'UTF_16_Wide_String'], (encoded) => `
      function Encode (Item : ${w}String; ${bom}) return ${encoded} ${fromOne()};
      function Decode (Item : ${encoded}) return ${w}String ${fromOne()};`)}
  end Ada.Strings.UTF_Encoding.${w}Strings;`;
}
