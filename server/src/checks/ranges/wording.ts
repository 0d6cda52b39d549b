/** One sentence for a run-time check, the same in a diagnostic, a hover and the command. */
import { isKnown, knownOrUndefined } from '../../exact/unknown';
import type { CheckSite, RunTimeCheck, Verdict } from '../../flow/model';
import { covers, rangeOfBounds, soleValue, type ValueRange } from '../../numerics/domains/value-range';
import type { Analysis, Subtype } from '../../semantics/model';
import { AdaSubtype, isRealType } from '../../semantics/types';
import { excerpt } from '../../syntax/text/excerpt';
import type { Attribute, Span } from '../../syntax/tree';
import { unparenthesized } from '../../syntax/walk';
import { exampleWords } from './examples';
import { consequenceOf, domainWords, isOfPole } from './float-wording';
import { rangeText } from './images';
import { sentenceOnRequirement } from './requirements';

/** Plain text, and the user's own, which a hover sets as code. */
export type Words = readonly (string | { readonly kind: 'code'; readonly text: string })[];

export const VERDICT_NAMES: Readonly<Record<Verdict, string>> = {
  'safe': 'safe', 'fails': 'fails', 'can-fail': 'can fail', 'unproved': 'unproved', 'unreachable': 'unreachable',
};

type Verbs = Readonly<Record<Exclude<Verdict, 'unreachable'>, string>>;

const MEMBERSHIP: Verbs = { 'safe': 'stays in', 'fails': 'is never in', 'can-fail': 'leaves', 'unproved': 'may leave' };

const AT_POLE: Verbs = { 'safe': 'is never at', 'fails': 'is always at', 'can-fail': 'is at', 'unproved': 'may be at' };

const VERBS: Readonly<Partial<Record<CheckSite['kind'], Verbs>>> = {
  overflow: {
    'safe': 'cannot overflow', 'fails': 'always overflows', 'can-fail': 'overflows', 'unproved': 'may overflow',
  },
  wrap: {
    'safe': 'cannot wrap around', 'fails': 'always wraps around', 'can-fail': 'wraps around',
    'unproved': 'may wrap around',
  },
  division: { 'safe': 'is never zero', 'fails': 'is always zero', 'can-fail': 'is zero', 'unproved': 'may be zero' },
};

export function plain(words: Words): string {
  return words.map((each) => (typeof each === 'string' ? each : each.text)).join('');
}

export function quoted({ file }: Analysis, span: Span): Words[number] {
  return { kind: 'code', text: excerpt(file, span) };
}

/** "Sample * Full is 0 .. 13,513,500 and overflows Counts (16 bits), for example when Raw = 10" */
export function sentenceOn(analysis: Analysis, check: RunTimeCheck): Words {
  const { kind, values, proof, requirement } = check;
  if (requirement) return sentenceOnRequirement(analysis, check, requirement).concat(exampleWords(check));
  const isDivisor = kind === 'division';
  const range = values && !isPastLiterals(check) && !(isDivisor && proof === 'fails')
    ? rangeText(values, subtypeOfValues(check))
    : undefined;
  const node = isRescaled(analysis, check) ? check.context ?? check.node : unparenthesized(check.node);
  const subject = quoted(analysis, node);
  // There is no need to say that 5 is 5.
  const isTold = range !== undefined && range !== plain([subject]);
  const role = isDivisor ? 'The divisor ' : isOfLastIndex(check) ? 'The last index of ' : '';
  return [role, subject, isTold ? ` is ${range} and ` : ' ', ...outcomeOf(analysis, check)];
}

/** What follows the subject of that sentence. */
export function outcomeOf(analysis: Analysis, check: RunTimeCheck): Words {
  const { kind, verdict } = check;
  if (verdict === 'unreachable') return ['is never reached'];
  const limit = limitOf(analysis, check);
  const own = isOfPole(check) ? AT_POLE : VERBS[kind] ?? MEMBERSHIP;
  const verbs = check.subtype.type.category === 'enumeration' ? MEMBERSHIP : own;
  return [verbs[verdict], ...limit.length > 0 ? [' ', ...limit] : [], ...consequenceOf(check),
    ...exampleWords(check)];
}

/** RM 4.2(11), 4.3.3(28), 4.5.3(8): what is checked of positional values and of a concatenation is where they end. */
function isOfLastIndex({ node }: CheckSite): boolean {
  return node.kind === 'string' || node.kind === 'aggregate' || (node.kind === 'binary' && node.operator === '&');
}

/** What `'Succ` or `'Pred` gives beyond the ends of an enumeration type has no name. */
function isPastLiterals({ kind, subtype, proof }: RunTimeCheck): boolean {
  return kind === 'overflow' && subtype.type.category === 'enumeration' && proof !== 'safe';
}

/** The values of a conversion with a real operand or result are those after its rounding. */
function isRescaled(analysis: Analysis, { kind, node, subtype }: RunTimeCheck): boolean {
  const own = analysis.meaningOf(node)?.subtype?.type;
  const isReal = own !== undefined && (isRealType(own.category) || isRealType(subtype.type.category));
  return kind === 'range' && isReal && own !== subtype.type && !own.category.startsWith('universal');
}

/** `T'Val` or `T'Enum_Val`, if the check is of its argument. */
export function decodingIn({ kind, context }: CheckSite): Attribute | undefined {
  const prefix = kind === 'range' && context?.kind === 'apply' ? context.prefix : undefined;
  return prefix?.kind === 'attribute' && ['val', 'enum_val'].includes(prefix.designator.key) ? prefix : undefined;
}

/** Undefined if the values are plain integers, and none of the subtype's. */
export function subtypeOfValues(check: CheckSite): Subtype | undefined {
  return decodingIn(check) ? undefined : check.subtype;
}

function limitOf(analysis: Analysis, check: RunTimeCheck): Words {
  const { kind, subtype, context, allowed } = check;
  const scalar = subtype.scalar && knownOrUndefined(subtype.scalar);
  const name = { kind: 'code', text: subtype.name } as const;
  const sole = allowed && soleValue(allowed) && rangeText(allowed, subtypeOfValues(check));
  const range = sole === undefined ? allowed && rangeText(allowed, subtypeOfValues(check)) : `${sole} .. ${sole}`;
  const numbers = range === undefined ? '' : ` (${range})`;
  if (kind === 'division') return [];
  if (kind === 'domain') return domainWords(analysis, check);
  if (kind === 'wrap') return ['in ', name, numbers];
  const bits = scalar && isKnown(scalar.size) ? ` (${scalar.size} bits)` : '';
  if (kind === 'overflow' && !scalar?.literals) return [name, bits];
  if (decodingIn(check)) return allowed ? ['the positions of ', name, numbers] : ['the codes of ', name];
  if (context?.kind === 'binary') return ['the range of an exponent'];
  const array = context?.kind === 'apply' ? indexed(analysis, context.prefix) : undefined;
  if (array && context?.kind === 'apply') {
    const isStatic = array.facts.indexRanges?.some((each) => hasBounds(each, allowed));
    return ['the bounds of ', quoted(analysis, context.prefix), isStatic ? numbers : ''];
  }
  const hasTarget = isOfLastIndex(check) && check.node.kind !== 'binary';
  if (context?.kind === 'aggregate' || (hasTarget && !hasBounds(subtype, allowed))) return ['the bounds of its target'];
  const isNamed = subtype.entity?.subtype === subtype || !subtype.parent;
  if (!hasBounds(subtype, allowed)) return isNamed ? [name] : ['its range'];
  return isNamed ? [name, numbers] : [`the range ${range ?? ''}`];
}

/** The subtype of an array, or of the one that an access value designates. */
function indexed(analysis: Analysis, prefix: Attribute['prefix']): AdaSubtype | undefined {
  const { subtype, value, entity } = analysis.meaningOf(prefix) ?? {};
  if (!(subtype instanceof AdaSubtype) || !value || entity?.kind === 'subprogram') return undefined;
  const array = subtype.type.structure.designated ?? subtype;
  return array.type.category === 'array' ? array : undefined;
}

/** Whether these are its static bounds, and not merely the widest that they can be. */
function hasBounds({ scalar }: Subtype, range: ValueRange | undefined): boolean {
  const own = scalar && isKnown(scalar) ? rangeOfBounds(scalar) : undefined;
  return own?.first !== undefined && own.last !== undefined && !!range && covers(own, range) && covers(range, own);
}
