#!/usr/bin/env bash
# Runs every test, those of the package in each Macaulay2 that is found.
set -euo pipefail
source "$(dirname "$0")/tools.sh"

need_build_tools
need_programs Singular:singular-{ui,modules,data} valgrind:valgrind dot:graphviz
need_macaulay2

say "Testing the library, the C ABI and the command"
cargo test --release --locked

mapfile -t folders < <(macaulay2_folders)
for folder in "${folders[@]}"; do
    say "Testing the package in Macaulay2 $("$folder/M2" --version </dev/null)"
    PATH=$folder:$PATH tests/m2/run.sh
done

say "Testing the installation"
tests/install.sh "${folders[@]}"
say "All tests passed"
