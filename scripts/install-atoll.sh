#!/usr/bin/env bash
# Packs and installs the tool as the README does, but into this checkout, and prints the command's path.
# Arguments go to `dotnet pack`.
set -euo pipefail
cd "$(dirname "$0")/.."

rm -rf artifacts/packages artifacts/tool
dotnet pack src/Atoll.Cli -o artifacts/packages --verbosity quiet "$@" >&2
dotnet tool install --tool-path artifacts/tool Atoll.Cli --source artifacts/packages >&2
echo "$PWD/artifacts/tool/atoll"
