/** Preconditions, postconditions and assertions (RM 6.1.1, 11.4.2). A run goes on only where they hold. */
import { BOOLEAN } from '../../semantics/expressions/expected';
import type { Expression } from '../../syntax/tree';
import { unparenthesized } from '../../syntax/walk';
import { withoutRaise } from '../lowering/conjuncts';
import { attributesIn, resolutionIn } from '../lowering/contracts';
import { aspectOf, conditionsOf, POSTCONDITIONS, PRECONDITIONS, type View } from '../lowering/subprograms';
import { evaluate, evaluateCondition, exactly } from './expressions';
import { type Blame, elsewhere, type Frame } from './frame';
import { Cell, copyOf, type Value } from './values';

/** Where the failure of a conjunct is reported. Undefined if it is no failure, but rules out the inputs. */
type Blaming = (conjunct: Expression) => readonly [Frame, Blame] | undefined;

export function checkAssertion(frame: Frame, condition: Expression, blaming: Blaming): void {
  const { machine } = frame;
  const broken = brokenConjuncts(frame, condition);
  if (broken.length === 0) return;
  const failures = broken.flatMap((conjunct) => {
    const [where, blame] = blaming(conjunct) ?? [];
    return where && blame ? machine.noteFailure(where, blame) : [];
  });
  if (failures.length === 0) machine.stop('the inputs do not satisfy the precondition');
  // Whether it is raised depends on the assertion policy.
  machine.raise('assertion_error', true, failures);
}

function brokenConjuncts(frame: Frame, condition: Expression): Expression[] {
  const node = unparenthesized(condition);
  const isConjunction = node.kind === 'binary' && (node.operator === 'and then' || node.operator === 'and');
  if (!isConjunction || frame.resolution.callOf(node)) {
    const { tested } = withoutRaise(node);
    return exactly(frame, evaluateCondition(frame, tested), tested).isZero ? [tested] : [];
  }
  const broken = brokenConjuncts(frame, node.left);
  return broken.length > 0 && node.operator === 'and then'
    ? broken
    : [...broken, ...brokenConjuncts(frame, node.right)];
}

/** Checks the preconditions, and gives what checks the postconditions. The formals have been bound. */
export function enterContracts(frame: Frame, views: readonly View[]): ((result: Value) => void) | undefined {
  if (views.every(({ assertions }) => assertions.length === 0)) return undefined;
  const { machine, caller } = frame;
  const inside = (view: View, node: Expression): Frame =>
    elsewhere(frame, resolutionIn(view, node, BOOLEAN), view.entity);
  for (const view of views) {
    for (const each of conditionsOf(view, ...PRECONDITIONS, "pre'class")) {
      checkAssertion(inside(view, each), each, (condition) =>
        caller && [caller.frame, { kind: 'precondition', node: caller.node, condition }]);
    }
  }
  const pending = views.flatMap((view) => {
    const cases = aspectOf(view, 'contract_cases');
    const taken = cases?.kind === 'aggregate' ? cases.associations.find(({ choices: [guard] }) =>
      !guard || guard.kind === 'others' || brokenConjuncts(inside(view, guard), guard).length === 0) : undefined;
    if (cases && !taken) machine.stop('no contract case applies');
    return [...conditionsOf(view, ...POSTCONDITIONS), ...taken ? [taken.value] : []].map((node) =>
      ({ node, inner: inside(view, node) }));
  });
  for (const { node, inner } of pending) {
    for (const old of attributesIn(node, 'old')) {
      machine.bind(old, new Cell(undefined, copyOf(evaluate(inner, old.prefix))));
    }
  }
  return (result) => {
    for (const { node, inner } of pending) {
      const { name, file } = frame.owner;
      checkAssertion({ ...inner, result }, node, (condition) =>
        [frame, { kind: 'postcondition', node: inner.owner.file === file ? condition : name, condition }]);
    }
  };
}
