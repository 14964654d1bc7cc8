"""Points inside a region of log weights: the paper's midpoint, and the centre."""

import numpy as np

from schedlab.model import FloatArray, IntArray
from schedlab.weights._history import History
from schedlab.weights._paths import greatest_below
from schedlab.weights._system import Edges, Region

ANCHORS = 16
_ONE_SIDED_MARGIN = np.log(2)  # the midpoint between 0 and a bound is half the bound


def midpoint(region: Region, history: History) -> FloatArray:
    """Theorem 1's vector, anchored at job 0. A missing upper bound is borrowed from the centre."""
    low, high = region.log_bounds(np.array([0]))
    if np.isinf(high).any():
        inside = centre(region, history)
        # The lesser of two solutions is one too, and this lift leaves finite bounds as they are.
        high = np.minimum(high, inside + (high - inside)[np.isfinite(high)].max())
    return _off_the_boundary(region, np.logaddexp(low, high), largest_step=5 * region.tie)


def centre(region: Region, history: History) -> FloatArray:
    """The mean, over anchors, of the geometric midpoints, with loose groups of jobs set level."""
    edges = region.edges
    group = edges.groups
    is_inner = group[edges.tail] == group[edges.head]
    inner = region if is_inner.all() else Region(edges.only(is_inner), region.solution, region.tie)
    x = _mean_midpoint(inner, group, history)
    if not is_inner.all():
        x += _offsets(edges.only(~is_inner), group, x)[group]
    return _off_the_boundary(region, x, largest_step=_ONE_SIDED_MARGIN / edges.n)


def _mean_midpoint(region: Region, group: IntArray, history: History) -> FloatArray:
    """Each group's own centre, with mean 0. No edge joins groups, so one search serves them all."""
    size = np.bincount(group)
    count = np.minimum(size, ANCHORS)
    # Anchors are spread evenly from the earliest job to the latest, whatever the jobs' numbers.
    # Equally early jobs go by a sum over their places and lengths that is unlikely to tie too.
    place = np.arange(len(history.job)) - history.start[history.run]
    signature = np.bincount(history.job, np.sqrt(place + np.pi) * history.length, history.n)
    ranked = np.lexsort((signature, history.earliness.round(12), group))
    first = np.cumsum(size) - size
    region = region.thinned(ranked[first + size // 2])
    x = np.zeros(len(group))
    for turn in range(count.max()):
        spot = first + (2 * turn + 1) * size // (2 * count)
        low, high = region.log_bounds(ranked[spot[turn < count]])
        reached = np.isfinite(high)
        x[reached] += (low[reached] + high[reached]) / 2
    x /= count[group]
    return x - (np.bincount(group, x) / size)[group]


def _offsets(between: Edges, group: IntArray, x: FloatArray) -> FloatArray:
    """Shifts that keep the groups as level as the edges `between` them allow, with a margin."""
    zero = np.zeros(group.max() + 1)
    links = Edges(len(zero), group[between.tail], group[between.head], between.slack(x))
    longest_chain = -greatest_below(links.costing(-1).forward, zero)[0].min()
    return _levelled(links.costing(links.cost - _ONE_SIDED_MARGIN / longest_chain))


def _levelled(acyclic: Edges) -> FloatArray:
    """Halfway between the greatest solution below 0 and the least above it."""
    zero = np.zeros(acyclic.n)
    return (
        greatest_below(acyclic.forward, zero)[0] - greatest_below(acyclic.backward, zero)[0]
    ) / 2


def _off_the_boundary(region: Region, x: FloatArray, largest_step: float) -> FloatArray:
    """Move x so that no decision rests on a tie, unless the history forces that tie."""
    slack = region.edges.slack(x)
    tight = region.edges.only(np.flatnonzero(slack <= 2 * region.tie)).costing(-1)
    if not len(tight.cost):
        return x
    group = tight.groups  # ties in a cycle are forced
    links = Edges(group.max() + 1, group[tight.tail], group[tight.head], tight.cost)
    direction = _levelled(links.only(links.tail != links.head))[group]
    near = np.flatnonzero(slack <= 2 * largest_step * np.ptp(direction))
    gain = direction[region.edges.tail[near]] - direction[region.edges.head[near]]
    room = slack[near][gain < 0] / -gain[gain < 0]
    return x + direction * min(largest_step, room.min(initial=np.inf) / 2)
