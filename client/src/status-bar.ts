import { Disposable, StatusBarAlignment, ThemeColor, window } from 'vscode';
import type { Choice, Status } from '../../server/src/lsp/additions';
import { isServed, type Server } from './server';

export const SELECT_DIALECT = 'adaNumeric.selectDialect';

const ORIGINS: Readonly<Record<Choice['origin'], string>> = {
  pragma: 'set by a pragma in this file',
  flag: 'set on the command line',
  file: 'set in ada-numeric.json',
  editor: 'set in the settings',
  project: 'set by the project file',
  default: 'by default',
};

/** Shows the target and the edition of the active document. */
export class StatusBar {
  private readonly item = window.createStatusBarItem('dialect', StatusBarAlignment.Right, 100);
  private readonly parts: Disposable;

  constructor(private readonly server: Server) {
    this.item.name = 'Ada Target and Edition';
    this.item.command = SELECT_DIALECT;
    this.parts = Disposable.from(
      this.item,
      window.onDidChangeActiveTextEditor(() => this.update()),
      server.onDidCheck((uri) => uri.toString() === window.activeTextEditor?.document.uri.toString() && this.update()),
    );
  }

  dispose(): void {
    this.parts.dispose();
  }

  private async update(): Promise<void> {
    const document = window.activeTextEditor?.document;
    const isAvailable = document && isServed(document) && this.server.client.isRunning();
    // The server has logged a failure.
    const status = isAvailable ? await this.server.status(document).catch(() => null) : null;
    if (document !== window.activeTextEditor?.document) return;
    if (status) this.show(status);
    else this.item.hide();
  }

  private show({ inForce, problem }: Status): void {
    if (inForce) {
      const { target, edition } = inForce;
      this.item.text = `$(chip) ${target.value} · Ada ${edition.value}`;
      this.item.tooltip = `Target ${target.value}, ${ORIGINS[target.origin]}\n`
        + `Ada ${edition.value}, ${ORIGINS[edition.origin]}\nClick to change`;
    } else {
      this.item.text = '$(error) Ada Numeric settings';
      this.item.tooltip = problem;
    }
    this.item.backgroundColor = inForce ? undefined : new ThemeColor('statusBarItem.errorBackground');
    this.item.show();
  }
}
