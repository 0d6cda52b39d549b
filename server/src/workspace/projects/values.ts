/** The values of a project file: strings and lists of them, any of which can be unknown. */
import { type Known, Unknown } from '../../exact/unknown';

export type Text = Known<string>;

/** An unknown element of a list stands for any number of strings. */
export type Value = Text | readonly Text[];

export function isList(value: Value | undefined): value is readonly Text[] {
  return Array.isArray(value);
}

export function listOf(value: Value | undefined): readonly Text[] {
  if (value === undefined) return [];
  return isList(value) ? value : [value];
}

export function knownIn(value: Value | undefined): string[] {
  return listOf(value).filter((text) => typeof text === 'string');
}

export function unknownIn(value: Value | undefined): Unknown | undefined {
  return listOf(value).find((text) => text instanceof Unknown);
}

export function concatenation(left: Value, right: Value): Value {
  if (isList(left) || isList(right)) return [...listOf(left), ...listOf(right)];
  if (left instanceof Unknown) return left;
  return right instanceof Unknown ? right : left + right;
}

/** What several values have in common: of lists, the elements that they all start with. */
export function common(values: readonly (Value | undefined)[], why: Unknown): Value {
  const [first = []] = values.map(listOf);
  const length = first.findIndex((text, index) => values.some((value) => listOf(value)[index] !== text));
  const isSame = length < 0 && values.every((value) => value !== undefined && listOf(value).length === first.length);
  if (isSame) return values[0] ?? why;
  return values.some(isList) ? [...length < 0 ? first : first.slice(0, length), why] : why;
}

/** The built-in functions other than `external`. Each release of gprbuild adds some. */
export function applied(name: string, actuals: readonly Value[]): Value {
  const [first = '', second = ''] = actuals;
  const unknown = actuals.map(unknownIn).find(Boolean);
  const other = knownIn(second).join('');
  const each = (change: (text: string) => string): Value =>
    unknown ?? (isList(first) ? knownIn(first).map(change) : change(knownIn(first).join('')));
  switch (name) {
    case 'split':
      return unknown ?? split(knownIn(first).join(''), other);
    case 'lower':
      return each((text) => text.toLowerCase());
    case 'upper':
      return each((text) => text.toUpperCase());
    case 'remove_prefix':
      return each((text) => (text.startsWith(other) ? text.slice(other.length) : text));
    case 'remove_suffix':
      return each((text) => (text.endsWith(other) ? text.slice(0, text.length - other.length) : text));
    case 'default':
      return unknownIn(first) ?? (knownIn(first).join('') === '' ? second : first);
    case 'alternative':
      return unknownIn(first) ?? (knownIn(first).join('') === '' ? first : second);
    default:
      return new Unknown(`the function ${name} is not evaluated`);
  }
}

export function split(text: string, separator: string): string[] {
  return (separator === '' ? [text] : text.split(separator)).filter((part) => part !== '');
}
