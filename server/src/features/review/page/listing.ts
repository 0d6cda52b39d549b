/** The checks on the page: their words, and the source that they colour. */
import { VERDICT_NAMES } from '../../../checks/ranges/wording';
import type { Verdict } from '../../../flow/model';
import { LineMap } from '../../../syntax/lines';
import { remember } from '../../../workspace/maps';
import { awaitsReview, type FileReview, isOpen, type Place, type ReviewedCheck, worstVerdictOf } from '../model';
import { type Content, type Html, html } from './html';

export type Status = Verdict | 'justified';

/** The worst comes first. */
export const STATUSES: readonly Status[] = ['fails', 'can-fail', 'unproved', 'justified', 'unreachable', 'safe'];

export const STATUS_NAMES: Readonly<Record<Status, string>> = { ...VERDICT_NAMES, justified: 'justified' };

export type Linker = (place: Pick<Place, 'file' | 'line'>) => Content;

export function statusOf(check: ReviewedCheck): Status {
  return check.justified === undefined ? worstVerdictOf(check) : 'justified';
}

export function label(status: Status, text: Content = STATUS_NAMES[status]): Html {
  return html`<b class="${status}">${text}</b>`;
}

export function wordsOn(check: ReviewedCheck, linkTo: Linker): Html {
  const { kind, verdict, message, instance, likely, extreme, trace, otherTargets = [], assumes, advice } = check;
  const { justified, justifiedAt } = check;
  const where = instance !== undefined && ` in the instance ${instance}`;
  const notes: Content[] = [
    ...otherTargets.map((other) => html`${label(other.verdict)} on ${other.target}: ${other.message}`),
    likely !== undefined && html`<b>Likely:</b> ${likely}`,
    extreme && 'Only extreme values were found to fail it.',
    assumes && `It rests on ${assumes.join(' and ')}.`,
    justified === undefined
      ? advice !== undefined && `To prove it, try ${advice}`
      : html`${label('justified')} at ${justifiedAt && linkTo(justifiedAt)}: ${justified}`,
  ];
  const steps = trace && html`<ol>${trace.map((step) => html`<li>${linkTo(step)}: ${step.message}</li>`)}</ol>`;
  return html`<p>${label(verdict)}${where}: ${message} <small>[${kind}]</small></p>${steps}${
    notes.map((note) => note && html`<p>${note}</p>`)}`;
}

/** The text of one file. */
export class Listing {
  readonly length: number;
  private readonly lines: LineMap;
  private readonly checksByLine = new Map<number, ReviewedCheck[]>();

  constructor(readonly id: string, readonly review: FileReview, private readonly text: string) {
    this.lines = new LineMap(text);
    this.length = this.lines.positionAt(text.trimEnd().length).line + 1;
    for (const check of review.checks) remember(this.checksByLine, check.line, () => []).push(check);
  }

  /** The first line of a check, with that check alone coloured. */
  excerptOf(check: ReviewedCheck): Content {
    const { line, column, endLine, endColumn } = check;
    const text = this.lines.lineText(line - 1);
    const end = endLine === line ? endColumn - 1 : text.length;
    return html`${text.slice(0, column - 1).trimStart()}<mark class="${statusOf(check)}">${
      text.slice(column - 1, end)}</mark>${text.slice(end)}`;
  }

  /** A line with checks opens to show their words. */
  source(linkTo: Linker): Html[] {
    const ranks = this.ranks();
    return Array.from({ length: this.length }, (_, index) => {
      const id = `${this.id}-${index + 1}`;
      const code = html`<i>${index + 1}</i>${this.coloured(index, ranks)}`;
      const checks = this.checksByLine.get(index + 1)?.toSorted((a, b) => rankOf(a) - rankOf(b));
      if (!checks) return html`<div id="${id}">${code}</div>\n`;
      const noteOn = (check: ReviewedCheck): Html =>
        html`<div class="note ${statusOf(check)}">${wordsOn(check, linkTo)}</div>`;
      const loud = checks.filter((check) => isOpen(worstVerdictOf(check)));
      const quiet = checks.slice(loud.length).map(noteOn);
      const rest = loud.length === 0 || quiet.length === 0 ? quiet
        : html`<details class="rest"><summary>${quiet.length} more that cannot fail</summary>${quiet}</details>`;
      return html`<details id="${id}"${checks.some(awaitsReview) && html` class="awaits"`}${
        loud.length > 0 && html` open`}><summary>${code}</summary>${loud.map(noteOn)}${rest}</details>\n`;
    });
  }

  /** For each character. Where checks nest the inner one shows, and of two on one span the worse. */
  private ranks(): Int8Array {
    const ranks = new Int8Array(this.text.length).fill(-1);
    const offsetOf = (line: number, column: number): number =>
      this.lines.offsetAt({ line: line - 1, column: column - 1 });
    const spans = this.review.checks.map((check) => {
      const { line, column, endLine, endColumn } = check.mark ?? check;
      return { start: offsetOf(line, column), end: offsetOf(endLine, endColumn), rank: rankOf(check) };
    });
    for (const { start, end, rank } of spans.sort((a, b) => b.end - b.start - (a.end - a.start) || b.rank - a.rank)) {
      ranks.fill(rank, start, end);
    }
    return ranks;
  }

  private coloured(line: number, ranks: Int8Array): Content[] {
    const text = this.lines.lineText(line);
    const offset = this.lines.offsetAt({ line, column: 0 });
    let start = text.length - text.trimStart().length;
    const runs: Content[] = [text.slice(0, start)];
    for (let end = start + 1; end <= text.length; end++) {
      if (end < text.length && ranks[offset + end] === ranks[offset + start]) continue;
      const [status, run] = [STATUSES[ranks[offset + start] ?? -1], text.slice(start, end)];
      runs.push(status ? html`<mark class="${status}">${run}</mark>` : run);
      start = end;
    }
    return runs;
  }
}

export function rankOf(check: ReviewedCheck): number {
  return STATUSES.indexOf(statusOf(check));
}
