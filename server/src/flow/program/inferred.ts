/** What has been found out about a subprogram or a variable, for people to read. */
import { covers, joinAll, type ValueRange } from '../../numerics/domains/value-range';
import type { AdaEntity } from '../../semantics/entities';
import { idOf } from '../../semantics/identifiers';
import type { Analysis } from '../../semantics/model';
import type { AdaSubtype } from '../../semantics/types';
import type { Facts } from '../abstract/facts';
import { flowForAnyCall } from '../flows';
import { nameOf } from '../lowering/names';
import { type SafeRange, safeRangeOf } from '../safe-range';
import { ProgramBody, type Caller } from './body';
import { finish, linkBodies } from './call-graph';
import { bodyOf } from './completions';
import { findInvariant, SUMMARIES } from './invariants';
import type { SharedVariable } from './link';
import { stateOfVariable } from './state';
import type { Use } from './uses';

export interface NamedRange<Range = ValueRange> {
  readonly name: string;
  readonly range: Range;
  readonly subtype: AdaSubtype | undefined;
}

export interface InferredOfSubprogram {
  readonly neverReturns: boolean;
  /** Its result, named `return`, and its written formals, where they have fewer values than their subtypes. */
  readonly outputs: readonly NamedRange[];
  /** The values of one parameter for which every check is safe, whatever the others are. */
  readonly safeInputs: NamedRange<SafeRange> | undefined;
  readonly changes: readonly string[];
  readonly mayChangeMore: boolean;
  readonly callers: readonly Caller[] | undefined;
}

/** The search for the safe inputs runs a body dozens of times. */
const MAX_SIZE_FOR_SAFE_INPUTS = 60;

export function inferredOfSubprogram(analysis: Analysis, entity: AdaEntity): InferredOfSubprogram | undefined {
  const declared = bodyOf(analysis, entity);
  if (declared?.entity.declaration.kind !== 'subprogram') return undefined;
  const body = ProgramBody.of(declared);
  finish(linkBodies(body));
  const { returns } = SUMMARIES.summaryOf(body) ?? {};
  const isOutput = ({ formal, variable: { location: { root, parent } } }: SharedVariable): boolean =>
    formal !== undefined && !root.isConstant && !parent;
  const { storesAnywhere, runsUnknownCode } = body.effects;
  return {
    neverReturns: returns?.length === 0,
    outputs: narrowedIn(body, returns ?? [], isOutput),
    safeInputs: body.graph.size <= MAX_SIZE_FOR_SAFE_INPUTS ? safeInputsOf(body) : undefined,
    changes: namesWritten(body),
    mayChangeMore: storesAnywhere || runsUnknownCode,
    callers: body.callers,
  };
}

/** The shared variables of which some facts say more than their subtypes do. */
export function narrowedIn(
  { shared }: ProgramBody, cases: readonly Facts[], isWanted: (each: SharedVariable) => boolean,
): NamedRange[] {
  return shared.flatMap((each, position) => {
    const { formal, variable: { location, range: declared } } = each;
    const range = joinAll(cases.map(({ ranges }) => ranges[position]));
    const name = formal === 'return' ? formal : nameOf(location);
    return range && isWanted(each) && !covers(range, declared) ? { name, range, subtype: location.subtype } : [];
  });
}

function safeInputsOf(body: ProgramBody): NamedRange<SafeRange> | undefined {
  const flow = flowForAnyCall(body);
  const checks = flow.checks.filter(({ kind, proof }) => kind !== 'wrap' && proof !== 'unreachable');
  if (checks.every(({ proof }) => proof === 'safe')) return undefined;
  for (const formal of body.graph.formals) {
    const range = safeRangeOf(flow, checks, formal);
    if (range) return { name: formal.root.name, range, subtype: formal.subtype };
  }
  return undefined;
}

function namesWritten(start: ProgramBody): string[] {
  const names = new Map([...start.effects.writes].map((id): [string, string | undefined] => [id, undefined]));
  const bodies = new Set([start]);
  for (const { graph, callees } of bodies) {
    for (const { id, name } of graph.storage.roots) if (id !== undefined && names.has(id)) names.set(id, name);
    for (const callee of callees.values()) if (callee.effects.writes.size > 0) bodies.add(callee);
  }
  return [...new Set(names.values())].filter((name) => name !== undefined).sort();
}

export interface InferredOfState {
  /** Of the variable, or of its components. */
  readonly ranges: readonly NamedRange[];
  readonly writes: readonly Use[];
}

export function inferredOfState(analysis: Analysis, variable: AdaEntity): InferredOfState | undefined {
  const state = stateOfVariable(analysis, variable);
  const facts = state && finish(findInvariant(state));
  const members = [...state?.members.entries() ?? []]
    .filter(([, { object }]) => object && idOf(object) === idOf(variable));
  const ranges = members.flatMap(([position, { component, subtype }]) => {
    const range = facts?.ranges[position];
    const name = [variable, component ?? []].flat().map((each) => each.name.text).join('.');
    return range ? { name, range, subtype } : [];
  });
  return members[0] && { ranges, writes: members[0][1].writes };
}
