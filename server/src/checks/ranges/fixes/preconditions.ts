/** Puts a condition on the callers of a subprogram, in whichever file declares it. */
import { type View, viewsOf } from '../../../flow/lowering/subprograms';
import { AdaEntity } from '../../../semantics/entities';
import type { Entity } from '../../../semantics/model';
import type { Subprogram } from '../../../syntax/tree';
import { isAtLeast } from '../../../target/edition';
import { insertBefore } from '../../fixes/lines';
import { insert } from '../../fixes/patch';
import type { Proposal, Site } from '../../fixes/site';

export interface Callee {
  readonly body: Subprogram;
  /** Its declarations, of which the first is where a precondition goes. */
  readonly views: readonly View[];
}

export function calleeOf(entity: Entity): Callee | undefined {
  const body = entity.declaration;
  if (!(entity instanceof AdaEntity) || body.kind !== 'subprogram' || body.entry) return undefined;
  return { body, views: viewsOf(entity).toSorted((a, b) => Number(a.node === body) - Number(b.node === body)) };
}

/** What a fix that asks more of the callers has in common. An operator can be called without its name. */
export function askingOf({ body: { name } }: Callee): Pick<Proposal, 'range' | 'subject' | 'isGuess'> {
  return { range: 'narrows', subject: /^\p{L}/u.test(name.text) ? name.text : undefined, isGuess: true };
}

/** Whether the full view of a type is out of sight at the first declaration (RM 7.3(15)). */
export function isHiddenFrom({ views: [first] }: Callee, entity: Entity | undefined): boolean {
  const full = entity instanceof AdaEntity ? entity.completion ?? entity : undefined;
  return full?.partialView !== undefined && first !== undefined && full.file === first.entity.file
    && first.node.start < full.name.start;
}

/** RM 6.1.1(1), 13.1.1(18): it cannot stand on a completion. */
export function precondition(site: Site, callee: Callee, condition: string): Proposal | undefined {
  const [first] = callee.views;
  const hasAspects = first !== undefined && isAtLeast(first.entity.region.unit.dialect.edition, '2012');
  const home = hasAspects && !isSubunit(first) ? site.at(first.entity) : undefined;
  if (!first || !home) return undefined;
  const { style } = home;
  const common = { title: `Add the precondition ${condition}`, ...askingOf(callee) };
  const { aspects } = first.node;
  const old = aspects.find(({ mark }) => mark.key === 'pre')?.value;
  if (old) {
    const isMixed = old.kind === 'binary' && ['and', 'or', 'xor', 'or else'].includes(old.operator);
    const conjunct = `${condition} ${style.keyword('and then')} `;
    const edits = isMixed ? [insert(old.start, `${conjunct}(`), insert(old.end, ')')] : [insert(old.start, conjunct)];
    return { ...common, edits: home.placed(edits) };
  }
  const aspect = `${style.attribute('Pre')} => ${condition}`;
  const last = aspects.at(-1);
  const offset = last?.end ?? placeOfAspects(home, first.node);
  const edit = insert(offset, last ? `, ${aspect}` : ` ${style.keyword('with')} ${aspect}`);
  return { ...common, edits: home.placed([edit]) };
}

export function isSubunit({ entity, node }: View): boolean {
  const unit = entity.region.unit.node;
  return unit.separate && unit.item === node;
}

function placeOfAspects({ text }: Site, { form, end, result, parameters }: Subprogram): number {
  if (form !== 'body') return end - 1;
  const after = parameters.at(-1)?.end ?? end;
  return result?.end ?? after + (/^(?:\s|--.*)*\)/.exec(text.slice(after, end))?.[0].length ?? 0);
}

/** For a declaration that may not be edited, and for editions with no aspects. */
export function assertion(site: Site, { body: { body } }: Callee, condition: string): Proposal | undefined {
  const first = body?.declarations[0] ?? body?.statements[0];
  const exists = site.analyses.every(({ dialect }) =>
    isAtLeast(dialect.edition, '2005') || dialect.target.gnat !== undefined);
  if (!first || !exists) return undefined;
  const { style } = site;
  const pragma = `${style.keyword('pragma')} ${style.opening(style.name('Assert'))}${condition});`;
  const edits = [insertBefore(site, first.start, pragma)];
  return { title: `Assert on entry that ${condition}`, edits, isGuess: true };
}
