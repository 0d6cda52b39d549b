/** The way in: the examples for the checks of one file. */
import type { Rational } from '../../exact/rational';
import { truthOf } from '../../numerics/domains/value-range';
import type { AdaEntity } from '../../semantics/entities';
import { idOf } from '../../semantics/identifiers';
import type { Analysis, Declared } from '../../semantics/model';
import { SideTable } from '../../semantics/side-table';
import type { Expression } from '../../syntax/tree';
import { unparenthesized } from '../../syntax/walk';
import type { Check, FlowGraph } from '../graph';
import type { CheckSite } from '../model';
import { declarationOf } from '../program/completions';
import { callersOf, isVisible, visibleView } from './entries';
import { type Example, exampleOf, type Route } from './example';
import type { Blame, Surroundings } from './frame';
import type { Failure } from './machine';
import { type Finding, Search } from './search';
import { shrink } from './shrinking';

/** The graph of the innermost body around an offset. */
export type GraphAt = (analysis: Analysis, offset: number) => FlowGraph | undefined;

/** The examples for the checks of one body. */
export interface BodyExamples {
  canFail(site: CheckSite): boolean;
  exampleFor(site: CheckSite): Example | undefined;
  /** Those among the calls that give a scalar parameter one value. */
  given(parameter: string, value: Rational): BodyExamples;
}

const examplesOfFiles = new SideTable<Analysis, Examples>();

export function examplesOf({ analysis, entity }: Declared, graphAt: GraphAt): BodyExamples {
  const examples = examplesOfFiles.get(analysis) ?? new Examples(analysis, graphAt);
  examplesOfFiles.set(analysis, examples);
  return examples.of(entity, (site, prefersUnhandled) => examples.find(entity, site, prefersUnhandled));
}

interface Found {
  readonly finding: Finding;
  readonly route: Route;
}

class Examples implements Surroundings {
  private readonly searches = new Map<AdaEntity, Search>();
  private readonly graphs = new Map<AdaEntity, Map<Expression, FlowGraph | undefined>>();

  constructor(readonly analysis: Analysis, private readonly graphAt: GraphAt) {}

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
      known.set(node, analysis && this.graphAt(analysis, node.start));
    }
    return known.get(node);
  }

  find(body: AdaEntity, site: CheckSite, prefersUnhandled: boolean): Found | undefined {
    const from = (entries: readonly AdaEntity[], route: Route): Found | undefined => entries.reduce<Found | undefined>(
      (found, entry) => found ?? findIn(this.searchOf(entry), body, site, prefersUnhandled, route), undefined);
    if (body.isSubtype) return undefined;
    if (body.declaration.kind === 'subprogram' ? visibleView(body) : isVisible(body)) return from([body], 'direct');
    if (this.analysis.otherUnits.unseenCallers === 'all') return from([body], 'hidden');
    const { visible, outermost } = callersOf(this.analysis, body);
    const throughCaller = from(visible, 'caller');
    if (throughCaller) return throughCaller;
    // What the real callers have been seen not to do is no example.
    const searches = visible.map((entity) => this.searchOf(entity));
    const isSettled = outermost.length === 0 && searches.some(({ entered }) => entered.has(body.declaration))
      && !searches.some(({ meetsUnseenText }) => meetsUnseenText);
    return isSettled ? undefined : from([body, ...outermost], 'hidden');
  }

  private searchOf(entity: AdaEntity): Search {
    const search = this.searches.get(entity) ?? new Search(this, { analysis: this.analysis, entity });
    this.searches.set(entity, search);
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
