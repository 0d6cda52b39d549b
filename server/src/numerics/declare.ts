/** From the numbers in a declaration to the subtype that it declares. */
export { predefinedCharacter } from './characters';
export { declareDecimal } from './decimal';
export { declareDerived } from './derived';
export { declareEnumeration, predefinedBoolean } from './enumeration';
export { declareFixed, predefinedDuration } from './fixed';
export { declareFloat, predefinedFloat } from './float';
export { formalScalar } from './formal';
export { declareInteger, declareModular, predefinedInteger } from './integer';
export { baseOf } from './scalar';
export { declareSubtype } from './subtypes';
