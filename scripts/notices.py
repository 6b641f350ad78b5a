"""notices.py FOLDER: copies there the licence files of everything that the binaries hold."""

import json
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

LICENCE_NAMES = ("LICENSE", "LICENCE", "COPYING", "COPYRIGHT", "UNLICENSE", "NOTICE", "AUTHORS")
BUNDLED_C_LIBRARIES = {"flint3-sys": ("flint",), "gmp-mpfr-sys": ("gmp-*", "mpfr-*")}


def output(*command: str) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout.strip()


def linked_sources() -> Iterator[Path]:
    """The folders of the crates that are linked, and of the C libraries that they compile."""
    tree = output("cargo", "tree", "--locked", "--edges=normal,no-proc-macro", "--prefix=none", "--format={p}")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    host = output("rustc", "--print=host-tuple")
    metadata = json.loads(output("cargo", "metadata", "--locked", "--format-version=1", f"--filter-platform={host}"))
    for package in metadata["packages"]:
        if package["source"] and (package["name"], f"v{package['version']}") in linked:
            folder = Path(package["manifest_path"]).parent
            yield folder
            for pattern in BUNDLED_C_LIBRARIES.get(package["name"], ()):
                yield from folder.glob(pattern)


def copy_notices(files: list[Path], destination: Path) -> None:
    if not files:
        sys.exit(f"error: found no licence file for {destination.name}")
    destination.mkdir(parents=True)
    for file in files:
        shutil.copyfile(file, destination / file.name)


def main(destination: Path) -> None:
    for source in linked_sources():
        files = [path for path in source.iterdir() if path.is_file() and path.name.upper().startswith(LICENCE_NAMES)]
        copy_notices(files, destination / source.name)
    rust_docs = Path(output("rustc", "--print=sysroot")) / "share/doc/rust"
    copy_notices(list(rust_docs.glob("COPYRIGHT-library.html")), destination / "rust-std")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
