/** Tests for equality, and whole parts, that certainly come out in another way than in exact arithmetic. */
import { Rational } from '../exact/rational';
import type { FlowGraph, Probe } from '../flow/graph';
import { allWithin } from '../flow/loop-summary';
import { withoutChecks } from '../flow/terms';
import type { Expression } from '../syntax/tree';
import type { Arrival } from './execution/executor';
import { Interval } from './numbers/interval';
import { ShortRational } from './numbers/short-rational';
import { type Enclosure, enclosureIn, type Quantity } from './quantities/quantity';
import { Comparison } from './quantities/tests';
import { WholePart } from './quantities/whole-part';
import { type Box, Tape } from './tape';

export interface DecidedTest {
  readonly node: Expression;
  readonly kind: 'equality' | 'whole-part';
  /** Of the operand that has the error. */
  readonly exact: Rational;
  readonly computed: Rational;
  /** The integers for which it happens. There are none if it always does. */
  readonly example: readonly { readonly name: string; readonly value: Rational }[];
}

/** How many quantities may be enclosed for one test, over all the values of its inputs. */
const BUDGET = 4_000n;

export function hasDecidableTests({ instructions }: FlowGraph): boolean {
  return [...allWithin(instructions)].some(([each]) => each.kind === 'evaluate' && each.probes.some(isDecidable));
}

function isDecidable(probe: Probe): boolean {
  const term = withoutChecks(probe.term);
  if (probe.result || probe.node.kind === 'parenthesized') return false;
  return term.kind === 'comparison'
    ? ['=', '/='].includes(term.relation) && term.left.step?.equals(Rational.ONE) !== true
    : term.kind === 'operation' && term.source?.node === probe.node
      && ['floor', 'ceiling', 'truncate'].includes(term.operator);
}

export function decidedAmong(arrivals: readonly Arrival[]): DecidedTest[] {
  const found = new Map<Expression, DecidedTest>();
  const spent = new Map<Expression, bigint>();
  for (const { probe, value: { plain } } of arrivals) {
    const { node } = probe;
    const work = spent.get(node) ?? 0n;
    if (found.has(node) || work > BUDGET || plain.isExact || !isDecidable(probe)) continue;
    if (!(plain instanceof Comparison) && !(plain instanceof WholePart)) continue;
    const tape = new Tape(plain);
    const boxes = pointsOf(tape, BUDGET - work);
    spent.set(node, work + BigInt((boxes.length + 1) * tape.quantities.length));
    for (const box of boxes) {
      const outcomes = tape.outcomesIn(box);
      const at = (quantity: Quantity): Enclosure | undefined =>
        enclosureIn(outcomes[tape.quantities.indexOf(quantity)]);
      const operand = plain instanceof Comparison ? unequal(plain.operands.map(at)) : notWhole(plain, at);
      if (!operand) continue;
      found.set(node, {
        node, kind: plain instanceof Comparison ? 'equality' : 'whole-part',
        exact: operand.exact.first.toRational(), computed: operand.computed.first.toRational(),
        example: box.map(({ first }, index) => ({ name: tape.inputs[index]?.name ?? '', value: first.toRational() })),
      });
      break;
    }
  }
  return [...found.values()];
}

/** Every choice of the inputs, if they are integers with names and there are few enough. */
function pointsOf({ inputs, domain, quantities }: Tape, budget: bigint): Box[] {
  const counts = domain.map(({ width }) => width.toInteger('floor') + 1n);
  const areIntegers = inputs.every(({ name, traits: { step } }) => name !== undefined && step?.equals(Rational.ONE));
  if (!areIntegers || counts.reduce((a, b) => a * b, BigInt(quantities.length)) > budget) return [];
  return domain.reduce<Box[]>((boxes, { first }, index) => boxes.flatMap((box) => Array.from(
    { length: Number(counts[index]) },
    (_, offset) => [...box, Interval.at(first.plus(new ShortRational(BigInt(offset), 0)))],
  )), [[]]);
}

function isKnown(enclosure: Enclosure | undefined): enclosure is Enclosure {
  return enclosure !== undefined && enclosure.exact.isPoint && enclosure.computed.isPoint;
}

/** The operand with the larger error, if the two are equal only in exact arithmetic. */
function unequal([left, right]: readonly (Enclosure | undefined)[]): Enclosure | undefined {
  if (!isKnown(left) || !isKnown(right) || !left.exact.covers(right.exact)) return undefined;
  if (left.computed.covers(right.computed)) return undefined;
  return left.error.magnitude.isBelow(right.error.magnitude) ? right : left;
}

/** The operand, if it is a whole number in exact arithmetic, and its error makes the result another one. */
function notWhole(part: WholePart, at: (quantity: Quantity) => Enclosure | undefined): Enclosure | undefined {
  const [operand] = part.operands.map(at);
  const result = at(part);
  return isKnown(operand) && isKnown(result) && result.exact.covers(operand.exact) && !result.error.isZero
    ? operand
    : undefined;
}
