import { isKnown } from '../exact/unknown';
import type { Analysis } from '../semantics/model';
import { excerpt } from '../syntax/text/excerpt';
import type { Span } from '../syntax/tree';
import type { Edition } from '../target/edition';
import type { Analyses } from './analyses';
import { otherEdition } from './facts/models';
import { dialectImage } from './facts/summary';
import { because, scalarOf } from './facts/values';
import { attributeCard } from './hovers/attributes';
import type { Card } from './hovers/card';
import { withUnit } from './hovers/dimensions';
import { withInferred } from './hovers/inferred';
import { layOut } from './hovers/layout';
import { operationCard, operationOf, reportedSubtype } from './hovers/operations';
import { contrasts, isAlike } from './hovers/other-targets';
import { withRanges } from './hovers/ranges';
import { entityCard, subtypeCard } from './hovers/subtypes';
import { expressionCard } from './hovers/values';
import { layoutHover, withPlacement } from './layouts/hover';
import { counted, type Inline, joined, link, strong } from './presentation/document';
import { toMarkdown } from './presentation/markdown';
import { toText } from './presentation/plain-text';
import { withError } from './rounding/hover';
import { attributeIn, errorAbout, focusOf, meaningOf, type Subject, subjectAt } from './subject';

export interface HoverOptions {
  readonly format: 'markdown' | 'text';
  /** Whether the client shows an image that Markdown gives as a data URI. */
  readonly images: boolean;
  /** The URI of a command that opens the report for an offset. Absent if the client follows no such links. */
  readonly reportLink?: (offset: number) => string;
  /** The same for a command that gives the document's folder an edition. */
  readonly editionLink?: (edition: Edition) => string;
}

export interface Hover {
  readonly span: Span;
  readonly text: string;
}

export function hover(analyses: Analyses, offset: number, options: HoverOptions): Hover | undefined {
  const [main] = analyses;
  const render = options.format === 'markdown' ? toMarkdown : toText;
  const composite = layoutHover(analyses, offset, options.images);
  if (composite) return { span: composite.span, text: render(composite.blocks) };
  const subject = subjectAt(main, offset);
  const own = subject && withInferred(main, subject, withUnit(main, subject, cardOf(main, subject)));
  const card = subject
    && withRanges(main, subject, withError(main, subject, withPlacement(own, main, subject)));
  if (!subject || !card) return undefined;

  const others = contrasts(analyses, card, (analysis) => errorAbout(analysis, focusOf(analysis, subject))?.message);
  const alike = others.find(isAlike)?.names;
  const { assumed } = main.dialect.target;
  const hasReport = options.format === 'markdown' && scalarOf(reportedSubtype(main, subject));
  const footer = joined([
    dialectImage(main.dialect),
    card.differsByEdition ? editionLink(main, options) : undefined,
    card.caveat,
    alike && `the same on ${alike.join(', ')}`,
    assumed.length > 0 ? `${counted(assumed.length, 'fact')} of the target assumed` : undefined,
    hasReport && options.reportLink ? link('Why? Open the report', options.reportLink(offset)) : undefined,
  ], ' · ');
  const blocks = layOut(card, others.filter((each) => !isAlike(each)), footer, options.images);
  return { span: subject.span, text: render(blocks) };
}

/** No setting can change the edition of a file that has a pragma for it. */
function editionLink({ dialect, file }: Analysis, options: HoverOptions): Inline | undefined {
  if (options.format !== 'markdown' || !options.editionLink || file.edition) return undefined;
  const edition = otherEdition(dialect.edition);
  return link(`Switch this folder to Ada ${edition}`, options.editionLink(edition));
}

function cardOf(analysis: Analysis, subject: Subject): Card | undefined {
  const { node, specified } = subject;
  if (specified) return attributeCard(analysis, subject);
  const meaning = meaningOf(analysis, node);
  const operation = operationOf(analysis, subject);
  const isName = node.kind === 'identifier' || node.kind === 'selected';
  // The compiler adds and compares static values exactly, so only the value is of interest.
  const isPlain = operation?.isStatic && !['*', '/', 'conversion'].includes(operation.operator);
  if (operation && !isPlain) return operationCard(analysis, operation, isName);
  if (!meaning) return undefined;

  const { entity, subtype, value } = meaning;
  const attribute = attributeIn(node);
  if (attribute && value) return attributeCard(analysis, subject);
  if (isName && entity && !entity.isSubtype) return entityCard(analysis, node, meaning, entity);
  if (isName && !entity && value && !isKnown(value.known) && !scalarOf(subtype)) {
    const isUnresolved = value.isStatic === undefined && !isProcedureName(subject);
    return isUnresolved ? { lines: [[strong(excerpt(analysis.file, node)), `: ${because(value.known)}`]] } : undefined;
  }
  if (value && !isName) return expressionCard(analysis, subject, meaning);
  if (!subtype?.scalar) return undefined;
  return subtypeCard(analysis, node, subtype, entity && isName ? entity.name.text : excerpt(analysis.file, node));
}

function isProcedureName({ node, context: [parent, grandparent] }: Subject): boolean {
  return (parent?.kind === 'apply' && parent.prefix === node ? grandparent : parent)?.kind === 'call';
}
