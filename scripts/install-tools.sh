#!/usr/bin/env bash
# Installs the servers, the browser and the independent checkers that the tests use, as far as they are missing.
# With --benchmarks it installs the peers of the speed benchmark instead, and with --arm64 an emulator.
set -euo pipefail
cd "$(dirname "$0")/.."

missing=()

# need PACKAGE COMMAND...: the Debian package is wanted unless the command succeeds.
need() {
  local package=$1
  shift
  "$@" >/dev/null 2>&1 || missing+=("$package")
}

need python3-scipy /usr/bin/python3 -c 'import scipy'
if [[ ${1:-} == --benchmarks ]]; then
  need chromium command -v chromium
  need g++ command -v g++
  need time test -x /usr/bin/time
  need libpagmo-dev test -d /usr/include/pagmo
  need libboost-serialization-dev test -d /usr/include/boost/serialization
  need libtbb-dev test -d /usr/include/tbb
  need postgresql compgen -G '/usr/lib/postgresql/*/bin/initdb'
elif [[ ${1:-} == --arm64 ]]; then
  need qemu-user command -v qemu-aarch64
  need libstdc++6-arm64-cross test -e /usr/aarch64-linux-gnu/lib/libstdc++.so.6
else
  need postgresql compgen -G '/usr/lib/postgresql/*/bin/initdb'
  need pgbouncer test -x /usr/sbin/pgbouncer
  need nginx-light test -x /usr/sbin/nginx
  need prometheus command -v prometheus
  need chromium command -v chromium
  need docker-compose command -v docker-compose
  need kubernetes-client command -v kubectl
  need python3-ezdxf /usr/bin/python3 -c 'import ezdxf'
  need python3-shapely /usr/bin/python3 -c 'import shapely'
  need python3-stl /usr/bin/python3 -c 'import stl'
  need admesh command -v admesh
  need npm command -v npm
  need shellcheck command -v shellcheck
  need mypy /usr/bin/python3 -c 'import mypy'
  need flake8 /usr/bin/python3 -c 'import flake8'
  need cppcheck command -v cppcheck
fi

if ((${#missing[@]} > 0)); then
  if ! command -v apt-get >/dev/null; then
    echo "This system has no apt-get. Install its equivalents of these Debian packages: ${missing[*]}" >&2
    exit 1
  fi
  privileged=(env DEBIAN_FRONTEND=noninteractive)
  ((EUID == 0)) || privileged=(sudo "${privileged[@]}")
  "${privileged[@]}" apt-get update
  "${privileged[@]}" apt-get install --yes --no-install-recommends "${missing[@]}"
fi

if [[ $# == 0 && ! node_modules/.package-lock.json -nt package-lock.json ]]; then
  npm ci --no-audit --no-fund
fi
