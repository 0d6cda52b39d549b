#!/bin/bash
# Installs the VS Code server that the live tests drive, into $VSCODE_HOME (by default vscode/ in the temporary folder).
# It comes from code-server 4.100, the last line that runs on Node 20. It needs Debian's ripgrep and a C++ compiler.
set -euo pipefail

home=${VSCODE_HOME:-${TMPDIR:-/tmp}/vscode}
mkdir -p "$home/cs"
cd "$home"
tar --extract --file "$(npm pack --silent code-server@4.100.3)" --directory cs --strip-components 1

cd cs/lib/vscode
# The tests stay on loopback, and these extensions only reach outside services.
rm -rf extensions/{github,github-authentication,microsoft-authentication,tunnel-forwarding}

# The install scripts download binaries, so build or link the ones that are needed instead.
npm install --omit=dev --ignore-scripts --no-audit --no-fund
ln -sfn node_modules node_modules.asar
npm_config_nodedir=$(node -p 'path.resolve(process.execPath, "../..")') npm rebuild @vscode/spdlog native-watchdog
install -D "$(command -v rg)" node_modules/@vscode/ripgrep/bin/rg
