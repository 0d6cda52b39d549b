/** The errors that rest on what resolution assumes of text that it cannot see. They are not reported. */
import { isKnown } from '../../exact/unknown';
import { isWholeConstruct } from '../../syntax/constructs';
import type { Expression, Node, SourceFile, Span } from '../../syntax/tree';
import { childrenOf, pathTo } from '../../syntax/walk';
import { AdaEntity } from '../entities';
import type { Fault, FaultCode } from '../faults';
import type { Analysis } from '../model';
import { typesIn } from '../scopes/primitives';
import { Region } from '../scopes/region';
import { AdaSubtype, isRealType } from '../types';

/** The errors that arise where a type is taken for private, and is an integer type. */
const OF_PRIVATE_TYPES: readonly string[] = [
  'type-mismatch', 'hidden-operation', 'invalid-conversion', 'invalid-operands', 'wrong-class', 'attribute-prefix',
  'not-static',
] satisfies FaultCode[];

/** A fault, or what a rule has found. */
type Reported = Omit<Fault, 'code'> & { readonly code: string };

export function mayBeLegalIn(analysis: Analysis): (fault: Reported) => boolean {
  const standard = new AssumedStandard(analysis);
  return (fault) => standard.bearsOn(fault.span) || concernsIntegerAddress(analysis, fault);
}

/** Lookup takes a name of `Standard` for that, though a missing parent or specification could declare it anew. */
class AssumedStandard {
  private readonly mentions = new Map<Node, boolean>();

  constructor(private readonly analysis: Analysis) {}

  bearsOn({ start }: Span): boolean {
    const path = pathTo(this.analysis.file, start);
    const unit = path[1] && 'name' in path[1] && path[1].name.kind === 'identifier' ? path[1].name : undefined;
    const entity = unit && this.analysis.meaningOf(unit)?.entity;
    const inner = entity instanceof AdaEntity ? entity.inner : undefined;
    if (!(inner instanceof Region) || !inner.end.levels.some(({ region }) => region.missing)) return false;
    // The result of a function has the type that its heading names.
    const returns = path.some(({ kind }) => kind === 'return');
    const result = returns ? path.findLast((node) => node.kind === 'subprogram')?.result : undefined;
    return [path.findLast(isWholeConstruct), result].some((node) => node && this.isMentionedIn(node));
  }

  /** Directly, or through the declarations of what it names. */
  private isMentionedIn(start: Node): boolean {
    const known = this.mentions.get(start);
    if (known !== undefined) return known;
    const nodes = new Set([start]);
    let isMentioned = false;
    for (const node of nodes) {
      const entity = node.kind === 'identifier' ? this.analysis.meaningOf(node)?.entity : undefined;
      isMentioned = entity instanceof AdaEntity && isAssumed(entity, this.analysis.file);
      if (isMentioned) break;
      if (entity?.file === this.analysis.file && entity.kind !== 'package') nodes.add(entity.declaration);
      for (const child of childrenOf(node)) if (node.kind === 'type' || !isNested(child)) nodes.add(child);
    }
    this.mentions.set(start, isMentioned);
    return isMentioned;
  }
}

/** What another file declares is not resolved name by name, so its types stand for its text. */
function isAssumed(entity: AdaEntity, file: SourceFile): boolean {
  if (entity.region.libraryKey === '') return true;
  if (entity.file === file || !entity.place.levels.some(({ region }) => region.missing)) return false;
  const profile = entity.isOverloadable ? entity.profile : undefined;
  const types = profile && isKnown(profile) ? typesIn(profile) : [entity.subtype?.type];
  return types.some((type) => type?.root.entity?.region.libraryKey === '');
}

function isNested(node: Node): boolean {
  return isWholeConstruct(node) && !(node.kind === 'object' && node.role === 'parameter');
}

/** A run-time library that is not seen can make `System.Address` modular, and a pragma lets it mix with integers. */
function concernsIntegerAddress(analysis: Analysis, { code, expression, expected, conflict }: Reported): boolean {
  const { target: { gnat }, switches } = analysis.dialect;
  if (!OF_PRIVATE_TYPES.includes(code) || !(switches?.allowsIntegerAddress ?? (gnat && !gnat.runTime))) return false;
  const parts = expression ? [expression, ...operandsOf(expression)] : [];
  const subtypes = [expected, conflict?.subtype, ...parts.map((part) => analysis.meaningOf(part)?.subtype)];
  const types = subtypes.flatMap((subtype) => (subtype instanceof AdaSubtype ? subtype.type.root : []));
  return types.some(({ entity }) => entity?.fullName === 'System.Address' && entity.region.unit.isPredefined)
    && !types.some(({ category }) => isRealType(category));
}

function operandsOf(node: Expression): Expression[] {
  if (node.kind === 'binary') return [node.left, node.right];
  return node.kind === 'unary' ? [node.operand] : node.kind === 'attribute' ? [node.prefix] : [];
}
