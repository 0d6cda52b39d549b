/** Run-time checks. */
import { removeJustification, unclearJustifications, unusedJustifications } from '../justifications/findings';
import { useEnumVal, useMod } from '../ranges/fixes/attributes';
import { clampArgument } from '../ranges/fixes/clamp';
import { narrowDeclaration, widenSubtype } from '../ranges/fixes/declarations';
import { computeInWiderFixedType, widenFixedBaseRange } from '../ranges/fixes/fixed-widening';
import { guardStatement, saturate } from '../ranges/fixes/guards';
import { narrowParameter, requireCondition } from '../ranges/fixes/parameters';
import { computeInWiderType, widenBaseRange } from '../ranges/fixes/widening';
import {
  argumentsOutsideDomains, certainFailures, codesAsPositions, endlessLoops, intermediateOverflows, possibleFailures,
  wrappingGuards,
} from '../ranges/findings';
import { inInstancesToo } from '../ranges/instances';
import { defineRules } from './rule';

/** Those that keep what the program does come first, and those that skip or alter its work last. */
const FIXES = [
  useEnumVal, useMod, computeInWiderType, computeInWiderFixedType, widenBaseRange, widenFixedBaseRange, clampArgument,
  narrowParameter, requireCondition, narrowDeclaration, widenSubtype, guardStatement, saturate,
];

export const RANGE_RULES = defineRules({
  'certain-failure': {
    summary: 'A run-time check fails whenever it is reached',
    severity: 'warning', clause: '11.5', clause83: '11.1',
    find: inInstancesToo(certainFailures),
    needsFlow: true,
    fixes: FIXES,
  },
  'intermediate-overflow': {
    summary: 'A result can overflow although the range of every operand is narrowed',
    severity: 'information', clause: '3.5.4(20)', clause83: '4.5',
    find: inInstancesToo(intermediateOverflows),
    needsFlow: true,
    fixes: FIXES,
  },
  'wrapping-guard': {
    summary: 'A modular sum in a condition can wrap around',
    severity: 'information', clause: '3.5.4(19)', clause83: '3.5.4',
    find: inInstancesToo(wrappingGuards),
    needsFlow: true,
    fixes: FIXES,
  },
  'code-as-position': {
    summary: "'Val is given what seems to be a code",
    severity: 'information', clause: '3.5.5(7)', clause83: '3.5.5',
    find: inInstancesToo(codesAsPositions),
    needsFlow: true,
    fixes: [useEnumVal],
  },
  'outside-domain': {
    summary: 'An argument of an elementary function can be outside its domain, or at a pole',
    severity: 'information', clause: 'A.5.1(19)', clause83: '4.5.7',
    find: inInstancesToo(argumentsOutsideDomains),
    needsFlow: true,
    fixes: FIXES,
  },
  'endless-loop': {
    summary: 'The subtype of a variable keeps a loop from ending',
    severity: 'information', clause: '5.5(8)', clause83: '5.5',
    find: inInstancesToo(endlessLoops),
    needsFlow: true,
  },
  'possible-failure': {
    summary: 'Some inputs fail a run-time check',
    severity: 'off', clause: '11.5', clause83: '11.1',
    find: inInstancesToo(possibleFailures),
    needsFlow: true,
    fixes: FIXES,
  },
  'unused-justification': {
    summary: 'A justification covers no check that could fail',
    severity: 'warning', clause: '11.5', clause83: '11.1',
    find: unusedJustifications,
    needsFlow: true,
    fixes: [removeJustification],
  },
  'unclear-justification': {
    summary: 'A justification lacks its kind of check or its reason',
    severity: 'warning', clause: '11.5', clause83: '11.1',
    find: unclearJustifications,
  },
});
