import { setImmediate } from 'node:timers/promises';
import { Catalogue } from './catalogue';
import { remember } from './maps';
import type { Area } from './paths';
import type { Sources } from './sources';
import type { Walk } from './walk';

/** Work is counted in characters scanned. Listing a folder takes about as long as this many. */
const FOLDER_COST = 4_000;

/**
 * What a lookup in an editor may do before it gives up and waits for the background. It covers a small project, whose
 * first results are therefore final, in about the time of a keystroke.
 */
const ALLOWANCE = 1_000_000;

/** How long the background keeps the thread at a time. */
const SLICE_MS = 4;

export type ProgressReport = (done: number, total: number) => void;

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
    const key = areas.map(({ path, recursive }) => (recursive ? `${path}/**` : path)).join('\0');
    return remember(this.catalogues, key, () => new Catalogue(areas, this.newWalk(), this.sources));
  }

  clear(): void {
    this.catalogues.clear();
  }

  renewAllowance(): void {
    this.allowance = this.inBackground ? ALLOWANCE : Infinity;
  }

  /** Works on a catalogue until it reaches a stage or the allowance is spent, and tells which. */
  advance(catalogue: Catalogue, stage: 'isListed' | 'isComplete'): boolean {
    while (!catalogue[stage] && this.allowance > 0) {
      const before = this.sources.scannedSize;
      if (!catalogue.isListed) this.allowance -= FOLDER_COST;
      catalogue.step();
      this.allowance -= this.sources.scannedSize - before;
    }
    return catalogue[stage];
  }

  /** Completes every catalogue, in slices between which other work goes on. */
  build(report?: ProgressReport): Promise<void> {
    return (this.building ??= this.buildInSlices(report).finally(() => (this.building = undefined)));
  }

  private async buildInSlices(report?: ProgressReport): Promise<void> {
    while (!this.isComplete) {
      await setImmediate();
      const deadline = performance.now() + SLICE_MS;
      for (const stage of ['isListed', 'isComplete'] as const) {
        for (const catalogue of this.all) while (!catalogue[stage] && performance.now() < deadline) catalogue.step();
      }
      const parts = this.all.map(({ progress }) => progress);
      report?.(parts.reduce((sum, { done }) => sum + done, 0), parts.reduce((sum, { total }) => sum + total, 0));
    }
  }
}
