/** What is in force for a source and why, as plain data for the `project` command and the status bar. */
import { Unknown } from '../exact/unknown';
import type { Edition } from '../target/edition';
import type { Target } from '../target/target';
import { agreed } from './projects/agreement';
import type { Standing } from './projects/governance';
import type { Workspace } from './workspace';

export interface Overview {
  /** The project files that govern it. */
  readonly projects: readonly string[];
  readonly target: string;
  readonly runtime: string | undefined;
  readonly edition: Edition;
  readonly scenario: readonly ScenarioChoice[];
  /** The switches and configuration pragmas that change results, in the order in which they apply. */
  readonly switches: readonly StatedSwitch[];
  readonly why: Readonly<Record<'project' | 'target' | 'runtime' | 'edition', string>>;
  /** What the run-time library decides. What is unknown is left out. */
  readonly system: Readonly<Partial<Record<'priority' | 'interruptPriority' | 'tick' | 'durationSmall', string>>>;
  /** In the order in which they are searched. One with its subfolders ends in `**`. */
  readonly sourceDirs: readonly string[];
  /** The imports that cannot be found or used. */
  readonly missingProjects: readonly string[];
  readonly assumed: readonly string[];
  readonly warnings: readonly string[];
}

export interface ScenarioChoice {
  readonly name: string;
  /** Absent if it has none, or if the projects have different defaults. */
  readonly value?: string;
  readonly choices?: readonly string[];
}

export interface StatedSwitch {
  readonly text: string;
  readonly file: string;
}

const STANDINGS: Readonly<Record<Standing, string>> = {
  'source': 'named there as a source',
  'unnamed': 'in a source folder there',
  'left-out': 'in a source folder there, but left out',
  'outside': 'not among the sources there',
};

/** Throws a `ConfigurationError`. A pragma in the source can still change the edition. */
export function overviewOf(workspace: Workspace, path: string): Overview {
  const { dialect: { target, edition }, reasons, runTime, statedSwitches, warnings } = workspace.settings(path);
  const { standing, compilations } = workspace.governance(path);
  const builds = [...new Set(compilations.map(({ build }) => build))];
  const variables = builds.flatMap(({ scenario }) => scenario);
  const areas = builds.flatMap(({ members }) => members.flatMap((member) => member.areas));
  const found = builds.length === 0 ? 'no project file names it' : STANDINGS[standing];
  const switches = new Map(statedSwitches.map(({ value, file }) => [`${value} ${file}`, { text: value, file }]));
  return {
    projects: unique(builds.map(({ main }) => main.file)),
    target: target.name,
    runtime: runTime.name,
    edition,
    scenario: unique(variables.map(({ name }) => name)).map((name) => {
      const all = variables.filter((each) => each.name === name);
      const value = agreed(all.map((each) => each.value));
      const choices = unique(all.flatMap((each) => each.choices ?? []));
      return { name, ...typeof value === 'string' && { value }, ...choices.length > 0 && { choices } };
    }),
    switches: [...switches.values()],
    why: { project: reasons.project ?? found, target: reasons.target, runtime: runTime.why, edition: reasons.edition },
    system: systemOf(target),
    sourceDirs: unique(areas.map((area) => (area.recursive ? `${area.path}/**` : area.path))),
    missingProjects: unique(builds.flatMap(({ missing }) => missing)),
    assumed: target.assumed,
    warnings: warnings.map(({ message }) => message),
  };
}

function systemOf({ gnat, duration }: Target): Overview['system'] {
  const durationSmall = duration instanceof Unknown ? undefined : duration.small?.toString();
  if (!gnat?.runTime) return { durationSmall };
  const { tick, maxPriority, maxInterruptPriority, anyPriority } = gnat.runTime;
  const [first, last] = anyPriority ?? [0, maxInterruptPriority];
  const [priority, interruptPriority] = [`${first} .. ${maxPriority}`, `${maxPriority + 1} .. ${last}`];
  return { priority, interruptPriority, tick: tick.toString(), durationSmall };
}

function unique(texts: readonly string[]): string[] {
  return [...new Set(texts)];
}
