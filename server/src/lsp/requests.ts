import {
  type CancellationToken, type CodeAction, ErrorCodes, type ExecuteCommandParams, LSPErrorCodes, ResponseError,
  type ServerCapabilities, type TextDocumentIdentifier, type TextDocumentPositionParams, type WorkspaceEdit,
} from 'vscode-languageserver/node';
import { ConfigurationError } from '../workspace/errors';
import type { Requests } from './additions';
import {
  ACTION_KINDS, APPLY_EDIT, codeActions, type DeferredAction, OPEN_REPORT, withFixAllEdit,
} from './code-actions';
import { type Document, pathOf } from './documents';
import { logFault } from './faults';
import { definition, symbols } from './navigation';
import { completions, hoverAt, inlayHints } from './queries';
import { report, showReport } from './reports';
import type { Session } from './session';
import { statusOf } from './status';

type Query<Params, Result> = (document: Document, params: Params) => Result | undefined;

type Handler<Params, Result> = (params: Params, token: CancellationToken) => Promise<Result | null>;

/** Installs the handler of each request, and tells the capabilities that they make. */
export function serveRequests(session: Session, afterEach: () => void): ServerCapabilities {
  const { client, connection } = session;
  const on = <Params extends { textDocument: TextDocumentIdentifier }, Result>(
    query: Query<Params, Result>,
  ): Handler<Params, Result> => (params, token) =>
    answer(session, params.textDocument, token, (document) => query(document, params)).finally(afterEach);
  const add = <Method extends keyof Requests>(
    method: Method, query: Query<Requests[Method]['params'], Requests[Method]['result']>,
  ): void => void connection.onRequest(method, on(query));

  connection.onHover(on((document, { position }) => hoverAt(session, document, position)));
  connection.onCompletion(on((document, { position }) => completions(session, document, position)));
  connection.languages.inlayHint.on(on((document, { range }) => inlayHints(session, document, range)));
  connection.onDefinition(on((document, { position }) => definition(session, document, position)));
  connection.onDocumentSymbol(on((document) => symbols(session, document)));
  connection.onCodeAction(on((document, params) => codeActions(session, document, params)));
  connection.onCodeActionResolve((action, token) => resolve(session, action, token));
  connection.onExecuteCommand((params, token) => execute(session, params, token));
  add('adaNumeric/report', (document, { position }) => report(session, document, position));
  add('adaNumeric/status', (document) => statusOf(session, document));

  return {
    hoverProvider: true,
    completionProvider: { triggerCharacters: ["'"] },
    inlayHintProvider: true,
    definitionProvider: true,
    documentSymbolProvider: { label: 'Ada Numeric Types' },
    codeActionProvider: client.needsCommands || { codeActionKinds: ACTION_KINDS, resolveProvider: true },
    executeCommandProvider: { commands: [APPLY_EDIT, OPEN_REPORT] },
  };
}

/** Null for a document that is not open, or whose settings are at fault: its diagnostics say so. */
async function answer<Result>(
  { connection, documents, settings }: Session,
  { uri }: TextDocumentIdentifier,
  token: CancellationToken,
  query: (document: Document) => Result | undefined,
): Promise<Result | null> {
  await settings.inForce();
  if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled');
  const document = documents.at(pathOf(uri));
  try {
    return (document && query(document)) ?? null;
  } catch (error) {
    if (error instanceof ConfigurationError) return null;
    logFault(connection, error);
    throw error;
  }
}

async function resolve(session: Session, action: CodeAction, token: CancellationToken): Promise<CodeAction> {
  if (action.data === undefined) return action;
  const { data } = action as DeferredAction;
  return await answer(session, data, token, (document) => withFixAllEdit(session, document, action)) ?? action;
}

async function execute(session: Session, params: ExecuteCommandParams, token: CancellationToken): Promise<void> {
  const argument: unknown = params.arguments?.[0];
  if (params.command === APPLY_EDIT) {
    await session.connection.workspace.applyEdit({ edit: argument as WorkspaceEdit });
  } else if (params.command === OPEN_REPORT) {
    const { textDocument, position } = argument as TextDocumentPositionParams;
    const found = await answer(session, textDocument, token, (document) => report(session, document, position));
    if (found) await showReport(session, found);
  } else {
    throw new ResponseError(ErrorCodes.InvalidParams, `There is no command ${params.command}`);
  }
}
