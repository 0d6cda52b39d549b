/** Hovers on attributes, where the value comes first. */
import { isKnown, type Known } from '../../exact/unknown';
import { attributeRule } from '../../numerics/attributes';
import type { Analysis, Meaning } from '../../semantics/model';
import type { Edition } from '../../target/edition';
import { excerpt } from '../cursor';
import { attributeDatum, valueFacts } from '../facts/attributes';
import {
  type Disagreement, disagreements, fixedLargeRemark, floatLargeRemark, modelName, otherEdition, purposeOf, sourceOf,
} from '../facts/models';
import { roundingLine } from '../facts/storage';
import { subtypeName, summary } from '../facts/summary';
import { type Datum, scalarOf } from '../facts/values';
import { code, type Inline, strong } from '../presentation/document';
import { attributeIn, meaningOf, type Subject } from '../subject';
import type { Card } from './card';
import { leadingValue, valueOn, valueRemarks } from './values';

/** `T'Small`, `T'Succ (X)`, or the attribute that a clause or aspect specifies. */
export function attributeCard(analysis: Analysis, { node, specified }: Subject): Card | undefined {
  const attribute = specified ? { prefix: node, designator: specified } : attributeIn(node);
  if (!attribute) return undefined;
  const { prefix, designator } = attribute;
  const rule = attributeRule(designator.key);
  const datumOn = (other: Analysis): Known<Datum> | undefined => {
    const of = meaningOf(other, prefix);
    const own = of?.value ? undefined : scalarOf(of?.subtype);
    const hasIt = own && rule?.parameters.length === 0 && rule.kinds(other.dialect.edition).includes(own.kind);
    // The attribute itself, and not what the type around it makes of that.
    return hasIt ? attributeDatum(own, rule.name) : specified ? undefined : valueOn(other, node);
  };
  const [datum, of] = [datumOn(analysis), meaningOf(analysis, prefix)];
  const meaning = specified ? undefined : analysis.meaningOf(node);
  const rounding = meaning && roundingLine(meaning);
  const isOfSubtype = of?.subtype?.scalar !== undefined && (!of.value || !isKnown(of.subtype.scalar));
  if (!datum || (!isKnown(datum) && !rule)) return undefined;
  const text = specified ? `${excerpt(analysis.file, prefix)}'${designator.text}` : excerpt(analysis.file, node);
  const scalar = isOfSubtype ? scalarOf(of.subtype) : undefined;
  const source = rule && (scalar ? sourceOf(rule, scalar) : rule.clause(analysis.dialect.edition));
  const purpose = rule && isOfSubtype ? `: ${lowerFirst(purposeOf(rule, scalar))} (${source ?? ''})` : '';
  const disagreement = scalar && of?.subtype && disagreements(of.subtype).find(({ name }) => name === rule?.name);
  const ofObject = designator.key === 'size' && of?.value ? ': the bits of this object, not of its subtype' : '';
  return {
    lines: [
      disagreement ? bothValues(datum, disagreement, scalar.dialect.edition) : leadingValue(datum),
      [code(text), purpose || ofObject], rounding,
      scalar && rule?.name === 'Large' ? floatLargeRemark(scalar) ?? fixedLargeRemark(scalar) : undefined,
      ...specified ? [] : valueRemarks(analysis, node), of && prefixLine(of),
    ],
    differsByEdition: disagreement !== undefined,
    facts: (other) => valueFacts(datumOn(other)),
  };
}

function bothValues(datum: Known<Datum>, { there }: Disagreement, edition: Edition): Inline {
  return [leadingValue(datum), ` ${modelName(edition)}, but `, strong(there), ` ${modelName(otherEdition(edition))}`];
}

function prefixLine({ subtype }: Meaning): Inline | undefined {
  return subtype && scalarOf(subtype) ? `${subtypeName(subtype)}: ${summary(subtype)}` : undefined;
}

function lowerFirst(sentence: string): string {
  return sentence.replace(/^\p{Lu}(?!\p{Lu})/u, (letter) => letter.toLowerCase());
}
