import { design } from '../features/design';
import type { Formatted, SourceOptions } from './options';
import { Run } from './run';
import { complain, print, printJson, Status } from './terminal';

export interface DesignOptions extends SourceOptions, Formatted {
  readonly range: string;
  readonly precision?: string;
  readonly bits?: string;
  readonly name?: string;
}

export async function designType(options: DesignOptions): Promise<void> {
  const run = await Run.start([], options);
  const designed = design(run.workspace.analysis(run.emptyUnit()), options);
  if ('failure' in designed) complain(designed.failure, designed.isUsage ? Status.trouble : Status.findings);
  else if (options.format === 'json') printJson(designed.record);
  else print(designed.text);
}
