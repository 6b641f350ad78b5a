#!/usr/bin/env bash
# Runs the Macaulay2 on PATH, or else the one from the wheel, with these arguments.
set -euo pipefail
source "$(dirname "$0")/tools.sh"

need_macaulay2
say "Starting Macaulay2 $(M2 --version </dev/null)"
exec M2 "$@"
