/** Derived types, which inherit a representation and may specify another (RM 3.4, 13.1(15)). */
import { isKnown } from '../exact/unknown';
import { enumerationBase, withConvention } from './enumeration';
import { Findings } from './findings';
import { fixedType, noteDroppedBounds, smallOf } from './fixed';
import { intervalOf } from './intervals';
import { present } from './known';
import { baseOf, type Constraint, type Declared, type Representation, type Scalar } from './scalar';
import { minimumSize, withSpecifiedSizes } from './sizes';
import { constrained } from './subtypes';

export function declareDerived(parent: Scalar, constraint: Constraint | undefined, rep: Representation): Declared {
  const findings = new Findings(parent.dialect);
  const inherited = { ...constrained(parent, constraint, findings), specified: { ...parent.specified, ...rep } };
  const scalar = withSpecifiedSizes(represented(inherited, rep, findings), rep, findings);
  if (scalar.kind === 'fixed' && constraint?.range && isKnown(scalar.size)) noteDroppedBounds(scalar, findings);
  return findings.declared(scalar);
}

function represented(scalar: Scalar, rep: Representation, findings: Findings): Scalar {
  if (scalar.kind === 'fixed') return refitted(scalar, rep, findings);
  if (!scalar.literals) return scalar;
  if (!rep.codes) return withConvention(scalar, rep);
  const base = enumerationBase(scalar.literals, { codes: rep.codes }, findings);
  const recoded = { ...scalar, base, objectSize: base.objectSize, specified: { ...scalar.specified, ...base.specified } };
  return withConvention({ ...recoded, size: minimumSize(recoded) }, rep);
}

function refitted(scalar: Scalar, rep: Representation, findings: Findings): Scalar {
  if (!rep.small) return scalar;
  const delta = present(scalar.delta);
  const fitted = fixedType({ delta, small: smallOf(delta, rep, findings), range: intervalOf(scalar) }, rep, findings);
  return { ...fitted, declaredRange: scalar.declaredRange, base: { ...baseOf(fitted), delta: baseOf(scalar).delta } };
}
