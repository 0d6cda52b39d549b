import { reproductionAt } from '../features/reproduce/reproduce';
import { LineMap } from '../syntax/lines';
import type { Span } from '../syntax/tree';
import type { SourceOptions } from './options';
import { placeIn } from './places';
import { printableLine } from './printable';
import { Run } from './run';
import { complain, print, Status, UsageError } from './terminal';

export async function reproduce(place: string, options: SourceOptions): Promise<void> {
  const [, path, line, column] = /^(.+?):([1-9]\d*)(?::([1-9]\d*))?:?$/.exec(place) ?? [];
  if (path === undefined) throw new UsageError(`${place} is not of the form FILE:LINE or FILE:LINE:COLUMN`);
  const run = await Run.start([path], options);
  if (run.inputs.some(({ isNamed }) => !isNamed)) throw new UsageError(`${path} is not a source file`);
  run.forEach((input) => {
    const analysis = run.workspace.analysis(input.path);
    const span = spanAt(analysis.file.text, Number(line), column === undefined ? undefined : Number(column));
    if (!span) {
      throw new Error(`there is no ${column === undefined ? 'line' : 'position'} ${place.slice(path.length + 1)}`);
    }
    const reproduction = reproductionAt(analysis, span);
    if ('program' in reproduction) return print(reproduction.program);
    complain(`no program can be written for ${place}, because ${reproduction.why}`, Status.findings);
    for (const step of reproduction.steps) {
      const at = placeIn(step.file, step.span, input);
      print(`${printableLine(`${at.file}:${at.line}:${at.column}: ${step.message}`)}\n`);
    }
  });
}

function spanAt(text: string, line: number, column: number | undefined): Span | undefined {
  const lines = new LineMap(text);
  const start = lines.offsetAt({ line: line - 1, column: 0 });
  const { length } = lines.lineText(line - 1);
  if (lines.positionAt(start).line !== line - 1 || (column ?? 1) > length + 1) return undefined;
  return column === undefined ? { start, end: start + length } : { start: start + column - 1, end: start + column - 1 };
}
