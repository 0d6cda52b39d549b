/** Completion after a tick. The line is half-typed and has no tree, so this reads the prefix from the text. */
import { styleOf } from '../checks/fixes/style';
import { isKnown } from '../exact/unknown';
import { ATTRIBUTE_RULES, type AttributeRule, type AttributeType } from '../numerics/attributes';
import type { Bounds, Scalar } from '../numerics/scalar';
import type { Analysis, Evaluation, Meaning, Subtype } from '../semantics/model';
import { parseExpression } from '../syntax/parser';
import type { Expression, Span } from '../syntax/tree';
import { type Edition, isAtLeast } from '../target/edition';
import { isInCode, lineAround, wordAround } from './cursor';
import { attributeDatum, mainAttributes } from './facts/attributes';
import { purposeOf, sourceOf } from './facts/models';
import { rangeImage } from './facts/summary';
import { brief, datumOf, exactly, scalarOf } from './facts/values';
import { inlineText } from './presentation/plain-text';
import { attributeOf } from './subject';

export interface Completion {
  /** The designator, in the author's letter case. */
  readonly label: string;
  /** Its value, or the profile of a function. */
  readonly detail: string;
  readonly documentation: string;
  readonly kind: 'value' | 'function' | 'subtype';
}

export interface Completions {
  /** What has been typed of the designator, which an item replaces. */
  readonly span: Span;
  /** The most useful first. */
  readonly items: readonly Completion[];
}

export function completionsAt(analysis: Analysis, offset: number): Completions | undefined {
  const { text } = analysis.file;
  const span = wordAround(text, offset);
  const tick = span.start - 1;
  if (text[tick] !== "'" || !isInCode(text, tick, false)) return undefined;
  const start = prefixStart(text, tick);
  const prefix = start < tick ? parseExpression(text.slice(start, tick)) : undefined;
  if (typeof prefix !== 'object') return undefined;

  const { meaning } = analysis.evaluate(prefix, start);
  const scalar = meaning.value ? undefined : scalarOf(meaning.subtype);
  const evaluate = (designator: string): Evaluation => analysis.evaluate(attributeOf(prefix, designator), start);
  const items = scalar && meaning.subtype
    ? ofSubtype(meaning.subtype, scalar, prefix)
    : ofOther(meaning, analysis.dialect.edition).map((other) => evaluated(other, evaluate));
  if (items.length === 0) return undefined;
  const style = styleOf(analysis);
  return { span, items: items.map((item) => ({ ...item, label: style.attribute(item.label) })) };
}

/** Walks back over a name: words, dots, ticks, and lists in parentheses. */
function prefixStart(text: string, tick: number): number {
  const lineStart = lineAround(text, tick).start;
  let start = tick;
  for (;;) {
    while (text[start - 1] === ')') {
      let depth = 0;
      do depth += Number(text[--start] === ')') - Number(text[start] === '(');
      while (depth > 0 && start > lineStart);
      while (text[start - 1] === ' ') start--;
    }
    const word = wordAround(text, start).start;
    if (word === start) return tick;
    if (!".'".includes(text[word - 1] ?? ' ') || text[word - 2] === '.') return word;
    start = word - 1;
  }
}

function ofSubtype(subtype: Subtype, scalar: Scalar, prefix: Expression): Completion[] {
  const { edition } = scalar.dialect;
  const main = mainAttributes(scalar).flat();
  const rank = ({ name }: AttributeRule): number => (main.includes(name) ? main.indexOf(name) : main.length);
  const rules = ATTRIBUTE_RULES.filter((rule) => rule.kinds(edition).includes(scalar.kind));
  const items = rules.sort((a, b) => rank(a) - rank(b)).map((rule) => ruleItem(rule, subtype, scalar));
  const ranged = (label: string, bounds: Bounds, documentation: string): Completion =>
    ({ label, detail: rangeImage(bounds, scalar), documentation, kind: 'subtype' });
  const isBase = prefix.kind === 'attribute' && prefix.designator.key === 'base';
  const all = [
    ...items.filter(({ kind }) => kind === 'value'),
    ...edition === '83' ? [] : [ranged('Range', scalar, 'The range First .. Last')],
    ...isBase ? [] : [ranged('Base', scalar.baseRange, 'The base subtype')],
    ...items.filter(({ kind }) => kind === 'function'),
  ];
  // RM 3.2.4(26)
  return subtype.predicate && !isBase ? all.filter(({ label }) => !['First', 'Last', 'Range'].includes(label)) : all;
}

const TYPE_NAMES: Readonly<Record<Exclude<AttributeType, 'self'>, string>> = {
  'universal-integer': 'universal_integer',
  'universal-real': 'universal_real',
  boolean: 'Boolean',
  string: 'String',
  'wide-string': 'Wide_String',
  'wide-wide-string': 'Wide_Wide_String',
};

function ruleItem(rule: AttributeRule, subtype: Subtype, scalar: Scalar): Completion {
  const { name: label, parameters, result } = rule;
  const purpose = `${purposeOf(rule, scalar)} (${sourceOf(rule, scalar)})`;
  if (parameters.length > 0) {
    const named = (type: AttributeType): string => (type === 'self' ? subtype.type.name : TYPE_NAMES[type]);
    const detail = `(${parameters.map(named).join(', ')}) return ${named(result)}`;
    return { label, detail, documentation: purpose, kind: 'function' };
  }
  const datum = attributeDatum(scalar, label);
  return { label, detail: brief(datum), documentation: `${purpose}: ${inlineText(exactly(datum))}`, kind: 'value' };
}

/** An attribute of an object or an array. */
interface Other {
  readonly label: string;
  readonly documentation: string;
  readonly since?: Edition;
  /** What stands for its value where that is not known. */
  readonly type: string;
}

const OF_ARRAY: readonly Other[] = [
  { label: 'First', documentation: 'The lower bound of the first index', type: 'index' },
  { label: 'Last', documentation: 'The upper bound of the first index', type: 'index' },
  { label: 'Length', documentation: 'The number of values of the first index', type: 'universal_integer' },
  { label: 'Range', documentation: 'The range of the first index', type: 'range' },
  { label: 'Size', documentation: 'The bits that it takes', type: 'universal_integer' },
  { label: 'Component_Size', documentation: 'The bits between components', since: '95', type: 'universal_integer' },
];

const IMAGE: Other = { label: 'Image', documentation: 'Its value as a String', since: '2012', type: 'String' };

const OF_OBJECT: readonly Other[] = [
  { label: 'Size', documentation: 'The bits that this object takes', type: 'universal_integer' },
  IMAGE,
  { label: 'Valid', documentation: 'Whether its bits are a value of its subtype', since: '95', type: 'Boolean' },
  { label: 'Address', documentation: 'Where it is stored', type: 'System.Address' },
  { label: 'Alignment', documentation: 'What its address is a multiple of', since: '95', type: 'universal_integer' },
];

function ofOther({ subtype, entity, value }: Meaning, edition: Edition): readonly Other[] {
  const inEdition = ({ since = '83' }: Other): boolean => isAtLeast(edition, since);
  if (subtype?.type.category === 'array') return OF_ARRAY.filter(inEdition);
  if (!value || !subtype?.scalar || subtype.type.category === 'unknown') return [];
  // A named number or a literal is a value and no object, and only Ada 2022 gives a value an image.
  if (entity?.kind === 'number' || entity?.kind === 'literal') return edition === '2022' ? [IMAGE] : [];
  return OF_OBJECT.filter(inEdition);
}

function evaluated({ label, documentation, type }: Other, evaluate: (designator: string) => Evaluation): Completion {
  const image = (designator: string): string | undefined => {
    const datum = datumOf(evaluate(designator).meaning);
    return datum && isKnown(datum) ? brief(datum) : undefined;
  };
  if (label !== 'Range') return { label, detail: image(label) ?? type, documentation, kind: 'value' };
  const [first, last] = [image('First'), image('Last')];
  return { label, detail: first && last ? `${first} .. ${last}` : type, documentation, kind: 'subtype' };
}
