/** The text of the command `explain`. */
import { isKnown } from '../exact/unknown';
import type { Analysis } from '../semantics/model';
import { excerpt } from '../syntax/text/excerpt';
import { type Assessed, locationImage, locator, selectOperations, unitOf } from './explain';
import { factLabel, subtypeFacts, unknownsIn } from './facts/attributes';
import {
  errorIn, isScalarDeclaration, type Listed, selectDeclarations, unknownDeclarations,
} from './facts/declarations';
import { accuracyRows, ADA_83_CAVEAT, resultSetImage } from './facts/operations';
import { remarks } from './facts/remarks';
import { roundingLine } from './facts/storage';
import { dialectImage, summary } from './facts/summary';
import { differencesInValue } from './facts/value-remarks';
import { because, brief, datumOf, exactly, scalarOf } from './facts/values';
import { type Inline, paragraph, type Row } from './presentation/document';
import { alignedRows, indented, inlineText, toText } from './presentation/plain-text';
import { assumptionSection, attributeSection, derivationSection } from './report';

/** Empty if there is nothing to explain. With a name, it also says how the attributes come about. */
export function explanationText(analysis: Analysis, file: string, name?: string): string {
  const locate = locator(analysis, file);
  const listed = selectDeclarations(analysis, name);
  const declarations = listed.map((each) => {
    const [head = '', ...rest] = headLines(analysis, each).filter((line) => line !== undefined).map(inlineText);
    const lines = [`${locationImage(locate(each.at))}: ${head}`, ...indented(rest)];
    return name === undefined ? [...lines, ...indented(attributeLines(each))] : [...lines, ...derivationLines(each)];
  });
  const operations = selectOperations(analysis, name === undefined ? undefined : listed)
    .map((each) => operationLines(analysis, locationImage(locate(each.operation.span)), each));
  const unknown = unknownDeclarations(analysis, name).filter(({ entity }) => !isScalarDeclaration(entity))
    .map((each) => [inlineText(`${locationImage(locate(each.at))}: ${each.fullName} is ${because(each)}`)]);
  const entries = [...declarations, ...operations, ...unknown];
  if (entries.length === 0) return '';
  const { dialect } = analysis;
  const ending = toText([
    paragraph(operations.length > 0 && dialect.edition === '83' ? `${ADA_83_CAVEAT}.` : undefined),
    ...name === undefined ? [] : assumptionSection(dialect.target),
  ]);
  // One-line entries stand together, and a blank line sets off each longer one.
  const body = entries.flatMap((lines, index) =>
    (lines.length > 1 || (entries[index - 1]?.length ?? 2) > 1 ? ['', ...lines] : lines));
  return [`${file} (${dialectImage(dialect)})`, ...body, ...ending === '' ? [] : ['', ending], ''].join('\n');
}

function headLines(analysis: Analysis, { entity, fullName }: Listed): (Inline | undefined)[] {
  const { subtype } = entity;
  const error = errorIn(analysis, entity);
  const illegal = error && `Illegal: ${error.message}`;
  const unit = unitOf(entity);
  const unitLine = unit && `Unit: ${unit}`;
  if (subtype && (entity.isSubtype || entity.kind === 'variable')) {
    const role = entity.kind === 'variable' ? `a variable of ${subtype.name}, ` : '';
    return [`${fullName}: ${role}${summary(subtype)}`, illegal, unitLine, ...remarks(subtype)];
  }
  const datum = datumOf(entity);
  const value = datum && (isKnown(datum) ? [' = ', exactly(datum)] : ` is ${because(datum)}`);
  const type = entity.kind === 'constant' && subtype ? ` : ${subtype.name}` : '';
  const differences = differencesInValue(analysis, entity).map(({ message }) => message);
  return [[fullName, type, value ?? ''], illegal, unitLine, roundingLine(entity), ...differences];
}

const PAGE_WIDTH = 97;

/** In as many columns as fit. */
function attributeLines({ entity }: Listed): string[] {
  if (!entity.isSubtype || !scalarOf(entity.subtype)) return [];
  const facts = subtypeFacts(entity.subtype);
  const cells = [...facts].flatMap(([name, datum]) => (isKnown(datum) ? [[factLabel(name), brief(datum)]] : []));
  const wide = alignedRows(inColumns(cells, 3));
  const unknowns = [...unknownsIn(facts)].map(([reason, names]) =>
    inlineText(`${names.length > cells.length ? 'The rest' : names.join(', ')}: ${because({ reason })}`));
  return [...wide.every(({ length }) => length <= PAGE_WIDTH) ? wide : alignedRows(inColumns(cells, 2)), ...unknowns];
}

function inColumns(cells: readonly Row[], columns: number): Row[] {
  return Array.from({ length: Math.ceil(cells.length / columns) }, (_, row) =>
    cells.slice(row * columns, (row + 1) * columns).flatMap((cell, index) => (index === 0 ? cell : ['', ...cell])));
}

function derivationLines({ entity: { subtype } }: Listed): string[] {
  const scalar = scalarOf(subtype);
  if (!subtype || !scalar) return [];
  return ['', ...toText([...derivationSection(subtype, scalar), ...attributeSection(subtype, false)]).split('\n')];
}

function operationLines(analysis: Analysis, location: string, { operation, accuracy }: Assessed): string[] {
  const text = inlineText(excerpt(analysis.file, operation.conversion ?? operation.expression));
  const head = `${location}: ${text}: ${resultSetImage(accuracy)} (${accuracy.reference})`;
  return [head, ...indented(alignedRows(accuracyRows(operation, accuracy)))];
}
