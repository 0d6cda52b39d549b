/**
 * The verdicts for people to read: a summary by file, then what is not safe with the likely first, then what could not
 * be looked at.
 */
import { VERDICT_NAMES } from '../../checks/ranges/wording';
import { counted } from '../../features/presentation/document';
import { constantsSentence, totalsOf } from '../../features/review/gathering';
import {
  type FileReview, isLikely, isOpen, type Judgement, type Omission, WORST_FIRST, worstVerdictOf,
} from '../../features/review/model';
import type { Verdict } from '../../flow/model';
import { remember } from '../../workspace/maps';
import type { Heading } from '../dialects';
import { missingUnitsText } from '../missing-units';
import { printableLine } from '../printable';
import { AdviceText } from './advice';
import type { CheckRecord } from './records';

export interface TextOptions {
  readonly heading: Heading;
  /** How many files their projects leave out. */
  readonly leftOut: number;
  /** Those in the baseline. */
  readonly known: ReadonlySet<CheckRecord> | undefined;
  readonly isColoured: boolean;
  /** Nothing is folded away. */
  readonly listsAll: boolean;
}

const VERDICTS: readonly Verdict[] = ['safe', 'fails', 'can-fail', 'unproved', 'unreachable'];

/** Select Graphic Rendition parameters. */
const COLOURS: Partial<Record<Verdict, string>> = { 'fails': '1;31', 'can-fail': '1;33', 'unproved': '36' };

const MAX_LINES_NAMED = 8;

export function rangesText(files: readonly FileReview<CheckRecord>[], options: TextOptions): string {
  const { known, isColoured, listsAll } = options;
  const fresh = files.flatMap(({ checks }) => checks)
    .filter((check) => isOpen(worstVerdictOf(check)) && !known?.has(check));
  const open = fresh.filter(({ justified }) => justified === undefined);
  const unfolded = open.filter(({ extreme }) => listsAll || !extreme);
  const instances = listsAll ? new Map(unfolded.map((check) => [check, 0])) : worstOfInstances(unfolded);
  const listed = [...instances.keys()];
  const likely = listed.filter(isLikely);
  const others = withRepeats(listed.filter((check) => !isLikely(check)), listsAll);
  const advice = new AdviceText([...likely, ...others.map(([first]) => first)]);
  const linesOf = (check: CheckRecord): string[] =>
    [...checkLines(check, isColoured), ...instanceLines(instances.get(check)), ...advice.linesOn(check)];
  const [folded, justified] = [open.length - unfolded.length, fresh.filter((check) => check.justified !== undefined)];
  const omissions = files.flatMap(({ notAnalysed }) => omissionLines(notAnalysed));
  const constants = constantsSentence(totalsOf(files));
  const sections = [
    tableLines(files.filter(({ counts }) => Object.keys(counts).length > 0)),
    likely.flatMap(linesOf),
    others.flatMap(([first, ...rest]) => [...linesOf(first), ...repeatLines(rest)]),
    advice.sharedLines,
    folded > 0 ? [`Only extreme values were found to fail ${counted(folded, 'check')}, which --all lists.`] : [],
    listsAll ? justified.flatMap((check) => checkLines(check, isColoured)) : [],
    omissions.length > 0 ? ['Not analysed:', ...omissions] : [],
  ];
  const missing = missingUnitsText(files.flatMap(({ missingUnits }) => missingUnits));
  return sections.filter((lines) => lines.length > 0).map((lines) => `${lines.join('\n')}\n\n`).join('')
    + missing + (constants === undefined ? '' : `${constants}\n`) + summaryLine(files, options);
}

/** For a check in a generic unit, only its worst verdict, with the number of the other instances that are not safe. */
function worstOfInstances(checks: readonly CheckRecord[]): Map<CheckRecord, number> {
  const rankOf = (check: CheckRecord): number => 2 * WORST_FIRST.indexOf(check.verdict) - Number(isLikely(check));
  const places = new Map<string, CheckRecord[]>();
  for (const check of checks) {
    const { file, line, column, endLine, endColumn, kind, condition } = check;
    remember(places, JSON.stringify([file, line, column, endLine, endColumn, kind, condition]), () => []).push(check);
  }
  return new Map([...places.values()].flatMap((alike): [CheckRecord, number][] => {
    const [worst] = alike.toSorted((a, b) => rankOf(a) - rankOf(b));
    const others = new Set(alike.flatMap(({ instance }) => (instance === worst?.instance ? [] : instance ?? [])));
    return alike.filter(({ instance }) => instance === worst?.instance).map((check) => [check, others.size]);
  }));
}

function instanceLines(others = 0): string[] {
  return others === 0 ? [] : [`    and not safe in ${counted(others, 'more instance')}, which --all lists`];
}

/** A contract that is beyond the analysis is unproved for one reason wherever it applies, and that is said once. */
function withRepeats(checks: readonly CheckRecord[], listsAll: boolean): [CheckRecord, ...CheckRecord[]][] {
  const groups = new Map<unknown, [CheckRecord, ...CheckRecord[]]>();
  for (const check of checks) {
    const { verdict, contract, condition, why } = check;
    const isRepeatable = !listsAll && verdict === 'unproved' && contract !== undefined;
    const key = isRepeatable ? JSON.stringify([contract, condition, why]) : check;
    const group = groups.get(key);
    if (group) group.push(check);
    else groups.set(key, [check]);
  }
  return [...groups.values()];
}

function repeatLines({ length }: readonly CheckRecord[]): string[] {
  return length === 0 ? [] : [`    and the same at ${counted(length, 'other place')}, which --all lists`];
}

function tableLines(files: readonly FileReview[]): string[] {
  const labels = VERDICTS.map((verdict) => VERDICT_NAMES[verdict].padStart(6));
  const rows = files.map(({ file, counts }) => [
    ...VERDICTS.map((verdict, column) => String(counts[verdict] ?? 0).padStart(labels[column]?.length ?? 0)),
    printableLine(file),
  ]);
  return rows.length === 0 ? [] : [[...labels, 'file'], ...rows].map((row) => row.join('  '));
}

function checkLines(check: CheckRecord, isColoured: boolean): string[] {
  const { file, line, column, kind, instance, otherTargets, likely, justified } = check;
  const lineOf = ({ verdict, message = '' }: Judgement, where: string): string => {
    const label = `${VERDICT_NAMES[verdict]}${printableLine(where)}:`;
    const painted = isColoured ? `\x1B[${COLOURS[verdict] ?? ''}m${label}\x1B[0m` : label;
    return `${printableLine(file)}:${line}:${column}: ${painted} ${printableLine(message)} [${kind}]`;
  };
  return [
    ...otherTargets?.map((other) => lineOf(other, ` on ${other.target}, though ${VERDICT_NAMES[check.verdict]} here`))
      ?? [lineOf(check, instance === undefined ? '' : ` in ${instance}`)],
    ...likely === undefined ? [] : [`    likely: ${printableLine(likely)}`],
    ...justified === undefined ? [] : [`    justified: ${printableLine(justified)}`],
  ];
}

/** Of one file. */
function omissionLines(omissions: readonly Omission[]): string[] {
  const unresolved = omissions.filter(({ kind }) => kind === 'unresolved');
  const lines = [...new Set(unresolved.map(({ line }) => line))];
  const where = `line${lines.length > 1 ? 's' : ''} ${lines.slice(0, MAX_LINES_NAMED).join(', ')}`
    + (lines.length > MAX_LINES_NAMED ? ' and more' : '');
  return [
    ...omissions.filter(({ kind }) => kind !== 'unresolved').map(({ file, line, kind, text, why = '' }) =>
      `${file}:${line}: ${kind === 'gap' ? `only subtypes are used in ${text}, because` : 'text is not read:'} ${why}`),
    ...unresolved.slice(0, 1).map(({ file }) =>
      `${file}: the checks of ${counted(unresolved.length, 'expression')}, on ${where}`),
  ].map((line) => `  ${printableLine(line)}`);
}

/** For example "7 checks in 1 file (arm-linux, Ada 2022): 6 safe, 1 can fail". */
function summaryLine(files: readonly FileReview[], { heading, leftOut }: TextOptions): string {
  const { target, edition, otherDialects } = heading;
  const { counts: total, all, justified } = totalsOf(files);
  const foreign = files.reduce((count, { checks }) => count + checks.filter((each) => each.otherTargets).length, 0);
  const parts = VERDICTS.filter((verdict) => total[verdict] > 0).map((verdict) =>
    `${total[verdict]} ${verdict === 'fails' && total.fails > 1 ? 'fail' : VERDICT_NAMES[verdict]}`);
  const others = otherDialects ? `, ${otherDialects.length} with another target or edition` : '';
  return [
    `${counted(all, 'check')} in ${counted(files.filter(({ isForInstances }) => !isForInstances).length, 'file')}`,
    leftOut > 0 ? `, ${leftOut} left out by the project` : '',
    ` (${printableLine(target)}, Ada ${edition}${others})`,
    parts.length > 0 ? `: ${parts.join(', ')}` : '',
    foreign > 0 ? `; ${foreign} not safe on another target` : '',
    justified > 0 ? `; ${justified} justified` : '',
    '\n',
  ].join('');
}
