"""Proved optima for the experiments. Tiny instances on several machines are enumerated.

CP-SAT takes milliseconds to set a problem up, which thousands of instances cannot afford.
"""

import math
from time import perf_counter

import numpy as np

from schedlab._jit import inlined, kernel
from schedlab.experiments._proved import proved
from schedlab.model import FORBIDDEN, Instance, IntArray, Result, Schedule, Ticks

_INFINITY = 2**61
_MOST_SCHEDULES = 20_000_000


def optimal(instance: Instance) -> Result:
    """An optimal schedule, never an unproved one."""
    n, m = len(instance), instance.machines
    is_tiny = m > 1 and math.perm(n + m - 1, n) <= _MOST_SCHEDULES
    return exhaustive(instance) if is_tiny else proved(instance)


def exhaustive(instance: Instance) -> Result:
    """Try every sequence and assignment that could beat the best so far."""
    started = perf_counter()
    n = len(instance)
    waits_for = np.zeros(n, np.int64)
    for before, after in instance.precedence:
        waits_for[after] |= 1 << before
    best = np.empty((3, n), np.int64)
    r, _, d = instance.ticks[:3]
    nodes = _enumerate(r, _table(instance.ticks, instance.machines), d, waits_for, best)
    schedule = Schedule(instance, *best)
    optimum = schedule.max_lateness
    return Result(schedule, optimum, optimum, True, nodes, perf_counter() - started)


def _table(ticks: Ticks, machines: int) -> IntArray:
    table = np.empty((len(ticks.due), machines), np.int64)
    table[:] = ticks.processing.reshape(len(table), -1)
    return table


@kernel
def _enumerate(r: IntArray, p: IntArray, d: IntArray, waits_for: IntArray, best: IntArray) -> int:
    """Write the order, machines and completions to the rows of `best`; return the nodes visited.

    Jobs are placed in order of start time, so that a schedule is not met once per interleaving.
    """
    n, m = p.shape
    # By depth: the next (job, machine) to try, and the state before that job is placed.
    choice = np.zeros(n + 1, np.int64)
    placed = np.zeros(n + 1, np.int64)
    last_start = np.full(n + 1, -_INFINITY, np.int64)
    lateness = np.full(n + 1, -_INFINITY, np.int64)
    free = np.full((n + 1, m), -_INFINITY, np.int64)
    end = np.zeros(n, np.int64)
    least, depth, nodes = _INFINITY, 0, 0
    while depth >= 0:
        if depth == n:
            least = int(lateness[n])
            for k in range(n):
                j, i = divmod(choice[k] - 1, m)
                best[0, k], best[1, j], best[2, j] = j, i, end[j]
        if depth == n or choice[depth] == n * m or lateness[depth] >= least:
            depth -= 1
            continue
        j, i = divmod(choice[depth], m)
        if placed[depth] >> j & 1 or waits_for[j] & ~placed[depth]:
            choice[depth] += m
            continue
        choice[depth] += 1
        start = max(r[j], free[depth, i])
        for before in range(n):
            if waits_for[j] >> before & 1:
                start = max(start, end[before])
        if p[j, i] == FORBIDDEN or start < last_start[depth]:
            continue
        end[j] = start + p[j, i]
        depth += 1
        nodes += 1
        choice[depth], placed[depth], last_start[depth] = 0, placed[depth - 1] | 1 << j, start
        for other in range(m):
            free[depth, other] = end[j] if other == i else free[depth - 1, other]
        ahead = _lateness_ahead(r, p, d, placed[depth], free, depth, start)
        lateness[depth] = max(lateness[depth - 1], end[j] - d[j], ahead)
        if lateness[depth] >= least:
            depth -= 1
    return nodes


@inlined
def _lateness_ahead(
    r: IntArray, p: IntArray, d: IntArray, placed: int, free: IntArray, depth: int, now: int
) -> int:
    """How late the jobs not yet placed must be, even if each comes next."""
    lateness = -_INFINITY
    for j in range(len(r)):
        if not placed >> j & 1:
            end = _INFINITY
            for i in range(p.shape[1]):
                if p[j, i] != FORBIDDEN:
                    end = min(end, max(r[j], now, free[depth, i]) + p[j, i])
            lateness = max(lateness, end - d[j])
    return lateness
