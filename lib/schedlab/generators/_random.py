"""What every generator starts with."""

import numpy as np

from schedlab.model import require_integer

Seed = np.random.Generator | int


def checked_rng(n: int, rng: Seed, *, minimum: int = 1) -> np.random.Generator:
    require_integer("n", n, minimum=minimum)
    if isinstance(rng, np.random.Generator):
        return rng
    return np.random.default_rng(require_integer("the seed", rng, minimum=0))
