"""Random members of the polynomial classes, and instances at a chosen distance from them."""

import numpy as np

from schedlab.model import InputError, Instance, require_integer

CLASSES = ("lazarev", "hoogeveen", "equal_processing", "equal_due", "equal_release")

LONGEST = 100
"""Lengths are drawn from 0 to this."""


def member(kind: str, n: int, rng: np.random.Generator, *, moved_by: int = 0) -> Instance:
    """A random instance of a class, or one at distance at most `moved_by` from such an instance.

    Dates spread over the total work. Only the column that `nearest` changes is moved.
    """
    n = require_integer("the number of jobs", n, minimum=1)
    moved_by = require_integer("a distance", moved_by, minimum=0)
    p = rng.integers(0, LONGEST + 1, n)
    r, d = rng.integers(0, n * LONGEST // 2 + 1, (2, n))
    move = rng.integers(0, moved_by + 1, n)
    match kind:
        case "lazarev":
            # From one value of r + p to the next, the due date rises by a part of the step.
            order = np.argsort(r + p, kind="stable")
            d[order] = np.cumsum(rng.integers(0, np.diff((r + p)[order], prepend=0) + 1))
            d += move
        case "hoogeveen":
            d = r + rng.integers(0, p + 1) + move
        case "equal_processing":
            p = LONGEST // 2 + rng.multinomial(moved_by, np.full(n, 1 / n))
        case "equal_due":
            d = move
        case "equal_release":
            r = move
        case _:
            raise InputError(f"kind must be one of {', '.join(CLASSES)}, not {kind!r}")
    return Instance(release=r, processing=p, due=d)
