import { evaluate } from '../features/evaluate';
import { kindOf } from '../workspace/disk';
import type { Formatted, SourceOptions } from './options';
import { Run } from './run';
import { complain, print, printJson, Status, UsageError } from './terminal';

export interface EvalOptions extends SourceOptions, Formatted {
  readonly in?: string;
}

export async function evalText(expression: string, options: EvalOptions): Promise<void> {
  if (expression === '') throw new UsageError('the expression is empty');
  if (options.in !== undefined && kindOf(options.in) === 'folder') {
    throw new UsageError(`--in takes a file, and ${options.in} is a folder`);
  }
  const run = await Run.start(options.in === undefined ? [] : [options.in], options);
  const path = options.in === undefined ? run.emptyUnit() : run.inputs[0]?.path;
  if (path === undefined) return;
  const { record, text, failure } = evaluate(run.workspace.analysis(path), expression);
  if (options.format === 'json') printJson(record);
  else print(text);
  if (failure !== undefined) complain(failure, Status.findings);
}
