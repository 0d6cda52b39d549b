/** The defaults of discriminants, parameters and scalar types (RM 3.3.1(9), 3.5(56.3), 6.4(10)). */
import { discriminantsOf } from '../../semantics/declarations/components';
import type { AdaSubtype } from '../../semantics/types';
import type { Declaration, Expression, ObjectDeclaration, TypeDeclaration } from '../../syntax/tree';
import { type Context, elsewhere, entityOf, leaveOut, MAX_DEPTH, resolutionOf, type Value } from './context';
import { discriminantConstraintOf } from './discriminants';
import { staticDefaultsOf } from './initialization';
import { isScalarSubtype } from './scalars';
import { lowerInto } from './stores';

/**
 * What is known of an object with no initial value: its static defaults, and the discriminants that nothing constrains.
 * @param node What creates it.
 */
export function defaultValueOf(context: Context, subtype: AdaSubtype | undefined, node: Expression): Value {
  const isOpen = subtype && !discriminantConstraintOf(subtype) && context.depth < MAX_DEPTH;
  const components = new Map(staticDefaultsOf(subtype).components);
  for (const { declaration, subtype: own, place, name } of isOpen ? discriminantsOf(subtype.type) : []) {
    if (declaration.kind !== 'object' || !declaration.value || !isScalarSubtype(own)) continue;
    const { value: written } = declaration;
    const inner = elsewhere(context, resolutionOf(place, written, { subtype: own }), { isContract: true });
    const [value] = context.builder.capture(() =>
      listingFailure(context, node, () => lowerInto(inner, written, { subtype: own })));
    if (value.term?.kind === 'constant') components.set(name.key, value);
  }
  return components.size > 0 ? { subtype, components } : { subtype };
}

/** Lowers a default. Its verdicts stand where it is written, so the place where it may fail is listed. */
export function listingFailure(context: Context, node: Expression, lower: () => Value): Value {
  const { doubtful } = context.builder;
  const before = doubtful.length;
  const value = lower();
  if (doubtful.slice(before).some(({ failure }) => failure === 'raises')) leaveOut(context, node);
  return value;
}

/** Whether a parameter or a generic formal object has a default that a check can be made of. */
export function hasCheckedDefault(node: Declaration): node is ObjectDeclaration {
  const value = node.kind === 'object' ? node.value : undefined;
  const isBoolean = value?.kind === 'identifier' && (value.key === 'true' || value.key === 'false');
  return value !== undefined && value.kind !== 'null' && !isBoolean;
}

/** Each call or instance that needs one evaluates it, and so it is no part of the body. */
export function lowerFormalDefaults(context: Context, formals: readonly Declaration[]): void {
  const { builder } = context;
  const effects = builder.effects.length;
  for (const { value, names: [name] } of formals.filter(hasCheckedDefault)) {
    const subtype = name && entityOf(context, name)?.subtype;
    if (!value || !subtype) continue;
    const [, body] = builder.capture(() => lowerInto({ ...context, isContract: true }, value, { subtype }));
    if (body.length > 0) builder.emit({ kind: 'preview', body });
  }
  builder.effects.length = effects;
}

/** `Default_Value` and `Default_Component_Value`, which each object that needs one converts to its subtype. */
export function lowerDefaultAspects(context: Context, { name, aspects }: TypeDeclaration): void {
  for (const { mark: { key }, value } of aspects) {
    const own = key.startsWith('default_') ? entityOf(context, name)?.subtype : undefined;
    const subtype = key === 'default_component_value' ? own?.type.structure.component : own;
    if (!value || !key.endsWith('_value') || !isScalarSubtype(subtype)) continue;
    const [, body] = context.builder.capture(() => lowerInto(context, value, { subtype }));
    if (body.length > 0) context.builder.emit({ kind: 'preview', body });
  }
}
