/** What project files imply: source folders, a target and an edition. */
import { dirname, resolve } from 'node:path';
import type { Edition } from '../target/edition';
import { readAlire } from './alire';
import { type GprFile, readGpr } from './gpr';
import { type Area, covers, isWithin, tree } from './paths';

export interface Project {
  readonly file: string;
  /** Its own source folders. Undefined if they are not plain literals. */
  readonly ownAreas: readonly Area[] | undefined;
  /** Those, and the source folders of the projects that it imports, as far as they are plain literals. */
  readonly areas: readonly Area[];
  /** No source of the project lies outside `areas`. */
  readonly isComplete: boolean;
  /** As GNAT names it: `arm-eabi`. */
  readonly target: string | undefined;
  readonly edition: Edition | undefined;
}

/** Undefined if the file cannot be read. */
export type ReadText = (path: string) => string | undefined;

const EDITION_SWITCHES: Readonly<Record<string, Edition>> = {
  83: '83', 95: '95', '05': '2005', 2005: '2005', 12: '2012', 2012: '2012', 22: '2022', 2020: '2022', 2022: '2022',
};

/** The built-in targets by GNAT's names for machines with the same scalar types. */
const TARGETS: readonly (readonly [RegExp, string])[] = [
  [/^x86_64-.*(mingw|windows)/, 'x86_64-windows'],
  [/^x86_64-/, 'x86_64-linux'],
  [/^(x86|i[3-6]86)-/, 'x86-linux'],
  [/^aarch64-(?!.*darwin)/, 'aarch64-linux'],
  [/^arm(v\w+)?-/, 'arm-linux'],
  [/^riscv64-/, 'riscv64-linux'],
  [/^(powerpc|ppc)-/, 'powerpc-linux'],
];

export function builtInNameFor(gnatTarget: string): string | undefined {
  return TARGETS.find(([pattern]) => pattern.test(gnatTarget.toLowerCase()))?.[1];
}

export function isGprFile(name: string): boolean {
  return /\.gpr$/i.test(name);
}

export function hasSourcesIn(project: Project, folder: string): boolean {
  return project.ownAreas?.some((area) => covers(area, folder)) ?? isWithin(folder, dirname(project.file));
}

export function gprProjects(files: readonly string[], read: ReadText): Project[] {
  return [...new Set(files)].flatMap((file) => gprProject(file, read) ?? []);
}

function gprProject(file: string, read: ReadText): Project | undefined {
  const family = new Map<string, GprFile | undefined>();
  const visit = (path: string): void => {
    if (family.has(path)) return;
    const text = read(path);
    const gpr = text === undefined ? undefined : readGpr(text);
    family.set(path, gpr);
    for (const name of gpr?.imports ?? []) {
      visit(resolve(dirname(path), slashed(isGprFile(name) ? name : `${name}.gpr`)));
    }
  };
  visit(file);
  const own = family.get(file);
  if (!own) return undefined;
  const areas = [...family].map(([path, gpr]) => gpr && sourceAreas(path, gpr));
  const [target] = own.attributes.get('target')?.literals ?? [];
  const literals = (name: string): readonly string[] | undefined => own.attributes.get(`${name}(ada)`)?.literals;
  const switchesOf = (tool: string): readonly string[] =>
    literals(`${tool}.switches`) ?? literals(`${tool}.default_switches`) ?? [];
  const global = literals('builder.global_compilation_switches') ?? switchesOf('builder');
  return {
    file,
    ownAreas: areas[0],
    areas: areas.flatMap((each) => each ?? []),
    isComplete: !areas.includes(undefined),
    target: target === 'native' ? undefined : target,
    edition: [...global, ...switchesOf('compiler')].map(editionOf).findLast(Boolean),
  };
}

/** The projects that a manifest names or lies beside, with its edition for those that state none. */
export function alireProjects(file: string, beside: readonly string[], read: ReadText): Project[] {
  const manifest = readAlire(read(file) ?? '');
  const edition = editionOf(manifest.adaVersion ?? '');
  const named = manifest.projectFiles.map((name) => resolve(dirname(file), name));
  const projects = gprProjects([...named, ...beside], read);
  const crate = { file, ownAreas: undefined, areas: [], isComplete: false, target: undefined, edition };
  return projects.length > 0 ? projects.map((each) => ({ ...each, edition: each.edition ?? edition })) : [crate];
}

/** Of `-gnat95`, or of Alire's `Ada95`. */
function editionOf(text: string): Edition | undefined {
  return EDITION_SWITCHES[/^(?:-gnat|ada)(\d+)$/i.exec(text)?.[1] ?? ''];
}

function sourceAreas(file: string, { attributes, hasSources }: GprFile): Area[] | undefined {
  if (!hasSources) return [];
  const { literals, isPlain } = attributes.get('source_dirs') ?? { literals: ['.'], isPlain: true };
  if (!isPlain) return undefined;
  return literals.map(slashed).map((name) => {
    const path = resolve(dirname(file), name.replace(/\*\*\/?$/, ''));
    return /\*\*\/?$/.test(name) ? tree(path) : { path, recursive: false };
  });
}

function slashed(name: string): string {
  return name.replaceAll('\\', '/');
}
