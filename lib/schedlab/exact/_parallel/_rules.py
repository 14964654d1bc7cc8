"""Schedules and a bound for several machines that need no search."""

import heapq
from typing import NamedTuple

import numpy as np

from schedlab.model import FORBIDDEN, Instance, IntArray, topological_order


class Windows(NamedTuple):
    """Each job's least length, and its dates once predecessors and successors have their time."""

    release: IntArray
    shortest: IntArray
    due: IntArray
    rank: IntArray  # a place in an order that respects precedence, which settles ties


def windows_of(instance: Instance) -> Windows:
    ticks, n = instance.ticks, len(instance)
    shortest = ticks.processing
    if shortest.ndim == 2:
        shortest = np.where(shortest == FORBIDDEN, shortest.max(), shortest).min(axis=1)
    if not instance.precedence:
        return Windows(ticks.release, shortest, ticks.due, np.arange(n))
    rank = np.argsort(topological_order(instance.names, instance.precedence))
    r, p, d, place = (column.tolist() for column in (ticks.release, shortest, ticks.due, rank))
    pairs = sorted(instance.precedence, key=lambda pair: place[pair[0]])
    for before, after in pairs:
        r[after] = max(r[after], r[before] + p[before])
    for before, after in reversed(pairs):
        d[before] = min(d[before], d[after] - p[after])
    return Windows(np.array(r), shortest, np.array(d), rank)


def load_bound(windows: Windows, machines: int) -> int:
    """The lateness forced by one job, or by a set of jobs whose work is shared out evenly.

    The sets tried are the jobs due by each date, and the jobs released from each date on.
    """
    r, p, d, _ = windows
    bound = int((r + p - d).max())
    for order in (np.argsort(d), np.argsort(-r)):
        share = -(-np.cumsum(p[order]) // machines)
        window = np.maximum.accumulate(d[order]) - np.minimum.accumulate(r[order])
        bound = max(bound, int((share - window).max()))
    return bound


def due_date_order(windows: Windows) -> IntArray:
    return np.lexsort((windows.rank, windows.due))


def dispatch_order(windows: Windows, machines: int) -> list[int]:
    """Schrage's rule: a machine that falls free takes the released job that is due first.

    A job's window opens and closes no later than its successors', so precedence holds.
    """
    r, p, d, rank = (column.tolist() for column in windows)
    unreleased = np.argsort(-windows.release).tolist()
    now = min(r)
    free = [now] * machines
    waiting: list[tuple[int, int, int]] = []
    order = []
    while unreleased or waiting:
        now = max(now, free[0]) if waiting else max(free[0], r[unreleased[-1]])
        while unreleased and r[unreleased[-1]] <= now:
            job = unreleased.pop()
            heapq.heappush(waiting, (d[job], rank[job], job))
        order.append(job := heapq.heappop(waiting)[-1])
        heapq.heapreplace(free, now + p[job])
    return order
