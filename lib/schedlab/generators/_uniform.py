"""Instances with no structure, as the papers' experiments draw them."""

import numpy as np

from schedlab.generators._random import Seed, checked_rng
from schedlab.model import InputError, Instance, IntArray


def uniform(
    n: int,
    rng: Seed,
    *,
    release: tuple[int, int] = (0, 100),
    processing: tuple[int, int] = (0, 100),
    due: tuple[int, int] = (0, 100),
    machines: int = 1,
) -> Instance:
    """Independent integers from three ranges, both ends included, on identical machines."""
    rng = checked_rng(n, rng)
    ranges = {"release": release, "processing": processing, "due": due}
    for name, (low, high) in ranges.items():
        if low > high:
            raise InputError(f"the range of {name} runs backwards, from {low} to {high}")
    r, p, d = (rng.integers(low, high, n, endpoint=True) for low, high in ranges.values())
    return Instance(release=r, processing=p, due=d, machines=machines)


def cube_points(n: int, rng: Seed, count: int, *, size: int = 100) -> IntArray:
    """`count` points on the surface of a cube, as a count x 3 x n array of r, p and d.

    r and p lie in [0, size] and d in [-size, size]. One coordinate, chosen at random, is pushed
    to its outer face, and all are rounded.
    """
    rng = checked_rng(n, rng)
    points = rng.uniform(0, size, (count, 3, n))
    points[:, 2] = 2 * points[:, 2] - size
    flat = points.reshape(count, 3 * n)
    pushed = np.arange(count), rng.integers(3 * n, size=count)
    flat[pushed] = np.copysign(size, flat[pushed])
    return np.rint(points).astype(np.int64)


def cube(n: int, rng: Seed, *, size: int = 100) -> Instance:
    """One instance from `cube_points`."""
    release, processing, due = cube_points(n, rng, 1, size=size)[0]
    return Instance(release=release, processing=processing, due=due)


def with_precedence(instance: Instance, rng: Seed, *, density: float = 0.2) -> Instance:
    """The same jobs, with each pair ordered along a random sequence with probability `density`."""
    n = len(instance)
    rng = checked_rng(n, rng)
    sequence = rng.permutation(n)
    before, after = np.nonzero(np.triu(rng.random((n, n)) < density, k=1))
    return instance.replace(precedence=zip(sequence[before], sequence[after], strict=True))
