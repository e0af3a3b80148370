#!/usr/bin/env bash
# Installs VS Code for `cargo xtask interop vscode`, as DIR/node_modules/.bin/code-server.
# It needs Node.js 20 with its headers, g++, make and Python.
set -euo pipefail
folder=${1:?usage: install-code-server.sh DIR}
[ ! -e "$folder/installed" ] || exit 0
mkdir -p "$folder"
cd "$folder"
top=$PWD
node_prefix=$(node -p 'path.resolve(process.execPath, "../..")')

# The packages' own scripts download binaries, so the three native modules are built here instead.
quiet=(--ignore-scripts --no-audit --no-fund --loglevel=error)
npm install --prefix . "${quiet[@]}" code-server@4.100.3 node-gyp@10
cd node_modules/code-server/lib/vscode
npm install --omit=dev "${quiet[@]}"
ln -sfn node_modules node_modules.asar
export JOBS=max npm_config_nodedir=$node_prefix npm_config_build_from_source=true
npm rebuild --prefix "$top" argon2 --loglevel=error
for module in node-pty @vscode/spdlog; do
  "$top/node_modules/.bin/node-gyp" rebuild --silent -C "node_modules/$module"
done

# Its own extensions report to Microsoft unless this is off, and the tests need only two of them.
sed -i 's/"enableTelemetry": true/"enableTelemetry": false/' product.json
find extensions -mindepth 1 -maxdepth 1 -type d \
  ! -name markdown-language-features ! -name theme-defaults -exec rm -r {} +
touch "$top/installed"
