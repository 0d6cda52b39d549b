import { dirname, isAbsolute, sep } from 'node:path';

/** A file, or a folder with or without the folders in it. */
export interface Area {
  readonly path: string;
  readonly recursive: boolean;
}

export function tree(path: string): Area {
  return { path, recursive: true };
}

/** The same for equal lists. */
export function keyOfAreas(areas: readonly Area[]): string {
  return areas.map(({ path, recursive }) => (recursive ? `${path}/**` : path)).join('\0');
}

export function hasSourceExtension(path: string): boolean {
  return /\.(ad[sba]|a)$/i.test(path);
}

/** Undefined for the URI of a document that has no file. */
export function folderOf(path: string): string | undefined {
  return isAbsolute(path) ? dirname(path) : undefined;
}

/** A folder counts as within itself. */
export function isWithin(path: string, folder: string): boolean {
  return path === folder || (path.startsWith(folder) && (path[folder.length] === sep || folder.endsWith(sep)));
}

/** Whether the files of a folder are in an area. */
export function covers(area: Area, folder: string): boolean {
  return area.recursive ? isWithin(folder, area.path) : folder === area.path;
}

/** The path itself, then each folder above it. */
export function ancestry(path: string): string[] {
  const parent = dirname(path);
  return parent === path ? [path] : [path, ...ancestry(parent)];
}
