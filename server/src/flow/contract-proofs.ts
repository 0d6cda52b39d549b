/** What became of a contract where it is checked, which can be in another body than the one that assumes it. */
import { AdaEntity } from '../semantics/entities';
import type { Analysis } from '../semantics/model';
import type { Expression, Node } from '../syntax/tree';
import { childrenOf } from '../syntax/walk';
import type { BodyFlow } from './body-flow';
import { flowAt } from './flows';
import { conditionsOf, POSTCONDITIONS, viewOf } from './lowering/subprograms';
import type { Contract, RunTimeCheck } from './model';
import { bodyOf } from './program/completions';

/** One that has no check in sight is `assumed`, as the precondition of a body is within it. */
export type Standing = 'proved' | 'unproved' | 'assumed';

export function standingOf({ analysis, checks }: BodyFlow, contract: Contract): Standing {
  const { postconditionOf } = contract;
  const own = postconditionOf
    ? postconditionChecks(analysis, postconditionOf)
    : checks.filter(({ requirement }) => requirement?.kind === 'contract' && requirement.contract === contract);
  if (own.some(({ proof }) => proof !== 'safe' && proof !== 'unreachable')) return 'unproved';
  // A value that is read has its predicate from a check elsewhere.
  return own.length > 0 && own.every(({ kind }) => kind !== 'predicate') ? 'proved' : 'assumed';
}

/** Those in the body of a subprogram, wherever that is. */
export function postconditionChecks(from: Analysis, subprogram: AdaEntity): RunTimeCheck[] {
  const body = bodyOf(from, subprogram);
  const flow = body && flowAt(body.analysis, body.entity.name.start);
  return flow?.checks.filter(({ kind }) => kind === 'postcondition') ?? [];
}

/** The verdicts that a body gives on the postconditions of a declaration, each placed on its condition. */
export function postconditionsOn(analysis: Analysis, entity: AdaEntity): RunTimeCheck[] {
  const view = viewOf(entity);
  const written = view && !view.node.body ? conditionsOf(view, ...POSTCONDITIONS, 'contract_cases') : [];
  return (written.length > 0 ? postconditionChecks(analysis, entity) : []).flatMap((check) => {
    const condition = check.requirement?.kind === 'contract' ? check.requirement.condition : undefined;
    const isWritten = condition && written.some((each) => isPartOf(condition, each));
    return !isWritten ? [] : check.node === condition ? check : placedOn(condition, check);
  });
}

/** Those of a file whose bodies are in other files, and which no flow of its own therefore has. */
export function postconditionsCheckedElsewhere(analysis: Analysis): RunTimeCheck[] {
  return analysis.entities.filter((entity) => entity instanceof AdaEntity).flatMap((entity) => {
    const checks = postconditionsOn(analysis, entity);
    return checks.length > 0 && bodyOf(analysis, entity)?.analysis.file !== analysis.file ? checks : [];
  });
}

/** By identity, since a condition of the body can have the same offsets in its own file. */
function isPartOf(part: Node, whole: Node): boolean {
  return part === whole || childrenOf(whole).some((each) => isPartOf(part, each));
}

/** The verdict is still worked out only when it is asked for. */
function placedOn(node: Expression, check: RunTimeCheck): RunTimeCheck {
  return Object.create(check, { node: { value: node } }) as RunTimeCheck;
}
