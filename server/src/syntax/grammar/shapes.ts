/**
 * A phrase's shape is its text with every identifier spelled `x` and every number `0`. Programs repeat few shapes, so
 * the grammar parses each once, and an edit seldom needs it at all.
 */
import type { Kind } from '../text/tokens';
import { type Feature, featuresOf } from './features';
import { bridgeGaps } from './gaps';
import { Repeats } from './repeats';
import type { Syntax } from './syntax';
import { parseSpellings, type Spelling } from './tree-sitter';

export interface Shape {
  readonly root: Syntax;
  readonly features: readonly Feature[];
}

/** What completes a phrase, which stands at the `_`, into something that the grammar takes on its own. */
const FRAMES = {
  whole: '_',
  expression: 'x := _ ;',
  formal: 'generic _ procedure x ;',
  body: '_ begin null ; end ;',
  entryBody: 'protected body x is _ begin null ; end ; end ;',
  unit: '_ end ;',
  record: '_ x : x ; end record ;',
  recordEnd: 'type x is record x : x ; _',
  recordClause: '_ end record ;',
  componentClause: 'for x use record _ end record ;',
  if: '_ null ; end if ;',
  elsif: 'if x then null ; _ null ; end if ;',
  case: '_ when x => null ; end case ;',
  when: 'case x is _ null ; end case ;',
  handler: 'begin null ; exception _ null ; end ;',
  loop: '_ null ; end loop ;',
  accept: '_ null ; end ;',
  return: '_ null ; end return ;',
};

export type Frame = keyof typeof FRAMES;

/** The tokens in the shapes of one generation. Two generations are kept, which bounds the memory. */
const GENERATION_SIZE = 80_000;

let recent = new Map<string, Shape | null>();
let older = new Map<string, Shape | null>();
let recentSize = 0;

/** Undefined if the tokens are not what the frame calls for. */
export function shapeOf(kinds: readonly Kind[], frame: Frame): Shape | undefined {
  const key = `${frame} ${kinds.join(' ')}`;
  let shape = recent.get(key);
  if (shape === undefined) {
    shape = older.has(key) ? (older.get(key) ?? null) : parseShape(kinds, frame);
    if (recentSize > GENERATION_SIZE) {
      older = recent;
      recent = new Map();
      recentSize = 0;
    }
    recent.set(key, shape);
    recentSize += kinds.length;
  }
  return shape ?? undefined;
}

function parseShape(kinds: readonly Kind[], frame: Frame): Shape | null {
  const parseFramed = (spellings: Spelling[] | undefined): Syntax | undefined =>
    spellings && parseSpellings(framed(spellings, frame));
  const repeats = new Repeats(kinds);
  const folded = parseFramed(repeats.spellings);
  const root = folded ? repeats.restore(folded) : parseFramed(bridgeGaps(kinds));
  return root ? { root, features: featuresOf(root, kinds) } : null;
}

function framed(spellings: Spelling[], frame: Frame): Spelling[] {
  const words: Spelling[] = FRAMES[frame].split(' ').map((word) => ({ word }));
  const gap = words.findIndex(({ word }) => word === '_');
  return words.slice(0, gap).concat(spellings, words.slice(gap + 1));
}
