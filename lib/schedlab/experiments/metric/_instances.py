"""Small random instances on which to test a theorem."""

import numpy as np

from schedlab.model import Instance, IntArray

_SCALES = (3, 20, 100)


def varied(rng: np.random.Generator, n: int, *, machines: int = 1) -> Instance:
    """Coarse or fine times, crowded or sparse dates: ties, zero lengths and negative dates occur.

    Several machines are unrelated.
    """
    scale = _SCALES[rng.integers(len(_SCALES))]
    reach = 1 + int(scale * n / machines * rng.random() / 2)
    release, due = rng.integers(-reach, reach + 1, (2, n))
    return Instance(release=release, processing=rng.integers(0, scale + 1, (n, machines)), due=due)


def noise(rng: np.random.Generator, instance: Instance, shape: tuple[int, ...]) -> IntArray:
    """Changes from 0 up to anything between 1 and the span of the dates.

    Small changes are the most likely, since a bound can be tight only for those.
    """
    span = int(instance.due.max() - instance.due.min()) + 2
    return rng.integers(0, int(span ** rng.random()) + 1, shape)
