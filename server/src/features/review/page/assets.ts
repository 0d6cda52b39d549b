/** The style and the script of the page. It can be read without the script. */

const LIGHT = `color-scheme: light; --ink: #1f2328; --paper: #fff; --faint: #59636e; --rule: #d1d9e0; --shade: #f6f8fa;
  --link: #0757ba; --safe: #1a7f37; --unproved: #0757ba; --can-fail: #8a5a00; --fails: #c4202b; --justified: #7441cc;`;

const DARK = `color-scheme: dark; --ink: #e6edf3; --paper: #0d1117; --faint: #9da7b3; --rule: #3d444d; --shade: #161b22;
  --link: #6cb6ff; --safe: #4ac26b; --unproved: #6cb6ff; --can-fail: #e3b341; --fails: #ff7b72; --justified: #c9a2ff;`;

/** Each verdict has an underline of its own kind, for print and for those who cannot tell the colours apart. */
export const STYLE = `
body { ${LIGHT} }
@media screen and (prefers-color-scheme: dark) { body:not(.vscode-light, .vscode-high-contrast-light) { ${DARK} } }
@media screen { body.vscode-dark { ${DARK} } }
body { margin: 0; padding: 0; background: var(--paper); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; }
header, main, nav { padding: 0 max(1rem, 50% - 38rem); overflow-wrap: anywhere; }
nav { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 0 1.2rem; padding-block: .4rem;
  background: var(--shade); border-block: 1px solid var(--rule); }
html { scroll-padding-top: 5rem; }
h1 { margin: 0; padding-top: 1.2rem; font-size: 1.6rem; }
h2 { margin: 2rem 0 .5rem; font-size: 1.25rem; }
h3 { margin: 1rem 0 .3rem; font-size: 1rem; }
a { color: var(--link); }
:focus-visible { outline: 2px solid var(--link); outline-offset: 1px; }
summary { cursor: pointer; }
code, kbd, .source { font: 13px/1.5 ui-monospace, Consolas, monospace; color: inherit; background: none; }
small, .faint { color: var(--faint); }
.wide { overflow-x: auto; }
table { border-collapse: collapse; overflow-wrap: normal; font-variant-numeric: tabular-nums; }
th, td { padding: .15rem .6rem; border-bottom: 1px solid var(--rule); text-align: left; vertical-align: top; }
.totals td, .totals thead th + th { text-align: right; }
.totals tbody th { font-weight: normal; }
.totals .sum > * { font-weight: bold; background: var(--shade); }
.safe { --colour: var(--safe); --line: solid 1px; }
.unreachable { --colour: var(--faint); --line: dotted 1px; }
.unproved { --colour: var(--unproved); --line: dotted 2px; }
.can-fail { --colour: var(--can-fail); --line: dashed 2px; }
.fails { --colour: var(--fails); --line: double 3px; }
.justified { --colour: var(--justified); --line: solid 3px; }
mark { color: inherit; border-bottom: var(--line) var(--colour);
  background: color-mix(in srgb, var(--colour) 18%, transparent); }
mark.safe, mark.unreachable { background: none; }
b[class] { color: var(--colour); white-space: nowrap; }
.findings { margin: .3rem 0; padding: 0; list-style: none; }
.findings > li { margin: .6rem 0; padding-left: .7rem; border-left: 3px solid var(--colour); break-inside: avoid; }
.findings code { display: block; padding: .1rem .4rem; background: var(--shade); white-space: pre-wrap; }
.findings p, .findings ol, .note p, .note ol { margin: 0; }
.file { border-bottom: 1px solid var(--rule); }
.file > summary { padding: .25rem 0; }
.source { padding-bottom: .5rem; tab-size: 8; }
.source > div, .source > * > summary { display: block; min-height: 1.5em; padding-left: 9ch; white-space: pre-wrap; }
.source i { position: absolute; width: 6ch; margin-left: -9ch; color: var(--faint); font-style: normal;
  text-align: right; user-select: none; }
.source i::after { position: absolute; left: 7ch; }
.source summary i::after { content: "+"; }
.source [open] > summary i::after { content: "\\2212"; }
.source > * > summary:hover, .source :target { background: var(--shade); }
.note { margin: .15rem 0 .3rem 5rem; padding-left: .7rem; border-left: 3px solid var(--colour);
  font: 13px/1.4 system-ui, sans-serif; }
.rest > summary { margin-left: 5rem; color: var(--faint); font: 13px/1.4 system-ui, sans-serif; }
@media (max-width: 50rem) {
  nav { position: static; } .note, .rest > summary { margin-left: 1.5rem; }
  table { font-size: 12px; } th, td { padding-inline: .3rem; }
}
@media print {
  body { font-size: 10pt; }
  nav, .keys, #source .file:not([open]) { display: none; }
  header, main { padding: 0; }
  a { color: inherit; text-decoration: none; }
  h2, h3, .file > summary { break-after: avoid; }
  tr { break-inside: avoid; }
  code, .source, .note { font-size: 8pt; }
  .wide { overflow: visible; }
  #source { break-before: page; }
}
`;

export const SCRIPT = `
const all = (selector) => [...document.querySelectorAll(selector)];
function show(element) {
  for (let outer = element; outer; outer = outer.parentElement) if (outer.tagName === 'DETAILS') outer.open = true;
  const target = element.querySelector(':scope > summary') || element;
  if (target.tabIndex < 0) target.tabIndex = -1;
  target.focus({ preventScroll: true });
  target.scrollIntoView({ block: element.closest('.source') ? 'center' : 'start' });
}
addEventListener('click', ({ target }) => {
  const element = document.getElementById(target.closest('a')?.getAttribute('href').slice(1));
  if (element) setTimeout(show, 0, element);
}, true);
addEventListener('keydown', ({ key, ctrlKey, altKey, metaKey }) => {
  if (ctrlKey || altKey || metaKey || (key !== 'n' && key !== 'p')) return;
  const lines = key === 'n' ? all('.awaits') : all('.awaits').reverse();
  const side = key === 'n' ? Node.DOCUMENT_POSITION_FOLLOWING : Node.DOCUMENT_POSITION_PRECEDING;
  const here = document.activeElement;
  const next = lines.find((line) => !line.contains(here) && here.compareDocumentPosition(line) & side) || lines[0];
  if (next) show(next);
});
let closed = [];
addEventListener('beforeprint', () => {
  closed = all('section:not(#source) details:not([open])');
  for (const each of closed) each.open = true;
});
addEventListener('afterprint', () => { for (const each of closed) each.open = false; });
`;
