/** Results in SARIF 2.1.0, the format of code scanning services. */
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Sarif from 'sarif';
import { version } from '../../../../package.json';
import { RULE_CODES, type RuleCode, RULES, type Severity } from '../../checks/rules';
import { identityOf } from '../../workspace/disk';
import { attempt, UnreadableError } from '../../workspace/errors';
import type { Heading } from '../dialects';
import { plainText, sectionOn, withoutLinks } from '../manual';
import { digestOf } from './anchors';
import type { Finding, Location, Region, RelatedLocation } from './findings';

/** A kind of result. */
export interface SarifRule {
  readonly id: string;
  readonly summary: string;
  /** The clause of the manual. */
  readonly clause: string;
  readonly severity: Severity | 'off';
  readonly help: { readonly text: string; readonly markdown?: string };
}

/** A finding of `check`, or a result of another command. */
export interface SarifResult extends Omit<Finding, 'code' | 'excerpt'> {
  /** The `id` of its rule. */
  readonly code: string;
  /** Only where there is a baseline. */
  readonly isKnown?: boolean;
  readonly properties?: Readonly<Record<string, unknown>>;
}

const LEVELS = { error: 'error', warning: 'warning', information: 'note', hint: 'note' } as const satisfies
  Record<Severity, Sarif.Result.level>;

/** What relative paths start from: the current folder. */
const ROOT = '%SRCROOT%';

/** @param troubles Why some files were not checked. */
export function sarifOf(
  results: readonly SarifResult[], heading: Heading, troubles: readonly string[],
  rules: readonly SarifRule[] = RULE_CODES.map(sarifRuleOf),
): Sarif.Log {
  const root = { uri: pathToFileURL(identityOf('.') + sep).href };
  const ids = rules.map(({ id }) => id);
  const fingerprintOf = fingerprints();
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{
      tool: { driver: { name: 'ada-numeric', version, rules: rules.map(descriptorOf) } },
      invocations: [{
        executionSuccessful: troubles.length === 0,
        toolExecutionNotifications: troubles.map((text) => ({ level: 'error', message: messageOf(text) })),
        workingDirectory: root,
      }],
      originalUriBaseIds: { [ROOT]: root },
      columnKind: 'utf16CodeUnits',
      results: results.map((result) => resultOf(result, ids.indexOf(result.code), fingerprintOf(result))),
      properties: { ...heading },
    }],
  };
}

/** An installation that has lost its manual still gives results, with the summary for help. */
export function sarifRuleOf(id: RuleCode): SarifRule {
  const { summary, clause, severity } = RULES[id];
  const section = attempt(() => withoutLinks(sectionOn(id)));
  const help = section instanceof UnreadableError
    ? { text: `${summary}.` }
    : { text: plainText(section), markdown: section.markdown };
  return { id, summary, clause, severity, help };
}

function descriptorOf({ id, summary, clause, severity, help }: SarifRule): Sarif.ReportingDescriptor {
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: `${summary} (RM ${clause}).` },
    help,
    defaultConfiguration: severity === 'off' ? { enabled: false } : { level: LEVELS[severity] },
  };
}

/** A service follows an alert from commit to commit by it. Equal findings of one file are numbered in order. */
function fingerprints(): (result: SarifResult) => string {
  const counts = new Map<string, number>();
  return ({ file, code, target, anchor }) => {
    const digest = digestOf(JSON.stringify([code, target, anchor.text, anchor.source]));
    const ordinal = (counts.get(digest + file) ?? 0) + 1;
    counts.set(digest + file, ordinal);
    return `${digest}:${ordinal}`;
  };
}

function resultOf(result: SarifResult, ruleIndex: number, fingerprint: string): Sarif.Result {
  const { file, code, severity, message, reference, target, related, trace, fixes, isKnown, properties } = result;
  const placeOf = (place: RelatedLocation): Sarif.Location =>
    ({ ...locationOf(place), message: messageOf(place.message) });
  const places = [related ?? [], trace ?? []].flat().map((place, index) => ({ id: index + 1, ...placeOf(place) }));
  return {
    ruleId: code,
    ruleIndex,
    level: LEVELS[severity],
    message: messageOf(message),
    locations: [locationOf(result)],
    relatedLocations: places.length > 0 ? places : undefined,
    codeFlows: trace && [{ threadFlows: [{ locations: trace.map((step) => ({ location: placeOf(step) })) }] }],
    // The only key that GitHub reads.
    partialFingerprints: { primaryLocationLineHash: fingerprint },
    baselineState: isKnown === undefined ? undefined : isKnown ? 'unchanged' : 'new',
    fixes: fixes.length === 0 ? undefined : fixes.map(({ title, edits }) => ({
      description: messageOf(title),
      artifactChanges: [{
        artifactLocation: artifactOf(file),
        replacements: edits.map((edit) => ({ deletedRegion: regionOf(edit), insertedContent: { text: edit.text } })),
      }],
    })),
    properties: { reference, target, ...properties },
  };
}

/** Braces would be placeholders (3.11.5), and brackets the text of a link (3.11.6). */
function messageOf(text: string): Sarif.Message {
  return { text: text.replace(/[{}]/g, '$&$&').replace(/[[\]]/g, '\\$&') };
}

function locationOf(location: Location): Sarif.Location {
  return { physicalLocation: { artifactLocation: artifactOf(location.file), region: regionOf(location) } };
}

/** With symbolic links resolved, since a service finds no file behind one. */
function artifactOf(file: string): Sarif.ArtifactLocation {
  const real = identityOf(resolve(file));
  const path = isAbsolute(file) ? real : relative(identityOf('.'), real);
  if (isAbsolute(path)) return { uri: pathToFileURL(path).href };
  return { uri: path.split(sep).map(encodeURIComponent).join('/'), uriBaseId: ROOT };
}

function regionOf({ line, column, endLine, endColumn }: Region): Sarif.Region {
  return { startLine: line, startColumn: column, endLine, endColumn };
}
