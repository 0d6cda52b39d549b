import type { RuleSettings } from '../checks/rules';
import type { Edition } from '../target/edition';
import type { Dialect, Target } from '../target/target';

export const SETTINGS_FILE = 'ada-numeric.json';

/** What one source of settings says. Its paths and patterns are as written. */
export interface Choices {
  readonly target?: string;
  readonly edition?: Edition;
  readonly alsoTargets?: readonly string[];
  readonly sourceDirs?: readonly string[];
  readonly exclude?: readonly string[];
  readonly rules?: RuleSettings;
}

/** Each beats those after it. */
export type Origin = 'flag' | 'file' | 'editor' | 'project' | 'default';

/** Something about the settings that their user should hear of, once. */
export interface SettingsWarning {
  readonly message: string;
  /** A bad key or value, which was left out. */
  readonly isMistake: boolean;
}

/** All that applies to one source file. */
export interface Settings {
  /** A pragma in the source can still change the edition. */
  readonly dialect: Dialect;
  /** Without the main target. */
  readonly alsoTargets: readonly Target[];
  readonly rules: RuleSettings;
  /** The nearest `ada-numeric.json`. */
  readonly file: string | undefined;
  readonly origins: { readonly target: Origin; readonly edition: Origin };
  readonly warnings: readonly SettingsWarning[];
}
