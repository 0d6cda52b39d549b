import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Position } from 'vscode-languageserver/node';
import { type Report, reportAt } from '../features/report';
import { builtInTargets } from '../target/built-in';
import type { Document } from './documents';
import { analysesOf, type Session } from './session';

let folder: string | undefined;

/** It sets the user's own targets beside every built-in one. */
export function report(session: Session, document: Document, position: Position): Report | undefined {
  const { workspace } = session;
  const own = analysesOf(session, document);
  const others = builtInTargets()
    .filter((target) => !own.some(({ dialect }) => dialect.target.name === target.name))
    .map((target) => workspace.analysis(document.path, { ...workspace.settings(document.path).dialect, target }));
  return reportAt([...own, ...others], document.coordinates.offset(position));
}

/** Undefined where there is no report. It takes no analysis on another target. */
export function reportTitle({ workspace }: Session, document: Document, position: Position): string | undefined {
  return reportAt([workspace.analysis(document.path)], document.coordinates.offset(position))?.title;
}

/** For a client with no view of its own. */
export function showReport(session: Session, { title, markdown }: Report): Promise<void> {
  return showFile(session, `${title.replace(/[^\p{L}\p{N}_.]/gu, '-').slice(0, 60)}.md`, markdown);
}

/** The file lasts as long as the server. */
export async function showFile({ connection, documents }: Session, name: string, text: string): Promise<void> {
  const path = join(folder ??= temporaryFolder(), name);
  writeFileSync(path, text);
  await connection.window.showDocument({ uri: documents.uriOf(path), takeFocus: true });
}

function temporaryFolder(): string {
  const path = mkdtempSync(join(tmpdir(), 'ada-numeric-'));
  process.on('exit', () => rmSync(path, { recursive: true, force: true }));
  return path;
}
