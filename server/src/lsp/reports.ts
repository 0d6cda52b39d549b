import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Position } from 'vscode-languageserver/node';
import { type Report, reportAt } from '../features/report';
import type { Document } from './documents';
import { analysesOf, type Session } from './session';

let folder: string | undefined;

export function report(session: Session, document: Document, position: Position): Report | undefined {
  return reportAt(analysesOf(session, document), document.coordinates.offset(position));
}

/** For a client with no view of its own: it opens a file, which lasts as long as the server. */
export async function showReport({ connection, documents }: Session, { title, markdown }: Report): Promise<void> {
  const path = join(folder ??= temporaryFolder(), `${title.replace(/[^\p{L}\p{N}_.]/gu, '-').slice(0, 60)}.md`);
  writeFileSync(path, markdown);
  await connection.window.showDocument({ uri: documents.uriOf(path), takeFocus: true });
}

function temporaryFolder(): string {
  const path = mkdtempSync(join(tmpdir(), 'ada-numeric-'));
  process.on('exit', () => rmSync(path, { recursive: true, force: true }));
  return path;
}
