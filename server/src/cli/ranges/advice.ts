/** What could prove the unproved checks. A declaration or a fix that is behind many is said once. */
import { adviceOn } from '../../checks/ranges/advice';
import { counted } from '../../features/presentation/document';
import type { RunTimeCheck } from '../../flow/model';
import type { Analysis } from '../../semantics/model';
import type { SourceFile, Span } from '../../syntax/tree';
import type { Location } from '../check/findings';
import type { FixRecords } from '../check/fix-records';
import { printableLine } from '../printable';

export interface AdviceRecord {
  readonly advice?: string;
  /** Those that the advice would narrow. */
  readonly declarations?: readonly { readonly name: string; readonly file: string; readonly line: number }[];
}

type Advised = AdviceRecord & Partial<FixRecords> & Pick<Location, 'file' | 'line'>;

const MANY = 3;
const MAX_PLACES = 6;

export function adviceRecord(
  analysis: Analysis, check: RunTimeCheck, locate: (file: SourceFile, span: Span) => Location,
): AdviceRecord {
  const advice = adviceOn(analysis, check);
  const declarations = advice?.declarations.flatMap(({ entity: { name, file: source } }) => {
    const place = source && locate(source, name);
    return place ? { name: name.text, file: place.file, line: place.line } : [];
  });
  return { advice: advice?.text, declarations: declarations?.length ? declarations : undefined };
}

export class AdviceText {
  /** By the line of a declaration, which can have several names. */
  private readonly behind = new Map<string, { readonly names: Set<string>; readonly checks: Set<Advised> }>();
  private readonly fixed = new Map<string, Advised[]>();

  /** @param checks In the order in which they are listed. */
  constructor(checks: readonly Advised[]) {
    for (const check of checks) {
      for (const { name, file, line } of check.declarations ?? []) {
        const group = this.behind.get(`${file}:${line}`) ?? { names: new Set(), checks: new Set() };
        this.behind.set(`${file}:${line}`, { names: group.names.add(name), checks: group.checks.add(check) });
      }
      for (const { key } of fixesOf(check)) this.fixed.set(key, [...this.fixed.get(key) ?? [], check]);
    }
    for (const [place, group] of this.behind) if (group.checks.size < MANY) this.behind.delete(place);
  }

  /** A fix has been tried, and so takes the place of the advice. */
  linesOn(check: Advised): string[] {
    const fixes = fixesOf(check);
    const isShared = check.declarations?.some(({ file, line }) => this.behind.has(`${file}:${line}`));
    if (fixes.length === 0) {
      return check.advice === undefined || isShared ? [] : [`    to prove it, try ${printableLine(check.advice)}`];
    }
    return fixes.flatMap(({ key, title }) => {
      const [first, ...others] = this.fixed.get(key) ?? [];
      const also = others.length > 0 ? ` [also for ${counted(others.length, 'other check')}]` : '';
      return first === check ? `    fix: ${printableLine(title)}${also}` : [];
    });
  }

  get sharedLines(): string[] {
    const lines = [...this.behind].sort(([, a], [, b]) => b.checks.size - a.checks.size).map(([place, group]) => {
      const places = [...new Set([...group.checks].map(({ file, line }) => `${file}:${line}`))];
      const named = places.slice(0, MAX_PLACES).join(', ') + (places.length > MAX_PLACES ? ' and more' : '');
      return `  ${printableLine(`${place}: ${[...group.names].join(', ')}: ${group.checks.size} checks, at ${named}`)}`;
    });
    return lines.length === 0 ? [] : ['A narrower subtype in one declaration could prove several checks:', ...lines];
  }
}

function fixesOf({ file, fixes = [], workspaceFixes = [] }: Advised): { key: string; title: string }[] {
  return [
    ...workspaceFixes.map((fix) => ({ key: JSON.stringify(fix), title: fix.title })),
    ...fixes.map((fix) => ({ key: JSON.stringify([file, fix]), title: fix.title })),
  ];
}
