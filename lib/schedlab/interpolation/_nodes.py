"""Where Algorithm 3 puts its nodes."""

import math
from fractions import Fraction

from schedlab.model import InputError, require_integer

MAX_NODES_A_SIDE = 100  # the exact polynomial's cost grows faster than the cube of this
_CHEBYSHEV_GRID = 2**20  # the cosines are irrational, and exact values need rational nodes


def require_count(name: str, count: int, *, minimum: int) -> int:
    if require_integer(name, count, minimum=minimum) > MAX_NODES_A_SIDE:
        raise InputError(f"{name} must be at most {MAX_NODES_A_SIDE}, not {count}")
    return int(count)


def place_nodes(
    alpha_low: Fraction,
    alpha_high: Fraction,
    k: int,
    k_high: int,
    step_ratio: Fraction,
    chebyshev: bool,
) -> tuple[set[int], int]:
    """The nodes' numerators and their common denominator. Nodes that coincide count once."""
    step = alpha_low / (max(k - 1, 1) * (_CHEBYSHEV_GRID if chebyshev else 1))
    high_step = step * step_ratio
    unit = math.lcm(step.denominator, high_step.denominator, alpha_high.denominator)
    low, start, high = (
        x.numerator * (unit // x.denominator) for x in (step, alpha_high, high_step)
    )
    marks = _chebyshev_marks if chebyshev else range
    return {low * i for i in marks(k)} | {start + high * i for i in marks(k_high)}, unit


def _chebyshev_marks(count: int) -> list[int]:
    """Chebyshev points of the second kind: they span what equal steps would, ends included."""
    steps = max(count - 1, 1)
    return [
        round(steps * _CHEBYSHEV_GRID * math.sin(math.pi * i / (2 * steps)) ** 2)
        for i in range(count)
    ]
