/** A file as phrases and the constructs that they make up. */
import type { Phrase } from './phrase';

export interface Part {
  /** The header, in the first part. */
  readonly divider: Phrase;
  readonly items: Item[];
}

export interface Construct {
  readonly header: Phrase;
  readonly parts: Part[];
  /** Absent while the author has not written it. */
  end: Phrase | undefined;
}

export type Item = Phrase | Construct;

export interface Outline {
  readonly outermost: readonly Item[];
  /** Every construct has the end that it should. */
  readonly isSound: boolean;
}

export function isConstruct(item: Item): item is Construct {
  return 'header' in item;
}

export function headerOf(item: Item): Phrase {
  return isConstruct(item) ? item.header : item;
}

/** The index after its last token. */
export function endOfItem(item: Item): number {
  let last = item;
  while (isConstruct(last)) {
    const part = last.parts.at(-1);
    last = last.end ?? part?.items.at(-1) ?? part?.divider ?? last.header;
  }
  return last.to;
}
