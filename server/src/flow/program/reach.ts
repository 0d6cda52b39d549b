/** Can other code reach an object? The answer is yes unless every use of the object is seen and says no. */
import type { Analysis, Declared } from '../../semantics/model';
import { offsetsOfWord, pathsToWord } from '../../syntax/word-index';
import type { Node } from '../../syntax/tree';
import type { Root } from '../storage';
import { declarationOf } from './completions';
import { scopeOf } from './scopes';
import { entityMentioned, mentionsIn, unitAround, type Use, usesOf } from './uses';

/** The aspects of an object that give no other code a way to it. */
const INERT_ASPECTS = new Set([
  'size', 'alignment', 'unreferenced', 'warnings', 'ghost', 'part_of', 'annotate', 'relaxed_initialization',
  'constant_after_elaboration',
]);

/** Undefined unless all are seen, and none lets the object escape. */
export function confinedUsesOf(declared: Declared): readonly Use[] | undefined {
  const { declaration: node } = declared.entity;
  const isPlain = node.kind === 'object' && !node.aliased
    && node.aspects.every(({ mark }) => INERT_ASPECTS.has(mark.key));
  const uses = isPlain && node.role !== 'renaming' && node.role !== 'formal' ? usesOf(declared) : undefined;
  return uses?.some(({ kind }) => kind === 'escape') ? undefined : uses;
}

/**
 * Settles whether a call can change an object of a body, and whether a store under another name can.
 * @param isKept Whether a callee that it is passed to may keep its address.
 */
export function settleReach(root: Root, body: Declared, isKept: boolean): void {
  const declared = root.entity && !root.isConstant ? declarationOf(body.analysis, root.entity) : undefined;
  const uses = declared && confinedUsesOf(declared);
  if (!declared || !uses) {
    if (root.entity && !root.isConstant) root.isShared = root.isAliased = true;
    return;
  }
  const isPassed = uses.some(({ kind, mayBeByReference }) => kind === 'pass' || mayBeByReference);
  if (root.role === 'global') {
    root.isAliased ||= isPassed;
    if (!root.isAliased && isProtectedFromOthers(declared)) root.isShared = false;
    return;
  }
  const elsewhere = uses.filter((use) => use.kind !== 'read' && unitAround(use) !== body.entity.declaration);
  root.isShared ||= isKept || elsewhere.length > 0;
  root.isAliased ||= isKept || (isPassed && root.isShared);
}

/** RM 9.5.1(4): during a protected action, only the calls that it makes within its own unit reach the components. */
function isProtectedFromOthers(declared: Declared): boolean {
  const scope = isProtectedComponent(declared.entity) ? scopeOf(declared) : undefined;
  const body = scope?.at(-1)?.node;
  if (!scope || body?.kind !== 'unit-body' || scope.length > 2) return false;
  return body.body?.declarations.every((each) => each.kind === 'pragma' || (each.kind === 'subprogram'
    && !each.body?.declarations.some(({ kind }) => kind === 'subprogram' || kind === 'instantiation')
    && mentionsIn(scope, each.name.key).every((mention) => {
      const name = mention.path.at(-1);
      return name?.kind === 'identifier' && (entityMentioned(mention)?.name === name || mention.analysis.callOf(name));
    }))) ?? false;
}

function isProtectedComponent({ region: { owner } }: Declared['entity']): boolean {
  return owner?.declaration.kind === 'type' && owner.declaration.definition.kind === 'concurrent-definition';
}

/** Whether a task can change it while another body runs. They may synchronize in ways that are not followed. */
export function isChangedByTask(analysis: Analysis, entity: Declared['entity']): boolean {
  const { file } = analysis;
  if (offsetsOfWord(file, 'task', { start: 0, end: file.text.length }).length === 0) return false;
  const declared = declarationOf(analysis, entity);
  const changes = (declared && usesOf(declared))?.filter(({ kind }) => kind !== 'read') ?? [];
  if (changes.some(({ path }) => path.slice(1).some(isTaskBody))) return true;
  // A task may call the subprograms that are declared beside it.
  const [home] = (declared && scopeOf(declared)) ?? [];
  return home?.node.kind === 'subprogram' && changes.some((use) => unitAround(use) !== home.node)
    && pathsToWord(home.analysis.file, 'task', home.node).some((path) => path.some(isTaskBody));
}

function isTaskBody(node: Node): boolean {
  return node.kind === 'unit-body' && node.of === 'task';
}
