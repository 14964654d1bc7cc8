"""An exact method for 1|r_j|sum w_j C_j: dynamic programming over subsets, with bounds."""

import numpy as np

from schedlab._jit import inlined, kernel
from schedlab.model import FloatArray, IntArray

_TIME, _COST = 0, 1
_PARENT, _JOB, _NEXT = 0, 1, 2


def cheapest(
    r: FloatArray, p: FloatArray, w: FloatArray, cutoff: float = np.inf, barred: int = -1
) -> tuple[float, IntArray]:
    """The best order that does not begin with job `barred`, and its cost.

    Weights may be zero. If no order costs less than `cutoff`, the cost is inf.
    """
    smith = np.argsort(-w / p, kind="stable")
    r, p, w = r[smith], p[smith], w[smith]
    barred = int(np.flatnonzero(smith == barred)[0]) if barred >= 0 else -1
    order, capacity = np.arange(len(p)), 1024
    while np.isnan(cost := _search(r, p, w, float(cutoff), barred, order, capacity)):
        capacity *= 8
    return cost, smith[order]


def completions(r: FloatArray, p: FloatArray) -> FloatArray:
    """When each job ends, if they run in the order given along the last axis."""
    work = np.cumsum(p, axis=-1)
    return work + np.maximum.accumulate(r - (work - p), axis=-1)


@kernel
def _search(
    r: FloatArray,
    p: FloatArray,
    w: FloatArray,
    cutoff: float,
    barred: int,
    order: IntArray,
    capacity: int,
) -> float:
    """Jobs come in Smith's order. Fills `order`; returns NaN if `capacity` labels are too few.

    A label is a way to run a subset first. Each subset keeps a linked list of the labels that
    no other beats in both end time and cost.
    """
    n = len(p)
    values, links = np.empty((capacity, 2)), np.empty((capacity, 3), np.int64)
    first = np.full(1 << n, -1)
    values[0, _TIME], values[0, _COST], links[0, _NEXT], first[0] = -np.inf, 0.0, -1, 0
    used, best, best_label, best_subset = 1, np.inf, -1, 0
    for subset in range(1 << n):
        label = first[subset]
        while label >= 0:
            time, cost = values[label, _TIME], values[label, _COST]
            # Waiting for a job is pointless if another could be finished in the meantime.
            horizon = np.inf
            for j in range(n):
                if not subset >> j & 1 and (subset or j != barred):
                    horizon = min(horizon, max(time, r[j]) + p[j])
            for j in range(n):
                if subset >> j & 1 or r[j] > horizon or (subset == 0 and j == barred):
                    continue
                end, grown = max(time, r[j]) + p[j], subset | 1 << j
                total = cost + w[j] * end
                below, above = _rest(r, p, w, grown, end)
                if total + below >= cutoff or _is_beaten(values, links, first, grown, end, total):
                    continue
                if used == capacity:
                    return np.nan
                values[used, _TIME], values[used, _COST] = end, total
                links[used, _PARENT], links[used, _JOB], links[used, _NEXT] = label, j, first[grown]
                if total + above < cutoff:
                    best, best_label, best_subset = total + above, used, grown
                    cutoff = best
                first[grown], used = used, used + 1
            label = links[label, _NEXT]
    if best_label >= 0:
        _unwind(links, best_label, best_subset, order)
    return best


@inlined
def _rest(
    r: FloatArray, p: FloatArray, w: FloatArray, subset: int, time: float
) -> tuple[float, float]:
    """Bounds on what the other jobs cost: relaxed from below, and in Smith's order from above."""
    packed, actual, all_released, each_alone, above = time, time, 0.0, 0.0, 0.0
    for j in range(len(p)):
        if not subset >> j & 1:
            packed, actual = packed + p[j], max(actual, r[j]) + p[j]
            all_released += w[j] * packed
            each_alone += w[j] * (max(time, r[j]) + p[j])
            above += w[j] * actual
    return max(all_released, each_alone), above


@inlined
def _is_beaten(
    values: FloatArray, links: IntArray, first: IntArray, subset: int, time: float, cost: float
) -> bool:
    """Whether a label of `subset` is as good as (time, cost). Unlinks those that are worse."""
    label, previous = first[subset], -1
    while label >= 0 and (values[label, _TIME] > time or values[label, _COST] > cost):
        if values[label, _TIME] < time or values[label, _COST] < cost:
            previous = label
        elif previous < 0:
            first[subset] = links[label, _NEXT]
        else:
            links[previous, _NEXT] = links[label, _NEXT]
        label = links[label, _NEXT]
    return label >= 0


@kernel
def _unwind(links: IntArray, label: int, subset: int, order: IntArray) -> None:
    """The label's jobs, then the others in Smith's order."""
    place = len(order)
    for j in range(len(order) - 1, -1, -1):
        if not subset >> j & 1:
            place -= 1
            order[place] = j
    while place:
        place -= 1
        order[place], label = links[label, _JOB], links[label, _PARENT]
