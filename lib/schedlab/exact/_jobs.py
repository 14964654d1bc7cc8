"""One machine's jobs in the form that every search takes."""

from itertools import chain
from typing import NamedTuple

import numpy as np

from schedlab._jit import in_place
from schedlab.exact._propagation import follow_precedence
from schedlab.model import Instance, IntArray

INFINITY = 2**61
NONE = -1

_NO_ARCS = np.empty((0, 2), np.int64)
_PACK_FROM = 2_000


class Jobs(NamedTuple):
    """Times in ticks, with dates that already allow for predecessors and successors.

    Every job is numbered after its predecessors, and `arcs` holds the (before, after) pairs
    sorted by `before`. `ids` gives each job's index in the instance.
    """

    r: IntArray
    p: IntArray
    d: IntArray
    arcs: IntArray
    ids: IntArray

    def take(self, chosen: IntArray) -> "Jobs":
        """Some or all of the jobs, renumbered. `chosen` must list predecessors first."""
        arcs = self.arcs
        if len(arcs):
            number = np.full(len(self.p), NONE)
            number[chosen] = np.arange(len(chosen))
            arcs = number[arcs]
            arcs = _by_first(arcs[(arcs[:, 0] != NONE) & (arcs[:, 1] != NONE)])
        return Jobs(self.r[chosen], self.p[chosen], self.d[chosen], arcs, self.ids[chosen])

    def mirrored(self) -> "Jobs":
        """The same problem with time running backwards, in which job j is job n - 1 - j."""
        arcs = _by_first(len(self.p) - 1 - self.arcs[:, ::-1])
        return Jobs(-self.d[::-1], self.p[::-1].copy(), -self.r[::-1], arcs, self.ids[::-1])

    def successors(self) -> "Neighbours":
        return _neighbours(self.arcs, len(self.p))

    def predecessors(self) -> "Neighbours":
        return _neighbours(_by_first(self.arcs[:, ::-1]), len(self.p))


class Neighbours(NamedTuple):
    """Job j's neighbours are `jobs[first[j] : first[j + 1]]`."""

    first: IntArray
    jobs: IntArray


def record(*fields: str) -> np.dtype:
    """The type of a table's rows, in which kernels reach each whole number by its name."""
    return np.dtype([(name, np.int64) for name in fields])


def jobs_of(instance: Instance) -> Jobs:
    r, p, d, _, _ = instance.ticks
    if not instance.precedence:
        ids = stable_order(r)  # the searches then read memory almost in sequence
        return Jobs(r[ids], p[ids], d[ids], _NO_ARCS, ids)
    arcs = np.fromiter(chain.from_iterable(instance.precedence), np.int64).reshape(-1, 2)
    given = Jobs(r, p, d, _by_first(arcs), np.arange(len(p)))
    order = np.empty_like(given.ids)
    _list_predecessors_first(given.successors(), np.bincount(arcs[:, 1], minlength=len(p)), order)
    jobs = given.take(order)
    follow_precedence(jobs.r, jobs.p, jobs.d, jobs.arcs)
    return jobs


def stable_order(keys: IntArray) -> IntArray:
    """A stable argsort. Sorting key and index as one number is several times faster."""
    n = len(keys)
    if n >= _PACK_FROM and (keys[1:] < keys[:-1]).any():
        bits, least = n.bit_length(), keys.min()
        if int(keys.max() - least).bit_length() + bits < 63:
            packed = keys - least
            packed <<= bits
            packed |= np.arange(n)
            packed.sort()
            packed &= (1 << bits) - 1
            return packed
    return keys.argsort(kind="stable")


@in_place
def max_lateness(r: IntArray, p: IntArray, d: IntArray, order: IntArray) -> int:
    time = worst = -INFINITY
    for job in order:
        time = max(time, r[job]) + p[job]
        worst = max(worst, time - d[job])
    return worst


def _by_first(arcs: IntArray) -> IntArray:
    return np.ascontiguousarray(arcs[stable_order(arcs[:, 0])])


def _neighbours(arcs: IntArray, n: int) -> Neighbours:
    first = np.zeros(n + 1, np.int64)
    if len(arcs):
        np.cumsum(np.bincount(arcs[:, 0], minlength=n), out=first[1:])
    return Neighbours(first, arcs[:, 1].copy())


@in_place
def _list_predecessors_first(successors: Neighbours, waiting: IntArray, order: IntArray) -> None:
    listed = 0
    for job in range(len(order)):
        if waiting[job] == 0:
            order[listed] = job
            listed += 1
    for job in order:  # grows as it is read
        for arc in range(successors.first[job], successors.first[job + 1]):
            after = successors.jobs[arc]
            waiting[after] -= 1
            if waiting[after] == 0:
                order[listed] = after
                listed += 1
