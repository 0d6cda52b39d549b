/**
 * Holds our verdicts against those that GNATprove's test suite records (AdaCore/spark2014, testsuite/gnatprove/tests).
 * Usage: npx tsx scripts/grade-spark.ts FOLDER [--every N] [--refuted] [--list]
 * With --refuted it takes only the files that have a confirmed counterexample.
 */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ancestorsOf } from '../server/src/checks/ranges/surroundings';
import { checksOf } from '../server/src/features/run-time-checks';
import type { RunTimeCheck } from '../server/src/flow/model';
import { LineMap } from '../server/src/syntax/lines';
import { Workspace } from '../server/src/workspace/workspace';

const LEAST_SHARE = 0.55;

/** `high` is how GNATprove marks a counterexample that it has confirmed by running the code. */
const MESSAGE = /^([\w.-]+\.ad[sb]):(\d+):\d+: (info|low|medium|high): (?:float |array )?([a-z ]+?)(?: check)? (proved|might fail|justified)/gm;

/** A line is graded once for each group, so that an open check of one kind cannot hide a wrong one of another. */
const GROUPS = {
  'scalar checks': ['overflow', 'range', 'index', 'division', 'divide by zero'],
  'lengths': ['length'], 'discriminants': ['discriminant'], 'preconditions': ['precondition'],
  'postconditions': ['postcondition'], 'predicates': ['predicate'], 'assertions': ['assertion'],
};

interface Expected {
  readonly line: number;
  readonly group: string;
  isProved: boolean;
  isRefuted: boolean;
}

function groupOf(kind: string): string | undefined {
  return Object.entries(GROUPS).find(([, kinds]) => kinds.includes(kind))?.[0];
}

function expectations(output: string): Map<string, Map<string, Expected>> {
  const files = new Map<string, Map<string, Expected>>();
  for (const [, file = '', number, level, kind = '', outcome] of output.matchAll(MESSAGE)) {
    const [group, line] = [groupOf(kind), Number(number)];
    if (group === undefined) continue;
    const lines = files.get(file) ?? new Map<string, Expected>();
    const expected = lines.get(`${line} ${group}`) ?? { line, group, isProved: true, isRefuted: false };
    files.set(file, lines.set(`${line} ${group}`, expected));
    expected.isProved &&= outcome === 'proved';
    expected.isRefuted ||= level === 'high';
  }
  return files;
}

function checksByLine(workspace: Workspace, path: string): Map<number, RunTimeCheck[]> {
  const analysis = workspace.analysis(path);
  const map = new LineMap(analysis.file.text);
  const lines = new Map<number, RunTimeCheck[]>();
  for (const check of checksOf(analysis)) {
    // GNATprove points at an operator, which can be on a later line than its operand. It takes a condition whole.
    const { kind, node, context } = check;
    const operators = [node, context].flatMap((each) => (each?.kind === 'binary' ? each.operatorSpan : []));
    const whole = kind === 'assertion' || kind === 'postcondition'
      ? ancestorsOf(analysis, node).find((each) => each.kind === 'pragma' || each.kind === 'aspect')
      : undefined;
    const [first = 0, last = -1] = whole ? [whole.start, whole.end].map((each) => map.positionAt(each).line) : [];
    const own = [node, ...operators].map(({ start }) => map.positionAt(start).line);
    for (const line of new Set([...own, ...Array.from({ length: last - first + 1 }, (_, index) => first + index)])) {
      lines.set(line + 1, [...lines.get(line + 1) ?? [], check]);
    }
  }
  return lines;
}

function newCount(): Record<'proved' | 'safe' | 'unreachable' | 'refuted' | 'wrong' | 'unreached', number> {
  return { proved: 0, safe: 0, unreachable: 0, refuted: 0, wrong: 0, unreached: 0 };
}

async function main(): Promise<void> {
  const { positionals: [suite], values } = parseArgs({
    allowPositionals: true,
    options: { every: { type: 'string', default: '1' }, refuted: { type: 'boolean' }, list: { type: 'boolean' } },
  });
  if (!suite) throw new Error('Name the folder testsuite/gnatprove/tests of AdaCore/spark2014.');
  const workspace = await Workspace.create({ flags: { target: 'x86_64-linux', unseenCallers: 'all' } });
  const counts = new Map(Object.keys(GROUPS).map((group) => [group, newCount()]));
  for (const name of readdirSync(suite).filter((_, index) => index % Number(values.every) === 0)) {
    const folder = resolve(suite, name);
    const output = join(folder, 'test.out');
    const files = existsSync(output) ? expectations(readFileSync(output, 'utf8')) : [];
    for (const [file, lines] of files) {
      const path = join(folder, file);
      if (!existsSync(path) || (values.refuted && ![...lines.values()].some((each) => each.isRefuted))) continue;
      workspace.setRoots([folder]);
      const ours = checksByLine(workspace, path);
      for (const { line, group, isProved, isRefuted } of lines.values()) {
        const count = counts.get(group) ?? newCount();
        const checks = ours.get(line)?.filter(({ kind }) => groupOf(kind) === group) ?? [];
        const open = checks.filter(({ proof }) => proof !== 'safe' && proof !== 'unreachable');
        const cannotFail = checks.length > 0 && open.length === 0;
        const isSafe = cannotFail && checks.some(({ proof }) => proof === 'safe');
        count.proved += Number(isProved);
        count.safe += Number(isProved && isSafe);
        count.unreachable += Number(isProved && cannotFail && !isSafe);
        count.refuted += Number(isRefuted);
        if (isRefuted && cannotFail) {
          count[isSafe ? 'wrong' : 'unreached']++;
          console.log(`${path}:${line}: ${group} refuted by GNATprove, and ${isSafe ? 'safe' : 'unreachable'} here`);
        }
        if (values.list && isProved && !cannotFail) {
          console.log(`${path}:${line}: ${open.map(({ kind }) => kind).join() || 'no check'}`);
        }
      }
    }
  }
  for (const [group, { proved, safe, unreachable, refuted, wrong, unreached }] of counts) {
    console.log(`Lines with ${group}: of ${proved} proved, ${safe} are safe (${(100 * safe / proved).toFixed(1)}%) and `
      + `${unreachable} unreachable; of ${refuted} refuted, ${wrong} are safe and ${unreached} unreachable.`);
  }
  const { safe, proved } = counts.get('scalar checks') ?? newCount();
  const isSound = [...counts.values()].every(({ wrong, unreached }) => wrong + unreached === 0);
  process.exitCode = safe / proved >= LEAST_SHARE && isSound ? 0 : 1;
}

void main();
