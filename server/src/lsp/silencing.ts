/** "Turn off in this project", which writes to `ada-numeric.json` so that the command and every editor follow. */
import { existsSync, readFileSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { ErrorCodes, LSPErrorCodes, ResponseError } from 'vscode-languageserver/node';
import { isRuleCode, type RuleCode, RULES } from '../checks/rules';
import { isWithin } from '../workspace/paths';
import { SETTINGS_FILE } from '../workspace/settings';
import { writeWhole } from '../workspace/whole-file';
import { pathOf } from './documents';
import { withMember } from './json-edits';
import type { Session } from './session';

export const TURN_OFF = 'adaNumeric.turnOff';

export interface TurnOffArgument {
  /** Of a document, whose settings file is meant. */
  readonly uri: string;
  readonly code: string;
}

const NEW_FILE = '{\n  "rules": {\n  }\n}\n';

/** Undefined where no settings file could govern the document. The title tells of any wider effect. */
export function turnOffTitle(session: Session, path: string, code: RuleCode): string | undefined {
  const file = settingsFileFor(session, path);
  if (file === undefined) return undefined;
  const isOwn = dirname(file) === dirname(path) || session.settings.folders.some((root) => isWithin(file, root));
  const errors = RULES[code].severity === 'error' ? ', also where it is an error' : '';
  return `Turn off ${code} in this project${errors}${isOwn ? '' : ` (${file})`}`;
}

/** An edit would leave the file unsaved, and so without effect. Gives the path of the file that it has written. */
export function turnOff(session: Session, { uri, code }: TurnOffArgument): string {
  const file = settingsFileFor(session, pathOf(uri));
  if (file === undefined || !isRuleCode(code)) {
    throw new ResponseError(ErrorCodes.InvalidParams, `Cannot turn off ${code} for ${uri}`);
  }
  try {
    writeWhole(file, withRuleOff(existsSync(file) ? readFileSync(file) : Buffer.from(NEW_FILE), code));
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    throw new ResponseError(LSPErrorCodes.RequestFailed, `Cannot turn off ${code} in ${file}: ${cause}`);
  }
  return file;
}

/** The one in force, since a nearer one would hide it. A new one goes in the innermost root, or beside the source. */
function settingsFileFor({ settings, workspace }: Session, path: string): string | undefined {
  const { file } = workspace.settings(path);
  if (file !== undefined) return file;
  const { folders } = settings;
  const [home] = isAbsolute(path)
    ? [...folders.filter((root) => isWithin(path, root)).sort((a, b) => b.length - a.length), dirname(path)]
    : folders.length === 1 ? folders : [];
  return home === undefined ? undefined : join(home, SETTINGS_FILE);
}

/** All that it adds is ASCII, so reading the bytes as Latin-1 keeps them in any encoding that extends ASCII. */
function withRuleOff(bytes: Buffer, code: RuleCode): Buffer {
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'latin1';
  const whole = bytes.toString(encoding);
  const [mark = ''] = /^(\uFEFF|\xEF\xBB\xBF)?/.exec(whole) ?? [];
  const text = withMember(whole.slice(mark.length), ['rules', code], 'off');
  if (text === undefined) throw new Error('it must be a JSON object in UTF-8, and its "rules" an object');
  return Buffer.from(mark + text, encoding);
}
