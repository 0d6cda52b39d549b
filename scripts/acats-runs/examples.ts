/**
 * Runs the main procedure of a test in the interpreter that finds examples. The test itself says if that goes wrong.
 */
import { isMainProgram } from '../../server/src/flow/concrete/entries';
import { surroundingsOf } from '../../server/src/flow/concrete/examples';
import { runTrial } from '../../server/src/flow/concrete/trial';
import { flowAt, flowsOf, graphAt } from '../../server/src/flow/flows';
import type { Analysis } from '../../server/src/semantics/model';
import { LineMap } from '../../server/src/syntax/lines';
import type { Raised } from './gnat-runs';
import { failureIn } from '../../test/support/gnat-failures';

const MAX_STEPS = 200_000;

export interface Interpreted {
  /** Why it stopped before the end. */
  readonly halt: string | undefined;
  readonly mistakes: readonly string[];
}

/** Undefined if the file has no main procedure. */
export function interpret(analysis: Analysis, test: string, raised: readonly Raised[]): Interpreted | undefined {
  const main = flowsOf(analysis).map(({ entity }) => entity).findLast((entity) =>
    entity.kind === 'subprogram' && isMainProgram(entity)
      && [test, `${test}m`].includes(entity.name.key.replace(/\d(?=m$)/, '')));
  if (!main) return undefined;
  const trial = { steps: [{ key: '', body: { analysis, entity: main } }], choices: new Map() };
  const { machine } = runTrial(surroundingsOf(analysis, { graphAt, flowAt }), trial, MAX_STEPS);
  const lines = new LineMap(analysis.file.text);
  const lineOf = ({ start }: { start: number }): number => lines.positionAt(start).line + 1;
  const raising = raised.flatMap((each) => [failureIn(each)?.place ?? [], each.stack].flat()).map(({ line }) => line);
  const unfounded = machine.failures.filter(({ checks, frame, node }) => frame.owner.file === analysis.file
    && checks.some(({ failure }) => failure === 'raises')
    && !raising.some((line) => Math.abs(line - lineOf(node)) <= 3));
  const reportsFailure = [...machine.entered].some((node) => node.kind === 'subprogram' && node.name.key === 'failed');
  return {
    halt: machine.halt?.why,
    mistakes: [
      ...reportsFailure ? [`${test}: our run reports a failure`] : [],
      ...machine.completedCalls === 0 && !machine.halt && !machine.occurrence?.isUncertain
      ? [`${test}: our run ends with an exception`]
      : [],
      ...unfounded.map(({ node }) => `${test}:${lineOf(node)}: our run fails a check here, and GNAT's does not`),
    ],
  };
}
