/** Lowers one body, or a declaration with contracts or initial values, to a flow graph. */
import { UNBOUNDED } from '../../numerics/domains/value-range';
import type { AdaEntity } from '../../semantics/entities';
import { isStackOverflow } from '../../semantics/lazy';
import type { Analysis } from '../../semantics/model';
import { Region } from '../../semantics/scopes/region';
import type { Node } from '../../syntax/tree';
import { SPARES_NEEDED } from '../abstract/stores';
import type { FlowGraph, Formal } from '../graph';
import { Builder, newLabel, TooLargeToLower } from './builder';
import { type BodyContext, type Context, contextIn, type Value } from './context';
import { enterSubprogram } from './contracts';
import { elaborate, lowerDeclarations } from './declarations';
import { lowerFormalDefaults } from './defaults';
import { lowerScalar } from './expressions';
import { termOf } from './names';
import { declareObject, mayBeByReference } from './objects';
import { extentOf } from './ranges';
import { isScalarSubtype } from './scalars';
import { finalize, lowerHandled, lowerResult, NO_EXITS } from './statements';
import { lowerInto, runUnknownCode } from './stores';
import { type View, viewOf } from './subprograms';
import { assumePredicates, predicatesOf } from './subtypes';
import { switchesInside } from './suppression';

export function lower(analysis: Analysis, entity: AdaEntity): FlowGraph {
  const builder = new Builder();
  const { inner, declaration } = entity;
  const body: BodyContext = {
    builder, analysis, region: inner instanceof Region ? inner : undefined, dialect: analysis.dialect,
    text: analysis.file.text, bindings: new Map(), bounds: new Map(),
  };
  const switches = switchesInside(entity);
  const context: Context = Object.assign(contextIn(body, analysis), { isReported: true, switches });
  const formals: Formal[] = [];
  try {
    const view = viewOf(entity);
    if (view) lowerSubprogram(context, view, formals);
    else if (entity.isSubtype) lowerDefaults(context, entity);
    else lowerUnit(context, declaration);
  } catch (error) {
    if (!(error instanceof TooLargeToLower) && !isStackOverflow(error)) throw error;
    builder.gap = 'the body is past the limit on its size';
  }
  const { storage } = builder;
  const spares = Array.from({ length: SPARES_NEEDED }, () => builder.temporary({ range: UNBOUNDED, step: undefined }));
  const { checks, probed, results, endlessLoops, unresolved, constants, size, gap, finalizes } = builder;
  const { takesAddresses, constructed, unfollowedComponents } = builder;
  const returned = finalizes ? undefined : formals.find(({ key }) => key === 'return');
  return {
    instructions: builder.prologue.concat(builder.instructions),
    extents: [...builder.extents.values()],
    contracts: [...builder.contracts.values()],
    storage, spares, formals, checks, probed, results, endlessLoops, unresolved, constants, size, gap,
    takesAddresses, constructed, unfollowedComponents,
    result: returned && storage.find(returned.root.identity)?.variable,
  };
}

function lowerUnit(context: Context, node: Node): void {
  const inner = { ...context, isLibraryLevel: node.kind !== 'unit-body' || node.of === 'package' };
  const body = node.kind === 'unit-body' ? node.body : undefined;
  const declarations = node.kind === 'package' ? [...node.visible, ...node.hidden] : body?.declarations ?? [];
  if (node.kind === 'package' && node.formals) lowerFormalDefaults(context, node.formals);
  lowerDeclarations(inner, declarations);
  if (body) lowerHandled(inner, body, NO_EXITS);
}

/** The constraints and defaults of components, and the predicate, each evaluated at some later time. */
function lowerDefaults(context: Context, entity: AdaEntity): void {
  const { builder } = context;
  const { subtype, inner, declaration } = entity;
  for (const component of declaration.kind === 'type' && inner instanceof Region ? inner.entities : []) {
    const { declaration: node, name } = component;
    if (node.kind !== 'object' || node.names[0] !== name) continue;
    builder.perhaps(() => {
      if (node.subtype) elaborate(context, node.subtype);
      if (node.value) lowerInto(context, node.value, { subtype: component.subtype });
    });
  }
  if (subtype?.predicate?.owner !== entity) return;
  const instanceOf = isScalarSubtype(subtype) ? subtype.parent ?? subtype.type.base : subtype;
  const location = builder.temporaryObject(instanceOf, `it is any value that is tested against ${subtype.name}`);
  predicatesOf(context, subtype, { subtype: instanceOf, location }, true);
}

function lowerSubprogram(context: Context, view: View, formals: Formal[]): void {
  const { builder } = context;
  const { entity, node, region } = view;
  const values = new Map<string, Value>();
  for (const { names, mode } of node.parameters) {
    for (const name of names) {
      const parameter = region.entityOf(name);
      if (!parameter) continue;
      const isReference = mayBeByReference(parameter);
      const { subtype } = parameter;
      const location = declareObject(context, parameter, {
        role: 'parameter', isReference, isShared: isReference, isInput: mode !== 'out' && !node.entry,
      });
      if (subtype) formals.push({ key: name.key, root: location.root, subtype });
      values.set(name.key, { subtype, location });
    }
  }
  for (const [key, value] of values) assumeOnEntry(context, value, region.named(key)?.[0]);
  const assumePostconditions = enterSubprogram(context, view, values);
  const subtype = entity.kind === 'subprogram' ? entity.subtype : undefined;
  const location = node.result && builder.temporaryObject(subtype, undefined, false);
  const result = location && { subtype: location.subtype, location };
  if (location?.subtype) formals.push({ key: 'return', root: location.root, subtype: location.subtype });

  const end = newLabel();
  if (node.body) {
    if (node.entry && node.value) builder.assume(lowerScalar(context, node.value));
    lowerDeclarations(context, node.body.declarations);
    finalize(context);
    lowerHandled(context, node.body, { ...NO_EXITS, return: { label: end, result } });
    // RM 6.4(11)
    if (result) builder.emit({ kind: 'raise', exception: 'unknown' });
  } else if (node.form === 'expression' && node.value) lowerResult(context, node.value, node.value, result);
  else if (node.form !== 'null') {
    runUnknownCode(context);
    for (const { location: formal } of values.values()) if (formal && !formal.root.isConstant) builder.forget(formal);
  }
  builder.emit(end);
  finalize(context);
  assumePostconditions(values, result);
}

/** A parameter belongs to its subtype, and the bounds of an array are those of some array. */
function assumeOnEntry(context: Context, value: Value, entity: AdaEntity | undefined): void {
  const { builder } = context;
  if (!value.location?.root.isInput) return;
  if (isScalarSubtype(value.subtype)) {
    const term = termOf(context, value);
    if (entity) builder.probe(entity.name, term);
    return;
  }
  for (const dimension of value.subtype?.type.structure.indices?.keys() ?? []) extentOf(context, value, dimension);
  assumePredicates(context, value);
}
