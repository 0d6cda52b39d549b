import { type Known, Unknown } from '../exact/unknown';
import type { Identifier, Node, NumberDeclaration, SourceFile } from '../syntax/tree';
import { resolveNumber, valueOf } from './declarations/objects';
import { profileOf } from './declarations/profiles';
import { specificationsOf } from './declarations/representation';
import { subtypeOf } from './declarations/subtypes';
import type { Resolved } from './expressions/readings';
import { Lazy } from './lazy';
import type { Entity } from './model';
import { innerRegionOf } from './scopes/inner-regions';
import { Place } from './scopes/place';
import type { Region } from './scopes/region';
import type { Annotated } from './side-table';
import { type AdaSubtype, CIRCULAR_SUBTYPE, type Profile } from './types';
import { CIRCULAR, type Computed, unknownValue } from './values';

const CIRCULAR_VALUE = unknownValue(CIRCULAR);
const CIRCULAR_NUMBER: Resolved = { subtype: CIRCULAR_SUBTYPE, entity: undefined, value: CIRCULAR_VALUE };

/** One defining name in one region. All that takes resolving is worked out on demand. */
export class AdaEntity implements Entity, Annotated {
  /** The full declaration of a private or incomplete type or a deferred constant, and the way back. */
  completion: AdaEntity | undefined;
  partialView: AdaEntity | undefined;
  /** Of an enumeration literal. */
  literal: { readonly of: AdaEntity; readonly position: number } | undefined;
  /** Of a subprogram or literal that a derived type inherits (RM 3.4(17)). */
  inherited: { readonly from: AdaEntity; readonly derived: AdaEntity; readonly profile: Profile } | undefined;
  /** Of a subprogram that no text declares. */
  implicitProfile: Profile | undefined;
  /** Why nothing but its name is known. */
  unknown: Unknown | undefined;
  isFormal = false;
  annotations: Annotated['annotations'];

  private lazySubtype: Lazy<AdaSubtype | undefined> | undefined;
  private lazyValue: Lazy<Computed | undefined> | undefined;
  private lazyNumber: Lazy<Resolved> | undefined;
  private lazyProfile: Lazy<Known<Profile>> | undefined;
  private lazyInner: Lazy<Known<Region>> | undefined;

  constructor(
    readonly kind: Entity['kind'],
    readonly name: Identifier,
    readonly declaration: Node,
    readonly region: Region,
    /** Between its name and this offset it hides outer declarations but cannot be used (RM 8.3(16)). */
    readonly visibleFrom: number,
  ) {}

  get fullName(): string {
    const prefix = this.region.fullName;
    return prefix === '' ? this.name.text : `${prefix}.${this.name.text}`;
  }

  get file(): SourceFile | undefined {
    return this.region.unit.isPredefined ? undefined : this.region.unit.file;
  }

  get isOverloadable(): boolean {
    return this.kind === 'subprogram' || this.kind === 'literal';
  }

  get isSubtype(): boolean {
    return this.kind === 'type' || this.kind === 'subtype';
  }

  /** Where the names in its declaration are resolved. */
  get place(): Place {
    return new Place(this.region, this.name.end);
  }

  get subtype(): AdaSubtype | undefined {
    return (this.lazySubtype ??= this.lazily(subtypeOf, CIRCULAR_SUBTYPE)).get();
  }

  get value(): Computed | undefined {
    return (this.lazyValue ??= this.lazily(valueOf, CIRCULAR_VALUE)).get();
  }

  /** A named number gets both its type and its value from its expression. */
  resolvedNumber(node: NumberDeclaration): Resolved {
    return (this.lazyNumber ??= new Lazy(() => resolveNumber(this, node), CIRCULAR_NUMBER)).get();
  }

  get profile(): Known<Profile> {
    return (this.lazyProfile ??= this.lazily(profileOf, CIRCULAR)).get();
  }

  /** The declarative region of a package, subprogram, record or task; through renamings and instantiations. */
  get inner(): Known<Region> {
    return (this.lazyInner ??= this.lazily(innerRegionOf, CIRCULAR)).get();
  }

  get specifications(): Entity['specifications'] {
    return specificationsOf(this.completion ?? this);
  }

  markUnknown(reason: string): this {
    this.unknown = new Unknown(reason);
    return this;
  }

  private lazily<T>(compute: (entity: AdaEntity) => T, circular: T): Lazy<T> {
    return new Lazy(() => compute(this), circular);
  }
}
