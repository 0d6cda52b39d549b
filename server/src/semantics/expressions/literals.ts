/** Literals (RM 4.2), and the implicit conversion of universal values (RM 8.6(21)). */
import { numberImage } from '../../exact/images';
import { readLiteral } from '../../exact/literals';
import { Rational } from '../../exact/rational';
import { type Known, Unknown } from '../../exact/unknown';
import { decodeBrackets } from '../../syntax/names';
import type { Expression, Identifier, NumericLiteral, StringLiteral } from '../../syntax/tree';
import type { Dialect } from '../../target/target';
import { type AdaType, isFixed } from '../types';
import { type Computed, staticValue, unknownValue } from '../values';
import { ANY_CHARACTER, ANY_STRING, UNIVERSAL_INTEGER, UNIVERSAL_REAL } from '../wildcards';
import { checkBaseRange, stored } from './range-checks';
import { only, type Readings, type Resolved, result, unreadable } from './readings';
import type { Resolver } from './resolver';

const EXTENSIONS = /\bpragma\s+extensions_allowed\b/i;
const MALFORMED = new Unknown('the literal is ill-formed');

export function numericReadings(resolver: Resolver, node: NumericLiteral): Readings {
  const literal = resolver.withinLimits(node, () => readLiteral(node.text)) ?? MALFORMED;
  if (literal instanceof Unknown) return unreadable(literal);
  return only(literal.isReal ? UNIVERSAL_REAL : UNIVERSAL_INTEGER, (type) => {
    const value = fromUniversal(resolver, node, staticValue(literal.value), type);
    return result(type.base, value.exact ? reportInexact(resolver, node, value, value.exact, type) : value);
  });
}

/** GNAT cuts a value to a fixed point type, and checks it against a modular one, as soon as it takes that type. */
export function fromUniversal(resolver: Resolver, node: Expression, value: Computed, type: AdaType): Computed {
  if (type.category === 'modular') return checkBaseRange(resolver, node, value, type.base);
  return isFixed(type.category) ? stored(value, type) : value;
}

function reportInexact(
  resolver: Resolver, node: NumericLiteral, value: Computed, exact: Rational, type: AdaType,
): Computed {
  const { known } = value;
  const small = type.base.knownScalar?.small;
  if (!(known instanceof Rational) || !(small instanceof Rational)) return value;
  const details = { value: exact, expected: type.base, conflict: type.entity };
  const step = `${type.name} has steps of ${numberImage(small, true)}`;
  if (type.category === 'decimal') {
    return resolver.fail('inexact-decimal', node, `${node.text} has too many digits: ${step}`, details);
  }
  const code = known.isZero ? 'literal-becomes-zero' : 'inexact-literal';
  resolver.warn(code, node, `${node.text} is stored as ${numberImage(known, true, [exact])}: ${step}`, details);
  return value;
}

export function stringReadings({ dialect }: Resolver, node: StringLiteral): Readings {
  const text = charactersOf(node, dialect);
  const value = typeof text === 'string' ? staticValue(text) : { known: text, isStatic: true };
  return only(ANY_STRING, (type) => result(type.base, value));
}

/** As the compiler reads them. */
export function charactersOf({ value, bytewise }: StringLiteral, { switches = {} }: Dialect): Known<string> {
  if (bytewise === undefined || switches.isReadAsShown || switches.encoding === 'utf-8') return value;
  if (switches.encoding === 'latin-1') return bytewise;
  return new Unknown('its characters depend on the encoding that the compiler is told, as by -gnatW8');
}

/** GNAT's `f"{X} items"`, which the lexer reads as one name. */
export function interpolationReadings(resolver: Resolver, node: Identifier): Readings {
  const { switches, target } = resolver.dialect;
  const isAllowed = switches?.extensions !== undefined || EXTENSIONS.test(resolver.place.region.unit.file.text);
  const message = 'An interpolated string needs the extensions of GNAT: -gnatX or pragma Extensions_Allowed';
  if (!isAllowed || !target.gnat) resolver.reject('not-in-edition', node, message, { reference: 'RM 2.6' });
  return unreadable(new Unknown('the parts of an interpolated string are not read'));
}

export function characterReadings(resolver: Resolver, node: Expression, text: string): Readings {
  return only(ANY_CHARACTER, (type) =>
    characterOf(resolver, node, decodeBrackets(text), type.covers ? undefined : type));
}

function characterOf(resolver: Resolver, node: Expression, text: string, asked: AdaType | undefined): Resolved {
  const type = asked ?? resolver.standard.subtype('character').type;
  const declared = type.root.entity;
  if (!declared || declared.region.unit.isStandard) {
    const position = text.codePointAt(1) ?? 0;
    // Which characters a file holds past those of the type depends on the encoding that the compiler is told.
    const isListed = position < (type.base.knownScalar?.literals?.count ?? 0);
    const value = isListed
      ? staticValue(Rational.of(position))
      : unknownValue(new Unknown(`${type.name} has no ${text}`));
    return result(type.base, value);
  }
  const literal = declared.region.named(text)?.find((entity) => entity.literal?.of === declared);
  if (literal?.value) return result(type.base, literal.value, literal);
  const message = `${text} is not a literal of ${type.name}`;
  const details = { expected: type.base, conflict: declared, reference: resolver.clause('4.2(5)', '4.2') };
  return result(type.base, unknownValue(resolver.reject('type-mismatch', node, message, details)));
}
