/** What lowering needs to know of the place where some text stands, and what an expression is lowered to. */
import { AdaEntity } from '../../semantics/entities';
import type { Expected } from '../../semantics/expressions/expected';
import { Resolver, type ResolverOptions } from '../../semantics/expressions/resolver';
import type { EntityId } from '../../semantics/identifiers';
import type { Analysis, Meaning, Resolution } from '../../semantics/model';
import { Recorder } from '../../semantics/recorder';
import type { Place } from '../../semantics/scopes/place';
import type { Region } from '../../semantics/scopes/region';
import { SideTable } from '../../semantics/side-table';
import { AdaSubtype } from '../../semantics/types';
import type { Expression, Subprogram } from '../../syntax/tree';
import type { Switches } from '../../target/switches';
import type { Dialect } from '../../target/target';
import type { Extent, Term } from '../graph';
import type { Location } from '../storage';
import type { Builder } from './builder';
import type { Table } from './tables';

/** As much as is known of a value. A scalar has a term or a location. */
export interface Value {
  readonly subtype: AdaSubtype | undefined;
  readonly term?: Term;
  readonly location?: Location;
  /** Of an array whose subtype does not give them. */
  readonly bounds?: readonly ArrayBounds[];
  /** Of a record aggregate. */
  readonly components?: ReadonlyMap<string, Value>;
  /** Of an array aggregate: every element is one of these. */
  readonly elements?: Term;
  /** Of an array aggregate of static values, or of records of them. */
  readonly table?: Table;
  /** Of an access value that is known to designate a whole object. */
  readonly designated?: Location;
  /** A store to it changes this in some way that is not followed, as one to a slice does. */
  readonly within?: Location;
  /** Of a name that selects a component. */
  readonly component?: AdaEntity;
  /** Of a component that has no location: the record whose discriminants its constraint can name. */
  readonly owner?: Value;
  /** Of a target: an array must have its very bounds. */
  readonly doesNotSlide?: boolean;
  /** It has been converted to the subtype of its target already. */
  readonly isConverted?: boolean;
  /** Of an aggregate: its discriminants have been held against those of its target. */
  readonly hasCheckedDiscriminants?: boolean;
}

export interface ArrayBounds extends Pick<Extent, 'first' | 'last'> {
  /** Where it is plainer than the bounds make it. */
  readonly length?: Term;
  /** They are those of the target, whatever these are, as for an aggregate with `others`. */
  readonly isOfTarget?: boolean;
}

/** What is shared by all the text of one body. */
export interface BodyContext {
  readonly builder: Builder;
  readonly analysis: Analysis;
  readonly dialect: Dialect;
  /** Of its file. */
  readonly text: string;
  /** The body's own declarative region. */
  readonly region: Region | undefined;
  /** What names stand for that are no plain objects: renamings, constants, and formals in the text of a callee. */
  readonly bindings: Map<object | EntityId, Value>;
  /** The bounds of the subtypes that are not static, by what constrains them. */
  readonly bounds: Map<object, Pick<Extent, 'first' | 'last'>>;
}

export interface Context extends BodyContext {
  /** Those in force for this text. */
  readonly switches: Switches;
  readonly resolution: Resolution;
  /** Its checks get verdicts. They do not in the text of another declaration. */
  readonly isReported: boolean;
  /** Calls in a contract are taken to change nothing (RM 11.4.2(27)). */
  readonly isContract?: boolean;
  /** What it declares can be named by other units. */
  readonly isLibraryLevel?: boolean;
  /** How many other declarations' texts it is within. */
  readonly depth: number;
  /** The expression functions that it is within. */
  readonly expanding?: readonly Subprogram[];
  /** The formals of a callee, by their defining names, and the values of `'Old` and `'Loop_Entry`, by their nodes. */
  readonly locals?: ReadonlyMap<object, Value>;
  /** What `F'Result` and `@` stand for. */
  readonly result?: Value;
  readonly target?: Value;
  /** The current instance in a predicate, and the record whose discriminants a constraint names. */
  readonly instance?: { readonly key?: string; readonly value: Value };
}

/** Contracts and expression functions can name one another without end. */
export const MAX_DEPTH = 4;

export function valueAt(location: Location): Value {
  return { subtype: location.subtype, location };
}

/** Lists an expression whose checks get no verdict, so that the silence on them is not taken for one. */
export function leaveOut({ builder, isReported }: Context, node: Expression): void {
  if (isReported) builder.unresolved.push(node);
}

export function meaningOf({ resolution }: Context, node: Expression): Meaning | undefined {
  return resolution.meaningOf(node);
}

export function subtypeOf(context: Context, node: Expression): AdaSubtype | undefined {
  return subtypeIn(meaningOf(context, node));
}

export function subtypeIn(meaning: Meaning | undefined): AdaSubtype | undefined {
  const subtype = meaning?.subtype;
  return subtype instanceof AdaSubtype && subtype.type.category !== 'unknown' ? subtype : undefined;
}

export function entityOf(context: Context, node: Expression): AdaEntity | undefined {
  return entityIn(meaningOf(context, node));
}

export function entityIn(meaning: Meaning | undefined): AdaEntity | undefined {
  const entity = meaning?.entity;
  return entity instanceof AdaEntity ? entity : undefined;
}

const resolutions = new SideTable<Region, Map<Expression, Resolution>>();

/** The resolution of text that the analysis of the file does not cover, such as a contract in another unit. */
export function resolveApart(
  place: Place, node: Expression, resolve: (resolver: Resolver) => unknown, options?: ResolverOptions,
): Resolution {
  const known = resolutions.get(place.region) ?? new Map<Expression, Resolution>();
  resolutions.set(place.region, known);
  const found = known.get(node);
  if (found) return found;
  const recorder = new Recorder();
  known.set(node, recorder);
  resolve(new Resolver(place, { recorder, reports: 'nothing', ...options }));
  return recorder;
}

/** The same for a value. That of the file under analysis is not resolved a second time. */
export function resolutionOf(place: Place, node: Expression, expected: Expected): Resolution {
  const { recorder } = place.region;
  const category = recorder?.meaningOf(node)?.subtype?.type.category ?? 'unknown';
  return recorder && category !== 'unknown'
    ? recorder
    : resolveApart(place, node, (resolver) => resolver.resolve(node, expected));
}

/** Every context has all its properties, in one order, which makes them quick to read. */
export function contextIn(body: BodyContext, resolution: Resolution): Context {
  const { builder, analysis, dialect, text, region, bindings, bounds } = body;
  return {
    builder, analysis, dialect, text, region, bindings, bounds, resolution, isReported: false, depth: 0,
    switches: dialect.switches ?? {}, isContract: undefined, isLibraryLevel: undefined, expanding: undefined,
    locals: undefined, result: undefined, target: undefined, instance: undefined,
  };
}

/** For lowering the text of another declaration. */
export function elsewhere(context: Context, resolution: Resolution, more?: Partial<Context>): Context {
  const { switches, isContract, expanding, depth } = context;
  return Object.assign(contextIn(context, resolution), { switches, isContract, expanding, depth: depth + 1 }, more);
}
