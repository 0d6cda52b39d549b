/** "Check Workspace", which publishes the diagnostics of the closed files too, and then keeps them true. */
import {
  type CancellationToken, CancellationTokenSource, type Diagnostic as ProtocolDiagnostic, MessageType,
  ShowMessageNotification,
} from 'vscode-languageserver/node';
import { kindOf } from '../workspace/disk';
import { ConfigurationError } from '../workspace/errors';
import { isWithin } from '../workspace/paths';
import type { Settings } from '../workspace/settings';
import { Coordinates } from './coordinates';
import { notChecked, protocolDiagnostic, shownDiagnostics } from './diagnostics';
import { inBackground } from './faults';
import type { Session } from './session';
import { causeOf, forEachSource, isLibrary, pacer, sourcesOf, withWholeIndex } from './workspace-files';
import { summaryOf } from './workspace-summary';

interface Found {
  readonly diagnostics: ProtocolDiagnostic[];
  readonly missingUnits: readonly string[];
}

/** What a file was found to have, and what that rests on. */
interface Checked extends Found {
  readonly dependencies: ReadonlySet<string>;
  readonly settings: Settings | undefined;
}

export class WorkspaceCheck {
  private readonly files = new Map<string, Checked>();
  private readonly stale = new Set<string>();
  /** Stands for the last run, until it is cleared. */
  private running: CancellationTokenSource | undefined;
  /** That run came to its end, so files that join or leave the workspace are followed too. */
  private isComplete = false;
  private listed: ReadonlySet<string> = new Set();
  private isListStale = false;
  private isRefreshing = false;

  constructor(private readonly session: Session) {}

  async run(token: CancellationToken): Promise<void> {
    const { connection, settings } = this.session;
    this.clear();
    const running = (this.running = new CancellationTokenSource());
    token.onCancellationRequested(() => running.cancel());
    const coverage = await forEachSource(
      this.session, 'Checking the Ada sources', running.token,
      (path) => this.check(path),
      (path, checked) => this.running === running && this.record(path, checked),
    );
    if (this.running !== running) return;
    this.isComplete = !coverage.isCancelled;
    this.listed = new Set(coverage.paths);
    const message = settings.folders.length === 0
      ? 'Open a folder to check its Ada sources.'
      : summaryOf(coverage, [...this.files.values()]);
    const type = coverage.troubles.length > 0 ? MessageType.Warning : MessageType.Info;
    await connection.sendNotification(ShowMessageNotification.type, { type, message });
  }

  clear(): void {
    this.running?.cancel();
    this.running = undefined;
    this.isComplete = this.isListStale = false;
    for (const path of this.files.keys()) this.record(path, undefined);
    this.stale.clear();
  }

  /** Call it when files or folders have changed on disk, or a document has closed. */
  filesChanged(paths: readonly string[]): void {
    const isChanged = (path: string): boolean => paths.some((changed) => isWithin(path, changed));
    for (const [path, { dependencies }] of this.files) {
      if (isChanged(path) || [...dependencies].some(isChanged)) this.stale.add(path);
    }
    this.isListStale ||= this.isComplete && paths.some((path) => !this.files.has(path));
    this.settingsChanged();
  }

  /** Call it when the settings may have changed. */
  settingsChanged(): void {
    for (const [path, { settings }] of this.files) {
      if (settings === this.settingsOf(path)) continue;
      this.stale.add(path);
      this.isListStale = this.isComplete;
    }
    const hasWork = this.stale.size > 0 || this.isListStale;
    if (hasWork && !this.isRefreshing) inBackground(this.session.connection, this.refresh());
  }

  private async refresh(): Promise<void> {
    const rest = pacer();
    this.isRefreshing = true;
    try {
      for (;;) {
        await rest();
        if (this.isListStale) await this.relist(rest);
        const [path] = this.stale;
        if (path === undefined && !this.isListStale) return;
        if (path !== undefined) await this.checkAgain(path);
      }
    } finally {
      this.isRefreshing = false;
    }
  }

  private async relist(rest: () => Promise<void>): Promise<void> {
    this.isListStale = false;
    const paths = new Set(await sourcesOf(this.session, new Set(), () => rest().then(() => !this.isComplete)));
    if (!this.isComplete) return;
    // A new source can be the unit that any other was missing.
    if ([...paths].some((path) => !this.listed.has(path))) for (const path of paths) this.stale.add(path);
    for (const path of this.listed) {
      if (paths.has(path)) continue;
      this.stale.delete(path);
      this.record(path, undefined);
    }
    this.listed = paths;
  }

  /** A file that can no longer be checked says so, and does not pass for a clean one. */
  private async checkAgain(path: string): Promise<void> {
    const { session, running } = this;
    this.stale.delete(path);
    const checked = await withWholeIndex(session, () => this.check(path)).catch((error: unknown) => {
      if (kindOf(path) === undefined || isLibrary(path, error)) return undefined;
      const coordinates = new Coordinates('', session.client.encoding);
      const diagnostics = [notChecked({ coordinates }, causeOf(session, path, error))];
      return { diagnostics, missingUnits: [], dependencies: new Set<string>(), settings: this.settingsOf(path) };
    });
    if (this.running === running) this.record(path, checked);
  }

  private check(path: string): Checked {
    const { client, documents, settings, workspace } = this.session;
    // A diagnostic links to the manual beside the bundle.
    const options = [client, settings.hintSwitches(path), __dirname];
    const request = { path, options, nameOf: (each: string) => documents.uriOf(each) };
    const { result, dependencies } = workspace.recall<Found>(request) ?? workspace.keep(request, this.find(path));
    return { ...result, dependencies: new Set(dependencies), settings: workspace.settings(path) };
  }

  private find(path: string): Found {
    const { client, workspace } = this.session;
    const found = shownDiagnostics(this.session, path);
    const { file } = workspace.analysis(path);
    const coordinates = new Coordinates(file.text, client.encoding);
    const diagnostics = found.map((diagnostic) => protocolDiagnostic(this.session, { coordinates }, diagnostic));
    const missingUnits = workspace.missingUnits(path).map(({ name }) => name);
    return { diagnostics, missingUnits };
  }

  private settingsOf(path: string): Settings | undefined {
    try {
      return this.session.workspace.settings(path);
    } catch (error) {
      if (error instanceof ConfigurationError) return undefined;
      throw error;
    }
  }

  /** An open document is the publisher's. */
  private record(path: string, checked: Checked | undefined): void {
    const { connection, documents } = this.session;
    const { diagnostics = [] } = checked ?? {};
    const hasNews = diagnostics.length > 0 || (this.files.get(path)?.diagnostics.length ?? 0) > 0;
    if (checked) this.files.set(path, checked);
    else this.files.delete(path);
    if (!hasNews || documents.at(path)) return;
    inBackground(connection, connection.sendDiagnostics({ uri: documents.uriOf(path), diagnostics }));
  }
}
