/** The diagnostics of one file as plain data, with lines and columns that count from 1. */
import type { Diagnostic, RelatedPlace } from '../../checks/diagnostic';
import { fixesForEach } from '../../checks/fixes/fixes';
import { type RuleCode, RULES, type Severity } from '../../checks/rules';
import { LineMap } from '../../syntax/lines';
import type { SourceFile, Span } from '../../syntax/tree';
import { remember } from '../../workspace/maps';
import type { Settings } from '../../workspace/settings';
import type { Workspace } from '../../workspace/workspace';
import { dialectRecord, type DialectRecord } from '../dialects';
import { type Input, nameOf } from '../inputs';
import type { MissingUnitRecord } from '../missing-units';
import { type Anchor, anchorsIn, NO_ANCHOR } from './anchors';
import { type Excerpt, excerptOf } from './excerpt';
import { fixRecords, type FixRecords } from './fix-records';

export interface Region {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface Location extends Region {
  readonly file: string;
}

export interface RelatedLocation extends Location {
  readonly message: string;
}

/** As `--format json` prints it, with the anchor and the excerpt besides. */
export interface Finding extends Location, FixRecords {
  readonly severity: Severity;
  readonly code: RuleCode;
  readonly message: string;
  readonly reference: string;
  readonly target?: string;
  readonly related?: RelatedLocation;
  readonly trace?: readonly RelatedLocation[];
  readonly anchor: Anchor;
  readonly excerpt?: Excerpt;
}

export interface FileFindings extends DialectRecord {
  readonly findings: readonly Finding[];
  readonly missingUnits: readonly MissingUnitRecord[];
}

/** @param isText Text has excerpts, and offers fixes only for errors and warnings. */
export function findingsOf(workspace: Workspace, input: Input, isText: boolean): FileFindings {
  const diagnostics = workspace.diagnostics(input.path);
  const { file, dialect } = workspace.analysis(input.path);
  const mendable = diagnostics.filter(({ severity }) => !isText || severity === 'error' || severity === 'warning');
  const offered = mendable.length > 0 ? fixesForEach(mendable, workspace.fixContext(input.path)) : [];
  const fixes = new Map(mendable.map((diagnostic, index) => [diagnostic, offered[index]]));

  const locate = locatorFor(input);
  let lineMap: LineMap | undefined;
  const lines = (): LineMap => (lineMap ??= new LineMap(file.text));
  const placeOf = ({ file: source, span, message }: RelatedPlace): RelatedLocation =>
    ({ ...locate(source, span), message });
  let anchorOf: ((span: Span) => Anchor) | undefined;
  const findingOf = (diagnostic: Diagnostic): Finding => {
    const { span, severity, code, message, reference, target, related, trace } = diagnostic;
    return {
      ...locate(file, span), severity, code, message, reference, target,
      related: related && placeOf(related),
      trace: trace?.map(placeOf),
      ...fixRecords(fixes.get(diagnostic) ?? [], file, locate),
      anchor: (anchorOf ??= anchorsIn(lines()))(span),
      excerpt: isText ? excerptOf(lines(), span) : undefined,
    };
  };
  const missingUnits = workspace.missingUnits(input.path)
    .map(({ name, ...rest }) => ({ name, file: input.name, ...rest }));
  return { ...dialectRecord(dialect), findings: diagnostics.map(findingOf), missingUnits };
}

/** Like a file that is too large, one that is not text gets a finding that says why it was not analysed. */
export function findingsOfBinary({ name }: Input, { dialect, rules }: Settings): FileFindings {
  const code = 'limit-exceeded';
  const severity = rules[code] ?? RULES[code].severity;
  const findings: Finding[] = severity === 'off' ? [] : [{
    file: name, line: 1, column: 1, endLine: 1, endColumn: 1, severity, code,
    message: 'This is a binary file, not text, so it is not analysed', reference: 'RM 2.1', fixes: [],
    anchor: NO_ANCHOR,
  }];
  return { ...dialectRecord(dialect), findings, missingUnits: [] };
}

export function locatorFor(input: Input): (file: SourceFile, span: Span) => Location {
  const lineMaps = new Map<SourceFile, LineMap>();
  return (file, span) =>
    ({ file: nameOf(file.path, input), ...regionOf(remember(lineMaps, file, () => new LineMap(file.text)), span) });
}

export function regionOf(lines: LineMap, span: Span): Region {
  const [start, end] = [lines.positionAt(span.start), lines.positionAt(span.end)];
  return { line: start.line + 1, column: start.column + 1, endLine: end.line + 1, endColumn: end.column + 1 };
}
