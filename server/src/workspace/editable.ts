/** Which other files a fix may edit: never a dependency, and never generated code. */
import { dirname, relative, sep } from 'node:path';
import { isWithin } from './paths';
import type { Compilation } from './projects/compilation';
import { textOf } from './projects/project';
import { knownIn } from './projects/values';

/** A generator says so in the comments at the top. */
const HEAD = 2_000;
const NOTICE = /--.*\b(?:auto\w*[- ]?generated|generated (?:auto|by|code|file|from|with)|do not (?:edit|modify))/i;
/** The bindings of `-fdump-ada-spec` have no notice. */
const BINDING = /_h(?:pp|h)?\.ads$/i;
const FOREIGN_FOLDERS = /^(?:alire|deps|dependencies|externals?|third[-_]?party|3rd[-_]?party|vendor|gen|generated)$/i;

export function isGenerated(path: string, text: string): boolean {
  return NOTICE.test(text.slice(0, HEAD)) || BINDING.test(path);
}

/** What tells the user's own sources from those that they only use. */
export interface Ownership {
  /** The folders that the user works in, and the files that they named. */
  readonly homes: readonly string[];
  readonly includeDirs: readonly string[];
  readonly compilationsOf: (path: string) => readonly Compilation[];
  /** The manifest of the Alire crate that holds a file. */
  readonly crateOf: (path: string) => string | undefined;
}

export function hasSameOwner(path: string, fixed: string, ownership: Ownership): boolean {
  const { homes, includeDirs, compilationsOf, crateOf } = ownership;
  const [projects, own] = [path, fixed].map((each) => compilationsOf(each).map(({ owner }) => owner.project));
  const isExternal = projects?.some((project) => knownIn(textOf(project, "'externally_built")).some(isTrue));
  const steps = relative(dirname(fixed), dirname(path)).split(sep);
  if (isExternal || crateOf(path) !== crateOf(fixed) || steps.some((step) => FOREIGN_FOLDERS.test(step))) return false;
  if (projects?.some(({ file }) => own?.some((project) => project.file === file))) return true;
  // A library project is built apart from its clients, and others may use it too.
  if (projects?.some(({ bindings }) => bindings.has("'library_name"))) return false;
  return !includeDirs.some((dir) => isWithin(path, dir) && !isWithin(fixed, dir))
    && [...homes, dirname(fixed)].some((home) => isWithin(path, home));
}

function isTrue(text: string): boolean {
  return text.toLowerCase() === 'true';
}
