/** The page for a reviewer, in a panel from which it can be saved. */
import { type Disposable, Uri, ViewColumn, type WebviewPanel, window, workspace } from 'vscode';
import type { Server } from './server';

export const REVIEW_WORKSPACE = 'adaNumeric.reviewWorkspace';
export const SAVE_REVIEW = 'adaNumeric.saveReview';

export class Review implements Disposable {
  private panel: WebviewPanel | undefined;

  constructor(private readonly server: Server) {}

  async show(): Promise<void> {
    if (!workspace.workspaceFolders?.length) {
      void window.showInformationMessage('Open a folder to review the run-time checks of its Ada sources.');
      return;
    }
    const page = await this.server.request('adaNumeric/review', {});
    if (!page) return;
    this.panel ??= this.newPanel();
    this.panel.webview.html = page.html;
    this.panel.reveal();
  }

  async save(): Promise<void> {
    const html = this.panel?.webview.html;
    const folder = workspace.workspaceFolders?.[0]?.uri;
    if (html === undefined || !folder) return;
    const defaultUri = Uri.joinPath(folder, 'review.html');
    const uri = await window.showSaveDialog({ defaultUri, filters: { 'Web pages': ['html'] } });
    if (uri) await workspace.fs.writeFile(uri, Buffer.from(html));
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private newPanel(): WebviewPanel {
    const panel = window.createWebviewPanel('adaNumeric.review', 'Review of run-time checks', ViewColumn.Active, {
      enableScripts: true, enableFindWidget: true, retainContextWhenHidden: true, localResourceRoots: [],
    });
    panel.onDidDispose(() => (this.panel = undefined));
    return panel;
  }
}
