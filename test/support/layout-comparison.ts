/** Holds our layouts against those that GNAT reports. */
import { isKnown, type Known, Unknown } from '../../server/src/exact/unknown';
import { whyIncomplete } from '../../server/src/features/layouts/sentences';
import { layoutOf } from '../../server/src/semantics/layouts/layouts';
import type { DeclaredLayout } from '../../server/src/semantics/layouts/model';
import type { Analysis } from '../../server/src/semantics/model';
import type { Target } from '../../server/src/target/target';
import { analyse, diagnosticsOf } from './analyse';
import { CRASH } from './gnat';
import { componentsIn, type Report, type ReportedType } from './gnat-layouts';

export interface Verdict {
  /** Each answer of ours that is not GNAT's. */
  wrong: string[];
  /** Why we lack a number that GNAT gives, or an error that it reports. */
  unknown: string[];
  /** Why something that GNAT says is held against nothing, or confirms nothing of ours. */
  uncompared: string[];
}

export const newVerdict = (): Verdict => ({ wrong: [], unknown: [], uncompared: [] });

export const FORMULA = 'GNAT gives a formula in the discriminants';

/** What GNAT's message must be about, to confirm an error of ours on the same type. */
const TOPICS: Record<string, RegExp> = {
  'component-overlap': /overlaps/,
  'component-too-small': /size|bit number out of range/,
  'invalid-alignment': /alignment|object size/,
  'invalid-position': /position|size for|component size|machine scalar|byte aligned|negative/,
  'invalid-representation': /not permitted|not allowed|cannot|must be/,
  'invalid-size': /size/i,
  'layout-too-small': /size/i,
  'misplaced-clause': /not permitted|not allowed|cannot|too late/,
  'not-atomic': /access to .* cannot be guaranteed/,
  'size-too-small': /size/i,
  'storage-order-conflict': /scalar.storage.order/i,
};

export function compareType(ours: Known<DeclaredLayout>, theirs: ReportedType, verdict: Verdict): void {
  const check = (what: string, value: Known<bigint> | undefined, expected: unknown) => {
    if (expected === undefined) return;
    if (typeof expected !== 'number') verdict.uncompared.push(FORMULA);
    else if (value instanceof Unknown) verdict.unknown.push(value.reason);
    else if (Number(value) !== expected) verdict.wrong.push(`${theirs.name} ${what}: ${value}, not ${expected}`);
  };
  if (!isKnown(ours)) return void verdict.unknown.push(ours.reason);
  check('Size', ours.size, theirs.Value_Size ?? theirs.Size);
  check('Object_Size', ours.objectSize, theirs.Object_Size ?? theirs.Size);
  check('Alignment', ours.alignment, theirs.Alignment);
  check('Component_Size', ours.componentSize, theirs.Component_Size);
  const placements = new Map(ours.placements.map((each) => [each.component.name.toLowerCase(), each]));
  for (const { name, Position, First_Bit, Size } of componentsIn(theirs)) {
    const placement = placements.get(name.toLowerCase());
    const offset = typeof Position === 'number' ? Position * 8 + Number(First_Bit) : Position;
    check(`${name} offset`, placement?.offset, offset);
    check(`${name} size`, placement?.size, Size);
  }
}

/** GNAT also reports scalar types and objects, which have neither. */
export function isComposite({ record, Component_Size }: ReportedType): boolean {
  return record !== undefined || Component_Size !== undefined;
}

export function layoutsByName({ entities, dialect }: Analysis): Map<string, Known<DeclaredLayout>> {
  return new Map(entities.filter(({ isSubtype }) => isSubtype).flatMap(({ fullName, subtype }) => {
    const layout = layoutOf(subtype, dialect.target);
    return layout ? [[fullName.toLowerCase(), layout]] : [];
  }));
}

/** One verdict for each case. An illegal one is wrong if we give all its numbers without an error. */
export function compareCases(
  target: string | Target, prelude: string, cases: readonly string[], reports: readonly Report[],
): Verdict[] {
  const byCompany = new Map([...new Set(reports.map(({ company }) => company))].map((company) =>
    [company, compareTogether(target, prelude, cases, reports, company)]));
  return reports.map(({ company }, index) => byCompany.get(company)!(index));
}

/** Analyses the very text that GNAT compiled. */
function compareTogether(
  target: string | Target, prelude: string, cases: readonly string[], reports: readonly Report[], company: number[],
): (index: number) => Verdict {
  let text = `with System; package Probe is ${prelude}\n`;
  const starts = company.map((index) => {
    const start = text.length;
    text += `package P${index} is\n${cases[index]} end;\n`;
    return start;
  });
  const analysis = analyse(`${text}end Probe;\n`, { target });
  const errors = cases.map((): OurError[] => []);
  for (const { severity, code, span, message } of diagnosticsOf(analysis)) {
    if (severity !== 'error') continue;
    const position = starts.findLastIndex((start) => start <= span.start);
    if (position < 0) throw new Error(`the prelude gets an error: ${message}`);
    const line = text.slice(starts[position], span.start).split('\n').length - 2;
    errors[company[position]!]!.push({ code, message, line });
  }
  const layouts = layoutsByName(analysis);
  const whyUnknown = cases.map((): string[] => []);
  for (const [name, layout] of layouts) {
    const why = isKnown(layout) ? whyIncomplete(layout) : layout;
    if (why) whyUnknown[Number(/\.p(\d+)\./.exec(name)?.[1])]?.push(why.reason);
  }

  return (index) => {
    const report = reports[index]!;
    const verdict = newVerdict();
    const [ours, theirs, why] = [errors[index]?.[0], report.errors[0], whyUnknown[index]?.[0]];
    if (theirs === CRASH) verdict.uncompared.push(CRASH);
    else if (theirs && ours) {
      const isConfirmed = errors[index]!.some((error) => confirms(report, error, cases[index]!));
      if (!isConfirmed) verdict.uncompared.push(`different errors: "${ours.message}", and GNAT's "${theirs}"`);
    } else if (ours) verdict.wrong.push(`false error: ${ours.message}`);
    else if (theirs && why) verdict.unknown.push(why);
    else if (theirs) verdict.wrong.push(`missed: ${theirs}`);
    for (const type of ours ? [] : report.types) {
      const layout = layouts.get(type.name.toLowerCase());
      if (layout) compareType(layout, type, verdict);
      else if (isComposite(type)) verdict.wrong.push(`${type.name} has no layout`);
    }
    return verdict;
  };
}

interface OurError {
  code: string;
  message: string;
  line: number;
}

/** Whether GNAT has an error of the same kind on the same type. It blames a declaration where we blame its clause. */
function confirms({ errors, lines }: Report, { code, line }: OurError, text: string): boolean {
  const subjectOf = (number: number) => /^\s*(?:(?:sub)?type|for|pragma \w+ \((?:\w+, )?)\s*(\w+)/
    .exec(text.split('\n')[number] ?? '')?.[1] ?? number;
  return errors.some((message, index) => subjectOf(lines[index]!) === subjectOf(line) && TOPICS[code]?.test(message));
}
