/** What each mention of an object does with it. A mention that is not recognised lets the object escape. */
import { Unknown } from '../../exact/unknown';
import { AdaEntity } from '../../semantics/entities';
import { idOf } from '../../semantics/identifiers';
import type { Analysis, Declared } from '../../semantics/model';
import { SideTable } from '../../semantics/side-table';
import { isScalar } from '../../semantics/types';
import type { Apply, Expression, Identifier, Node } from '../../syntax/tree';
import { pathsToWord } from '../../syntax/word-index';
import { type Scope, scopeOf } from './scopes';

export interface Mention {
  readonly analysis: Analysis;
  /** From a text of the scope down to the identifier, or to text that has no tree. */
  readonly path: readonly Node[];
}

export interface Use extends Mention {
  /** With `pass`, a callee can change it by reference. With `escape`, any code may come to change it. */
  readonly kind: 'read' | 'write' | 'pass' | 'escape';
  /** It is only read, but a formal may become another name for it. */
  readonly mayBeByReference?: boolean;
  /** It is made through a renaming or a loop parameter. */
  readonly isIndirect?: boolean;
}

/** The attributes that neither change their prefix and arguments nor give a way to. */
const QUERIES = new Set(`first last length range image img wide_image wide_wide_image old loop_entry valid size
  object_size value_size alignment component_size constrained position first_bit last_bit bit_position pos val succ pred
  min max value mod enum_rep enum_val round floor ceiling truncation rounding unbiased_rounding machine_rounding
  machine model remainder adjacent copy_sign scaling compose exponent fraction leading_part update tag count reduce
  initialized valid_scalars write output`.split(/\s+/));

/** The pragmas that give no other code a way to what they name. */
export const INERT_PRAGMAS = new Set(`assert assume assert_and_cut check loop_invariant loop_variant precondition
  postcondition unreferenced unmodified unused warnings annotate inline inline_always no_inline no_return pure_function
  inspection_point`.split(/\s+/));

/** The constructs that only take the value of an expression that stands directly in them. */
const READERS = new Set<Node['kind']>([
  'unary', 'binary', 'membership', 'range', 'parenthesized', 'qualified', 'aggregate', 'subtype-indication',
  'if-expression', 'case-expression', 'quantified', 'declare-expression', 'raise', 'raise-statement', 'return', 'if',
  'case', 'select', 'loop', 'exit', 'continue', 'delay', 'aspect', 'subprogram', 'variant-part', 'component-clause',
]);

const uses = new SideTable<AdaEntity, readonly Use[] | undefined>();

/** Of an object or a component. Undefined if some may not be seen. */
export function usesOf(declared: Declared): readonly Use[] | undefined {
  const { entity } = declared;
  if (uses.has(entity)) return uses.get(entity);
  const scope = scopeOf(declared);
  const found = scope && mentionsIn(scope, entity.name.key).flatMap((mention) => {
    const met = entityMentioned(mention);
    if (met) return idOf(met) === idOf(entity) && met.name !== mention.path.at(-1) ? classify(mention) : [];
    if (!mayDenote(mention, entity)) return [];
    // The lowering cannot tell what an unresolved name changes.
    return classify(mention).map((use): Use => (use.kind === 'read' ? use : { ...use, kind: 'escape' }));
  });
  uses.set(entity, found);
  return found;
}

export function mentionsIn(scope: Scope, key: string): Mention[] {
  return scope.flatMap(({ analysis, node }) => pathsToWord(analysis.file, key, node).flatMap((path) => {
    const last = path.at(-1);
    const isUnread = last?.kind === 'malformed' || last?.kind === 'opaque' || (last && 'isConditional' in last
      && last.isConditional);
    return isUnread || last?.kind === 'identifier' ? { analysis, path } : [];
  }));
}

export function entityMentioned({ analysis, path }: Mention): AdaEntity | undefined {
  const name = path.at(-1);
  const entity = name?.kind === 'identifier' ? analysis.meaningOf(name)?.entity : undefined;
  return entity instanceof AdaEntity ? entity : undefined;
}

/** Whether a name that is not resolved stands where it could denote an entity. */
export function mayDenote({ analysis, path }: Mention, { declaration }: AdaEntity): boolean {
  const [parent, name] = path.slice(-2);
  switch (parent?.kind) {
    case 'association': return parent.value === name;
    case 'attribute': return parent.prefix === name;
    case 'aspect': case 'pragma': case 'label': case 'goto': return parent.kind === 'aspect' && parent.value === name;
    case 'selected': {
      const { entity, value } = analysis.meaningOf(parent.prefix) ?? {};
      const isExpanded = entity !== undefined && (value === undefined || entity.kind === 'subprogram');
      return parent.prefix === name || isExpanded || declaration.kind !== 'object' || declaration.role === 'component';
    }
    default: return true;
  }
}

/** The innermost declaration around a mention whose text runs at some other time than that around it. */
export function unitAround({ path }: Mention): Node | undefined {
  return path.findLast(({ kind }) => ['subprogram', 'unit-body', 'type', 'package'].includes(kind));
}

function classify(mention: Mention): Use[] {
  const { analysis, path } = mention;
  let mayBeByReference = false;
  const use = (kind: Use['kind']): Use[] => [{ analysis, path, kind, mayBeByReference }];
  if (path.at(-1)?.kind !== 'identifier') return use('escape');
  for (let depth = path.length - 1; ; depth--) {
    const name = path[depth] as Expression;
    const [holder, parent] = [path[depth - 2], path[depth - 1]];
    const category = analysis.meaningOf(name)?.subtype?.type.category ?? 'unknown';
    const change = isScalar(category) || category === 'access' ? 'write' : 'pass';
    mayBeByReference = change === 'pass' && parent?.kind !== 'attribute' && parent?.kind !== 'assignment';
    switch (parent?.kind) {
      case 'selected': case 'apply':
        if (parent.prefix !== name) break;
        // What an access value designates is another object.
        if (category === 'access') return use('read');
        if (!isPart(analysis, parent, category)) return use('pass');
        break;
      case 'attribute': return use(QUERIES.has(parent.designator.key) ? 'read' : 'escape');
      case 'assignment': return use(parent.target === name ? 'write' : 'read');
      case 'object':
        return parent.role === 'renaming' ? usesThrough(mention, parent.names[0]) : use('read');
      case 'iterator':
        if (parent.over === 'in' || parent.domain !== name) return use('read');
        return category === 'array' ? usesThrough(mention, parent.name) : use('pass');
      case 'association':
        if (parent.value !== name) return use('read');
        if (holder?.kind === 'pragma') return use(INERT_PRAGMAS.has(holder.name.key) ? 'read' : 'escape');
        if (holder?.kind !== 'apply') return use(holder && READERS.has(holder.kind) ? 'read' : 'escape');
        if (!isConversion(analysis, holder)) return use(useOfActual(analysis, holder, name, change));
        depth--;
        break;
      default: return use(parent && READERS.has(parent.kind) ? 'read' : 'escape');
    }
  }
}

function isPart(analysis: Analysis, name: Expression, prefix: string): boolean {
  if (name.kind === 'apply') return prefix === 'array';
  return analysis.meaningOf(name)?.entity?.kind === 'variable' && !analysis.callOf(name);
}

function isConversion(analysis: Analysis, { prefix }: Apply): boolean {
  const meaning = analysis.meaningOf(prefix);
  return meaning?.subtype !== undefined && meaning.value === undefined;
}

function useOfActual(analysis: Analysis, { prefix }: Apply, actual: Expression, change: Use['kind']): Use['kind'] {
  if (prefix.kind === 'attribute') return QUERIES.has(prefix.designator.key) ? 'read' : 'escape';
  const call = analysis.callOf(prefix);
  const profile = call?.callee instanceof AdaEntity ? call.callee.profile : undefined;
  const formal = profile instanceof Unknown ? undefined : profile?.parameters.find(({ key }) =>
    call?.actuals.get(key) === actual);
  if (formal) return formal.isWritten ? change : 'read';
  const isIndex = analysis.meaningOf(prefix)?.subtype?.type.category === 'array';
  return isIndex || analysis.operatorOf(prefix) ? 'read' : change === 'pass' ? 'escape' : change;
}

/** The lowering follows another name for an object only within the body that declares that name. */
function usesThrough(mention: Mention, name: Identifier | undefined): Use[] {
  const { analysis } = mention;
  const entity = name && analysis.meaningOf(name)?.entity;
  const through = entity instanceof AdaEntity ? usesOf({ analysis, entity }) : undefined;
  const home = unitAround(mention);
  return through?.map((use) => {
    const kind = use.kind === 'read' || unitAround(use) === home ? use.kind : 'escape';
    return { ...use, kind, isIndirect: true };
  }) ?? [{ ...mention, kind: 'escape' }];
}
