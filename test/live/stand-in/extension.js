/* eslint-disable @typescript-eslint/no-require-imports -- VS Code loads extensions as CommonJS. */
const { DocumentSymbol, Hover, languages, Location, Range, SymbolKind } = require('vscode');

exports.activate = () => {
  const start = new Range(0, 0, 0, 7);
  languages.registerHoverProvider('ada', { provideHover: () => new Hover('Hover of the stand-in') });
  languages.registerDefinitionProvider('ada', { provideDefinition: ({ uri }) => new Location(uri, start) });
  languages.registerDocumentSymbolProvider('ada', {
    provideDocumentSymbols: () => [new DocumentSymbol('Symbol_Of_The_Stand_In', '', SymbolKind.Package, start, start)],
  });
};
