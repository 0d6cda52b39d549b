/** Keeps a bad value from a check where it stands, by a test or by saturating it. */
import { covers, isBounded } from '../../../numerics/domains/value-range';
import { isAtLeast } from '../../../target/edition';
import type { Node, Span } from '../../../syntax/tree';
import { unparenthesized } from '../../../syntax/walk';
import type { Edit } from '../../diagnostic';
import { typeName } from '../../fixes/calls';
import { indentationAt, insertAfter } from '../../fixes/lines';
import { insert } from '../../fixes/patch';
import type { Proposal, Site } from '../../fixes/site';
import { conditionFor, numeralOf, passingValues } from '../conditions';
import { ancestorsOf, isWithin } from '../surroundings';
import { checkAt, checksWithin, isInDoubt, type Located, whenSafe } from './confirming';

const INDENTATION = '   ';

/** A condition from within one of these may not be meant to be evaluated, or may name its parameter. */
const CONDITIONAL = /^(?:if|case|declare|quantified)|^iterator$|^aggregate$/;

export function guardStatement(site: Site): Proposal[] {
  const located = checkAt(site);
  if (!located || located.check.proof === 'fails') return [];
  const ancestors = ancestorsOf(site.analysis, located.check.node);
  const depth = ancestors.findIndex(({ kind }) => kind === 'assignment' || kind === 'call');
  const statement = ancestors[depth];
  const condition = statement && conditionFor(site, located.check);
  if (!condition || ancestors.slice(0, depth).some(isConditional)) return [];
  // An entry call that a select statement waits on must stay its first.
  if (ancestors[depth + 1]?.kind === 'select') return [];
  return [{
    title: `Skip the statement unless ${condition.text}`,
    edits: wrapped(site, statement, `${site.style.keyword('if')} ${condition.text} ${site.style.keyword('then')}`),
    isGuess: true,
    isConfirmed: whenFewerDoubts(located, statement),
  }];
}

function isConditional(node: Node): boolean {
  return CONDITIONAL.test(node.kind) || (node.kind === 'binary' && ['and then', 'or else'].includes(node.operator));
}

function wrapped(site: Site, statement: Span, head: string): Edit[] {
  const { text, style } = site;
  const indentation = indentationAt(site, statement.start);
  const end = `${style.keyword('end if')};`;
  if (indentation === undefined) return [insert(statement.start, `${head} `), insert(statement.end, ` ${end}`)];
  const step = indentation.includes('\t') ? '\t' : INDENTATION;
  const lineStarts = [...text.slice(statement.start, statement.end).matchAll(/\r\n?|\n/g)]
    .map((match) => statement.start + match.index + match[0].length);
  return [
    insert(statement.start, head + style.newline + indentation + step),
    ...lineStarts.map((offset) => insert(offset, step)),
    insertAfter(site, statement, end),
  ];
}

/** RM 3.5(16, 19) */
export function saturate(site: Site): Proposal[] {
  const located = checkAt(site);
  const { kind, node, values, proof } = located?.check ?? {};
  const range = located && kind === 'range' && !proof ? passingValues(site, located.check) : undefined;
  const own = node && site.subtypeOf(node);
  const type = own && range && typeName(site, own);
  if (!located || !node || !values || !type || !isAtLeast(site.analysis.dialect.edition, '95')) return [];
  if (isWrittenTo(site, node)) return [];
  const ends = [
    { attribute: 'Max', bound: range.first, isPassed: !covers({ first: range.first, last: undefined }, values) },
    { attribute: 'Min', bound: range.last, isPassed: !covers({ first: undefined, last: range.last }, values) },
  ].filter(({ isPassed }) => isPassed || !isBounded(values));
  const openings = ends.map(({ attribute, bound }) =>
    `${site.style.opening(`${type}'${site.style.attribute(attribute)}`)}${numeralOf(bound, own)}, `);
  const inner = unparenthesized(node);
  return ends.length === 0 ? [] : [{
    title: `Saturate at ${ends.map(({ bound }) => numeralOf(bound, own)).join(' and ')}`,
    edits: [insert(inner.start, openings.join('')), insert(inner.end, ')'.repeat(ends.length))],
    changesValue: true,
    isConfirmed: whenFewerDoubts(located, inner),
  }];
}

/** Whether it is, or is converted for, the actual of an `out` or `in out` parameter. */
function isWrittenTo({ analysis }: Site, node: Node): boolean {
  const call = ancestorsOf(analysis, node).find((each) => each.kind === 'apply' && analysis.callOf(each.prefix));
  const { callee, actuals } = (call?.kind === 'apply' ? analysis.callOf(call.prefix) : undefined) ?? {};
  const formals = callee && 'parameters' in callee.declaration ? callee.declaration.parameters : undefined;
  if (!formals) return call !== undefined;
  return formals.some(({ names, mode }) => mode !== 'in' && names.some(({ key }) => {
    const actual = actuals?.get(key);
    return actual !== undefined && isWithin(node, actual);
  }));
}

/** The text that the fix adds has checks too. */
function whenFewerDoubts({ flow, check }: Located, span: Span): Proposal['isConfirmed'] {
  const before = flow.checks.filter((each) => isInDoubt(each) && isWithin(unparenthesized(each.node), span)).length;
  return (analysis, patch) => whenSafe(unparenthesized(check.node))(analysis, patch)
    && (checksWithin(analysis, patch.forward(span))?.filter(isInDoubt).length ?? before) < before;
}
