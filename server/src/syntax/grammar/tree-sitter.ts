/** All use of WebAssembly. A tree is copied out and deleted at once, so nothing there outlives a call. */
import { join } from 'node:path';
import { Language, Parser, type TreeCursor } from 'web-tree-sitter';
import { interned } from '../text/strings';
import { IDENTIFIER } from '../text/tokens';
import { regroup } from './regroup';
import type { Syntax } from './syntax';

/** Where the build has put the two `.wasm` files. Undefined when running from source. */
declare const WASM_DIRECTORY: string | undefined;

/** A word to feed the grammar, and the token that it stands for. One that only completes the phrase has none. */
export interface Spelling {
  readonly word: string;
  readonly token?: number;
}

interface Grammar {
  readonly parser: Parser;
  readonly types: readonly string[];
  /** Symbols are numbered with the tokens first. */
  readonly firstRule: number;
}

let grammar: Grammar | undefined;
let loading: Promise<void> | undefined;

/** Must have finished before anything is parsed. */
export function loadParser(): Promise<void> {
  return (loading ??= load());
}

async function load(): Promise<void> {
  await Parser.init({ locateFile: (name: string) => locate('web-tree-sitter', name) });
  const language = await Language.load(locate('tree-sitter-wasm/ada', 'tree-sitter-ada.wasm'));
  const types = Array.from(language.types, (type) => interned(type));
  grammar = { parser: new Parser().setLanguage(language), types, firstRule: types.indexOf('compilation') };
}

function locate(module: string, name: string): string {
  return typeof WASM_DIRECTORY === 'string' ? join(WASM_DIRECTORY, name) : require.resolve(`${module}/${name}`);
}

/** The smallest node that holds all the tokens, or undefined if the grammar finds any fault. */
export function parseSpellings(spellings: readonly Spelling[]): Syntax | undefined {
  if (!grammar) throw new Error('loadParser has not finished');
  const text = spellings.map(({ word }) => word).join(' ');
  // Its recovery from an error is slow, and of no use here.
  const tree = grammar.parser.parse(text, null, { progressCallback: ({ hasError }) => hasError });
  if (!tree) {
    grammar.parser.reset();
    return undefined;
  }
  const { rootNode } = tree;
  const cursor = rootNode.hasError ? undefined : rootNode.walk();
  try {
    return cursor && new Copier(grammar, cursor, spellings).copy();
  } finally {
    cursor?.delete();
    tree.delete();
  }
}

const NO_CHILDREN: readonly Syntax[] = [];

/** Near the start of a phrase, the same leaves are found in most shapes. They are kept by symbol and position. */
const SHARED_POSITIONS = 128;
const sharedLeaves: Syntax[][] = [];

/** Each leaf is one word, so counting leaves gives positions without asking for them. */
class Copier {
  private leaves = 0;
  private misread = false;

  constructor(
    private readonly grammar: Grammar,
    private readonly cursor: TreeCursor,
    private readonly spellings: readonly Spelling[],
  ) {}

  copy(): Syntax | undefined {
    const units = this.children();
    let node = units.length === 1 && !this.misread && this.leaves === this.spellings.length ? units[0] : undefined;
    while (node?.children.length === 1) node = node.children[0];
    return node;
  }

  private children(): Syntax[] {
    const { cursor } = this;
    const children: Syntax[] = [];
    if (!cursor.gotoFirstChild()) return children;
    do {
      const symbol = cursor.nodeTypeId;
      const type = this.grammar.types[symbol] ?? '';
      if (symbol < this.grammar.firstRule) this.leaf(symbol, type, children);
      else for (const node of regroup(type, this.children())) children.push(node);
    } while (cursor.gotoNextSibling());
    cursor.gotoParent();
    return children;
  }

  private leaf(symbol: number, type: string, siblings: Syntax[]): void {
    const { word, token } = this.spellings[this.leaves++] ?? {};
    // Where the grammar expects no reserved word, it takes one for an identifier.
    if (type === 'identifier' && word !== IDENTIFIER && word !== 'Class') this.misread = true;
    if (token === undefined) return;
    const shared = token < SHARED_POSITIONS ? (sharedLeaves[symbol] ??= []) : undefined;
    const leaf = shared?.[token] ?? { type, from: token, to: token + 1, children: NO_CHILDREN };
    if (shared) shared[token] = leaf;
    siblings.push(leaf);
  }
}
