import type { WorkDoneProgressServerReporter } from 'vscode-languageserver/node';
import type { Session } from './session';

/**
 * Progress appears with the first report, which brief work never makes. The work does not wait for the client.
 * @param rest Awaited between slices of the work.
 */
export async function indexWithProgress({ connection, workspace }: Session, rest: () => Promise<void>): Promise<void> {
  let progress: Promise<WorkDoneProgressServerReporter | undefined> | undefined;
  let shown = 0;
  const begin = async (): Promise<WorkDoneProgressServerReporter | undefined> => {
    const reporter = await connection.window.createWorkDoneProgress().catch(() => undefined);
    reporter?.begin('Indexing Ada sources', 0);
    return reporter;
  };
  try {
    await workspace.index((done, total) => {
      progress ??= begin();
      const percentage = Math.floor((100 * done) / Math.max(1, total));
      if (percentage > shown) {
        shown = percentage;
        void progress.then((reporter) => reporter?.report(percentage, `${done} of ${total} files`));
      }
      return rest();
    });
  } finally {
    void progress?.then((reporter) => reporter?.done());
  }
}
