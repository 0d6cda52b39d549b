/** Reads what an Alire manifest states in plain literals. */
import { parse } from 'toml';
import * as v from 'valibot';

export const ALIRE_FILE = 'alire.toml';

export interface AlireManifest {
  /** Relative to the manifest. None if it leaves them to the default, which lies beside it. */
  readonly projectFiles: readonly string[];
  /** Such as `Ada12`, if every build profile has the same one. */
  readonly adaVersion: string | undefined;
}

const switches = v.object({ ada_version: v.optional(v.union([v.string(), v.array(v.string())])) });

/** A value that depends on the platform is a table, and falls back to nothing. */
const manifestSchema = v.object({
  'project-files': v.fallback(v.optional(v.array(v.string())), undefined),
  'build-switches': v.fallback(v.optional(v.record(v.string(), switches)), undefined),
});

export function readAlire(text: string): AlireManifest {
  const manifest = v.parse(manifestSchema, tableOf(text));
  const profiles = manifest['build-switches'] ?? {};
  const versions = new Set(['development', 'validation', 'release'].map(
    (profile) => [profiles[profile]?.ada_version ?? profiles['*']?.ada_version].flat().at(-1),
  ));
  const adaVersion = versions.size === 1 ? [...versions][0] : undefined;
  return { projectFiles: manifest['project-files'] ?? [], adaVersion };
}

/** A manifest that is not TOML implies nothing. It is Alire's to complain of. */
function tableOf(text: string): unknown {
  try {
    return parse(text);
  } catch {
    return {};
  }
}
