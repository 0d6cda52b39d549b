/** The commands that work on the whole workspace. */
import { type QuickPickItem, window, workspace } from 'vscode';
import type { Comparing } from '../../server/src/lsp/additions';
import { type Edition, EDITIONS } from '../../server/src/target/edition';
import type { Reports } from './reports';
import type { Server } from './server';

export const COMPARE_WORKSPACE = 'adaNumeric.compareWorkspace';

const PROFILE: QuickPickItem = { label: 'A profile file…', description: 'JSON, or a GNAT .atp file' };
const OTHER_EDITION: QuickPickItem = { label: 'Another edition…', description: 'on the same target or another' };

export async function compareWorkspace(server: Server, reports: Reports): Promise<void> {
  if (!workspace.workspaceFolders?.length) {
    void window.showInformationMessage('Open a folder to compare its Ada sources on two targets.');
    return;
  }
  const targets = (await server.request('adaNumeric/targets', {}) ?? [])
    .map(({ name, description }) => ({ label: name, description }));
  const before = await pickTarget(targets, 'The target that the code runs on (1 of 2)');
  if (before === undefined) return;
  const others = targets.filter(({ label }) => label !== before);
  const after = await pickTarget([...others, OTHER_EDITION], `The target to compare with ${before} (2 of 2)`);
  const comparing = after === OTHER_EDITION.label ? await withEditions(others, before) : after && { before, after };
  const report = comparing && await server.request('adaNumeric/compare', comparing);
  if (report) await reports.open(report);
}

async function withEditions(others: readonly QuickPickItem[], before: string): Promise<Comparing | undefined> {
  const beforeEdition = await pickEdition(EDITIONS, `The edition on ${before}`);
  const afterEdition = beforeEdition
    && await pickEdition(EDITIONS.filter((each) => each !== beforeEdition), 'The edition to compare with it');
  const sameFirst = [{ label: before, description: 'The same target' }, ...others];
  const after = afterEdition && await pickTarget(sameFirst, `The target for Ada ${afterEdition}`);
  return after === undefined ? undefined : { before, after, beforeEdition, afterEdition };
}

async function pickEdition(editions: readonly Edition[], placeHolder: string): Promise<Edition | undefined> {
  const items = editions.map((edition) => ({ label: `Ada ${edition}`, edition }));
  return (await window.showQuickPick(items, { placeHolder }))?.edition;
}

/** Its name, or the path of its profile. */
async function pickTarget(targets: readonly QuickPickItem[], placeHolder: string): Promise<string | undefined> {
  const choice = await window.showQuickPick([...targets, PROFILE], { placeHolder, matchOnDescription: true });
  if (choice !== PROFILE) return choice?.label;
  return (await window.showOpenDialog({ filters: { 'Target profiles': ['json', 'atp'] } }))?.[0]?.fsPath;
}
