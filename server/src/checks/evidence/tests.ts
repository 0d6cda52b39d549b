/** What the tests on a path may say beyond their linear facts. */
import type { Entity } from '../../semantics/model';
import type { Expression, Node } from '../../syntax/tree';
import { nodesAround, nodesIn } from '../fixes/passages';
import type { OpenCheck } from './open-check';
import { type Symbol, symbolsIn } from './paths/model';
import type { Path } from './paths/paths';

/** Whether a test on the path calls something that is given an object of the expression, as `Starts_With (S, "-")`. */
export function isTestedOpaquely(open: OpenCheck, path: Path, subject: Expression): boolean {
  const objects = objectsIn(open, subject);
  const isGivenIt = ({ origin }: Symbol): boolean => origin.kind === 'call' && origin.call.actuals.some((actual) =>
    objects.some(({ name }) => name.text === actual.location?.root.name));
  const isOpaque = ({ origin: { kind } }: Symbol): boolean => kind === 'call' || kind === 'term';
  return path.facts.some(({ form, test }) => {
    // Two results that are compared with each other, as checksums are, say nothing of what they were made from.
    const [symbol, other] = symbolsIn(form).filter(isOpaque);
    if (test?.kind !== 'condition' || !symbol || other) return false;
    return isGivenIt(symbol) || objectsIn(open, test.node).some((each) => objects.includes(each));
  });
}

/** Whether an earlier condition that could not be resolved names an object of the check. It may be the guard. */
export function hasUnreadTest(open: OpenCheck): boolean {
  const { analysis, flow, check: { node, context = node } } = open;
  const keys = objectsIn(open, context).map(({ name }) => name.key);
  const namesObject = (each: Node): boolean =>
    each.kind === 'identifier' && each.end < context.start && keys.includes(each.key);
  return flow.unresolved.some((span) => {
    const path = span.start <= node.start ? nodesAround(analysis.file, span.start) : [];
    const position = path.findIndex((each) => each === span);
    const [parent, unread] = [path[position - 1], path[position]];
    return unread !== undefined && (isLogical(unread) || isLogical(parent) || CHOOSING.includes(parent?.kind ?? ''))
      && [...nodesIn([unread])].some(namesObject);
  });
}

const CHOOSING = ['if', 'loop', 'exit', 'if-expression'];
const LOGICAL = ['=', '/=', '<', '<=', '>', '>=', 'and', 'or', 'and then', 'or else', 'not'];

function isLogical(node: Node | undefined): boolean {
  return (node?.kind === 'binary' || node?.kind === 'unary') && LOGICAL.includes(node.operator);
}

/** Whether the author has tested any of the values that the failure depends on. */
export function isTested({ failure, facts }: Path): boolean {
  return facts.some(({ form, test }) => test && symbolsIn(form).some((symbol) => failure.form.coefficientOf(symbol)));
}

function objectsIn({ analysis }: OpenCheck, expression: Expression): Entity[] {
  return [...nodesIn([expression])].flatMap((node) => {
    const entity = node.kind === 'identifier' ? analysis.meaningOf(node)?.entity : undefined;
    return entity?.kind === 'variable' || entity?.kind === 'constant' ? entity : [];
  });
}
