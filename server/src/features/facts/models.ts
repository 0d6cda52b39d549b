/** The model numbers of Ada 83, beside those that GNAT keeps for the later editions. */
import { Rational } from '../../exact/rational';
import { isKnown, type Known } from '../../exact/unknown';
import { type AttributeRule, attributeValue } from '../../numerics/attributes';
import { GNAT_RULE } from '../../numerics/derivation';
import { outward } from '../../numerics/fixed-bounds';
import { intervalOf } from '../../numerics/intervals';
import { fromSmalls, inSmalls } from '../../numerics/multiples';
import type { Scalar } from '../../numerics/scalar';
import type { Subtype } from '../../semantics/model';
import { DEFAULT_EDITION, type Edition } from '../../target/edition';
import { type Inline, joined, strong } from '../presentation/document';
import { briefImage } from '../presentation/numbers';
import { contrasted, numberDatum, scalarOf } from './values';

/** The attributes of a fixed point subtype that the two rules can disagree on. */
const MODEL_NUMBERS = ['Large', 'Small', 'Mantissa'];

export interface Disagreement {
  readonly name: string;
  /** The images of its value in the edition in force, and in the other. */
  readonly here: string;
  readonly there: string;
}

export function otherEdition(edition: Edition): Edition {
  return edition === '83' ? DEFAULT_EDITION : '83';
}

export function modelName(edition: Edition): string {
  return edition === '83' ? 'in Ada 83' : `by ${GNAT_RULE}`;
}

export function disagreements(subtype: Subtype): Disagreement[] {
  const scalar = scalarOf(subtype);
  if (scalar?.kind !== 'fixed' || hasUnsettledBounds(subtype, scalar)) return [];
  const other = inOtherEdition(scalar);
  return MODEL_NUMBERS.flatMap((name) => {
    const [own, rival] = [attributeValue(scalar, name), attributeValue(other, name)];
    if (!isKnown(own) || !isKnown(rival) || own.equals(rival)) return [];
    const [here, there] = contrasted(numberDatum(own, name !== 'Mantissa'), numberDatum(rival, name !== 'Mantissa'));
    return [{ name, here, there }];
  });
}

/** GNAT may round the inexact bounds of a derived type either way, which only an analysis in its edition can tell. */
function hasUnsettledBounds({ type }: Subtype, { dialect, declaredRange, small }: Scalar): boolean {
  if (dialect.edition !== '83' || !type.entity?.subtype?.parent) return false;
  const isInexact = (bound: Known<Rational>): boolean =>
    isKnown(bound) && small instanceof Rational && !bound.over(small).isInteger;
  return !declaredRange || isInexact(declaredRange.first) || isInexact(declaredRange.last);
}

/** The same bounds under the other rule. GNAT's rounds them outward, whatever a compiler of 1983 did. */
function inOtherEdition(scalar: Scalar): Scalar {
  const { dialect, declaredRange, small } = scalar;
  const other = { ...scalar, dialect: { ...dialect, edition: otherEdition(dialect.edition) } };
  const declared = declaredRange && intervalOf(declaredRange);
  if (dialect.target.gnat || !declared || !isKnown(declared) || !(small instanceof Rational)) return other;
  return { ...other, ...fromSmalls(outward(inSmalls(declared, small)), small) };
}

/** `'Large is 1.5 by GNAT's rule, but 3.5 in Ada 83, where 'Mantissa is 3.` */
export function modelsRemark(subtype: Subtype, edition: Edition): Inline | undefined {
  const [first, ...rest] = disagreements(subtype);
  if (!first) return undefined;
  const causes = rest.map(({ name, there }) => `'${name} is ${there}`);
  return [
    `'${first.name} is `, strong(first.here), ` ${modelName(edition)}, but `,
    strong(first.there), ` ${modelName(otherEdition(edition))}`,
    causes.length > 0 ? [', where ', joined(causes, ' and ')] : '', '.',
  ];
}

/** People take it for the largest value, and it can be far to either side of that. */
export function floatLargeRemark(scalar: Scalar): Inline | undefined {
  if (scalar.kind !== 'float' || !isKnown(attributeValue(scalar, 'Large'))) return undefined;
  const last = isKnown(scalar.last) ? `, ${briefImage(scalar.last, true)}` : '';
  return `'Large is no limit: it follows from the digits alone. The largest value is 'Last${last}.`;
}

/** Where the value that is shown comes from. Only the 1983 manual has these, and GNAT follows it just in part. */
export function sourceOf(rule: AttributeRule, { kind, dialect: { edition } }: Scalar): string {
  const clause = rule.clause(edition);
  const isFloat = kind === 'float';
  if (edition !== '83' && clause.startsWith('RM83') && (!isFloat || rule.name.startsWith('Safe_'))) return GNAT_RULE;
  if (!isFloat || !/^(Safe_)?(Small|Large|Mantissa)$/.test(rule.name)) return clause;
  return edition === '83' ? 'RM 3.5.8' : 'RM83 3.5.8';
}

export function fixedLargeRemark(scalar: Scalar): Inline | undefined {
  const large = scalar.kind === 'float' ? undefined : attributeValue(scalar, 'Large');
  const { last } = scalar;
  if (!(large instanceof Rational) || !isKnown(last) || !large.isAbove(last)) return undefined;
  return "'Large is no limit: it follows from the mantissa and the small, and is outside this subtype. "
    + `The largest value is 'Last, ${briefImage(last, true)}.`;
}

/** What an attribute is for. The values of a floating point type have no one step. */
export function purposeOf({ name, summary }: AttributeRule, scalar: Scalar | undefined): string {
  return name === 'Small' && scalar?.kind === 'float'
    ? 'The smallest positive model number, which follows from the digits alone'
    : summary;
}
