/** The switches in force for some text: those of its unit, as the pragmas around it change them (RM 11.5). */
import { configurationPragmaOf } from '../../semantics/configuration-pragmas';
import type { AdaEntity } from '../../semantics/entities';
import type { Unit } from '../../semantics/scopes/unit';
import { SideTable } from '../../semantics/side-table';
import { firstReaching } from '../../syntax/search';
import type { Declaration, Node, PackageDeclaration, Pragma } from '../../syntax/tree';
import { commonSwitches, type Switches, withPragma } from '../../target/switches';
import type { CheckSite } from '../model';
import type { Context } from './context';

/** Why a failed check need not raise an exception. A value that has slipped past one check can slip past any other. */
export function suppressionOf({ switches: { suppressed } }: Context, kind: CheckSite['kind']): string | undefined {
  if (!suppressed) return undefined;
  const cause = Object.entries(suppressed).find(([name]) => name === `${kind}_check`)?.[1]
    ?? suppressed.overflow_check ?? suppressed.range_check ?? suppressed.index_check ?? suppressed.division_check;
  return cause && `${cause} applies here`;
}

/** For the declarations and statements of a block. */
export function withSuppression(context: Context, declarations: readonly Declaration[]): Context {
  const switches = within(context.switches, declarations.filter(isPragma), declarations);
  return switches === context.switches ? context : { ...context, switches };
}

/** For a precondition, a postcondition or an assertion pragma. */
export function inAssertion(switches: Switches): Switches {
  const { overflowMode, assertionOverflowMode } = switches;
  return overflowMode === assertionOverflowMode ? switches : { ...switches, overflowMode: assertionOverflowMode };
}

/** For the text of a body or a package. */
export function switchesInside(entity: AdaEntity): Switches {
  return within(switchesAround(entity), pragmasIn(entity.declaration), itemsOf(entity.declaration));
}

const known = new SideTable<AdaEntity, Switches>();

/** At a declaration. */
export function switchesAround(entity: AdaEntity): Switches {
  let switches = known.get(entity);
  if (!switches) known.set(entity, (switches = findSwitches(entity)));
  return switches;
}

/** GNAT compiles an instance with the switches of its instantiation. */
function findSwitches({ declaration, region }: AdaEntity): Switches {
  const { unit, instance } = region;
  const others = [...new Set(region.end.levels.map((level) => level.region.unit))].filter((each) => each !== unit);
  const own = instance ? switchesAround(instance.entity) : unit.dialect.switches ?? {};
  const inherited = others.reverse().flatMap((other) => pragmasInheritedFrom(other, unit));
  const enclosing = unitsAround(unit.node.item, declaration).flatMap(pragmasIn)
    .filter(({ start }) => start < declaration.start);
  return withPragmas(own, [...inherited, ...unit.node.context.filter(isPragma).filter(suppresses), ...enclosing]);
}

/** A subunit is compiled as part of its parent. From a specification, only suppression reaches the body. */
function pragmasInheritedFrom({ node, isBody }: Unit, heir: Unit): Pragma[] {
  const pragmas = [...node.context.filter(isPragma), ...pragmasIn(node.item)];
  return isBody && heir.node.separate ? pragmas : pragmas.filter(suppresses);
}

/** A pragma that follows other declarations does not apply to them, so then only what holds either way is kept. */
function within(outer: Switches, pragmas: readonly Pragma[], items: readonly Node[]): Switches {
  if (pragmas.length === 0) return outer;
  const firstDeclaration = items.find(({ kind }) => kind !== 'pragma' && kind !== 'use')?.start ?? Infinity;
  const leading = withPragmas(outer, pragmas.filter(({ start }) => start < firstDeclaration));
  const all = withPragmas(leading, pragmas.filter(({ start }) => start > firstDeclaration));
  return all === leading ? all : commonSwitches([leading, all]);
}

function withPragmas(switches: Switches, pragmas: readonly Pragma[]): Switches {
  return pragmas.map(configurationPragmaOf).reduce(withPragma, switches);
}

function isPragma(node: Node): node is Pragma {
  return node.kind === 'pragma';
}

function suppresses({ name }: Pragma): boolean {
  return name.key === 'suppress' || name.key === 'suppress_all';
}

/** The outermost first. */
function unitsAround(outer: Node, inner: Node): Node[] {
  if (outer === inner) return [];
  const items = outer.kind === 'package' ? partAround(outer, inner) : itemsOf(outer);
  const next = items[firstReaching(items, inner.end, ({ end }) => end)];
  return next && next.start <= inner.start ? [outer, ...unitsAround(next, inner)] : [outer];
}

function partAround({ visible, hidden, privateStart = Infinity }: PackageDeclaration, inner: Node): readonly Node[] {
  return inner.start < privateStart ? visible : hidden;
}

const FEW_ITEMS = 20;
const pragmaLists = new WeakMap<Node, readonly Pragma[]>();

function pragmasIn(node: Node): readonly Pragma[] {
  let pragmas = pragmaLists.get(node);
  if (pragmas) return pragmas;
  const items = itemsOf(node);
  pragmas = items.filter(isPragma);
  if (items.length >= FEW_ITEMS) pragmaLists.set(node, pragmas);
  return pragmas;
}

function itemsOf(node: Node): readonly Node[] {
  if (node.kind === 'package') return [...node.visible, ...node.hidden];
  return node.kind === 'subprogram' || node.kind === 'unit-body' ? node.body?.declarations ?? [] : [];
}
