/** The subprograms and objects of the predefined library, which have no text to run. */
import { Unknown } from '../../../exact/unknown';
import type { AdaEntity } from '../../../semantics/entities';
import { isIntrinsic } from '../../../semantics/expressions/static-calls';
import type { AdaType } from '../../../semantics/types';
import type { Expression } from '../../../syntax/tree';
import { stringOf } from '../arrays';
import type { Argument } from '../calls';
import type { Frame } from '../frame';
import { unknownValue } from '../objects';
import { AccessValue, OPAQUE, RecordValue, type Value } from '../values';
import { containers, emptyContainer, isContainer } from './containers';
import { elementaryFunctions } from './elementary';
import { clocks, commandLine, files, randomNumbers } from './environment';
import { Invocation, type Model } from './invocation';
import { characterHandling, fixedStrings, unboundedStrings } from './strings';
import { deallocation, exceptions, shifts, uncheckedConversion } from './support';

const MODELS: readonly (readonly [unit: RegExp, model: Model])[] = [
  [/^ada\.((\w+_)?text_io|streams\.stream_io|sequential_io|direct_io|directories)$/, files],
  [/^ada\.(calendar|real_time)$/, clocks],
  [/^ada\.command_line$/, commandLine],
  [/^ada\.numerics\.\w+_random$/, randomNumbers],
  [/^ada\.containers\./, containers],
  [/^ada\.characters\.handling$/, characterHandling],
  [/^ada\.strings\.fixed$/, fixedStrings],
  [/^ada\.strings\.unbounded$/, unboundedStrings],
  [/^ada\.numerics\.\w*elementary_functions$/, elementaryFunctions],
  [/^(ada\.)?unchecked_deallocation$/, deallocation],
  [/^(ada\.)?unchecked_conversion$/, uncheckedConversion],
  [/^ada\.exceptions$/, exceptions],
  [/^interfaces$/, shifts],
];

/** The unit whose text declares it: for an instance of a generic subprogram, that of the generic. */
function unitOf({ inner, region, declaration }: AdaEntity): AdaEntity['region']['unit'] {
  const instance = declaration.kind === 'instantiation' && !(inner instanceof Unknown) ? inner.instance : undefined;
  return (instance?.generic.region ?? region).unit;
}

/** Undefined for a subprogram of the user's. */
export function callPredefined(
  frame: Frame, node: Expression, callee: AdaEntity, args: readonly Argument[],
): Value | undefined {
  const unit = unitOf(callee);
  // The operations of `Controlled` itself do nothing.
  if (unit.key === 'ada.finalization' && unit.isPredefined) return OPAQUE;
  const model = !unit.isPredefined && isIntrinsic(callee)
    ? shifts
    : unit.isPredefined ? MODELS.find(([name]) => name.test(unit.key))?.[1] : undefined;
  if (!model && !unit.isPredefined) return undefined;
  frame.machine.tick(4);
  return model?.(new Invocation(frame, node, callee, args))
    ?? frame.machine.stop(`${callee.name.text} is not followed`, true);
}

/** Its value is the string that it holds. */
export function isUnboundedString({ root: { entity } }: AdaType): boolean {
  return entity?.name.key === 'unbounded_string' && entity.region.unit.isPredefined;
}

export function predefinedDefault(frame: Frame, type: AdaType): Value {
  if (isUnboundedString(type)) return stringOf(frame, '');
  if (isContainer(type)) return emptyContainer(type);
  if (type.category === 'access') return AccessValue.NULL;
  return type.entity?.region.unit.key === 'ada.finalization' ? new RecordValue(type, new Map()) : OPAQUE;
}

export function predefinedConstant(frame: Frame, { subtype, name }: AdaEntity): Value {
  const isEmpty = subtype
    && (isUnboundedString(subtype.type) || (isContainer(subtype.type) && name.key.startsWith('empty_')));
  return isEmpty ? predefinedDefault(frame, subtype.type) : unknownValue(frame, subtype);
}
