/** Phrases to constructs: which `begin`, `else` and `end` belongs to which header. */
import { MAX_NESTING } from '../limits';
import { keyOf } from '../names';
import { marginOf, startsLine } from '../text/layout';
import { type Kind, oneOf, type Tokens } from '../text/tokens';
import { endOfName } from './extent';
import { nameRange } from './heads';
import type { Divider, Phrase, Role } from './phrase';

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

/** The word after `end`, for each kind of header. */
const END_WORDS: Partial<Record<Role, Kind>> = {
  subprogram: '', package: '', 'unit-body': '', concurrent: '', declare: '', begin: '', do: '',
  record: 'record', 'record-clause': 'record', if: 'if', case: 'case', loop: 'loop', select: 'select',
};

const UNIT_STARTS = oneOf('with generic separate package procedure function');
const BODIES = oneOf('subprogram unit-body declare');
const HANDLED = oneOf('subprogram unit-body declare begin do');

/** For each divider, the headers whose constructs can have it. */
const HOSTS: Record<Divider, ReadonlySet<string>> = {
  begin: BODIES, private: oneOf('package concurrent'), exception: HANDLED, finally: HANDLED,
  when: oneOf('case select'), elsif: oneOf('if'), else: oneOf('if select'), or: oneOf('select'),
  then: oneOf('select'), and: oneOf('do'),
};

function isDivider(role: Role): role is Divider {
  return role in HOSTS;
}

/** Where the words alone do not add up, the indentation is asked too, and believed unless it does worse. */
export function outlineOf(tokens: Tokens, phrases: readonly Phrase[]): Outline {
  const byWords = new Nesting(tokens, phrases, false);
  if (byWords.faults === 0) return { outermost: byWords.outermost, isSound: true };
  const byLayout = new Nesting(tokens, phrases, true);
  return { outermost: (byLayout.faults <= byWords.faults ? byLayout : byWords).outermost, isSound: false };
}

class Nesting {
  readonly outermost: Item[] = [];
  faults = 0;
  private readonly open: Construct[] = [];

  constructor(private readonly tokens: Tokens, phrases: readonly Phrase[], private readonly usesLayout: boolean) {
    for (const phrase of phrases) {
      if (phrase.role === 'end') this.close(phrase);
      else if (isDivider(phrase.role)) this.divide(phrase, phrase.role);
      else if (phrase.role in END_WORDS) this.start(phrase);
      else this.items.push(phrase);
    }
    this.abandonInside(undefined);
  }

  private get items(): Item[] {
    return this.open.at(-1)?.parts.at(-1)?.items ?? this.outermost;
  }

  private start(header: Phrase): void {
    const construct = { header, parts: [{ divider: header, items: [] }], end: undefined };
    this.items.push(construct);
    this.open.push(construct);
  }

  private divide(divider: Phrase, role: Divider): void {
    const host = role === 'begin' ? this.hostOfBegin(divider) : this.hostOf(divider, role);
    if (host) {
      this.abandonInside(host);
      host.parts.push({ divider, items: [] });
    } else if (role === 'begin') this.start(divider);
    else if (role === 'private' && this.open.length === 0) this.items.push(divider);
    else this.faults++;
  }

  private hostOfBegin(begin: Phrase): Construct | undefined {
    const awaits = ({ header, parts }: Construct): boolean => BODIES.has(header.role) && parts.length === 1;
    const innermost = this.open.at(-1);
    if (this.usesLayout && innermost) {
      const indentation = this.indentation(begin, innermost);
      if (indentation > 0 && startsLine(this.tokens, begin.from) && innermost.header.role === 'unit-body') return undefined;
      const aligned = indentation < 0 && this.find((host) => awaits(host) && this.indentation(begin, host) === 0);
      if (aligned) return aligned;
    }
    return innermost && awaits(innermost) ? innermost : undefined;
  }

  private hostOf(divider: Phrase, role: Divider): Construct | undefined {
    const accepts = ({ header, parts }: Construct): boolean =>
      HOSTS[role].has(header.role) || (role === 'when' && parts.some((part) => part.divider.role === 'exception'));
    const aligned = this.usesLayout && this.find((host) => accepts(host) && this.indentation(divider, host) >= 0);
    return aligned || this.find(accepts);
  }

  private close(end: Phrase): void {
    const closed = this.closedBy(end);
    if (!closed) {
      this.faults++;
      return;
    }
    this.abandonInside(closed);
    this.open.pop();
    closed.end = end;
    const lacksBegin = closed.parts.length === 1 && ['subprogram', 'declare'].includes(closed.header.role);
    if (lacksBegin || !this.fits(end, closed) || this.namesMatch(end, closed) === false) this.faults++;
  }

  private closedBy(end: Phrase): Construct | undefined {
    const innermost = this.open.at(-1);
    if (!innermost) return undefined;
    const named = this.find((open) => this.fits(end, open) && this.namesMatch(end, open) === true, this.nameAtEnd(end));
    if (named) return named;
    if (!this.usesLayout) return this.find((open) => this.fits(end, open));
    const aligned = this.find((open) => this.fits(end, open) && this.indentation(end, open) === 0);
    const indentation = this.indentation(end, innermost);
    if (aligned || indentation === 0) return aligned ?? innermost;
    return indentation > 0 && startsLine(this.tokens, end.from) ? undefined : this.find((open) => this.fits(end, open));
  }

  private fits(end: Phrase, { header }: Construct): boolean {
    const first = this.tokens.kind(header.head);
    const wanted = header.role === 'do' && first !== 'accept' ? (first === 'return' ? first : 'do') : END_WORDS[header.role];
    return wanted === this.wordAtEnd(end);
  }

  /** Undefined if the end names nothing. */
  private namesMatch(end: Phrase, { header }: Construct): boolean | undefined {
    const name = this.nameAtEnd(end);
    if (name === undefined) return undefined;
    const { from, to } = header.head > header.from ? { from: header.from, to: header.from + 1 } : nameRange(this.tokens, header);
    return to > from && this.keyAt(to - 1) === name;
  }

  private wordAtEnd({ from, to }: Phrase): Kind {
    const word = this.tokens.kind(from + 1);
    return from + 1 < to && word !== ';' && endOfName(this.tokens, from + 1) === from + 1 ? word : '';
  }

  private nameAtEnd(end: Phrase): string | undefined {
    const from = this.wordAtEnd(end) ? end.from + 2 : end.from + 1;
    const to = Math.min(end.to, endOfName(this.tokens, from));
    return to > from ? this.keyAt(to - 1) : undefined;
  }

  private keyAt(index: number): string {
    return this.tokens.key(index) ?? keyOf(this.tokens.spelling(index));
  }

  private indentation(phrase: Phrase, { header }: Construct): number {
    return marginOf(this.tokens, phrase.head) - marginOf(this.tokens, header.head);
  }

  /** The innermost open construct that passes a test. */
  private find(test: (construct: Construct) => boolean, proceed: unknown = true): Construct | undefined {
    if (!proceed) return undefined;
    for (let index = this.open.length - 1; index >= Math.max(0, this.open.length - MAX_NESTING); index--) {
      const construct = this.open[index];
      if (construct && test(construct)) return construct;
    }
    return undefined;
  }

  /** Gives up on the ends of the constructs open within one. What is not indented under each was not meant for it. */
  private abandonInside(host: Construct | undefined): void {
    for (let inner; (inner = this.open.at(-1)) && inner !== host; ) {
      const { items } = this;
      this.open.pop();
      this.faults++;
      const cut = this.open.length < MAX_NESTING ? this.firstOutside(items, inner) : -1;
      if (cut >= 0) for (const item of items.splice(cut)) this.items.push(item);
    }
  }

  private firstOutside(items: readonly Item[], construct: Construct): number {
    const parent = this.open.at(-1);
    const isOutdented = (phrase: Phrase): boolean =>
      startsLine(this.tokens, phrase.from) && this.indentation(phrase, construct) <= 0;
    // In text that is not indented at all, only a with clause shows that another unit has begun.
    const isFlat = parent ? this.indentation(construct.header, parent) <= 0 : items.map(headerOf).every(isOutdented);
    return items.map(headerOf).findIndex((phrase) => {
      const first = this.tokens.kind(phrase.head);
      if (isFlat) return !parent && first === 'with' && phrase.role === 'simple';
      return isOutdented(phrase) && (parent !== undefined || UNIT_STARTS.has(first));
    });
  }
}
