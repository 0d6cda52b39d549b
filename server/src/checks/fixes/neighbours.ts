import type { Analysis } from '../../semantics/model';
import type { SourceFile } from '../../syntax/tree';

export type SourceText = Pick<SourceFile, 'path' | 'text'>;

/** The other sources of a program, as a fix to one file sees them. */
export interface Neighbours {
  /** False for a dependency and for generated code. */
  isEditable(file: SourceFile): boolean;
  /** The sources that depend on these, directly or not, the nearest first. Undefined if there is no telling. */
  dependentsOf(files: readonly SourceFile[]): readonly SourceText[] | undefined;
  /**
   * A copy of the program with other texts for some paths.
   * @returns The analyses of any source in it: on the main target first, then on each of the others.
   */
  withTexts(texts: ReadonlyMap<string, string>): (path: string) => readonly Analysis[];
}
