/** What the interpreter needs to know of the text that it runs, and of the program around it. */
import type { ValueRange } from '../../numerics/domains/value-range';
import type { AdaEntity } from '../../semantics/entities';
import type { Analysis, Declared, Resolution } from '../../semantics/model';
import type { Place } from '../../semantics/scopes/place';
import type { AdaSubtype } from '../../semantics/types';
import type { Expression } from '../../syntax/tree';
import type { Check } from '../graph';
import { entityIn, resolutionOf, subtypeIn } from '../lowering/context';
import type { CheckSite } from '../model';
import type { Machine } from './machine';
import type { Cell, Value } from './values';

/** A check as the interpreter meets it. */
export interface Blame extends Pick<CheckSite, 'node' | 'context'> {
  readonly kind: string;
  readonly subtype?: AdaSubtype;
  /** The conjunct of a contract. */
  readonly condition?: Expression;
  /** Of an elementary function, whose domain has a check of its own. */
  readonly isPole?: boolean;
}

export interface Surroundings {
  readonly analysis: Analysis;
  /** What the callers of a body that no client can call are known to pass. */
  valuesOf(body: Declared, formal: AdaEntity): ValueRange | undefined;
  /** Only the lowering says whether a check is made, and what its failure does. */
  checksAt(owner: AdaEntity, blame: Blame): readonly Check[];
}

export interface Frame {
  readonly machine: Machine;
  readonly resolution: Resolution;
  /** The declaration whose text it is. */
  readonly owner: AdaEntity;
  readonly caller: { readonly frame: Frame; readonly node: Expression } | undefined;
  /** What `F'Result` and `@` stand for. */
  readonly result?: Value;
  readonly target?: Cell;
  /** The current instance in a predicate. */
  readonly instance?: { readonly key: string; readonly cell: Cell };
}

export function subtypeOf({ resolution }: Frame, node: Expression): AdaSubtype | undefined {
  return subtypeIn(resolution.meaningOf(node));
}

export function entityOf({ resolution }: Frame, node: Expression): AdaEntity | undefined {
  return entityIn(resolution.meaningOf(node));
}

export function denotesSubtype({ resolution }: Frame, node: Expression): boolean {
  const meaning = resolution.meaningOf(node);
  return meaning?.subtype !== undefined && meaning.value === undefined;
}

/** For the text of another declaration. */
export function elsewhere({ machine, owner, caller }: Frame, resolution: Resolution, other = owner): Frame {
  return { machine, resolution, owner: other, caller };
}

/** For the initial value or the default of an object. */
export function frameOfValue(frame: Frame, object: AdaEntity, node: Expression, place: Place = object.place): Frame {
  const subtype = object.subtype ?? frame.machine.stop(`the subtype of ${object.name.text} is not known`);
  return elsewhere(frame, resolutionOf(place, node, { subtype }), object);
}
