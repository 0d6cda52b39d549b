/** Findings in SARIF 2.1.0, the format of code scanning services. */
import { isAbsolute, normalize, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Sarif from 'sarif';
import { version } from '../../../../package.json';
import { type RuleCode, RULES, type Severity } from '../../checks/rules';
import type { Heading } from '../dialects';
import type { Finding, Location, Region } from './findings';

const LEVELS = { error: 'error', warning: 'warning', information: 'note', hint: 'note' } as const satisfies
  Record<Severity, Sarif.Result.level>;

const CODES = Object.keys(RULES) as RuleCode[];

/** What relative paths start from: the current folder. */
const ROOT = '%SRCROOT%';

/** @param troubles Why some files were not checked. */
export function sarifOf(findings: readonly Finding[], heading: Heading, troubles: readonly string[]): Sarif.Log {
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{
      tool: { driver: { name: 'ada-numeric', version, rules: CODES.map(ruleOf) } },
      invocations: [{
        executionSuccessful: troubles.length === 0,
        toolExecutionNotifications: troubles.map((text) => ({ level: 'error', message: messageOf(text) })),
      }],
      originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(process.cwd() + sep).href } },
      columnKind: 'utf16CodeUnits',
      results: findings.map(resultOf),
      properties: { ...heading },
    }],
  };
}

function ruleOf(id: RuleCode): Sarif.ReportingDescriptor {
  const { summary, clause, severity } = RULES[id];
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: `${summary} (RM ${clause}).` },
    defaultConfiguration: severity === 'off' ? { enabled: false } : { level: LEVELS[severity] },
  };
}

function resultOf(finding: Finding): Sarif.Result {
  const { file, code, severity, message, reference, target, related, fixes } = finding;
  return {
    ruleId: code,
    ruleIndex: CODES.indexOf(code),
    level: LEVELS[severity],
    message: messageOf(message),
    locations: [locationOf(finding)],
    relatedLocations: related && [{ ...locationOf(related), message: messageOf(related.message) }],
    fixes: fixes.length === 0 ? undefined : fixes.map(({ title, edits }) => ({
      description: messageOf(title),
      artifactChanges: [{
        artifactLocation: artifactOf(file),
        replacements: edits.map((edit) => ({ deletedRegion: regionOf(edit), insertedContent: { text: edit.text } })),
      }],
    })),
    properties: { reference, target },
  };
}

/** Braces would be placeholders (3.11.5), and brackets the text of a link (3.11.6). */
function messageOf(text: string): Sarif.Message {
  return { text: text.replace(/[{}]/g, '$&$&').replace(/[[\]]/g, '\\$&') };
}

function locationOf(location: Location): Sarif.Location {
  return { physicalLocation: { artifactLocation: artifactOf(location.file), region: regionOf(location) } };
}

function artifactOf(file: string): Sarif.ArtifactLocation {
  if (isAbsolute(file)) return { uri: pathToFileURL(file).href };
  return { uri: normalize(file).split(sep).map(encodeURIComponent).join('/'), uriBaseId: ROOT };
}

function regionOf({ line, column, endLine, endColumn }: Region): Sarif.Region {
  return { startLine: line, startColumn: column, endLine, endColumn };
}
