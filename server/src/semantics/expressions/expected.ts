/** What a context asks of an expression (RM 8.6), and whether a type gives it. */
import type { Expression } from '../../syntax/tree';
import { ancestryOf } from '../declarations/ancestry';
import type { Category } from '../model';
import type { Place } from '../scopes/place';
import { type AdaSubtype, type AdaType, isDiscrete, isInteger, isNumeric, isRealType, isScalar } from '../types';
import { ANY_FIXED, ANY_STRING, intersect, isRoot, UNIVERSAL_FIXED } from '../wildcards';

export type TypeClass = 'integer' | 'real' | 'numeric' | 'discrete' | 'boolean' | 'any';

export interface Conversion {
  readonly node: Expression;
  readonly target: AdaSubtype;
  /** It is `T'Round`. */
  readonly rounds: boolean;
}

/** One type, or any type of a class. With neither, the context is unknown. */
export interface Expected {
  readonly subtype?: AdaSubtype;
  readonly class?: TypeClass;
  /** The expression is the operand of this. */
  readonly conversion?: Conversion;
  /** Though its type is not known, it is no subtype, range or package. */
  readonly isValue?: boolean;
  /** It is assigned to, or is the actual of a parameter that is written. */
  readonly isWritten?: boolean;
}

export const ANY: Expected = { class: 'any' };
export const ANY_VARIABLE: Expected = { class: 'any', isWritten: true };
export const BOOLEAN: Expected = { class: 'boolean' };
export const UNKNOWN_CONTEXT: Expected = {};
export const ANY_VALUE: Expected = { isValue: true };

export function isUnknownContext(expected: Expected): boolean {
  return expected.subtype ? expected.subtype.type.category === 'unknown' : expected.class === undefined;
}

/** `maybe` covers what is unknown, and the rules for other than scalar types that are not modelled. */
export type Fit = 'yes' | 'maybe' | 'no';

export function fit(place: Place, actual: AdaType, expected: Expected): Fit {
  if (expected.subtype) {
    const quality = fitType(place, actual, expected.subtype.type);
    return quality === 'maybe' && !isVague(actual) ? fitRelated(actual, expected.subtype) : quality;
  }
  if (!expected.class || isVague(actual)) return 'maybe';
  if (!isInClass(actual, place.categoryOf(actual), expected.class)) return 'no';
  if (actual === ANY_FIXED && !expected.conversion && expected.class !== 'any') return 'no';
  return actual.covers && !isRoot(actual) && actual !== UNIVERSAL_FIXED ? 'maybe' : 'yes';
}

/** RM 8.6(22-26): a tagged type fits the class of an ancestor, and an access type an anonymous one. */
function fitRelated(actual: AdaType, wanted: AdaSubtype): Fit {
  const { type } = wanted;
  if (isVague(type) || actual.covers || type.covers) return 'maybe';
  if (type.category !== 'access') return fitDesignated(actual, wanted);
  if (actual.entity && type.entity) return 'no';
  const [from, to] = [actual.structure.designated, type.structure.designated];
  if (!from || !to) return from === to ? 'maybe' : 'no';
  const quality = fitDesignated(from.type, to);
  return quality === 'yes' && type.entity ? 'maybe' : quality;
}

/** Whether an access to a subtype can designate an object of a type. */
export function fitDesignated(actual: AdaType, { type, isClassWide }: AdaSubtype): Fit {
  if (isVague(actual) || isVague(type)) return 'maybe';
  if (actual === type) return 'yes';
  if (!actual.isTagged || !type.isTagged) return actual.entity && type.entity ? 'no' : 'maybe';
  const { types, open } = ancestryOf(actual);
  // An operation that is inherited may be known only by the profile that its ancestor has.
  if (types.includes(type)) return isClassWide ? 'yes' : 'maybe';
  const other = ancestryOf(type);
  return open || other.open || other.types.includes(actual) ? 'maybe' : 'no';
}

export function fitType(place: Place, actual: AdaType, wanted: AdaType): Fit {
  if (isVague(actual) || isVague(wanted)) return actual === wanted && actual.matchesAnyType ? 'yes' : 'maybe';
  if (actual === wanted) return 'yes';
  if (!actual.covers) {
    if (wanted.covers) return isScalar(wanted.category) || isScalar(actual.category) ? 'no' : 'maybe';
    const areRelated = (actual.isTagged && wanted.isTagged)
      || (actual.category === 'access' && wanted.category === 'access');
    return areRelated ? 'maybe' : 'no';
  }
  const category = place.categoryOf(wanted);
  const isCovered = wanted.covers ? intersect(actual, wanted) !== undefined : actual.covers.includes(category);
  if (!isCovered || (actual.isCharacter && !wanted.isCharacter)) return 'no';
  if (actual === ANY_STRING && !wanted.covers) {
    const { indices = [], component } = wanted.structure;
    if (!component || isVague(component.type)) return 'maybe';
    return indices.length === 1 && component.type.isCharacter ? 'yes' : 'no';
  }
  return isScalar(category) || actual === ANY_STRING ? 'yes' : 'maybe';
}

/** The type that expressions of two types can both have. */
export function common(place: Place, a: AdaType, b: AdaType): AdaType | undefined {
  if (a.covers && b.covers) return intersect(a, b);
  if (b.covers) return fitType(place, b, a) === 'no' ? undefined : a;
  return fitType(place, a, b) === 'no' ? undefined : b;
}

/** Its values could stand for those of any type. */
export function isVague(type: AdaType): boolean {
  return type.category === 'unknown' || type.matchesAnyType;
}

function isInClass(type: AdaType, category: Category, typeClass: TypeClass): boolean {
  switch (typeClass) {
    case 'integer': return isInteger(category);
    case 'real': return isRealType(category);
    case 'numeric': return isNumeric(category);
    case 'discrete': return isDiscrete(category);
    case 'boolean': return type.isBoolean && category === 'enumeration';
    case 'any': return true;
  }
}

const CATEGORIES: Record<Category, string> = {
  'enumeration': 'an enumeration type',
  'integer': 'a signed integer type',
  'modular': 'a modular type',
  'float': 'a floating point type',
  'fixed': 'an ordinary fixed point type',
  'decimal': 'a decimal fixed point type',
  'discrete': 'a formal discrete type',
  'universal-integer': 'an integer',
  'universal-real': 'a real',
  'universal-fixed': 'a fixed point product or quotient',
  'array': 'an array type',
  'record': 'a record type',
  'access': 'an access type',
  'concurrent': 'a task or protected type',
  'private': 'a private type',
  'unknown': 'an unknown type',
};

export function describeCategory(category: Category): string {
  return CATEGORIES[category];
}

/** `type Volt`, or for a literal `an integer`. */
export function describeType(type: AdaType): string {
  if (type.entity) return `type ${type.name}`;
  return isRoot(type) || type === UNIVERSAL_FIXED ? CATEGORIES[type.category] : type.name;
}
