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
}

/** A formula in the discriminants is held against nothing here. */
export function compareType(ours: Known<DeclaredLayout>, theirs: ReportedType, verdict: Verdict): void {
  const check = (what: string, value: Known<bigint> | undefined, expected: unknown) => {
    if (typeof expected !== 'number') return;
    if (value instanceof Unknown) verdict.unknown.push(value.reason);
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
    const offset = typeof Position === 'number' ? Position * 8 + Number(First_Bit) : undefined;
    check(`${name} offset`, placement?.offset, offset);
    check(`${name} size`, placement?.size, Size);
  }
}

export function layoutsByName({ entities, dialect }: Analysis): Map<string, Known<DeclaredLayout>> {
  return new Map(entities.filter(({ kind }) => kind === 'type').flatMap(({ fullName, subtype }) => {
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
  const errors = cases.map((): string[] => []);
  for (const { severity, span, message } of diagnosticsOf(analysis)) {
    if (severity === 'error') errors[company[starts.findLastIndex((start) => start <= span.start)]!]?.push(message);
  }
  const layouts = layoutsByName(analysis);
  const whyUnknown = cases.map((): string[] => []);
  for (const [name, layout] of layouts) {
    const why = isKnown(layout) ? whyIncomplete(layout) : layout;
    if (why) whyUnknown[Number(/\.p(\d+)\./.exec(name)?.[1])]?.push(why.reason);
  }

  return (index) => {
    const report = reports[index]!;
    const verdict: Verdict = { wrong: [], unknown: [] };
    const [ours, theirs, why] = [errors[index]?.[0], report.errors[0], whyUnknown[index]?.[0]];
    if (theirs === CRASH || (theirs && ours)) return verdict;
    if (ours) verdict.wrong.push(`false error: ${ours}`);
    else if (theirs && why) verdict.unknown.push(why);
    else if (theirs) verdict.wrong.push(`missed: ${theirs}`);
    for (const type of ours ? [] : report.types) {
      const layout = layouts.get(type.name.toLowerCase());
      if (layout) compareType(layout, type, verdict);
    }
    return verdict;
  };
}
