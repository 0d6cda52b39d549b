import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from '../../server/src/syntax/parser';
import { childrenOf } from '../../server/src/syntax/walk';

/** A legal package with most kinds of construct, laid out as people lay them out. */
export const SAMPLE = readFileSync(join(__dirname, 'sample.ada'), 'utf8');

export const inPackage = (declarations) => parse('p.adb', `package body P is\n${declarations}\nend P;\n`);
export const inProcedure = (statements) => parse('p.adb', `procedure P is\nbegin\n${statements}\nend P;\n`);

export const declarationsOf = (file) => file.units[0].item.body.declarations;
export const textOf = (file, { start, end }) => file.text.slice(start, end);

export function* nodesOf(file) {
  const pending = [...file.units].reverse();
  for (let node; (node = pending.pop()); ) {
    yield node;
    for (const child of childrenOf(node).reverse()) pending.push(child);
  }
}

/** The text of what has no tree, and the messages of the problems. */
export function faultsOf(file) {
  const holes = [...nodesOf(file)].filter(({ kind }) => kind === 'malformed' || kind === 'opaque');
  return [...holes.map((node) => textOf(file, node)), ...file.problems.map(({ message }) => message)];
}

/** A node as `(kind child child)`, with operators by their sign and leaves by their text. */
export function sketch(node) {
  if (node.kind === 'string') return JSON.stringify(node.value);
  if (node.text !== undefined) return node.text;
  const children = childrenOf(node).map(sketch);
  if (node.kind === 'association' && children.length === 1) return children[0];
  return children.length === 0 ? node.kind : `(${node.operator ?? node.kind} ${children.join(' ')})`;
}

/** Each node outside a span of the text, with its ancestors, in a form that does not depend on what is in the span. */
export function surroundings(file, { start, end }) {
  const lines = [];
  const visit = (node, path) => {
    const isWithin = node.start >= start && node.start < end;
    const here = isWithin ? `${path}/?` : `${path}/${node.kind}${node.role ? `:${node.role}` : ''}`;
    if (!isWithin) lines.push(`${here}@${node.start < start ? node.start : node.start - (end - start)}`);
    for (const child of childrenOf(node)) visit(child, here);
  };
  for (const unit of file.units) visit(unit, '');
  return lines;
}
