import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { configurationPragmasIn } from '../semantics/configuration-pragmas';
import type { SourceFile } from '../syntax/tree';
import { attempt, UnreadableError } from '../workspace/errors';
import { remember } from '../workspace/maps';
import { type Overview, overviewOf } from '../workspace/overview';
import { effectiveIn } from '../workspace/projects/compilation';
import type { Settings } from '../workspace/settings';
import { isProjectFile } from './inputs';
import type { Formatted, SourceOptions } from './options';
import { printableLine } from './printable';
import { Run } from './run';
import { print, printJson } from './terminal';

export interface ProjectOptions extends SourceOptions, Formatted {}

/** Sources for which the same is in force. */
interface Group extends Overview {
  readonly sources: string[];
}

/** The text names this many of a list, and the JSON all. */
const MAX_LISTED = 12;

export async function showProject(path: string, options: ProjectOptions): Promise<void> {
  const run = await Run.start([path], options);
  if (run.inputs.length === 0 && run.troubles.length > 0) return;
  const shown = (file: string): string => (isAbsolute(path) ? file : relative('.', file) || '.');
  const groups = groupsOf(run, path).map((group) => ({
    ...group,
    projects: group.projects.map(shown),
    sourceDirs: group.sourceDirs.map(shown),
    switches: group.switches.map(({ text, file }) => ({ text, file: shown(file) })),
  }));
  const leftOut = run.leftOut.map(({ name }) => name);
  const [usual, ...others] = groups;
  if (options.format === 'json') {
    printJson({ project: usual?.projects[0], ...usual, leftOut, ...others.length > 0 && { others } });
  } else {
    const here = process.cwd() + sep;
    const text = [...groups.map(rowsOf), ...leftOut.length > 0 ? [listed('Left out', leftOut)] : []]
      .map((rows) => rows.map(([label, value]) => `${label.padEnd(12)}${printableLine(value)}\n`).join('')).join('\n');
    print(isAbsolute(path) || here === sep + sep ? text : text.replaceAll(here, ''));
  }
}

/** The largest first. */
function groupsOf({ workspace, inputs }: Run, path: string): Group[] {
  const overviews = new Map<Settings, Overview>();
  const groups = new Map<string, Group>();
  for (const input of inputs) {
    let overview = remember(overviews, workspace.settings(input.path), () => overviewOf(workspace, input.path));
    const file = input.isNamed ? attempt(() => workspace.file(input.path)) : undefined;
    if (file && !(file instanceof UnreadableError)) overview = withOwnPragmas(overview, file);
    remember(groups, JSON.stringify(overview), () => ({ ...overview, sources: [] })).sources.push(input.name);
  }
  // A project or a folder with no sources still has a target.
  const anySource = isProjectFile(path) ? resolve(path) : join(resolve(path), 'any');
  if (groups.size === 0) return [{ ...overviewOf(workspace, anySource), sources: [] }];
  return [...groups.values()].sort((a, b) => b.sources.length - a.sources.length);
}

function withOwnPragmas(overview: Overview, file: SourceFile): Overview {
  const { path, edition } = file;
  const own = effectiveIn({ file: path, all: configurationPragmasIn(file) });
  return {
    ...overview,
    switches: [...overview.switches, ...own.map(({ value }) => ({ text: value, file: path }))],
    ...edition && { edition, why: { ...overview.why, edition: 'set by a pragma in the file' } },
  };
}

type Row = readonly [label: string, value: string];

function rowsOf({ projects, target, runtime, edition, scenario, why, system, ...lists }: Group): Row[] {
  const { priority, interruptPriority = '', tick = '', durationSmall } = system;
  const priorities = priority === undefined
    ? 'the priorities and Tick are unknown'
    : `Priority ${priority}, Interrupt_Priority ${interruptPriority}, Tick ${tick}`;
  const [first = 'none', ...more] = projects;
  return [
    ...listed('Project', [`${first} (${why.project})`, ...more]),
    ...listed('Scenario', scenario.map(({ name, value = '?', choices }) =>
      `${name}=${value}${choices ? ` (one of ${choices.join(', ')})` : ''}`)),
    ['Target', `${target} (${why.target})`],
    ['Run-time', `${runtime ?? (priority === undefined ? 'unknown' : 'default')} (${why.runtime})`],
    ['', `${priorities}${durationSmall === undefined ? '' : `; Duration'Small ${durationSmall}`}`],
    ['Edition', `Ada ${edition} (${why.edition})`],
    ...listed('Switches', lists.switches.map(({ text, file }) => `${text} (${file})`)),
    ...listed('Not found', lists.missingProjects),
    ...listed('Assumed', lists.assumed),
    ...listed('Folders', lists.sourceDirs),
    ...listed('Sources', lists.sources),
  ];
}

function listed(label: string, values: readonly string[]): Row[] {
  const rest = values.length - MAX_LISTED;
  const lines = rest > 1 ? [...values.slice(0, MAX_LISTED), `and ${rest} more`] : values;
  return lines.map((value, index) => [index === 0 ? label : '', value]);
}
