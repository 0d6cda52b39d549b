import { commands, type Diagnostic, type ExtensionContext, Uri } from 'vscode';

export const EXPLAIN_CODE = 'adaNumeric.explainCode';

/** The server's link is to a Markdown file, which the editor would open as source and at its top. */
export function linkToManual({ code }: Diagnostic): void {
  if (typeof code !== 'object') return;
  code.target = Uri.from({ scheme: 'command', path: EXPLAIN_CODE, query: JSON.stringify([code.value]) });
}

export async function explainCode({ extensionUri }: ExtensionContext, code: string): Promise<void> {
  const section = Uri.joinPath(extensionUri, 'docs', 'diagnostics.md').with({ fragment: code });
  await commands.executeCommand('markdown.showPreviewToSide', section);
}
