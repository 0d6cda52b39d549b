/** What a kind of evidence is given, and what it gives back. */
import type { BodyFlow } from '../../flow/body-flow';
import type { Check } from '../../flow/graph';
import type { AnalysedCheck } from '../../flow/verdicts';
import type { Analysis } from '../../semantics/model';
import type { Proposer } from '../fixes/site';
import type { Execution } from './paths/execution';
import { failingPaths, type Path } from './paths/paths';

/** Something in the program that says that the values which fail a check are to be expected. */
export interface Evidence {
  /** In the author's terms, as "the test on line 5 lets N = 10 through, and Letters ends at 9". */
  readonly reason: string;
  /** What may go wrong, where that is not simply that the check fails. */
  readonly headline?: string;
  /** Of the checks of a file with the same cause, only the first is reported. */
  readonly cause?: object;
  readonly fix?: Proposer;
}

export type EvidenceFinder = (open: OpenCheck) => Evidence | undefined;

/** A check that ranges show neither always to pass nor always to fail, or that of a conversion which rounds. */
export class OpenCheck {
  private found: readonly Path[] | undefined;

  constructor(
    readonly analysis: Analysis, readonly flow: BodyFlow, readonly check: AnalysedCheck,
    private readonly execute: () => Execution,
  ) {}

  get lowered(): Check {
    return this.check.check;
  }

  get execution(): Execution {
    return this.execute();
  }

  /** To ask for these runs the body on symbols, so a kind of evidence first asks what the text alone can answer. */
  get paths(): readonly Path[] {
    return (this.found ??= failingPaths(this.execution, this.lowered).filter((path) => this.isPossible(path)));
  }

  /** Whether the value is past the last that is allowed. Otherwise it is before the first. */
  isAbove({ failure }: Path): boolean {
    return failure.comparison?.left === this.lowered.value;
  }

  /** The first evidence that some path gives. */
  onSomePath(find: (path: Path) => Evidence | undefined): Evidence | undefined {
    for (const path of this.paths) {
      const evidence = find(path);
      if (evidence) return evidence;
    }
    return undefined;
  }

  /** The abstract interpreter knows more of loops and of calls, and may have ruled out one end. */
  private isPossible(path: Path): boolean {
    const { comparison, relation } = path.failure;
    return !comparison || relation !== '<=' || !this.check.isAlwaysTrue(comparison);
  }
}
