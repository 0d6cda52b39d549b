/** Findings for people to read. */
import { SEVERITIES, type Severity } from '../../checks/rules';
import type { Heading } from '../dialects';
import { printableLine } from '../printable';
import type { Baseline } from './baseline';
import type { Finding, Location } from './findings';
import { titlesOf } from './fix-records';

/** Select Graphic Rendition parameters. */
const STYLES = { error: '1;31', warning: '1;33', information: '1;36', hint: '36', bold: '1', dim: '2', fix: '32' };

const NOUNS: Readonly<Record<Severity, string>> = {
  error: 'error', warning: 'warning', information: 'note', hint: 'hint',
};

const GUTTER_WIDTH = 5;

export function findingText(finding: Finding, isColoured: boolean): string {
  const paint = (style: keyof typeof STYLES, text: string): string =>
    (isColoured ? `\x1B[${STYLES[style]}m${text}\x1B[0m` : text);
  const { severity, message, code, excerpt, related, trace = [], reference } = finding;
  const number = String(finding.line).padStart(GUTTER_WIDTH);
  const margin = ' '.repeat(number.length);
  const note = (text: string): string => `${paint('dim', `${margin} =`)} ${text}`;
  return [
    `${paint('bold', `${place(finding)}:`)} ${paint(severity, `${severity}:`)} ${printableLine(message)} [${code}]`,
    ...excerpt ? [
      `${paint('dim', `${number} |`)} ${excerpt.text}`,
      `${paint('dim', `${margin} |`)} ${' '.repeat(excerpt.indent)}${paint(severity, '^'.padEnd(excerpt.width, '~'))}`,
    ] : [],
    note(related ? `${reference}; ${printableLine(related.message)} (${place(related)})` : reference),
    ...trace.map((step) => note(`${place(step)}: ${printableLine(step.message)}`)),
    ...titlesOf(finding).map((title) => note(`${paint('fix', 'fix:')} ${printableLine(title)}`)),
    '',
  ].join('\n');
}

interface Summary {
  readonly files: number;
  /** How many more the projects exclude. */
  readonly leftOut: number;
  readonly heading: Heading;
  readonly counts: ReadonlyMap<Severity, number>;
  /** The counts leave out what a baseline has. */
  readonly areNew: boolean;
  readonly errorsOnly?: boolean;
}

/** For example "Checked 3 files (arm-linux, Ada 2022): 1 error, 2 warnings". */
export function summaryText({ files, leftOut, heading, counts, areNew, errorsOnly }: Summary): string {
  const kind = areNew ? 'new ' : '';
  const found = SEVERITIES.flatMap((severity) => {
    const count = counts.get(severity);
    return count === undefined ? [] : [counted(count, kind + NOUNS[severity])];
  });
  const others = heading.otherDialects ? `, ${heading.otherDialects.length} with another target or edition` : '';
  const where = `${heading.target}, Ada ${heading.edition}${others}`;
  const scope = counted(files, 'file') + (leftOut > 0 ? `, ${leftOut} left out by the project` : '');
  return `Checked ${scope} (${where}): ${found.join(', ') || `no ${kind}${errorsOnly ? 'errors' : 'findings'}`}\n`;
}

/** @param written The baseline's path, if this run has written it. */
export function baselineText({ known, gone }: Baseline['counts'], written: string | undefined): string {
  if (written !== undefined) return `Wrote ${counted(known, 'finding')} to the baseline ${printableLine(written)}\n`;
  const stale = gone === 0 ? '' : `, and ${gone} that no longer ${gone === 1 ? 'occurs' : 'occur'}`;
  return `The baseline has ${counted(known, 'known finding')}${stale}\n`;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

function place({ file, line, column }: Location): string {
  return `${printableLine(file)}:${line}:${column}`;
}
