import type {
  CancellationToken, CodeAction, ServerCapabilities, TextDocumentIdentifier,
} from 'vscode-languageserver/node';
import { builtInTargets } from '../target/built-in';
import type { Requests, WorkspaceRequests } from './additions';
import { answer } from './answers';
import { ACTION_KINDS, codeActions, type DeferredAction, withFixAllEdit } from './code-actions';
import { COMMANDS, execute } from './commands';
import type { Document } from './documents';
import { markedChecks } from './marks';
import { definition, symbols } from './navigation';
import { completions, hoverAt, inlayHints } from './queries';
import { report } from './reports';
import type { Session } from './session';
import { statusOf } from './status';
import type { WorkspaceCheck } from './workspace-check';
import { compareWorkspace } from './workspace-comparison';
import { reviewWorkspace } from './workspace-review';

type Query<Params, Result> = (document: Document, params: Params) => Result | undefined;

type Handler<Params, Result> = (params: Params, token: CancellationToken) => Promise<Result | null>;

/** Installs the handler of each request, and tells the capabilities that they make. */
export function serveRequests(session: Session, check: WorkspaceCheck, afterEach: () => void): ServerCapabilities {
  const { client, connection } = session;
  const on = <Params extends { textDocument: TextDocumentIdentifier }, Result>(
    query: Query<Params, Result>,
  ): Handler<Params, Result> => (params, token) =>
    answer(session, params.textDocument, token, (document) => query(document, params)).finally(afterEach);
  const add = <Method extends keyof Requests>(
    method: Method, query: Query<Requests[Method]['params'], Requests[Method]['result']>,
  ): void => void connection.onRequest(method, on(query));
  const addForWorkspace = <Method extends keyof WorkspaceRequests>(
    method: Method, handler: Handler<WorkspaceRequests[Method]['params'], WorkspaceRequests[Method]['result']>,
  ): void => void connection.onRequest(method, handler);

  connection.onHover(on((document, { position }) => hoverAt(session, document, position)));
  connection.onCompletion(on((document, { position }) => completions(session, document, position)));
  connection.languages.inlayHint.on(on((document, { range }) => inlayHints(session, document, range)));
  connection.onDefinition(on((document, { position }) => definition(session, document, position)));
  connection.onDocumentSymbol(on((document) => symbols(session, document)));
  connection.onCodeAction(on((document, params) => codeActions(session, document, params)));
  connection.onCodeActionResolve((action, token) => resolve(session, action, token));
  connection.onExecuteCommand((params, token) => execute(session, check, params, token).finally(afterEach));
  add('adaNumeric/report', (document, { position }) => report(session, document, position));
  add('adaNumeric/status', (document) => statusOf(session, document));
  add('adaNumeric/checks', (document) => markedChecks(session, document));
  addForWorkspace('adaNumeric/compare', (params, token) => compareWorkspace(session, params, token).finally(afterEach));
  addForWorkspace('adaNumeric/review', (_, token) => reviewWorkspace(session, token).finally(afterEach));
  addForWorkspace('adaNumeric/targets', () =>
    Promise.resolve(builtInTargets().map(({ name, description }) => ({ name, description }))));

  return {
    hoverProvider: true,
    completionProvider: { triggerCharacters: ["'"] },
    inlayHintProvider: true,
    definitionProvider: true,
    documentSymbolProvider: { label: 'Ada Numeric Types' },
    codeActionProvider: client.needsCommands || { codeActionKinds: ACTION_KINDS, resolveProvider: true },
    executeCommandProvider: { commands: COMMANDS },
  };
}

async function resolve(session: Session, action: CodeAction, token: CancellationToken): Promise<CodeAction> {
  if (action.data === undefined) return action;
  const { data } = action as DeferredAction;
  return await answer(session, data, token, (document) => withFixAllEdit(session, document, action)) ?? action;
}
