/** The one schema of `ada-numeric.json` and of the editors' settings. */
import * as v from 'valibot';
import { RULES, SEVERITIES } from '../checks/rules';
import { UNSEEN_CALLERS } from '../semantics/model';
import { EDITIONS } from '../target/edition';
import { readJson } from '../target/json';
import type { Choices } from './settings';

const text = v.pipe(v.string(), v.nonEmpty('must have some text'));
const level = v.picklist([...SEVERITIES, 'off']);

function key<Schema extends v.GenericSchema>(
  schema: Schema, description: string,
): v.GenericSchema<unknown, v.InferOutput<Schema> | undefined> {
  return v.optional(v.pipe(schema, v.description(description)));
}

/** Unlike `v.strictObject`, it names every key that it does not know. */
function closed<Entries extends v.ObjectEntries>(
  entries: Entries,
): v.ObjectWithRestSchema<Entries, v.NeverSchema<undefined>, undefined> {
  return v.objectWithRest(entries, v.never());
}

/** No result can be trusted while one of these is wrong. */
const decisive = {
  target: key(text, 'A built-in target, or the path of a JSON profile or a GNAT .atp file.'),
  edition: v.optional(v.pipe(
    v.picklist([...EDITIONS, ...EDITIONS.map(Number)], `must be one of ${EDITIONS.join(', ')}`),
    v.description('The edition of Ada.'),
    v.transform(String),
    v.picklist(EDITIONS),
  )),
  project: key(text, 'The GNAT project file that governs the sources. By default, those that name each source.'),
  scenario: key(v.record(v.string(), v.string()), 'Values for the scenario variables of the projects.'),
  runtime: key(text, "The run-time library, by name or folder, in place of the project's."),
  inherit: key(v.boolean(), 'Whether the keys left out come from the next ada-numeric.json above.'),
};

const others = {
  alsoTargets: key(v.array(text), 'More targets on which each declaration must be legal.'),
  sourceDirs: key(v.array(text), 'The folders, with their subfolders, in which units are looked up.'),
  exclude: key(v.array(text), 'Glob patterns of the files and folders that no search enters.'),
  unseenCallers: key(
    v.picklist(UNSEEN_CALLERS),
    'Which subprograms may have callers that the sources do not show: all, the exported ones (the default), or none.',
  ),
  rules: key(
    closed(Object.fromEntries(Object.entries(RULES).map(([code, { summary, severity }]) => [
      code, key(level, `${summary}. Default: ${severity}.`),
    ]))),
    'Severities by code.',
  ),
};

export const settingsSchema = closed({ $schema: v.optional(v.string()), ...decisive, ...others });

const salvageSchema = v.object({
  ...decisive,
  alsoTargets: v.fallback(others.alsoTargets, undefined),
  sourceDirs: v.fallback(others.sourceDirs, undefined),
  exclude: v.fallback(others.exclude, undefined),
  unseenCallers: v.fallback(others.unseenCallers, undefined),
  rules: v.fallback(others.rules, undefined),
});

export interface ChoicesReading {
  /** Without the keys that are wrong. Undefined if the target or the edition may be among them. */
  readonly choices: Choices | undefined;
  /** Names each bad key and value. */
  readonly problem?: string;
}

export function readChoices(json: string): ChoicesReading {
  const reading = readJson(json, settingsSchema);
  if ('value' in reading) return { choices: reading.value };
  const salvage = readJson(json, salvageSchema);
  return { choices: 'value' in salvage ? salvage.value : undefined, problem: reading.problem };
}

/** An editor has keys of its own in the same section, and sends a placeholder for what its user has not set. */
export function readEditorChoices(section: unknown): ChoicesReading {
  const isSet = ([name, value]: [string, unknown]): boolean =>
    Object.hasOwn(salvageSchema.entries, name) && !['null', '""', '"auto"', '[]', '{}'].includes(JSON.stringify(value));
  const entries = typeof section === 'object' && section !== null ? Object.entries(section) : [];
  return readChoices(JSON.stringify(Object.fromEntries(entries.filter(isSet))));
}
