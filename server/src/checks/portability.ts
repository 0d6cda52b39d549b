/** What other targets would reject. */
import type { Analysis } from '../semantics/model';
import type { Span } from '../syntax/tree';
import { diagnose } from './diagnose';
import type { Diagnostic } from './diagnostic';

/** A warning for each error on another target, unless the same text is already an error on the main one. */
export function portabilityDiagnostics(main: readonly Diagnostic[], others: readonly Analysis[]): Diagnostic[] {
  const errors = main.filter(isError);
  return others.flatMap((analysis) => {
    const target = analysis.dialect.target.name;
    return diagnose(analysis)
      .filter((found) => isError(found) && !errors.some(({ span }) => overlap(span, found.span)))
      .map((found): Diagnostic => ({ ...found, severity: 'warning', target, message: naming(target, found.message) }));
  });
}

function isError({ severity }: Diagnostic): boolean {
  return severity === 'error';
}

function overlap(a: Span, b: Span): boolean {
  return a.start === b.start || (a.start < b.end && b.start < a.end);
}

/** A first word that could be a name keeps its capital. */
function naming(target: string, message: string): string {
  if (message.includes(` ${target}`)) return message;
  return `Illegal on ${target}: ${message.replace(/^(The|This|An?|No)(?= [a-z\d])/, (word) => word.toLowerCase())}`;
}
