import type { Analysis } from '../../semantics/model';
import type { Diagnostic, Edit, Fix } from '../diagnostic';

export interface FixContext {
  /** Of one file: on the main target first, then on each of the others. */
  readonly analyses: readonly Analysis[];
  /** The same analyses, of the file with this text instead. */
  reanalyse(text: string): readonly Analysis[];
}

export function fixesFor(diagnostic: Diagnostic, context: FixContext): Fix[] {
  return [diagnostic, context].slice(2).map(() => ({ title: '', edits: [], isOnlyChoice: false }));
}

export function fixAll(diagnostics: readonly Diagnostic[], context: FixContext): Edit[] {
  return diagnostics.flatMap((found) => fixesFor(found, context).find((fix) => fix.isOnlyChoice)?.edits ?? []);
}
