/** The bounds that an invariant is likely to have: what its members are compared with, and what they are given. */
import type { Rational } from '../../exact/rational';
import type { Term } from '../graph';
import { allWithin } from '../loop-summary';
import type { Variable } from '../storage';
import { subtermsOf, variablesIn } from '../terms';
import type { ProgramBody } from './body';
import type { HiddenState } from './state';

/** By the positions of the members. */
export function thresholdsFor(state: HiddenState, writers: readonly ProgramBody[]): Rational[][] {
  const found = state.members.map((): Rational[] => []);
  const bodies = new Set(writers);
  for (const body of bodies) {
    const holders = body.linked.holders.filter((each) => each.state === state);
    if (holders.length === 0) continue;
    for (const callee of body.callees.values()) bodies.add(callee);
    const note = (variable: Variable, { range: { first, last } }: Term, isCompared: boolean): void => {
      const { step } = variable;
      const ends = [first ?? [], last ?? []].flat();
      const near = step && isCompared ? ends.flatMap((end) => [end.minus(step), end, end.plus(step)]) : ends;
      for (const { variables } of holders) found[variables.indexOf(variable)]?.push(...near);
    };
    const conditions: Term[] = [];
    for (const [each] of allWithin(body.graph.instructions)) {
      if (each.kind === 'jump' && each.condition) conditions.push(each.condition);
      if (each.kind === 'evaluate') conditions.push(...each.checks.map(({ passes }) => passes));
      for (const { variable, term } of each.kind === 'store' ? each.parts : []) {
        conditions.push(term);
        for (const part of subtermsOf(term)) if (part === term || part.kind === 'constant') note(variable, part, false);
      }
    }
    for (const term of subtermsOf(...conditions)) {
      if (term.kind !== 'comparison') continue;
      for (const variable of variablesIn(term.left)) note(variable, term.right, true);
      for (const variable of variablesIn(term.right)) note(variable, term.left, true);
    }
  }
  return found;
}
