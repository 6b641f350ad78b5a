#!/usr/bin/env bash
# Builds the shared library and the command.
set -euo pipefail
source "$(dirname "$0")/tools.sh"

need_build_tools
built=${CARGO_TARGET_DIR:-target}/release
compgen -G "$built/build/flint3-sys-*/out/lib/libflint.a" >/dev/null ||
    say "Compiling GMP, MPFR and FLINT. This takes several minutes, in silence, and happens once"
say "Building libwhitney.so and whitney"
cargo build --release --locked

# The Macaulay2 package looks in target/release, wherever Cargo was told to build.
if ! [[ $built -ef target/release ]]; then
    install -D --target-directory target/release "$built/libwhitney.so" "$built/whitney"
fi
