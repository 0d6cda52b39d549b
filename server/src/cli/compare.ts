import { compare, comparison } from '../features/compare';
import { comparisonMarkdown, comparisonText } from '../features/compare-text';
import type { Edition } from '../target/edition';
import type { Dialect } from '../target/target';
import type { Formatted } from './options';
import { printableLine } from './printable';
import { Run } from './run';
import { print, printJson, UsageError } from './terminal';

export interface CompareOptions extends Formatted<'markdown'> {
  readonly target?: readonly string[];
  readonly edition?: readonly Edition[];
  readonly include?: readonly string[];
}

export async function compareFiles(paths: readonly string[], options: CompareOptions): Promise<void> {
  const { target: targets = [], edition: editions = [], include, format } = options;
  if (Math.max(targets.length, editions.length) !== 2) {
    throw new UsageError('compare needs --target twice or --edition twice, and neither more often');
  }
  const run = await Run.start(paths, { target: targets[0], edition: editions[0], include });
  const { workspace } = run;
  const otherTarget = targets[1] === undefined ? undefined : workspace.target(targets[1]);
  const after = (own: Dialect): Dialect =>
    ({ ...own, target: otherTarget ?? own.target, edition: editions[1] ?? own.edition });
  const changes: ReturnType<typeof compare>[] = [];
  run.forEach(({ path, name }) => {
    const other = workspace.analysis(path, after(workspace.settings(path).dialect));
    changes.push(compare(workspace.analysis(path), other, format === 'json' ? name : printableLine(name)));
  });
  const result = comparison(changes.flat(), run.dialect, after(run.dialect));
  if (format === 'json') printJson(result);
  else if (run.inputs.length > 0) print(format === 'markdown' ? comparisonMarkdown(result) : comparisonText(result));
}
