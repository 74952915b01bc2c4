#!/usr/bin/env bash
# Installs what the tests lack, builds everything with warnings as errors, and runs all tests.
# Arguments go to `dotnet test`, as in: scripts/test.sh --filter FourBar
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install-tools.sh
dotnet build Cluster.sln --configuration Release -warnaserror

# One project at a time, because the cluster tests start several nodes that each want a core.
log=$(mktemp)
trap 'rm -f "$log"' EXIT
DOTNET_CLI_UI_LANGUAGE=en dotnet test Cluster.sln --configuration Release --no-build -maxcpucount:1 "$@" | tee "$log" ||
  failed=1

awk '/^(Passed|Failed|Skipped)! +- Failed:/ { gsub(",", ""); failed += $4; passed += $6; skipped += $8 }
  END { printf "%d passed, %d failed, %d skipped\n", passed, failed, skipped; exit (passed == 0 || skipped > 0) }' "$log"
exit "${failed:-0}"
