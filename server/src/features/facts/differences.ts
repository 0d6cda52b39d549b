/** Where GNAT and the manual part ways, and which of them an answer follows. docs/attributes.md lists the cases. */
import { Rational } from '../../exact/rational';
import { isKnown } from '../../exact/unknown';
import { declareFloat } from '../../numerics/float';
import { areEqual, intervalOf, isNull } from '../../numerics/intervals';
import { Representation, specifiesSize } from '../../numerics/representation';
import { isFixedPoint, type Scalar } from '../../numerics/scalar';
import { bitCount, minimumSize } from '../../numerics/sizes';
import { displayRange } from '../../numerics/values';
import type { Entity, Subtype } from '../../semantics/model';
import type { Expression, SubtypeIndication } from '../../syntax/tree';
import { scalarOf } from './values';

export interface CompilerDifference {
  /** Whose answer is shown. */
  readonly follows: 'gnat' | 'manual';
  /** Those that may differ. */
  readonly attributes: readonly string[];
  readonly message: string;
}

/** A subtype on a GNAT target, with the text that declares it if it has a name of its own. */
interface Declared {
  readonly scalar: Scalar;
  readonly parent: Scalar | undefined;
  readonly entity: Entity | undefined;
  readonly indication: SubtypeIndication | undefined;
  readonly isDerived: boolean;
}

type Finder = (declared: Declared) => CompilerDifference | false;

const BOUNDS = ['First', 'Last', 'Size'];
const BASE = ["Base'First", "Base'Last", "Base'Size"];
const OBJECTS = ['Object_Size', 'Alignment'];

export function differencesOf(subtype: Subtype | undefined): CompilerDifference[] {
  const scalar = scalarOf(subtype);
  if (!subtype || !scalar?.dialect.target.gnat) return [];
  if (scalar.dialect.edition === '83') return formatInAda83Mode(subtype);
  const entity = subtype.entity?.subtype === subtype ? subtype.entity : undefined;
  const node = entity?.declaration;
  const definition = node?.kind === 'type' ? node.definition : undefined;
  const isDerived = definition?.kind === 'derived-definition';
  const indication = node?.kind === 'subtype' ? node.indication : isDerived ? definition.parent : undefined;
  const declared = { scalar, parent: scalarOf(subtype.parent), entity, indication, isDerived };
  return FINDERS.flatMap((find) => find(declared) || []);
}

function likeGnat(attributes: readonly string[], message: string): CompilerDifference {
  return { follows: 'gnat', attributes, message };
}

export function unlikeGnat(attributes: readonly string[], behaviour: string): CompilerDifference {
  return { follows: 'manual', attributes, message: `GNAT 12 may differ: it ${behaviour}.` };
}

/** Even with `-gnat83`, GNAT chooses a format by its whole range, and not by the safe numbers of Ada 83. */
function formatInAda83Mode(subtype: Subtype): CompilerDifference[] {
  if (scalarOf(subtype.parent)?.kind === 'float' && subtype.parent) return formatInAda83Mode(subtype.parent);
  const { kind, digits, declaredRange, format, dialect } = scalarOf(subtype) ?? {};
  if (kind !== 'float' || !dialect || typeof digits !== 'number' || !format || !isKnown(format)) return [];
  const later = declareFloat(Rational.of(digits), declaredRange, Representation.NONE, { ...dialect, edition: '95' });
  const other = later.scalar.format;
  if (!declaredRange || !other || !isKnown(other) || other.size === format.size) return [];
  const message = `GNAT's -gnat83 gives this type ${other.size} bits. Ada 83 asks for ${format.size}, because the `
    + 'range is beyond the safe numbers of the smaller format (RM 3.5.7).';
  return [{ follows: 'manual', attributes: [...BOUNDS, ...BASE, 'Machine_Mantissa'], message }];
}

const sizeBeforeFreezing: Finder = ({ scalar, parent, entity, isDerived }) => {
  const { size } = scalar;
  const isEarly = scalar.earlySmall !== undefined || (isDerived && parent?.specified.small !== undefined);
  const needed = minimumSize({ ...scalar, earlySmall: undefined });
  const isSpecified = entity?.specifications.size ?? entity?.specifications.valueSize;
  const isInherited = parent !== undefined && size === parent.size && specifiesSize(parent.specified);
  if (!isEarly || isSpecified || isInherited || !isKnown(size) || !isKnown(needed) || size === needed) return false;
  return likeGnat(['Size', 'Value_Size'], `'Size is GNAT's ${size}, counted before the type is frozen and so without `
    + `its Small aspect. The manual asks for ${bitCount(needed)}, the fewest that hold the values (RM 13.3(55)).`);
};

const objectSizeBeforeFreezing: Finder = ({ scalar: { kind, objectSize }, parent, entity, indication }) =>
  isFixedPoint(kind) && entity?.kind === 'subtype' && !indication?.range
  && Object.keys(entity.specifications).length === 0
  && parent !== undefined && isKnown(objectSize) && isKnown(parent.objectSize) && objectSize !== parent.objectSize
  && likeGnat(OBJECTS, `'Object_Size is GNAT's ${objectSize}, taken before the type is frozen. `
    + `The manual asks for the parent's ${parent.objectSize} (RM 13.1(14)).`);

const ignoredAlignment: Finder = ({ scalar: { specified }, entity }) =>
  entity?.specifications.alignment !== undefined && specified.alignment === undefined
  && likeGnat(OBJECTS, "GNAT aligns this type as its convention does. The manual asks for the specified 'Alignment.");

const refittedBounds: Finder = ({ scalar, parent, indication, isDerived }) => {
  if (!isDerived || !parent || scalar.kind !== 'fixed' || indication?.range) return false;
  const [own, inherited] = [intervalOf(scalar), intervalOf(parent)];
  return isKnown(own) && isKnown(inherited) && !areEqual(own, inherited)
    && likeGnat(BOUNDS, "The bounds are GNAT's, which fits those of a derived type anew. The manual asks for the "
      + `parent's, ${displayRange(parent, inherited)} (RM 3.4(6)).`);
};

const nullFixedType: Finder = ({ scalar, parent }) => {
  const range = intervalOf(parent ?? scalar);
  return scalar.kind === 'fixed' && isKnown(range) && isNull(range)
    && unlikeGnat(BOUNDS, 'moves a bound of a null fixed point type again for each of its subtypes');
};

const decimalDigitsAlone: Finder = ({ scalar, indication }) =>
  scalar.kind === 'decimal' && indication?.digits !== undefined && !indication.range
  && unlikeGnat(BOUNDS, 'does not take a decimal subtype with digits and no range to be static');

const derivedRepresentation: Finder = ({ entity, indication, isDerived }) => {
  const { small, codes } = entity?.specifications ?? {};
  return isDerived && (small ?? (indication?.range && codes)) !== undefined && unlikeGnat(BASE, small
    ? 'can crash, or choose too small a base type, for a Small on a derived type with a range or a frozen parent'
    : 'can crash, or choose too small a base type, for codes on a derived type with a range');
};

const ignoredSize: Finder = ({ scalar, parent, entity, indication, isDerived }) => {
  if (!parent) return false;
  const { size, valueSize, objectSize, alignment } = entity?.specifications ?? {};
  const isFixed = isFixedPoint(scalar.kind);
  if (isFixed && indication?.delta && !indication.range && (size ?? valueSize)) {
    return unlikeGnat(BOUNDS, 'does not always heed a size beside a delta constraint with no range');
  }
  if (isDerived && (alignment ?? parent.specified.alignment)) {
    return unlikeGnat(OBJECTS, 'does not always fit the objects of a derived type to a specified Alignment');
  }
  const isInherited = isFixed ? !indication?.range && specifiesSize(parent.specified) : parent.specified.convention;
  return objectSize !== undefined && Boolean(isInherited)
    && unlikeGnat(OBJECTS, 'does not always heed an Object_Size beside an inherited size or convention');
};

const inexactDecimalBound: Finder = ({ parent }) => {
  const [declared, actual] = parent?.declaredRange ? [intervalOf(parent.declaredRange), intervalOf(parent)] : [];
  return parent?.kind === 'decimal' && declared !== undefined && actual !== undefined
    && isKnown(declared) && isKnown(actual) && !areEqual(declared, actual)
    && unlikeGnat(OBJECTS, 'can pass on another object size from a decimal type whose bound is no multiple of delta');
};

const grownObjects: Finder = ({ scalar: { kind, objectSize }, parent, entity }) => {
  const isAffected = (isFixedPoint(kind) && entity?.kind === 'type') || entity?.specifications.valueSize !== undefined;
  return isAffected && parent !== undefined && !entity.specifications.size
    && isKnown(objectSize) && isKnown(parent.objectSize) && objectSize > parent.objectSize
    && unlikeGnat(['Alignment'], "does not always align objects by their size when they are larger than the parent's");
};

const negativeZero: Finder = ({ scalar, entity }) => {
  const definition = entity?.declaration.kind === 'type' ? entity.declaration.definition : undefined;
  const low = definition?.kind === 'fixed-definition' ? definition.range?.low : undefined;
  const first = scalar.declaredRange?.first;
  return low !== undefined && isNegation(low) && first instanceof Rational && first.isZero
    && unlikeGnat(BASE, 'can choose too small a base type when the lower bound is a negative zero');
};

function isNegation(node: Expression): boolean {
  return node.kind === 'parenthesized' ? isNegation(node.inner) : node.kind === 'unary' && node.operator === '-';
}

const misjudgedMultiple: Finder = ({ scalar: { kind, small, declaredRange } }) =>
  kind === 'fixed' && small instanceof Rational && small.equals(Rational.powerOfTwo(3))
  && [declaredRange?.first, declaredRange?.last]
    .some((bound) => bound instanceof Rational && bound.abs().equals(Rational.powerOfTwo(17)))
  && unlikeGnat(BOUNDS, 'can take the bound 2.0**17 for no multiple of the small 2.0**3');

const wideCharacters: Finder = ({ scalar: { literals, last } }) =>
  literals !== undefined && literals.count > 0xffff && last instanceof Rational && last.isAbove(Rational.of(255))
  && unlikeGnat(['Width', 'Wide_Width', 'Wide_Wide_Width'], 'gives another width to characters beyond Latin-1');

const FINDERS = [
  sizeBeforeFreezing, objectSizeBeforeFreezing, ignoredAlignment, refittedBounds, nullFixedType, decimalDigitsAlone,
  derivedRepresentation, ignoredSize, inexactDecimalBound, grownObjects, negativeZero, misjudgedMultiple,
  wideCharacters,
];
