/** Calls whose values make their callees fail. The finding is at the call, and its trace leads to the check. */
import type { BodyFlow, FailingCall } from '../../flow/body-flow';
import { flowInCall, flowsOf } from '../../flow/flows';
import type { RunTimeCheck } from '../../flow/model';
import { narrowedIn } from '../../flow/program/inferred';
import type { Analysis } from '../../semantics/model';
import type { RelatedPlace } from '../diagnostic';
import { isJustified, justificationsAt } from '../justifications/justifications';
import type { Finding } from '../rules/rule';
import { rangeText } from './images';
import { isHandled } from './surroundings';
import { plain, sentenceOn } from './wording';

const MAX_VALUES = 3;

interface Failure {
  readonly trace: readonly RelatedPlace[];
  readonly check: RunTimeCheck;
  readonly flow: BodyFlow;
}

/** @param consequenceOf What a failure of the check does, to end its sentence. */
export function failingCalls(analysis: Analysis, consequenceOf: (check: RunTimeCheck) => string): Finding[] {
  return flowsOf(analysis).flatMap((flow) => flow.failingCalls.flatMap((call) => {
    const failure = flow.options.isBlamedOnCallers ? undefined : failureOf(flow, call);
    if (!failure || isSignedOff(failure)) return [];
    const { trace, check, flow: { entity } } = failure;
    const message = `This call always fails: in ${entity.name.text}, ${trace.at(-1)?.message ?? ''}`;
    return { span: call.node, message: message + consequenceOf(check), trace };
  }));
}

/** At the check, or at any call on the way to it. */
function isSignedOff({ trace, check, flow }: Failure): boolean {
  return isJustified(flow.analysis, check) || trace.some((step) => justificationsAt(step, check.kind).length > 0);
}

function failureOf({ analysis }: BodyFlow, call: FailingCall): Failure | undefined {
  if (isHandled(analysis, call)) return undefined;
  const flow = flowInCall(call);
  const cause = { file: analysis.file, span: call.node, message: valuesPassed(call) };
  const check = flow.failures.find((each) => !isHandled(flow.analysis, each));
  if (check) {
    const last = { file: flow.analysis.file, span: check.node, message: plain(sentenceOn(flow.analysis, check)) };
    return { trace: [cause, last], check, flow };
  }
  for (const inner of flow.callsThatStop) {
    const failure = failureOf(flow, inner);
    if (failure) return { ...failure, trace: [cause, ...failure.trace] };
  }
  return undefined;
}

/** "Raw is 1,000,000 here" */
function valuesPassed({ callee, entry }: FailingCall): string {
  const passed = narrowedIn(callee, [entry], ({ formal }) => formal !== 'return');
  const values = passed.flatMap(({ name, range, subtype }) => {
    const text = rangeText(range, subtype);
    return text === undefined ? [] : `${name} is ${text}`;
  }).slice(0, MAX_VALUES);
  return values.length > 0 ? `${values.join(', ')} here` : `${callee.entity.name.text} is called here`;
}
