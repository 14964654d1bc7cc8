"""Plain answers about Lmax(alpha), in fractions."""

import itertools
import math
from fractions import Fraction

from hypothesis import strategies as st

import schedlab as sl
from tests.references import instances

NEITHER_CLASS = sl.Instance(release=[0, 2, 9, 5], processing=[6, 3, 4, 5], due=[20, 6, 14, 12])


def exact_columns(instance):
    ticks = instance.ticks
    return [[Fraction(x, ticks.scale) for x in column.tolist()] for column in ticks[:3]]


def lateness(r, p, d, order):
    time, worst = -math.inf, -math.inf
    for job in order:
        time = max(time, r[job]) + p[job]
        worst = max(worst, time - d[job])
    return worst


def least_lateness(r, p, d):
    return min(lateness(r, p, d, order) for order in itertools.permutations(range(len(r))))


def optimum_at(instance, alpha):
    top, bottom = Fraction(alpha).as_integer_ratio()
    r, p, d = (column.tolist() for column in instance.ticks[:3])
    best = least_lateness([top * x for x in r], [bottom * x for x in p], [bottom * x for x in d])
    return Fraction(best, bottom * instance.ticks.scale)


def lagrange(alphas, values, at):
    return sum(
        value * math.prod((at - other) / (alpha - other) for other in alphas if other != alpha)
        for alpha, value in zip(alphas, values, strict=True)
    )


@st.composite
def awkward_instances(draw, max_jobs=5):
    """Small instances as they are, in decimals, in long floats, or with times near the limit."""
    small = draw(instances(max_jobs=max_jobs))
    kind = draw(st.sampled_from(["whole", "decimal", "float", "huge", "lopsided"]))

    def changed(column):
        if kind in ("huge", "lopsided"):
            factors = [10**15] if kind == "huge" else [1, 10**15]
            return [x * draw(st.sampled_from(factors)) + draw(st.integers(0, 2)) for x in column]
        return [x / {"whole": 1, "decimal": 20, "float": math.pi}[kind] for x in column]

    names = ("release", "processing", "due")
    return sl.Instance(**{name: changed(getattr(small, name).tolist()) for name in names})


alphas = st.fractions(0, 4, max_denominator=12) | st.fractions(0, 4, max_denominator=10**20)
