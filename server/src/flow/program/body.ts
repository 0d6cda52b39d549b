/** A body as a node of the call graph. There is one for each, whoever asks. */
import type { AdaEntity } from '../../semantics/entities';
import type { Analysis, Declared } from '../../semantics/model';
import { type Annotated, SideTable } from '../../semantics/side-table';
import type { Call, FlowGraph } from '../graph';
import { callsWithin } from '../loop-summary';
import { lower } from '../lowering/bodies';
import { callSitesOf } from './callers';
import { bodyOf, declarationOf } from './completions';
import type { Effects } from './effects';
import type { SharedVariable } from './link';
import type { Holder } from './state';

/** What `linkBodies` works out for a body, once it has for all that the body calls. */
export interface Linkage {
  readonly effects: Effects;
  /** The bodies that it is mutually recursive with, itself included. Empty if it is not recursive. */
  readonly cycle: readonly ProgramBody[];
  /** How many instructions and checks a run takes, with those of the callees that are run for each call. */
  readonly weight: number;
  /** Every way through it ends in an exception, whatever the values. */
  readonly neverReturns: boolean;
  readonly shared: readonly SharedVariable[];
  readonly holders: readonly Holder[];
  /** It, or something that it calls, names state that can have an invariant. */
  readonly usesState: boolean;
}

/** A body of at most this weight is run again on the values of each call. */
const MAX_CONTEXT_WEIGHT = 400;

const bodies = new SideTable<AdaEntity, ProgramBody>();

export class ProgramBody implements Declared, Annotated {
  annotations: Annotated['annotations'];
  linkage: Linkage | undefined;
  private lowered: FlowGraph | undefined;
  private targets: ReadonlyMap<Call, ProgramBody> | undefined;
  private sites: { readonly all: readonly Caller[] | undefined } | undefined;

  private constructor(readonly analysis: Analysis, readonly entity: AdaEntity) {}

  static of({ analysis, entity }: Declared): ProgramBody {
    const known = bodies.get(entity);
    if (known) return known;
    // The analysis of whoever asks holds more than a body needs to keep.
    const home = analysis.instantiation && (declarationOf(analysis, entity)?.analysis ?? analysis);
    const body = new ProgramBody(home ?? analysis.otherUnits.analysisOf(analysis.file), entity);
    bodies.set(entity, body);
    return body;
  }

  get graph(): FlowGraph {
    return (this.lowered ??= lower(this.analysis, this.entity));
  }

  /** The calls that certainly run one body that is among the sources. */
  get callees(): ReadonlyMap<Call, ProgramBody> {
    return (this.targets ??= new Map(callsWithin(this.graph.instructions).flatMap((call) => {
      const target = call.callee && call.runsOwnBody ? bodyOf(this.analysis, call.callee) : undefined;
      return target?.entity.declaration.kind === 'subprogram' ? [[call, ProgramBody.of(target)] as const] : [];
    })));
  }

  /** Undefined unless every call of it is known. */
  get callers(): readonly Caller[] | undefined {
    return (this.sites ??= { all: this.findCallers() }).all;
  }

  get linked(): Linkage {
    if (!this.linkage) throw new Error(`${this.entity.fullName} is not linked`);
    return this.linkage;
  }

  get effects(): Effects {
    return this.linked.effects;
  }

  get shared(): readonly SharedVariable[] {
    return this.linked.shared;
  }

  get takesContexts(): boolean {
    const { weight, cycle } = this.linked;
    return weight <= MAX_CONTEXT_WEIGHT && cycle.length === 0 && this.graph.gap === undefined;
  }

  /** The invariants of state hold when it is entered and left. Any other body is judged as a part of its callers. */
  get keepsInvariants(): boolean {
    return !this.takesContexts || this.callers === undefined;
  }

  private findCallers(): Caller[] | undefined {
    const callers = callSitesOf(this)?.map(({ caller, node }) => {
      const body = ProgramBody.of(caller);
      const calls = body.graph.gap === undefined ? body.callsAt(node) : [];
      return calls.length > 0 ? { body, calls } : undefined;
    });
    return callers?.every((each) => each !== undefined) ? callers : undefined;
  }

  private callsAt(node: object): Call[] {
    let byNode = callsByNode.get(this);
    if (!byNode) {
      callsByNode.set(this, (byNode = new Map<object | undefined, Call[]>()));
      for (const call of this.callees.keys()) byNode.set(call.node, [...byNode.get(call.node) ?? [], call]);
    }
    return byNode.get(node) ?? [];
  }
}

const callsByNode = new SideTable<ProgramBody, Map<object | undefined, Call[]>>();

/** One call in the text, which a graph can hold more than once. */
export interface Caller {
  readonly body: ProgramBody;
  readonly calls: readonly Call[];
}
