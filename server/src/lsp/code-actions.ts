import {
  type CodeAction, CodeActionKind, type CodeActionParams, CodeActionTriggerKind, type Command,
  type TextDocumentIdentifier, type WorkspaceEdit,
} from 'vscode-languageserver/node';
import type { Diagnostic, Edit, FileEdits, Fix } from '../checks/diagnostic';
import { fixAll, fixesForEach } from '../checks/fixes/fixes';
import { editToIgnore } from '../checks/ignoring';
import { rangeFixesAt } from '../checks/ranges/on-request';
import { justifyingFixes } from '../features/justifying';
import { refactoringsAt } from '../features/refactorings';
import type { Span } from '../syntax/tree';
import { protocolDiagnostic } from './diagnostics';
import type { Document } from './documents';
import { reportTitle } from './reports';
import { reproducingActions } from './reproducing';
import type { Session } from './session';
import { TURN_OFF, type TurnOffArgument, turnOffTitle } from './silencing';

export const APPLY_EDIT = 'adaNumeric.applyEdit';
export const OPEN_REPORT = 'adaNumeric.openReport';

const FIX_ALL = `${CodeActionKind.SourceFixAll}.adaNumeric`;
const FIX_ALL_TITLE = 'Apply every fix in this file that leaves no choice';
const REPORT = `${CodeActionKind.Source}.report`;

/** Fixes cost analyses. Past this many diagnostics, a menu that merely lists "fix all" gets it without its edit. */
const MAX_EAGER_FIXES = 8;

export const ACTION_KINDS = [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite, FIX_ALL, REPORT];

/** An action whose edit is left for `withFixAllEdit`. */
export interface DeferredAction extends CodeAction {
  readonly data: TextDocumentIdentifier;
}

export function codeActions(session: Session, document: Document, params: CodeActionParams): (CodeAction | Command)[] {
  const { only, triggerKind } = params.context;
  const isWanted = (kind: string): boolean =>
    only?.some((asked) => asked === '' || `${kind}.`.startsWith(`${asked}.`)) ?? true;
  // An editor asks at every move of the cursor, only to light its bulb, and the bulb lists no source action.
  const isAsked = triggerKind !== CodeActionTriggerKind.Automatic;
  const wantsSource = (kind: string): boolean => isWanted(kind) && (only !== undefined || isAsked);
  const span = document.coordinates.span(params.range);
  const actions = [
    ...isWanted(CodeActionKind.QuickFix) ? quickFixes(session, document, span, isAsked) : [],
    ...isWanted(CodeActionKind.RefactorRewrite) ? refactorings(session, document, span) : [],
    ...wantsSource(FIX_ALL) ? fixAllActions(session, document, only === undefined) : [],
    ...wantsSource(REPORT) ? reportActions(session, document, params) : [],
  ];
  if (!session.client.needsCommands) return actions;
  return actions.flatMap(({ title, edit, command }) =>
    command ?? (session.client.appliesEdits ? { title, command: APPLY_EDIT, arguments: [edit] } : []));
}

export function withFixAllEdit(session: Session, document: Document, action: CodeAction): CodeAction {
  return { ...action, edit: workspaceEdit(session, document, fixAllEdits(session, document)) };
}

/** @param isAsked The user wants the menu, so the slow fixes for checks that have no squiggle are worth finding. */
function quickFixes(session: Session, document: Document, { start, end }: Span, isAsked: boolean): CodeAction[] {
  const { client, workspace } = session;
  const touched = workspace.diagnostics(document.path).filter(({ span }) => span.start <= end && start <= span.end);
  const fixes = fixesForEach(touched, workspace.fixContext(document.path));
  const mending = touched.flatMap((diagnostic, index) => (fixes[index] ?? []).map((fix) => ({
    ...actionOf(session, document, fix),
    diagnostics: [protocolDiagnostic(session, document, diagnostic)],
    isPreferred: client.preferredActions ? fix.isOnlyChoice : undefined,
  })));
  const unmarked = (isAsked ? rangeFixesAt(workspace.fixContext(document.path), { start, end }) : [])
    .filter(({ title }) => !mending.some((action) => action.title === title))
    .map((fix) => actionOf(session, document, fix));
  const reproducing = isAsked ? reproducingActions(session, document, { start, end }) : [];
  const notes = touched.filter(({ severity }) => severity !== 'error');
  // A check in illegal code is unproved only until that is mended.
  const mayJustify = notes.length === touched.length && (isAsked || notes.length > 0);
  const justifying = (mayJustify ? justifyingFixes(workspace.analysis(document.path), { start, end }) : [])
    .map((fix) => actionOf(session, document, fix));
  // VS Code lists an action that names no diagnostic after those that silence one.
  const diagnostics = notes.length > 0 ? notes.map((each) => protocolDiagnostic(session, document, each)) : undefined;
  const others = [...unmarked, ...reproducing, ...justifying].map((action) => ({ ...action, diagnostics }));
  return [...mending, ...others, ...silencingActions(session, document, touched)];
}

function actionOf(session: Session, document: Document, { title, edits, elsewhere }: Fix): CodeAction {
  return { title, kind: CodeActionKind.QuickFix, edit: workspaceEdit(session, document, edits, elsewhere) };
}

/** They come after every real fix, once for each code and line. An error is the compiler's too, so it gets none. */
function silencingActions(session: Session, document: Document, touched: readonly Diagnostic[]): CodeAction[] {
  const { path, uri, coordinates } = document;
  const actions = new Map<string, CodeAction>();
  for (const diagnostic of touched.filter(({ severity }) => severity !== 'error')) {
    const { code, span } = diagnostic;
    const shared = { kind: CodeActionKind.QuickFix, diagnostics: [protocolDiagnostic(session, document, diagnostic)] };
    const edit = workspaceEdit(session, document, [editToIgnore(session.workspace.file(path), diagnostic)]);
    actions.set(`${code} ${coordinates.position(span.start).line}`, { title: `Ignore ${code} here`, ...shared, edit });
    const title = turnOffTitle(session, path, code);
    const argument: TurnOffArgument = { uri, code };
    if (title) actions.set(code, { title, ...shared, command: { title, command: TURN_OFF, arguments: [argument] } });
  }
  return [...actions.values()];
}

function refactorings(session: Session, document: Document, { start }: Span): CodeAction[] {
  return refactoringsAt(session.workspace.fixContext(document.path), start).map(({ title, edits }) => ({
    title, kind: CodeActionKind.RefactorRewrite, edit: workspaceEdit(session, document, edits),
  }));
}

function fixAllActions(session: Session, document: Document, isMerelyListed: boolean): (CodeAction | DeferredAction)[] {
  const { client, workspace } = session;
  const action = { title: FIX_ALL_TITLE, kind: FIX_ALL };
  const isCostly = workspace.diagnostics(document.path).length > MAX_EAGER_FIXES;
  if (isMerelyListed && isCostly && client.resolvesEdits) return [{ ...action, data: { uri: document.uri } }];
  const edits = fixAllEdits(session, document);
  return edits.length === 0 ? [] : [{ ...action, edit: workspaceEdit(session, document, edits) }];
}

function fixAllEdits({ workspace }: Session, { path }: Document): Edit[] {
  return fixAll(workspace.diagnostics(path), workspace.fixContext(path));
}

function reportActions(session: Session, document: Document, { textDocument, range }: CodeActionParams): CodeAction[] {
  const { showsDocuments, reportCommand } = session.client;
  const name = showsDocuments && reportCommand === undefined ? reportTitle(session, document, range.start) : undefined;
  if (name === undefined) return [];
  const title = `Show the report on ${name}`;
  const command = { title, command: OPEN_REPORT, arguments: [{ textDocument, position: range.start }] };
  return [{ title, kind: REPORT, command }];
}

function workspaceEdit(
  { client, documents }: Session, document: Document, edits: readonly Edit[], elsewhere: readonly FileEdits[] = [],
): WorkspaceEdit {
  const own = {
    textDocument: { uri: document.uri, version: document.version },
    edits: edits.map((edit) => ({ range: document.coordinates.range(edit), newText: edit.text })),
  };
  const others = elsewhere.map(({ file, edits: theirs }) => ({
    textDocument: { uri: documents.uriOf(file.path), version: documents.at(file.path)?.version ?? null },
    edits: theirs.map((edit) => ({ range: documents.locate(file, edit).range, newText: edit.text })),
  }));
  const documentChanges = edits.length === 0 && others.length > 0 ? others : [own, ...others];
  return client.versionedEdits
    ? { documentChanges }
    : { changes: Object.fromEntries(documentChanges.map((each) => [each.textDocument.uri, each.edits])) };
}
