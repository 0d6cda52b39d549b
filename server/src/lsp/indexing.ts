import type { WorkDoneProgressServerReporter } from 'vscode-languageserver/node';
import { inBackground } from './faults';
import type { Session } from './session';

/** The work does not wait for the client to make room for its progress. */
export async function indexWithProgress({ connection, workspace }: Session): Promise<void> {
  let reporter: WorkDoneProgressServerReporter | undefined;
  const begun = connection.window.createWorkDoneProgress().then((created) => {
    created.begin('Indexing Ada sources', 0);
    reporter = created;
  }, () => undefined);
  let shown = 0;
  try {
    await workspace.index((done, total) => {
      const percentage = Math.floor((100 * done) / Math.max(1, total));
      if (percentage <= shown) return;
      shown = percentage;
      reporter?.report(percentage, `${done} of ${total} files`);
    });
  } finally {
    inBackground(connection, begun.then(() => reporter?.done()));
  }
}
