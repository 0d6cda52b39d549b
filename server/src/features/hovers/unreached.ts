/** What keeps execution from an expression that is never reached. */
import { ancestorsOf, isWithin } from '../../checks/ranges/surroundings';
import { Rational } from '../../exact/rational';
import type { BodyFlow } from '../../flow/body-flow';
import { soleValue } from '../../numerics/domains/value-range';
import { lineOf } from '../../rounding/wording';
import type { Analysis } from '../../semantics/model';
import type { Expression, Node } from '../../syntax/tree';
import { childrenOf, unparenthesized } from '../../syntax/walk';

const JUMPS: readonly Node['kind'][] = ['return', 'extended-return', 'raise-statement', 'goto', 'exit', 'requeue'];
const MAY_NOT_COMPLETE: readonly Node['kind'][] = [...JUMPS, 'call', 'if', 'case', 'loop', 'block', 'select', 'pragma'];

/** It completes "never reached, because ...". The search goes outwards until it meets text that is reached. */
export function whyUnreached(analysis: Analysis, flow: BodyFlow, node: Expression): string | undefined {
  const search = new Search(analysis, flow);
  let inner: Node = node;
  let why = search.failureIn(node);
  for (const outer of ancestorsOf(analysis, node).filter((each) => isWithin(each, flow.entity.declaration))) {
    why ??= search.stopAmong(predecessorsOf(inner, outer)) ?? search.choiceAgainst(inner, outer);
    inner = outer;
  }
  return why;
}

/** What runs before it, the last first. In a compound statement, only what is in the same branch does. */
function predecessorsOf(inner: Node, outer: Node): Node[] {
  const lists: readonly (readonly Node[])[] = outer.kind === 'if' || outer.kind === 'select'
    ? outer.branches.map(({ statements }) => statements)
    : outer.kind === 'case' ? outer.alternatives.map(({ statements }) => statements)
      : outer.kind === 'if-expression' || outer.kind === 'case-expression' || inner.kind === 'handler' ? []
        : [childrenOf(outer)];
  const list = lists.find((each) => each.includes(inner)) ?? [];
  return list.slice(0, Math.max(0, list.indexOf(inner))).reverse();
}

class Search {
  constructor(private readonly analysis: Analysis, private readonly flow: BodyFlow) {}

  /** Not in a branch or a loop of it, which need not be taken. */
  failureIn(node: Node): string | undefined {
    const failing = this.flow.checks.find((check) => check.proof === 'fails' && isWithin(check.node, node));
    const isPlain = !['if', 'case', 'loop', 'select'].includes(node.kind);
    return failing && isPlain ? `the ${failing.kind} check on ${this.lineOf(failing.node)} always fails` : undefined;
  }

  stopAmong(predecessors: readonly Node[]): string | undefined {
    let stop: Node | undefined;
    for (const each of predecessors) {
      const probes = [...this.flow.graph.probed].filter((probe) => isWithin(probe, each));
      const isReached = probes.some((probe) => !this.flow.isUnreachable(probe));
      const failure = this.failureIn(each);
      if (failure) return failure;
      if (probes.length > 0 && !isReached) stop = undefined;
      else if (MAY_NOT_COMPLETE.includes(each.kind)) stop ??= each;
      if (isReached) return stop && this.noWayPast(stop);
    }
    return stop && JUMPS.includes(stop.kind) ? this.noWayPast(stop) : undefined;
  }

  /** A condition, a selector or a range that always leads elsewhere. */
  choiceAgainst(inner: Node, outer: Node): string | undefined {
    const isBefore = (each: Expression | undefined): each is Expression => !!each && each.end <= inner.start;
    const isReached = (each: Expression): boolean => !this.flow.isUnreachable(unparenthesized(each));
    switch (outer.kind) {
      case 'if': case 'if-expression': {
        const conditions = outer.branches.map(({ condition }) => condition).filter(isBefore);
        const own = outer.branches.find((branch) =>
          ('statements' in branch ? branch.statements : [branch.value]).some((each) => each === inner))?.condition;
        return conditions.map((each) => this.always(each, each !== own)).find(Boolean);
      }
      case 'binary':
        return inner === outer.right && (outer.operator === 'and then' || outer.operator === 'or else')
          ? this.always(outer.left, outer.operator === 'or else')
          : undefined;
      case 'case': case 'case-expression':
        return isBefore(outer.selector) && isReached(outer.selector)
          ? `the selector on ${this.lineOf(outer.selector)} never chooses it`
          : undefined;
      case 'loop':
        return isBefore(outer.condition) ? this.always(outer.condition, false) : undefined;
      default:
        return undefined;
    }
  }

  private always(condition: Expression, outcome: boolean): string | undefined {
    const node = unparenthesized(condition);
    const [known, values] = [this.analysis.meaningOf(node)?.value?.known, this.flow.valuesOf(node)];
    const value = known instanceof Rational ? known : values && soleValue(values);
    return value?.isZero === !outcome
      ? `the condition on ${this.lineOf(condition)} is always ${outcome ? 'True' : 'False'}`
      : undefined;
  }

  private noWayPast(statement: Node): string {
    return `no execution gets past the statement on ${this.lineOf(statement)}`;
  }

  private lineOf({ start }: Node): string {
    return `line ${lineOf(this.analysis.file, start)}`;
  }
}
