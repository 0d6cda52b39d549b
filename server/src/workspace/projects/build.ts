/** What one call of gprbuild would work on: a root project and all that it imports, in one scenario. */
import { dirname, join } from 'node:path';
import type { Crate } from '../alire';
import type { ConfigurationFiles } from '../configuration-files';
import { globMatcher } from '../globs';
import type { Loader } from './loader';
import { attributeOf, indexesOf, lineageOf, type Project, type ScenarioVariable } from './project';
import { type ProjectSources, sourcesOf } from './sources';
import { ProjectError } from './tree';
import { knownIn } from './values';

export interface Build {
  readonly root: Project;
  /** The project that the builder is given, and so decides the target: the root, or an aggregate of it. */
  readonly main: Project;
  /** The root first. An extension stands in for the project that it extends. */
  readonly members: readonly ProjectSources[];
  /** Every project file that takes part. */
  readonly files: ReadonlySet<string>;
  readonly missing: readonly string[];
  readonly problems: readonly ProjectError[];
  readonly scenario: readonly ScenarioVariable[];
  readonly crate: Crate | undefined;
}

/** One for a plain project, and one for each project of an aggregate. */
export function buildsOf(file: string, loader: Loader, crate: Crate | undefined): (Build | ProjectError)[] {
  const visit = (path: string, within: Loader, aggregates: readonly Project[]): (Build | ProjectError)[] => {
    const project = within.load(path);
    if (project instanceof ProjectError) return [project];
    if (!project.qualifiers.includes('aggregate')) return [buildOf(project, within, aggregates, crate)];
    if (aggregates.some((each) => each.file === project.file)) return [];
    const paths = (key: string): string[] =>
      knownIn(attributeOf(project, key)).map((written) => within.files.resolve(dirname(path), written));
    const externals = indexesOf(project, "'external").flatMap(([name, value]) =>
      knownIn(value).map((text) => [name, text] as const));
    const inner = within.with(Object.fromEntries(externals), paths("'project_path"));
    return paths("'project_files").flatMap((pattern) => matching(pattern, within.files))
      .flatMap((each) => visit(each, inner, [...aggregates, project]));
  };
  return visit(file, crate ? loader.with(crate.externals, crate.projectFiles.map(dirname)) : loader, []);
}

function buildOf(root: Project, loader: Loader, aggregates: readonly Project[], crate: Crate | undefined): Build {
  const all = new Set([root]);
  const problems: ProjectError[] = [];
  const add = (path: string): void => {
    const project = loader.load(path);
    if (project instanceof ProjectError) problems.push(project);
    else all.add(project);
  };
  for (const project of all) {
    // Alire imports the dependencies in a project that it generates, and that is missing until the first build.
    if (project.missing.some((path) => /_config(\.gpr)?$/i.test(path))) crate?.dependencyFiles.forEach(add);
    for (const other of [...project.imports, ...lineageOf(project.extended)]) all.add(other);
    project.limitedImports.forEach(add);
    problems.push(...project.problems);
  }
  const extended = new Set([...all].map((project) => project.extended));
  const everyone = [...aggregates, ...all];
  const scenario = new Map<string, ScenarioVariable>();
  for (const variable of everyone.flatMap((project) => [...project.scenario.values()])) {
    if (!scenario.get(variable.name)?.choices) scenario.set(variable.name, variable);
  }
  return {
    root,
    main: aggregates[0] ?? root,
    members: [...all].filter((project) => !extended.has(project)).map((project) => sourcesOf(project, loader.files)),
    files: new Set(everyone.map(({ file }) => file)),
    missing: [...new Set(everyone.flatMap(({ missing }) => missing))],
    problems,
    scenario: [...scenario.values()],
    crate,
  };
}

/** The name of an aggregated file can have wildcards, and its folder can end in `**`. */
function matching(pattern: string, files: ConfigurationFiles): string[] {
  const [, folder = '', anyDepth, name = ''] = /^(.*?)[\\/](\*\*[\\/])?([^\\/]*)$/s.exec(pattern) ?? [];
  if (anyDepth === undefined && !/[*?[]/.test(name)) return [pattern];
  const matches = globMatcher([name || '*']);
  const folders = new Map([[files.realFolder(folder), folder]]);
  for (const each of anyDepth === undefined ? [] : folders.values()) {
    for (const below of files.subfolders(each)) {
      if (!folders.has(files.realFolder(below))) folders.set(files.realFolder(below), below);
    }
  }
  return [...folders.values()]
    .flatMap((each) => files.namesIn(each).filter((found) => matches(found)).map((found) => join(each, found)));
}
