/** What is wrong with a numeric literal (RM 2.4, J.2). */

const PLAIN = /^\d+(?:_\d+)*(?:\.\d+(?:_\d+)*)?$/;
const PARTS = /^(?:(?<base>\w+)(?<open>[#:]))?(?<rest>.*)$/;
const BASED = /^(?<digits>[^#:]*)(?<close>[#:])?(?<tail>.*)$/;
const DECIMAL = /^(?<digits>[\d_.]*)(?<tail>.*)$/;
const EXPONENT = /^e(?<sign>[+-]?)(?<power>[\d_]*)$/i;

/** A sentence, or undefined if the literal is well formed. */
export function literalFault(text: string): string | undefined {
  if (PLAIN.test(text)) return undefined;
  const { base, open, rest = '' } = PARTS.exec(text)?.groups ?? {};
  const { digits = '', close, tail = '' } = (base === undefined ? DECIMAL : BASED).exec(rest)?.groups ?? {};
  const { sign, power } = EXPONENT.exec(tail)?.groups ?? {};
  if (base !== undefined) {
    const fault = basedFault(base, digits);
    if (fault) return fault;
    if (close !== open) return `A based literal that opens with "${open ?? ''}" must close with it`;
  }
  if (tail !== '' && power === undefined) {
    if (/^0x/i.test(text)) return 'Ada writes a hexadecimal literal as 16#...#';
    return `A number cannot go on with "${tail.slice(0, 20)}"`;
  }
  if (power === '') return 'The exponent has no digits';
  const numerals = [base, ...digits.split('.'), power];
  if (numerals.includes('')) return digits === '' ? 'The literal has no digits' : 'A point needs a digit on each side';
  if (numerals.some((numeral) => /^_|__|_$/.test(numeral ?? ''))) return 'An underscore must stand between two digits';
  return sign === '-' && !digits.includes('.')
    ? 'An integer literal cannot have a negative exponent; a real literal has a point'
    : undefined;
}

function basedFault(base: string, digits: string): string | undefined {
  const radix = /^[\d_]+$/.test(base) ? Number(base.replaceAll('_', '')) : NaN;
  if (!(radix >= 2 && radix <= 16)) return `The base must be from 2 to 16, not ${base.slice(0, 20)}`;
  const digit = Array.from(digits.replace(/[_.]/g, '')).find((each) => parseInt(each, 36) >= radix);
  return digit === undefined ? undefined : `"${digit}" is not a digit in base ${radix}`;
}
