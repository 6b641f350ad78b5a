#!/usr/bin/env bash
# stage.sh FOLDER: lays out the built files as they are installed, beside the scripts that install them.
set -euo pipefail
source "$(dirname "$0")/tools.sh"

stage=${1:?usage: stage.sh FOLDER}
rm -rf "$stage"
install -D target/release/whitney "$stage/bin/whitney"
install -D target/release/libwhitney.so "$stage/lib/libwhitney.so"
install -D -m 644 include/whitney.h "$stage/include/whitney.h"

mkdir -p "$stage/share/Macaulay2" "$stage/share/doc/whitney"
cp -R m2/WhitneyRust.m2 m2/WhitneyRust "$stage/share/Macaulay2"
ln -sf ../../../lib/libwhitney.so "$stage/share/Macaulay2/WhitneyRust/libwhitney.so"
cp -R README.md LICENSE docs "$stage/share/doc/whitney"
cp scripts/archive/* "$stage"
