/** Finds inputs under which one comparison of a run goes the other way, and those before it go the same way. */
import { Rational } from '../../../exact/rational';
import type { BoundedRange } from '../../../numerics/domains/value-range';
import type { Candidates } from '../candidates';
import type { Choice } from '../inputs';
import type { Comparison } from '../machine';
import type { Slopes } from '../slopes';

/** `value`, and the slopes times the changes of the inputs, stand in this relation to zero. */
interface Requirement {
  readonly value: Rational;
  readonly slopes: Slopes;
  readonly relation: '=' | '/=' | '<' | '<=' | '>' | '>=';
}

const OPPOSITES = { '=': '/=', '/=': '=', '<': '>=', '<=': '>' } as const;
const MIRRORED = { '=': '=', '/=': '/=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;
const MAX_CHANGED = 4;
const MAX_TRIES = 32;
/** So many values next to one that is ruled out are tried. */
const MAX_SKIPS = 12;

function requirementOf({ difference, slopes, relation }: Comparison, outcome: boolean): Requirement {
  return { value: difference, slopes, relation: outcome ? relation : OPPOSITES[relation] };
}

type Values = ReadonlyMap<string, Rational>;

export class Solver {
  /** How many requirements it has looked at. */
  work = 0;
  private requirements: readonly Requirement[] = [];
  private tries = 0;

  constructor(private readonly inputs: ReadonlyMap<string, Choice>) {}

  /** The inputs that change. */
  reverse(comparison: Comparison, kept: readonly Comparison[]): Values | undefined {
    this.requirements = [
      requirementOf(comparison, !comparison.outcome), ...kept.map((each) => requirementOf(each, each.outcome)),
    ];
    this.tries = 0;
    return this.repair(new Map());
  }

  /** Mends the first requirement that is broken by changing one more input. */
  private repair(values: Values): Values | undefined {
    this.work += this.requirements.length;
    const broken = this.requirements.find((each) => !isMet(each.relation, this.valueOf(each, values).sign));
    if (!broken) return values;
    if (values.size >= MAX_CHANGED) return undefined;
    // An example is the plainer for an array that starts where most do.
    const free = [...broken.slopes.keys()].filter((key) => !values.has(key))
      .sort((a, b) => Number(this.inputs.get(a)?.role === 'first') - Number(this.inputs.get(b)?.role === 'first'));
    // The other requirements on an input are kept first, and then left for other inputs to mend.
    for (const keepsOthers of [true, false]) {
      for (const key of free) {
        if (++this.tries > MAX_TRIES) return undefined;
        const others = keepsOthers ? this.requirements.filter((each) => each !== broken && each.slopes.has(key)) : [];
        const value = this.bestFor(key, broken, others, values);
        const solution = value && this.repair(new Map([...values, [key, value]]));
        if (solution) return solution;
      }
    }
    return undefined;
  }

  private valueOf({ value, slopes }: Requirement, values: Values): Rational {
    let sum = value;
    for (const [key, changed] of values) {
      const slope = slopes.get(key);
      if (slope) sum = sum.plus(slope.times(changed.minus(this.inputs.get(key)?.value ?? changed)));
    }
    return sum;
  }

  /** Among the values that meet the other requirements, the nearest that meets one more, or else the best for it. */
  private bestFor(
    key: string, wanted: Requirement, others: readonly Requirement[], values: Values,
  ): Rational | undefined {
    const { value: present, candidates } = this.inputs.get(key) ?? {};
    if (!present || !candidates) return undefined;
    const excluded: Rational[] = [];
    const narrowed = ({ first, last }: BoundedRange, requirement: Requirement): BoundedRange => {
      const slope = requirement.slopes.get(key) ?? Rational.ONE;
      const root = present.minus(this.valueOf(requirement, values).over(slope));
      const relation = slope.sign < 0 ? MIRRORED[requirement.relation] : requirement.relation;
      if (relation === '/=') excluded.push(root);
      return {
        first: isMet(relation, -1) ? first : first.max(beside(candidates, root, 1, relation === '>')),
        last: isMet(relation, 1) ? last : last.min(beside(candidates, root, -1, relation === '<')),
      };
    };
    this.work += others.length;
    const allowed = others.reduce(narrowed, candidates);
    if (allowed.last.isBelow(allowed.first)) return undefined;
    const { first, last } = narrowed(allowed, wanted);
    if (last.isBelow(first)) {
      // An equation is not overshot, so that an input with a lesser slope can make up the rest.
      const goal = first.isAbove(present) === (wanted.relation === '=') ? last : first;
      const nearest = candidates.nearest(goal.max(allowed.first).min(allowed.last));
      return nearest.equals(present) ? undefined : nearest;
    }
    const start = present.max(first).min(last);
    for (let skip = 0; skip < 2 * MAX_SKIPS; skip++) {
      const distance = Rational.of(skip % 2 === 0 ? -skip / 2 : (skip + 1) / 2);
      const value = candidates.nearest(start.plus(candidates.step.times(distance)));
      if (value.isWithin(first, last) && !excluded.some((each) => each.equals(value))) return value;
    }
    return undefined;
  }
}

/** The first candidate at or past a number, in one direction. It is outside their range if there is none. */
function beside(candidates: Candidates, root: Rational, direction: 1 | -1, isStrict: boolean): Rational {
  const { first, last, step, format } = candidates;
  // A floating point result is rounded, so it takes a margin to be past a bound for certain.
  const margin = format ? root.abs().times(Rational.powerOfTwo(4 - format.mantissa)).max(step) : step;
  const past = (value: Rational): Rational => value.plus(margin.times(Rational.of(direction)));
  if (!root.isWithin(first, last)) return root;
  const held = candidates.nearest(root, direction > 0 ? 'ceiling' : 'floor');
  if (!isStrict || (!format && !held.equals(root))) return held;
  return past(held).isWithin(first, last) ? candidates.nearest(past(held)) : past(held);
}

function isMet(relation: Requirement['relation'], sign: number): boolean {
  switch (relation) {
    case '=': return sign === 0;
    case '/=': return sign !== 0;
    case '<': return sign < 0;
    case '<=': return sign <= 0;
    case '>': return sign > 0;
    case '>=': return sign >= 0;
  }
}
