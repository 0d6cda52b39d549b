import type { Analyses } from './analyses';

export interface Report {
  /** The expanded name of the subtype. */
  readonly title: string;
  readonly markdown: string;
}

export declare function reportAt(analyses: Analyses, offset: number): Report | undefined;
