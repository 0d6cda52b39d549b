/** What this server adds to the protocol. The VS Code client imports it too, so it imports only types. */
import type { TextDocumentIdentifier, TextDocumentPositionParams } from 'vscode-languageserver/node';
import type { Report } from '../features/report';
import type { Edition } from '../target/edition';
import type { Origin } from '../workspace/settings';

export const SETTINGS_SECTION = 'adaNumeric';

export interface InitializationOptions {
  /** Whether hovers can show an image. By default only those of VS Code do. */
  readonly images?: boolean;
  /** A command of the client that shows the report for a `TextDocumentPositionParams`. Hovers link to it. */
  readonly reportCommand?: string;
}

/** The requests, by method. A result is null for a document that is not open. */
export interface Requests {
  'adaNumeric/report': { params: TextDocumentPositionParams; result: Report };
  'adaNumeric/status': { params: { readonly textDocument: TextDocumentIdentifier }; result: Status };
}

export interface Status {
  /** Absent if the settings are at fault. */
  readonly inForce?: { readonly target: Choice; readonly edition: Choice };
  readonly problem?: string;
  /** The URI of the `ada-numeric.json` in force, or of the file at fault. */
  readonly file?: string;
  readonly targets: readonly { readonly name: string; readonly description: string }[];
  readonly editions: readonly Edition[];
}

export interface Choice {
  readonly value: string;
  readonly origin: Origin | 'pragma';
}
