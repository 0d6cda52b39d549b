/** Results in SARIF 2.1.0, the format of code scanning services. */
import { readFileSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Sarif from 'sarif';
import { version } from '../../../../package.json';
import { RULE_CODES, type RuleCode, RULES, SEVERITIES, type Severity } from '../../checks/rules';
import { identityOf } from '../../workspace/disk';
import { attempt, UnreadableError } from '../../workspace/errors';
import { remember } from '../../workspace/maps';
import type { Heading } from '../dialects';
import { plainText, sectionOn, withoutLinks } from '../manual';
import { complain, Status } from '../terminal';
import { digestOf } from './anchors';
import type { Finding, Location, Region, RelatedLocation } from './findings';
import { lineHashes } from './line-hashes';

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
  /** It is kept before others of its severity, where there are too many. */
  readonly isLikely?: boolean;
  readonly properties?: Readonly<Record<string, unknown>>;
}

const LEVELS = { error: 'error', warning: 'warning', information: 'note', hint: 'note' } as const satisfies
  Record<Severity, Sarif.Result.level>;

/** What relative paths start from: the current folder. */
const ROOT = '%SRCROOT%';

/** GitHub refuses a run of more than 25,000. */
const MAX_RESULTS = 24_999;

/** @param troubles Why some files were not checked. */
export function sarifOf(
  command: 'check' | 'ranges', results: readonly SarifResult[], heading: Heading, troubles: readonly string[],
  rules: readonly SarifRule[] = RULE_CODES.map(sarifRuleOf),
): Sarif.Log {
  const root = { uri: pathToFileURL(identityOf('.') + sep).href };
  const ids = rules.map(({ id }) => id);
  const fingerprintsOf = fingerprints();
  const kept = mostSevereOf(results);
  const omitted = results.length - kept.length;
  const warnings = omitted > 0 ? [`SARIF leaves out the ${omitted} least severe of ${results.length} results`] : [];
  for (const warning of warnings) complain(warning, Status.clean);
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{
      tool: { driver: { name: 'ada-numeric', version, rules: rules.map(descriptorOf) } },
      // Runs of one tool are told apart by this, which GitHub calls the category.
      automationDetails: { id: `ada-numeric/${command}/${heading.target}/` },
      invocations: [{
        executionSuccessful: troubles.length === 0,
        toolExecutionNotifications: [
          ...troubles.map((text) => ({ level: 'error' as const, message: messageOf(text) })),
          ...warnings.map((text) => ({ level: 'warning' as const, message: messageOf(text) })),
        ],
        workingDirectory: root,
      }],
      originalUriBaseIds: { [ROOT]: root },
      columnKind: 'utf16CodeUnits',
      results: kept.map((result) => resultOf(result, ids.indexOf(result.code), fingerprintsOf(result))),
      properties: { ...heading, omittedResults: omitted > 0 ? omitted : undefined },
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

/** In their order. What is new comes before what a baseline holds. */
function mostSevereOf(results: readonly SarifResult[]): readonly SarifResult[] {
  if (results.length <= MAX_RESULTS) return results;
  const ranked = results.toSorted((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity)
    || Number(!!a.isKnown) - Number(!!b.isKnown) || Number(!a.isLikely) - Number(!b.isLikely));
  const kept = new Set(ranked.slice(0, MAX_RESULTS));
  return results.filter((result) => kept.has(result));
}

/**
 * A service follows an alert from commit to commit by them. GitHub reads only its own. Ours outlasts edits of the
 * lines nearby, and equal findings of one file are numbered in order.
 */
function fingerprints(): (result: SarifResult) => Record<string, string> {
  const counts = new Map<string, number>();
  const hashes = new Map<string, readonly string[]>();
  return ({ file, line, code, target, anchor }) => {
    const digest = digestOf(JSON.stringify([code, target, anchor.text, anchor.source]));
    const ordinal = (counts.get(digest + file) ?? 0) + 1;
    counts.set(digest + file, ordinal);
    const own = `${digest}:${ordinal}`;
    const ofLine = remember(hashes, file, () => hashesOfLines(file))[line - 1];
    return { 'primaryLocationLineHash': ofLine ?? own, 'adaNumeric/v1': own };
  };
}

/** GitHub reads every file as UTF-8, and has no hash of its own for one that it cannot read. */
function hashesOfLines(file: string): string[] {
  try {
    return lineHashes(readFileSync(file, 'utf8'));
  } catch {
    return [];
  }
}

function resultOf(result: SarifResult, ruleIndex: number, partialFingerprints: Record<string, string>): Sarif.Result {
  const { file, code, severity, message, reference, target, related, trace, fixes, isKnown, properties } = result;
  const placeOf = (place: RelatedLocation): Sarif.Location =>
    ({ ...locationOf(place), message: messageOf(place.message) });
  const places = [related ?? [], trace ?? []].flat().map((place, index) => ({ id: index + 1, ...placeOf(place) }));
  const changes = [
    ...fixes.map(({ title, edits }) => ({ title, edits: edits.map((edit) => ({ ...edit, file })) })),
    ...result.workspaceFixes ?? [],
  ];
  return {
    ruleId: code,
    ruleIndex,
    level: LEVELS[severity],
    message: messageOf(message),
    locations: [locationOf(result)],
    relatedLocations: places.length > 0 ? places : undefined,
    codeFlows: trace && [{ threadFlows: [{ locations: trace.map((step) => ({ location: placeOf(step) })) }] }],
    partialFingerprints,
    baselineState: isKnown === undefined ? undefined : isKnown ? 'unchanged' : 'new',
    fixes: changes.length === 0 ? undefined : changes.map(fixOf),
    properties: { reference, target, ...properties },
  };
}

function fixOf({ title, edits }: NonNullable<Finding['workspaceFixes']>[number]): Sarif.Fix {
  return {
    description: messageOf(title),
    artifactChanges: [...new Set(edits.map(({ file }) => file))].map((file) => ({
      artifactLocation: artifactOf(file),
      replacements: edits.filter((edit) => edit.file === file)
        .map((edit) => ({ deletedRegion: regionOf(edit), insertedContent: { text: edit.text } })),
    })),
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
