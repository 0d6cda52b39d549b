import type { Analysis } from '../semantics/model';
import type { SourceFile, Span } from '../syntax/tree';
import { nameAt, nodesAt } from './cursor';

export interface Definition {
  /** The name under the cursor. */
  readonly origin: Span;
  readonly file: SourceFile;
  readonly name: Span;
  readonly declaration: Span;
}

/** Undefined for a predefined entity, which has no file. */
export function definitionAt(analysis: Analysis, offset: number): Definition | undefined {
  const nodes = nodesAt(analysis.file, offset);
  const used = nodes[0]?.kind === 'character' ? { identifier: nodes[0], name: nodes[0] } : nameAt(nodes);
  const entity = used && (analysis.meaningOf(used.name) ?? analysis.meaningOf(used.identifier))?.entity;
  if (!used || !entity?.file) return undefined;
  return { origin: used.identifier, file: entity.file, name: entity.name, declaration: entity.declaration };
}
