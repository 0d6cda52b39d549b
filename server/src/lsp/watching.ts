import { setTimeout } from 'node:timers/promises';
import { DidChangeWatchedFilesNotification } from 'vscode-languageserver/node';
import { WATCHED_FILES } from '../workspace/workspace';
import { inBackground } from './faults';
import type { Session } from './session';

const MIN_PAUSE_MS = 1000;

/** Polling rests this many times as long as it works. */
const REST_RATIO = 200;

/** Some clients watch no files and none watches outside its folders, so the server also polls what it has read. */
export function watchFiles(session: Session, onChange: () => void): void {
  const { client, connection } = session;
  if (client.watchesFiles) {
    const watchers = [{ globPattern: WATCHED_FILES }];
    inBackground(connection, connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }));
  }
  inBackground(connection, poll(session, onChange));
}

async function poll({ documents, workspace }: Session, onChange: () => void): Promise<never> {
  for (let work = 0; ;) {
    await setTimeout(Math.max(MIN_PAUSE_MS, work * REST_RATIO), undefined, { ref: false });
    if (documents.isEmpty) continue;
    const start = performance.now();
    workspace.rescan();
    work = performance.now() - start;
    onChange();
  }
}
