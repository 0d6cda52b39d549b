/** From the paths in a command to a workspace and the files to work on. */
import { basename, isAbsolute, join, relative, resolve } from 'node:path';
import { ALIRE_FILE } from '../workspace/alire';
import { cacheLocation } from '../workspace/cache/location';
import { identityOf, kindOf, problemWith } from '../workspace/disk';
import { UnreadableError } from '../workspace/errors';
import { isGprFile, tree } from '../workspace/paths';
import { ProjectError } from '../workspace/projects/tree';
import { Workspace, type WorkspaceOptions } from '../workspace/workspace';
import type { SourceOptions } from './options';
import { UsageError } from './terminal';

export interface Input {
  readonly path: string;
  /** As the user would write it: what they typed, and for a file in a folder the way from there. */
  readonly name: string;
  /** It was named outright, not found in a folder. */
  readonly isNamed: boolean;
}

/** Plain data, from which each thread makes the same workspace. */
export interface Plan extends WorkspaceOptions {
  readonly roots: readonly string[];
}

export function planOf(paths: readonly string[], options: SourceOptions): Plan {
  const { target, edition, alsoTarget, project, scenario, runtime, unseenCallers, errorsOnly, include = [] } = options;
  if ([...paths, ...include, project].includes('')) throw new UsageError('a path is empty');
  const missing = include.find((folder) => kindOf(folder) === undefined);
  if (missing !== undefined) throw new UsageError(`cannot read ${missing}, given with -I: ${problemWith(missing)}`);
  const ofKind = (kind: string): string[] => paths.map((path) => resolve(path)).filter((path) => kindOf(path) === kind);
  return {
    flags: { target, edition, alsoTargets: alsoTarget, project, scenario, runtime, unseenCallers, errorsOnly },
    cache: options.cache ? cacheLocation() : undefined,
    includeDirs: include.map((folder) => resolve(folder)),
    namedFiles: ofKind('file').filter((path) => !isProjectFile(path)),
    namedProjects: ofKind('file').filter(isProjectFile),
    roots: ofKind('folder'),
  };
}

/** Another file is named as the checked one is: in full, or from the current folder. */
export function nameOf(path: string, input: Input): string {
  if (path === input.path) return input.name;
  return isAbsolute(input.name) ? path : relative('.', path);
}

export function isProjectFile(path: string): boolean {
  return isGprFile(path) || basename(path) === ALIRE_FILE;
}

export async function openWorkspace(plan: Plan): Promise<Workspace> {
  const workspace = await Workspace.create(plan);
  workspace.setRoots(plan.roots);
  return workspace;
}

/** In the order given, the files of each folder or project sorted, and no file twice. */
export function findInputs(workspace: Workspace, paths: readonly string[]): (Input | Error)[] {
  const seen = new Set<string>();
  const isNew = (path: string): boolean => seen.size < seen.add(identityOf(path)).size;
  return paths.flatMap((name): (Input | Error)[] => {
    const path = resolve(name);
    const kind = kindOf(path);
    if (kind === undefined) return [new UnreadableError(name, problemWith(path))];
    if (kind === 'folder') return search(workspace, path, name);
    return isProjectFile(path) ? sourcesOfProject(workspace, path, name) : [{ path, name, isNamed: true }];
  }).filter((input) => input instanceof Error || isNew(input.path));
}

/** Its own, without those of the projects that it imports. */
function sourcesOfProject(workspace: Workspace, file: string, name: string): (Input | Error)[] {
  const builds = workspace.buildsOf(file);
  if (builds.length === 0) return [new ProjectError(name, undefined, 'it names no project file')];
  return builds.flatMap((build): (Input | Error)[] => {
    if (build instanceof ProjectError) return [build];
    const own = build.members.find(({ project }) => project === build.root);
    const paths = [...own?.listing.sources.values() ?? []].map(({ path }) => path).sort();
    const doubt = own?.doubt
      && new ProjectError(name, undefined, `its sources are not all known, because ${own.doubt.reason}`);
    return [...doubt ? [doubt] : [], ...paths.filter((path) => !workspace.isExcluded(path))
      .map((path) => ({ path, name: isAbsolute(name) ? path : relative('.', path), isNamed: false }))];
  });
}

function search(workspace: Workspace, folder: string, name: string): (Input | UnreadableError)[] {
  const spelled = (path: string): string => join(name, relative(folder, path));
  const files = workspace.otherSourcesIn(folder);
  const errors: UnreadableError[] = [];
  const walk = workspace.newWalk();
  walk.add(tree(folder));
  while (!walk.isDone) {
    const found = walk.step();
    if (found instanceof UnreadableError) errors.push(new UnreadableError(spelled(found.path), found.reason));
    else for (const path of found) files.push(path);
  }
  return [...errors, ...files.sort().map((path) => ({ path, name: spelled(path), isNamed: false }))];
}
