/** Definitions and the outline, in the protocol's terms. */
import {
  type DocumentSymbol, type Location, type LocationLink, type Position, type SymbolInformation, SymbolKind,
} from 'vscode-languageserver/node';
import { definitionAt } from '../features/definition';
import { outline, type OutlineItem } from '../features/outline';
import type { Document } from './documents';
import type { Session } from './session';

/** Only kinds of the protocol's first version, which every client knows. */
const SYMBOL_KINDS: Readonly<Record<OutlineItem['kind'], SymbolKind>> = {
  package: SymbolKind.Package,
  subprogram: SymbolKind.Function,
  enumeration: SymbolKind.Enum,
  numeric: SymbolKind.Class,
  constant: SymbolKind.Constant,
};

export function definition(
  { client, documents, workspace }: Session, { path, coordinates }: Document, position: Position,
): Location[] | LocationLink[] | undefined {
  const found = definitionAt(workspace.analysis(path), coordinates.offset(position));
  if (!found) return undefined;
  const name = documents.locate(found.file, found.name);
  if (!client.definitionLinks) return [name];
  return [{
    originSelectionRange: coordinates.range(found.origin),
    targetUri: name.uri,
    targetRange: documents.locate(found.file, found.declaration).range,
    targetSelectionRange: name.range,
  }];
}

export function symbols({ client, workspace }: Session, document: Document): DocumentSymbol[] | SymbolInformation[] {
  const items = outline(workspace.analysis(document.path));
  return client.nestedSymbols ? nested(document, items) : flattened(document, items);
}

function nested(document: Document, items: readonly OutlineItem[]): DocumentSymbol[] {
  return items.map(({ name, detail, kind, span, nameSpan, children }) => ({
    name,
    detail,
    kind: SYMBOL_KINDS[kind],
    range: document.coordinates.range(span),
    selectionRange: document.coordinates.range(nameSpan),
    children: nested(document, children),
  }));
}

function flattened(document: Document, items: readonly OutlineItem[], containerName?: string): SymbolInformation[] {
  const { uri, coordinates } = document;
  return items.flatMap(({ name, kind, span, children }) => [
    { name, kind: SYMBOL_KINDS[kind], location: { uri, range: coordinates.range(span) }, containerName },
    ...flattened(document, children, name),
  ]);
}
