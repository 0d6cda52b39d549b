/** Where the author has turned checks off, a value that fails one goes on (RM 11.5). */
import type { AdaEntity } from '../../semantics/entities';
import type { Region } from '../../semantics/scopes/region';
import { SideTable } from '../../semantics/side-table';
import { firstReaching } from '../../syntax/search';
import type { CompilationUnit, Declaration, Node, PackageDeclaration } from '../../syntax/tree';
import type { Context } from './context';

const CHECKS = ['all_checks', 'overflow_check', 'range_check', 'index_check', 'division_check'];

/** Why a failed check need not raise an exception under these declarations, if that is so. */
function suppressionAmong(items: readonly Node[]): string | undefined {
  for (const item of items) {
    if (item.kind !== 'pragma') continue;
    const { name, associations } = item;
    const names = associations.flatMap(({ value }) => (value.kind === 'identifier' ? value.key : []));
    const isSuppressing = name.key === 'suppress_all' || (name.key === 'suppress' && CHECKS.includes(names[0] ?? ''))
      || (name.key === 'overflow_mode' && names.some((mode) => mode !== 'strict'));
    if (isSuppressing) return `pragma ${name.text} applies here`;
  }
  return undefined;
}

/** Those in a body, in the units around it, in their specifications and in their context clauses. */
export function suppressionAround({ declaration, region }: AdaEntity): string | undefined {
  const units = unitsInSight.get(region) ?? [...new Set(region.end.levels.map((level) => level.region.unit.node))];
  unitsInSight.set(region, units);
  let found: string | undefined;
  for (const unit of units) found ??= suppressionIn(unit);
  for (const unit of units) {
    if (unit !== region.unit.node) found ??= suppressionIn(unit.item);
    else for (const each of unitsAround(unit.item, declaration)) found ??= suppressionIn(each);
  }
  return found;
}

const unitsInSight = new SideTable<Region, readonly CompilationUnit[]>();

function unitsAround(outer: Node, inner: Node): Node[] {
  const items = outer.kind === 'package' ? partAround(outer, inner) : itemsOf(outer);
  const next = outer === inner ? undefined : items[firstReaching(items, inner.end, ({ end }) => end)];
  return next && next.start <= inner.start ? [outer, ...unitsAround(next, inner)] : [outer, inner];
}

function partAround({ visible, hidden, privateStart = Infinity }: PackageDeclaration, inner: Node): readonly Node[] {
  return inner.start < privateStart ? visible : hidden;
}

const FEW_ITEMS = 20;
const suppressions = new WeakMap<Node, string | undefined>();

function suppressionIn(node: Node): string | undefined {
  const items = node.kind === 'subprogram' ? itemsOf(node) : undefined;
  if (items && items.length < FEW_ITEMS) return suppressionAmong(items);
  if (!suppressions.has(node)) suppressions.set(node, suppressionAmong(itemsOf(node)));
  return suppressions.get(node);
}

function itemsOf(node: Node): readonly Node[] {
  if (node.kind === 'unit') return node.context;
  if (node.kind === 'package') return [...node.visible, ...node.hidden];
  return node.kind === 'subprogram' || node.kind === 'unit-body' ? node.body?.declarations ?? [] : [];
}

export function withSuppression(context: Context, declarations: readonly Declaration[]): Context {
  const suppression = context.suppression ?? suppressionAmong(declarations);
  return suppression === context.suppression ? context : { ...context, suppression };
}
