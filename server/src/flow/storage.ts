/** The objects that a body reads and writes, and their parts. */
import type { Rational } from '../exact/rational';
import type { LinearForm } from '../numerics/domains/linear-form';
import { UNBOUNDED, type ValueRange } from '../numerics/domains/value-range';
import type { AdaEntity } from '../semantics/entities';
import type { EntityId } from '../semantics/identifiers';
import type { AdaSubtype } from '../semantics/types';
import type { Term } from './graph';
import { addOverlapping, isMoving, mayAlias, representativeOf, selectorKey } from './overlap';
import type { Effects } from './program/effects';
import { variablesIn } from './terms';
import { VariableSet } from './variable-set';

/** A whole object. */
export interface Root {
  /** The same in every graph that names the object. */
  readonly identity: object | EntityId;
  readonly id?: EntityId;
  readonly name: string;
  /** Absent for a temporary. */
  readonly entity?: AdaEntity;
  readonly role: 'local' | 'parameter' | 'global' | 'temporary';
  readonly isConstant: boolean;
  /** A parameter that can be another name for some other object (RM 6.2(12)). */
  readonly isReference?: boolean;
  /** Its caller gives it a value. */
  readonly isInput?: boolean;
  /** Why nothing is known of its value but its subtype, where that is so. */
  readonly why?: string;
  /** It has the constraints of some other object, which are not known (RM 12.4(9)). */
  readonly hasHiddenConstraint?: boolean;
  /** Unknown code can change it. This and the next are only settled once the graph is linked. */
  isShared: boolean;
  /** It may have another name: an access value, a parameter or an overlay. */
  isAliased?: boolean;
  /** Something outside the body can change it at any time. */
  readonly isVolatile: boolean;
}

export type Selector =
  /** A component, or with a `boundKey` a bound of an array. */
  | { readonly kind: 'component'; readonly key: string; readonly text: string; readonly isFixed?: boolean }
  | { readonly kind: 'element'; readonly indices: readonly Term[] }
  /** `isOfPart` where it stands for a renamed component of what is designated, which need not be constrained. */
  | { readonly kind: 'dereference'; readonly isOfPart?: boolean };

/** It is also the text of the attribute. */
export function boundKey(bound: 'First' | 'Last', dimension: number): string {
  return `'${bound}${dimension === 0 ? '' : ` (${dimension + 1})`}`;
}

export function isBound(selector: Selector | undefined): boolean {
  return selector?.kind === 'component' && selector.key.startsWith("'");
}

const NO_PATH: readonly Selector[] = [];

/** An object or a part of one. */
export class Location {
  readonly path: readonly Selector[];
  readonly isDereferenced: boolean;
  readonly hasIndices: boolean;
  readonly isVolatile: boolean;
  /** Whether the indices on its path are told apart by their keys, so that it is the same while they are. */
  readonly isTracked: boolean;
  /** By the key of the selector. Most locations have none. */
  parts: Map<string, Location> | undefined;
  /** Those of its parts that are elements with an index that is not constant. */
  movingParts: Location[] | undefined;
  variable: Variable | undefined;

  constructor(
    readonly root: Root, readonly subtype: AdaSubtype | undefined, readonly parent?: Location,
    readonly selector?: Selector, isMarkedVolatile = false, hasKey = true,
  ) {
    this.isVolatile = isMarkedVolatile || (parent?.isVolatile ?? root.isVolatile);
    this.path = parent && selector ? parent.path.concat([selector]) : NO_PATH;
    this.hasIndices = parent?.hasIndices === true || selector?.kind === 'element';
    this.isDereferenced = parent?.isDereferenced === true || selector?.kind === 'dereference';
    this.isTracked = (parent?.isTracked ?? true) && hasKey;
  }

  /** The object that it is part of. */
  get whole(): Location {
    return this.parent?.whole ?? this;
  }

  get indices(): Term[] {
    const outer = this.parent?.indices ?? [];
    return this.selector?.kind === 'element' ? outer.concat(this.selector.indices) : outer;
  }
}

const NO_VARIABLES: readonly Variable[] = [];

/** The scalar at a location. */
export class Variable {
  readonly isConstant: boolean;
  /** The variables in its indices: once one changes, it is another element. */
  readonly indexVariables: readonly Variable[];
  /** Itself and its negation as linear forms, once an interpreter has needed them. */
  forms: readonly LinearForm<Variable>[] | undefined;
  negatedForms: readonly LinearForm<Variable>[] | undefined;

  /** @param range That of its subtype. */
  constructor(
    readonly id: number, readonly location: Location, readonly range: ValueRange, readonly step: Rational | undefined,
    /** What a store can give it. An unconstrained floating point variable can become infinite. */
    readonly limits: ValueRange,
  ) {
    const { root, path, selector, isDereferenced } = location;
    this.indexVariables = location.hasIndices ? variablesIn(...location.indices) : NO_VARIABLES;
    const isFixed = selector?.kind === 'component' && selector.isFixed === true && path.length === 1;
    this.isConstant = isFixed || (root.isConstant && !root.isShared && !root.isVolatile && !isDereferenced
      && this.indexVariables.every((each) => each.isConstant));
  }

  get isShared(): boolean {
    const { root, isDereferenced } = this.location;
    return !this.isConstant && (root.isShared || isDereferenced || this.indexVariables.some((each) => each.isShared));
  }
}

export class Storage {
  readonly variables: Variable[] = [];
  private readonly wholes = new Map<Root['identity'], Location>();
  private readonly indexed = new Map<Variable, Variable[]>();
  private readonly affected = new Map<object, VariableSet>();
  /** By the parameter that is stored to, if it can be another name for an object. */
  private readonly aliases = new Map<Root | undefined, readonly Variable[]>();
  private shared: readonly Variable[] | undefined;

  get roots(): Root[] {
    return Array.from(this.wholes.values(), ({ root }) => root);
  }

  find(identity: Root['identity']): Location | undefined {
    return this.wholes.get(identity);
  }

  add(root: Root, subtype: AdaSubtype | undefined): Location {
    const location = new Location(root, subtype);
    this.wholes.set(root.identity, location);
    return location;
  }

  part(whole: Location, selector: Selector, subtype: AdaSubtype | undefined, isVolatile = false): Location {
    const key = selectorKey(selector);
    const known = key === undefined ? undefined : whole.parts?.get(key);
    if (known) return known;
    const location = new Location(whole.root, subtype, whole, selector, isVolatile, key !== undefined);
    if (key === undefined) return location;
    (whole.parts ??= new Map()).set(key, location);
    if (isMoving(selector)) (whole.movingParts ??= []).push(location);
    return location;
  }

  variableAt(location: Location, range: ValueRange, step: Rational | undefined, mayBeInfinite = false): Variable {
    if (location.variable) return location.variable;
    const variable = new Variable(this.variables.length, location, range, step, mayBeInfinite ? UNBOUNDED : range);
    this.variables.push(variable);
    for (const index of variable.indexVariables) append(this.indexed, index, variable);
    return (location.variable = variable);
  }

  /** The variables that a store to a location can change. It must not be asked before the graph is linked. */
  affectedBy(target: Location): VariableSet {
    const key = representativeOf(target);
    const known = this.affected.get(key);
    if (known) return known;
    const found = new Set<Variable>();
    addOverlapping(found, target.whole, target, 0);
    if (target.root.isShared || target.isDereferenced) {
      for (const each of this.mayBeAliasesOf(target)) if (mayAlias(target, each.location)) found.add(each);
    }
    return this.remember(key, found);
  }

  /** The same for the stores of a callee. */
  changedByEffects(effects: Pick<Effects, 'writes' | 'writesAliased' | 'storesAnywhere'>): VariableSet {
    const { writes, writesAliased, storesAnywhere } = effects;
    const isChanged = ({ isConstant, location: { root, isDereferenced } }: Variable): boolean => {
      if (isConstant || (root.id !== undefined && writes.has(root.id))) return !isConstant;
      if (isDereferenced || root.isReference) return writesAliased || storesAnywhere;
      return storesAnywhere && root.isAliased === true;
    };
    const candidates = writes.size > 0 || storesAnywhere ? this.variables : [];
    return this.affected.get(effects) ?? this.remember(effects, new Set(candidates.filter(isChanged)));
  }

  /** An element is another once its index has changed. */
  private remember(cause: object, changed: Set<Variable>): VariableSet {
    for (const each of changed) for (const element of this.indexed.get(each) ?? []) changed.add(element);
    const all = new VariableSet(changed);
    this.affected.set(cause, all);
    return all;
  }

  /** Two objects that are both named directly are never the same. */
  private mayBeAliasesOf(target: Location): readonly Variable[] {
    const shared = (this.shared ??= this.variables.filter(({ isShared }) => isShared));
    if (target.isDereferenced) return shared;
    const root = target.root.isReference ? target.root : undefined;
    const aliases = this.aliases.get(root) ?? shared.filter(({ location }) =>
      location.isDereferenced || (root ? location.root !== root : location.root.isReference));
    this.aliases.set(root, aliases);
    return aliases;
  }
}

export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
