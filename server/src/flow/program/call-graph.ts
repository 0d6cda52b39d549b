/** Links the bodies that a body can call, callees first. The result does not depend on where the walk starts. */
import { idOf } from '../../semantics/identifiers';
import type { Call, Instruction, Label } from '../graph';
import { allWithin } from '../loop-summary';
import type { Root } from '../storage';
import type { ProgramBody } from './body';
import { changesNothing, joinEffects, ownEffects, withoutLocals } from './effects';
import { Link, sharedVariablesOf } from './link';
import { settleReach } from './reach';
import { holdersOfComponents, holdersOfVariables } from './state';

/** A loop is passed through about so many times. */
const PASSES = 4;

/** It pauses after each body, and other work on the same bodies may be done in a pause. */
export function* linkBodies(start: ProgramBody): Generator<void> {
  const reached = new Set(start.linkage ? [] : [start]);
  for (const body of reached) {
    for (const callee of body.callees.values()) if (!callee.linkage) reached.add(callee);
    yield;
  }
  for (const component of componentsFrom(start)) {
    if (!component[0]?.linkage) link(component);
    yield;
  }
}

export function finish<Result>(steps: Generator<void, Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** The strongly connected components that are not linked yet, callees first (Tarjan). */
function componentsFrom(start: ProgramBody): ProgramBody[][] {
  const components: ProgramBody[][] = [];
  const open: ProgramBody[] = [];
  const depths = new Map<ProgramBody, number>();
  const frames: { body: ProgramBody; depth: number; low: number; rest: Iterator<ProgramBody> }[] = [];
  const enter = (body: ProgramBody): void => {
    depths.set(body, open.length);
    frames.push({ body, depth: open.length, low: open.length, rest: body.callees.values() });
    open.push(body);
  };
  if (!start.linkage) enter(start);
  for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
    const next = frame.rest.next();
    if (!next.done) {
      const depth = next.value.linkage ? Infinity : depths.get(next.value);
      if (depth === undefined) enter(next.value);
      else frame.low = Math.min(frame.low, depth);
      continue;
    }
    frames.pop();
    const caller = frames.at(-1);
    if (caller && frame.low < frame.depth) caller.low = Math.min(caller.low, frame.low);
    if (frame.low < frame.depth) continue;
    const component = open.splice(frame.depth);
    for (const body of component) depths.set(body, Infinity);
    components.push(component.sort((a, b) => (idOf(a.entity) < idOf(b.entity) ? -1 : 1)));
  }
  return components;
}

function link(component: readonly ProgramBody[]): void {
  const members = new Set(component);
  const called = component.flatMap((body) => [...body.callees]);
  const cycle = called.some(([, callee]) => members.has(callee)) ? component : [];
  const outer = called.filter(([, callee]) => !members.has(callee));
  for (const body of component) {
    for (const root of body.graph.storage.roots) if (root.role === 'global') settleReach(root, body, false);
  }
  const effects = joinEffects([
    ...component.map(({ graph, callees }) => ownEffects(graph, (call) => callees.has(call))),
    ...new Set(outer.flatMap(([call, callee]) => (isFollowed(call, callee) ? callee.effects : []))),
  ]);
  const linkages = component.map((body) => {
    const { graph } = body;
    const named = new Set(graph.storage.roots);
    const ofComponents = holdersOfComponents(body);
    for (const [call, callee] of body.callees) if (!members.has(callee)) linkCall(call, callee, body);
    const holders = [...ofComponents, ...holdersOfVariables(body, effects)];
    const held = new Set(holders.flatMap(({ variables }) => variables.map((each) => each?.location.root)));
    const isPassedOn = (root: Root): boolean =>
      named.has(root) || held.has(root) || root.entity?.file === body.analysis.file;
    const neverReturns = graph.gap === undefined && !canComplete(graph.instructions, new Set());
    return { body, holders, shared: sharedVariablesOf(graph, isPassedOn), weight: weightOf(body), neverReturns };
  });
  const usesState = linkages.some(({ holders }) => holders.length > 0)
    || outer.some(([, each]) => each.linked.usesState);
  for (const { body, ...own } of linkages) {
    body.linkage = { ...own, cycle, usesState, effects: withoutLocals(effects, body.graph) };
  }
  for (const body of component) {
    for (const [call, callee] of body.callees) if (members.has(callee)) linkCall(call, callee, body);
    const kept = keptBy(body);
    for (const root of body.graph.storage.roots) if (root.role !== 'global') settleReach(root, body, kept.has(root));
  }
}

/** A call that is declared to change nothing, or stands in a contract, is taken at its word. */
function isFollowed({ effect }: Call, callee: ProgramBody): boolean {
  return effect === 'any' || changesNothing(callee.effects);
}

function linkCall(call: Call, callee: ProgramBody, caller: ProgramBody): void {
  if (!isFollowed(call, callee) && !call.isExpanded) return;
  call.link = new Link(call, callee, caller.graph.storage);
  if (call.isExpanded || call.isExternal || !changesNothing(callee.effects)) return;
  call.effect = 'pure';
  call.contract = undefined;
}

function weightOf({ graph }: ProgramBody): number {
  let weight = 0;
  for (const [each, isRepeated] of allWithin(graph.instructions)) {
    const callee = each.kind === 'call' ? each.link?.callee : undefined;
    const own = each.kind === 'evaluate' ? Math.max(1, each.checks.length) : 1;
    weight += (own + (callee?.takesContexts ? callee.linked.weight : 0)) * (isRepeated ? PASSES : 1);
  }
  return weight;
}

/** @param targets The labels that some jump may go to. */
function canComplete(instructions: readonly Instruction[], targets: Set<Label>): boolean {
  const passes = (each: Exclude<Instruction, Label>): boolean => {
    switch (each.kind) {
      case 'raise': return false;
      case 'call': return !each.link?.callee.linked.neverReturns;
      case 'jump':
        targets.add(each.label);
        return each.condition !== undefined;
      case 'loop':
        // Only a jump leaves a loop.
        canComplete(each.body, targets);
        return false;
      case 'handled': return [each, ...each.handlers].map(({ body }) => canComplete(body, targets)).includes(true);
      default: return true;
    }
  };
  return instructions.reduce((isReached, each) =>
    (each.kind === 'label' ? isReached || each.isRevisited === true || targets.has(each) : isReached && passes(each)),
  true);
}

/** The composite objects that are passed to a callee which may keep their addresses. */
function keptBy({ graph }: ProgramBody): Set<Root> {
  const kept = new Set<Root>();
  for (const [each] of allWithin(graph.instructions)) {
    if (each.kind !== 'call') continue;
    const effects = each.link?.callee.effects;
    if (effects ? !effects.takesAddresses && !effects.runsUnknownCode : each.effect !== 'any') continue;
    for (const { location, within, isWritten } of each.actuals) {
      const passed = isWritten ? location ?? within : undefined;
      if (passed && !passed.isDereferenced) kept.add(passed.root);
    }
  }
  return kept;
}
