#!/usr/bin/env bash
# Checks that one seed gives one design on this x86 machine at each vector width, and on ARM64 under qemu-user, each
# precompiled and not. It needs Debian, and takes some minutes. Arguments replace the jobs: 'fish --epochs 1' ...
set -euo pipefail
cd "$(dirname "$0")/.."

jobs=("$@")
((${#jobs[@]} > 0)) || jobs=(
  'path-18-free --evaluations 60000'
  'dwell-spherical --evaluations 20000'
  'slider-balance --evaluations 20000'
  'examples/linkages/arm-in-frame.yaml --evaluations 20000'
  'fish --evaluations 20000'
  'examples/formulas/welded-beam.yaml --evaluations 20000'
)

scripts/install-tools.sh --arm64 >&2
tool=$(scripts/install-atoll.sh)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
dotnet publish src/Atoll.Cli --runtime linux-arm64 --self-contained --output "$work/arm64" --verbosity quiet >&2

# Akka needs OpenSSL, of which Debian has no cross build. ARM64's own is unpacked here, and not installed.
mkdir -p "$work/lists/partial"
apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o "Dir::State::Lists=$work/lists"
  -o Dir::State::Status=/dev/null -o "Dir::Cache=$work" -o "APT::Sandbox::User=$(id -un)")
"${apt[@]}" update >&2
(cd "$work" && "${apt[@]}" download libssl3 && dpkg-deb --extract libssl3*.deb openssl) >&2

# Under emulation the runtime can neither map its code twice nor reserve its usual address space.
arm64=(DOTNET_EnableWriteXorExecute=0 DOTNET_GCHeapHardLimit=0x40000000
  qemu-aarch64 -L /usr/aarch64-linux-gnu -E "LD_LIBRARY_PATH=$work/openssl/usr/lib/aarch64-linux-gnu"
  "$work/arm64/Atoll.Cli")

# digest JOB ENVIRONMENT... COMMAND...: of all that the search decides. A verdict's last digits may differ.
digest() {
  local words
  read -ra words <<<"$1"
  shift
  rm -rf "$work/run"
  env "$@" run "${words[@]}" --seed 1 --islands 4 --out "$work/run" >"$work/log" 2>&1 || [[ $? == 3 ]] || {
    cat "$work/log" >&2
    return 1
  }
  /usr/bin/python3 -c 'import json, sys
result = json.load(open(sys.argv[1]))
print([result[key] for key in ("design", "branches", "evaluations", "stages")])' "$work/run/result.json" | sha256sum
}

status=0
for job in "${jobs[@]}"; do
  expected=$(digest "$job" "$tool")
  for precompiled in 1 0; do
    for machine in widest 256-bit 128-bit arm64; do
      case $machine in
        widest) command=("$tool") ;;
        256-bit) command=(DOTNET_EnableAVX512=0 "$tool") ;;
        128-bit) command=(DOTNET_EnableAVX512=0 DOTNET_MaxVectorTBitWidth=128 "$tool") ;;
        arm64) command=("${arm64[@]}") ;;
      esac
      found=$(digest "$job" "DOTNET_ReadyToRun=$precompiled" "${command[@]}")
      verdict=same
      [[ $found == "$expected" ]] || verdict=DIFFERS status=1
      echo "$verdict: $job, $machine, precompiled code allowed: $precompiled"
    done
  done
done
exit "$status"
