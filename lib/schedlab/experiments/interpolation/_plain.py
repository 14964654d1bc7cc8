"""The paper's definitions and algorithms step by step, sharing no code with the library's."""

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import TypeVar

from schedlab.model import Instance

Time = TypeVar("Time", int, float)
Times = Sequence[float]


def columns(instance: Instance) -> tuple[list[int], list[int], list[int]]:
    r, p, d, *_ = instance.ticks
    return r.tolist(), p.tolist(), d.tolist()


def gaps(r: Sequence[Time], p: Sequence[Time]) -> Iterator[tuple[Time, Time]]:
    """p_i and r_j - r_i, for every pair with r_j > r_i."""
    return ((p[i], r[j] - r[i]) for i, j in itertools.permutations(range(len(r)), 2) if r[j] > r[i])


def is_highly_different(instance: Instance) -> bool:
    """Definition 3."""
    return all(gap >= length for length, gap in gaps(*columns(instance)[:2]))


def is_slightly_different(instance: Instance) -> bool:
    """Definition 4."""
    return all(gap <= length for length, gap in gaps(*columns(instance)[:2]))


def meets_formula_30(instance: Instance, alpha: Fraction) -> bool:
    r, p, d = columns(instance)
    return all(
        alpha >= Fraction(d[j] - d[i] - p[j] + p[i], r[j] - r[i])
        for i, j in itertools.permutations(range(len(r)), 2)
        if d[j] > d[i] and r[j] != r[i]
    )


def formula_5(values: Sequence[Fraction]) -> Fraction:
    """As it stands in the text we have, each weight is a product divided by itself."""
    return sum(values, Fraction(0))


def algorithm_2(r: Times, p: Times, d: Times) -> float:
    """The best of n schedules, each sorted and timed on its own: O(n^2 log n)."""
    jobs = range(len(r))
    return min(
        _max_lateness(r, p, d, [first, *sorted(set(jobs) - {first}, key=d.__getitem__)])
        for first in jobs
    )


def algorithm_3(r: Times, p: Times, d: Times, k: int) -> float:
    """In doubles, for k >= 2 and two or more jobs with distinct releases and positive lengths."""
    ratios = [length / gap for length, gap in gaps(r, p)]
    step, alpha_high = min(ratios) / (k - 1), max(ratios)
    by_release = sorted(range(len(r)), key=r.__getitem__)
    nodes = {}
    for i in range(k):
        low, high = i * step, alpha_high + i * step
        nodes[low] = algorithm_2([low * date for date in r], p, d)
        nodes[high] = _max_lateness([high * date for date in r], p, d, by_release)
    return sum(
        value * math.prod((1 - other) / (alpha - other) for other in nodes if other != alpha)
        for alpha, value in nodes.items()
    )


def _max_lateness(r: Times, p: Times, d: Times, order: Iterable[int]) -> float:
    time = worst = -math.inf
    for job in order:
        time = max(time, r[job]) + p[job]
        worst = max(worst, time - d[job])
    return worst
