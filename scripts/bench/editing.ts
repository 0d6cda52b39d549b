/** The rows that are measured over the protocol. */
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { Edit } from 'web-tree-sitter';
import { folderWith } from '../../test/support/folders';
import { LspClient } from '../../test/support/lsp-client';
import { bareParser, LIBRARY, read } from './library';
import { gcc, median, medianTime, percentile, repeat, residentMemory, run, time } from './measure';
import type { Sample } from './table';

const LARGE_FILE = join(LIBRARY, 'g-spipat.adb');
const SMALL_FILE = join(LIBRARY, 'g-calend.ads');

/** One place in the file, which each keystroke gives another of some texts. */
interface Place {
  readonly name: string;
  /** The text that it follows. */
  readonly anchor: string;
  readonly texts: readonly string[];
  readonly limit?: number;
  /** A change that comes first, to give the file what it lacks. */
  readonly first?: readonly [string, string];
}

const DIGITS = Array.from({ length: 10 }, (_, digit) => ` - ${digit}`);

const PLACES: readonly Place[] = [
  { name: 'a declaration of the package', anchor: 'range 0 .. +(2 **15 - 1', texts: DIGITS, limit: 1 / 5 },
  {
    name: 'a declaration in a subprogram', anchor: "Length : constant Natural := Subject'Length", texts: DIGITS,
    limit: 1 / 10,
  },
  { name: 'a statement', anchor: 'Cursor := Cursor + 1', texts: DIGITS, limit: 1 / 10 },
  { name: 'a `with` clause', anchor: 'use System;', texts: [' with Ada.Strings.Fixed;', ''] },
  {
    name: 'a `use` clause', anchor: 'with Interfaces;', texts: [' use Interfaces;', ''],
    first: ['with Ada.Unchecked_Conversion;', 'with Ada.Unchecked_Conversion; with Interfaces;'],
  },
  {
    name: 'a derived type', anchor: 'range 0 .. +(2 **15 - 1', texts: DIGITS,
    first: ['type IndexT is range', 'type IndexT is new Integer range'],
  },
  { name: 'a pragma for the whole file', anchor: 'Boolean := False;', texts: [' pragma Suppress (Tag_Check);', ''] },
];

const KEYSTROKES = 60;
const COMPLETIONS = 10;
const HOVERS = 400;

type OpenDocument = ReturnType<LspClient['open']>;

/** The median times from a keystroke to the diagnostics that are published first, and to the complete ones. */
async function timesAt(document: OpenDocument, { anchor, texts, first }: Place): Promise<[number, number]> {
  if (first) document.replace(...first);
  assert.ok(document.text.includes(anchor), anchor);
  const offset = document.text.indexOf(anchor) + anchor.length;
  let present = '';
  const type = async (text = ''): Promise<void> => {
    document.change({ range: document.range(offset, offset + present.length), text });
    present = text;
    await document.diagnostics();
  };
  // Quick fixes need every diagnostic, so the answer comes when they are complete.
  const context = { diagnostics: [], only: ['quickfix'] };
  const complete = (): unknown => document.request('textDocument/codeAction', { range: document.range(0, 0), context });
  const early = await repeat(KEYSTROKES, (index) => time(() => type(texts[index % texts.length])));
  await complete();
  const whole = await repeat(COMPLETIONS, (index) => time(() => type(texts[index % texts.length]).then(complete)));
  if (present !== '') await type().then(complete);
  return [median(early), median(whole)];
}

export async function* editing(): AsyncGenerator<Sample> {
  const gnat = { against: 'gcc', baseline: await medianTime(9, () => assert.ok(gcc(LARGE_FILE))) };
  const client = await new LspClient().initialize([LIBRARY], { clientInfo: { name: 'Visual Studio Code' } });
  const document = client.openFile(LARGE_FILE);
  await document.diagnostics();
  const edits: { place: Place; times: [number, number] }[] = [];
  for (const place of PLACES) edits.push({ place, times: await timesAt(document, place) });

  // The first hovers after an edit find most bodies unresolved.
  document.replace('Cursor := Cursor + 1', 'Cursor := Cursor + 2');
  await document.diagnostics();
  const code = document.text.replace(/--.*/g, (comment: string) => ' '.repeat(comment.length));
  const names = [...code.matchAll(/\b[A-Z]\w*/g)];
  const hovers = await repeat(HOVERS, (index) => {
    const { start: position } = document.range(names[Math.floor((index * names.length) / HOVERS)]?.index ?? 0, 0);
    return time(() => document.request('textDocument/hover', { position }));
  });
  await client.stop();

  // Only now, since compiling the parser here would take a core from the server.
  for (const { place: { name, anchor, texts, limit }, times: [ours] } of edits) {
    const bareParse = texts === DIGITS ? await incrementalParse(anchor) : undefined;
    yield { work: `Edit to first diagnostics, in ${name}`, ours, ...gnat, limit, bareParse };
  }
  for (const { place, times: [, ours] } of edits) {
    yield { work: `Edit to complete diagnostics, in ${place.name}`, ours, ...gnat };
  }
  yield { work: 'Hover, 95th percentile', ours: percentile(hovers, 0.95), ...gnat, limit: 1 / 15 };
}

async function incrementalParse(anchor: string): Promise<number> {
  const text = read(LARGE_FILE);
  const offset = text.indexOf(anchor) + anchor.length;
  const lines = text.slice(0, offset).split('\n');
  const start = { row: lines.length - 1, column: lines.at(-1)?.length ?? 0 };
  const parser = await bareParser();
  const version = (digit: number): string => `${text.slice(0, offset)} - ${digit}${text.slice(offset)}`;
  const end = { ...start, column: start.column + 4 };
  const edit = new Edit({
    startIndex: offset, oldEndIndex: offset + 4, newEndIndex: offset + 4,
    startPosition: start, oldEndPosition: end, newEndPosition: end,
  });
  let tree = parser.parse(version(0));
  return median(await repeat(KEYSTROKES, (index) => time(() => {
    const before = tree;
    before?.edit(edit);
    tree = parser.parse(version((index + 1) % 10), before);
    before?.delete();
  })));
}

export async function* starting(): AsyncGenerator<Sample> {
  const text = read(SMALL_FILE);
  const samples = await repeat(15, async () => {
    const baseline = await time(() => run(process.execPath, '-e', '0'));
    const start = performance.now();
    const client = await new LspClient().initialize([LIBRARY]);
    await client.open(text, `file://${SMALL_FILE}`).diagnostics();
    const ours = performance.now() - start;
    await client.stop();
    return { ours, baseline };
  });
  const [ours, baseline] = [median(samples.map((each) => each.ours)), median(samples.map((each) => each.baseline))];
  yield { work: 'Server start to first diagnostics', ours, against: '`node -e 0`', baseline, limit: 10 };
}

export async function* memory(): AsyncGenerator<Sample> {
  const text = read(SMALL_FILE);
  // With an empty cache, a unit that is nowhere makes the server scan every file.
  process.env.ADA_NUMERIC_CACHE = folderWith();
  const client = await new LspClient().initialize([LIBRARY]);
  client.open(`with Nowhere;\n${text}\nwith Nowhere; package P is X : Nowhere.T; end P;`, `file://${SMALL_FILE}`);
  await client.next<{ value: { kind: string } }>('$/progress', ({ value }) => value.kind === 'end');
  assert.ok(client.process.pid);
  yield { work: 'Server memory, once indexed', ours: residentMemory(client.process.pid), unit: 'MB', limit: 250 };
  await client.stop();
}
