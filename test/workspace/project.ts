/** A workspace on a tree of files, and two small units with which to see what a name resolves to. */
import { Unknown } from '../../server/src/exact/unknown';
import { Workspace } from '../../server/src/workspace/workspace';
import { Folder } from './folder';

export const limits = (max) => `package Limits is\n   Max : constant := ${max};\nend Limits;\n`;

/** Illegal where `Limits.Max` is above 18, or above 15 on ARM. */
export const USER = `with Limits;
package User is
   Seen : constant := Limits.Max;
   type Real is digits Seen;
end User;
`;

export async function project(files, options = {}, roots = ['']) {
  const folder = new Folder(files);
  const workspace = await Workspace.create(typeof options === 'function' ? options(folder) : options);
  workspace.setEditorSettings({});
  workspace.setRoots(roots.map((root) => folder.path(root)));
  return {
    folder,
    workspace,
    seen: (name = 'user.ads') => valueIn(workspace, folder.path(name), 'Seen'),
    codes: (name = 'user.ads') => workspace.diagnostics(folder.path(name)).map(({ code }) => code),
    settings: (name = 'user.ads') => workspace.settings(folder.path(name)),
  };
}

/** The value of a named number, or why it has none. */
export function valueIn(workspace, path, name) {
  const { known } = workspace.analysis(path).entities.find((entity) => entity.name.text === name).value;
  return known instanceof Unknown ? `unknown: ${known.reason}` : known.toString();
}
