/** Reads the message of an exception that GNAT's code raises for a failed check. */

/** Each with the kinds of ours that can stand for it. GNAT says `range` of some overflows, and the reverse. */
const FAILURES: readonly (readonly [RegExp, string, readonly string[]])[] = [
  [/overflow check failed/, 'overflow', ['overflow', 'range']],
  [/range check failed/, 'range', ['overflow', 'range', 'index', 'length', 'discriminant']],
  [/index check failed/, 'index', ['index']],
  [/divide by zero/, 'division', ['division']],
  [/invalid data/, 'validity', ['overflow', 'range', 'index']],
  [/length check failed/, 'length', ['length', 'index']],
  [/discriminant check failed/, 'discriminant', ['discriminant']],
  [/bad input for 'Value/, "'Value", ['range']],
  [/failed precondition/, 'precondition', ['precondition']],
  [/failed postcondition/, 'postcondition', ['postcondition']],
  [/Predicate failed/i, 'predicate', ['predicate']],
  [/^\S*ASSERT\w+ [\w.]+:\d+$/, 'assertion', ['assertion']],
];

export interface Failure {
  readonly name: string;
  readonly kinds: readonly string[];
  /** Absent if the message names no place. */
  readonly place?: { readonly file: string; readonly line: number };
}

/** Undefined for a raise statement, and for a check that gets no verdict, such as that of a tag or an access value. */
export function failureIn({ exception, message }: { exception: string; message: string }): Failure | undefined {
  const [, name, kinds] = FAILURES.find(([pattern]) => pattern.test(`${exception} ${message}`)) ?? [];
  const [, file, line] = /([\w.-]+\.\w+):(\d+)/.exec(message) ?? [];
  return name && kinds ? { name, kinds, place: file ? { file, line: Number(line) } : undefined } : undefined;
}
