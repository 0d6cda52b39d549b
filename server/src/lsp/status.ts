import { builtInTargets } from '../target/built-in';
import { EDITIONS } from '../target/edition';
import { ConfigurationError } from '../workspace/errors';
import type { Status } from './additions';
import type { Document } from './documents';
import type { Session } from './session';

/** The target and the edition of a document, where each comes from, and what they can be changed to. */
export function statusOf({ documents, workspace }: Session, { path }: Document): Status {
  const uriOf = (file: string | undefined): string | undefined => file && documents.uriOf(file);
  const targets = builtInTargets().map(({ name, description }) => ({ name, description }));
  const choices = { targets, editions: EDITIONS };
  try {
    const { dialect, origins, file } = workspace.settings(path);
    const { edition } = workspace.analysis(path).dialect;
    const inForce: Status['inForce'] = {
      target: { value: dialect.target.name, origin: origins.target },
      edition: { value: edition, origin: edition === dialect.edition ? origins.edition : 'pragma' },
    };
    return { ...choices, inForce, file: uriOf(file) };
  } catch (error) {
    if (!(error instanceof ConfigurationError)) throw error;
    return { ...choices, problem: error.message, file: uriOf(error.file) };
  }
}
