import { isKnown } from '../exact/unknown';
import type { Analysis, Entity } from '../semantics/model';
import type { Span } from '../syntax/tree';
import type { Analyses } from './analyses';
import { excerpt } from './cursor';
import { errorIn, isSubtypeDeclaration } from './facts/declarations';
import { dialectImage } from './facts/summary';
import { because, scalarOf } from './facts/values';
import type { Card } from './hovers/card';
import { operationCard, operationOf } from './hovers/operations';
import { contrast } from './hovers/other-targets';
import { entityCard, subtypeCard } from './hovers/subtypes';
import { attributeCard, expressionCard } from './hovers/values';
import { type Block, counted, joined, link, paragraph, strong, table } from './presentation/document';
import { toMarkdown } from './presentation/markdown';
import { inlineText, toText } from './presentation/plain-text';
import { attributeIn, focusOf, meaningOf, type Subject, subjectAt } from './subject';

export interface HoverOptions {
  readonly format: 'markdown' | 'text';
  /** Whether the client shows an image that Markdown gives as a data URI. */
  readonly images: boolean;
  /** The URI of a command that opens the report for an offset. Absent if the client follows no such links. */
  readonly reportLink?: (offset: number) => string;
}

export interface Hover {
  readonly span: Span;
  readonly text: string;
}

export function hover(analyses: Analyses, offset: number, options: HoverOptions): Hover | undefined {
  const [main] = analyses;
  const subject = subjectAt(main, offset);
  const card = subject && cardOf(main, subject);
  if (!subject || !card) return undefined;

  const focus = focusOf(main, subject);
  const { lines, alike } = contrast(analyses, card, (analysis) => declarationOf(analysis, subject));
  const { assumed } = main.dialect.target;
  const hasReport = options.format === 'markdown' && scalarOf(meaningOf(main, focus)?.subtype);
  const footer = joined([
    dialectImage(main.dialect),
    alike.length > 0 ? `the same on ${alike.join(', ')}` : undefined,
    assumed.length > 0 ? `${counted(assumed.length, 'fact')} of the target assumed` : undefined,
    hasReport && options.reportLink ? link('Why? Open the report', options.reportLink(offset)) : undefined,
  ], ' · ');
  const body = [paragraph(...card.lines), table(card.rows ?? [])];
  const end = paragraph(...lines, card.caveat, footer);
  const pictures = options.images && card.picture && heightOf([...body, end]) <= ROOM_WITH_PICTURE ? [card.picture] : [];
  const render = options.format === 'markdown' ? toMarkdown : toText;
  return { span: subject.span, text: render([...body, ...pictures, end]) };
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
  if (isName && entity && !isSubtypeDeclaration(entity)) return entityCard(analysis, node, meaning, entity);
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

/** The declaration whose legality bears on the subject. */
function declarationOf(analysis: Analysis, subject: Subject): Entity | undefined {
  const meaning = meaningOf(analysis, focusOf(analysis, subject));
  const entities = [meaning?.entity, meaning?.subtype?.entity, meaning?.subtype?.type.entity];
  return entities.find((entity) => entity && errorIn(analysis, entity));
}

/** VS Code scrolls a hover of more than 250 pixels. That leaves this many lines of text beside a picture. */
const ROOM_WITH_PICTURE = 7;
const LINE_LENGTH = 110;

function heightOf(blocks: readonly Block[]): number {
  return blocks.reduce((height, block) => {
    if (block.kind === 'table') return height + block.rows.length;
    const lines = block.kind === 'paragraph' ? block.lines : [];
    return lines.reduce<number>((sum, line) => sum + Math.ceil(inlineText(line).length / LINE_LENGTH), height);
  }, 0);
}
