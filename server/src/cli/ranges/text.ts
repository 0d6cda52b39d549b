/**
 * The verdicts for people to read: a summary by file, then what is not safe with the likely first, then what could not
 * be looked at.
 */
import { VERDICT_NAMES } from '../../checks/ranges/wording';
import { counted } from '../../features/presentation/document';
import type { Verdict } from '../../flow/model';
import type { Heading } from '../dialects';
import { missingUnitsText } from '../missing-units';
import { printableLine } from '../printable';
import { AdviceText } from './advice';
import type { CheckRecord, FileRanges, Judgement, Omission } from './records';

export interface NamedRanges extends FileRanges {
  readonly file: string;
}

const VERDICTS: readonly Verdict[] = ['safe', 'fails', 'can-fail', 'unproved', 'unreachable'];

/** Select Graphic Rendition parameters. */
const COLOURS: Partial<Record<Verdict, string>> = { 'fails': '1;31', 'can-fail': '1;33', 'unproved': '36' };

const MAX_LINES_NAMED = 8;

export function totalOf(files: readonly FileRanges[]): Record<Verdict, number> {
  const sum = (verdict: Verdict): number => files.reduce((count, { counts }) => count + (counts[verdict] ?? 0), 0);
  return {
    'safe': sum('safe'), 'fails': sum('fails'), 'can-fail': sum('can-fail'), 'unproved': sum('unproved'),
    'unreachable': sum('unreachable'),
  };
}

/** @param listsAll Also lists the checks that only extreme values fail. */
export function rangesText(
  files: readonly NamedRanges[], heading: Heading, leftOut: number, isColoured: boolean, listsAll = false,
): string {
  const all = files.flatMap(({ checks }) => checks);
  const listed = all.filter(({ extreme }) => listsAll || !extreme);
  const likely = listed.filter(isLikely);
  const others = withRepeats(listed.filter((check) => !isLikely(check)), listsAll);
  const advice = new AdviceText([...likely, ...others.map(([first]) => first)]);
  const linesOf = (check: CheckRecord): string[] => [...checkLines(check, isColoured), ...advice.linesOn(check)];
  const folded = all.length - listed.length;
  const omissions = files.flatMap(({ notAnalysed }) => omissionLines(notAnalysed));
  const sections = [
    tableLines(files.filter(({ counts }) => Object.keys(counts).length > 0)),
    likely.flatMap(linesOf),
    others.flatMap(([first, ...rest]) => [...linesOf(first), ...repeatLines(rest)]),
    advice.sharedLines,
    folded > 0 ? [`Only extreme values were found to fail ${counted(folded, 'check')}, which --all lists.`] : [],
    omissions.length > 0 ? ['Not analysed:', ...omissions] : [],
  ];
  const missing = missingUnitsText(files.flatMap(({ missingUnits }) => missingUnits));
  return sections.filter((lines) => lines.length > 0).map((lines) => `${lines.join('\n')}\n\n`).join('')
    + missing + summaryLine(files, heading, leftOut);
}

function isLikely({ verdict, likely }: CheckRecord): boolean {
  return verdict === 'fails' || likely !== undefined;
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

function tableLines(files: readonly NamedRanges[]): string[] {
  const labels = VERDICTS.map((verdict) => VERDICT_NAMES[verdict].padStart(6));
  const rows = files.map(({ file, counts }) => [
    ...VERDICTS.map((verdict, column) => String(counts[verdict] ?? 0).padStart(labels[column]?.length ?? 0)),
    printableLine(file),
  ]);
  return rows.length === 0 ? [] : [[...labels, 'file'], ...rows].map((row) => row.join('  '));
}

function checkLines(check: CheckRecord, isColoured: boolean): string[] {
  const { file, line, column, kind, otherTargets, likely } = check;
  const lineOf = ({ verdict, message = '' }: Judgement, where: string): string => {
    const label = `${VERDICT_NAMES[verdict]}${printableLine(where)}:`;
    const painted = isColoured ? `\x1B[${COLOURS[verdict] ?? ''}m${label}\x1B[0m` : label;
    return `${printableLine(file)}:${line}:${column}: ${painted} ${printableLine(message)} [${kind}]`;
  };
  return otherTargets?.map((other) => lineOf(other, ` on ${other.target}, though ${VERDICT_NAMES[check.verdict]} here`))
    ?? [lineOf(check, ''), ...likely === undefined ? [] : [`    likely: ${printableLine(likely)}`]];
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
function summaryLine(files: readonly NamedRanges[], heading: Heading, leftOut: number): string {
  const { target, edition, otherDialects } = heading;
  const total = totalOf(files);
  const all = VERDICTS.reduce((sum, verdict) => sum + total[verdict], 0);
  const foreign = files.reduce((count, { checks }) => count + checks.filter((each) => each.otherTargets).length, 0);
  const parts = VERDICTS.filter((verdict) => total[verdict] > 0).map((verdict) =>
    `${total[verdict]} ${verdict === 'fails' && total.fails > 1 ? 'fail' : VERDICT_NAMES[verdict]}`);
  const others = otherDialects ? `, ${otherDialects.length} with another target or edition` : '';
  return [
    `${counted(all, 'check')} in ${counted(files.length, 'file')}`,
    leftOut > 0 ? `, ${leftOut} left out by the project` : '',
    ` (${printableLine(target)}, Ada ${edition}${others})`,
    parts.length > 0 ? `: ${parts.join(', ')}` : '',
    foreign > 0 ? `; ${foreign} not safe on another target` : '',
    '\n',
  ].join('');
}
