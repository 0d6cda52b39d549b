import { lastStartingBy } from '../../syntax/search';
import type { SourceFile, Span } from '../../syntax/tree';
import type { Edit, FileEdits } from '../diagnostic';
import type { PlacedEdit } from './site';

export function replace({ start, end }: Span, text: string): Edit {
  return { start, end, text };
}

export function insert(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

export function inOrder<T extends Span>(spans: readonly T[]): T[] {
  return spans.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

/** Those of the diagnostic's own file come first, even if there are none. */
export function byFile(own: SourceFile, edits: readonly PlacedEdit[]): [FileEdits, ...FileEdits[]] {
  const editsOf = (file: SourceFile): FileEdits => ({
    file,
    edits: inOrder(edits.filter((edit) => (edit.file ?? own) === file)).map((edit) => replace(edit, edit.text)),
  });
  const others = new Set(edits.flatMap(({ file }) => (file && file !== own ? file : [])));
  return [editsOf(own), ...[...others].map(editsOf)];
}

/** The same for edits that do the same. */
export function keyOfEdits(edits: readonly PlacedEdit[]): string {
  return JSON.stringify(inOrder(edits).map(({ file, start, end, text }) => [file?.path, start, end, text]));
}

/** Spans that only meet count too. */
export function touch(a: Span, b: Span): boolean {
  return a.start <= b.end && b.start <= a.end;
}

/** Where the text of an edit stands in the result. */
interface Placement extends Span {
  readonly edit: Edit;
}

/** A text after some edits that do not overlap, with the way back to the offsets before them. */
export class Patch {
  readonly text: string;
  private readonly placements = new Map<Edit, Placement>();
  readonly edits: readonly Edit[];
  private readonly ordered: readonly Placement[];

  constructor(original: string, edits: readonly Edit[]) {
    let text = '';
    let copied = 0;
    for (const edit of inOrder(edits)) {
      text += original.slice(copied, edit.start);
      this.placements.set(edit, { start: text.length, end: text.length + edit.text.length, edit });
      text += edit.text;
      copied = edit.end;
    }
    this.edits = edits;
    this.text = text + original.slice(copied);
    this.ordered = [...this.placements.values()];
  }

  /** Where the text of one of its edits stands in the result. */
  after(edit: Edit): Span {
    const placement = this.placements.get(edit);
    if (!placement) throw new Error('the edit is not part of the patch');
    return placement;
  }

  /** The part of the original that a span of the result stands for. It takes in the whole of any edit that it meets. */
  before(span: Span): Span {
    const back = (offset: number, side: keyof Span): number => {
      const placement = lastStartingBy(this.ordered, offset);
      if (!placement) return offset;
      return offset <= placement.end ? placement.edit[side] : placement.edit.end + offset - placement.end;
    };
    return { start: back(span.start, 'start'), end: back(span.end, 'end') };
  }

  /** The part of the result that stands for a span of the original. It takes in the whole of any edit that it meets. */
  forward({ start, end }: Span): Span {
    const moved = (offset: number, past: Placement | undefined): number =>
      (past ? past.end + Math.max(0, offset - past.edit.end) : offset);
    const met = this.ordered.find(({ edit }) => edit.start <= start && start <= edit.end);
    return {
      start: met?.start ?? moved(start, this.ordered.findLast(({ edit }) => edit.end < start)),
      end: moved(end, this.ordered.findLast(({ edit }) => edit.start <= end)),
    };
  }

  /** Edits of the original that do what some of this patch's edits do, and then some later edits of its result. */
  compose(own: readonly Edit[], later: readonly Edit[]): Edit[] {
    const merged: Span[] = [];
    for (const { start, end } of inOrder<Span>([...own.map((edit) => this.after(edit)), ...later])) {
      const last = merged.at(-1);
      if (last && start <= last.end) merged[merged.length - 1] = { start: last.start, end: Math.max(last.end, end) };
      else merged.push({ start, end });
    }
    return merged.map((span) => {
      const within = later.filter((edit) => touch(edit, span))
        .map(({ start, end, text }) => ({ start: start - span.start, end: end - span.start, text }));
      return replace(this.before(span), new Patch(this.text.slice(span.start, span.end), within).text);
    });
  }
}
