/** The elaboration of declarations (RM 3.11). */
import { discriminantsOf } from '../../semantics/declarations/components';
import type { AdaEntity } from '../../semantics/entities';
import { idOf } from '../../semantics/identifiers';
import { Region } from '../../semantics/scopes/region';
import type {
  Declaration, Expression, Instantiation, Nominal, ObjectDeclaration, Pragma, SubtypeIndication, TypeDeclaration,
} from '../../syntax/tree';
import type { Location, Selector } from '../storage';
import { type Context, entityOf, leaveOut, subtypeOf, type Value } from './context';
import { lowerAssertion } from './contracts';
import { defaultValueOf, lowerDefaultAspects } from './defaults';
import { elaborateEntryFamilies } from './entries';
import { lowerScalar, lowerValue } from './expressions';
import { traitsOf } from './initialization';
import { termOf } from './names';
import { declareObject, unchanging } from './objects';
import { checkPredicates } from './predicates';
import { lowerRange, noteAccuracyConstraint } from './ranges';
import { isScalarSubtype } from './scalars';
import { lowerHandled, NO_EXITS } from './statements';
import { frozenBounds, lowerInto, runUnknownCode, snapshotOf, store } from './stores';
import { type Bounds, boundsOf, checkCompatible, convertInto } from './subtypes';
import { inAssertion } from './suppression';

const ASSERTIONS = new Map([
  ['assert', 'an assertion'], ['check', 'an assertion'], ['assert_and_cut', 'an assertion'],
  ['assume', 'an assumption'], ['loop_invariant', 'a loop invariant'],
]);

export function lowerDeclarations(context: Context, declarations: readonly Declaration[]): void {
  for (const node of declarations) lowerDeclaration(context, node);
}

function lowerDeclaration(context: Context, node: Declaration): void {
  const { builder } = context;
  switch (node.kind) {
    case 'object': return lowerObjects(context, node);
    case 'subtype': return elaborate(context, node.indication);
    case 'type': return lowerType(context, node);
    case 'pragma': return lowerPragma(context, node);
    case 'package':
      // A package declaration has a graph of its own, for its verdicts.
      if (node.formals) return;
      if (context.isLibraryLevel) return runUnknownCode(context);
      return lowerDeclarations({ ...context, isReported: false }, [...node.visible, ...node.hidden]);
    case 'unit-body': {
      const isInPlace = node.of === 'package' && !isGenericBody(entityOf(context, node.name));
      if (node.body && isInPlace) {
        lowerDeclarations(context, node.body.declarations);
        return lowerHandled(context, node.body, NO_EXITS);
      }
      builder.finalizes ||= node.of === 'task';
      return isInPlace ? runUnknownCode(context) : undefined;
    }
    case 'instantiation':
      lowerActualObjects(context, node);
      return node.of === 'package' ? runUnknownCode(context) : undefined;
    case 'malformed':
      builder.gap ??= `the body holds text that is not read: ${node.reason}`;
      return;
    default:
  }
}

/** RM 12.4(11): the actual of a formal object of mode `in` is its initial value. */
function lowerActualObjects(context: Context, { name }: Instantiation): void {
  const region = entityOf(context, name)?.inner;
  if (!(region instanceof Region)) return;
  const formals = region.entities.filter(({ isFormal, declaration }) =>
    isFormal && declaration.kind === 'object' && declaration.mode === 'in');
  context.builder.unordered(formals, (formal) => {
    const actual = region.instance?.actualFor(formal);
    if (actual && formal.subtype) lowerInto(context, actual.expression, { subtype: formal.subtype });
  });
}

export function isGenericBody(entity: AdaEntity | undefined): boolean {
  const inner = entity?.inner;
  return inner instanceof Region && inner.spec?.owner?.kind === 'generic';
}

export function lowerPragma(context: Context, node: Pragma): void {
  const { name, associations } = node;
  const assertion = ASSERTIONS.get(name.key);
  const condition = associations[name.key === 'check' ? 1 : 0];
  const inner = { ...context, isContract: true, switches: inAssertion(context.switches) };
  if (assertion !== undefined && condition && context.dialect.edition !== '83') {
    lowerAssertion(inner, condition.value, assertion, name.key !== 'assume');
  } else if (name.key === 'loop_variant') {
    for (const { value } of associations) context.builder.perhaps(() => lowerValue(inner, value));
  } else if (name.key === 'debug') {
    for (const { value } of associations) context.builder.perhaps(() => lowerValue(context, value));
  }
}

function lowerType(context: Context, node: TypeDeclaration): void {
  const { definition, discriminants } = node;
  lowerDefaultAspects(context, node);
  if (definition.kind === 'derived-definition') {
    // A constraint that can name the new discriminants is evaluated for each object.
    if (discriminants.length === 0) elaborate(context, definition.parent);
    else for (const { value } of definition.parent.associations ?? []) leaveOut(context, value);
  }
  if (definition.kind === 'concurrent-definition') elaborateEntryFamilies(context, definition);
  if (definition.kind === 'array-definition') elaborate(context, definition);
  if (definition.kind === 'access-definition' && definition.designated) {
    elaborate(context, definition.designated);
    // RM 7.6.1(11): what is allocated is finalized when the scope of its access type is left.
    context.builder.finalizes ||= traitsOf(subtypeOf(context, definition.designated.mark)).isControlled;
  }
}

/** Evaluates a constraint, and keeps its bounds as they are now (RM 3.2.2(9)). */
export function elaborate(context: Context, node: Nominal): void {
  if (node.kind === 'array-definition') {
    for (const index of node.indices) keepBounds(context, index, lowerRange(context, index));
    return elaborate(context, node.component);
  }
  if (node.kind !== 'subtype-indication') return;
  noteAccuracyConstraint(context, node);
  if (node.range) keepBounds(context, node.range, lowerRange(context, node));
  else if (node.associations) elaborateComposite(context, node);
}

function elaborateComposite(context: Context, { mark, associations = [] }: SubtypeIndication): void {
  const marked = subtypeOf(context, mark)?.type;
  // RM 3.10(15): a constraint on an access subtype is one on what it designates.
  const type = marked?.category === 'access' ? marked.structure.designated?.type : marked;
  associations.forEach(({ choices, value }, position) => {
    const index = type?.structure.indices?.[position];
    const [choice] = choices;
    const discriminant = type && discriminantsOf(type).find(({ name }, place) =>
      (choice ? choice.kind === 'identifier' && choice.key === name.key : place === position))?.subtype;
    if (isScalarSubtype(index)) {
      const bounds = lowerRange(context, value);
      checkCompatible(context, bounds, value, boundsOf(context, index), index);
      keepBounds(context, value, bounds);
    } else if (isScalarSubtype(subtypeOf(context, value))) {
      const term = lowerScalar(context, value);
      const isSole = choices.length <= 1 && isScalarSubtype(discriminant);
      const first = isSole ? convertInto(context, term, discriminant, value) : term;
      const source = { subtype: subtypeOf(context, value) };
      if (isSole) checkPredicates(context, { subtype: discriminant, term: first }, source, value);
      keepBounds(context, value, { first, last: first });
      context.builder.mayRaise();
    } else context.builder.mayRaise();
  });
}

function keepBounds({ builder, bounds }: Context, node: Expression, { first, last }: Bounds): void {
  const kept = builder.snapshot(first);
  bounds.set(node, { first: kept, last: last === first ? kept : builder.snapshot(last) });
}

function lowerObjects(context: Context, node: ObjectDeclaration): void {
  node.names.forEach((name, position) => {
    const entity = entityOf(context, name);
    const inner = position === 0 ? context : { ...context, isReported: false };
    if (!entity || entity.completion) return;
    if (node.role === 'renaming') return lowerRenaming(context, entity, node);
    if (node.subtype && position === 0) elaborate(context, node.subtype);
    lowerObject(inner, entity, node, context.isReported);
  });
}

export function lowerObject(context: Context, entity: AdaEntity, node: ObjectDeclaration, isReported: boolean): Value {
  const { builder } = context;
  const { subtype, name } = entity;
  const given = node.value && lowerInto(context, node.value, { subtype });
  const isConstant = node.role === 'constant';
  const isLibraryLevel = context.isLibraryLevel === true && !isConstant;
  const location = declareObject(context, entity, isLibraryLevel ? { isShared: true } : {});
  const takesBounds = given && subtype?.type.category === 'array' && !subtype.facts.indexRanges;
  const bounds = takesBounds ? frozenBounds(context, given) : undefined;
  const object = { subtype, location, bounds };
  const result = node.value && subtype && { span: node, name: name.text, node: node.value, subtype };
  const inner = isReported === context.isReported ? context : { ...context, isReported };
  store(inner, object, given ?? defaultValueOf(context, subtype, name), { isDeclaration: true, result });
  const { table, elements, designated } = unchanging(isConstant && given && !location.isVolatile ? given : { subtype });
  context.bindings.set(idOf(entity), { subtype, location, bounds, table, elements, designated });
  const { isControlled, hasDynamicDefaults } = traitsOf(subtype);
  builder.finalizes ||= isControlled;
  if (isControlled || (!given && hasDynamicDefaults)) runUnknownCode(context);
  if (isReported && isScalarSubtype(subtype)) {
    builder.probe(name, builder.capture(() => termOf(context, object))[0]);
  }
  return object;
}

/** RM 8.5.1(6): the name is evaluated once. */
function lowerRenaming(context: Context, entity: AdaEntity, { value }: ObjectDeclaration): void {
  const { builder } = context;
  const renamed = value ? lowerValue(context, value) : { subtype: entity.subtype };
  const { location, subtype } = renamed;
  const pin = (part: Location): Location => {
    const { parent, selector } = part;
    if (!parent || !selector) return part;
    const indices = selector.kind === 'element' ? selector.indices.map((each) => builder.snapshot(each)) : undefined;
    const pinned: Selector = indices ? { kind: 'element', indices } : selector;
    return builder.storage.part(pin(parent), pinned, part.subtype, part.isVolatile);
  };
  let bound: Value;
  if (location?.isDereferenced) {
    // The access value can change, and the renaming still denote the same object.
    const pointer = builder.temporaryObject(undefined, undefined, false);
    const selector: Selector = location.selector?.kind === 'dereference'
      ? location.selector
      : { kind: 'dereference', isOfPart: true };
    bound = { subtype, location: builder.storage.part(pointer, selector, subtype, location.isVolatile) };
    builder.forget(pointer, true);
  } else if (location) bound = { ...renamed, location: pin(location) };
  else if (renamed.within) {
    bound = { subtype, within: renamed.within.whole, bounds: renamed.bounds && frozenBounds(context, renamed) };
  } else bound = subtype ? snapshotOf(context, renamed) : { subtype };
  // RM 7.6.1(13): the result of a call lasts as long as its new name.
  builder.finalizes ||= traitsOf(subtype).isControlled && location?.root.entity === undefined;
  context.bindings.set(idOf(entity), bound);
}
