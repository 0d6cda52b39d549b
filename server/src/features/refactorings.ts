import type { Edit } from '../checks/diagnostic';
import type { FixContext } from '../checks/fixes/fixes';

export interface Refactoring {
  readonly title: string;
  readonly edits: readonly Edit[];
}

export declare function refactoringsAt(context: FixContext, offset: number): Refactoring[];
