/** Conditional and quantified expressions (RM 4.5.7, 4.5.8). */
import { FALSE_OR_TRUE, join } from '../../numerics/domains/value-range';
import type { CaseExpression, Expression, IfExpression, Quantified } from '../../syntax/tree';
import type { Term } from '../graph';
import { ALWAYS, conditional, maybe, NEVER, ONE, not, read } from '../terms';
import { newLabel } from './builder';
import { noteWrappingSums } from './conditions';
import { type Context, subtypeOf, type Value } from './context';
import type { Conversion } from './conversions';
import { jumpIf, lowerScalar, lowerValue } from './expressions';
import { lowerIteration } from './loops';
import { termOf } from './names';
import { isAmong } from './ranges';
import { isScalarSubtype } from './scalars';
import { lowerInto } from './stores';

interface Branch {
  /** Absent in the last. */
  readonly test?: () => Term;
  readonly value: Expression | undefined;
}

/** Past this a chain of conditions makes too deep a term, and only the ranges of its values are kept. */
const MAX_BRANCHES = 12;

const QUANTIFIER = 'a quantifier is not followed';

export function lowerConditional(
  context: Context, node: IfExpression | CaseExpression, target: Value | undefined, conversion: Conversion | undefined,
): Value {
  const { builder } = context;
  const subtype = subtypeOf(context, node);
  const effects = builder.effects.length;
  const lowered = branchesOf(context, node).map(({ test, value }) => {
    const [condition, tests] = builder.capture(() => test?.());
    const [term, instructions] = builder.capture(() => {
      const found = value ? lowerDependent(context, value, target, conversion) : { subtype, term: ALWAYS };
      return isScalarSubtype(subtype) && value?.kind !== 'raise' ? termOf(context, found) : undefined;
    });
    return { condition, tests, term, instructions };
  });
  const terms = lowered.flatMap(({ term }) => term ?? []);
  const [first] = terms;
  // A term cannot stand for it if a call can change what the term reads.
  const needsVariable = builder.effects.length > effects || lowered.length > MAX_BRANCHES;
  const range = first && terms.map((each) => each.range).reduce(join);
  const variable = range && needsVariable ? builder.temporary({ range, step: first.step }) : undefined;
  if (variable ?? lowered.some(({ tests, instructions }) => tests.length + instructions.length > 0)) {
    const end = newLabel();
    for (const { condition, tests, term, instructions } of lowered) {
      const next = newLabel();
      builder.append(tests);
      if (condition) builder.jump(next, not(condition));
      builder.append(instructions);
      if (variable && term) builder.assign(variable, term, true);
      builder.jump(end);
      builder.emit(next);
    }
    builder.emit(end);
  }
  if (variable) return { subtype, term: read(variable) };
  const term = lowered.reduceRight<Term | undefined>((rest, { condition, term: own }) =>
    (own && rest && condition ? conditional(condition, own, rest) : own ?? rest), undefined);
  return isScalarSubtype(subtype) ? { subtype, term } : { subtype: subtype?.type.base, isConverted: !!target?.subtype };
}

/** RM 4.5.7(20): it is the dependent expression that is converted, and so that is where its check stands. */
function lowerDependent(context: Context, node: Expression, target?: Value, conversion?: Conversion): Value {
  const isConverted = target?.subtype !== undefined && node.kind !== 'raise';
  return isConverted ? lowerInto(context, node, target) : lowerValue(context, node, target, conversion);
}

function branchesOf(context: Context, node: IfExpression | CaseExpression): Branch[] {
  if (node.kind === 'if-expression') {
    for (const { condition } of node.branches) noteWrappingSums(context, condition);
    const tested = node.branches.map(({ condition, value }): Branch =>
      ({ test: () => lowerScalar(context, condition), value }));
    return [...tested, { value: node.otherwise }];
  }
  const selector = lowerScalar(context, node.selector);
  return node.alternatives.map(({ choices, value }) => ({ test: () => isAmong(context, selector, choices), value }));
}

export function lowerQuantified(context: Context, { quantifier, iterator, predicate }: Quantified): Term {
  const { builder } = context;
  // Only a run learns anything from one, and the contracts of a contract hold too many to be worth that.
  if (context.isContract && context.depth > 1) return maybe(QUANTIFIER);
  const isUniversal = quantifier === 'all';
  const variable = builder.temporary({ range: FALSE_OR_TRUE, step: ONE.step }, QUANTIFIER);
  const decided = newLabel();
  const end = newLabel();
  builder.scoped(() => {
    lowerIteration(context, iterator, predicate, (inner) => jumpIf(inner, predicate, !isUniversal, decided));
    builder.assign(variable, isUniversal ? ALWAYS : NEVER, true);
    builder.jump(end);
    builder.emit(decided);
    builder.assign(variable, isUniversal ? NEVER : ALWAYS, true);
    builder.emit(end);
  });
  return read(variable);
}
