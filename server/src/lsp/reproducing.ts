/** The action that opens a main procedure which makes a check fail. */
import { basename } from 'node:path';
import { type CodeAction, CodeActionKind, type TextDocumentPositionParams } from 'vscode-languageserver/node';
import { reproductionAt } from '../features/reproduce/reproduce';
import { checksWithin } from '../features/run-time-checks';
import { LineMap } from '../syntax/lines';
import type { Span } from '../syntax/tree';
import type { Document } from './documents';
import type { Session } from './session';

export const REPRODUCE = 'adaNumeric.reproduce';

const TITLE = 'Write a program that makes this check fail';

export function reproducingActions({ client, workspace }: Session, document: Document, { start }: Span): CodeAction[] {
  const checks = client.showsDocuments ? checksWithin(workspace.analysis(document.path), { start, end: start }) : [];
  if (!checks.some(({ execution }) => execution)) return [];
  const { uri, coordinates } = document;
  const argument: TextDocumentPositionParams = { textDocument: { uri }, position: coordinates.position(start) };
  return [{
    title: TITLE, kind: CodeActionKind.QuickFix, command: { title: TITLE, command: REPRODUCE, arguments: [argument] },
  }];
}

/** The program, or else the steps. */
export function reproductionFile(
  { workspace }: Session, { path, coordinates }: Document, { position }: TextDocumentPositionParams,
): { name: string; text: string } {
  const start = coordinates.offset(position);
  const reproduction = reproductionAt(workspace.analysis(path), { start, end: start });
  if ('program' in reproduction) return { name: 'reproduce.adb', text: reproduction.program };
  const steps = reproduction.steps.map(({ file, span, message }) =>
    `${basename(file.path)}:${new LineMap(file.text).positionAt(span.start).line + 1}: ${message}`);
  return {
    name: 'reproduce.txt',
    text: [`No program can be written, because ${reproduction.why}.`, '', ...steps, ''].join('\n'),
  };
}
