import type { Range } from 'vscode-languageserver/node';
import { type Mark, marksOf } from '../features/review/marks';
import type { Document } from './documents';
import type { Session } from './session';

export interface MarkedCheck extends Omit<Mark, 'span'> {
  readonly range: Range;
}

/** Every run-time check of a document, with its verdict on the main target. */
export function markedChecks({ workspace }: Session, { path, coordinates }: Document): MarkedCheck[] {
  return marksOf(workspace.analysis(path)).map(({ span, ...mark }) => ({ range: coordinates.range(span), ...mark }));
}
