import { join } from 'node:path';
import { type Diagnostic as ProtocolDiagnostic, DiagnosticSeverity } from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import type { Diagnostic } from '../checks/diagnostic';
import { pageOf, type RuleCode, type Severity } from '../checks/rules';
import type { Document } from './documents';
import type { Session } from './session';

const SOURCE = 'ada-numeric';

/** Both packages ship docs/ beside the folder of the bundle. */
function sectionOf(code: RuleCode): string {
  return `${URI.file(join(__dirname, '..', pageOf(code))).toString()}#${code}`;
}

const SEVERITIES: Readonly<Record<Severity, DiagnosticSeverity>> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** Without the hints that an inlay hint repeats, unless the user has chosen their severity. */
export function shownDiagnostics(
  { client, settings, workspace }: Session, path: string, found = workspace.diagnostics(path),
): readonly Diagnostic[] {
  const hasInlayHints = client.showsHints && settings.hintSwitches(path).literals;
  if (!hasInlayHints || workspace.settings(path).rules['inexact-literal']) return found;
  return found.filter(({ code, severity }) => code !== 'inexact-literal' || severity !== 'hint');
}

export function protocolDiagnostic(
  { client, documents }: Session,
  { coordinates }: Pick<Document, 'coordinates'>,
  { code, severity, span, message, reference, related, trace = [] }: Diagnostic,
): ProtocolDiagnostic {
  const places = [related ?? [], trace].flat();
  return {
    range: coordinates.range(span),
    severity: SEVERITIES[severity],
    source: SOURCE,
    code,
    message: `${message} (${reference})`,
    codeDescription: client.codeDescriptions ? { href: sectionOf(code) } : undefined,
    relatedInformation: places.length > 0 && client.relatedInformation
      ? places.map((place) => ({ location: documents.locate(place.file, place.span), message: place.message }))
      : undefined,
  };
}

/** Marks the first line, so that a file that could not be checked does not pass for a clean one. */
export function notChecked({ coordinates }: Pick<Document, 'coordinates'>, cause: string): ProtocolDiagnostic {
  return {
    range: coordinates.range({ start: 0, end: coordinates.text.search(/[\r\n]|$/) }),
    severity: DiagnosticSeverity.Warning,
    source: SOURCE,
    message: `This file is not checked. ${cause}`,
  };
}
