/** The aspects, clauses and pragmas that bear on a layout (RM 13.1, 13.2, C.6), and what they come to. */
import { Rational } from '../../exact/rational';
import { ifKnown, type Known, Unknown } from '../../exact/unknown';
import type { BitOrder, Sharing, Specified } from '../../layout/model';
import type { Aspect, Declaration, Expression, RecordClause, SourceFile } from '../../syntax/tree';
import { aspectsOf } from '../declarations/ignored-items';
import { resolverFor } from '../declarations/representation';
import { AdaEntity } from '../entities';
import { ANY, BOOLEAN, type Expected } from '../expressions/expected';
import type { Entity } from '../model';
import { declarationsIn } from '../scopes/inner-regions';
import type { Clause } from '../scopes/region';

export interface Item {
  /** The name of the aspect, in lower case. */
  readonly key: string;
  readonly node: Aspect | Clause;
  readonly value: Expression | undefined;
  /** The view of the entity that it is given for. */
  readonly entity: AdaEntity;
}

/** Where each thing is specified. */
export type Sources = Partial<Record<keyof Specified, Item>>;

/** Those of both views of a private type, in source order. */
export function itemsFor(entity: AdaEntity): Item[] {
  const full = entity.completion ?? entity;
  const first = full.partialView ?? full;
  const items: Item[] = [];
  for (const view of first === full ? [full] : [first, full]) {
    for (const node of aspectsOf(view)) {
      items.push({ key: node.mark.key, node, value: node.value, entity: view });
    }
  }
  for (const node of full.region.clausesFor(full.name.key)) {
    if (node.start >= first.declaration.end) items.push({ ...contentOf(node), node, entity: full });
  }
  return items;
}

function contentOf(node: Clause): Pick<Item, 'key' | 'value'> {
  switch (node.kind) {
    case 'attribute-clause': return { key: node.designator.key, value: node.value };
    case 'record-clause': return { key: node.kind, value: node.alignment };
    case 'pragma': {
      const { name: { key }, associations } = node;
      return { key, value: key === 'convention' ? associations[0]?.value : undefined };
    }
    default: return { key: node.kind, value: undefined };
  }
}

export function recordClauseIn(items: readonly Item[]): RecordClause | undefined {
  return items.map(({ node }) => node).find((node) => node.kind === 'record-clause');
}

/** The value of an expression in an item, which the language requires to be static. */
export function staticInteger(
  { entity, node }: Pick<Item, 'entity' | 'node'>, value: Expression, expected: Expected = { class: 'integer' },
): Known<bigint> {
  const resolver = resolverFor(entity, node).fresh({ reports: 'nothing' });
  const { known, isStatic } = resolver.resolve(value, expected).value;
  if (known instanceof Unknown) return known;
  return known instanceof Rational && known.isInteger && isStatic !== false
    ? known.numerator
    : new Unknown(`a clause for ${entity.name.text} has a value that is not static`);
}

/** A Boolean aspect holds unless it is given as `False`. */
function holds(items: readonly Item[], ...keys: string[]): boolean {
  return items.some((item) =>
    keys.includes(item.key) && (!item.value || staticInteger(item, item.value, BOOLEAN) !== 0n));
}

/** Whether an item says anything, which a Boolean aspect that is given as `False` does not. */
export function isInForce(item: Item): boolean {
  return NUMBERS.has(item.key) || ORDERS.has(item.key) || item.key === 'convention' || holds([item], item.key);
}

const FULL_ACCESS = ['atomic', 'shared', 'volatile_full_access', 'full_access_only'];

/** Leaves out what does not hold, so that the result can be laid over what is inherited. */
export function sharingOf(items: readonly Item[], suffix: '' | '_components' = ''): Sharing {
  if (items.length === 0) return {};
  const isAtomic = holds(items, ...suffix === '' ? FULL_ACCESS : ['atomic_components']);
  return {
    ...isAtomic && { isAtomic },
    ...(isAtomic || holds(items, `volatile${suffix}`)) && { isVolatile: true },
    ...holds(items, `independent${suffix}`) && { isIndependent: true },
  };
}

const NUMBERS = new Map<string, 'size' | 'objectSize' | 'alignment' | 'componentSize'>([
  ['size', 'size'], ['value_size', 'size'], ['object_size', 'objectSize'], ['alignment', 'alignment'],
  ['record-clause', 'alignment'], ['component_size', 'componentSize'],
]);
const ORDERS = new Map<string, 'bitOrder' | 'storageOrder'>([
  ['bit_order', 'bitOrder'], ['scalar_storage_order', 'storageOrder'],
]);
const FLAGS = new Map<string, 'isPacked' | 'keepsOrder' | 'isUncheckedUnion'>([
  ['pack', 'isPacked'], ['no_component_reordering', 'keepsOrder'], ['unchecked_union', 'isUncheckedUnion'],
]);
const NOT_MODELLED = ['complex_representation', 'machine_attribute', 'cpp_class', 'component_alignment'];

export function specifiedBy(items: readonly Item[]): { specified: Specified; sources: Sources } {
  const specified: { -readonly [Key in keyof Specified]: Specified[Key] } = sharingOf(items);
  const sources: Sources = { isAtomic: items.find(({ key }) => FULL_ACCESS.includes(key)) };
  for (const item of items) {
    const { key, value, node, entity } = item;
    const [number, order, flag] = [NUMBERS.get(key), ORDERS.get(key), FLAGS.get(key)];
    if (number && value) {
      const isRepeated = number === 'size' && sources.size !== undefined;
      if (isRepeated) specified.doubt = new Unknown(`${entity.name.text} has both a Size and a Value_Size`);
      else [specified[number], sources[number]] = [staticInteger(item, value), item];
      if (number === 'size') specified.isValueSize = key === 'value_size';
      if (number === 'alignment') specified.isModClause = key === 'record-clause';
    } else if (order && value) [specified[order], sources[order]] = [orderOf(item, value), item];
    else if (flag) [specified[flag], sources[flag]] = [holds([item], key), item];
    else if (key === 'convention' && value?.kind === 'identifier') specified.convention = value.key;
    else if (key === 'c_pass_by_copy') specified.convention = key;
    else if (NOT_MODELLED.includes(key)) specified.doubt = new Unknown(`the effect of ${key} is not worked out`);
    else if (node.kind === 'malformed' || (node.kind === 'record-clause' && !node.isWhole)) {
      specified.doubt = new Unknown(`a clause for ${entity.name.text} cannot be read`);
    }
  }
  // An alignment of zero asks for nothing.
  if (specified.alignment === 0n) specified.alignment = 1n;
  return { specified, sources };
}

/** RM 13.7(15) lists `High_Order_First` first. */
function orderOf(item: Item, value: Expression): Known<BitOrder> {
  return ifKnown(staticInteger(item, value, ANY), (position) => (position === 0n ? 'high-first' : 'low-first'));
}

const CONFIGURATION = /^[ \t]*pragma\s+(default_scalar_storage_order|implicit_packing|optimize_alignment|component_alignment|no_component_reordering(?=\s*;))\b/gim;

const configurations = new WeakMap<SourceFile, readonly string[]>();

/** What GNAT's configuration pragmas make of the items of a type. Where in a file they apply is not followed. */
export function configured(specified: Specified, { region: { unit } }: AdaEntity): Specified {
  const { file, dialect: { target } } = unit;
  const inFile = configurations.get(file) ?? [...file.text.matchAll(CONFIGURATION)].map(([, name = '']) => name);
  configurations.set(file, inFile);
  const inProject = unit.isPredefined ? [] : target.gnat?.configurationPragmas ?? [];
  return [...inProject, ...inFile].reduce((result: Specified, pragma) => {
    const [name = '', argument] = pragma.toLowerCase().split(' ');
    const why = new Unknown(`the effect of pragma ${name} is not worked out`);
    switch (name) {
      case 'no_component_reordering': return { ...result, keepsOrder: true };
      case 'implicit_packing': return result.size === undefined || result.isPacked ? result : { ...result, doubt: why };
      case 'default_scalar_storage_order': return { storageOrder: why, ...result };
      default: return argument === 'off' ? result : { ...result, doubt: why };
    }
  }, specified);
}

/** A quick test, which is true of more than has any bearing on a layout. */
export function hasItems(entity: Entity): boolean {
  if (!(entity instanceof AdaEntity)) return false;
  const { declaration } = entity;
  return itemsFor(entity).length > 0 || (declaration.kind === 'type' && declarationsIn(declaration).some(hasOwnItems));
}

/** Whether a component can be atomic by an item of its own. */
function hasOwnItems(node: Declaration): boolean {
  if (node.kind === 'variant-part') return node.variants.some(({ components }) => components.some(hasOwnItems));
  return node.kind === 'pragma' || (node.kind === 'object' && node.aspects.length > 0);
}
