import { type Syntax, UnexpectedSyntax } from '../grammar/syntax';
import { MAX_NESTING } from '../limits';
import { type Construct, endOfItem, headerOf, type Item } from '../phrases/outline';
import type { Phrase } from '../phrases/phrase';
import type { Tokens } from '../text/tokens';
import type { Body, Malformed, Node, Span } from '../tree';
import { malformedPhrase, namesInside } from './malformed';
import { Site } from './site';

/** The nodes of constructs, by the index after their last token. */
export type Memory = Map<number, Node>;

/** What the readers of one file's constructs share. */
export class Reader {
  /** The headers of the constructs that were nested too deeply to read. */
  readonly tooNested: Phrase[] = [];
  private depth = 0;

  constructor(readonly tokens: Tokens, private readonly memory?: Memory) {}

  span(item: Item): Span {
    return { start: this.tokens.start(headerOf(item).from), end: this.tokens.end(endOfItem(item) - 1) };
  }

  /** Undefined if the phrase has no shape, or not one that makes sense here. */
  phrase<T>({ shape, head }: Phrase, read: (site: Site, root: Syntax) => T): T | undefined {
    if (!shape) return undefined;
    try {
      return read(new Site(this.tokens, head), shape.root);
    } catch (error) {
      if (error instanceof UnexpectedSyntax) return undefined;
      throw error;
    }
  }

  /** Reads a construct, unless an earlier version of the file had it in the same place. */
  construct<T extends Node>(construct: Construct, read: (reader: Reader, construct: Construct) => T): T | Malformed {
    const { end } = construct;
    const known = end && this.memory?.get(end.to);
    if (known) return known as T;
    const node = this.nested(construct, () => read(this, construct));
    if (end && this.tooNested.length === 0) this.memory?.set(end.to, node);
    return node;
  }

  /** Goes one level deeper, unless that is past the limit. */
  nested<T>(item: Item, read: () => T): T | Malformed {
    if (this.depth >= MAX_NESTING) {
      this.tooNested.push(headerOf(item));
      return { ...malformedPhrase(this.tokens, headerOf(item), 'too-nested'), ...this.span(item) };
    }
    this.depth++;
    const node = read();
    this.depth--;
    return node;
  }

  /** With the body, what is intact under the header is kept. */
  malformed(item: Item, body?: Body): Malformed {
    const header = malformedPhrase(this.tokens, headerOf(item));
    if (!body) return { ...header, ...this.span(item) };
    const names = namesInside(this.tokens, headerOf(item));
    const inside = { ...body, declarations: [{ ...header, names }, ...body.declarations] };
    return { ...header, ...this.span(item), inside };
  }
}
