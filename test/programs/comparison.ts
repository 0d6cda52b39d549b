/** Holds what `ranges --format json` says of generated programs against what GNAT's code did. */
import { rmSync } from 'node:fs';
import { basename } from 'node:path';
import { jsonOf } from '../../scripts/command';
import { failureIn } from '../support/gnat-failures';
import { Random } from '../support/random';
import { Folder } from '../workspace/folder';
import { type Program, randomProgram } from './random-programs';
import { type Observed, runPrograms } from './running';

const PER_BATCH = 10;

interface Place {
  file: string;
  line: number;
}

interface Report {
  checks: (Place & { kind: string; verdict: string; instance?: string; message?: string })[];
  results: (Place & { values?: [string, string] })[];
  notAnalysed: (Place & { text: string })[];
}

export interface Tally {
  programs: number;
  /** Of the statements with a check, those that never fail and those that do; and how many of each we tell. */
  neverFailing: number;
  safe: number;
  failing: number;
  shown: number;
  /** Lines with an example that no random sequence of calls made fail. */
  unconfirmed: string[];
  mistakes: string[];
  /** The statements that we say too little of. */
  missed: string[];
}

/** A program depends only on its number. */
export function programNumbered(number: number): Program {
  return randomProgram(new Random(number), `P${number}`);
}

export function sourcesOf(...programs: readonly Program[]): Record<string, string> {
  return Object.fromEntries(programs.flatMap(({ files }) => [...files])
    .map(([file, lines]) => [file, `${lines.map(({ text }) => text).join('\n')}\n`]));
}

export function compareWithGnat(first: number, count: number, execute = runPrograms): Tally {
  const tally = {
    programs: 0, neverFailing: 0, safe: 0, failing: 0, shown: 0, unconfirmed: [], mistakes: [], missed: [],
  };
  while (tally.programs < count) {
    const length = Math.min(PER_BATCH, count - tally.programs);
    const programs = Array.from({ length }, (_, index) => programNumbered(first + tally.programs + index));
    const { root } = new Folder(sourcesOf(...programs));
    grade(tally, programs, jsonOf(['ranges', '--jobs', '1', root]) as Report, execute(programs));
    rmSync(root, { recursive: true });
    tally.programs += length;
  }
  return tally;
}

function byPlace<Item extends Place>(items: readonly Item[]): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const place = `${basename(item.file)}:${item.line}`;
    groups.set(place, [...groups.get(place) ?? [], item]);
  }
  return groups;
}

function grade(tally: Tally, programs: readonly Program[], report: Report, observed: Map<string, Observed>): void {
  const [allChecks, allResults] = [byPlace(report.checks), byPlace(report.results)];
  tally.missed.push(...report.notAnalysed.map(({ file, line, text }) => `${file}:${line} is not analysed: ${text}`));
  for (const [file, lines] of programs.flatMap(({ files }) => [...files])) {
    lines.forEach(({ text, isStatement }, index) => {
      const place = `${file}:${index + 1}`;
      const checks = allChecks.get(place) ?? [];
      const seen = observed.get(place);
      const wrong = mistakesOn(text, checks, allResults.get(place) ?? [], seen);
      tally.mistakes.push(...wrong.map((what) => `${place}: ${what}: ${text}`));
      if (!isStatement || checks.length === 0) return;
      const open = checks.filter(isOpen);
      const isShown = open.some(({ verdict }) => verdict !== 'unproved');
      if (seen?.failures.size) {
        tally.failing++;
        if (isShown) tally.shown++;
        else tally.missed.push(`${place} fails: ${text}`);
        return;
      }
      tally.neverFailing++;
      if (open.length === 0) tally.safe++;
      else (isShown ? tally.unconfirmed : tally.missed).push(`${place} never fails: ${text} ${open[0]!.message}`);
    });
  }
}

function isOpen({ verdict }: { verdict: string }): boolean {
  return verdict !== 'safe' && verdict !== 'unreachable';
}

function mistakesOn(text: string, checks: Report['checks'], results: Report['results'], seen?: Observed): string[] {
  if (!seen) return [];
  const mistakes = [...seen.failures].flatMap((message) => {
    const kinds = failureIn({ exception: 'CONSTRAINT_ERROR', message })?.kinds;
    return checks.some((each) => isOpen(each) && kinds?.includes(each.kind)) ? [] : `"${message}" is ruled out`;
  });
  // The check of a function's result is not reached unless the call returns.
  const isChecked = checks.length > 0 && (seen.values !== undefined || !/ := [\w.]*(S\d|Adjust)/.test(text));
  if (isChecked && checks.every(({ verdict }) => verdict === 'unreachable')) mistakes.push('it is reached');
  // Each instance of a generic unit has its own verdicts.
  if (seen.values && checks.some(({ verdict, instance }) => verdict === 'fails' && !instance)) {
    mistakes.push('it does not always fail');
  }
  for (const value of results.length > 0 ? seen.values ?? [] : []) {
    const isHeld = results.some(({ values }) => !values || (BigInt(values[0]) <= value && value <= BigInt(values[1])));
    if (!isHeld) mistakes.push(`${value} is not in ${results.map(({ values }) => values?.join(' .. ')).join()}`);
  }
  return mistakes;
}
