/** The findings that a project has accepted for now, so that only new ones fail its build. */
import { readFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import * as v from 'valibot';
import { readJson } from '../../target/json';
import { identityOf, kindOf, problemWith } from '../../workspace/disk';
import { remember } from '../../workspace/maps';
import { writeWhole } from '../../workspace/whole-file';
import { UsageError } from '../terminal';
import type { Finding } from './findings';

/** A code is any text, so that a file from another version still opens. */
const entrySchema = v.object({
  file: v.string(), code: v.string(), target: v.optional(v.string()),
  text: v.string(), source: v.string(), after: v.string(),
});

const baselineSchema = v.object({ format: v.literal(1), findings: v.array(entrySchema) });

type Entry = v.InferOutput<typeof entrySchema>;

export class Baseline {
  /** How many findings it has matched so far, and how many of its entries for those files were left over. */
  readonly counts = { known: 0, gone: 0 };
  private readonly byFile = new Map<string, Entry[]>();
  /** Files are named from here, so that the command can run in any folder and any clone. */
  private readonly folder: string;

  static read(path: string): Baseline {
    if (kindOf(path) !== undefined) return new Baseline(path, entriesIn(path));
    throw new UsageError(`cannot read the baseline ${path}: ${problemWith(path)}. --write-baseline makes one`);
  }

  /** A file that is there already must be a baseline, so that a slip overwrites nothing else. */
  static toWrite(path: string): Baseline {
    if (path === '') throw new UsageError('a path is empty');
    return new Baseline(path, kindOf(path) === undefined ? [] : entriesIn(path));
  }

  private constructor(private readonly path: string, entries: readonly Entry[]) {
    this.folder = identityOf(dirname(resolve(path)));
    for (const entry of entries) remember(this.byFile, entry.file, () => []).push(entry);
  }

  /** Those of a file's findings that it holds. An entry excuses one finding, so a copy of an old line is new. */
  knownAmong(path: string, findings: readonly Finding[]): ReadonlySet<Finding> {
    const file = this.nameOf(path);
    const unused = new Set(this.byFile.get(file));
    const known = new Set<Finding>();
    for (const keyOf of [keyWithContext, keyWithoutContext]) {
      const byKey = new Map<string, Entry[]>();
      for (const entry of unused) remember(byKey, keyOf(entry), () => []).push(entry);
      for (const finding of findings.filter((each) => !known.has(each))) {
        const entry = byKey.get(keyOf(entryOf(file, finding)))?.pop();
        if (entry && unused.delete(entry)) known.add(finding);
      }
    }
    this.counts.known += known.size;
    this.counts.gone += unused.size;
    return known;
  }

  replace(path: string, findings: readonly Finding[]): void {
    const file = this.nameOf(path);
    this.byFile.set(file, findings.map((finding) => entryOf(file, finding)));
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

function entryOf(file: string, { code, target, anchor }: Finding): Entry {
  return { file, code, target, ...anchor };
}

function keyWithoutContext({ code, target, text, source }: Entry): string {
  return JSON.stringify([code, target, text, source]);
}

function keyWithContext(entry: Entry): string {
  return keyWithoutContext(entry) + entry.after;
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
