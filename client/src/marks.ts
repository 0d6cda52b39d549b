import {
  type DecorationOptions, Disposable, MarkdownString, OverviewRulerLane, Position, Range, type TextDocument,
  type TextEditorDecorationType, ThemeColor, window, workspace,
} from 'vscode';
import type { Verdict } from '../../server/src/flow/model';
import type { MarkedCheck } from '../../server/src/lsp/marks';
import { isServed, type Server } from './server';

export const TOGGLE_MARKS = 'adaNumeric.toggleChecks';

interface Style {
  readonly verdict: Verdict | 'justified';
  readonly name: string;
  readonly colour: string;
  /** Of the underline, in pixels. */
  readonly width: number;
  readonly line: 'solid' | 'dotted' | 'dashed' | 'double';
  /** An operator is too narrow for its underline alone to catch the eye. */
  readonly fill?: string;
}

/** The worst comes last. Each has a line of its own kind, for those who cannot tell the colours apart. */
const STYLES: readonly Style[] = [
  { verdict: 'safe', name: 'safe', colour: 'testing.iconPassed', width: 1, line: 'solid' },
  { verdict: 'unreachable', name: 'unreachable', colour: 'disabledForeground', width: 1, line: 'dotted' },
  { verdict: 'justified', name: 'justified', colour: 'charts.purple', width: 2, line: 'solid' },
  { verdict: 'unproved', name: 'unproved', colour: 'editorInfo.foreground', width: 2, line: 'dotted' },
  {
    verdict: 'can-fail', name: 'can fail', colour: 'editorWarning.foreground', width: 2, line: 'dashed',
    fill: 'inputValidation.warningBackground',
  },
  {
    verdict: 'fails', name: 'fails', colour: 'editorError.foreground', width: 3, line: 'double',
    fill: 'inputValidation.errorBackground',
  },
];

/** The verdicts of a whole file can take long enough to hold up the next keystroke. */
const PAUSE_MS = 400;

/** Underlines each run-time check of a document by its verdict, and counts them at the end of each line. */
export class Marks {
  private readonly marked = new Map<TextDocument, NodeJS.Timeout | undefined>();
  private readonly underlines = STYLES.map(decorationOf);
  private readonly tally = window.createTextEditorDecorationType({
    after: { margin: '0 0 0 2em', fontStyle: 'italic' },
  });
  private readonly parts: Disposable;

  constructor(private readonly server: Server) {
    this.parts = Disposable.from(
      ...this.underlines,
      this.tally,
      server.onDidCheck((uri) => this.updateSoon((document) => document.uri.toString() === uri.toString())),
      workspace.onDidChangeTextDocument((event) => this.updateSoon((document) => document === event.document)),
      window.onDidChangeVisibleTextEditors((editors) =>
        this.updateSoon((document) => editors.some((editor) => editor.document === document))),
      workspace.onDidCloseTextDocument((document) => this.marked.delete(document)),
    );
  }

  async toggle(): Promise<void> {
    const document = window.activeTextEditor?.document;
    if (!document || !isServed(document)) return;
    if (this.marked.delete(document)) {
      this.show(document, []);
      return;
    }
    this.marked.set(document, undefined);
    const checks = await this.update(document);
    if (checks) window.setStatusBarMessage(`Run-time checks: ${tallyOf(checks) || 'none'}`, 10_000);
  }

  dispose(): void {
    for (const timer of this.marked.values()) clearTimeout(timer);
    this.parts.dispose();
  }

  private updateSoon(isAffected: (document: TextDocument) => boolean): void {
    for (const [document, timer] of this.marked) {
      if (!isAffected(document)) continue;
      clearTimeout(timer);
      this.marked.set(document, setTimeout(() => void this.update(document), PAUSE_MS));
    }
  }

  private async update(document: TextDocument): Promise<readonly MarkedCheck[] | null> {
    if (!this.marked.has(document)) return null;
    const { version } = document;
    const params = { textDocument: { uri: document.uri.toString() } };
    // The server has logged a failure.
    const checks = await this.server.request('adaNumeric/checks', params).catch(() => null);
    if (this.marked.has(document) && document.version === version) this.show(document, checks ?? []);
    return checks;
  }

  private show(document: TextDocument, checks: readonly MarkedCheck[]): void {
    const runs = runsOf(document, checks);
    const drawn: [TextEditorDecorationType, Range[] | DecorationOptions[]][] = [
      ...this.underlines.map((type, rank): [TextEditorDecorationType, Range[]] => [type, runs[rank] ?? []]),
      [this.tally, talliesOf(document, checks)],
    ];
    for (const editor of window.visibleTextEditors.filter((each) => each.document === document)) {
      for (const [type, places] of drawn) editor.setDecorations(type, places);
    }
  }
}

function decorationOf({ verdict, colour, width, line, fill }: Style): TextEditorDecorationType {
  return window.createTextEditorDecorationType({
    backgroundColor: fill === undefined ? undefined : new ThemeColor(fill),
    borderColor: new ThemeColor(colour),
    borderWidth: `0 0 ${width}px 0`,
    borderStyle: line,
    overviewRulerColor: verdict === 'safe' ? undefined : new ThemeColor(colour),
    overviewRulerLane: OverviewRulerLane.Left,
  });
}

function rankOf({ verdict, justified }: MarkedCheck): number {
  return STYLES.findIndex((style) => style.verdict === (justified === undefined ? verdict : 'justified'));
}

/** The text to underline, by rank. Where checks nest the inner one shows, and of two on one span the worse. */
function runsOf(document: TextDocument, checks: readonly MarkedCheck[]): Range[][] {
  const text = document.getText();
  const ranks = new Int8Array(text.length + 1).fill(-1);
  const spans = checks.map((check) => {
    const [start = 0, end = 0] = [check.range.start, check.range.end]
      .map(({ line, character }) => document.offsetAt(new Position(line, character)));
    return { start, end, rank: rankOf(check) };
  });
  for (const { start, end, rank } of spans.sort((a, b) => b.end - b.start - (a.end - a.start) || a.rank - b.rank)) {
    ranks.fill(rank, start, end);
  }
  for (const { 0: margin, index } of text.matchAll(/[\r\n]\s*/g)) ranks.fill(-1, index, index + margin.length);
  const runs = STYLES.map((): Range[] => []);
  for (let [start, end] = [0, 1]; end < ranks.length; end++) {
    if (ranks[end] === ranks[start]) continue;
    runs[ranks[start] ?? -1]?.push(new Range(document.positionAt(start), document.positionAt(end)));
    start = end;
  }
  return runs;
}

function talliesOf(document: TextDocument, checks: readonly MarkedCheck[]): DecorationOptions[] {
  const lines = new Map<number, MarkedCheck[]>();
  for (const check of checks) lines.set(check.range.start.line, [...lines.get(check.range.start.line) ?? [], check]);
  return [...lines].map(([line, onLine]) => {
    const { end } = document.lineAt(line).range;
    const worstFirst = onLine.toSorted((a, b) => rankOf(b) - rankOf(a));
    const [worst] = worstFirst.map((check) => STYLES[rankOf(check)]);
    return {
      range: new Range(end, end),
      hoverMessage: worstFirst.map((check) => new MarkdownString().appendText(wordsOn(check))),
      renderOptions: { after: { contentText: tallyOf(onLine), color: new ThemeColor(worst?.colour ?? '') } },
    };
  });
}

function wordsOn(check: MarkedCheck): string {
  const { message, instance, justified } = check;
  const heading = `${STYLES[rankOf(check)]?.name ?? ''}${instance === undefined ? '' : ` in ${instance}`}`;
  return `${heading}${justified === undefined ? '' : ` (${justified})`}: ${message}`;
}

/** `1 can fail · 4 safe` */
function tallyOf(checks: readonly MarkedCheck[]): string {
  return STYLES.toReversed().flatMap((style) => {
    const { verdict, name } = style;
    const count = checks.filter((check) => STYLES[rankOf(check)] === style).length;
    return count === 0 ? [] : `${count} ${verdict === 'fails' && count > 1 ? 'fail' : name}`;
  }).join(' · ');
}
