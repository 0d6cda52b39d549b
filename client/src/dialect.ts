/** Lets the user pick a target or an edition, and writes it where it takes effect. */
import { modify } from 'jsonc-parser/lib/esm/main.js';
import {
  ConfigurationTarget, type QuickPickItem, QuickPickItemKind, Range, type TextDocument, Uri, window, workspace,
  WorkspaceEdit,
} from 'vscode';
import { SETTINGS_SECTION, type Status } from '../../server/src/lsp/additions';
import type { Server } from './server';

type Key = 'target' | 'edition';

interface Option extends QuickPickItem {
  readonly choice?: { readonly key: Key; readonly value: string };
}

export async function selectDialect(server: Server): Promise<void> {
  const document = window.activeTextEditor?.document;
  const status = document && await server.status(document);
  if (!status) return;
  const file = status.file === undefined ? undefined : Uri.parse(status.file);
  if (!status.inForce && file) {
    await window.showTextDocument(file);
    return;
  }
  const placeHolder = status.problem ?? 'Select a target or an edition';
  const choice = (await window.showQuickPick(options(status), { placeHolder }))?.choice;
  if (!choice) return;
  const origin = status.inForce?.[choice.key].origin;
  if (origin === 'pragma') {
    void window.showInformationMessage('A pragma in this file sets its edition. Change or remove the pragma.');
  } else if (origin === 'file' && file) {
    await writeFile(file, choice.key, choice.value);
    await server.fileChanged(file);
  } else {
    await writeSetting(document, choice.key, choice.value);
  }
}

function options({ targets, editions, inForce }: Status): Option[] {
  const option = (key: Key, value: string, name: string, description?: string): Option => ({
    label: `$(${inForce?.[key].value === value ? 'check' : 'blank'}) ${name}`, description, choice: { key, value },
  });
  return [
    { label: 'Target', kind: QuickPickItemKind.Separator },
    ...targets.map(({ name, description }) => option('target', name, name, description)),
    { label: 'Edition', kind: QuickPickItemKind.Separator },
    ...editions.map((edition) => option('edition', edition, `Ada ${edition}`)),
  ];
}

/** Changes just the value, so the file keeps its layout. */
async function writeFile(uri: Uri, key: Key, value: string): Promise<void> {
  const file = await workspace.openTextDocument(uri);
  const edit = new WorkspaceEdit();
  for (const { offset, length, content } of modify(file.getText(), [key], value, {})) {
    edit.replace(uri, new Range(file.positionAt(offset), file.positionAt(offset + length)), content);
  }
  if (!(await workspace.applyEdit(edit)) || (file.isDirty && !(await file.save()))) {
    throw new Error(`Cannot write ${uri.fsPath}`);
  }
}

/** The narrowest scope that holds the document, since that one beats the others. */
async function writeSetting({ uri }: TextDocument, key: Key, value: string): Promise<void> {
  const folder = workspace.getWorkspaceFolder(uri);
  const settings = workspace.getConfiguration(SETTINGS_SECTION, folder);
  const wider = workspace.workspaceFolders ? ConfigurationTarget.Workspace : ConfigurationTarget.Global;
  await settings.update(key, value, folder ? ConfigurationTarget.WorkspaceFolder : wider);
}
