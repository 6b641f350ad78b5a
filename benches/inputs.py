"""The varieties and maps that are timed, each with the answer that it must give."""

import json
import random
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CORPUS = ROOT / "tests" / "corpus"

Generators = Sequence[str]


@dataclass(frozen=True)
class Variety:
    name: str
    variables: Sequence[str]
    generators: Generators
    minimal: Mapping[int, Sequence[Generators]]


@dataclass(frozen=True)
class Map:
    name: str
    variables: Sequence[str]
    generators: Generators
    target_variables: Sequence[str]
    coordinates: Sequence[str]
    proper: bool
    hypersurfaces: Sequence[str]


def variety(name: str) -> Variety:
    data = json.loads((CORPUS / f"{name}.json").read_text())
    minimal = {int(dimension): primes for dimension, primes in (data["minimal"] or {}).items()}
    return Variety(name, data["variables"], data["generators"], minimal)


def map_names() -> list[str]:
    return sorted(path.stem for path in (CORPUS / "maps").glob("*.json"))


def polynomial_map(name: str) -> Map:
    data = json.loads((CORPUS / "maps" / f"{name}.json").read_text())
    keys = ("variables", "generators", "target_variables", "map", "proper", "target_hypersurfaces")
    return Map(name, *(data[key] for key in keys))


def in_dense_coordinates(plain: Variety) -> Variety:
    draw = random.Random(0)

    # An odd diagonal and even entries elsewhere make the determinant odd, so the change is invertible.
    def entry(row: str, column: str) -> int:
        return draw.choice((-3, -1, 1, 3) if row == column else (-4, -2, 2, 4))

    images = {old: "+".join(f"({entry(old, new)})*{new}" for new in plain.variables) for old in plain.variables}
    return _substitute(plain, "dense", images)


def with_long_coefficients(plain: Variety) -> Variety:
    """Scales each variable by its own integer of 30 digits."""
    draw = random.Random(0)
    return _substitute(plain, "30_digits", {x: f"{draw.randrange(10**29, 10**30)}*{x}" for x in plain.variables})


def with_unused_variables(plain: Variety) -> Variety:
    unused = [f"unused{index}" for index in range(10)]
    minimal = {dimension + len(unused): primes for dimension, primes in plain.minimal.items()}
    return Variety(f"{plain.name}_unused", [*plain.variables, *unused], plain.generators, minimal)


def planes(count: int) -> Variety:
    """Planes in general position, given by the product of their equations.

    The plane for t holds the cubics T^3 + xT^2 + yT + z with the root t, so three meet in a point and four never.
    """
    equations = [f"({t**3})+{t**2}*x+({t})*y+z" for t in range(-(count // 2), count - count // 2)]
    minimal = {3 - size: list(combinations(equations, size)) for size in (1, 2, 3)}
    return Variety(f"planes_{count}", ["x", "y", "z"], ["*".join(f"({plane})" for plane in equations)], minimal)


def _substitute(plain: Variety, suffix: str, images: Mapping[str, str]) -> Variety:
    def moved(generators: Generators) -> Generators:
        return [re.sub(r"[A-Za-z]\w*", lambda name: f"({images[name[0]]})", text) for text in generators]

    minimal = {dimension: [moved(prime) for prime in primes] for dimension, primes in plain.minimal.items()}
    return replace(plain, name=f"{plain.name}_{suffix}", generators=moved(plain.generators), minimal=minimal)
