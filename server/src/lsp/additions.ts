/** What this server adds to the protocol. The VS Code client imports it too, so it imports only types. */
import type { TextDocumentIdentifier, TextDocumentPositionParams } from 'vscode-languageserver/node';
import type { Report } from '../features/report';
import type { Edition } from '../target/edition';
import type { MarkedCheck } from './marks';
import type { Status } from './status';

export type { Choice, Status } from './status';

export const SETTINGS_SECTION = 'adaNumeric';

/** Commands of the server, which take no argument. */
export const CHECK_WORKSPACE = 'adaNumeric.checkWorkspace';
export const CLEAR_WORKSPACE = 'adaNumeric.clearWorkspace';

export interface InitializationOptions {
  /** Whether hovers can show an image. By default only those of VS Code do. */
  readonly images?: boolean;
  /** A command of the client that shows the report for a `TextDocumentPositionParams`. Hovers link to it. */
  readonly reportCommand?: string;
  /** A command of the client that takes an `EditionChoice`. Hovers link to it where the editions differ. */
  readonly editionCommand?: string;
}

/** For the folder of a document. */
export interface EditionChoice {
  readonly textDocument: TextDocumentIdentifier;
  readonly edition: Edition;
}

/** The requests, by method. A result is null for a document that is not open. */
export interface Requests {
  'adaNumeric/report': { params: TextDocumentPositionParams; result: Report };
  'adaNumeric/status': { params: { readonly textDocument: TextDocumentIdentifier }; result: Status };
  'adaNumeric/checks': { params: { readonly textDocument: TextDocumentIdentifier }; result: readonly MarkedCheck[] };
}

/** The requests that are about no one document. A result is null if the user has cancelled its progress. */
export interface WorkspaceRequests {
  'adaNumeric/compare': { params: Comparing; result: Report };
  'adaNumeric/review': { params: object; result: { readonly html: string } };
  'adaNumeric/targets': { params: object; result: readonly { readonly name: string; readonly description: string }[] };
}

export interface Comparing {
  /** Each is a built-in target, or the full path of a profile. */
  readonly before: string;
  readonly after: string;
  /** Without them, each file keeps its own. */
  readonly beforeEdition?: Edition;
  readonly afterEdition?: Edition;
}
