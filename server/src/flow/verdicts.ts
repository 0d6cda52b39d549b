/** From what the two interpreters found to the verdict on a check. */
import { joinAll, truthOf, type ValueRange } from '../numerics/domains/value-range';
import type { Subtype } from '../semantics/model';
import type { Expression } from '../syntax/tree';
import type { Observation } from './abstract/interpreter';
import { Knowledge } from './abstract/knowledge';
import type { Example } from './concrete/example';
import type { BodyExamples } from './concrete/examples';
import { causeOfNaN, EXTREME_OPERANDS, needsExtremeOperands } from './float-failures';
import type { Check, Term } from './graph';
import { nameOf } from './lowering/names';
import type { CheckSite, Contract, Input, RunTimeCheck, Verdict } from './model';
import { subtermsOf } from './terms';

/** The body that a check is in. */
export interface AnalysedBody {
  readonly gap: string | undefined;
  readonly search: BodyExamples;
  contractsBehind(check: Check): readonly Contract[];
}

export function proofFrom({ failure }: Check, observations: readonly Observation[]): RunTimeCheck['proof'] {
  const outcomes = observations.filter((each) => 'check' in each);
  if (outcomes.length === 0) return 'unreachable';
  if (outcomes.every(({ canFail }) => !canFail)) return 'safe';
  return failure !== 'unspecified' && outcomes.every(({ canPass }) => !canPass) ? 'fails' : undefined;
}

export class AnalysedCheck implements RunTimeCheck {
  readonly kind: CheckSite['kind'];
  readonly node: Expression;
  readonly subtype: Subtype;
  readonly context: Expression | undefined;
  readonly caveat: string | undefined;
  readonly consequence: CheckSite['consequence'];
  readonly requirement: CheckSite['requirement'];
  readonly proof: RunTimeCheck['proof'];
  private isExtreme: boolean | undefined;
  private found: Example | undefined;

  /** @param observations Absent if the body could not be analysed. */
  constructor(
    private readonly site: CheckSite, readonly check: Check,
    private readonly observations: readonly Observation[] | undefined, private readonly body: AnalysedBody,
  ) {
    ({ kind: this.kind, node: this.node, subtype: this.subtype, context: this.context, caveat: this.caveat } = site);
    this.consequence = site.consequence;
    this.requirement = site.requirement;
    this.proof = observations ? proofFrom(check, observations) : truthOf(check.passes.range) ? 'safe' : undefined;
  }

  get verdict(): Verdict {
    const mayHaveExample = this.observations !== undefined && this.caveat === undefined && !this.needsExtremeOperands;
    return this.proof ?? (mayHaveExample && this.body.search.canFail(this.site) ? 'can-fail' : 'unproved');
  }

  get needsExtremeOperands(): boolean {
    const { kind, proof, check, observations } = this;
    return (this.isExtreme ??= kind === 'overflow' && !proof && needsExtremeOperands(check, observations));
  }

  get values(): ValueRange | undefined {
    const { value } = this.check;
    const { observations } = this;
    return observations ? joinAll(observations.map(({ known }) => known.boundedValuesOf(value))) : value.range;
  }

  get allowed(): ValueRange | undefined {
    const { allowed } = this.check;
    if (!allowed) return undefined;
    const [first, last] = [allowed.first, allowed.last].map((bound) =>
      joinAll(this.observations?.map(({ known }) => known.boundedValuesOf(bound)) ?? []) ?? bound.range);
    return { first: first?.first, last: last?.last };
  }

  get example(): readonly Input[] | undefined {
    return this.verdict === 'can-fail' ? this.execution?.inputs : undefined;
  }

  get execution(): Example | undefined {
    const mayHaveOne = this.verdict === 'can-fail' || this.verdict === 'fails';
    return mayHaveOne ? (this.found ??= this.body.search.exampleFor(this.site)) : undefined;
  }

  get why(): string | undefined {
    if (this.verdict !== 'unproved') return undefined;
    return this.body.gap ?? (this.needsExtremeOperands ? EXTREME_OPERANDS : this.caveat)
      ?? causeOfNaN(this.check, this.observations) ?? this.whatIsUnknown();
  }

  get contracts(): readonly Contract[] {
    const isPlain = truthOf(this.check.passes.range) === true;
    return this.proof === 'safe' && !isPlain ? this.body.contractsBehind(this.check) : [];
  }

  /** Whether a condition holds whenever the check is made. The work is that of one term, and needs no budget. */
  isAlwaysTrue(condition: Term): boolean {
    const budget = { spend: (): void => undefined, isProving: false };
    return this.observations?.every(({ known }) => new Knowledge(known.state, budget).proves(condition)) ?? false;
  }

  private whatIsUnknown(): string {
    const leaves = [...subtermsOf(this.check.passes)];
    const variables = leaves.flatMap((each) => (each.kind === 'read' ? each.variable : []));
    const reasons = [
      ...leaves.map((each) => (each.kind === 'arbitrary' ? each.why : undefined)),
      ...variables.map(({ location: { root } }) => root.why),
    ];
    const names = [...new Set(variables.flatMap(({ location }) => (location.root.name ? nameOf(location) : [])))];
    const subject = names.length > 0 ? ` for these values of ${names.slice(0, 3).sort().join(', ')}` : '';
    return reasons.find(Boolean) ?? `no proof and no example was found${subject}`;
  }
}
