import type { Connection } from 'vscode-languageserver/node';
import type { Analyses } from '../features/analyses';
import type { Workspace } from '../workspace/workspace';
import type { Client } from './client';
import type { Document, Documents } from './documents';
import type { EditorSettings } from './settings';

/** What every handler works with. */
export interface Session {
  readonly connection: Connection;
  readonly client: Client;
  readonly workspace: Workspace;
  readonly documents: Documents;
  readonly settings: EditorSettings;
}

export function analysesOf({ workspace }: Session, { path }: Document): Analyses {
  return [workspace.analysis(path), ...workspace.otherAnalyses(path)];
}
