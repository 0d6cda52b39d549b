/** Text to a tree. Parsing never fails: what has no tree becomes a `Malformed` or `opaque` node. */
import { shapeOf } from './grammar/shapes';
import { unitsOf } from './phrases/library-items';
import { outlineOf } from './phrases/outline';
import { excessOf } from './phrases/size';
import { splitPhrases } from './phrases/split';
import { readUnit } from './reading/compilation';
import { readExpression } from './reading/expressions';
import { Reader } from './reading/reader';
import { tokenize } from './text/lexer';
import type { Expression, SourceFile } from './tree';

export { loadParser } from './grammar/tree-sitter';

export function parse(path: string, text: string): SourceFile {
  const tokens = tokenize(text);
  const phrases = splitPhrases(tokens, shapeOf);
  const reader = new Reader(tokens);
  const units = unitsOf(tokens, outlineOf(tokens, phrases)).map((unit) => readUnit(reader, unit));
  const features = phrases.flatMap(({ shape, head }) => shape?.features.map(({ from, to, feature, since }) =>
    ({ ...tokens.span({ from: head + from, to: head + to }), feature, since })) ?? []);
  return { path, text, units, problems: [], features, directives: tokens.directives };
}

/** The expression, with offsets into `text`; or a sentence that says why the text is none. */
export function parseExpression(text: string): Expression | string {
  const tokens = tokenize(text);
  const range = { from: 0, to: tokens.count };
  const shape = excessOf(tokens, range) ? undefined : shapeOf(tokens.kinds, 'expression');
  const phrase = { ...range, role: 'simple', head: 0, shape, flaw: undefined } as const;
  return new Reader(tokens).phrase(phrase, readExpression) ?? 'it is not an Ada expression';
}

export class IncrementalParser {
  parse(path: string, text: string): SourceFile {
    return parse(path, text);
  }

  dispose(): void {
    return undefined;
  }
}
