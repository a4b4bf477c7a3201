#!/usr/bin/env bash
# Lints, type-checks and packages the VS Code extension.
source "$(dirname "$0")/lib.sh"
need_debian 'command -v node && command -v npm' nodejs npm
node -e 'process.exit(parseInt(process.versions.node) < 20 ? 1 : 0)' || skip "vsce needs Node.js 20"

work=$test_home/vscode
mkdir -p "$work"
tar -C clients/vscode --exclude node_modules --exclude dist --exclude '*.vsix' -cf - . | tar -C "$work" -xf -
cd "$work"
if ! cmp -s package-lock.json node_modules/installed-lock.json; then
  echo "installing the extension's npm packages into $work" >&2
  npm ci --silent --no-audit --no-fund --ignore-scripts || skip "npm could not install them"
  cp package-lock.json node_modules/installed-lock.json
fi
npm run --silent lint
npm run --silent typecheck
npm run --silent package
