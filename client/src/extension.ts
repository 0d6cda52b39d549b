import { commands, type ExtensionContext } from 'vscode';
import type { EditionChoice } from '../../server/src/lsp/additions';
import { selectDialect, setEdition } from './dialect';
import { OPEN_EXAMPLE, openExample } from './examples';
import { EXPLAIN_CODE, explainCode } from './manual';
import { Marks, TOGGLE_MARKS } from './marks';
import { Reports, SHOW_REPORT } from './reports';
import { Review, REVIEW_WORKSPACE, SAVE_REVIEW } from './review';
import { Server } from './server';
import { SELECT_DIALECT, StatusBar } from './status-bar';
import { COMPARE_WORKSPACE, compareWorkspace } from './workspace';

const SET_EDITION = 'adaNumeric.setEdition';

let server: Server | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const started = (server = new Server(context, SHOW_REPORT, SET_EDITION));
  const reports = new Reports(started);
  const review = new Review(started);
  const marks = new Marks(started);
  context.subscriptions.push(
    reports,
    review,
    marks,
    new StatusBar(started),
    commands.registerCommand(SHOW_REPORT, reports.show.bind(reports)),
    commands.registerCommand(TOGGLE_MARKS, () => marks.toggle()),
    commands.registerCommand(SELECT_DIALECT, () => selectDialect(started)),
    commands.registerCommand(SET_EDITION, ({ textDocument, edition }: EditionChoice) =>
      setEdition(started, textDocument.uri, edition)),
    commands.registerCommand(COMPARE_WORKSPACE, () => compareWorkspace(started, reports)),
    commands.registerCommand(REVIEW_WORKSPACE, () => review.show()),
    commands.registerCommand(SAVE_REVIEW, () => review.save()),
    commands.registerCommand(OPEN_EXAMPLE, (name?: string) => openExample(context, name)),
    commands.registerCommand(EXPLAIN_CODE, explainCode),
    commands.registerCommand('adaNumeric.restart', () => started.client.restart()),
  );
  await started.client.start();
}

export async function deactivate(): Promise<void> {
  await server?.client.dispose();
}
