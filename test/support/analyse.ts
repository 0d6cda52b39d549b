/** Analyses source text in one call, with no workspace. */
import { applySettings, diagnose } from '../../server/src/checks/diagnose';
import type { Diagnostic } from '../../server/src/checks/diagnostic';
import { Unknown } from '../../server/src/exact/unknown';
import type { Analysis, UnitLibrary, UnseenCallers } from '../../server/src/semantics/model';
import { Program } from '../../server/src/semantics/program';
import { isBody, unitKey } from '../../server/src/syntax/names';
import { loadParser, parse, parseExpression } from '../../server/src/syntax/parser';
import { builtInTarget } from '../../server/src/target/built-in';
import type { Edition } from '../../server/src/target/edition';
import type { Switches } from '../../server/src/target/switches';
import type { Target } from '../../server/src/target/target';

export { loadParser };

export interface Options {
  /** By default x86_64-linux. */
  target?: string | Target;
  edition?: Edition;
  switches?: Switches;
  /** The texts of other files, whose units can be named. */
  others?: string[];
  unseenCallers?: UnseenCallers;
}

/** `loadParser` must have finished: `before(loadParser)`. */
export function analyse(
  text: string,
  { target = 'x86_64-linux', edition = '2022', switches, others = [], unseenCallers }: Options = {},
): Analysis {
  const file = parse('/main.ada', text);
  const files = [file, ...others.map((other, index) => parse(`/other${index}.ada`, other))];
  const units = files.flatMap((each) => each.units.map((unit) => ({ file: each, unit })));
  const library: UnitLibrary = {
    find(name, part) {
      const named = units.filter(({ unit }) => unitKey(unit) === name);
      const exact = named.find(({ unit }) => isBody(unit) === (part === 'body'));
      return exact ?? named.find(({ unit }) => part === 'spec' && unit.item.kind === 'subprogram');
    },
    descendantsOf: (name) =>
      units.map(({ unit }) => unitKey(unit) ?? '').filter((each) => !name || each.startsWith(`${name}.`)),
    unseenCallers,
  };
  const profile = typeof target === 'string' ? builtInTarget(target) : target;
  if (!profile) throw new Error(`no target ${String(target)}`);
  return new Program({ target: profile, edition, switches }, library).analyse(file);
}

/** As a user with no settings sees them. */
export function diagnosticsOf(analysis: Analysis): Diagnostic[] {
  return applySettings(diagnose(analysis), analysis.file, {});
}

/** The value at the end of the last unit's declarations: `1/8`, a position, a string, or `unknown: reason`. */
export function valueIn(analysis: Analysis, expression: string): string {
  const parsed = parseExpression(expression);
  if (typeof parsed === 'string') throw new Error(`${expression}: ${parsed}`);
  const known = analysis.evaluate(parsed).meaning.value?.known ?? new Unknown('it is no value');
  return known instanceof Unknown ? `unknown: ${known.reason}` : known.toString();
}
