import type { RuleSettings } from '../checks/rules';
import type { UnseenCallers } from '../semantics/model';
import type { Edition } from '../target/edition';
import type { Dialect, Target } from '../target/target';
import type { Stated } from './projects/compilation';

export const SETTINGS_FILE = 'ada-numeric.json';

/** What one source of settings says. Its paths and patterns are as written. */
export interface Choices {
  readonly target?: string;
  readonly edition?: Edition;
  readonly alsoTargets?: readonly string[];
  readonly sourceDirs?: readonly string[];
  readonly exclude?: readonly string[];
  readonly rules?: RuleSettings;
  readonly project?: string;
  readonly scenario?: Readonly<Record<string, string>>;
  readonly runtime?: string;
  readonly inherit?: boolean;
  readonly unseenCallers?: UnseenCallers;
  /** Only a flag says this. */
  readonly errorsOnly?: boolean;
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
  /** A pragma in the source can still change the edition and the switches. */
  readonly dialect: Dialect;
  /** Without the main target. */
  readonly alsoTargets: readonly Target[];
  readonly rules: RuleSettings;
  readonly unseenCallers: UnseenCallers;
  /** The rules are cut down to legality, and what they find is left out unless it is illegal on some target. */
  readonly errorsOnly: boolean;
  /** The nearest `ada-numeric.json`. */
  readonly file: string | undefined;
  readonly origins: { readonly target: Origin; readonly edition: Origin };
  /** Each follows the value in a sentence: "set on the command line". That of the project only if one is chosen. */
  readonly reasons: { readonly target: string; readonly edition: string; readonly project: string | undefined };
  /** Its name, or the names that several projects give; and where its facts come from. */
  readonly runTime: { readonly name: string | undefined; readonly why: string };
  /** The target could not be worked out, and a warning says why. */
  readonly isTargetInDoubt: boolean;
  /** Those that it may well be instead, if it is in doubt. Only what is found on all of them is reported. */
  readonly rivalTargets: readonly Target[];
  /** The switches and pragmas that the dialect's switches come from, each with the file that states it. */
  readonly statedSwitches: readonly Stated<string>[];
  readonly warnings: readonly SettingsWarning[];
}
