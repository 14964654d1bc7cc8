"""The iterated versions of Schrage's rule, against which the metric approach is measured.

Their guarantees are ratios, so they speak of the delivery form: with r >= 0 and d <= 0.
"""

from collections.abc import Iterator

import numpy as np

from schedlab import exact
from schedlab.model import Instance, IntArray, Schedule, evaluate, require_one_machine


def potts(instance: Instance) -> Schedule:
    """Potts's rule, within 3/2 of the optimum in the delivery form.

    Run Schrage's rule up to n times. After each run, make the job that delayed the latest one
    wait for that job's release. Keep the best sequence.
    """
    require_one_machine(instance, "potts")
    return _best_of(instance, _potts_orders(*instance.ticks[:3], None))


def hall_shmoys(instance: Instance) -> Schedule:
    """Hall and Shmoys's rule, within 4/3 of the optimum in the delivery form.

    Run Potts's rule on the instance and on its inverse. If two jobs each hold over a third of the
    work, also do so with each of the two forced ahead of the other.
    """
    require_one_machine(instance, "hall_shmoys")
    return _best_of(instance, _hall_shmoys_orders(*instance.ticks[:3]))


def _best_of(instance: Instance, orders: Iterator[tuple[int, IntArray]]) -> Schedule:
    return evaluate(instance, min(orders, key=lambda found: found[0])[1])


def _hall_shmoys_orders(r: IntArray, p: IntArray, d: IntArray) -> Iterator[tuple[int, IntArray]]:
    long_jobs = tuple(np.flatnonzero(3 * p > p.sum()).tolist())
    pairs = [None, long_jobs, long_jobs[::-1]] if len(long_jobs) == 2 else [None]
    for pair in pairs:
        yield from _potts_orders(r, p, d, pair)
        for lateness, order in _potts_orders(-d, p, -r, pair and pair[::-1]):
            yield lateness, order[::-1]


def _potts_orders(
    r: IntArray, p: IntArray, d: IntArray, pair: tuple[int, ...] | None
) -> Iterator[tuple[int, IntArray]]:
    """Each run's sequence, with its lateness on the given dates. `pair` is (before, after)."""
    given = Instance(release=r, processing=p, due=d)
    r, d = r.copy(), d.copy()
    if pair:
        before, after = pair
        d[before] = min(d[before], d[after] - p[after])
    for run in range(len(r)):
        if pair:
            r[after] = max(r[after], r[before] + p[before])
        is_changed = bool(run or pair)
        schedule = exact.schrage(given.replace(release=r, due=d) if is_changed else given)
        order = schedule.order
        yield (evaluate(given, order) if is_changed else schedule).max_lateness_ticks, order
        end = schedule.completion_ticks[order]
        critical = int((end - d[order]).argmax())
        # The critical path starts at the first job after the last idle time.
        idle = np.flatnonzero(r[order[1 : critical + 1]] > end[:critical])
        first = idle[-1] + 1 if idle.size else 0
        less_urgent = np.flatnonzero(d[order[first:critical]] > d[order[critical]])
        if not less_urgent.size:
            return
        r[order[first + less_urgent[-1]]] = r[order[critical]]
