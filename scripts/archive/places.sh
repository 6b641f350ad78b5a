# shellcheck shell=sh
# Sourced by install.sh and uninstall.sh: where things go.

prefix=${PREFIX:-$HOME/.local}
# The shell leaves the tilde of `make install PREFIX=~/x` to Make, which leaves it to us.
case $prefix in \~ | \~/*) prefix=$HOME${prefix#\~} ;; esac
prefix=$(realpath --canonicalize-missing "$prefix")

export packages="$prefix/share/Macaulay2"
# Every version of Macaulay2 looks for packages here, and not under PREFIX.
export link="$HOME/.Macaulay2/code/WhitneyRust.m2"
