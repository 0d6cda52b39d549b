import { inspect } from 'node:util';
import type { Connection } from 'vscode-languageserver/node';

export function logFault(connection: Connection, error: unknown): void {
  connection.console.error(inspect(error));
}

/** For work that nothing waits for: its failure is logged and does not end the server. */
export function inBackground(connection: Connection, work: Promise<unknown>): void {
  work.catch((error: unknown) => logFault(connection, error));
}
