import type { Connection, InitializeParams, InitializeResult } from 'vscode-languageserver/node';
import { name, version } from '../../../package.json';
import { cacheLocation } from '../workspace/cache/location';
import { tuneForQuickStart } from '../workspace/v8-tuning';
import { Workspace } from '../workspace/workspace';
import { clientOf } from './client';
import { Documents } from './documents';
import { connect } from './lifecycle';
import { serveNotifications } from './notifications';
import { Publisher } from './publisher';
import { serveRequests } from './requests';
import type { Session } from './session';
import { EditorSettings } from './settings';
import { WorkspaceCheck } from './workspace-check';

/** Serves one client on standard input and output, and ends the process when that client leaves. */
export async function startServer(usesCache = true): Promise<void> {
  const workspace = await Workspace.create({ indexInBackground: true, cache: usesCache ? cacheLocation() : undefined });
  const connection = connect(process.stdin, process.stdout);
  connection.onInitialize((params) => initialize(connection, workspace, params));
  connection.listen();
  tuneForQuickStart();
}

function initialize(connection: Connection, workspace: Workspace, params: InitializeParams): InitializeResult {
  const client = clientOf(params);
  const settings = new EditorSettings(connection, client, workspace, () => {
    publisher.schedule();
    publisher.refreshHints();
    check.settingsChanged();
  });
  const documents = new Documents(workspace, client.encoding);
  const session: Session = { connection, client, workspace, settings, documents };
  const publisher = new Publisher(session);
  const check = new WorkspaceCheck(session);
  settings.initialize(rootUris(params), params.initializationOptions);
  return {
    serverInfo: { name, version },
    // A request can be the first to need a part of the index, whose building the publisher sees to.
    capabilities: {
      ...serveNotifications(session, publisher, check), ...serveRequests(session, check, () => publisher.schedule()),
    },
  };
}

/** Older clients give one root instead of a list of folders. */
function rootUris(params: Pick<InitializeParams, 'workspaceFolders'> & { readonly rootUri?: string | null }): string[] {
  if (params.workspaceFolders?.length) return params.workspaceFolders.map(({ uri }) => uri);
  return params.rootUri ? [params.rootUri] : [];
}
