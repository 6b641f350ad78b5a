# shellcheck shell=sh
# Sourced by install.sh and uninstall.sh: where things go.

prefix=${PREFIX:-$HOME/.local}
# The shell leaves the tilde of `make install PREFIX=~/x` to Make, which leaves it to us.
case $prefix in \~ | \~/*) prefix=$HOME${prefix#\~} ;; esac
prefix=$(realpath --canonicalize-missing "$prefix")

export packages="$prefix/share/Macaulay2"

# Prints a string literal of Macaulay2.
quoted() { printf '"%s"' "$(printf %s "$1" | sed 's/["\\]/\\&/g')"; }

# Macaulay2 looks for packages here, and not under PREFIX. Through a link, 1.21 would not find the manual.
export loader="$HOME/.Macaulay2/code/WhitneyRust.m2"
loader_text() { printf 'load %s\n' "$(quoted "$packages/WhitneyRust.m2")"; }
