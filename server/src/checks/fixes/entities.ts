/** Fixes that change what a declaration declares. */
import { Rational } from '../../exact/rational';
import type { Entity } from '../../semantics/model';
import { inList } from './clauses';
import { numeralLike } from './numerals';
import { nodesIn } from './passages';
import { insert, replace } from './patch';
import type { Proposal, Site } from './site';

export function removeDuplicate(site: Site): Proposal[] {
  const literals = site.enclosing('enumeration-definition')?.literals ?? [];
  const guilty = literals.find(({ start }) => start === site.diagnostic.span.start);
  if (!guilty) return [];
  const repeats = literals.filter(({ key }) => key === guilty.key).slice(1);
  const edits = repeats.map((literal) => {
    const span = inList(literals, literal);
    // The comma may stand before a comment on the previous literal, which must stay.
    const between = site.text.slice(span.start, literal.start);
    return replace(span, between.includes('--') ? between.replace(/^((?:\s|--.*)*),/, '$1') : '');
  });
  return [{ title: `Remove the repeated ${guilty.text}`, edits, isGuess: true }];
}

/** For a variable with a static initial value that the file never writes to. */
export function makeConstant(site: Site): Proposal[] {
  const variable = [...nodesIn(site.guilty ? [site.guilty] : [])]
    .map((node) => (node.kind === 'identifier' ? site.analysis.meaningOf(node)?.entity : undefined))
    .find((entity) => entity?.kind === 'variable');
  if (!site.isInFile(variable)) return [];
  const { declaration, name } = variable;
  if (declaration.kind !== 'object' || declaration.role !== 'variable' || declaration.names.length > 1) return [];
  if (!declaration.subtype || !declaration.value || mayBeWritten(site, variable)) return [];
  const edits = [insert(declaration.subtype.start, `${site.style.keyword('constant')} `)];
  return [{ title: `Make ${name.text} a constant`, edits, isGuess: true }];
}

function mayBeWritten({ analysis }: Site, { name: { key } }: Entity): boolean {
  for (const node of nodesIn(analysis.file.units)) {
    const written = node.kind === 'assignment' ? node.target
      : node.kind === 'association' ? node.value
      : node.kind === 'attribute' ? node.prefix
      : node.kind === 'object' && node.role === 'renaming' ? node.value : undefined;
    const last = written?.kind === 'selected' ? written.selector : written;
    if (last?.kind === 'identifier' && last.key === key) return true;
  }
  return false;
}

/** Ada 83 has no modular types. The values are the same, but arithmetic no longer wraps. */
export function makeSigned(site: Site): Proposal[] {
  const definition = site.enclosing('modular-definition');
  const modulus = site.valueOf(definition?.modulus);
  if (!definition || !modulus) return [];
  const last = numeralLike(modulus.minus(Rational.ONE), false, site.textOf(definition.modulus));
  const text = `${site.style.keyword('range')} 0 .. ${last}`;
  const edits = [replace(definition, text)];
  return [{ title: `Use a signed type, which does not wrap: ${text}`, edits, isGuess: true }];
}
