/** The page for a reviewer: one HTML file that needs nothing else. */
import { createHash } from 'node:crypto';
import { version } from '../../../../../package.json';
import { remember } from '../../../workspace/maps';
import { counted } from '../../presentation/document';
import { constantsSentence, totalsOf } from '../gathering';
import {
  awaitsReview, type FileReview, isLikely, type Omission, type Place, type ReviewedCheck, worstVerdictOf,
} from '../model';
import { SCRIPT, STYLE } from './assets';
import { type Content, Html, html } from './html';
import { label, type Linker, Listing, rankOf, type Status, STATUS_NAMES, STATUSES, statusOf, wordsOn } from './listing';

export interface Reviewed {
  readonly files: readonly FileReview[];
  readonly textOf: (file: string) => string;
  /** The files that their projects leave out. */
  readonly leftOut: readonly string[];
  /** Why some others were not analysed. */
  readonly troubles: readonly string[];
}

/** Past these, each file starts closed, and a browser lays out nothing of it until it is opened. */
const MAX_LINES_SHOWN = 3000;
const MAX_FINDINGS_SHOWN = 200;

const ALWAYS_ASSUMED = [
  'Every object holds a valid value of its subtype. Uninitialized data, an unchecked conversion or hardware can break '
  + 'that, and a safe verdict with it.',
  'Contracts and assertions hold for what follows them. Each has a verdict of its own where it is checked.',
  'Floating point values from outside are finite.',
  'Access, tag, accessibility, elaboration and storage checks get no verdict.',
];

export function reviewPage(reviewed: Reviewed): string {
  const { files, textOf } = reviewed;
  const listings = files.map((review, index) => new Listing(`f${index}`, review, textOf(review.file)));
  const byFile = new Map(listings.map((listing) => [listing.review.file, listing]));
  const linkTo: Linker = ({ file, line }) => {
    const listing = byFile.get(file);
    const text = `${file}:${line}`;
    return listing && line <= listing.length ? html`<a href="#${listing.id}-${line}">${text}</a>` : text;
  };
  const sections: [id: string, title: string, content: Content][] = [
    ['totals', 'Totals by unit', totals(listings)],
    ['findings', 'To review', findings(listings, linkTo)],
    ['justifications', 'Justifications', justifications(files, linkTo)],
    ['assumed', 'Assumed', assumptions(files, linkTo)],
    ['omitted', 'Not analysed', omissions(reviewed, linkTo)],
    ['source', 'Source', sources(listings, linkTo)],
  ];
  const digest = createHash('sha256').update(SCRIPT).digest('base64');
  return html`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${digest}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Review of run-time checks</title>
<style>${new Html(STYLE)}</style>
</head>
<body>
<header><h1>Review of run-time checks</h1>${summary(files)}</header>
<nav aria-label="Sections">${sections.map(([id, title]) => html`<a href="#${id}">${title}</a>`)}</nav>
<main>
${sections.map(([id, title, content]) => html`<section id="${id}"><h2>${title}</h2>\n${content}</section>\n`)}</main>
<script>${new Html(SCRIPT)}</script>
</body>
</html>
`.markup;
}

function summary(files: readonly FileReview[]): Html {
  const total = totalsOf(files);
  const checks = files.flatMap((each) => each.checks);
  const open = checks.filter(awaitsReview).length;
  const gaps = files.reduce((count, each) => count + each.notAnalysed.length + each.missingUnits.length, 0);
  const dialects = new Set(files.map(({ target, edition }) => `${target}, Ada ${edition}`));
  return html`<p><b>${open === 0 ? 'No check awaits' : `${counted(open, 'check')} ${open === 1 ? 'awaits' : 'await'}`
  } review.</b> ${counted(total.all, 'check')} in ${counted(files.length, 'file')}${total.all > 0 && ': '}${
    tally(checks)}. ${constantsSentence(total)} ${
    gaps > 0 && html`In ${counted(gaps, 'place')}, text was <a href="#omitted">not analysed</a>.`}</p>
<p class="faint">${[...dialects, `ada-numeric ${version}`].join(' · ')}</p>`;
}

function tally(checks: readonly ReviewedCheck[]): Content {
  return STATUSES.map((status) => ({ status, count: countOf(checks, status) })).filter(({ count }) => count > 0)
    .map(({ status, count }, index) => [
      index > 0 && ', ', label(status, `${count} ${status === 'fails' && count > 1 ? 'fail' : STATUS_NAMES[status]}`),
    ]);
}

function countOf(checks: readonly ReviewedCheck[], status: Status): number {
  return checks.filter((check) => statusOf(check) === status).length;
}

function totals(listings: readonly Listing[]): Html {
  const cells = (checks: readonly ReviewedCheck[]): Html[] => {
    const constants = checks.filter((check) => check.constant && statusOf(check) === 'safe').length;
    const counts = STATUSES.map((status) => countOf(checks, status) - (status === 'safe' ? constants : 0));
    return [...counts, constants].map((count, column) => {
      const status = STATUSES[column];
      return count === 0 ? html`<td class="faint">0</td>` : html`<td>${status ? label(status, count) : count}</td>`;
    });
  };
  const rows = listings.filter(({ review }) => review.checks.length > 0).map(({ id, review }) =>
    html`<tr><th scope="row">${nameOf(review, html`<a href="#${id}">${review.file}</a>`)}</th>${
      cells(review.checks)}</tr>\n`);
  const headings = ['Unit', ...STATUSES.map((status) => STATUS_NAMES[status]), 'safe, on a constant'];
  return html`<div class="wide"><table class="totals">
<thead><tr>${headings.map((text) => html`<th scope="col">${text}</th>`)}</tr></thead>
<tbody><tr class="sum"><th scope="row">All</th>${cells(listings.flatMap(({ review }) => review.checks))}</tr>
${rows}</tbody></table></div>`;
}

function nameOf({ units, isForInstances }: FileReview, file: Content): Content {
  return html`${units.join(', ')} <small>${file}${isForInstances && ', only for its instances'}</small>`;
}

function findings(listings: readonly Listing[], linkTo: Linker): Content {
  const itemsOf = (listing: Listing, isWanted: (check: ReviewedCheck) => boolean): Html[] =>
    listing.review.checks.filter((check) => awaitsReview(check) && isWanted(check))
      .sort((a, b) => rankOf(a) - rankOf(b))
      .map((check) => html`<li class="${statusOf(check)}">${linkTo(check)}<code>${listing.excerptOf(check)}</code>${
        wordsOn(check, linkTo)}</li>\n`);
  const likely = listings.flatMap((listing) => itemsOf(listing, isLikely));
  const others = listings.map((each) => ({ ...each.review, items: itemsOf(each, (check) => !isLikely(check)) }))
    .filter(({ items }) => items.length > 0);
  if (likely.length + others.length === 0) return html`<p>Every check is safe, unreachable or justified.</p>`;
  const isShort = others.flatMap(({ items }) => items).length <= MAX_FINDINGS_SHOWN;
  return [
    likely.length > 0 && folder(html`<b>Certain or likely to fail</b> (${likely.length})`,
      html`<ul class="findings">${likely}</ul>`, likely.length <= MAX_FINDINGS_SHOWN),
    others.map((each) => folder(html`${nameOf(each, each.file)} (${each.items.length})`,
      html`<ul class="findings">${each.items}</ul>`, isShort)),
  ];
}

function folder(title: Content, content: Content, isOpen: boolean, id?: string): Html {
  return html`<details class="file"${id !== undefined && html` id="${id}"`}${isOpen && html` open`}><summary>${
    title}</summary>${content}</details>\n`;
}

function justifications(files: readonly FileReview[], linkTo: Linker): Html {
  const keyOf = ({ file, line, column }: Place): string => `${line}:${column}:${file}`;
  const covered = new Map<string, ReviewedCheck[]>();
  for (const check of files.flatMap(({ checks }) => checks)) {
    if (check.justifiedAt) remember(covered, keyOf(check.justifiedAt), () => []).push(check);
  }
  const rows = files.flatMap((each) => each.justifications).map((each) => {
    const checks = covered.get(keyOf(each))?.map((check) =>
      html`<div>${linkTo(check)} ${label(worstVerdictOf(check))} <small>${check.kind}, column ${check.column}${
        check.instance !== undefined && `, in ${check.instance}`}</small></div>`);
    return html`<tr><td>${linkTo(each)}</td><td>${each.kinds.join(', ')}</td><td>${each.reason}${
      each.tool !== 'ada-numeric' && html` <small>(written for ${each.tool})</small>`}</td><td>${
      checks ?? 'nothing that could fail'}</td></tr>\n`;
  });
  return rows.length === 0 ? html`<p>There are none.</p>` : html`<div class="wide"><table><thead><tr>${
    ['Place', 'Kind', 'Reason', 'Covers'].map((text) => html`<th scope="col">${text}</th>`)}</tr></thead>
<tbody>${rows}</tbody></table></div>`;
}

function assumptions(files: readonly FileReview[], linkTo: Linker): Content {
  const contracts = new Map<string, Map<string, Place>>();
  for (const check of files.flatMap(({ checks }) => checks)) {
    for (const contract of check.assumes ?? []) {
      remember(contracts, contract, () => new Map()).set(`${check.file}:${check.line}`, check);
    }
  }
  const resting = [...contracts].map(([contract, places]) =>
    [contract, ': ', [...places.values()].map((place, index) => [index > 0 && ', ', linkTo(place)])]);
  return [
    list([...new Set(files.flatMap((each) => each.assumptions)), ...ALWAYS_ASSUMED]),
    resting.length > 0 && html`<h3>Safe checks that rest on a contract</h3>${list(resting)}`,
  ];
}

function omissions({ files, leftOut, troubles }: Reviewed, linkTo: Linker): Content {
  const general = [
    ...troubles,
    ...files.flatMap(({ missingUnits }) => missingUnits).map((unit) =>
      html`${linkTo(unit)}: the unit ${unit.name} was not found${unit.reason !== undefined && `: ${unit.reason}`}`),
    ...leftOut.map((file) => `${file} is left out by its project`),
  ];
  const partial = files.filter(({ notAnalysed }) => notAnalysed.length > 0);
  if (general.length + partial.length === 0) return html`<p>All of the text was analysed.</p>`;
  const isShort = partial.flatMap(({ notAnalysed }) => notAnalysed).length <= MAX_FINDINGS_SHOWN;
  return [general.length > 0 && list(general), partial.map((review) => folder(
    html`${nameOf(review, review.file)} (${review.notAnalysed.length})`,
    list(review.notAnalysed.map((each) => [linkTo(each), ': ', wordsOnOmission(each)])), isShort,
  ))];
}

function wordsOnOmission({ kind, text, why }: Omission): Html {
  if (kind === 'gap') return html`only subtypes are used in <code>${text}</code>, because ${why}`;
  return kind === 'unread' ? html`text is not read: ${why}` : html`the checks of <code>${text}</code> are not known`;
}

function list(items: readonly Content[]): Html {
  return html`<ul>${items.map((item) => html`<li>${item}</li>\n`)}</ul>`;
}

function sources(listings: readonly Listing[], linkTo: Linker): Html {
  const isShort = listings.reduce((count, { length }) => count + length, 0) <= MAX_LINES_SHOWN;
  return html`<p>${STATUSES.map((status) => html`<mark class="${status}">${STATUS_NAMES[status]}</mark> &nbsp; `)}</p>
<p class="keys faint"><kbd>n</kbd> and <kbd>p</kbd> go to the next and the previous line that awaits review.
<kbd>Enter</kbd> opens a file, or the checks of a line. The files that are open are printed.</p>
${listings.map((listing) => {
    const { id, review } = listing;
    const title = html`${nameOf(review, review.file)} ${tally(review.checks)}`;
    return folder(title, html`<div class="source">${listing.source(linkTo)}</div>`, isShort, id);
  })}`;
}
