/**
 * The grammar rejects some legal Ada, and some illegal Ada that deserves a tree. Each gap is bridged by spelling a few
 * words as something that it does accept; the readers then look at the real tokens.
 */
import { depthChange, IDENTIFIER, type Kind, NUMBER, oneOf, TICK } from '../text/tokens';
import { Draft } from './draft';
import type { Spelling } from './tree-sitter';

/** Looks at the token at an index, which is inside `depth` parentheses. */
type Bridge = (draft: Draft, index: number, depth: number) => void;

const NAME_PARTS = oneOf(`${IDENTIFIER} . ${TICK}`);
const GLOBAL_MODES = oneOf('in out all');

const BRIDGES: Readonly<Record<string, Bridge>> = {
  /** `W (Day range Mon .. Wed)` passes as a membership test. */
  sliceBySubtype(draft, index) {
    if (!draft.reads(index, '(') || !(draft.reads(index - 1, IDENTIFIER) || draft.reads(index - 1, ')'))) return;
    let word = index + 1;
    while (NAME_PARTS.has(draft.kind(word))) word++;
    const isSlice = draft.reads(word - 1, IDENTIFIER, 'range') && draft.reads(draft.find(word, ',', '=>'), ')');
    if (isSlice && !draft.reads(index - 2, 'entry')) draft.respell(word, 'in');
  },

  /** `A'Range` where only a value is legal. */
  rangeAsValue(draft, index) {
    if (!draft.reads(index, TICK, 'range')) return;
    let start = index;
    while (NAME_PARTS.has(draft.kind(start - 1))) start--;
    const isValue = draft.reads(index + 2, TICK) || [':=', '=>', '=', 'use'].includes(draft.kind(start - 1));
    if (isValue || draft.reads(0, 'pragma')) draft.respell(index + 1, IDENTIFIER);
  },

  /** The grammar wants the very word in `Pre'Class`. */
  classWideAspect(draft, index, depth) {
    if (!draft.reads(index, IDENTIFIER, TICK, IDENTIFIER)) return;
    const isMark = draft.reads(0, 'pragma')
      ? depth === 1 && draft.reads(index + 3, '=>')
      : depth === 0 && (draft.reads(index - 1, 'with') || draft.reads(index - 1, ','));
    if (isMark) draft.respell(index + 2, 'Class');
  },

  /** `Global => in out all` is no expression (RM 6.1.2), and bears on no value. */
  globalAspect(draft, index, depth) {
    if (depth > 0 || !draft.reads(index, '=>') || draft.reads(0, 'when')) return;
    const first = draft.reads(index + 1, '(') ? index + 2 : index + 1;
    const isOverriding = draft.reads(first, IDENTIFIER, 'in', 'out') || draft.reads(first, IDENTIFIER, 'out');
    if (isOverriding || GLOBAL_MODES.has(draft.kind(first))) draft.omit(index, draft.find(index, ',', ';', 'is'));
  },

  /** The grammar takes the `with private` of a private extension for an aspect, unless another follows. */
  privateExtension(draft, index) {
    if (draft.reads(index, 'with', 'private', ';')) draft.insertBefore(index + 2, `with ${IDENTIFIER}`);
  },

  /** `Depends => (null => X)` */
  nullAsChoice(draft, index) {
    if (draft.reads(index, 'null', '=>')) draft.respell(index, IDENTIFIER);
  },

  /** `Initializes => (A => B, C)` passes with another positional value in front. */
  positionalAfterNamed(draft, index) {
    if (!draft.reads(index, '(', IDENTIFIER, '=>') || !draft.reads(index - 1, '=>')) return;
    const isNamed = (first: number): boolean => draft.reads(draft.find(first, ',', '=>'), '=>');
    let stop = draft.find(index + 1, ',');
    while (draft.reads(stop, ',') && isNamed(stop + 1)) stop = draft.find(stop + 1, ',');
    if (draft.reads(stop, ',')) draft.insertBefore(index + 1, `${IDENTIFIER} ,`);
  },

  /** In `(for I in 1 | 3 .. 4 => I)` the first bar stands for all the choices, and is read as `opaque`. */
  iteratedChoices(draft, index) {
    if (!draft.reads(index, 'for', IDENTIFIER, 'in')) return;
    const bar = draft.find(index, '|', '=>', 'when');
    if (!draft.reads(bar, '|')) return;
    draft.omit(index + 3, draft.find(bar, '=>'));
    draft.respell(bar, IDENTIFIER);
  },

  /** GNAT takes aspects such as `Ghost` on a named number and on an incomplete type. */
  aspectsOutOfPlace(draft, index, depth) {
    if (depth > 0 || !draft.reads(index, 'with', IDENTIFIER)) return;
    const isIncomplete = draft.reads(0, 'type') && (draft.find(0, 'is') > index || draft.reads(index - 1, 'tagged'));
    const end = draft.find(index, ';', ':');
    if ((isIncomplete || draft.reads(draft.find(0, ':', 'with') + 1, 'constant', ':=')) && draft.reads(end, ';')) {
      draft.omit(index, end);
    }
  },

  /** `pragma Restrictions (No_Use_Of_Attribute => Access)` */
  reservedArgument(draft, index) {
    const isAlone = ['(', ',', '=>'].includes(draft.kind(index - 1)) && /^[,)]$/.test(draft.kind(index + 1));
    const isWord = /^(?!null$)[a-z]{2,}$/.test(draft.kind(index));
    if (draft.reads(0, 'pragma') && isAlone && isWord) draft.respell(index, IDENTIFIER);
  },

  /** `type F is delta 0.1;` has a diagnostic and a fix of its own. */
  fixedWithoutRange(draft, index) {
    if (index !== 0 || !draft.reads(0, 'type', IDENTIFIER, 'is', 'delta') || draft.reads(4, '<>')) return;
    const end = draft.find(4, 'range', 'digits', 'with', ';');
    if (draft.reads(end, ';') || draft.reads(end, 'with')) draft.insertBefore(end, `range ${NUMBER} .. ${NUMBER}`);
  },

  /** `for Color use (1);` and other enumeration clauses without an array aggregate pass as attribute clauses. */
  enumerationClause(draft, index) {
    if (index !== 0 || !draft.reads(0, 'for')) return;
    const use = draft.find(1, 'use', TICK);
    const isOther = draft.reads(use + 1, 'at') || draft.reads(use + 1, 'record');
    if (draft.reads(use, 'use') && !isOther) draft.insertBefore(use, `${TICK} ${IDENTIFIER}`);
  },

  /** What follows `generic` in `generic function F renames G;` passes as a procedure. */
  genericFunctionRenaming(draft, index) {
    if (index !== 0 || !draft.reads(0, 'function')) return;
    if (draft.reads(draft.find(1, 'renames', 'return'), 'renames')) draft.respell(0, 'procedure');
  },

  /** GNAT's `Integer range 1 .. <>`. */
  fixedLowerBound(draft, index) {
    if (draft.reads(index, '..', '<>')) draft.respell(index + 1, IDENTIFIER);
  },

  /** GNAT's `with function F return T is (X);` The default is dropped. */
  formalExpressionFunction(draft, index, depth) {
    if (depth === 0 && draft.reads(0, 'with', 'function') && draft.reads(index, 'is', '(')) {
      draft.omit(index, draft.find(index, 'with', ';'));
    }
  },

  /** GNAT's `continue Name when C;` passes as an exit statement. */
  continueStatement(draft, index) {
    if (index !== 0 || !draft.reads(0, IDENTIFIER)) return;
    if (draft.reads(1, 'when') || draft.reads(1, IDENTIFIER, 'when')) draft.respell(0, 'exit');
  },

  /** GNAT's `return X when C;`, `raise E when C;` and `goto L when C;`. The condition is dropped. */
  conditionalStatement(draft, index, depth) {
    if (depth > 0 || !draft.reads(index, 'when') || !['return', 'raise', 'goto'].includes(draft.kind(0))) return;
    const end = draft.find(index, ';', '=>');
    if (draft.reads(end, ';')) draft.omit(index, end);
  },
};

/** Another spelling to try for a phrase that the grammar has rejected, if there is one. */
export function bridgeGaps(kinds: readonly Kind[]): Spelling[] | undefined {
  const draft = new Draft(kinds);
  const bridges = Object.values(BRIDGES);
  let depth = 0;
  kinds.forEach((kind, index) => {
    for (const bridge of bridges) bridge(draft, index, depth);
    depth += depthChange(kind);
  });
  return draft.isChanged ? draft.spellings : undefined;
}
