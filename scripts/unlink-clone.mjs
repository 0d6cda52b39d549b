// Makes `npm install --global GIT-URL` work. To prepare its temporary clone, npm installs that clone globally, as a
// link. It then unpacks the package through the link and deletes the clone. A folder in place of the link keeps it.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

const { npm_config_global_prefix: prefix = '', npm_package_name: name = '' } = process.env;
// This script runs twice: within that inner install, which still needs its link, and after it.
const isInnerInstall = '_PACOTE_NO_PREPARE_' in process.env;
const clone = realpathSync('.');
const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);

const isLinkToClone = existsSync(installed) && installed !== clone && realpathSync(installed) === clone;
if (!isInnerInstall && basename(clone).startsWith('git-clone') && isLinkToClone) {
  unlinkSync(installed);
  mkdirSync(installed);
}
