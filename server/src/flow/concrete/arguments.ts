/** The objects that a client declares to make the calls of an example. Only the parts that the run read are listed. */
import type { Rational } from '../../exact/rational';
import { discriminantsOf } from '../../semantics/declarations/components';
import type { AdaEntity } from '../../semantics/entities';
import type { AdaSubtype } from '../../semantics/types';
import { formalsOf } from './callees';
import type { Example, ExampleCall } from './example';
import type { Inputs, MadeObject } from './inputs';
import { keyOfPrivateObject } from './input-values';
import { STOPPED } from './machine';
import { argumentsOf, frameOf, privateOrdinal } from './trial';
import { AccessValue, ArrayValue, OPAQUE, RecordValue, ScalarValue } from './values';

export interface InputObject {
  /** What follows the name of the whole in that of the part: `.Gain` or ` (3)`. */
  readonly selector: string;
  readonly subtype: AdaSubtype;
  /** No value can be written for it. */
  readonly isOpaque: boolean;
  /** It designates a procedure that does nothing. */
  readonly isIdle: boolean;
  readonly value?: Rational;
  readonly bounds?: readonly (readonly [Rational, Rational])[];
  /** Of an element, from 0. */
  readonly position?: number;
  readonly discriminants: readonly InputObject[];
  readonly parts: readonly InputObject[];
  /** Absent for a null access value. */
  readonly designated?: InputObject;
}

export interface CallArgument {
  readonly formal: AdaEntity;
  /** Absent where the callee reads nothing of it, as with a scalar of mode `out`. */
  readonly object: InputObject | undefined;
  /** The key of an object of a private type, which all the calls share. The formal denotes or designates it. */
  readonly shared?: string;
}

/** Undefined if some parameter has no value that could be found. */
export function argumentsFor({ shrunk: { run } }: Example, { step }: ExampleCall): CallArgument[] | undefined {
  const { machine } = run;
  const formals = formalsOf(step.body.entity);
  machine.resume();
  try {
    return argumentsOf(frameOf(machine, step.body), step).flatMap((cell, position) => {
      const formal = formals[position];
      if (!formal) return [];
      const kept = privateOrdinal(formals, formal);
      const shared = kept && keyOfPrivateObject(kept.subtype, kept.ordinal);
      (shared === undefined ? cell : machine.inputs.privateObjects.get(shared))?.make();
      const made = machine.inputs.objects.get(shared ?? step.key + formal.name.text);
      return { formal, shared, object: made && objectOf(machine.inputs, made, '') };
    });
  } catch (error) {
    if (error !== STOPPED) throw error;
    return undefined;
  }
}

/** The variables of packages that the client sets before any call. */
export function variablesFor({ shrunk: { run } }: Example): { variable: AdaEntity; object: InputObject }[] {
  const { inputs } = run.machine;
  return [...inputs.objects.values()].flatMap((made) => {
    const { origin, whole } = made.subject;
    return origin.kind === 'variable' && !whole ? { variable: origin.entity, object: objectOf(inputs, made, '') } : [];
  });
}

function objectOf(inputs: Inputs, { subject, subtype, value }: MadeObject, selector: string): InputObject {
  const discriminants = value instanceof RecordValue ? discriminantsOf(value.type).map(({ name }) => name) : [];
  for (const { key } of discriminants) if (value instanceof RecordValue) value.components.get(key)?.make();
  if (value instanceof AccessValue) value.designated?.make();
  const parts = [...inputs.objects.values()].filter((each) => each.subject.whole === subject.key)
    .map((each) => objectOf(inputs, each, each.subject.name.slice(subject.name.length)));
  const isDiscriminant = (part: InputObject): boolean => discriminants.some(({ text }) => part.selector === `.${text}`);
  const isAccess = value instanceof AccessValue;
  return {
    selector, subtype, position: subject.position,
    isOpaque: value === OPAQUE,
    isIdle: value === AccessValue.IDLE,
    value: value instanceof ScalarValue ? value.exact : undefined,
    bounds: value instanceof ArrayValue
      ? value.dimensions.flatMap(({ first, last }) =>
        (first.exact && last.exact ? [[first.exact, last.exact] as const] : []))
      : undefined,
    discriminants: parts.filter(isDiscriminant),
    parts: isAccess ? [] : parts.filter((part) => !isDiscriminant(part)),
    designated: isAccess ? parts[0] : undefined,
  };
}
