"""Algorithm 2's count of branching points, exactly, without running its list of nodes in full.

Give a node the rank (bound, jobs left at the first node on its path that has this bound), and let
the target be the least rank of a full schedule. Best-first search with the tie rule "fewest jobs
left, then oldest" takes every node below the target, in whatever order, and none above it. So:

1. depth-first walks lower the target until no schedule is below it;
2. one more walk counts the nodes below it, and a subtree that recurs (the same jobs left, from
   the same time) is counted once and remembered;
3. only among the nodes at the target does age matter, so the list is replayed for their
   ancestors alone, until one of them leads to a schedule.

Jobs are numbered by due date, and a set of jobs is a bit mask.
"""

import heapq
from typing import NamedTuple

import numpy as np

from schedlab._jit import in_place, inner, kernel
from schedlab.experiments.dual._subsets import LEFT, NEVER, WORK, fill_subsets, inspect, new_subsets
from schedlab.model import InputError, IntArray

MAX_JOBS = 12  # beyond this, the list of step 3 can fill the memory
_MAX_TIME = 10**6
_RANKS_PER_BOUND = 16
_TIMES_PER_SUBSET = 16


class Counts(NamedTuple):
    """One entry an instance."""

    points: IntArray
    optimum: IntArray
    dual: IntArray


class _Space(NamedTuple):
    """The arrays of one instance, which the next one reuses."""

    jobs: IntArray
    subsets: IntArray
    memo: IntArray  # rows of (stamp + time, 2 * points + whether the target is met)
    stack: IntArray


def count_points(instances: IntArray, *, remember: bool = True) -> Counts:
    """Takes a count x 3 x n array of r, p and d. Without `remember`, step 2 visits each node."""
    n = instances.shape[2]
    if not 1 <= n <= MAX_JOBS or np.abs(instances).max() > _MAX_TIME:
        raise InputError(f"counting handles 1 to {MAX_JOBS} jobs and times up to {_MAX_TIME:,}")
    by_due = np.argsort(instances[:, 2:], kind="stable")
    space = _Space(
        jobs=np.empty((3, n), np.int64),
        subsets=new_subsets(n),
        memo=np.zeros((_TIMES_PER_SUBSET << n, 2), np.int64),
        stack=np.empty((n, 6), np.int64),
    )
    counts = np.empty((3, len(instances)), np.int64)
    _count_all(np.take_along_axis(instances, by_due, axis=2), space, remember, counts)
    return Counts(*counts)


@kernel
def _count_all(instances: IntArray, space: _Space, remember: bool, counts: IntArray) -> None:
    jobs, subsets = space.jobs, space.subsets
    everything = len(subsets) - 1
    for index in range(len(instances)):
        start = fill_subsets(instances[index], jobs, subsets)
        # A new stamp voids the memo. Step 1 keeps one: no schedule appears as the target falls.
        stamp = (2 * index + 1) << 32
        target, lower = NEVER, NEVER - 1
        while lower < target:
            target = lower
            lower = _walk(space, everything, start, target, stamp, np.bool_(True))[2]
        stamp += 1 << 32
        points = _walk(space, everything, start, target, stamp, remember)[0]
        counts[0, index] = points + _replay(space, start, target, stamp)
        counts[1, index] = target // _RANKS_PER_BOUND
        counts[2, index] = inspect(jobs, subsets, everything, everything, start)[1]


@inner
def _rank(bound: int, left: int) -> int:
    return min(bound, NEVER // _RANKS_PER_BOUND) * _RANKS_PER_BOUND + left


@inner
def _slot(subsets: IntArray, rest: int, time: int) -> int:
    return rest * _TIMES_PER_SUBSET + ((time + subsets[rest, WORK]) & (_TIMES_PER_SUBSET - 1))


@in_place
def _walk(
    space: _Space, rest: int, time: int, target: int, stamp: int, remember: bool | np.bool_
) -> tuple[int, int, int]:
    """Go depth first through the nodes below the target, and stop at a full schedule.

    Returns the branching points passed, whether a node at the target was met (if above 0), and
    the schedule's rank, which is NEVER if there is none. Callers pass `np.bool_(True)`, as numba
    would compile a second copy for a literal.
    """
    jobs, subsets, memo, stack = space
    allowed, path, depth, points, met = rest, -NEVER, 0, 0, 0
    points_before = met_before = 0
    while True:
        left = subsets[rest, LEFT]
        job, dual = inspect(jobs, subsets, rest, allowed, time)
        rank = _rank(dual, left)
        if rank >= target:
            met += rank == target
            slot = _slot(subsets, rest, time)
            memo[slot, 0] = stamp + time
            memo[slot, 1] = 2 * (points - points_before) + (met > met_before)
            if depth == 0:
                return points, met, NEVER
            depth -= 1
            rest, allowed, time = stack[depth, 0], stack[depth, 1], stack[depth, 2]
            path, points_before, met_before = stack[depth, 3], stack[depth, 4], stack[depth, 5]
            continue
        path = max(path, rank)
        if left == 1:
            return points, met, path
        allowed ^= 1 << job
        points += allowed != 0
        after, end = rest ^ 1 << job, max(time, jobs[0, job]) + jobs[1, job]
        rank = _rank(end - jobs[2, job], left - 1)
        if rank == target:
            met += _rank(inspect(jobs, subsets, after, after, end)[1], left - 1) <= target
        elif rank < target:
            slot = _slot(subsets, after, end)
            if remember and memo[slot, 0] == stamp + end:
                points, met = points + (memo[slot, 1] >> 1), met + (memo[slot, 1] & 1)
                continue
            stack[depth, 0], stack[depth, 1], stack[depth, 2] = rest, allowed, time
            stack[depth, 3], stack[depth, 4], stack[depth, 5] = path, points_before, met_before
            rest, allowed, time, path = after, after, end, max(path, rank)
            depth, points_before, met_before = depth + 1, points, met


@kernel
def _replay(space: _Space, start: int, target: int, stamp: int) -> int:
    """The branching points at and under the nodes at the target, up to the first schedule.

    Those nodes are taken oldest first and leave all others as they are, so each is taken as soon
    as it is made. Only its successor with one more job barred has to wait its turn.
    """
    jobs, subsets = space.jobs, space.subsets
    everything, points, age = len(subsets) - 1, 0, 0
    dual = inspect(jobs, subsets, everything, everything, start)[1]
    nodes = [(_rank(dual, subsets[everything, LEFT]), age, dual, everything, everything, start)]
    while True:
        _, _, bound, rest, allowed, time = heapq.heappop(nodes)
        left = subsets[rest, LEFT]
        if left == 1:
            return points
        job = inspect(jobs, subsets, rest, allowed, time)[0]
        allowed ^= 1 << job
        after, end = rest ^ 1 << job, max(time, jobs[0, job]) + jobs[1, job]
        placed = max(bound, end - jobs[2, job], inspect(jobs, subsets, after, after, end)[1])
        barred = max(bound, inspect(jobs, subsets, rest, allowed, time)[1])
        is_at_target = _rank(bound, left) == target
        rank, met, age = _rank(placed, left - 1), 0, age + 1
        if rank < target:
            below, met, schedule = _walk(space, after, end, target, stamp, np.bool_(True))
            points += below * is_at_target
            if schedule < NEVER:
                return points + (allowed != 0)
        points += is_at_target and allowed != 0
        if met or rank == target:
            turn = -NEVER if rank == target else rank
            heapq.heappush(nodes, (turn, age, placed, after, after, end))
        rank = _rank(barred, left)
        if rank <= target:
            turn = -NEVER if rank == target and not is_at_target else rank
            heapq.heappush(nodes, (turn, age, barred, rest, allowed, time))
