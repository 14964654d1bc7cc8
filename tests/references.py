"""Slow, plain answers that share no code with the library."""

import itertools
import math
from pathlib import Path

from hypothesis import strategies as st

import schedlab as sl

PUBLIC_INSTANCES = Path(__file__).parents[2] / "shared" / "instances"


def columns(instance):
    return instance.release.tolist(), instance.processing.tolist(), instance.due.tolist()


def completions(instance, order):
    """Each job's completion on one machine."""
    r, p, _ = columns(instance)
    time, done = -math.inf, {}
    for job in order:
        time = done[job] = max(time, r[job]) + p[job]
    return done


def max_lateness(instance, order):
    return max(end - instance.due[job] for job, end in completions(instance, order).items())


def feasible_orders(instance):
    for order in itertools.permutations(range(len(instance))):
        if all(order.index(a) < order.index(b) for a, b in instance.precedence):
            yield order


def brute_force(instance):
    """The least maximum lateness on one machine, over every order."""
    return min(max_lateness(instance, order) for order in feasible_orders(instance))


@st.composite
def instances(draw, max_jobs=6, span=12, precedence=False):
    """Small ranges, so that ties, zero lengths and negative dates are all common."""
    n = draw(st.integers(1, max_jobs))

    def column(low):
        return draw(st.lists(st.integers(low, span), min_size=n, max_size=n))

    pairs = []
    if precedence:
        allowed = list(itertools.combinations(draw(st.permutations(range(n))), 2))
        pairs = draw(st.lists(st.sampled_from(allowed), max_size=n)) if allowed else []
    return sl.Instance(
        release=column(-span), processing=column(0), due=column(-span), precedence=pairs
    )
