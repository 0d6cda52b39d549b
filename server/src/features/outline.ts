import type { Analysis } from '../semantics/model';
import type { Span } from '../syntax/tree';

export interface OutlineItem {
  readonly name: string;
  readonly detail: string;
  readonly kind: 'package' | 'subprogram' | 'enumeration' | 'numeric' | 'constant';
  readonly span: Span;
  readonly nameSpan: Span;
  readonly children: readonly OutlineItem[];
}

export declare function outline(analysis: Analysis): OutlineItem[];
