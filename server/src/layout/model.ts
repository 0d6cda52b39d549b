/** Records and arrays as numbers alone. Sizes and offsets are in bits, and alignments in storage units. */
import type { Known, Unknown } from '../exact/unknown';
import type { Shape } from './shapes';

export type BitOrder = 'high-first' | 'low-first';

/** RM C.6. Each implies those after it. */
export interface Sharing {
  /** `Atomic`, or GNAT's `Volatile_Full_Access`. */
  readonly isAtomic?: boolean;
  readonly isVolatile?: boolean;
  readonly isIndependent?: boolean;
}

/** What the clauses, aspects and pragmas of a type specify, or it inherits. */
export interface Specified extends Sharing {
  /** `Size` or `Value_Size`. */
  readonly size?: Known<bigint>;
  /** It is given as `Value_Size`. */
  readonly isValueSize?: boolean;
  readonly isSizeInherited?: boolean;
  readonly objectSize?: Known<bigint>;
  readonly isObjectSizeInherited?: boolean;
  readonly alignment?: Known<bigint>;
  readonly isAlignmentInherited?: boolean;
  /** It is given by `at mod`, which GNAT does not check against the components. */
  readonly isModClause?: boolean;
  readonly componentSize?: Known<bigint>;
  readonly bitOrder?: Known<BitOrder>;
  readonly storageOrder?: Known<BitOrder>;
  readonly isPacked?: boolean;
  /** In lower case. */
  readonly convention?: string;
  /** `No_Component_Reordering` */
  readonly keepsOrder?: boolean;
  readonly isUncheckedUnion?: boolean;
  /** Something else may bear on the layout, so only what the clauses fix is known. */
  readonly doubt?: Unknown;
}

/** The fewest bits that hold the values of an elementary subtype. */
export interface Need {
  readonly plain: bigint;
  /** When each value is stored as its distance from the first. */
  readonly biased: bigint;
}

/** The numbers that GNAT knows of a subtype before it generates code, in time to decide how to pack it. */
export interface Early {
  readonly size?: bigint;
  readonly objectSize?: bigint;
  readonly alignment?: bigint;
}

/** What GNAT takes into account when it puts a subtype in a record or an array. */
export interface Storage extends Sharing {
  /** Fixed point types count as `integer`, and a `bit-array` is packed to other than whole storage units. */
  readonly form: 'integer' | 'float' | 'access' | 'record' | 'array' | 'bit-array';
  /** `'Size`, or the largest if it depends on discriminants. */
  readonly size: bigint;
  readonly objectSize: bigint;
  readonly alignment: bigint;
  /** Of a composite. All is known early of an elementary subtype, and its shape follows from its numbers. */
  readonly early?: Early;
  readonly shape?: Shape;
  /** What is known early of a subtype that only renames it, which GNAT hands neither a Size nor a clause. */
  readonly renamed?: Early;
  readonly isObjectSizeSpecified?: boolean;
  /** Of a scalar. */
  readonly isAlignmentSpecified?: boolean;
  /** It is or holds a `bit-array` that is too large for an integer, and whose components straddle bytes. */
  readonly startsAtByte?: boolean;
  /** Of a `bit-array`: the bits of its components, which its size can round up. */
  readonly packedSize?: bigint;
  /** It is an unconstrained record whose size depends on its discriminants. */
  readonly isMutable?: boolean;
  /** RM 6.2(4-9), C.6(18) */
  readonly isByReference?: boolean;
  /** It keeps its size and alignment wherever it is, as it is passed by reference or has an aliased part. */
  readonly isStrict?: boolean;
  /** Its bounds depend on a discriminant of the record around it. The sizes are the largest. */
  readonly isVariable?: boolean;
  /** It is or holds an array whose bounds depend on a discriminant. */
  readonly hasVariableLength?: boolean;
  /** Its scalars are stored in the byte order that the machine does not have. */
  readonly isReversed?: boolean;
}

/** A component of a record, or those of an array. */
export interface Part extends Sharing {
  readonly name: string;
  readonly storage: Known<Storage>;
  /** Absent if it is composite, or if there is no telling. */
  readonly need?: Need;
  readonly isAliased?: boolean;
  /** The full view of its type is out of sight, so GNAT takes it for a composite when it decides on packing. */
  readonly isPrivate?: boolean;
}

/** `at Position range FirstBit .. LastBit` */
export interface Clause {
  readonly position: bigint;
  readonly firstBit: bigint;
  readonly lastBit: bigint;
}

export interface Component extends Part {
  readonly clause?: Known<Clause>;
  /** Where its clause comes among those of the record. */
  readonly rank?: number;
  /** Its declaration has a constraint. */
  readonly isAnonymous?: boolean;
  /** If that is of a scalar subtype, the size of the base subtype. */
  readonly baseSize?: bigint;
}

/** RM 3.8. The discriminants come first in the outermost list. */
export interface ComponentList<C extends Component = Component> {
  readonly components: readonly C[];
  readonly variants: readonly ComponentList<C>[];
}

export interface RecordType<C extends Component = Component> extends ComponentList<C> {
  readonly name: string;
  readonly specified: Specified;
  readonly discriminants: number;
  /** Its discriminants have no defaults. */
  readonly isIndefinite?: boolean;
  readonly isTagged?: boolean;
  readonly isLimited?: boolean;
  /** Of a derived type: what its parent had settled when it was derived. */
  readonly inherited?: Early;
  /** Its clauses are those of its parent. */
  readonly inheritsClauses?: boolean;
  /** Of a record extension. */
  readonly parent?: Layout<C>;
}

/** What a discriminant constraint makes of a record. */
export interface Constrained<C extends Component = Component> {
  /** Those that it selects. */
  readonly variants: ReadonlySet<ComponentList<C>>;
  /** Of the components whose bounds it gives. */
  readonly shapes: ReadonlyMap<C, Shape>;
}

export interface ArrayType {
  readonly name: string;
  readonly specified: Specified;
  readonly component: Part;
  /** The number of components, in all dimensions. */
  readonly length: Known<bigint>;
  readonly dimensions: number;
  /** Of a derived type: what its parent had settled when it was derived. */
  readonly inherited?: Early;
  /** Whether the subtype of the components is frozen before the array is declared (RM 13.14), if that is known. */
  readonly isComponentFrozen?: boolean;
  /** Its bounds depend on a discriminant, and the length is the most. */
  readonly isVariable?: boolean;
}

/** Where a component is. The offset counts bits in the record's storage order, as `gcc -gnatR` does. */
export interface Placement<C extends Component = Component> {
  readonly component: C;
  readonly offset: Known<bigint>;
  readonly size: Known<bigint>;
}

/** The rules that a layout can break. */
export type LayoutCode =
  | 'component-overlap' | 'component-too-small' | 'invalid-alignment' | 'invalid-position' | 'invalid-representation'
  | 'layout-too-small' | 'not-atomic' | 'storage-order-conflict';

export interface Violation<C extends Component = Component> {
  readonly code: LayoutCode;
  readonly message: string;
  /** What is at fault: something specified for the type, or a part of a component's clause. */
  readonly part: keyof Specified | 'position' | 'bits' | 'component';
  readonly component?: C;
  /** The component that it overlaps. */
  readonly other?: C;
  /** A size or alignment that would do, or for a position the multiple of bits that it must be. */
  readonly needed?: bigint;
}

export interface Layout<C extends Component = Component> {
  readonly kind: 'record' | 'array';
  readonly size: Known<bigint>;
  readonly objectSize: Known<bigint>;
  readonly alignment: Known<bigint>;
  /** Of an array. */
  readonly componentSize?: Known<bigint>;
  /** Of a record, in the order of their declarations. */
  readonly placements: readonly Placement<C>[];
  /** The order in which the offsets count bits, and in which the bytes of a scalar are stored. */
  readonly storageOrder: Known<BitOrder>;
  readonly storage: Known<Storage>;
  readonly violations: readonly Violation<C>[];
}

export function componentsOf<C extends Component>({ components, variants }: ComponentList<C>): C[] {
  return [...components, ...variants.flatMap(componentsOf)];
}

/** Those of the variants that a constraint selects, or without one of all. */
export function presentIn<C extends Component>(list: ComponentList<C>, constrained?: Constrained<C>): C[] {
  const present = list.variants.filter((variant) => constrained?.variants.has(variant) ?? true);
  return [...list.components, ...present.flatMap((variant) => presentIn(variant, constrained))];
}

export function isComposite({ form }: Storage): boolean {
  return form === 'record' || form === 'array' || form === 'bit-array';
}
