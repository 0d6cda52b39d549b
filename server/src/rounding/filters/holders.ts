/** Where a state lives between calls, and which code can get at it there. */
import type { Location } from '../../flow/storage';
import { entityIn } from '../../flow/lowering/context';
import type { AdaEntity } from '../../semantics/entities';
import type { Analysis } from '../../semantics/model';
import type { AdaType } from '../../semantics/types';
import type { Expression, Node, Span } from '../../syntax/tree';
import { childrenOf, pathTo } from '../../syntax/walk';

/** A variable outside the body. A parameter can be any object of its type. */
export type Holder = AdaEntity | AdaType;

/** Undefined if what a body stores in it does not outlast the call. */
export function holderOf({ root: { role, entity, isInput, isVolatile }, subtype }: Location): Holder | undefined {
  if (isVolatile) return undefined;
  const isVariable = entity?.declaration.kind === 'object'
    && ['variable', 'component'].includes(entity.declaration.role);
  if (role === 'global') return isVariable ? entity : undefined;
  return role === 'parameter' && isInput ? subtype?.type.root : undefined;
}

/** Whether it is declared within a body of the file, where no other unit can name it. */
export function isInBody({ file }: Analysis, entity: AdaEntity | undefined): boolean {
  return entity?.file === file && !entity.region.instance && pathTo(file, entity.name.start)
    .some((node) => node.kind === 'unit-body' || (node.kind === 'subprogram' && node.body !== undefined));
}

export function nodesOf({ file }: Analysis): Node[] {
  const nodes: Node[] = [...file.units];
  for (const node of nodes) for (const child of childrenOf(node)) nodes.push(child);
  return nodes;
}

/** Some text by which it can be changed with no store in a flow graph. */
export function escapeOf(analysis: Analysis, holder: Holder, nodes: readonly Node[]): Span | undefined {
  const names = (node: Expression): boolean => {
    const meaning = analysis.meaningOf(node);
    if (entityIn(meaning) === holder || meaning?.subtype?.type === holder) return true;
    return (node.kind === 'selected' || node.kind === 'apply') && names(node.prefix);
  };
  const isLocal = ({ start }: Span): boolean => {
    const owner = pathTo(analysis.file, start)
      .findLast(({ kind }) => ['subprogram', 'unit-body', 'package'].includes(kind));
    return owner?.kind === 'subprogram' && !owner.body?.declarations.some(({ kind }) => kind === 'subprogram');
  };
  return nodes.find((node) => {
    switch (node.kind) {
      case 'malformed': return true;
      case 'unit-body': return !node.body;
      case 'subprogram': return node.form === 'stub';
      case 'attribute': return /access$|^address$|^read$|^input$/.test(node.designator.key) && names(node.prefix);
      case 'instantiation': return node.actuals.some(({ value }) => names(value));
      case 'attribute-clause': return node.designator.key === 'address' && names(node.target);
      case 'pragma': return node.name.key.startsWith('export');
      case 'object':
        return node.role === 'renaming'
          ? node.value !== undefined && names(node.value) && !isLocal(node)
          : node.aspects.some(({ mark }) => /^(export|import|address)$/.test(mark.key)) && node.names.some(names);
      default: return false;
    }
  });
}
