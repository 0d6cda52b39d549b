import type { CompilationUnit, Expression } from './tree';

const BRACKET_ENCODING = /\["([\da-f]{2,8})"\]/gi;
const LAST_CODE_POINT = 0x10ffff;

/** Replaces GNAT's notation `["03C0"]` with the character that it stands for. */
export function decodeBrackets(text: string): string {
  return text.replace(BRACKET_ENCODING, (whole, digits: string) => {
    const code = parseInt(digits, 16);
    return code <= LAST_CODE_POINT ? String.fromCodePoint(code) : whole;
  });
}

/** What two spellings of one identifier, operator symbol or character literal have in common (RM 2.3(5)). */
export function keyOf(identifierText: string): string {
  const text = identifierText.includes('["') ? decodeBrackets(identifierText) : identifierText;
  if (text.startsWith("'")) return text;
  if (text.startsWith('%')) return `"${text.slice(1, -1).toLowerCase()}"`;
  // Case folding has one sigma, where lower case has a second for the end of a word.
  const lower = text.toLowerCase();
  return lower.includes('ς') ? lower.replaceAll('ς', 'σ') : lower;
}

/** `ada.text_io` for `Ada.Text_IO`. Undefined for anything but identifiers joined by dots. */
export function nameKey(expression: Expression): string | undefined {
  if (expression.kind === 'identifier') return expression.key;
  if (expression.kind !== 'selected') return undefined;
  const prefix = nameKey(expression.prefix);
  return prefix === undefined ? undefined : `${prefix}.${expression.selector.key}`;
}

/** A name in its author's spelling, for a message. Parts that are not names show as `...`. */
export function nameText(expression: Expression): string {
  switch (expression.kind) {
    case 'identifier':
    case 'character':
      return expression.text;
    case 'selected':
      return `${nameText(expression.prefix)}.${expression.selector.text}`;
    case 'attribute':
      return `${nameText(expression.prefix)}'${expression.designator.text}`;
    case 'apply':
      return `${nameText(expression.prefix)} (...)`;
    case 'subtype-indication':
      return nameText(expression.mark);
    default:
      return '...';
  }
}

/** The full name of a unit in lower case, as `scanUnits` gives it. Undefined if it is too malformed to have one. */
export function unitKey({ parent, item }: CompilationUnit): string | undefined {
  const name = item.kind === 'malformed' ? item.names[0] : item.name;
  if (!name || !parent) return name?.key;
  const prefix = nameKey(parent);
  return prefix === undefined ? undefined : `${prefix}.${name.key}`;
}

export function isBody({ item }: CompilationUnit): boolean {
  return item.kind === 'unit-body' || (item.kind === 'subprogram' && item.form === 'body');
}
