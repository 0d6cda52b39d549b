/** The page of `ranges --format html`, for the editor's folders as they are in the editor. */
import type { CancellationToken } from 'vscode-languageserver/node';
import { withInstancesPlaced } from '../features/review/gathering';
import type { FileReview, Locator } from '../features/review/model';
import { reviewPage } from '../features/review/page/page';
import { reviewOf } from '../features/review/records';
import { LineMap } from '../syntax/lines';
import { remember } from '../workspace/maps';
import type { Session } from './session';
import { nameInFolders } from './workspace-comparison';
import { forEachSource } from './workspace-files';

/** Null if it is cancelled. */
export async function reviewWorkspace(session: Session, token: CancellationToken): Promise<{ html: string } | null> {
  const texts = new Map<string, string>();
  const reviews: FileReview[] = [];
  const { isCancelled, troubles } = await forEachSource(
    session, 'Reviewing run-time checks', token,
    (path) => reviewOf(session.workspace, path, locatorIn(session, texts), 'page', () => () => ({})),
    (_, review) => reviews.push(review),
  );
  if (isCancelled) return null;
  const files = withInstancesPlaced(reviews, (file) => file);
  return { html: reviewPage({ files, troubles, leftOut: [], textOf: (file) => texts.get(file) ?? '' }) };
}

/** It keeps each text as it was analysed, since the user may type on. */
function locatorIn(session: Session, texts: Map<string, string>): Locator {
  const known = new Map<string, { file: string; lines: LineMap }>();
  return ({ path, text }, span) => {
    const { file, lines } = remember(known, path, () =>
      ({ file: nameInFolders(session, path), lines: new LineMap(text) }));
    texts.set(file, text);
    const [start, end] = [lines.positionAt(span.start), lines.positionAt(span.end)];
    return { file, line: start.line + 1, column: start.column + 1, endLine: end.line + 1, endColumn: end.column + 1 };
  };
}
