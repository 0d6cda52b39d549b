/** `ASCII` (RM J.5) and `Ada.Characters.Latin_1` (RM A.3.3). */
import type { Dialect } from '../../target/target';
import { otherNames } from './text';

const CONTROLS = `NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI
  DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US`;

const LOWER_CASE = Array.from('ABCDEFGHIJKLMNOPQRSTUVWXYZ', (letter) => `LC_${letter}`).join(' ');

/** Each run of names starts at the position that is its key. `A=B` are two names of one character. */
function constants(runs: Readonly<Record<number, string>>, count = 128): string {
  return Object.entries(runs).flatMap(([start, names]) => names.split(/\s+/).map((name, offset) => {
    const position = Number(start) + offset;
    if (position >= count) return otherNames(name.replaceAll('=', ' '));
    return `${name.replaceAll('=', ', ')} : constant Character := Character'Val (${position});`;
  })).join('\n');
}

export function ascii(): string {
  return `package ASCII is ${constants({
    0: CONTROLS,
    33: 'Exclam Quotation Sharp Dollar Percent Ampersand',
    58: 'Colon Semicolon',
    63: 'Query At_Sign',
    91: `L_Bracket Back_Slash R_Bracket Circumflex Underline Grave ${LOWER_CASE} L_Brace Bar R_Brace Tilde DEL`,
  })} end ASCII;`;
}

export function latin1({ edition }: Dialect): string {
  const accented = (prefix: string, sign: string): string => `A_Grave A_Acute A_Circumflex A_Tilde A_Diaeresis A_Ring
    AE_Diphthong C_Cedilla E_Grave E_Acute E_Circumflex E_Diaeresis I_Grave I_Acute I_Circumflex I_Diaeresis
    Icelandic_Eth N_Tilde O_Grave O_Acute O_Circumflex O_Tilde O_Diaeresis * O_Oblique_Stroke
    U_Grave U_Acute U_Circumflex U_Diaeresis Y_Acute Icelandic_Thorn`.replace(/\w+/g, `${prefix}_$&`).replace('*', sign);
  return `package Ada.Characters.Latin_1 is ${constants({
    0: CONTROLS,
    28: `IS4 IS3 IS2 IS1 Space Exclamation Quotation Number_Sign Dollar_Sign Percent_Sign Ampersand Apostrophe
      Left_Parenthesis Right_Parenthesis Asterisk Plus_Sign Comma Hyphen=Minus_Sign Full_Stop Solidus`,
    58: 'Colon Semicolon Less_Than_Sign Equals_Sign Greater_Than_Sign Question Commercial_At',
    91: `Left_Square_Bracket Reverse_Solidus Right_Square_Bracket Circumflex Low_Line Grave ${LOWER_CASE}
      Left_Curly_Bracket Vertical_Line Right_Curly_Bracket Tilde DEL`,
    128: `Reserved_128 Reserved_129 BPH NBH Reserved_132 NEL SSA ESA HTS HTJ VTS PLD PLU RI SS2 SS3
      DCS PU1 PU2 STS CCH MW SPA EPA SOS Reserved_153 SCI CSI ST OSC PM APC`,
    160: `No_Break_Space=NBSP Inverted_Exclamation Cent_Sign Pound_Sign Currency_Sign Yen_Sign Broken_Bar Section_Sign
      Diaeresis Copyright_Sign Feminine_Ordinal_Indicator Left_Angle_Quotation Not_Sign Soft_Hyphen
      Registered_Trade_Mark_Sign Macron Degree_Sign=Ring_Above Plus_Minus_Sign Superscript_Two Superscript_Three Acute
      Micro_Sign Pilcrow_Sign=Paragraph_Sign Middle_Dot Cedilla Superscript_One Masculine_Ordinal_Indicator
      Right_Angle_Quotation Fraction_One_Quarter Fraction_One_Half Fraction_Three_Quarters Inverted_Question`,
    192: `${accented('UC', 'Multiplication_Sign')} LC_German_Sharp_S ${accented('LC', 'Division_Sign')} LC_Y_Diaeresis`,
  }, edition === '83' ? 128 : 256)} end Ada.Characters.Latin_1;`;
}
