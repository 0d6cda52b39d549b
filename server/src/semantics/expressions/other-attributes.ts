/** Attributes that are not just those of scalar subtypes: of objects, of other types, and of `Standard` (RM K.2). */
import { Rational } from '../../exact/rational';
import { ifKnown, type Known, Unknown } from '../../exact/unknown';
import { applyAttribute, attributeRule, attributeValue } from '../../numerics/attributes';
import { FailedCheck } from '../../numerics/attributes/rule';
import { nameText } from '../../syntax/names';
import type { Apply, Attribute, Expression } from '../../syntax/tree';
import { isAtLeast } from '../../target/edition';
import { ancestryOf } from '../declarations/ancestry';
import { itemsOf, resolverFor, specifiedNumber } from '../declarations/representation';
import { subtypeDenoted } from '../declarations/subtypes';
import type { AdaEntity } from '../entities';
import { layoutAttribute } from '../layouts/attributes';
import { soleEntity } from '../scopes/lookup';
import { standardAttribute, type StandardName } from '../standard';
import { type AdaSubtype, isDiscrete, isScalar, whyUnknown } from '../types';
import { type Computed, dynamicValue, staticValue, unknownValue, valueWith } from '../values';
import { UNIVERSAL_INTEGER } from '../wildcards';
import { accessAttributeReadings, addressSubtype, toAddressReadings } from './access-values';
import { rejectPrefix } from './attribute-prefixes';
import { ANY, isVague } from './expected';
import { visitName } from './interpret';
import { fromUniversal } from './literals';
import { noValue } from './misfits';
import { only, type Readings, type Resolved, result, unreadable } from './readings';
import type { Resolver } from './resolver';

const SIZES = ['size', 'object_size', 'value_size'];
const IMAGES = new Map([
  ['image', 'string'], ['img', 'string'], ['wide_image', 'wide_string'], ['wide_wide_image', 'wide_wide_string'],
] as const);
/** Integers that only the compiler or the running program knows. */
const COUNTS = [
  'alignment', 'bit_position', 'component_size', 'count', 'first_bit', 'last_bit', 'max_size_in_storage_elements',
  'position', 'storage_size', 'stream_size',
];
const ACCESSES = ['access', 'unchecked_access', 'unrestricted_access'];
const TESTS = ['callable', 'constrained', 'terminated', 'valid'];

/** What each needs for a prefix. */
const NOT_OF_SCALARS = new Map(Object.entries({
  callable: 'a task',
  terminated: 'a task',
  count: 'an entry',
  constrained: 'an object with discriminants',
  component_size: 'an array',
  storage_size: 'an access or task type',
  position: 'a selected component',
  first_bit: 'a selected component',
  last_bit: 'a selected component',
}));
const NOT_OF_SUBTYPES = new Map([['address', 'an object or a program unit']]);
const NOT_OF_OBJECTS = new Map([['base', 'a subtype']]);

/** Undefined for what the rules of scalar subtypes and arrays cover. */
export function otherAttributeReadings(
  resolver: Resolver, node: Attribute, call: Apply | undefined,
): Readings | undefined {
  const { key, text } = node.designator;
  if (key === 'length') return undefined;
  if (key === 'range') {
    visitName(resolver, node.prefix);
    return noValue(resolver, node, 'a range');
  }
  const subtype = subtypeDenoted(resolver, node.prefix);
  const isOfScalar = subtype !== undefined && isScalar(resolver.categoryOf(subtype.type));
  if (isOfScalar && key === 'base') return noValue(resolver, node, 'a subtype');
  if (isOfScalar && attributeRule(key)) return undefined;

  const notStatic = dynamicValue(`${nameText(node)} is not a static attribute`, node);
  const notModelled = new Unknown(`the value of '${text} is not worked out`);
  const isOfVads = key === 'size' && resolver.dialect.switches?.usesVadsSize;
  if (isOfVads && !subtype && !call && !mayBeSubtype(resolver, node.prefix)) {
    const known = vadsSize(resolver.resolve(node.prefix, ANY).subtype);
    return integerReadings(resolver, node, { ...notStatic, known });
  }
  const ofLayout = call || isOfScalar ? undefined : layoutAttribute(resolver, node, subtype);
  if (ofLayout) return integerReadings(resolver, node, { ...notStatic, known: ofLayout });
  if (SIZES.includes(key)) {
    return call ? unreadable(notModelled) : integerReadings(resolver, node, sizeOf(resolver, node, subtype, notStatic));
  }
  const string = [...IMAGES].find(([name]) => name === key)?.[1];
  if (string) return imageReadings(resolver, node, call, subtype, string);
  if (attributeRule(key) && key !== 'enum_rep' && !COUNTS.includes(key)) return undefined;

  visitName(resolver, node.prefix);
  const misplaced = checkPrefix(resolver, node, subtype);
  if (misplaced) return unreadable(misplaced);
  const ofStandard = resolver.denote(node.prefix)?.entities[0]?.region.unit.isStandard && !subtype;
  const fact = ofStandard ? standardAttribute(key, resolver.dialect.target) : undefined;
  if (fact) return integerReadings(resolver, node, staticValue(fact));
  // RM 4.9(7): any scalar attribute of a static scalar subtype is static.
  const mayBeStatic = subtype ? isOfScalar || isVague(subtype.type) : mayBeSubtype(resolver, node.prefix);
  const alignment = key === 'alignment' && !subtype ? alignmentOfObject(resolver, node) : undefined;
  if (alignment) return integerReadings(resolver, node, { ...notStatic, known: alignment });
  if (COUNTS.includes(key)) return integerReadings(resolver, node, mayBeStatic ? unknownValue(notModelled) : notStatic);
  if (TESTS.includes(key) && !subtype) {
    const boolean = resolver.standard.subtype('boolean');
    return only(boolean.type, () => result(boolean, notStatic));
  }
  if (key === 'enum_rep' && !subtype && !call) return codeReadings(resolver, node, notStatic);
  const [integer] = key === 'to_address' ? call?.associations ?? [] : [];
  if (integer) return toAddressReadings(resolver, integer.value);
  if (ACCESSES.includes(key)) return accessAttributeReadings(resolver, node);
  const address = key === 'address' ? addressSubtype(resolver) : undefined;
  return address ? only(address.type, () => result(address, notStatic)) : unreadable(notModelled);
}

/** `X'Enum_Rep`, of an object or a literal. */
function codeReadings(resolver: Resolver, node: Attribute, notStatic: Computed): Readings {
  const { subtype, value } = resolver.fresh({ reports: 'nothing' }).resolve(node.prefix, ANY);
  const scalar = isDiscrete(subtype.type.category) ? subtype.knownScalar : undefined;
  if (!scalar) return unreadable(whyUnknown(subtype));
  const code = value.known instanceof Rational ? applyAttribute(scalar, 'enum_rep', [value.known]) : undefined;
  const staticness = value.isStatic === false ? notStatic : value;
  return integerReadings(resolver, node, valueWith(staticness, code instanceof FailedCheck ? undefined : code));
}

/** A name that cannot be resolved may be that of a subtype. */
function mayBeSubtype(resolver: Resolver, name: Expression): boolean {
  if (name.kind === 'attribute') return name.designator.key === 'base' && mayBeSubtype(resolver, name.prefix);
  return resolver.denote(name)?.entities.length === 0;
}

/** Only where the prefix is scalar, or the attribute is one of scalar objects. */
function checkPrefix(resolver: Resolver, node: Attribute, subtype: AdaSubtype | undefined): Unknown | undefined {
  const { key } = node.designator;
  const denotation = subtype ? undefined : resolver.denote(node.prefix);
  const entity = denotation && soleEntity(denotation);
  const object = entity?.value && entity.subtype && result(entity.subtype, entity.value, entity);
  const prefix = subtype ? { subtype } : object && { subtype: object.subtype, object };
  if (!prefix || isVague(prefix.subtype.type)) return undefined;
  const isOfScalar = isScalar(resolver.categoryOf(prefix.subtype.type));
  if (key === 'valid') {
    return isOfScalar && object ? undefined : rejectPrefix(resolver, node, prefix, 'a scalar object');
  }
  const isRenaming = entity?.declaration.kind === 'object' && entity.declaration.role === 'renaming';
  const needed = isRenaming
    ? undefined
    : NOT_OF_SCALARS.get(key) ?? (subtype ? NOT_OF_SUBTYPES : NOT_OF_OBJECTS).get(key);
  return isOfScalar && needed !== undefined ? rejectPrefix(resolver, node, prefix, needed) : undefined;
}

function integerReadings(resolver: Resolver, node: Attribute, value: Computed): Readings {
  return only(UNIVERSAL_INTEGER, (type) => result(type.base, fromUniversal(resolver, node, value, type)));
}

/** RM 13.3(40, 44). That of an object, or of a type that is not scalar here, is never static. */
function sizeOf(resolver: Resolver, node: Attribute, subtype: AdaSubtype | undefined, notStatic: Computed): Computed {
  if (subtype) {
    if (isVague(subtype.type)) return unknownValue(whyUnknown(subtype));
    const known = subtype.scalar && ifKnown(subtype.scalar, (scalar) => attributeValue(scalar, node.designator.key));
    return { ...notStatic, known: known ?? new Unknown(`the layout of ${subtype.name} is the compiler's choice`) };
  }
  const object = resolver.resolve(node.prefix, ANY);
  if (node.prefix.kind === 'numeric' || object.entity?.kind === 'number') {
    return unknownValue(rejectPrefix(resolver, node, { subtype: object.subtype, object }, 'an object or a subtype'));
  }
  return object.entity ? { ...notStatic, known: sizeOfObject(object) } : unknownValue(new Unknown(notStatic.why ?? ''));
}

/** Under `Use_VADS_Size`, the size that is specified for the type or an ancestor, or else that of an object. */
export function vadsSize(subtype: AdaSubtype): Known<Rational> {
  const scalar = subtype.knownScalar;
  if (!scalar) return new Unknown('its size under Use_VADS_Size is not worked out');
  const sized = ancestryOf(subtype.type).types.find(({ entity }) => entity?.specifications.size)?.entity?.subtype;
  return sized?.knownScalar ? attributeValue(sized.knownScalar, 'size') : attributeValue(scalar, 'object_size');
}

function sizeOfObject({ entity, subtype }: Resolved): Known<Rational> {
  if (!entity || !isStandalone(entity)) return new Unknown("its layout is the compiler's choice");
  const items = itemsOf(entity);
  const size = items.find(({ aspect }) => aspect === 'size');
  if (size) return specifiedNumber(resolverFor(entity, size.item), entity, size);
  const scalar = items.length === 0 ? subtype.scalar : undefined;
  return scalar
    ? ifKnown(scalar, (each) => attributeValue(each, 'object_size'))
    : new Unknown("its layout is the compiler's choice");
}

/** Of a standalone scalar object, unless a size of its own could change it. */
function alignmentOfObject(resolver: Resolver, { prefix }: Attribute): Known<Rational> | undefined {
  const denotation = resolver.denote(prefix);
  const entity = denotation && soleEntity(denotation);
  const scalar = entity && isStandalone(entity) ? entity.subtype?.knownScalar : undefined;
  if (!entity || !scalar) return undefined;
  const items = itemsOf(entity);
  const own = items.find(({ aspect }) => aspect === 'alignment');
  if (own) return specifiedNumber(resolverFor(entity, own.item), entity, own);
  return items.length === 0 ? attributeValue(scalar, 'alignment') : undefined;
}

function isStandalone({ declaration }: AdaEntity): boolean {
  return declaration.kind === 'object' && (declaration.role === 'variable' || declaration.role === 'constant');
}

/** `X'Image`, and from Ada 2022 the image of any type (RM 4.10). */
function imageReadings(
  resolver: Resolver, node: Attribute, call: Apply | undefined, subtype: AdaSubtype | undefined, name: StandardName,
): Readings | undefined {
  if (subtype && !isAtLeast(resolver.edition, '2022')) return undefined;
  if (subtype ?? call) return unreadable(new Unknown('the image of a value that is not scalar is not worked out'));
  if (node.designator.key !== 'img' && !isAtLeast(resolver.edition, '2012')) {
    const isKnown = !isVague(resolver.resolve(node.prefix, ANY).subtype.type);
    const message = `Before Ada 2012 the prefix of '${node.designator.text} must be a subtype`;
    const why = isKnown ? resolver.reject('not-in-edition', node, message) : new Unknown('its prefix is not known');
    return unreadable(why);
  }
  const string = resolver.standard.subtype(name);
  const { subtype: { knownScalar }, value: { known } } = resolver.resolve(node.prefix, ANY);
  const image = knownScalar && known instanceof Rational ? applyAttribute(knownScalar, 'image', [known]) : undefined;
  const value = dynamicValue(
    `${nameText(node)} is not a static attribute`, node, image instanceof FailedCheck ? undefined : image,
  );
  return only(string.type, () => result(string, value));
}
