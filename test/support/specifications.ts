/** What the visible part of a unit declares, in a form in which two texts of it can be compared. */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from '../../server/src/syntax/parser';

const fileNames = new Map<string, string>();

/** GNAT's own text of a unit, or of the one that it renames. */
export function gnatText(library: string, unit: string): string {
  const name = fileNames.get(unit)
    ?? execFileSync('gnatkr', [`${unit.replaceAll('.', '-')}.ads`], { encoding: 'utf8' }).trim();
  fileNames.set(unit, name);
  const text = readFileSync(join(library, name), 'latin1');
  const renamed = /^(?:generic )?(?:package|function|procedure) [\w.]+\s+renames\s+([\w.]+);/m.exec(text)?.[1];
  return renamed ? gnatText(library, renamed.toLowerCase()) : text;
}

export interface Specification {
  /** The full name of each declaration, and of a subprogram its formals, their modes and subtypes, and its result. */
  declared: Set<string>;
  /** The names that `pragma Other_Names` leaves open. */
  listed: Set<string>;
}

export function specificationOf(text: string): Specification {
  const specification = { declared: new Set<string>(), listed: new Set<string>() };
  const words = (node) => (node ? text.slice(node.start, node.end) : '').toLowerCase()
    .replace(/--.*/g, '').replace(/\w+\./g, '').replace(/\b(?:in|not null)\s+(?!out)/g, '').replace(/\s+/g, '');
  const formals = ({ names, mode, subtype, value }) =>
    names.map(({ key }) => `${key} : ${mode} ${words(subtype)}${value ? ' :=' : ''}`);

  function read(node, prefix: string, name = node.name?.key): void {
    if (node.kind === 'pragma' && name === 'other_names') {
      for (const { value } of node.associations) specification.listed.add(prefix + value.key);
    } else if (node.kind === 'subprogram') {
      const profile = `(${node.parameters.flatMap(formals).join('; ')}) ${words(node.result)}`;
      specification.declared.add(`${prefix}${name} ${profile}`);
    } else if (node.kind !== 'pragma' && node.kind !== 'use') {
      const keys = [...node.names ?? [], ...node.definition?.literals ?? []].map(({ key }) => key);
      for (const key of [...keys, ...name === undefined ? [] : [name]]) specification.declared.add(prefix + key);
    }
    // Their order matters as well.
    node.formals?.filter(({ kind }) => kind !== 'pragma')
      .forEach((formal, position) => read(formal, `${prefix}${name}.${position}:`));
    for (const each of node.visible ?? []) read(each, `${prefix}${name}.`);
  }

  read(parse('unit.ads', text).units[0].item, '', '');
  return specification;
}

/** What one declares and the other does not, except where ours leaves the name open. */
export function differences(ours: Specification, theirs: Specification): string[] {
  const isListed = (declaration: string) =>
    [...ours.listed].some((name) => declaration.startsWith(name) && /^(?:$|[ .])/.test(declaration.slice(name.length)));
  return [
    ...[...theirs.declared].filter((each) => !ours.declared.has(each) && !isListed(each)).map((it) => `lacks ${it}`),
    ...[...ours.declared].filter((each) => !theirs.declared.has(each)).map((it) => `invents ${it}`),
  ];
}
