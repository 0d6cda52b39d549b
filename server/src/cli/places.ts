import { LineMap } from '../syntax/lines';
import type { SourceFile, Span } from '../syntax/tree';
import { type Input, nameOf } from './inputs';

/** Where a span starts, in the file that was asked about or in another, which is named in the same manner. */
export function placeIn(
  { path, text }: SourceFile, { start }: Span, input: Input,
): { file: string; line: number; column: number } {
  const { line, column } = new LineMap(text).positionAt(start);
  return { file: nameOf(path, input), line: line + 1, column: column + 1 };
}
