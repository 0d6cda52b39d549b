import { setImmediate } from 'node:timers/promises';
import { Catalogue } from './catalogue';
import { remember } from './maps';
import { type Area, keyOfAreas } from './paths';
import type { Sources } from './sources';
import type { Walk } from './walk';

/** Work is counted in characters scanned. Opening a file or a folder takes about as long as this many. */
const STEP_COST = 4_000;

/**
 * What a lookup in an editor may do before it gives up and waits for the background. It covers a small project, whose
 * first results are therefore final, in about the time of a keystroke.
 */
const ALLOWANCE = 1_000_000;

/** How long the background keeps the thread at a time. */
const SLICE_MS = 4;

/** The next slice of work waits for it, so it can also hold the work back. */
export type ProgressReport = (done: number, total: number) => Promise<void> | void;

/** The catalogues in use, and the pace at which they are built. */
export class UnitIndex {
  private readonly catalogues = new Map<string, Catalogue>();
  private allowance = 0;
  private building: Promise<void> | undefined;

  constructor(
    private readonly sources: Sources,
    private readonly newWalk: () => Walk,
    private readonly inBackground: boolean,
  ) {
    this.renewAllowance();
  }

  get all(): Catalogue[] {
    return [...this.catalogues.values()];
  }

  get isComplete(): boolean {
    return this.all.every(({ isComplete }) => isComplete);
  }

  catalogue(areas: readonly Area[]): Catalogue {
    return remember(this.catalogues, keyOfAreas(areas), () => new Catalogue(areas, this.newWalk(), this.sources));
  }

  clear(): void {
    this.catalogues.clear();
  }

  renewAllowance(): void {
    this.allowance = this.inBackground ? ALLOWANCE : Infinity;
  }

  /** Works on a catalogue until it is complete or the allowance is spent, and tells which. */
  complete(catalogue: Catalogue): boolean {
    while (!catalogue.isComplete && this.allowance > 0) {
      const before = this.sources.scannedSize;
      catalogue.step();
      this.allowance -= STEP_COST + this.sources.scannedSize - before;
    }
    return catalogue.isComplete;
  }

  /** Completes every catalogue, in slices between which other work goes on. The last slice is not reported. */
  build(report?: ProgressReport): Promise<void> {
    return (this.building ??= this.buildInSlices(report).finally(() => (this.building = undefined)));
  }

  private async buildInSlices(report?: ProgressReport): Promise<void> {
    for (;;) {
      await setImmediate();
      const deadline = performance.now() + SLICE_MS;
      for (const stage of ['isListed', 'isComplete'] as const) {
        for (const catalogue of this.all) while (!catalogue[stage] && performance.now() < deadline) catalogue.step();
      }
      if (this.isComplete) return;
      const parts = this.all.map(({ progress }) => progress);
      const sumOf = (key: 'done' | 'total'): number => parts.reduce((sum, part) => sum + part[key], 0);
      await report?.(sumOf('done'), sumOf('total'));
    }
  }
}
