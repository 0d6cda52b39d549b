/** The source folders and the Ada sources of a project, with those that it inherits. */
import { basename, dirname, join } from 'node:path';
import type { Unknown } from '../../exact/unknown';
import type { ConfigurationFiles } from '../configuration-files';
import { globMatcher } from '../globs';
import { remember } from '../maps';
import { type Area, covers, fileKey, tree } from '../paths';
import type { UnitId } from '../unit-ids';
import { Naming } from './naming';
import { attributeOf, lineageOf, type Project, textOf } from './project';
import { knownIn, unknownIn } from './values';

export interface Source {
  readonly path: string;
  readonly units: readonly UnitId[];
}

interface Listing {
  /** By `keyOf` their paths. */
  readonly sources: ReadonlyMap<string, Source>;
  /** More than one file only where the project is ambiguous. */
  readonly units: ReadonlyMap<UnitId, readonly string[]>;
  /** The keys of the files in its folders that the project excludes, or hides behind another. */
  readonly leftOut: ReadonlySet<string>;
}

const DECISIVE = /^(?:'(?:excluded_|ignore_)?source_|naming['.])/;

const known = new WeakMap<Project, ProjectSources>();

export function sourcesOf(project: Project, files: ConfigurationFiles): ProjectSources {
  return remember(known, project, () => new ProjectSources(project, files));
}

/** Folders are listed only when a file is asked about. */
export class ProjectSources {
  /** In the order of `Source_Dirs`, then those inherited. */
  readonly areas: readonly Area[];
  /** Why something that decides the sources is unknown. */
  readonly doubt: Unknown | undefined;
  private readonly own: readonly Area[];
  private readonly inherited: ProjectSources | undefined;
  private listed: Listing | undefined;

  constructor(readonly project: Project, private readonly files: ConfigurationFiles) {
    const { bindings, extended } = project;
    this.inherited = extended && sourcesOf(extended, files);
    this.own = hasAdaSources(project) ? this.areasOf("'source_dirs") : [];
    this.areas = [...this.own, ...this.inherited?.areas ?? []];
    this.doubt = this.inherited?.doubt
      ?? [...bindings].map(([key, { value }]) => (DECISIVE.test(key) ? unknownIn(value) : undefined)).find(Boolean);
  }

  get isCertain(): boolean {
    return this.doubt === undefined;
  }

  /** Where its sources may be: if none of its folders is known, anywhere below its file. */
  get reach(): readonly Area[] {
    const isAnywhere = unknownIn(this.project.bindings.get("'source_dirs")?.value) !== undefined;
    return isAnywhere && this.own.length === 0 ? [...this.areas, tree(dirname(this.project.file))] : this.areas;
  }

  /** Its sources can have other suffixes than the usual. */
  get hasNaming(): boolean {
    const keys = lineageOf(this.project).flatMap(({ bindings }) => [...bindings.keys()]);
    return keys.some((key) => key.startsWith("naming'"));
  }

  get listing(): Listing {
    return (this.listed ??= this.list());
  }

  private list(): Listing {
    const naming = new Naming(this.project);
    const wanted = this.fileNames("'source_files", "'source_list_file");
    const excluded = this.fileNames("'excluded_source_files", "'excluded_source_list_file");
    const isExcludedFolder = this.folderExclusion();
    const sources = new Map<string, Source>();
    const leftOut = new Set(this.inherited?.listing.leftOut);
    /** For each file name, the position of the first area that has it. */
    const ranks = new Map<string, number>();
    const isSource = (name: string): boolean => naming.unitsIn(name).length > 0;
    for (const [rank, area] of this.own.entries()) {
      for (const folder of this.foldersOf(area)) {
        const isShut = isExcludedFolder(folder, area);
        for (const name of this.files.sourceNames(folder, isSource)) {
          const [path, key, units] = [join(folder, name), fileKey(name), naming.unitsIn(name)];
          const isOut = isShut || excluded?.has(key) === true || wanted?.has(key) === false || naming.isReplaced(name);
          const isHidden = !isOut && units.length > 0 && remember(ranks, key, () => rank) < rank;
          if (isOut || isHidden) leftOut.add(this.files.keyOf(path));
          else if (units.length > 0) sources.set(this.files.keyOf(path), { path, units });
        }
      }
    }
    const overridden = new Set([...sources.values()].flatMap(({ units }) => units));
    for (const [key, source] of this.inherited?.listing.sources ?? []) {
      const name = fileKey(basename(source.path));
      const kept = source.units.filter((unit) => !overridden.has(unit));
      if (ranks.has(name) || excluded?.has(name) || kept.length === 0) leftOut.add(key);
      else sources.set(key, { ...source, units: kept });
    }
    // A folder can be reached twice.
    for (const key of sources.keys()) leftOut.delete(key);
    const units = new Map<UnitId, string[]>();
    for (const source of sources.values()) {
      for (const unit of source.units) remember(units, unit, () => []).push(source.path);
    }
    return { sources, units, leftOut };
  }

  private areasOf(key: string): Area[] {
    return knownIn(attributeOf(this.project, key)).map((written) => ({
      path: this.files.resolve(dirname(this.project.file), written.replace(/\*\*[\\/]?$/, '')),
      recursive: /\*\*[\\/]?$/.test(written),
    }));
  }

  private foldersOf({ path, recursive }: Area): string[] {
    const found: string[] = [];
    const entered = new Set<string>();
    const pending = [path];
    for (let folder = pending.pop(); folder !== undefined; folder = pending.pop()) {
      const real = this.files.realFolder(folder);
      if (entered.has(real)) continue;
      entered.add(real);
      found.push(folder);
      if (recursive) pending.push(...this.files.subfolders(folder).reverse());
    }
    return found;
  }

  private folderExclusion(): (folder: string, area: Area) => boolean {
    const excluded = this.areasOf("'excluded_source_dirs");
    const patterns = knownIn(attributeOf(this.project, "'ignore_source_sub_dirs")).filter((pattern) => pattern !== '');
    const isIgnored = globMatcher(patterns);
    return (folder, area) => excluded.some((each) => covers(each, folder))
      || folder.slice(area.path.length).split(/[\\/]/).some((name) => name !== '' && isIgnored(name));
  }

  /** From a list, or else from a file that has a name on each line. Undefined if there is neither. */
  private fileNames(listKey: string, listFileKey: string): Set<string> | undefined {
    const list = this.project.bindings.get(listKey)?.value;
    if (list !== undefined) return unknownIn(list) ? undefined : new Set(knownIn(list).map((name) => fileKey(name)));
    const [listFile] = knownIn(textOf(this.project, listFileKey));
    const text = listFile && this.files.text(this.files.resolve(dirname(this.project.file), listFile));
    return text === undefined ? undefined : new Set(text.split(/[\r\n]+/).map((line) => fileKey(line.trim())));
  }
}

function hasAdaSources({ qualifiers, bindings }: Project): boolean {
  const [languages, listed] = [bindings.get("'languages")?.value, bindings.get("'source_files")?.value];
  if (qualifiers.some((word) => word === 'abstract' || word === 'aggregate' || word === 'configuration')) return false;
  if (Array.isArray(listed) && listed.length === 0) return false;
  return languages === undefined || unknownIn(languages) !== undefined
    || knownIn(languages).some((language) => language.toLowerCase() === 'ada');
}
