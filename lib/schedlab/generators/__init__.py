"""Seeded random instances. Each generator takes a size and a NumPy `Generator` or a seed."""

from schedlab.generators._families import (
    FAMILIES,
    carlier,
    hall_posner,
    mixed,
    parity,
    pinned,
    planted,
    triples,
)
from schedlab.generators._uniform import cube, cube_points, uniform, with_precedence

__all__ = [
    "FAMILIES",
    "carlier",
    "cube",
    "cube_points",
    "hall_posner",
    "mixed",
    "parity",
    "pinned",
    "planted",
    "triples",
    "uniform",
    "with_precedence",
]
