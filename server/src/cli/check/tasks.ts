/** The work that `check` or `ranges` does on one file, in any thread. */
import type { Request } from '../../workspace/cache/results';
import type { Workspace } from '../../workspace/workspace';
import { type Input, nameOf } from '../inputs';
import { type Outcome, outcomeOf } from '../outcome';
import { type FileRanges, rangesOf, type RangesRequest } from '../ranges/records';
import { type FileFindings, findingsOf } from './findings';

/** Plain data. It is part of the key in the cache, so it must hold every option that changes a result. */
export type Task =
  | { readonly command: 'check'; readonly isText: boolean }
  | { readonly command: 'ranges'; readonly request: RangesRequest };

export type Answer<Of extends Task = Task> = Outcome<Of extends { command: 'ranges' } ? FileRanges : FileFindings>;

export function perform<Of extends Task>(workspace: Workspace, task: Of, input: Input): Answer<Of> {
  return outcomeOf(input, () => {
    const result = task.command === 'ranges'
      ? rangesOf(workspace, input, task.request)
      : findingsOf(workspace, input, task.isText);
    workspace.keep(requestOf(task, input), result);
    return result;
  }) as Answer<Of>;
}

/** What an earlier run has found, if it still holds. */
export function recall<Of extends Task>(workspace: Workspace, task: Of, input: Input): Answer<Of> | undefined {
  const outcome = outcomeOf(input, () => workspace.recall(requestOf(task, input))?.result);
  return outcome.kind === 'done' && outcome.result !== undefined ? outcome as Answer<Of> : undefined;
}

function requestOf(task: Task, input: Input): Request {
  return { path: input.path, options: task, nameOf: (path) => nameOf(path, input) };
}
