/** Fixes as plain data. A reader applies `fixes` to the file of the finding, so those that edit others stand apart. */
import type { Fix } from '../../checks/diagnostic';
import type { SourceFile, Span } from '../../syntax/tree';
import type { Location, Region } from './findings';

interface FixRecord<Place> {
  readonly title: string;
  readonly edits: readonly (Place & { readonly text: string })[];
}

export interface FixRecords {
  readonly fixes: readonly FixRecord<Region>[];
  readonly workspaceFixes?: readonly FixRecord<Location>[];
}

export function fixRecords(
  all: readonly Fix[], own: SourceFile, locate: (file: SourceFile, span: Span) => Location,
): FixRecords {
  const fixes = all.filter(({ elsewhere }) => !elsewhere).map(({ title, edits }) => ({
    title,
    edits: edits.map((edit) => {
      const { line, column, endLine, endColumn } = locate(own, edit);
      return { line, column, endLine, endColumn, text: edit.text };
    }),
  }));
  const workspaceFixes = all.flatMap(({ title, edits, elsewhere }) => (!elsewhere ? [] : {
    title,
    edits: [...elsewhere, { file: own, edits }]
      .flatMap((each) => each.edits.map((edit) => ({ ...locate(each.file, edit), text: edit.text }))),
  }));
  return { fixes, ...workspaceFixes.length > 0 && { workspaceFixes } };
}

export function titlesOf({ fixes = [], workspaceFixes = [] }: Partial<FixRecords>): string[] {
  return [...workspaceFixes, ...fixes].map(({ title }) => title);
}
