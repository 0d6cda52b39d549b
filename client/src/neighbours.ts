import { extensions, workspace } from 'vscode';
import { SETTINGS_SECTION } from '../../server/src/lsp/additions';

interface Manifest {
  readonly main?: string;
  readonly contributes?: { readonly languages?: readonly { readonly id?: string }[] };
}

/** Two outlines and two definitions would be shown side by side, so by default ours give way. */
export function offersNavigation(ownId: string): boolean {
  const setting = workspace.getConfiguration(SETTINGS_SECTION).get<string>('navigation', 'auto');
  if (setting !== 'auto') return setting === 'on';
  return !extensions.all.some(({ id, packageJSON }) => id !== ownId && servesAda(packageJSON as Manifest));
}

/** One with no code brings only highlighting. */
function servesAda({ main, contributes }: Manifest): boolean {
  return main !== undefined && Array.isArray(contributes?.languages)
    && contributes.languages.some(({ id }: { id?: string }) => id === 'ada');
}
