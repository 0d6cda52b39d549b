/**
 * Text to a tree, in four steps: tokens (text/), phrases and their nesting (phrases/), tree-sitter's tree for each
 * shape of phrase (grammar/), and our nodes (reading/). It never fails: what has no tree is `Malformed` or `opaque`.
 */
import { editionOf, featureUses } from './findings/editions';
import { EXCESSES, findingsOf, lexicalFindings, sizeFindings } from './findings/findings';
import { misplacedPhrases } from './findings/placement';
import { templateFinding } from './findings/templates';
import { shapeOf } from './grammar/shapes';
import { MAX_FILE_SIZE } from './limits';
import { unitsOf } from './phrases/library-items';
import { outlineOf } from './phrases/nesting';
import type { Phrase } from './phrases/phrase';
import { reuseFrom } from './phrases/reuse';
import { excessOf } from './phrases/size';
import { splitPhrases } from './phrases/split';
import { readUnit } from './reading/compilation';
import { readExpression } from './reading/expressions';
import { Reader } from './reading/reader';
import { revise } from './text/edits';
import { tokenize } from './text/lexer';
import { depthChange, INVALID, type Tokens } from './text/tokens';
import type { Expression, SourceFile } from './tree';

export { loadParser } from './grammar/tree-sitter';

export function parse(path: string, text: string): SourceFile {
  return new IncrementalParser().parse(path, text);
}

interface Version {
  readonly tokens: Tokens;
  readonly phrases: readonly Phrase[];
  /** Every construct has its end, and none is nested too deeply. */
  readonly isSound: boolean;
}

/** Parses the successive versions of one document. The results equal those of `parse`. */
export class IncrementalParser {
  private last: Version | undefined;

  parse(path: string, text: string): SourceFile {
    const { last } = this;
    const tokens = last?.tokens ?? tokenize(text);
    const revision = last && revise(tokens, text.slice(0, MAX_FILE_SIZE));
    const phrases = splitPhrases(tokens, shapeOf, revision && reuseFrom(tokens, last.phrases, revision));
    const { outermost, isSound } = outlineOf(tokens, phrases);
    const outlines = unitsOf(tokens, outermost);
    const changed = revision && { from: revision.samePrefix, to: tokens.count - revision.sameSuffix };
    const reader = new Reader(tokens, isSound && last?.isSound ? changed : undefined);
    const units = outlines.map((outline) => readUnit(reader, outline));
    this.last = { tokens, phrases, isSound: isSound && reader.tooNested.length === 0 };
    const template = templateFinding(tokens, phrases);
    return {
      path, text, units,
      edition: editionOf(tokens, phrases),
      problems: template ? [template] : sizeFindings(text, tokens, phrases)
        .concat(findingsOf(tokens, phrases, reader.tooNested), isSound ? misplacedPhrases(tokens, outermost) : []),
      features: featureUses(tokens, phrases, outlines),
      directives: tokens.directives,
    };
  }
}

/** The expression, with offsets into the text; or else why the text is none, as in "it is empty". */
export function parseExpression(text: string): Expression | string {
  const tokens = tokenize(text);
  const { kinds, count } = tokens;
  const range = { from: 0, to: count };
  const excess = excessOf(tokens, range);
  if (count === 0) return 'it is empty';
  if (excess) return `it has ${EXCESSES[excess]}`;
  if (kinds.includes(INVALID)) {
    const invalid = tokens.spelling(kinds.indexOf(INVALID));
    if (/^["%]/.test(invalid)) return 'a string in it is not closed';
    return `Ada has no use for the character ${JSON.stringify(invalid)}`;
  }
  if (kinds.reduce((depth, kind) => depth + depthChange(kind), 0) !== 0) return 'its parentheses do not match';
  const phrase: Phrase = { ...range, role: 'simple', head: 0, shape: shapeOf(kinds, 'expression'), flaw: undefined };
  const [finding] = lexicalFindings(tokens, phrase);
  if (finding) {
    const what = finding.code === 'malformed-literal' ? 'literal' : 'name';
    return `its ${what} ${text.slice(finding.start, finding.end)} is ill-formed. ${finding.message}`;
  }
  return new Reader(tokens).phrase(phrase, readExpression) ?? 'it is not an Ada expression';
}
