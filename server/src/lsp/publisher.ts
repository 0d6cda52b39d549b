import { setImmediate, setTimeout } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { type Diagnostic, MessageType, ShowMessageNotification } from 'vscode-languageserver/node';
import type { Diagnostic as Finding } from '../checks/diagnostic';
import { ConfigurationError } from '../workspace/errors';
import { tuneForHeavyWork } from '../workspace/v8-tuning';
import { carriedOver, type FlowFindings, flowFindingsAmong } from './carried-over';
import { notChecked, protocolDiagnostic, shownDiagnostics } from './diagnostics';
import type { Document } from './documents';
import { inBackground, logFault } from './faults';
import { indexWithProgress } from './indexing';
import type { Session } from './session';

/**
 * The connection takes a few turns of the event loop to hand over a message that has already arrived. Waiting that many
 * costs microseconds, and lets a burst of changes be analysed once.
 */
const QUIET_TURNS = 5;

/** Work in the background waits for a lull this long, since it delays each turn of a message. */
const LULL_MS = 10;

/** Indexing does not wait for ever, since no keystroke makes its work useless. */
const LONGEST_REST_MS = 100;

/** How long the complete analysis keeps the thread, unless one body takes longer. */
const SLICE_MS = 2;

/**
 * Publishes the diagnostics of each stale document, one at a time so that changes and requests get in between. Where
 * the rules that need flow take long, they come second, and their last findings stand until then.
 */
export class Publisher {
  /** The paths that await publishing, the most urgent first. */
  private queue: string[] = [];
  private quietTurns = 0;
  private isRunning = false;
  private isCompleting = false;
  private isIndexing = false;
  private lastActive = 0;
  /** The version of each document that was last published. */
  private readonly published = new WeakSet<Document>();
  /** What is wrong with the settings of each document. The user hears of a problem when it first appears. */
  private readonly problems = new Map<string, readonly string[]>();
  private readonly flowFindings = new Map<string, FlowFindings>();
  /** The documents whose diagnostics are preliminary, with those diagnostics. */
  private readonly preliminary = new Map<string, readonly Diagnostic[]>();

  constructor(private readonly session: Session) {
    session.documents.typing.onRelease = (path) => {
      this.queue.push(path);
      this.schedule();
    };
  }

  /** Call it after anything that may change results. */
  schedule(): void {
    this.lastActive = now();
    this.quietTurns = 0;
    if (this.isRunning) return;
    this.isRunning = true;
    inBackground(this.session.connection, this.run());
  }

  withdraw({ uri, path }: Document): void {
    const { connection } = this.session;
    for (const byPath of [this.problems, this.flowFindings, this.preliminary]) byPath.delete(path);
    inBackground(connection, connection.sendDiagnostics({ uri, diagnostics: [] }));
  }

  /** An editor asks for hints again after an edit to their own document, but must be told of any other cause. */
  refreshHints(): void {
    const { client, connection, documents } = this.session;
    if (client.refreshesHints && !documents.isEmpty) inBackground(connection, connection.languages.inlayHint.refresh());
  }

  private async run(): Promise<void> {
    let areHintsStale = false;
    try {
      for (;;) {
        while (this.quietTurns++ < QUIET_TURNS) await setImmediate();
        await this.session.settings.inForce();
        const document = this.takeNext();
        if (!document) break;
        areHintsStale ||= this.published.has(document);
        this.publish(document);
        tuneForHeavyWork();
        this.lastActive = now();
        this.quietTurns = 0;
      }
    } finally {
      this.isRunning = false;
    }
    if (areHintsStale) this.refreshHints();
    await Promise.all([this.complete(), this.index()]);
  }

  private takeNext(): Document | undefined {
    const { documents, workspace } = this.session;
    const paths = new Set([...workspace.takeStale(), ...this.queue]);
    const [next, ...rest] = [...paths].filter((path) => documents.at(path));
    this.queue = rest;
    return next === undefined ? undefined : documents.at(next);
  }

  private publish(document: Document): void {
    this.published.add(document);
    this.preliminary.delete(document.path);
    const early = this.diagnoseEarly(document);
    if (early) this.preliminary.set(document.path, early);
    this.send(document, early ?? this.diagnose(document));
  }

  private send({ uri, version }: Document, diagnostics: Diagnostic[]): void {
    const { connection } = this.session;
    inBackground(connection, connection.sendDiagnostics({ uri, version, diagnostics }));
  }

  /** It gives way to `run`, which starts it again when it is done. */
  private async complete(): Promise<void> {
    if (this.isCompleting) return;
    this.isCompleting = true;
    try {
      while (this.preliminary.size > 0) {
        await this.lull(Infinity);
        const [first] = this.preliminary;
        if (!first || this.isRunning) return;
        await this.completeDocument(...first);
      }
    } finally {
      this.isCompleting = false;
    }
  }

  private async completeDocument(path: string, early: readonly Diagnostic[]): Promise<void> {
    const { documents, workspace } = this.session;
    const isCurrent = (): boolean => !this.isRunning && this.preliminary.get(path) === early;
    try {
      const steps = workspace.report(path).prepare();
      for (let deadline = now() + SLICE_MS; !steps.next().done;) {
        if (now() < deadline) continue;
        for (let turn = 0; turn < QUIET_TURNS; turn++) await setImmediate();
        if (!isCurrent()) return;
        deadline = now() + SLICE_MS;
      }
    } catch {
      // `diagnose` meets the same fault, and tells the user.
    }
    this.preliminary.delete(path);
    const document = documents.at(path);
    const diagnostics = document && this.diagnose(document);
    if (document && diagnostics && !isDeepStrictEqual(diagnostics, early)) this.send(document, diagnostics);
  }

  /** Undefined if there is no need of two stages, or a fault, which `diagnose` then reports. */
  private diagnoseEarly(document: Document): Diagnostic[] | undefined {
    try {
      const report = this.session.workspace.report(document.path);
      const found = report.preliminaryDiagnostics();
      const last = this.flowFindings.get(document.path) ?? flowFindingsAmong([], report.file);
      if (!found) return undefined;
      const carried = carriedOver(last, report.file, report.settings.rules);
      this.flowFindings.set(document.path, carried);
      return this.shown(document, [...found, ...carried.findings].sort((a, b) => a.span.start - b.span.start));
    } catch {
      return undefined;
    }
  }

  private shown(document: Document, found: readonly Finding[]): Diagnostic[] {
    const { documents, workspace } = this.session;
    const { warnings } = workspace.settings(document.path);
    this.announce(document, warnings.map(({ message }) => message), MessageType.Warning);
    const all = shownDiagnostics(this.session, document.path, found);
    return documents.typing.due(document.path, document.coordinates.text, all)
      .map((each) => protocolDiagnostic(this.session, document, each));
  }

  private diagnose(document: Document): Diagnostic[] {
    const { connection, workspace } = this.session;
    try {
      this.flowFindings.delete(document.path);
      const report = workspace.report(document.path);
      this.flowFindings.set(document.path, flowFindingsAmong(report.diagnostics(), report.file));
      return this.shown(document, report.diagnostics());
    } catch (error) {
      if (error instanceof ConfigurationError) {
        this.announce(document, [error.message], MessageType.Error);
        return [notChecked(document, error.message)];
      }
      logFault(connection, error);
      return [notChecked(document, `The analysis failed with ${String(error)}`)];
    }
  }

  private announce({ path }: Document, problems: readonly string[], type: MessageType): void {
    const { connection } = this.session;
    for (const message of problems) {
      if ([...this.problems.values()].some((known) => known.includes(message))) continue;
      inBackground(connection, connection.sendNotification(ShowMessageNotification.type, { type, message }));
    }
    this.problems.set(path, problems);
  }

  private async lull(longest: number): Promise<void> {
    const deadline = now() + longest;
    while (now() < Math.min(deadline, this.lastActive + LULL_MS)) await setTimeout(LULL_MS);
  }

  private async index(): Promise<void> {
    if (this.isIndexing || !this.session.workspace.needsIndex) return;
    this.isIndexing = true;
    try {
      await indexWithProgress(this.session, () => this.lull(LONGEST_REST_MS));
    } finally {
      this.isIndexing = false;
    }
    this.schedule();
  }
}

/** In milliseconds. To load `performance` would lengthen the start. */
function now(): number {
  return process.uptime() * 1000;
}
