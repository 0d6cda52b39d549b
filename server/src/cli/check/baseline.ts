/** The findings that a project has accepted for now, so that only new ones fail its build. */
import { readFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import * as v from 'valibot';
import { readJson } from '../../target/json';
import { identityOf, kindOf, problemWith } from '../../workspace/disk';
import { remember } from '../../workspace/maps';
import { writeWhole } from '../../workspace/whole-file';
import { UsageError } from '../terminal';
import type { Anchor } from './anchors';

/** A code is any text, so that a file from another version still opens. */
const entrySchema = v.object({
  file: v.string(), command: v.optional(v.string()), code: v.string(),
  target: v.optional(v.string()), instance: v.optional(v.string()),
  text: v.string(), source: v.string(), after: v.string(),
});

const baselineSchema = v.object({ format: v.literal(1), findings: v.array(entrySchema) });

type Entry = v.InferOutput<typeof entrySchema>;

export interface BaselineOptions {
  readonly baseline?: string;
  readonly writeBaseline?: string;
}

/** A finding of `check`, or a check of `ranges`. */
export interface Recordable {
  readonly code: string;
  /** An entry with one of these holds it too. */
  readonly worseCodes?: readonly string[];
  readonly target?: string;
  readonly instance?: string;
  readonly anchor: Anchor;
}

/** Both can keep their entries in one file. Those of `check` name no command. */
type Command = 'check' | 'ranges';

export class Baseline {
  /** How many findings it has matched so far, and how many of its entries for those files were left over. */
  readonly counts = { known: 0, gone: 0 };
  private readonly byFile = new Map<string, Entry[]>();
  /** Files are named from here, so that the command can run in any folder and any clone. */
  private readonly folder: string;

  /** A file to be written that is there already must be a baseline, so that a slip overwrites nothing else. */
  static of(command: Command, { baseline, writeBaseline }: BaselineOptions): Baseline | undefined {
    const path = writeBaseline ?? baseline;
    if (path === undefined) return undefined;
    if (writeBaseline === '') throw new UsageError('a path is empty');
    if (kindOf(path) !== undefined) return new Baseline(command, path, entriesIn(path));
    if (writeBaseline !== undefined) return new Baseline(command, path, []);
    throw new UsageError(`cannot read the baseline ${path}: ${problemWith(path)}. --write-baseline makes one`);
  }

  private constructor(private readonly command: Command, private readonly path: string, entries: readonly Entry[]) {
    this.folder = identityOf(dirname(resolve(path)));
    for (const entry of entries) remember(this.byFile, entry.file, () => []).push(entry);
  }

  /**
   * Those of a file's findings that it holds. An entry excuses one finding, so a copy of an old line is new.
   * @param isPartial The findings are only those of some instances.
   */
  knownAmong<Found extends Recordable>(path: string, findings: readonly Found[], isPartial = false): Set<Found> {
    const file = this.nameOf(path);
    const unused = new Set(this.byFile.get(file)?.filter(this.concerning(findings, isPartial)));
    const known = new Set<Found>();
    for (const keyOf of [keyWithContext, keyWithoutContext]) {
      const byKey = new Map<string, Entry[]>();
      for (const entry of unused) remember(byKey, keyOf(entry), () => []).push(entry);
      const match = (finding: Found, code: string): void => {
        const entry = !known.has(finding) && byKey.get(keyOf({ ...this.entryOf(file, finding), code }))?.pop();
        if (entry && unused.delete(entry)) known.add(finding);
      };
      for (const finding of findings) match(finding, finding.code);
      for (const finding of findings) for (const code of finding.worseCodes ?? []) match(finding, code);
    }
    this.counts.known += known.size;
    this.counts.gone += unused.size;
    return known;
  }

  replace(path: string, findings: readonly Recordable[], isPartial = false): void {
    const file = this.nameOf(path);
    const isReplaced = this.concerning(findings, isPartial);
    const kept = this.byFile.get(file)?.filter((entry) => !isReplaced(entry)) ?? [];
    const entries = [...kept, ...findings.map((finding) => this.entryOf(file, finding))];
    this.byFile.set(file, entries.sort((a, b) => Number(a.command !== undefined) - Number(b.command !== undefined)));
  }

  /** A file that was not checked keeps its entries while it exists. Each has a line, for the sake of merges. */
  write(): void {
    const files = [...this.byFile.keys()].filter((file) => kindOf(resolve(this.folder, file)) !== undefined).sort();
    const lines = files.flatMap((file) => this.byFile.get(file) ?? []).map((entry) => `\n    ${JSON.stringify(entry)}`);
    try {
      writeWhole(this.path, `{\n  "format": 1,\n  "findings": [${lines.join(',')}\n  ]\n}\n`);
    } catch (error) {
      throw new UsageError(`cannot write the baseline ${this.path}: ${messageOf(error)}`);
    }
  }

  private concerning(findings: readonly Recordable[], isPartial: boolean): (entry: Entry) => boolean {
    const instances = new Set(findings.map(({ instance }) => instance));
    return ({ command = 'check', instance }) => command === this.command && (!isPartial || instances.has(instance));
  }

  private entryOf(file: string, { code, target, instance, anchor }: Recordable): Entry {
    return { file, command: this.command === 'check' ? undefined : this.command, code, target, instance, ...anchor };
  }

  /** A file that is a link keeps its own name, since where it leads can differ between clones. */
  private nameOf(path: string): string {
    return relative(this.folder, join(identityOf(dirname(path)), basename(path))).split(sep).join('/');
  }
}

function entriesIn(path: string): Entry[] {
  let text: string;
  try {
    text = readFileSync(path, 'utf8');
  } catch (error) {
    throw new UsageError(`cannot read the baseline ${path}: ${messageOf(error)}`);
  }
  const reading = text.trim() === '' ? { value: { findings: [] } } : readJson(text, baselineSchema);
  if ('problem' in reading) throw new UsageError(`${path} is not a baseline: ${reading.problem}`);
  return reading.value.findings;
}

function keyWithoutContext({ code, target, instance, text, source }: Entry): string {
  return JSON.stringify([code, target, instance, text, source]);
}

function keyWithContext(entry: Entry): string {
  return keyWithoutContext(entry) + entry.after;
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
