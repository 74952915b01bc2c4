#!/usr/bin/env bash
# Installs the peers and the tool, builds the benchmarks and runs one, as in: scripts/benchmark.sh speed
# Without arguments it lists them. Timed ones need the machine to themselves.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install-tools.sh --benchmarks >&2
dotnet build tests/Atoll.Benchmarks --configuration Release --verbosity quiet --nologo >&2
ATOLL_TOOL=$(scripts/install-atoll.sh)
export ATOLL_TOOL
exec dotnet tests/Atoll.Benchmarks/bin/Release/net10.0/Atoll.Benchmarks.dll "$@"
