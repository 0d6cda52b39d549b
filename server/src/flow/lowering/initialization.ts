/** Can other code run when an object is created, assigned or finalized (RM 3.3.1, 7.6)? Yes, if it is not known. */
import { Rational } from '../../exact/rational';
import type { AdaEntity } from '../../semantics/entities';
import { Region } from '../../semantics/scopes/region';
import { SideTable } from '../../semantics/side-table';
import { type AdaSubtype, type AdaType, isScalar } from '../../semantics/types';
import type { Expression, Node } from '../../syntax/tree';
import { childrenOf } from '../../syntax/walk';
import { constant } from '../terms';
import { resolutionOf, type Value } from './context';
import { domainOf } from './scalars';
import { componentsOf } from './stores';

interface Traits {
  /** To assign or finalize a value can call a subprogram of the user's, or wait for a task. */
  readonly isControlled: boolean;
  /** To create an object evaluates something that is not static. */
  readonly hasDynamicDefaults: boolean;
  /** An access to an object may be kept from the time that it is created, as by a component that designates it. */
  readonly mayReferToItself: boolean;
}

const PLAIN: Traits = { isControlled: false, hasDynamicDefaults: false, mayReferToItself: false };
const UNKNOWN: Traits = { isControlled: true, hasDynamicDefaults: true, mayReferToItself: true };

const known = new SideTable<AdaType, Traits>();

export function traitsOf(subtype: AdaSubtype | undefined): Traits {
  if (!subtype || subtype.isClassWide) return UNKNOWN;
  const { type } = subtype;
  if (isScalar(type.category) || type.category === 'access') return PLAIN;
  let traits = known.get(type);
  if (!traits) {
    known.set(type, PLAIN);
    known.set(type, (traits = findTraits(type)));
  }
  return traits;
}

function findTraits({ category, structure, parent, entity }: AdaType): Traits {
  if (category === 'array') return traitsOf(structure.component);
  if (entity?.region.unit.isPredefined && !entity.isFormal && category !== 'unknown') return traitsOfPredefined(entity);
  const inner = category === 'record' ? entity?.inner : undefined;
  if (!(inner instanceof Region) || entity?.isFormal) return UNKNOWN;
  const definition = entity?.declaration.kind === 'type' ? entity.declaration.definition : undefined;
  const isLimited = definition?.kind === 'record-definition' && definition.limited;
  const parts = inner.entities.map((component): Traits => {
    const own = traitsOf(component.subtype);
    const node = component.declaration.kind === 'object' ? component.declaration : undefined;
    const isDynamic = !node || (node.value !== undefined && !isPlain(node.value) && !staticInitialValue(component));
    return { ...own, hasDynamicDefaults: own.hasDynamicDefaults || isDynamic };
  });
  return joined([...parts, parent ? traitsOf(parent.base) : PLAIN, { ...PLAIN, mayReferToItself: isLimited }]);
}

/** The standard library runs no code of the user's but that of the actuals of an instance. */
function traitsOfPredefined({ region: { unit, instance } }: AdaEntity): Traits {
  if (unit.key === 'ada.finalization' || unit.missing) return UNKNOWN;
  const formals = instance?.region?.entities.filter(({ isFormal, kind }) => isFormal && kind === 'type') ?? [];
  return { ...joined([PLAIN, ...formals.map(({ subtype }) => traitsOf(subtype))]), mayReferToItself: false };
}

function joined(all: readonly Traits[]): Traits {
  const isControlled = all.some((each) => each.isControlled);
  return {
    isControlled,
    hasDynamicDefaults: all.some((each) => each.hasDynamicDefaults),
    mayReferToItself: isControlled || all.some((each) => each.mayReferToItself),
  };
}

function isPlain(node: Node): boolean {
  if (node.kind === 'association') return isPlain(node.value) && !node.iterator;
  return ['numeric', 'null', 'character', 'string'].includes(node.kind)
    || (node.kind === 'aggregate' && childrenOf(node).every(isPlain));
}

/** What an object with no initial value starts with, as far as that is static. `Initialize` may change it after. */
export function staticDefaultsOf(subtype: AdaSubtype | undefined): Value {
  const defaults = (subtype ? componentsOf(subtype.type) : []).flatMap((component): [string, Value][] => {
    const { subtype: own, declaration, name } = component;
    const isDiscriminant = declaration.kind === 'object' && declaration.role === 'discriminant';
    const value = isDiscriminant ? undefined : staticInitialValue(component);
    return own && value ? [[name.key, { subtype: own, term: constant(value, domainOf(own).step) }]] : [];
  });
  return { subtype, components: defaults.length > 0 ? new Map(defaults) : undefined };
}

/** That of a scalar object or component, or of one component of a record object, if it is static. */
export function staticInitialValue(object: AdaEntity | undefined, component?: AdaEntity): Rational | undefined {
  const entity = object ?? component;
  const node = entity?.declaration.kind === 'object' ? entity.declaration.value : undefined;
  const subtype = entity?.subtype;
  if (!entity || !subtype || !(component ?? isScalar(subtype.type.category))) return undefined;
  if (!node) return object && component && staticInitialValue(component);
  const written = object && component ? associatedWith(component, node, subtype.type) : node;
  const value = written && resolutionOf(entity.place, node, { subtype }).meaningOf(written)?.value;
  return value?.isStatic && value.known instanceof Rational ? value.known : undefined;
}

function associatedWith(component: AdaEntity, node: Expression, type: AdaType): Expression | undefined {
  if (node.kind !== 'aggregate' || node.ancestor || type.parent) return undefined;
  const position = componentsOf(type).indexOf(component);
  return node.associations.find(({ choices }, index) => (choices.length === 0
    ? index === position
    : choices.some((choice) => choice.kind === 'identifier' && choice.key === component.name.key)))?.value;
}
