/** What a state that outlasts a call can start from: its initial value, and what other subprograms set it to. */
import { Rational } from '../../exact/rational';
import { graphAt, graphsOf } from '../../flow/flows';
import type { FlowGraph, Instruction } from '../../flow/graph';
import { allWithin, summarize } from '../../flow/loop-summary';
import { subtypeIn } from '../../flow/lowering/context';
import { viewsOf } from '../../flow/lowering/subprograms';
import type { Location } from '../../flow/storage';
import { AdaEntity } from '../../semantics/entities';
import type { Analysis } from '../../semantics/model';
import type { AdaType } from '../../semantics/types';
import type { Node, Span } from '../../syntax/tree';
import type { Arithmetic } from '../execution/arithmetic';
import { defaultsOf, type Initials, initialsIn, initialsOf } from '../execution/initial-values';
import { obstacleTo } from '../execution/limits';
import { remembered } from '../execution/paths';
import { placeAt } from '../execution/places';
import { Obstacle } from '../model';
import { either } from '../quantities/choices';
import { Constant, Given, NOWHERE, type Quantity } from '../quantities/quantity';
import { Choice } from '../quantities/tests';
import { escapeOf, type Holder, holderOf, isInBody, nodesOf } from './holders';
import type { Start } from './recurrence';
import { State, statesIn } from './state';
import { StepExecutor } from './step-executor';

/** Another body that stores to a holder. */
interface Writer {
  readonly graph: FlowGraph;
  readonly objects: readonly Location[];
}

export class History {
  private readonly writers = new Map<Holder, Writer[]>();
  private knownNodes: Node[] | undefined;

  /** @param graph The body that makes the steps. */
  constructor(
    private readonly analysis: Analysis, private readonly graph: FlowGraph, private readonly arithmetic: Arithmetic,
  ) {}

  startOf(states: readonly State[]): Start | Obstacle {
    const name = states[0]?.reading.name;
    const objects = states.flatMap(({ object }) => object ?? []);
    const assumes = new Set<string>();
    const writers = new Set<FlowGraph>();
    for (const object of new Set(objects)) {
      const holder = holderOf(object);
      if (!holder) return new Obstacle('no-start', undefined, name);
      const assumption = this.assumptionOn(holder, object);
      if (assumption instanceof Obstacle) return assumption;
      if (assumption !== undefined) assumes.add(assumption);
      for (const { graph } of this.isFollowed(holder) ? this.writersOf(holder) : []) writers.add(graph);
    }
    const candidates = states.map((state) => this.initialValues(state));
    for (const writer of writers) {
      const resets = this.resetsBy(writer, states);
      if (!resets || this.reaches(this.graph.instructions, writer)) {
        return new Obstacle('other-writer', undefined, name, spanOf(writer, objects));
      }
      for (const reset of resets) reset.forEach((value, index) => candidates[index]?.push(value));
    }
    if (this.reaches(this.graph.instructions, this.graph)) return new Obstacle('not-linear', undefined, name);
    const values = candidates.map((all, index) => {
      const { root } = objects[index] ?? {};
      if (all.length > 0) return all.reduce(either);
      if (root?.role !== 'parameter') return NOWHERE;
      assumes.add(`${root.name} starts at zero`);
      return new Constant(Rational.ZERO);
    });
    return { values, assumes: [...assumes], isLasting: true };
  }

  private get nodes(): Node[] {
    return (this.knownNodes ??= nodesOf(this.analysis));
  }

  /** A scalar or an array that is passed has too little to tell it from the other objects of its type. */
  private isFollowed(holder: Holder): boolean {
    return holder instanceof AdaEntity || holder.category === 'record';
  }

  private assumptionOn(holder: Holder, { root: { name } }: Location): string | Obstacle | undefined {
    const changed = summarize(this.graph.instructions).stores.filter(({ location }) => changesPartOf(holder, location));
    // With two objects of a type, one could be passed for the other.
    const hasTwin = new Set(changed.map(({ location }) => location.root)).size > 1;
    if (!this.isFollowed(holder) || hasTwin) return `${name} is passed back as each call leaves it`;
    const escape = escapeOf(this.analysis, holder, this.nodes);
    if (escape) return new Obstacle('other-writer', undefined, name, escape);
    const entity = holder instanceof AdaEntity ? holder : holder.entity;
    const isProtected = holder === entity && entity.region.owner?.declaration.kind === 'type';
    if (isProtected || isInBody(this.analysis, entity)) return undefined;
    const isVisible = holder === entity && entity.name.start < entity.region.privateStart;
    return isVisible ? new Obstacle('other-writer', undefined, name) : `no other unit changes the parts of ${name}`;
  }

  private writersOf(holder: Holder): Writer[] {
    return remembered(this.writers, holder, () => graphsOf(this.analysis).flatMap((graph) => {
      const objects = summarize(graph.instructions).stores
        .filter(({ location, isDeclaration }) => !isDeclaration && changesPartOf(holder, location))
        .map(({ location }) => location.whole);
      return graph !== this.graph && (objects.length > 0 || graph.gap !== undefined) ? { graph, objects } : [];
    }));
  }

  /** Those that declarations and aggregates give. What has none is not read before it is set (RM 13.9.1). */
  private initialValues({ reading: { place: { location, path }, traits, name } }: State): Quantity[] {
    const object = location?.whole;
    const holder = object && holderOf(object);
    const all = holder instanceof AdaEntity
      ? [initialsOf(holder, path)]
      : [defaultsOf(object?.subtype, path), ...holder?.category === 'record' ? this.aggregatesOf(holder, path) : []];
    return all.filter((initials) => initials?.length !== 0).map((initials) =>
      (initials && this.arithmetic.oneOf(initials, traits.step)) ?? noStart(name));
  }

  /** But for those that the step stores in its parameter. */
  private aggregatesOf(type: AdaType, path: readonly string[]): Initials[] {
    const { analysis } = this;
    const isSole = this.graph.formals.filter(({ subtype }) => subtype.type.root === type).length === 1;
    const stored = new Set(this.nodes.flatMap((node) => {
      const isWhole = node.kind === 'assignment' && node.target.kind === 'identifier';
      const declaration = isWhole ? analysis.meaningOf(node.target)?.entity?.declaration : undefined;
      const isRun = isWhole && declaration?.kind === 'object' && declaration.role === 'parameter'
        && isSole && graphAt(analysis, node.start) === this.graph;
      return isRun ? [node.value] : [];
    }));
    const constants = type.entity?.region.entities.filter(({ declaration, subtype }) =>
      declaration.kind === 'object' && subtype?.type.root === type) ?? [];
    return [
      ...constants.map((entity) => initialsOf(entity, path)),
      ...this.nodes.flatMap((node) => {
        if (node.kind !== 'aggregate' || stored.has(node)) return [];
        const subtype = subtypeIn(analysis.meaningOf(node));
        return subtype?.type.root === type ? [initialsIn({ node, resolution: analysis }, subtype, path)] : [];
      }),
    ];
  }

  /** Undefined unless each way through the writer keeps all the states, or sets them all afresh. */
  private resetsBy(writer: FlowGraph, states: readonly State[]): Quantity[][] | undefined {
    const counterparts = states.map(({ object: whole }) => {
      const holder = whole && holderOf(whole);
      const [object, other] = new Set(holder && this.writersOf(holder).find(({ graph }) => graph === writer)?.objects);
      const isSame = holder instanceof AdaEntity
        || (object?.subtype?.type.root === holder && object?.root.role === 'parameter');
      return object && (other || !isSame) ? null : object;
    });
    if (obstacleTo(writer) || counterparts.includes(null)) return undefined;
    const objects = [...new Set(counterparts.flatMap((each) => each ?? []))];
    const executor = new StepExecutor(this.analysis, writer);
    // It may go on to make steps, once it has made its last store.
    const last = writer.instructions.findLastIndex((each) =>
      summarize([each]).stores.some(({ location }) => objects.includes(location.whole)));
    const makesSteps = this.reaches(writer.instructions, this.graph);
    const body = makesSteps ? writer.instructions.slice(0, last + 1) : writer.instructions;
    const { end } = executor.runStep(body, executor.start(objects), objects);
    if (!end || executor.jumps.size > 0 || this.reaches(body, this.graph)) return undefined;
    const values = states.map((state, index) => {
      const { reading } = state;
      const object = counterparts[index];
      const place = object && placeAt(object, reading.place.path);
      return place ? end.memory.read({ ...reading, place }) : state;
    });
    return splitIntoResets(values, ({ plain }, index) => plain === states[index]
      || (plain instanceof State && plain.reading.place.path.join() === states[index]?.reading.place.path.join()
        && plain.object === counterparts[index]));
  }

  /** Whether some instructions call a body, at any remove within the file. */
  private reaches(from: readonly Instruction[], target: FlowGraph): boolean {
    const { analysis } = this;
    const called = new Set<FlowGraph>();
    const visit = (instructions: readonly Instruction[]): void => {
      for (const [each] of allWithin(instructions)) {
        const views = each.kind === 'call' && each.callee ? viewsOf(each.callee, each.callee.region) : [];
        for (const { entity } of views.filter((view) => view.entity.file === analysis.file)) {
          const graph = graphAt(analysis, entity.name.start);
          if (graph) called.add(graph);
        }
      }
    };
    visit(from);
    for (const graph of called) visit(graph.instructions);
    return called.has(target);
  }
}

/** To copy a whole record keeps its state as it is. */
function changesPartOf(holder: Holder, location: Location): boolean {
  if (holder instanceof AdaEntity) return location.root.entity?.name === holder.name;
  for (let part = location.parent; part; part = part.parent) if (part.subtype?.type.root === holder) return true;
  return false;
}

function noStart(name: string): Quantity {
  return new Given(new Obstacle('no-start', undefined, name));
}

/** Of an assignment that names one of some objects, or else of any. */
function spanOf({ results }: FlowGraph, objects: readonly Location[]): Span | undefined {
  const sites = [...results.keys()];
  return (sites.findLast(({ name }) => objects.some(({ root }) => name.startsWith(root.name))) ?? sites.at(-1))?.span;
}

function splitIntoResets(
  values: readonly Quantity[], isKept: (value: Quantity, index: number) => boolean,
): Quantity[][] | undefined {
  if (values.every(isKept)) return [];
  if (statesIn(values).length === 0) return [[...values]];
  const [choice] = values.filter((each) => each instanceof Choice).sort((a, b) => a.test.id - b.test.id);
  if (!choice?.test.isExact) return undefined;
  const sides = [true, false].map((truth) => splitIntoResets(values.map((each) =>
    (each instanceof Choice && each.test === choice.test ? (truth ? each.ifTrue : each.ifFalse) : each)), isKept));
  return sides.every((side) => side !== undefined) ? sides.flat() : undefined;
}
