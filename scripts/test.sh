#!/usr/bin/env bash
# Installs what the tests lack, builds everything with warnings as errors, and runs all tests.
# Arguments go to `dotnet test`, as in: scripts/test.sh --filter FourBar
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install-tools.sh
dotnet build Cluster.sln --configuration Release -warnaserror

# Every process that a test starts is the tool as a user installs it.
ATOLL_TOOL=$(scripts/install-atoll.sh -warnaserror)
export ATOLL_TOOL

logs=$(mktemp -d)
trap 'rm -rf "$logs"' EXIT

# run LOG PROJECT...: the tests of each project in turn.
run() {
  local log=$logs/$1 project status=0
  shift
  for project in "$@"; do
    DOTNET_CLI_UI_LANGUAGE=en "${priority[@]}" dotnet test "$project" --configuration Release --no-build \
      "${options[@]}" | tee -a "$log" || status=1
  done
  return "$status"
}

# Projects that start nodes, servers or a browser go one at a time, since each of those wants a core. The others wait
# on nothing, so they run beside them in whatever time is left over.
options=("$@") computing=() starting=()
for project in tests/*.Tests; do
  case $project in
    *Numerics* | *Evolution* | *Mechanisms* | *Jobs* | *Structure*) computing+=("$project") ;;
    *) starting+=("$project") ;;
  esac
done
priority=(nice -n 19)
run computing "${computing[@]}" &
priority=(env)
run starting "${starting[@]}" || failed=1
wait $! || failed=1

awk '/^(Passed|Failed|Skipped)! +- Failed:/ { gsub(",", ""); failed += $4; passed += $6; skipped += $8 }
  END { printf "%d passed, %d failed, %d skipped\n", passed, failed, skipped; exit (passed == 0 || skipped > 0) }' \
  "$logs"/*
exit "${failed:-0}"
