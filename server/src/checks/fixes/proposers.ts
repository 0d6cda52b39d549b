import { TooLarge } from '../../exact/integers';
import type { RuleCode } from '../rules';
import { clamp, swapBounds, widenParent } from './bounds';
import { removeSpecification, useClauses } from './clauses';
import { matchAccuracy, useRightConstraint } from './constraints';
import {
  convertBeforeDividing, convertClass, convertOperand, convertOtherOperand, convertToExpected, giveResultType,
  scaleByInteger, usePosition, useSubtypeAsPrefix,
} from './conversions';
import {
  addRange, lowerModulus, makeModular, makePositive, useLargestDigits, usePowerOfTen, useSupportedStep,
} from './definitions';
import { writeActualBound } from './dropped-bounds';
import { makeConstant, makeSigned, removeDuplicate } from './entities';
import { coarsenDelta, lowerDigits, narrowRange, raiseDigits } from './fitting';
import { changeClass, writeNearbyValue } from './literals';
import type { Proposal, Proposer, Site } from './site';
import { useLegalSize } from './sizes';
import { deriveOrConstrain, mendLiteral, mendPunctuation } from './slips';
import {
  pickCompatibleSmall, reconcileSmall, specifySmallAsDelta, specifySmallForLiteral, useSmallAsDelta,
} from './smalls';

/** For each code, the likeliest intent first. */
const PROPOSERS: Readonly<Partial<Record<RuleCode, readonly Proposer[]>>> = {
  'malformed-declaration': [mendPunctuation, deriveOrConstrain],
  'malformed-literal': [mendLiteral],
  'not-in-edition': [useClauses, makeSigned],
  'not-static': [makeConstant],
  'wrong-class': [changeClass, convertClass],
  'not-positive': [makePositive],
  'range-too-wide': [makeModular, raiseDigits, coarsenDelta, narrowRange],
  'modulus-too-large': [lowerModulus],
  'digits-too-large': [useLargestDigits, matchAccuracy],
  'missing-range': [addRange],
  'delta-not-power-of-ten': [usePowerOfTen],
  'delta-out-of-range': [useSupportedStep],
  'small-above-delta': [reconcileSmall],
  'invalid-small': [useSupportedStep, removeSpecification],
  'size-too-small': [useLegalSize, coarsenDelta, narrowRange, lowerDigits],
  'invalid-size': [useLegalSize],
  'duplicate-literal': [removeDuplicate],
  'wrong-constraint': [useRightConstraint],
  'outside-base-range': [swapBounds, clamp, widenParent, raiseDigits, narrowRange],
  'inexact-decimal': [writeNearbyValue],
  'failed-check': [clamp, widenParent],
  'type-mismatch': [changeClass, convertBeforeDividing, convertToExpected, convertOtherOperand],
  'literal-class': [changeClass, convertBeforeDividing, convertToExpected],
  'invalid-operands': [changeClass, convertOperand],
  'fixed-times-integer': [scaleByInteger],
  'no-result-type': [giveResultType],
  'invalid-conversion': [usePosition],
  'attribute-prefix': [useSubtypeAsPrefix],
  'misplaced-clause': [removeSpecification],
  'repeated-clause': [removeSpecification],
  'incompatible-range': [clamp, widenParent],
  'incompatible-digits': [matchAccuracy],
  'incompatible-delta': [matchAccuracy],
  'outside-subtype': [clamp, widenParent],
  'bound-dropped': [writeActualBound],
  'literal-becomes-zero': [specifySmallForLiteral, writeNearbyValue],
  'inexact-literal': [writeNearbyValue, specifySmallForLiteral],
  'small-not-delta': [specifySmallAsDelta, useSmallAsDelta],
  'null-range': [swapBounds],
  'accuracy-not-guaranteed': [pickCompatibleSmall],
};

export function proposalsFor(site: Site): Proposal[] {
  return (PROPOSERS[site.diagnostic.code] ?? []).flatMap((propose) => {
    try {
      return propose(site).filter(({ edits }) => edits.length > 0);
    } catch (error) {
      if (error instanceof TooLarge) return [];
      throw error;
    }
  });
}
