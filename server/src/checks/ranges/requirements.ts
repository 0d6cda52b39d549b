/** The sentences for the checks of lengths, discriminants and contracts, which are not about one value's range. */
import type { ContractPart, Requirement, RunTimeCheck, Verdict } from '../../flow/model';
import { soleValue } from '../../numerics/domains/value-range';
import type { Analysis, Subtype } from '../../semantics/model';
import { unparenthesized } from '../../syntax/walk';
import { rangeText } from './images';
import { parentOf } from './surroundings';
import { plain, quoted, type Words } from './wording';

type Verbs = Readonly<Record<Verdict, string>>;

function verbs(safe: string, fails: string, canFail: string, unproved: string): Verbs {
  return { safe, fails, 'can-fail': canFail, unproved, 'unreachable': 'is never reached' };
}

const EQUALITY = verbs('matches', 'never matches', 'differs from', 'may differ from');
const BOUNDS = verbs('has', 'never has', 'does not have', 'may not have');
const INCLUSION = verbs('stays in', 'is never within', 'leaves', 'may leave');
const CHARACTERS = verbs('has only characters of', 'has a character outside', 'has a character outside', 'may leave');
const SELECTION = verbs('selects', 'never selects', 'does not select', 'may not select');
const IMAGE = verbs('is always', 'is never', 'is not', 'may not be');
const SATISFACTION = verbs('satisfies', 'never satisfies', 'breaks', 'may break');
const TRUTH = verbs('holds', 'is always false', 'is false', 'may be false');

export function sentenceOnRequirement(analysis: Analysis, check: RunTimeCheck, requirement: Requirement): Words {
  const { kind, verdict, subtype, context } = check;
  const subject = quoted(analysis, unparenthesized(check.node));
  const name = code(subtype.name);
  if (verdict === 'unreachable') return [subject, ' is never reached'];
  switch (requirement.kind) {
    case 'length': return ['The length of ', subject, dimensionOf(requirement), ...match(analysis, check, undefined)];
    case 'discriminant':
      return ['The discriminant ', code(requirement.name), ' of ', subject, ...match(analysis, check, subtype)];
    case 'bounds': return kind === 'range'
      ? ['The range of ', subject, dimensionOf(requirement), ` ${INCLUSION[verdict]} `, name]
      : [subject, ` ${BOUNDS[verdict]} the bounds of `, ...targetOf(analysis, check), dimensionOf(requirement)];
    case 'variant':
      return [...withValues(code(requirement.name), check), `${SELECTION[verdict]} the variant of `, subject];
    case 'characters': return [subject, ` ${CHARACTERS[verdict]} `, name];
    case 'image':
      return [context ? quoted(analysis, context) : subject, ` ${IMAGE[verdict]} the image of a value of `, name];
    case 'contract': return sentenceOnContract(check, requirement, subject);
  }
}

/** " is 6 and never matches that of Tag, which is 4" */
function match(analysis: Analysis, check: RunTimeCheck, subtype: Subtype | undefined): Words {
  const { verdict, values, allowed } = check;
  const wanted = allowed && soleValue(allowed) && rangeText(allowed, subtype);
  return [
    ...isAnd(values && rangeText(values, subtype)), `${EQUALITY[verdict]} that of `, ...targetOf(analysis, check),
    wanted === undefined ? '' : `, which is ${wanted}`,
  ];
}

function sentenceOnContract(check: RunTimeCheck, part: ContractPart, value: Words[number]): Words {
  const { kind, verdict } = check;
  const { owner, text, subject } = part;
  const of = owner === undefined ? [] : [' of ', code(owner)];
  if (kind === 'predicate') return [...withValues(value, check), `${SATISFACTION[verdict]} the predicate`, ...of];
  return subject === undefined
    ? [`The ${kind} `, code(text), ...of, ` ${TRUTH[verdict]}`]
    : [...withValues(code(subject), check), `${SATISFACTION[verdict]} the ${kind} `, code(text), ...of];
}

/** What a length or a discriminant is held against. */
function targetOf(analysis: Analysis, { node, context, subtype, kind }: RunTimeCheck): Words {
  if (context?.kind === 'binary') return [quoted(analysis, context.left)];
  if (context?.kind === 'aggregate') return ['the other subaggregates'];
  if (context?.kind === 'qualified') return [quoted(analysis, context.mark)];
  const parent = context ? undefined : parentOf(analysis, node);
  if (parent?.kind === 'assignment') return [quoted(analysis, parent.target)];
  if (parent?.kind === 'object' && parent.names[0]) return [quoted(analysis, parent.names[0])];
  if (kind === 'length' && subtype.entity?.subtype === subtype) return [code(subtype.name)];
  return [context ? 'the subtype that it is converted to' : 'its target'];
}

function code(text: string): Words[number] {
  return { kind: 'code', text };
}

function dimensionOf({ dimension }: { readonly dimension: number }): string {
  return dimension === 0 ? '' : ` in dimension ${dimension + 1}`;
}

function isAnd(range: string | undefined): Words {
  return [range === undefined ? ' ' : ` is ${range} and `];
}

/** "X is 0 .. 9 and ". There is no need to say that 5 is 5. */
function withValues(name: Words[number], { values, subtype }: RunTimeCheck): Words {
  const range = subtype.scalar && values && rangeText(values, subtype);
  return [name, ...isAnd(range === plain([name]) ? undefined : range)];
}
