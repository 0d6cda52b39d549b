/** The elementary functions, with the checks of their domains and poles (RM A.5.1). */
import { Rational } from '../../../exact/rational';
import { applyOperator } from '../../../numerics/domains/range-arithmetic';
import type { Relation } from '../../../numerics/domains/value-range';
import { ELEMENTARY_FUNCTIONS, isElementary } from '../../../numerics/elementary/functions';
import { domainOf } from '../../lowering/scalars';
import { checkOverflow, computed } from '../arithmetic';
import { combined } from '../slopes';
import { ScalarValue, type Value, ZERO } from '../values';
import type { Invocation } from './invocation';

/** An enclosure takes about as long as so many steps of a run. */
const COST = 300;

export function elementaryFunctions(call: Invocation): Value | undefined {
  const { frame, name, callee: { subtype }, node: context } = call;
  const { machine } = frame;
  const arithmetic = subtype && domainOf(subtype).arithmetic;
  const operator = call.has('left')
    ? 'real-power'
    : call.has('base') ? 'log-base' : name === 'arccot' ? 'arctan' : name;
  if (!subtype || arithmetic?.kind !== 'float' || !isElementary(operator) || call.has('cycle')) return undefined;
  const { domain, isSymmetric, poles = [], isUnbounded, isBinary, slopes } = ELEMENTARY_FUNCTIONS[operator];
  const [firstKey, secondKey] = operator === 'arctan' ? ['y', 'x'] : [0, 1];
  const [x, y] = [call.scalar(firstKey), isBinary ? call.scalar(secondKey) : undefined];
  const node = call.actual(firstKey) ?? context;
  const require = (part: number, left: ScalarValue, relation: Relation, right: ScalarValue, blamed = node): void => {
    if (machine.compare(frame, blamed, 16 + part, 'check', left, relation, right) ?? call.giveUp()) return;
    const failure = machine.noteFailure(
      frame, { kind: 'domain', node: blamed, subtype, context, isPole: part >= 8 }, x,
    );
    machine.raise(part < 8 ? 'argument_error' : 'constraint_error', !arithmetic.isGnat, [failure]);
  };
  const measured = isSymmetric ? computed('abs', arithmetic, x) : x;
  if (domain?.last) require(0, measured, '<=', ScalarValue.of(domain.last));
  if (domain?.first) require(1, ScalarValue.of(domain.first), '<=', measured);
  if (y && operator === 'log-base') {
    require(2, ZERO, '<', y, call.actual(secondKey));
    require(3, y, '/=', ScalarValue.of(1), call.actual(secondKey));
  } else if (y && call.holds(4, x, '=', ZERO)) {
    require(5, y, '/=', ZERO);
    if (operator === 'real-power') require(8, ZERO, '<=', y);
  }
  poles.forEach((pole, position) => require(9 + position, x, '/=', ScalarValue.of(pole)));
  machine.tick(COST);
  const range = applyOperator(operator, arithmetic, x, y) ?? call.giveUp();
  const [slope] = x.slopes ? slopes(x, y ?? x) : [];
  const result = ScalarValue.within(range, combined(x.slopes, slope?.first ?? Rational.ONE));
  if (isUnbounded) checkOverflow(frame, result, context, subtype);
  return result;
}
