#!/bin/sh
# Installs the files beside this script under PREFIX, by default ~/.local. It needs neither root nor Rust.
set -eu
here=$(cd "$(dirname "$0")" && pwd -P)
. "$here/places.sh"

if [ "$prefix" = "$here" ]; then
    echo "error: PREFIX is the folder of the installer itself; choose another" >&2
    exit 1
fi

echo "==> Installing under $prefix"
"$here/uninstall.sh" >/dev/null
# Macaulay2 tells the layout of a prefix by its folder under lib, which Debian's build names differently.
mkdir -p "$prefix/lib/Macaulay2/WhitneyRust" "$prefix/lib/$(uname -m)-linux-gnu/Macaulay2/WhitneyRust"

# Without the manual, help still works: Macaulay2 reads the documentation from the source and runs its examples.
if command -v M2 >/dev/null; then
    echo "==> Making the manual with Macaulay2 $(M2 --version </dev/null)"
    log=$(cd "$here/share/Macaulay2" && M2 -q --silent --stop --no-debug -e "path = prepend(currentDirectory(), path);
        installPackage(\"WhitneyRust\", InstallPrefix => $(quoted "$prefix/"), MakeInfo => false); exit 0" \
        2>&1 </dev/null) ||
        printf '%s\nwarning: the manual could not be made; help works without it\n' "$log" >&2
    rm -rf "$packages/WhitneyRust"
else
    echo "==> There is no M2 on PATH. The package will work in any Macaulay2 that you install later"
fi

for folder in bin include lib share; do
    mkdir -p "$prefix/$folder"
    cp -RP "$here/$folder/." "$prefix/$folder"
done
mkdir -p "$(dirname "$loader")"
rm -f "$loader"
loader_text >"$loader"

echo "==> Installed. Run $prefix/bin/whitney, or in Macaulay2: loadPackage \"WhitneyRust\""
