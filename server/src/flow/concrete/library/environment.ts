/** Files, clocks, the command line and random numbers. What they give is a value from outside, and they succeed. */
import { idOf } from '../../../semantics/identifiers';
import type { AdaSubtype } from '../../../semantics/types';
import { isScalarSubtype } from '../../lowering/scalars';
import { modeOf } from '../calls';
import { inputValue } from '../input-values';
import { unknownValue } from '../objects';
import { OPAQUE, type Value } from '../values';
import type { Invocation } from './invocation';

const OUTPUT = ['put', 'put_line', 'new_line', 'new_page', 'set_col', 'flush'];
const STANDARD_FILES = ['standard_output', 'standard_error', 'current_output', 'current_error'];
const MANAGEMENT = ['open', 'create', 'close', 'reset', 'set_index', 'skip_line', 'stream', 'write'];
/** Each call can give another value. */
const READINGS = ['get_line', 'end_of_file', 'end_of_line', 'is_open', 'size', 'exists', 'kind', 'random'];
const PARTS_OF_TIME = ['split', 'year', 'month', 'day', 'seconds'];

/** @param key Tells apart the values that can differ. */
function outside(
  { frame, node, callee }: Invocation, key: string, subtype: AdaSubtype | undefined, name = callee.name.text,
): Value {
  const origin = { kind: 'outside', place: { node, owner: frame.owner } } as const;
  return inputValue(frame, { key, name, origin, startsAtOne: true }, subtype);
}

function reading(call: Invocation): Value | undefined {
  const { callee, frame } = call;
  const isPlain = isScalarSubtype(callee.subtype) || callee.subtype?.type.category === 'array';
  return isPlain ? outside(call, frame.machine.inputs.nextRead(idOf(callee)), callee.subtype) : undefined;
}

/** RM A.8 to A.12, A.16 */
export function files(call: Invocation): Value | undefined {
  const { name, frame: { machine } } = call;
  if (STANDARD_FILES.includes(name)) return OPAQUE;
  const file = call.actual('file');
  const last = file?.kind === 'selected' ? file.selector : file;
  const isStandard = !call.has('file') || (last?.kind === 'identifier' && STANDARD_FILES.includes(last.key));
  if (call.has('to') && name === 'put') return undefined;
  if (OUTPUT.includes(name) && isStandard) return OPAQUE;
  machine.needsFiles = true;
  if (OUTPUT.includes(name) || MANAGEMENT.includes(name)) return OPAQUE;
  if (READINGS.includes(name)) return reading(call);
  const { subtype } = name === 'get' && !call.has('from') ? call.cell('item') : {};
  if (!isScalarSubtype(subtype)) return undefined;
  return call.set('item', outside(call, machine.inputs.nextRead(idOf(call.callee)), subtype));
}

/** RM 9.6, D.8. No time is known, and each has the same parts. */
export function clocks(call: Invocation): Value | undefined {
  const { name, callee, frame, args } = call;
  if (!PARTS_OF_TIME.includes(name)) return name === 'time_of' ? undefined : unknownValue(frame, callee.subtype);
  if (callee.subtype) return isScalarSubtype(callee.subtype) ? outside(call, `time.${name}`, callee.subtype) : OPAQUE;
  for (const { formal } of args.filter((each) => modeOf(each.formal) === 'out')) {
    call.set(formal.name.key, outside(call, `time.${formal.name.key}`, formal.subtype, formal.name.text));
  }
  return OPAQUE;
}

/** RM A.15 */
export function commandLine(call: Invocation): Value | undefined {
  const { name, callee, frame } = call;
  const count = (): Value =>
    outside(call, 'argument_count', frame.owner.region.unit.standard.subtype('natural'), 'Argument_Count');
  if (name === 'set_exit_status') return OPAQUE;
  if (name !== 'argument') return name === 'argument_count' ? count() : outside(call, name, callee.subtype);
  if (!call.holds(0, call.scalar(0), '<=', call.asScalar(count()))) frame.machine.raise('constraint_error');
  return outside(call, `argument ${call.number(0)}`, callee.subtype, `Argument (${call.number(0)})`);
}

/** RM A.5.2 */
export function randomNumbers(call: Invocation): Value | undefined {
  return call.name === 'reset' ? OPAQUE : call.name === 'random' && call.args.length === 1 ? reading(call) : undefined;
}
