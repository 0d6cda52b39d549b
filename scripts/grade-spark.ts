/**
 * Holds our verdicts against those that GNATprove's test suite records (AdaCore/spark2014, testsuite/gnatprove/tests).
 * Usage: npx tsx scripts/grade-spark.ts FOLDER [--every N] [--list]
 */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { flowsOf } from '../server/src/flow/flows';
import type { CheckKind, RunTimeCheck } from '../server/src/flow/model';
import { Workspace } from '../server/src/workspace/workspace';

const LEAST_SHARE = 0.55;

/** `high` is how GNATprove marks a counterexample that it has confirmed by running the code. */
const MESSAGE = /^([\w.-]+\.ad[sb]):(\d+):\d+: (info|low|medium|high): (?:float |array )?(overflow|range|index|division|divide by zero)(?: check)? (proved|might fail|justified)/gm;

interface Expected {
  isProved: boolean;
  /** The kinds of check there that are confirmed to fail. */
  readonly refuted: Set<CheckKind>;
}

function expectations(output: string): Map<string, Map<number, Expected>> {
  const files = new Map<string, Map<number, Expected>>();
  for (const [, file = '', number, level, check, outcome] of output.matchAll(MESSAGE)) {
    const lines = files.get(file) ?? new Map<number, Expected>();
    const line = lines.get(Number(number)) ?? { isProved: true, refuted: new Set() };
    files.set(file, lines.set(Number(number), line));
    const kind = check === 'overflow' || check === 'range' || check === 'index' ? check : 'division';
    line.isProved &&= outcome === 'proved';
    if (level === 'high') line.refuted.add(kind);
  }
  return files;
}

function checksByLine(workspace: Workspace, path: string): Map<number, RunTimeCheck[]> {
  const analysis = workspace.analysis(path);
  const starts = [0, ...Array.from(analysis.file.text.matchAll(/\n/g), ({ index }) => index + 1)];
  const lines = new Map<number, RunTimeCheck[]>();
  for (const check of flowsOf(analysis).flatMap(({ checks }) => checks).filter(({ kind }) => kind !== 'wrap')) {
    // GNATprove points at an operator, which can be on a later line than its operand.
    const { node, context } = check;
    const operators = [node, context].flatMap((each) => (each?.kind === 'binary' ? each.operatorSpan : []));
    const offsets = [node, ...operators].map(({ start }) => start);
    for (const line of new Set(offsets.map((offset) => starts.findLastIndex((start) => start <= offset) + 1))) {
      lines.set(line, [...lines.get(line) ?? [], check]);
    }
  }
  return lines;
}

async function main(): Promise<void> {
  const { positionals: [suite], values } = parseArgs({
    allowPositionals: true, options: { every: { type: 'string', default: '1' }, list: { type: 'boolean' } },
  });
  if (!suite) throw new Error('Name the folder testsuite/gnatprove/tests of AdaCore/spark2014.');
  const workspace = await Workspace.create({ flags: { target: 'x86_64-linux', unseenCallers: 'all' } });
  const count = { proved: 0, safe: 0, unreachable: 0, refuted: 0, wrong: 0, unreached: 0 };
  for (const name of readdirSync(suite).filter((_, index) => index % Number(values.every) === 0)) {
    const folder = resolve(suite, name);
    const output = join(folder, 'test.out');
    const files = existsSync(output) ? expectations(readFileSync(output, 'utf8')) : [];
    for (const [file, lines] of files) {
      const path = join(folder, file);
      if (!existsSync(path)) continue;
      workspace.setRoots([folder]);
      const ours = checksByLine(workspace, path);
      for (const [line, { isProved, refuted }] of lines) {
        const checks = ours.get(line) ?? [];
        const open = checks.filter(({ proof }) => proof !== 'safe' && proof !== 'unreachable');
        const cannotFail = checks.length > 0 && open.length === 0;
        const isSafe = cannotFail && checks.some(({ proof }) => proof === 'safe');
        count.proved += Number(isProved);
        count.safe += Number(isProved && isSafe);
        count.unreachable += Number(isProved && cannotFail && !isSafe);
        count.refuted += Number(refuted.size > 0);
        if (refuted.size > 0 && cannotFail) {
          count[isSafe ? 'wrong' : 'unreached']++;
          console.log(`${path}:${line}: refuted by GNATprove, and ${isSafe ? 'safe' : 'unreachable'} here`);
        }
        if (values.list && isProved && !cannotFail) {
          console.log(`${path}:${line}: ${open.map(({ kind }) => kind).join() || 'no check'}`);
        }
      }
    }
  }
  const share = count.safe / count.proved;
  console.log(`${count.safe} of ${count.proved} proved lines are safe (${(100 * share).toFixed(1)}%).`);
  console.log(`${count.unreachable} more are unreachable.`);
  console.log(`${count.wrong} of ${count.refuted} refuted lines are safe, and ${count.unreached} are unreachable.`);
  process.exitCode = share >= LEAST_SHARE && count.wrong + count.unreached === 0 ? 0 : 1;
}

void main();
