/** The condition of a contract, taken part by part. Each part can be checked, and is then assumed (RM 11.4.2). */
import type { AdaSubtype } from '../../semantics/types';
import { nameText } from '../../syntax/names';
import { excerpt } from '../../syntax/text/excerpt';
import type { Expression, Node, SourceFile } from '../../syntax/tree';
import { childrenOf, unparenthesized } from '../../syntax/walk';
import type { Term } from '../graph';
import type { CheckSite, Contract, ContractKind } from '../model';
import { maybe } from '../terms';
import { type Context, meaningOf, subtypeOf } from './context';
import { lowerScalar } from './expressions';
import { isScalarSubtype } from './scalars';

/** Asks for a verdict on a condition. */
export interface Obligation {
  readonly kind: ContractKind;
  /** The subprogram or subtype whose contract it is. */
  readonly owner?: string;
  /** Where the condition is written. */
  readonly file: Pick<SourceFile, 'text'>;
  /** What is blamed, if not the part of the condition itself. */
  readonly node?: Expression;
  /** Another condition may apply in its place, so it is never certain to raise an exception. */
  readonly isUncertain?: boolean;
}

/** Each operand of `and then` is assumed before the next is evaluated. */
export function assumeCondition(
  context: Context, condition: Expression, contract: Contract, obligation?: Obligation,
): void {
  const node = unparenthesized(condition);
  if (node.kind === 'binary' && node.operator === 'and then') {
    for (const operand of [node.left, node.right]) assumeCondition(context, operand, contract, obligation);
    return;
  }
  const parts = obligation ? operandsOfAnd(context, node) : [node];
  const lowered = context.builder.unordered(parts, (part) => {
    const { tested, exception } = withoutRaise(part);
    return { tested, exception, term: lowerScalar(context, tested) };
  });
  for (const { tested, exception, term } of lowered) {
    if (obligation) checkConjunct(context, tested, term, contract, obligation, exception);
    context.builder.assume(term, contract);
  }
}

function operandsOfAnd(context: Context, condition: Expression, found: Expression[] = []): Expression[] {
  const node = unparenthesized(condition);
  if (node.kind !== 'binary' || node.operator !== 'and' || !context.resolution.operatorOf(node)) found.push(node);
  else for (const operand of [node.left, node.right]) operandsOfAnd(context, operand, found);
  return found;
}

/** `Condition or else raise Some_Error` is the usual way to choose the exception. */
export function withoutRaise(node: Expression): { tested: Expression; exception?: string } {
  const last = node.kind === 'binary' && node.operator === 'or else' ? unparenthesized(node.right) : undefined;
  return node.kind === 'binary' && last?.kind === 'raise'
    ? { tested: unparenthesized(node.left), exception: nameText(last.exception) }
    : { tested: node };
}

function mayRaise(node: Node): boolean {
  return node.kind === 'raise' || childrenOf(node).some(mayRaise);
}

/** A failure raises nothing here: the assumption that follows is what stops it, and that can be left out. */
export function checkConjunct(
  context: Context, condition: Expression, term: Term, contract: Contract, obligation: Obligation, exception?: string,
): void {
  const { kind, owner, file, node = condition, isUncertain } = obligation;
  const subject = subjectOf(context, condition);
  const subtype = subject?.subtype ?? subtypeOf(context, condition) ?? context.region?.unit.standard.subtype('boolean');
  if (!subtype) return;
  const caveat = mayRaise(condition) ? 'a raise expression in it is not followed' : undefined;
  const site: CheckSite = {
    kind, node, subtype, caveat,
    requirement: {
      kind: 'contract', contract, owner, condition, exception, text: excerpt(file, condition),
      subject: subject && excerpt(file, subject.node),
    },
  };
  // `pragma Assert (False)` says that a place is never reached, which is all that can be wrong with it.
  const isMarker = condition.kind === 'identifier' && condition.key === 'false';
  context.builder.check({
    passes: caveat === undefined ? term : maybe(caveat), value: subject?.term ?? term, site,
    failure: isMarker || isUncertain || caveat !== undefined ? 'unspecified' : 'nothing',
  });
}

const RELATIONS = ['=', '/=', '<', '<=', '>', '>='];

/** The scalar that a comparison or a membership test is about, whose values a message can give. */
function subjectOf(
  context: Context, condition: Expression,
): { node: Expression; subtype: AdaSubtype; term: Term } | undefined {
  const operands = condition.kind === 'membership' ? [condition.tested]
    : condition.kind === 'binary' && RELATIONS.includes(condition.operator) ? [condition.left, condition.right] : [];
  const node = operands.find((each) => meaningOf(context, each)?.value?.isStatic !== true);
  const subtype = node && subtypeOf(context, node);
  const isName = node?.kind === 'identifier' || node?.kind === 'selected' || node?.kind === 'attribute';
  if (!isName || !isScalarSubtype(subtype) || context.resolution.callOf(node)) return undefined;
  const { builder } = context;
  const [term, instructions] = builder.capture(() => lowerScalar({ ...context, isReported: false }, node));
  const isPure = instructions.every(({ kind }) => kind === 'evaluate' || kind === 'measure' || kind === 'assume');
  return isPure ? { node, subtype, term } : undefined;
}
