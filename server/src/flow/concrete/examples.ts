/** The way in: the examples for the checks of one file. */
import type { Rational } from '../../exact/rational';
import { truthOf, type ValueRange } from '../../numerics/domains/value-range';
import type { AdaEntity } from '../../semantics/entities';
import { type EntityId, idOf } from '../../semantics/identifiers';
import type { Analysis, Declared } from '../../semantics/model';
import { SideTable } from '../../semantics/side-table';
import type { Expression } from '../../syntax/tree';
import { unparenthesized } from '../../syntax/walk';
import type { Check, FlowGraph } from '../graph';
import type { CheckSite } from '../model';
import { declarationOf } from '../program/completions';
import { callersOf, isEntry, visibleView } from './entries';
import { type Example, exampleOf, type Route } from './example';
import type { Blame, Surroundings } from './frame';
import type { Failure } from './machine';
import { type Finding, Search } from './search/search';
import { shrink } from './search/shrinking';

/** What is known of the innermost body around an offset. */
export interface Flows {
  graphAt(analysis: Analysis, offset: number): FlowGraph | undefined;
  flowAt(analysis: Analysis, offset: number): { valuesOf(node: Expression): ValueRange | undefined } | undefined;
}

/** The examples for the checks of one body. */
export interface BodyExamples {
  canFail(site: CheckSite): boolean;
  exampleFor(site: CheckSite): Example | undefined;
  /** Those among the calls that give a scalar parameter one value. */
  given(parameter: string, value: Rational): BodyExamples;
}

const examplesOfFiles = new SideTable<Analysis, Examples>();

export function surroundingsOf(analysis: Analysis, flows: Flows): Examples {
  const examples = examplesOfFiles.get(analysis) ?? new Examples(analysis, flows);
  examplesOfFiles.set(analysis, examples);
  return examples;
}

export function examplesOf({ analysis, entity }: Declared, flows: Flows): BodyExamples {
  const examples = surroundingsOf(analysis, flows);
  return examples.of(entity, (site, prefersUnhandled) => examples.find(entity, site, prefersUnhandled));
}

interface Found {
  readonly finding: Finding;
  readonly route: Route;
}

class Examples implements Surroundings {
  private readonly searches = new Map<EntityId, Search>();
  private readonly callers = new Map<AdaEntity, ReturnType<typeof callersOf>>();
  private readonly graphs = new Map<AdaEntity, Map<Expression, FlowGraph | undefined>>();

  constructor(readonly analysis: Analysis, private readonly flows: Flows) {}

  of(body: AdaEntity, find: (site: CheckSite, prefersUnhandled: boolean) => Found | undefined): BodyExamples {
    return {
      canFail: (site) => find(site, false) !== undefined,
      exampleFor: (site) => {
        const found = find(site, true);
        return found && exampleOf(shrink(this, found.finding, matching(body, site)), found.route);
      },
      given: (parameter, value) => {
        const search = new Search(this, { analysis: this.analysis, entity: body }, new Map([[parameter, value]]));
        return this.of(body, (site, prefersUnhandled) => findIn(search, body, site, prefersUnhandled, 'direct'));
      },
    };
  }

  checksAt(owner: AdaEntity, blame: Blame): readonly Check[] {
    const graph = this.graphAround(owner, blame.kind === 'postcondition' ? owner.name : blame.node);
    const all = graph ? checksByNode(graph).get(unparenthesized(blame.node)) ?? [] : [];
    let checks = all.filter(({ site, waiver }) => site?.kind === blame.kind && !(waiver && truthOf(waiver.range)));
    const narrow = (isLikelier: (site: CheckSite) => boolean): void => {
      const likelier = checks.filter(({ site }) => site && isLikelier(site));
      if (likelier.length > 0) checks = likelier;
    };
    checks = checks.filter(({ site }) => !blame.condition || conditionOf(site) === blame.condition);
    if (blame.kind === 'domain') checks = checks.filter(({ site }) => !site?.consequence === blame.isPole);
    narrow(({ context }) => context === blame.context);
    narrow(({ subtype }) => subtype.name === blame.subtype?.name);
    // A conversion and its target can both check one value.
    return checks.filter(({ site }) =>
      site?.kind !== 'range' || !site.context || !blame.subtype || site.subtype.type.name === blame.subtype.type.name);
  }

  private graphAround(owner: AdaEntity, node: Expression): FlowGraph | undefined {
    const known = this.graphs.get(owner) ?? new Map<Expression, FlowGraph | undefined>();
    this.graphs.set(owner, known);
    if (!known.has(node)) {
      const { analysis } = declarationOf(this.analysis, owner) ?? {};
      known.set(node, analysis && this.flows.graphAt(analysis, node.start));
    }
    return known.get(node);
  }

  valuesOf({ analysis, entity }: Declared, formal: AdaEntity): ValueRange | undefined {
    return this.flows.flowAt(analysis, entity.name.start)?.valuesOf(formal.name);
  }

  find(entity: AdaEntity, site: CheckSite, prefersUnhandled: boolean): Found | undefined {
    const from = (starts: readonly Declared[], route: Route): Found | undefined => starts.reduce<Found | undefined>(
      (found, start) => found ?? findIn(this.searchOf(start), entity, site, prefersUnhandled, route), undefined);
    const body = { analysis: this.analysis, entity };
    if (entity.isSubtype) return undefined;
    if (isEntry(body)) return from([body], 'direct');
    if (this.analysis.otherUnits.unseenCallers === 'all') return from([body], 'hidden');
    const callers = this.callers.get(entity) ?? callersOf(body);
    this.callers.set(entity, callers);
    const { entries, outermost } = callers;
    const throughCaller = from(entries, 'caller');
    if (throughCaller) return throughCaller;
    // What the real callers have been seen not to do is no example.
    const searches = entries.map((entry) => this.searchOf(entry));
    const isSettled = outermost.length === 0 && searches.some(({ entered }) => entered.has(entity.declaration))
      && !searches.some(({ obstacle }) => obstacle);
    return isSettled ? undefined : from([body], visibleView(entity) ? 'direct' : 'hidden') ?? from(outermost, 'hidden');
  }

  private searchOf(start: Declared): Search {
    const search = this.searches.get(idOf(start.entity)) ?? new Search(this, start);
    this.searches.set(idOf(start.entity), search);
    return search;
  }
}

function findIn(
  search: Search, body: AdaEntity, site: CheckSite, prefersUnhandled: boolean, route: Route,
): Found | undefined {
  const finding = search.find(unparenthesized(site.node), matching(body, site), prefersUnhandled);
  return finding && { finding, route };
}

/** A failure in any instance is one of the generic's own text. */
function matching({ region: { instance } }: AdaEntity, site: CheckSite): (failure: Failure) => boolean {
  const isSame = (other: CheckSite | undefined): boolean => other === site || (other?.node === site.node
    && other.kind === site.kind && other.context === site.context && other.consequence === site.consequence
    && conditionOf(other) === conditionOf(site));
  return ({ checks, frame: { owner } }) => checks.some((check) => isSame(check.site))
    && (!instance || (!!owner.region.instance && idOf(owner.region.instance.entity) === idOf(instance.entity)));
}

function conditionOf(site: CheckSite | undefined): Expression | undefined {
  const condition = site?.requirement?.kind === 'contract' ? site.requirement.condition : undefined;
  return condition && unparenthesized(condition);
}

const indices = new SideTable<FlowGraph, Map<Expression, Check[]>>();

function checksByNode(graph: FlowGraph): Map<Expression, Check[]> {
  let index = indices.get(graph);
  if (index) return index;
  indices.set(graph, (index = new Map<Expression, Check[]>()));
  for (const [site, check] of graph.checks) {
    const node = unparenthesized(site.node);
    index.set(node, [...index.get(node) ?? [], check]);
  }
  return index;
}
