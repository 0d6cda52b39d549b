/** From the paths in a command to a workspace and the files to work on. */
import { join, relative, resolve } from 'node:path';
import { identityOf, kindOf, problemWith } from '../workspace/disk';
import { UnreadableError } from '../workspace/errors';
import { tree } from '../workspace/paths';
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

export function planOf(paths: readonly string[], { target, edition, alsoTarget, include = [] }: SourceOptions): Plan {
  if ([...paths, ...include].includes('')) throw new UsageError('a path is empty');
  const missing = include.find((folder) => kindOf(folder) === undefined);
  if (missing !== undefined) throw new UsageError(`cannot read ${missing}, given with -I: ${problemWith(missing)}`);
  const ofKind = (kind: string): string[] => paths.map((path) => resolve(path)).filter((path) => kindOf(path) === kind);
  return {
    flags: { target, edition, alsoTargets: alsoTarget },
    includeDirs: include.map((folder) => resolve(folder)),
    namedFiles: ofKind('file'),
    roots: ofKind('folder'),
  };
}

export async function openWorkspace(plan: Plan): Promise<Workspace> {
  const workspace = await Workspace.create(plan);
  workspace.setRoots(plan.roots);
  return workspace;
}

/** In the order given, each folder's files sorted, and no file twice. */
export function findInputs(workspace: Workspace, paths: readonly string[]): (Input | UnreadableError)[] {
  const seen = new Set<string>();
  const isNew = (path: string): boolean => seen.size < seen.add(identityOf(path)).size;
  return paths.flatMap((name) => {
    const path = resolve(name);
    const kind = kindOf(path);
    if (kind === undefined) return [new UnreadableError(name, problemWith(path))];
    return kind === 'file' ? [{ path, name, isNamed: true }] : search(workspace, path, name);
  }).filter((input) => input instanceof UnreadableError || isNew(input.path));
}

function search(workspace: Workspace, folder: string, name: string): (Input | UnreadableError)[] {
  const nameOf = (path: string): string => join(name, relative(folder, path));
  const files: string[] = [];
  const errors: UnreadableError[] = [];
  const walk = workspace.newWalk();
  walk.add(tree(folder));
  while (!walk.isDone) {
    const found = walk.step();
    if (found instanceof UnreadableError) errors.push(new UnreadableError(nameOf(found.path), found.reason));
    else for (const path of found) files.push(path);
  }
  return [...errors, ...files.sort().map((path) => ({ path, name: nameOf(path), isNamed: false }))];
}
