/** What the tests and contracts on the way to some point say of the computed values. */
import { Obstacle } from '../model';
import { settled, truthOf } from '../quantities/choices';
import { formOf, ratioOf, type Sum } from '../quantities/linear-forms';
import { Computation } from '../quantities/operations';
import { Constant, type Quantity } from '../quantities/quantity';
import { Apart, Choice, Compared, Comparison, Related, type Side } from '../quantities/tests';

interface Fact {
  readonly left: Quantity;
  readonly side: Side;
  readonly right: Quantity;
  /** Of `left - right`, unless all that it says is in the range of one value. */
  readonly form: Sum | undefined;
}

const OPPOSITE: Readonly<Record<Side, Side>> = { '<': '>=', '<=': '>', '>': '<=', '>=': '<', '=': '/=', '/=': '=' };
const MIRRORED: Readonly<Record<Side, Side>> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=', '=': '=', '/=': '/=' };
/** Of more than this, those in the middle go: the first are the contracts, and the last are the nearest tests. */
const MAX_FACTS = 48;

export class Facts {
  static readonly NONE = new Facts([]);

  private constructor(private readonly list: readonly Fact[]) {}

  given(test: Quantity, truth: boolean): Facts {
    if (test instanceof Comparison) {
      return this.with(test.left, truth ? test.relation : OPPOSITE[test.relation], test.right);
    }
    if (!(test instanceof Choice)) return this;
    if (truthOf(test.ifFalse) === !truth) return this.given(test.test, true).given(test.ifTrue, truth);
    return truthOf(test.ifTrue) === !truth ? this.given(test.test, false).given(test.ifFalse, truth) : this;
  }

  common(other: Facts): Facts {
    return this === other ? this : new Facts(this.list.filter((each) => other.list.includes(each)));
  }

  /** The same quantity, with what is known of it here. */
  refine(quantity: Quantity): Quantity {
    const { plain } = quantity;
    if (plain instanceof Constant || quantity.whole instanceof Obstacle) return quantity;
    let refined = quantity;
    let form: Sum | undefined;
    for (const fact of this.list) {
      const { left, side, right } = fact;
      if (left.plain === plain) refined = settled(new Compared(refined, side, right));
      else if (right.plain === plain) refined = settled(new Compared(refined, MIRRORED[side], left));
      else if (magnitudeIn(side.includes('>') ? left : right)?.plain === plain && side !== '/=') {
        refined = settled(new Apart(refined, side.includes('>') ? right : left));
      } else if (fact.form && plain instanceof Computation) {
        const ratio = ratioOf((form ??= formOf(plain)), fact.form);
        if (ratio) refined = settled(new Related(refined, left, side, right, ratio.factor, ratio.offset));
      }
    }
    return refined;
  }

  private with(left: Quantity, side: Side, right: Quantity): Facts {
    const isPlain = [left, right].some((each) => each instanceof Constant)
      && ![left, right].some(({ plain }) => plain instanceof Computation);
    const form = isPlain || side === '/=' ? undefined : formOf(left).plus(formOf(right).negated());
    // A loop tests the same value again and again, and the last test says the most.
    const list = this.list.filter((each) => !isPlain || !isSuperseded(each, left, side, right));
    if (list.length >= MAX_FACTS) list.splice(MAX_FACTS / 2, 1);
    const facts = new Facts([...list, { left, side, right, form }]);
    const [inner, limit, bound] = side.includes('<') ? [left, right, side] : [right, left, MIRRORED[side]];
    const operand = bound.includes('<') ? magnitudeIn(inner) : undefined;
    if (!operand) return facts;
    const negated = settled(new Computation({ operator: 'negate' }, [limit], limit.traits));
    return facts.with(operand, bound, limit).with(negated, bound, operand);
  }
}

/** The operand of `abs`. */
function magnitudeIn({ plain }: Quantity): Quantity | undefined {
  return plain instanceof Computation && plain.recipe.operator === 'abs' ? plain.operands[0] : undefined;
}

function isSuperseded(old: Fact, left: Quantity, side: Side, right: Quantity): boolean {
  if (old.side !== side || side === '=' || side === '/=') return false;
  const [before, after, direction] = old.left.plain === left.plain
    ? [old.right, right, side]
    : [old.left, left, MIRRORED[side]];
  const isOfSame = old.left.plain === left.plain || old.right.plain === right.plain;
  return isOfSame && before instanceof Constant && after instanceof Constant
    && after.stored.compare(before.stored) === (direction.includes('<') ? -1 : 1);
}
