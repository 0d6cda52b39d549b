/** What `gcc -gnatR3j` says of records and arrays. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BARE_METAL_TARGETS, GNAT_TARGETS } from '../../scripts/gnat-profiles';
import { CRASH } from './gnat';

/** A number, or a formula in the discriminants. */
type Quantity = number | string | object;

export interface ReportedComponent {
  name: string;
  Position: Quantity;
  First_Bit: Quantity;
  Size: Quantity;
}

interface ComponentList {
  record?: ReportedComponent[];
  variant?: ComponentList[];
}

export interface ReportedType extends ComponentList {
  name: string;
  location: string;
  Size?: Quantity;
  Value_Size?: Quantity;
  Object_Size?: Quantity;
  Alignment?: Quantity;
  Component_Size?: Quantity;
}

export interface Report {
  errors: string[];
  /** For each error, the line of the case that it is on, from 0. */
  lines: number[];
  /** Empty if there are errors. */
  types: ReportedType[];
  /** The cases that were in the text when GNAT gave this answer. An earlier one can freeze a type of the prelude. */
  company: number[];
}

export function componentsIn({ record = [], variant = [] }: ComponentList): ReportedComponent[] {
  return [...record, ...variant.flatMap(componentsIn)].filter(({ name }) => !name.startsWith('_'));
}

export function reportedTypes(listing: string): ReportedType[] {
  return JSON.parse(listing.replace(/^\]\s*^\[/gm, ',') || '[]');
}

const CPU_SECONDS = 5;
/** The status of a shell that cannot find a command. */
const NOT_FOUND = 127;

/** It generates code: with `-gnatc` GNAT leaves tags out, and misreports tagged records. */
export function compileForLayouts(target: string, path: string, flags: readonly string[] = []) {
  const tool = [...GNAT_TARGETS, ...BARE_METAL_TARGETS].find(({ name }) => name === target);
  if (!tool) throw new Error(`${target} is not a GNAT target`);
  const machine = tool.flags ?? [];
  const command = ['-S', '-gnat2022', '-gnatR3j', '-gnatf', '-gnatm999999', '-gnatp', ...machine, ...flags, path];
  const cwd = mkdtempSync(join(tmpdir(), 'ada-numeric-'));
  // GNAT 12 loops for ever on a few cases, which then count as crashes. A timeout would leave its back end running.
  const limited = ['-c', `ulimit -t ${CPU_SECONDS}; exec "$@"`, 'sh', tool.compiler, ...command];
  const { error, status, stdout, stderr } = spawnSync('sh', limited, { cwd, encoding: 'utf8', maxBuffer: 2 ** 30 });
  rmSync(cwd, { recursive: true });
  if (error ?? status === NOT_FOUND) throw error ?? new Error(stderr);
  const errors = [...stderr.matchAll(/^\S+:(\d+):\d+: error: (.*)$/gm)].map(([, line, text = '']) => ({ line: Number(line), text }));
  return { types: status === 0 ? reportedTypes(stdout) : undefined, errors };
}

const BATCH = 150;

/** @param prelude Declarations that each of the cases can name. */
export function askForLayouts(target: string, prelude: string, cases: readonly string[]): Report[] {
  const folder = mkdtempSync(join(tmpdir(), 'ada-numeric-'));
  const path = join(folder, 'probe.ads');
  const reports = cases.map((): Report => ({ errors: [], lines: [], types: [], company: [] }));
  // One error can hide others, so compile again without the guilty until none is left.
  const settle = (indices: number[]): void => {
    if (indices.length === 0) return;
    for (const index of indices) reports[index]!.company = indices;
    const lines = [
      ...`with System; package Probe is ${prelude}`.split('\n').map((text) => ({ text, index: -1 })),
      ...indices.flatMap((index) => `package P${index} is\n${cases[index]} end;`.split('\n').map((text) =>
        ({ text, index }))),
    ];
    const source = `${lines.map(({ text }) => text).join('\n')}\nend Probe;\n`;
    writeFileSync(path, source);
    const { types, errors } = compileForLayouts(target, path, ['-gnatws']);
    const reportAt = (line: number): Report | undefined => reports[lines[line - 1]?.index ?? -1];
    if (types) {
      for (const type of types) reportAt(Number(type.location.split(':')[1]))?.types.push(type);
      return;
    }
    for (const { line, text } of errors) {
      reportAt(line)?.errors.push(text);
      reportAt(line)?.lines.push(line - 2 - lines.findIndex(({ index }) => index === lines[line - 1]?.index));
    }
    const rest = indices.filter((index) => reports[index]?.errors.length === 0);
    if (rest.length < indices.length) settle(rest);
    else if (rest.length === 1) reports[rest[0] ?? -1]?.errors.push(CRASH);
    else [rest.slice(0, rest.length / 2), rest.slice(rest.length / 2)].forEach(settle);
  };
  for (let start = 0; start < cases.length; start += BATCH) settle([...cases.keys()].slice(start, start + BATCH));
  rmSync(folder, { recursive: true });
  return reports;
}
