#!/usr/bin/env bash
# Runs the tests of the Macaulay2 package with the M2 on PATH, after `make`. Arguments pick tests: run.sh errors corpus
set -uo pipefail
cd "$(dirname "$0")" || exit

names=("$@")
((${#names[@]})) || names=(check loading errors corpus stopping memory manual parity)
log=$(mktemp)
trap 'rm -f "$log"' EXIT

failed=0
for name in "${names[@]}"; do
    start=$SECONDS
    if timeout 900 M2 --script "$name.m2" </dev/null >"$log" 2>&1; then
        echo "ok      $name ($((SECONDS - start)) s)"
        sed -n 's/^note: /        /p' "$log"
    else
        echo "FAILED  $name"
        tail -n 40 "$log"
        failed=1
    fi
done
exit $failed
