/** The comment `-- ada-numeric: error <= 0.01`, and the results that it is about. */
import { Rational } from '../exact/rational';
import type { ResultSite } from '../flow/model';
import type { Analysis } from '../semantics/model';
import { isRealType } from '../semantics/types';
import { parseExpression } from '../syntax/parser';
import type { Node, SourceFile, Span } from '../syntax/tree';
import { pathTo } from '../syntax/walk';
import { type BodyErrors, errorsAt } from './errors';
import { type Accuracy, dependable, Obstacle } from './model';
import { smallOf } from './wording';

/** It ends where another comment starts. */
const REQUIREMENT = /--[ \t]*ada-numeric:\s*error\b(.*?)(?=--|$)/i;
const LIMIT = /^\s*(over\s+time\s*)?<=\s*(.+?)(\s+smalls?)?\s*$/i;
const COMMENTS_AND_SPACE = /(?:\s+|--.*)*/y;

const HOW_TO_WRITE =
  'A requirement is written "error <= 0.01", "error <= 2 smalls" or "error over time <= 0.01", with a static value '
  + 'that is not negative';

const HOLDERS: readonly Node['kind'][] = [
  'assignment', 'return', 'extended-return', 'object', 'subprogram', 'if', 'case', 'loop', 'block', 'call', 'type',
  'subtype', 'number', 'package', 'unit-body', 'malformed',
];

export interface Requirement {
  readonly limit: Rational;
  /** As its author wrote it. */
  readonly text: string;
  /** It is about the error after any number of steps of a recurrence. */
  readonly isOverTime: boolean;
  readonly site: ResultSite;
  readonly errors: BodyErrors;
}

/** A comment that requires nothing, though it seems to. */
export interface Misstatement {
  readonly comment: Span;
  readonly problem: string;
}

export function requirementsIn(analysis: Analysis): (Requirement | Misstatement)[] {
  const { file } = analysis;
  return file.directives.flatMap((comment): (Requirement | Misstatement)[] => {
    const [, stated] = REQUIREMENT.exec(file.text.slice(comment.start, comment.end).trimEnd()) ?? [];
    if (stated === undefined) return [];
    const [, overTime, written, inSmalls] = LIMIT.exec(stated) ?? [];
    const holder = holderOf(file, comment);
    const amount = written === undefined ? undefined : amountOf(analysis, written, holder?.start ?? comment.start);
    if (!amount || amount.sign < 0) return [{ comment, problem: HOW_TO_WRITE }];
    if (holder?.kind === 'malformed') return [];
    const errors = holder && errorsAt(analysis, holder.kind === 'subprogram' ? holder.name.start : holder.start);
    const isOverTime = overTime !== undefined;
    const sites = errors?.numericResults.filter((site) => holder && isAbout(analysis, holder, site)
      && (isRealType(site.subtype.type.category) || (isOverTime && errors.overTime(site)?.isOfFilter))) ?? [];
    if (!errors || sites.length === 0) {
      return [{ comment, problem: 'This requirement is on nothing that gives a fixed or floating point value here' }];
    }
    return sites.map((site) => {
      const unit = inSmalls ? smallOf(site.subtype) : Rational.ONE;
      return unit
        ? { limit: amount.times(unit), text: `${written ?? ''}${inSmalls ?? ''}`, isOverTime, site, errors }
        : { comment, problem: `${site.subtype.name} has no known small to count the error in` };
    });
  });
}

/** A result that no execution computes meets any requirement. */
export function isShown(requirement: Requirement): boolean {
  const accuracy = accuracyFor(requirement);
  return !(accuracy instanceof Obstacle) && !accuracy?.error.isAbove(requirement.limit);
}

/** A body that takes nothing from earlier calls has the same error at every time. */
export function accuracyFor({ site, errors, isOverTime }: Requirement): Accuracy {
  const overTime = isOverTime ? errors.overTime(site)?.accuracy : undefined;
  return isOverTime && !overTime && errors.readsState
    ? new Obstacle('not-followed', undefined, 'what earlier calls leave for it')
    : dependable(overTime ?? errors.of(site));
}

function amountOf(analysis: Analysis, text: string, offset: number): Rational | undefined {
  // A comment is no Ada, so `1e-6` may go without its point.
  const expression = parseExpression(text.replace(/^(\d[\d_]*)(?=e-\d+$)/i, '$1.0'));
  const value = typeof expression === 'string' ? undefined : analysis.evaluate(expression, offset).meaning.value;
  const amount = value?.exact ?? value?.known;
  return amount instanceof Rational ? amount : undefined;
}

/** The statement or declaration that the code before it on its line belongs to, or else the one that follows it. */
function holderOf(file: SourceFile, comment: Span): Node | undefined {
  const { text } = file;
  let before = comment.start;
  while (text[before - 1] === ' ' || text[before - 1] === '\t') before--;
  const around = (offset: number): Node[] => pathTo(file, offset).filter(({ kind }) => HOLDERS.includes(kind));
  if (before > 0 && !'\r\n'.includes(text.charAt(before - 1))) {
    const path = around(before - 1);
    const [outer, inner] = [path.at(-2), path.at(-1)];
    // The semicolon between two parameters is part of neither.
    const parameter = inner?.kind === 'subprogram' && text[before - 1] === ';'
      ? inner.parameters.find(({ end }) => end === before - 1)
      : undefined;
    return parameter ?? (outer?.kind === 'extended-return' && inner === outer.object ? outer : inner);
  }
  COMMENTS_AND_SPACE.lastIndex = comment.end;
  const next = comment.end + (COMMENTS_AND_SPACE.exec(text)?.[0].length ?? 0);
  const innermost = around(next).at(-1);
  const isSimple = innermost?.kind === 'assignment' || innermost?.kind === 'return' || innermost?.kind === 'object';
  return innermost?.start === next || isSimple ? innermost : undefined;
}

/** On a variable it is about every value that its body gives it, and on a function about what that returns. */
function isAbout(analysis: Analysis, holder: Node, site: ResultSite): boolean {
  const { span, name } = site;
  const isWithin = holder.start <= span.start && span.end <= holder.end;
  if (holder.kind === 'subprogram' && holder.result) {
    return name === 'return' || pathTo(analysis.file, span.start)
      .some((node) => node.kind === 'extended-return' && isAbout(analysis, node.object, site));
  }
  if (holder.kind !== 'object' || isWithin) return isWithin;
  const statement = pathTo(analysis.file, span.start).findLast(({ kind }) => kind === 'assignment');
  let target = statement?.kind === 'assignment' ? statement.target : undefined;
  for (; target; target = target.kind === 'apply' || target.kind === 'selected' ? target.prefix : undefined) {
    if (analysis.meaningOf(target)?.entity?.declaration === holder) return true;
  }
  return false;
}
