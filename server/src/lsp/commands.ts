/** What `workspace/executeCommand` can do. */
import {
  type CancellationToken, ErrorCodes, type ExecuteCommandParams, ResponseError, type TextDocumentPositionParams,
} from 'vscode-languageserver/node';
import { CHECK_WORKSPACE, CLEAR_WORKSPACE } from './additions';
import { answer } from './answers';
import { APPLY_EDIT, OPEN_REPORT } from './code-actions';
import { report, showFile, showReport } from './reports';
import { REPRODUCE, reproductionFile } from './reproducing';
import type { Session } from './session';
import { TURN_OFF, turnOff, type TurnOffArgument } from './silencing';
import type { WorkspaceCheck } from './workspace-check';

export const COMMANDS = [APPLY_EDIT, OPEN_REPORT, REPRODUCE, TURN_OFF, CHECK_WORKSPACE, CLEAR_WORKSPACE];

export async function execute(
  session: Session, check: WorkspaceCheck, params: ExecuteCommandParams, token: CancellationToken,
): Promise<void> {
  switch (params.command) {
    case APPLY_EDIT:
      await session.connection.workspace.applyEdit({ edit: argumentOf(params) });
      return;
    case OPEN_REPORT: {
      const { textDocument, position } = argumentOf(params) as TextDocumentPositionParams;
      const found = await answer(session, textDocument, token, (document) => report(session, document, position));
      if (found) await showReport(session, found);
      return;
    }
    case REPRODUCE: {
      const place = argumentOf(params) as TextDocumentPositionParams;
      const file = await answer(session, place.textDocument, token, (open) => reproductionFile(session, open, place));
      if (file) await showFile(session, file.name, file.text);
      return;
    }
    case TURN_OFF:
      session.workspace.filesChanged([turnOff(session, argumentOf(params) as TurnOffArgument)]);
      check.settingsChanged();
      return;
    case CHECK_WORKSPACE:
      return check.run(token);
    case CLEAR_WORKSPACE:
      check.clear();
      return;
    default:
      throw new ResponseError(ErrorCodes.InvalidParams, `There is no command ${params.command}`);
  }
}

function argumentOf(params: ExecuteCommandParams): object {
  const argument: unknown = params.arguments?.[0];
  if (typeof argument === 'object' && argument !== null) return argument;
  throw new ResponseError(ErrorCodes.InvalidParams, `${params.command} takes the argument that its code action gives`);
}
