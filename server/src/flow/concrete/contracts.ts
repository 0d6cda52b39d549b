/** Preconditions, postconditions and assertions (RM 6.1.1, 11.4.2). A run goes on only where they hold. */
import type { AdaEntity } from '../../semantics/entities';
import { BOOLEAN } from '../../semantics/expressions/expected';
import type { Resolution } from '../../semantics/model';
import { SideTable } from '../../semantics/side-table';
import type { Attribute, Expression } from '../../syntax/tree';
import { unparenthesized } from '../../syntax/walk';
import { withoutRaise } from '../lowering/conjuncts';
import { attributesIn, resolutionIn } from '../lowering/contracts';
import { aspectOf, conditionsOf, POSTCONDITIONS, PRECONDITIONS, type View, viewsOf } from '../lowering/subprograms';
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

/** An expression in the contracts of one declaration. */
interface Clause {
  readonly node: Expression;
  readonly view: View;
  readonly resolution: Resolution;
  /** Its uses of `'Old`. */
  readonly saved: readonly Attribute[];
}

interface Contracts {
  readonly preconditions: readonly Clause[];
  readonly postconditions: readonly Clause[];
  /** The guard of `others` is absent. */
  readonly cases: readonly { readonly guard: Clause | undefined; readonly consequence: Clause }[];
}

const contracts = new SideTable<AdaEntity, Contracts>();

function contractsOf(subprogram: AdaEntity): Contracts {
  let known = contracts.get(subprogram);
  if (known) return known;
  const views = viewsOf(subprogram);
  const clause = (view: View, node: Expression): Clause =>
    ({ node, view, resolution: resolutionIn(view, node, BOOLEAN), saved: attributesIn(node, 'old') });
  const all = (...keys: string[]): Clause[] =>
    views.flatMap((view) => conditionsOf(view, ...keys).map((node) => clause(view, node)));
  const cases = views.flatMap((view) => {
    const aspect = aspectOf(view, 'contract_cases');
    return (aspect?.kind === 'aggregate' ? aspect.associations : []).map(({ choices: [guard], value }) =>
      ({
        guard: guard && guard.kind !== 'others' ? clause(view, guard) : undefined, consequence: clause(view, value),
      }));
  });
  known = { preconditions: all(...PRECONDITIONS, "pre'class"), postconditions: all(...POSTCONDITIONS), cases };
  contracts.set(subprogram, known);
  return known;
}

/** Checks the preconditions, and gives what checks the postconditions. The formals have been bound. */
export function enterContracts(frame: Frame): ((result: Value) => void) | undefined {
  const { machine, caller, owner } = frame;
  const { preconditions, postconditions, cases } = contractsOf(owner);
  const inside = ({ resolution, view }: Clause): Frame => elsewhere(frame, resolution, view.entity);
  for (const clause of preconditions) {
    checkAssertion(inside(clause), clause.node, (condition) =>
      caller && [caller.frame, { kind: 'precondition', node: caller.node, condition }]);
  }
  if (postconditions.length + cases.length === 0) return undefined;
  const taken = cases.find(({ guard }) => !guard || brokenConjuncts(inside(guard), guard.node).length === 0);
  if (cases.length > 0 && !taken) machine.stop('no contract case applies');
  const pending = taken ? [...postconditions, taken.consequence] : postconditions;
  for (const clause of pending) {
    for (const old of clause.saved) {
      machine.bind(old, new Cell(undefined, copyOf(evaluate(inside(clause), old.prefix))));
    }
  }
  return (result) => {
    for (const clause of pending) {
      const isInSight = clause.view.entity.file === owner.file;
      checkAssertion({ ...inside(clause), result }, clause.node, (condition) =>
        [frame, { kind: 'postcondition', node: isInSight ? condition : owner.name, condition }]);
    }
  };
}
