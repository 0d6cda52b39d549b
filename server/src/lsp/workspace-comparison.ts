/** "Compare Workspace on Two Targets": the command `compare`, for the editor's folders. */
import { basename, join, relative } from 'node:path';
import { type CancellationToken, ErrorCodes, ResponseError } from 'vscode-languageserver/node';
import { type Change, compare } from '../features/compare';
import { comparisonBlocks } from '../features/comparison-page';
import { counted, heading, paragraph } from '../features/presentation/document';
import { toMarkdown } from '../features/presentation/markdown';
import type { Report } from '../features/report';
import type { Analysis } from '../semantics/model';
import { type Edition, EDITIONS, isEdition } from '../target/edition';
import type { Target } from '../target/target';
import { ConfigurationError } from '../workspace/errors';
import { isWithin } from '../workspace/paths';
import type { Comparing } from './additions';
import type { Session } from './session';
import { forEachSource } from './workspace-files';

interface Side {
  readonly name: string;
  readonly target: Target;
  readonly edition: Edition | undefined;
}

/** Null if it is cancelled. */
export async function compareWorkspace(
  session: Session, names: Comparing, token: CancellationToken,
): Promise<Report | null> {
  const { workspace } = session;
  const before = sideNamed(session, names.before, names.beforeEdition);
  const after = sideNamed(session, names.after, names.afterEdition);
  const changes: Change[][] = [];
  const editions = new Set<Edition>();
  const { done, isCancelled, troubles } = await forEachSource(
    session, `Comparing ${before.name} with ${after.name}`, token,
    (path) => {
      const { dialect } = workspace.settings(path);
      if (!before.edition || !after.edition) editions.add(dialect.edition);
      const on = ({ target, edition = dialect.edition }: Side): Analysis =>
        workspace.analysis(path, { ...dialect, target, edition });
      return compare(on(before), on(after), nameInFolders(session, path));
    },
    (_, found) => changes.push(found),
  );
  if (isCancelled) return null;
  const title = `${before.name} against ${after.name}`;
  const inEditions = editions.size === 0 ? '' : `, in Ada ${[...editions].join(' and ')}`;
  const markdown = toMarkdown([
    heading(1, title),
    paragraph(`Compared ${counted(done, 'Ada file')}${inEditions}.`),
    paragraph(...troubles.map((each) => `Not compared: ${each}`)),
    ...comparisonBlocks(changes.flat(), [before.name, after.name]),
  ]);
  return { title, markdown: `${markdown}\n` };
}

function sideNamed(session: Session, targetName: unknown, edition: unknown): Side {
  const target = targetNamed(session, targetName);
  if (edition === undefined || edition === null) return { name: target.name, target, edition: undefined };
  if (typeof edition === 'string' && isEdition(edition)) {
    return { name: `${target.name} (Ada ${edition})`, target, edition };
  }
  throw new ResponseError(ErrorCodes.InvalidParams, `An edition must be one of ${EDITIONS.join(', ')}`);
}

function targetNamed({ workspace }: Session, name: unknown): Target {
  if (typeof name !== 'string') throw new ResponseError(ErrorCodes.InvalidParams, 'Name two targets: before and after');
  try {
    return workspace.target(name);
  } catch (error) {
    throw error instanceof ConfigurationError ? new ResponseError(ErrorCodes.InvalidParams, error.message) : error;
  }
}

/** From its folder, which is named too if there are several. */
export function nameInFolders({ settings: { folders } }: Session, path: string): string {
  const root = folders.find((folder) => isWithin(path, folder));
  if (root === undefined) return path;
  return join(folders.length > 1 ? basename(root) : '', relative(root, path));
}
