import { ifKnown, type Known, Unknown } from '../exact/unknown';
import { baseOf, type Scalar } from '../numerics/scalar';
import type { ArrayDefinition, Expression, SubtypeIndication } from '../syntax/tree';
import type { AdaEntity } from './entities';
import { Lazy } from './lazy';
import type { Category, Subtype, Type, Value } from './model';
import type { Place } from './scopes/place';
import type { Annotated } from './side-table';
import { CIRCULAR, STATIC, type Staticness } from './values';

export interface Parameter {
  readonly key: string;
  readonly subtype: AdaSubtype;
  readonly hasDefault: boolean;
  readonly isWritten: boolean;
}

export interface Profile {
  readonly parameters: readonly Parameter[];
  readonly result: AdaSubtype | undefined;
}

/** What an array or access type is made of. */
export interface Structure {
  readonly indices?: readonly AdaSubtype[];
  readonly component?: AdaSubtype;
  readonly designated?: AdaSubtype;
  /** What stands for any subprogram that an access value can designate. */
  readonly subprogram?: AdaEntity;
}

export interface Traits {
  readonly parent?: AdaType;
  readonly isTagged?: boolean;
  readonly isCharacter?: boolean;
  readonly isBoolean?: boolean;
  /** An aspect gives it literals, so its values may stand for those of any type. */
  readonly matchesAnyType?: boolean;
  /** It specifies `Dimension_System`, which no derived type inherits. */
  readonly hasDimensions?: boolean;
  /** It completes a private type. */
  readonly isPrivate?: boolean;
  /** Why its base subtype is not static, if it is or derives from a generic formal. */
  readonly formal?: string;
  readonly structure?: Lazy<Structure>;
  /** Makes it the type of a literal or aggregate, which takes on any type of these categories. */
  readonly covers?: readonly Category[];
}

export const isScalar = (category: Category): boolean =>
  category !== 'record' && category !== 'access' && category !== 'array' && category !== 'private'
  && category !== 'unknown' && category !== 'concurrent';

export const isInteger = (category: Category): boolean =>
  category === 'integer' || category === 'modular' || category === 'universal-integer';

export const isFixed = (category: Category): boolean => category === 'fixed' || category === 'decimal';

export const isRealType = (category: Category): boolean =>
  category === 'float' || isFixed(category) || category === 'universal-real' || category === 'universal-fixed';

export const isNumeric = (category: Category): boolean => isInteger(category) || isRealType(category);

export const isDiscrete = (category: Category): boolean =>
  isInteger(category) || category === 'enumeration' || category === 'discrete';

const NO_STRUCTURE: Structure = {};

export class AdaType implements Type, Annotated {
  readonly parent: AdaType | undefined;
  readonly root: AdaType;
  readonly isTagged: boolean;
  readonly isCharacter: boolean;
  readonly isBoolean: boolean;
  readonly matchesAnyType: boolean;
  readonly hasDimensions: boolean;
  readonly formal: string | undefined;
  readonly covers: readonly Category[] | undefined;
  /** The full declarations of the private types among it and its ancestors. */
  readonly fullViews: readonly AdaEntity[];
  annotations: Annotated['annotations'];
  private readonly lazyStructure: Lazy<Structure> | undefined;
  private baseSubtype: AdaSubtype | undefined;

  constructor(
    readonly name: string,
    readonly category: Category,
    readonly entity: AdaEntity | undefined,
    traits: Traits = {},
  ) {
    const { parent } = traits;
    this.parent = parent;
    this.root = parent?.root ?? this;
    this.isTagged = traits.isTagged === true || parent?.isTagged === true;
    this.isCharacter = traits.isCharacter ?? parent?.isCharacter ?? false;
    this.isBoolean = traits.isBoolean ?? parent?.isBoolean ?? false;
    this.matchesAnyType = traits.matchesAnyType === true || parent?.matchesAnyType === true;
    this.hasDimensions = traits.hasDimensions ?? false;
    this.formal = traits.formal ?? parent?.formal;
    this.covers = traits.covers;
    const inherited = parent?.fullViews ?? [];
    this.fullViews = traits.isPrivate && entity ? [entity, ...inherited] : inherited;
    this.lazyStructure = traits.structure ?? parent?.lazyStructure;
  }

  get structure(): Structure {
    return this.lazyStructure?.get() ?? NO_STRUCTURE;
  }

  /** The unconstrained subtype, which operators and function attributes return (RM 3.5(15)). */
  get base(): AdaSubtype {
    return (this.baseSubtype ??= this.newBase());
  }

  private newBase(): AdaSubtype {
    return new AdaSubtype(this, this.name, this.entity, undefined, () => {
      const first = this.entity?.subtype?.scalar;
      return {
        scalar: first && ifKnown(first, baseOf),
        staticness: this.formal === undefined ? STATIC : { isStatic: false, why: this.formal },
      };
    });
  }

  descendsFrom(ancestor: AdaType): boolean {
    let type = this.parent;
    while (type && type !== ancestor) type = type.parent;
    return type === ancestor;
  }
}

/** The part of a subtype that takes evaluation. */
export interface Facts {
  readonly scalar: Known<Scalar> | undefined;
  readonly staticness: Staticness;
  /** Of a constrained array subtype. */
  readonly indexRanges?: readonly AdaSubtype[];
  /** What a discriminant constraint gives, by the key of each discriminant. */
  readonly discriminants?: ReadonlyMap<string, Value>;
  /** The text that constrains it, for bounds that only the running program knows. */
  readonly constraint?: { readonly node: SubtypeIndication | ArrayDefinition; readonly place: Place };
}

export function unknownFacts(unknown: Unknown): Facts {
  return { scalar: unknown, staticness: { isStatic: undefined, why: unknown.reason } };
}

export const COMPOSITE: Facts = { scalar: undefined, staticness: STATIC };

const CIRCULAR_FACTS = unknownFacts(CIRCULAR);

export interface Predicate extends NonNullable<Subtype['predicate']> {
  readonly owner: AdaEntity;
  readonly condition: Expression | undefined;
}

export class AdaSubtype implements Subtype, Annotated {
  readonly predicate: Predicate | undefined;
  /** It is `T'Class` or a subtype of that. Its type is `T` all the same. */
  isClassWide: boolean;
  annotations: Annotated['annotations'];
  private readonly lazyFacts: Lazy<Facts>;
  private classWideSubtype: AdaSubtype | undefined;

  constructor(
    readonly type: AdaType,
    readonly name: string,
    readonly entity: AdaEntity | undefined,
    readonly parent: AdaSubtype | undefined,
    elaborate: () => Facts,
    predicate?: Predicate,
  ) {
    this.lazyFacts = new Lazy(elaborate, CIRCULAR_FACTS);
    this.isClassWide = parent?.isClassWide ?? false;
    const inherited = parent?.predicate;
    this.predicate = predicate && inherited?.isStatic === false
      ? { ...predicate, isStatic: false }
      : predicate ?? inherited;
  }

  get facts(): Facts {
    return this.lazyFacts.get();
  }

  /** RM 3.9(14) */
  get classWide(): AdaSubtype {
    if (this.isClassWide || this.type.category === 'unknown') return this;
    this.classWideSubtype ??= new AdaSubtype(this.type, this.name, this.entity, this, () => this.facts);
    this.classWideSubtype.isClassWide = true;
    return this.classWideSubtype;
  }

  /** Evaluates its constraint now, for the sake of the faults in it. */
  elaborate(): void {
    this.lazyFacts.get();
  }

  get scalar(): Known<Scalar> | undefined {
    return this.facts.scalar;
  }

  get knownScalar(): Scalar | undefined {
    const { scalar } = this.facts;
    return scalar instanceof Unknown ? undefined : scalar;
  }

  /** RM 4.9(26) */
  get staticness(): Staticness {
    const { staticness } = this.facts;
    const dynamic = staticness.isStatic && this.predicate?.isStatic === false;
    return dynamic ? { isStatic: false, why: `${this.name} has a dynamic predicate` } : staticness;
  }
}

export const UNKNOWN_TYPE = new AdaType('an unknown type', 'unknown', undefined);

export function unknownSubtype(unknown: Unknown, name = UNKNOWN_TYPE.name, entity?: AdaEntity): AdaSubtype {
  return new AdaSubtype(UNKNOWN_TYPE, name, entity, undefined, () => unknownFacts(unknown));
}

export const CIRCULAR_SUBTYPE = unknownSubtype(CIRCULAR);

/** Why nothing is known of a subtype whose type or numbers are unknown. */
export function whyUnknown(subtype: AdaSubtype): Unknown {
  const { scalar } = subtype;
  return scalar instanceof Unknown ? scalar : new Unknown(`${subtype.name} is not known to be scalar`);
}

/** An anonymous access type that the text does not spell. */
export function accessTo(designated: AdaSubtype): AdaSubtype {
  const structure = new Lazy<Structure>(() => ({ designated }), NO_STRUCTURE);
  return new AdaType('an anonymous access type', 'access', undefined, { structure }).base;
}
