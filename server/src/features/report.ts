/** The report on a subtype: how its numbers come about, each of them exactly, and all targets side by side. */
import { roundedImage } from '../exact/images';
import { isKnown, type Known } from '../exact/unknown';
import { attributeRule } from '../numerics/attributes';
import type { Scalar } from '../numerics/scalar';
import type { Analysis, Entity, Subtype } from '../semantics/model';
import type { Expression } from '../syntax/tree';
import type { Target } from '../target/target';
import type { Analyses } from './analyses';
import { lineAround } from './cursor';
import { factLabel, subtypeFacts } from './facts/attributes';
import { errorIn } from './facts/declarations';
import { derivationOf } from './facts/derivation';
import { purposeOf, sourceOf } from './facts/models';
import { remarks } from './facts/remarks';
import { dialectImage, subtypeName, summary } from './facts/summary';
import { brief, contrasted, type Datum, exactly, isSame, recordImage, scalarOf } from './facts/values';
import { operationOf, operationSection, reportedSubtype } from './hovers/operations';
import { picture } from './pictures/number-line';
import { type Block, code, heading, paragraph, type Row, table } from './presentation/document';
import { toMarkdown } from './presentation/markdown';
import { compactImage } from './presentation/numbers';
import { inlineText } from './presentation/plain-text';
import { fitsWhenWrapped, IN_PAGE } from './presentation/widths';
import { errorBudget } from './rounding/budget';
import { errorAbout, focusOf, namedSubtype, subjectAt } from './subject';

export interface Report {
  /** The expanded name of the subtype. */
  readonly title: string;
  readonly markdown: string;
}

/** @param analyses On the main target, then on each of those to show beside it. */
export function reportAt(analyses: Analyses, offset: number): Report | undefined {
  const [main] = analyses;
  const subject = subjectAt(main, offset);
  const node = subject && focusOf(main, subject);
  const subtype = subject && reportedSubtype(main, subject);
  const scalar = scalarOf(subtype);
  if (!subject || !node || !subtype || !scalar) return undefined;
  const title = subtypeName(subtype, subtype.entity?.fullName);
  const error = subtype.entity && errorIn(main, subtype.entity);
  const drawing = picture(scalar);
  const operation = operationOf(main, subject);
  const ofValue = [...operation ? operationSection(main, operation) : [], ...errorBudget(analyses, subject)];
  const blocks = [
    heading(1, title),
    paragraph(summary(subtype), error && `Illegal: ${error.message}`, ...remarks(subtype), dialectImage(main.dialect)),
    ...ofValue.length > 0 ? [...ofValue, heading(2, 'The type')] : [],
    ...declarationOf(subtype.entity),
    ...drawing ? [drawing] : [],
    ...derivationSection(subtype, scalar),
    ...attributeSection(subtype, true),
    ...targetSection(analyses, scalarOf(namedSubtype(main, node)) ? node : operation?.conversion ?? node),
    ...analyses.flatMap(({ dialect }) => assumptionSection(dialect.target)),
  ];
  return { title, markdown: `${toMarkdown(blocks)}\n` };
}

const MOST_SOURCE = 2000;

/** The declaration and its clauses, less their indentation. */
function declarationOf(entity: Entity | undefined): Block[] {
  if (!entity?.file) return [];
  const { file: { text }, declaration, specifications } = entity;
  const clauses = Object.values(specifications).map(({ item }) => item).filter(({ kind }) => kind !== 'aspect');
  const parts = [declaration, ...clauses.sort((a, b) => a.start - b.start)].map(({ start, end }) => {
    const indentation = new RegExp(`^[ \\t]{0,${start - lineAround(text, start).start}}`);
    const shown = end - start > MOST_SOURCE ? `${text.slice(start, start + MOST_SOURCE)}…` : text.slice(start, end);
    return shown.split(/\r\n?|\n/).map((line) => line.replace(indentation, '')).join('\n');
  });
  return [{ kind: 'source', text: parts.join('\n') }];
}

export function derivationSection(subtype: Subtype, scalar: Scalar): Block[] {
  return [heading(2, 'How the numbers follow'), { kind: 'steps', items: derivationOf(subtype, scalar) }];
}

/** A paragraph can break a number that is longer than this, which a cell cannot. */
const LONGEST_WORD = 16;

/** @param isPage It has the meaning of each attribute too, and must fit a narrow editor. */
export function attributeSection(subtype: Subtype, isPage: boolean): Block[] {
  const [scalar, facts, title] = [scalarOf(subtype), [...subtypeFacts(subtype)], heading(2, 'Attributes')];
  if (!isPage) return [title, table(facts.map(([name, datum]) => [code(factLabel(name)), exactly(datum)]))];
  const rows = facts.map(([name, datum]): Row => {
    const rule = attributeRule(name);
    const whose = name.includes("'") ? ', of the base type' : '';
    const purpose = rule && scalar ? [`${purposeOf(rule, scalar)}${whose} (${sourceOf(rule, scalar)})`] : [];
    return [code(factLabel(name)), shortened(datum) ?? exactly(datum), ...purpose];
  });
  const inFull = facts.filter(([, datum]) => shortened(datum) !== undefined)
    .map(([name, datum]) => [code(factLabel(name)), ' in full is ', exactly(datum)]);
  return [title, table([['Attribute', 'Value', 'Meaning'], ...rows]), paragraph(...inFull)];
}

/** Undefined if the exact value has room in a cell. */
function shortened(datum: Known<Datum>): string | undefined {
  const fits = (image: string): boolean => image.split(' ').every((word) => word.length <= LONGEST_WORD);
  if (!isKnown(datum) || datum.kind !== 'number' || fits(inlineText(exactly(datum)))) return undefined;
  return [compactImage(datum.value, datum.isReal)].find(fits) ?? roundedImage(datum.value);
}

/** Targets that agree in everything share a column. */
function targetSection(analyses: Analyses, node: Expression): Block[] {
  if (analyses.length === 1) return [];
  const columns = new Map<string, Column>();
  for (const analysis of analyses) {
    const column = columnOf(analysis, node);
    const key = column.error ?? [...column.facts.values()].filter(isKnown).map(recordImage).join();
    columns.set(key, { ...column, names: [...columns.get(key)?.names ?? [], ...column.names] });
  }
  const all = [...columns.values()];
  const title = heading(2, 'Targets side by side');
  const headers = all.map(({ names }) => names.join(', '));
  if (all.length === 1) return [title, paragraph(`Nothing differs among ${headers.join()}.`)];
  const legal = all.filter(({ error }) => error === undefined);
  const rows = [...legal[0]?.facts ?? []].flatMap(([name, datum]): Row[] => {
    const rival = legal.map(({ facts }) => facts.get(name)).find((other) => !isSame(datum, other));
    const cell = ({ error, facts }: Column): string => {
      const own = error === undefined ? facts.get(name) : undefined;
      return own ? (rival ? contrasted(own, isSame(own, datum) ? rival : datum)[0] : brief(own)) : '';
    };
    return rival || legal.length === 1 ? [[code(factLabel(name)), ...all.map(cell)]] : [];
  });
  const verdicts = ['Legal', ...all.map(({ error }) => (error ? `no: ${error}` : 'yes'))];
  return [
    title,
    ...narrowTables([['', ...headers], ...legal.length < all.length ? [verdicts] : [], ...rows]),
    paragraph(legal.length > 1 ? 'Every other attribute is the same on all of them.' : undefined),
  ];
}

/** As many tables as it takes to fit a narrow editor. Each has the labels of the rows that it has values for. */
function narrowTables(rows: readonly Row[]): Block[] {
  const partOf = (from: number, to: number): Row[] => rows.map((row) => [row[0] ?? '', ...row.slice(from, to)])
    .filter((row) => row.slice(1).some((cell) => cell !== ''));
  const width = rows[0]?.length ?? 0;
  const tables: Block[] = [];
  for (let from = 1, to = 2; from < width; to++) {
    if (to < width && fitsWhenWrapped(partOf(from, to + 1), IN_PAGE)) continue;
    tables.push(table(partOf(from, to)));
    from = to;
  }
  return tables;
}

interface Column {
  readonly names: readonly string[];
  readonly facts: ReturnType<typeof subtypeFacts>;
  readonly error: string | undefined;
}

function columnOf(analysis: Analysis, node: Expression): Column {
  const facts = subtypeFacts(namedSubtype(analysis, node));
  return { names: [analysis.dialect.target.name], facts, error: errorAbout(analysis, node)?.message };
}

export function assumptionSection({ name, assumed }: Target): Block[] {
  return assumed.length > 0 ? [heading(2, `Assumed of ${name}`), { kind: 'steps', items: assumed }] : [];
}
