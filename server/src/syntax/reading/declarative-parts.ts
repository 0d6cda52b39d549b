/** Lists of declarations, and the declarations that run to an `end`. */
import { after } from '../grammar/syntax';
import { type Construct, headerOf, isConstruct, type Item, type Part } from '../phrases/outline';
import type { Phrase } from '../phrases/phrase';
import type { Declaration, Expression, Malformed, TypeDeclaration } from '../tree';
import { readClauseValues, readDeclaration } from './declarations';
import { readAspects } from './definitions';
import { readExpression } from './expressions';
import type { Reader } from './reader';
import { readBody, readChoicesOf, readCompound } from './sequences';

export function readDeclarations(reader: Reader, items: readonly Item[]): Declaration[] {
  const declarations: Declaration[] = [];
  let generic: { readonly start: number; readonly formals: Declaration[] } | undefined;
  for (const item of items) {
    const { role, head } = headerOf(item);
    if (generic && (role === 'formal' || ['pragma', 'use'].includes(reader.tokens.kind(head)))) {
      generic.formals.push(readItem(reader, item));
      continue;
    }
    const declaration = role === 'generic' ? undefined : readItem(reader, item);
    const unit = generic && declaration && withFormals(declaration, generic.start, generic.formals);
    if (generic && !unit) declarations.push(...generic.formals.map(stranded));
    if (declaration) declarations.push(unit ?? declaration);
    generic = declaration ? undefined : { start: reader.span(item).start, formals: [] };
  }
  return generic ? declarations.concat(generic.formals.map(stranded)) : declarations;
}

/** Undefined if the declaration cannot be generic. */
function withFormals(node: Declaration, start: number, formals: readonly Declaration[]): Declaration | undefined {
  if (node.kind === 'package' || (node.kind === 'subprogram' && node.form === 'declaration')) {
    return { ...node, start, formals };
  }
  if (node.kind === 'unit-renaming') return { ...node, start };
  if (node.kind === 'subprogram' && node.form === 'renaming' && node.value) {
    return { kind: 'unit-renaming', start, end: node.end, name: node.name, renamed: node.value };
  }
  if (node.kind !== 'malformed') return undefined;
  if (!node.inside) return { ...node, start };
  const [header, ...rest] = node.inside.declarations as [Malformed, ...Declaration[]];
  const hidden = formals.map(stranded);
  const names = [...hidden.flatMap((formal) => formal.names), ...header.names];
  const declarations = [{ ...header, start, names, open: hidden.some(({ open }) => open) }, ...rest];
  return { ...node, start, inside: { ...node.inside, declarations } };
}

/** A generic formal that no unit follows. */
function stranded(formal: Declaration): Malformed {
  if (formal.kind === 'malformed') return formal;
  const names = formal.kind === 'object' ? formal.names : 'name' in formal && formal.kind !== 'pragma' ? [formal.name] : [];
  const { start, end } = formal;
  return { kind: 'malformed', start, end, names, open: formal.kind === 'use', reason: 'its generic unit is incomplete' };
}

function readItem(reader: Reader, item: Item): Declaration {
  if (isConstruct(item)) return reader.construct(item, readConstruct);
  return reader.phrase(item, readDeclaration) ?? reader.malformed(item);
}

export function holdsStatements({ header }: Construct): boolean {
  return ['if', 'case', 'loop', 'declare', 'begin', 'select', 'do'].includes(header.role);
}

function readConstruct(reader: Reader, construct: Construct): Declaration {
  const { start, end } = reader.span(construct);
  if (holdsStatements(construct)) {
    const statement = readCompound(reader, construct);
    return reader.malformed(construct, { declarations: [], statements: [statement], handlers: [] });
  }
  const header = reader.phrase(construct.header, readDeclaration);
  const items = construct.parts.flatMap((part) => part.items);
  switch (header?.kind) {
    case 'subprogram': case 'unit-body':
      return { ...header, end, body: readBody(reader, construct) };
    case 'package': {
      const [visible, ...hidden] = construct.parts;
      return {
        ...header, end,
        visible: readDeclarations(reader, visible?.items ?? []),
        privateStart: hidden[0] && reader.span(hidden[0].divider).start,
        hidden: readDeclarations(reader, hidden.flatMap((part) => part.items)),
      };
    }
    case 'type':
      return construct.end ? readComposite(reader, header, items, construct.end) : reader.malformed(construct);
    case 'record-clause': {
      const values = items.flatMap((item): Expression[] => reader.phrase(headerOf(item), readClauseValues) ?? []);
      return { ...header, start, end, values };
    }
    default: {
      const hasScope = ['subprogram', 'package', 'unit-body'].includes(construct.header.role);
      return reader.malformed(construct, hasScope ? readBody(reader, construct) : undefined);
    }
  }
}

/** A record, task or protected type. */
function readComposite(reader: Reader, header: TypeDeclaration, items: readonly Item[], last: Phrase): TypeDeclaration {
  const { tokens } = reader;
  const components = readComponents(reader, items);
  const aspects = reader.phrase(last, readAspects) ?? header.aspects;
  let close = last.from;
  while (close + 1 < last.to && !['with', ';'].includes(tokens.kind(close + 1))) close++;
  const written = { ...header.definition, end: tokens.end(close) };
  const definition = written.kind === 'concurrent-definition' ? { ...written, declarations: components }
    : written.kind === 'derived-definition' ? { ...written, extension: components }
    : { ...written, components };
  return { ...header, end: reader.span(last).end, definition, aspects };
}

function readComponents(reader: Reader, items: readonly Item[]): Declaration[] {
  return items.flatMap((item): Declaration | [] => {
    if (isConstruct(item) && item.header.role === 'case') return reader.construct(item, readVariantPart);
    if (reader.tokens.kind(headerOf(item).head) === 'null') return [];
    const node = readItem(reader, item);
    return node.kind === 'object' ? { ...node, role: 'component' } : node;
  });
}

function readVariantPart(reader: Reader, construct: Construct): Declaration {
  const { start, end } = reader.span(construct);
  const discriminant = reader.phrase(construct.header, (site, root) => readExpression(site, after(root, 'case')));
  const variants = alternativesOf(construct).map((part) =>
    ({ choices: readChoicesOf(reader, part), components: readComponents(reader, part.items) }));
  if (discriminant?.kind === 'identifier' && construct.end) return { kind: 'variant-part', start, end, discriminant, variants };
  const names = variants.flatMap(({ components }) => components.flatMap((each) => stranded(each).names));
  return { ...reader.malformed(construct), names };
}

/** The parts of a case statement or variant part. Anything but pragmas before the first `when` is one too. */
export function alternativesOf({ parts }: Construct): Part[] {
  const isPragma = (item: Item): boolean => headerOf(item).shape?.root.type === 'pragma_g';
  return parts.filter((part, index) => index > 0 || !part.items.every(isPragma));
}
