/** Reads the comments with which an ACATS B-test marks what a compiler must reject. */

export interface Lines {
  readonly first: number;
  readonly last: number;
}

/** One error, which may be reported in any of several places. */
export interface Expectation {
  readonly places: readonly Lines[];
  readonly isOptional: boolean;
}

const MARKER = /--\s*(POSSIBLE |OPTIONAL )?ERROR:\s*(?:\[(\w+)\])?(.*)$/;
/** `{[lines:]column[;[lines:]column]}`: where the construct starts and ends, in lines before the comment. */
const RANGE_INDICATOR = /\{\s*(?:(-?\d+):)?\d*\s*(?:;\s*(?:(-?\d+):)?\d*\s*)?\}/;

export function expectationsIn(text: string): Expectation[] {
  const expectations: Expectation[] = [];
  const sets = new Map<string, Lines[]>();
  text.split(/\r\n?|\n/).forEach((line, index) => {
    const [, kind, set, rest = ''] = MARKER.exec(line) ?? [];
    const isCommentOnly = line.trimStart().startsWith('--');
    if (!MARKER.test(line) || (isCommentOnly && !/^\s+--\s*[A-Z ]*ERROR:/.test(line))) return;
    const [, before = isCommentOnly ? '1' : '0', endBefore = '0'] = RANGE_INDICATOR.exec(rest) ?? [];
    const place = { first: index + 1 - Number(before), last: index + 1 - Number(endBefore) };
    const places = set === undefined ? undefined : sets.get(set);
    if (places) {
      places.push(place);
      return;
    }
    const own = [place];
    if (set !== undefined) sets.set(set, own);
    expectations.push({ places: own, isOptional: kind === 'OPTIONAL ' });
  });
  return expectations;
}

export interface Grade {
  readonly marked: number;
  /** The line of each marked error that was not reported. */
  readonly missed: readonly number[];
  /** The line of each reported error that is not marked. */
  readonly flagged: readonly number[];
}

/** @param errors The line on which each reported error starts. */
export function grade(text: string, errors: readonly number[]): Grade {
  const expectations = expectationsIn(text);
  const covers = ({ places }: Expectation, line: number): boolean =>
    places.some(({ first, last }) => first <= line && line <= last);
  const required = expectations.filter(({ isOptional }) => !isOptional);
  return {
    marked: required.length,
    missed: required.filter((each) => !errors.some((line) => covers(each, line)))
      .map(({ places }) => places[0]?.last ?? 0),
    flagged: errors.filter((line) => !expectations.some((each) => covers(each, line))),
  };
}
