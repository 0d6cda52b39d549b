/**
 * Overload resolution (RM 8.6) takes two passes. Going up, each expression lists its readings: the types that it could
 * have. Going down, the context picks one, which then resolves the operands and works out the value.
 */
import { Unknown } from '../../exact/unknown';
import type { Bounds } from '../../numerics/scalar';
import type { AdaEntity } from '../entities';
import type { ImplicitDereference } from '../model';
import type { Place } from '../scopes/place';
import { type AdaSubtype, type AdaType, isScalar, unknownSubtype } from '../types';
import { type Computed, unknownValue } from '../values';
import { type Expected, type Fit, fit, isUnknownContext, isVague } from './expected';

export interface Resolved {
  readonly subtype: AdaSubtype;
  readonly entity: AdaEntity | undefined;
  readonly value: Computed;
  /** The values that it can have at run time, where those are not simply its subtype's. */
  readonly range?: Bounds;
  readonly dereference?: ImplicitDereference;
}

/**
 * Which operator wins where several fit: one of a root type (RM 8.6(29)), then a user's, which hides the predefined
 * one, and last a user's that only a use clause offers against a directly visible predefined one (RM 8.4(9)).
 */
export const PRECEDENCE = ['root', 'declared', 'predefined', 'used'] as const;

export interface Reading {
  readonly type: AdaType;
  /** It rests on a match that was not certain. */
  readonly isDoubtful?: boolean;
  /** It is a reference that is not dereferenced, though it could be (RM 4.1.5). */
  readonly isReference?: boolean;
  readonly origin?: (typeof PRECEDENCE)[number];
  /** It is that of an abstract subprogram, and so counts only where no other declared one fits (RM 6.4(8)). */
  readonly isAbstract?: boolean;
  /** The types of its operands and result, if it is certainly acceptable wherever its own type is. */
  readonly exactTypes?: () => readonly AdaType[] | undefined;
  /** For a wildcard whose parts matter: how well they suit a context that its own type may fit. */
  readonly suits?: (expected: Expected) => Fit;
  /** How many of the actuals of a call are operators of a root type. */
  readonly rootOperators?: () => number;
  /** @param type Its own, or the one that the context gives to a wildcard. */
  complete(type: AdaType, expected: Expected): Resolved;
}

export interface Readings {
  readonly list: readonly Reading[];
  /** Why the list may be incomplete. Then a misfit is no error. */
  readonly open?: Unknown;
  /** When nothing fits, reports the part that is at fault. Undefined leaves the blame with the whole. */
  readonly blame?: (expected: Expected) => Resolved | undefined;
  /** Where there are too many to list: the readings that matter, given the types that it could need to have. */
  readonly among?: (types: readonly AdaType[]) => Readings;
  /** Where they are costly to list: enough of them for a context that asks for one scalar type. */
  ofType?(type: AdaType): Readings;
}

export function only(type: AdaType, complete: Reading['complete'], suits?: Reading['suits']): Readings {
  return { list: [{ type, complete, suits }] };
}

export function unreadable(open: Unknown): Readings {
  return { list: [], open };
}

export function result(subtype: AdaSubtype, value: Computed, entity?: AdaEntity): Resolved {
  return { subtype, entity, value };
}

export function unknownResult(unknown: Unknown): Resolved {
  return result(unknownSubtype(unknown), unknownValue(unknown));
}

export function narrowed(readings: Readings, { subtype }: Expected): Readings {
  const type = subtype?.type;
  if (!type || isVague(type)) return readings;
  if (readings.ofType && isScalar(type.category) && !type.covers) return readings.ofType(type);
  return readings.among ? readings.among([type]) : readings;
}

function fitOf(place: Place, { type, suits }: Reading, expected: Expected): Fit {
  const quality = fit(place, type, expected);
  return quality === 'no' || !suits || isUnknownContext(expected) ? quality : suits(expected);
}

/** How well the best of the readings fits. */
export function bestFit(place: Place, readings: Readings, expected: Expected): Fit {
  const { list, open } = narrowed(readings, expected);
  // An expression with no reading has a fault of its own, which should cause no other.
  let best: Fit = open || list.length === 0 ? 'maybe' : 'no';
  let isHidden = false;
  for (const reading of list) {
    const quality = fitOf(place, reading, expected);
    // An abstract operator is listed before the predefined one that it hides, and neither counts (RM 6.4(8)).
    isHidden ||= quality === 'yes' && reading.isAbstract === true;
    if (quality === 'yes' && !reading.isDoubtful && (!isHidden || isCallable(reading))) return 'yes';
    if (quality !== 'no') best = 'maybe';
  }
  return best;
}

export const AMBIGUOUS = new Unknown('it has more than one possible meaning here');
const UNKNOWN_TYPE_ASKED = new Unknown('the type that its context asks for is not known');

/**
 * The reading that a context selects, or undefined if certainly none fits. Legal text has exactly one, so one that
 * certainly fits is right even where the list is incomplete.
 */
export function choose(place: Place, { list, open }: Readings, expected: Expected): Reading | Unknown | undefined {
  const first = list[0];
  if (isUnknownContext(expected)) {
    if (!first || open) return open;
    // A reference stands for what it designates.
    if (list.length === 2 && list[1]?.isReference) return first;
    return list.length > 1 || (first.type.covers && first.origin) ? UNKNOWN_TYPE_ASKED : first;
  }
  if (first && list.length === 1 && !open) return fit(place, first.type, expected) === 'no' ? undefined : first;

  const fitting = list.filter((each) => fitOf(place, each, expected) !== 'no');
  const certain = fitting.filter((each) => !each.isDoubtful && fitOf(place, each, expected) === 'yes');
  if (certain.length > 0) return preferred(certain, expected);
  return open ?? (fitting.length > 1 ? AMBIGUOUS : fitting[0]);
}

function isCallable({ isAbstract, origin }: Reading): boolean {
  return !isAbstract && (origin === 'declared' || origin === 'used');
}

function preferred(all: readonly Reading[], { subtype }: Expected): Reading | Unknown {
  const readings = all.some(isCallable) ? all.filter(({ isAbstract }) => !isAbstract) : all;
  // Where the context names a type, an operator on literals is that type's own.
  const rank = ({ origin = 'declared', type }: Reading): number =>
    PRECEDENCE.indexOf(origin === 'root' && type.covers && subtype && !subtype.type.covers ? 'predefined' : origin);
  const best = havingMost(readings, (each) => -rank(each));
  const [winner, rival] = havingMost(best, (each) => each.rootOperators?.() ?? 0);
  return winner && !rival ? winner : AMBIGUOUS;
}

export function havingMost<Item>(items: readonly Item[], measure: (item: Item) => number): readonly Item[] {
  if (items.length < 2) return items;
  const measures = items.map(measure);
  const most = measures.reduce((one, other) => Math.max(one, other));
  return items.filter((_, position) => measures[position] === most);
}
