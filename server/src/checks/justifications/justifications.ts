/** Which justification covers a check. None changes a verdict, or what is known of any value. */
import { viewOf, viewsOf } from '../../flow/lowering/subprograms';
import type { CheckKind, CheckSite } from '../../flow/model';
import { bodyOf } from '../../flow/program/completions';
import { AdaEntity } from '../../semantics/entities';
import type { Analysis } from '../../semantics/model';
import type { SourceFile, Span } from '../../syntax/tree';
import type { Diagnostic } from '../diagnostic';
import { nodesAround } from '../fixes/passages';
import { isWithin } from '../ranges/surroundings';
import type { RuleCode } from '../rules';
import { annotationsIn } from './annotations';
import { commentsIn } from './comments';
import { type Justification, reaches } from './model';

interface Place {
  readonly file: SourceFile;
  readonly span: Span;
}

/** The rules that tell of a failing check without looking at the checks of a body. */
const KINDS_BY_RULE: Readonly<Partial<Record<RuleCode, readonly CheckKind[]>>> = {
  'outside-subtype': ['range', 'index'], 'incompatible-range': ['range'], 'division-by-zero': ['division'],
  'fails-predicate': ['predicate'], 'certain-overflow': ['overflow', 'range'],
  'possible-overflow': ['overflow', 'range'],
};

const known = new WeakMap<SourceFile, readonly Justification[]>();

/** In source order. */
export function justificationsIn(file: SourceFile): readonly Justification[] {
  const found = known.get(file) ?? [...commentsIn(file).filter((each) => 'reason' in each), ...annotationsIn(file)]
    .sort((a, b) => a.span.start - b.span.start);
  known.set(file, found);
  return found;
}

/** All that cover a check, whatever its verdict, with the nearest first. */
export function justificationsOf(analysis: Analysis, check: CheckSite): Justification[] {
  return [...new Set(placesOf(analysis, check).flatMap((place) => justificationsAt(place, check.kind)))];
}

export function isJustified(analysis: Analysis, check: CheckSite): boolean {
  return justificationsOf(analysis, check).length > 0;
}

export function justificationsAt({ file, span }: Place, kind: CheckSite['kind']): Justification[] {
  const sizeOf = ({ subject }: Justification): number => (subject ? subject.end - subject.start : 0);
  return justificationsIn(file).filter((each) => each.kinds.some((own) => own === kind) && reaches(each, span))
    .sort((a, b) => sizeOf(a) - sizeOf(b));
}

/** What is illegal cannot be justified. */
export function isOfJustifiedCheck(file: SourceFile, { code, severity, span }: Diagnostic): boolean {
  const kinds = severity === 'error' ? [] : KINDS_BY_RULE[code] ?? [];
  return kinds.some((kind) => justificationsAt({ file, span }, kind).length > 0);
}

function placesOf(analysis: Analysis, check: CheckSite): Place[] {
  const places = [{ file: analysis.file, span: check.node }, ...endsOfPostcondition(analysis, check)];
  for (let made = analysis.instantiation; made; made = made.analysis.instantiation) {
    places.push({ file: made.analysis.file, span: made.entity.name });
  }
  return places;
}

/** It is written in one place and checked in another, and can be justified in either. */
function endsOfPostcondition(analysis: Analysis, { kind, requirement, node }: CheckSite): Place[] {
  if (kind !== 'postcondition' || requirement?.kind !== 'contract' || !requirement.condition) return [];
  const { condition } = requirement;
  const entity = analysis.entities.filter((each) => each instanceof AdaEntity)
    .find((each) => each.name === node || viewOf(each)?.assertions.some(({ value }) => isWithin(node, value)));
  const body = entity && bodyOf(analysis, entity);
  if (!body) return [];
  const files = viewsOf(body.entity).flatMap((view) => view.entity.file ?? []);
  const home = files.find((file) => nodesAround(file, condition.start).includes(condition));
  return [...home ? [{ file: home, span: condition }] : [], { file: body.analysis.file, span: body.entity.name }];
}
