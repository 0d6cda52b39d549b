import { MAX_EXPRESSION_DEPTH, MAX_NESTING, MAX_PHRASE_TOKENS } from '../limits';
import { depthChange, oneOf, TICK, type TokenRange, type Tokens } from '../text/tokens';
import type { Excess } from './phrase';

const OPERATORS = oneOf('and or xor = /= < <= > >= + - & * / mod rem ** abs not in new raise');
const SEPARATORS = oneOf(', ; | => := .. when elsif');

/** A bound on the height of the expression being read within one pair of parentheses. */
class Level {
  private highest = 0;
  private operators = 0;
  private highestOperand = 0;
  private operand = 0;

  get height(): number {
    return Math.max(this.highest, this.operators + Math.max(this.highestOperand, this.operand));
  }

  /** A selector, an attribute, or parentheses around something of a height. */
  addSuffix(inner = 0): void {
    this.operand = Math.max(this.operand, inner) + 1;
  }

  addOperator(): void {
    this.highestOperand = Math.max(this.highestOperand, this.operand);
    this.operand = 0;
    this.operators++;
  }

  startAnother(): void {
    this.highest = this.height;
    this.operators = this.highestOperand = this.operand = 0;
  }
}

/** The limit that a phrase is past, if any. Such a phrase is kept from the grammar and from all recursion. */
export function excessOf(tokens: Tokens, { from, to }: TokenRange): Excess | undefined {
  if (to - from <= MAX_NESTING) return undefined;
  const outer: Level[] = [];
  let level = new Level();
  for (let index = from; index < to; index++) {
    const kind = tokens.kind(index);
    if (depthChange(kind) > 0) {
      if (outer.push(level) > MAX_NESTING) return 'too-nested';
      level = new Level();
    } else if (depthChange(kind) < 0) {
      const { height } = level;
      level = outer.pop() ?? level;
      level.addSuffix(height);
    } else if (kind === '.' || kind === TICK) level.addSuffix();
    else if (OPERATORS.has(kind)) level.addOperator();
    else if (SEPARATORS.has(kind)) level.startAnother();
    // A profile can hold another without parentheses: `access function return access function ...`.
    else if (kind === 'access') level.addSuffix();
    if (level.height > MAX_EXPRESSION_DEPTH) return 'too-deep';
  }
  return to - from > MAX_PHRASE_TOKENS ? 'too-long' : undefined;
}
