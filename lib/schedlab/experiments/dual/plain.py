"""Algorithms 2 to 4 in plain Python, line by line from the paper and sharing no code with
`schedlab.duality`. The notebook, the tests and the benchmark hold the fast versions against these.
"""

import heapq
import math
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from schedlab.model import Instance

Job = tuple[float, float, float]
"""Release date, length and due date."""


class Outcome(NamedTuple):
    optimum: float
    points: int
    schedules_seen: int
    without_choice: int  # steps at which every job that can start at r(N, tau) is barred


def jobs_of(instance: Instance) -> list[Job]:
    columns = instance.release, instance.processing, instance.due
    return list(zip(*(column.tolist() for column in columns), strict=True))


def completions(jobs: Sequence[Job], order: Iterable[int], time: float = -math.inf) -> list[float]:
    """The completion time at each position."""
    return [time := max(time, jobs[job][0]) + jobs[job][1] for job in order]


def latenesses(jobs: Sequence[Job], order: Sequence[int]) -> list[float]:
    return [end - jobs[job][2] for job, end in zip(order, completions(jobs, order), strict=True)]


def algorithm_3(
    jobs: Sequence[Job], left: Collection[int], time: float, barred: Collection[int]
) -> float:
    """As printed, so a lone job gets infinity."""
    by_release = sorted(left, key=lambda job: jobs[job][0])
    value = math.inf
    for last in by_release:
        first = next((job for job in by_release if job != last and job not in barred), None)
        if first is not None:
            order = [first, *(job for job in by_release if job not in (first, last)), last]
            value = min(value, completions(jobs, order, time)[-1] - jobs[last][2])
    return value


def algorithm_2(jobs: Sequence[Job], *, bound_sees_placed: bool = True) -> Outcome:
    """With `bound_sees_placed` off, a node's bound is Algorithm 3's value alone, as printed."""
    nodes: list[tuple] = []
    best, points, created, schedules_seen, without_choice = math.inf, 0, 0, 0, 0

    def add(left: frozenset[int], time: float, lateness: float, barred: frozenset[int]) -> None:
        nonlocal created
        if len(left) == 1 and not barred:
            (job,) = left
            bound = completions(jobs, left, time)[0] - jobs[job][2]
        else:
            bound = algorithm_3(jobs, left, time, barred)
        if bound_sees_placed:
            bound = max(bound, lateness)
        created += 1
        heapq.heappush(nodes, (bound, len(left), created, left, time, lateness, barred))

    add(frozenset(range(len(jobs))), -math.inf, -math.inf, frozenset())
    while nodes and nodes[0][0] < best:
        *_, left, time, lateness, barred = heapq.heappop(nodes)
        start, due, f = min((max(jobs[j][0], time), jobs[j][2], j) for j in left - barred)
        points += len(left - barred) > 1
        without_choice += any(max(jobs[j][0], time) < start for j in barred)
        end = start + jobs[f][1]
        if len(left) == 1:
            best = min(best, max(lateness, end - due))
            schedules_seen += 1
        else:
            add(left - {f}, end, max(lateness, end - due), frozenset())
            add(left, time, lateness, barred | {f})
    return Outcome(best, points, schedules_seen, without_choice)


def algorithm_4(jobs: Sequence[Job]) -> float:
    order = sorted(range(len(jobs)), key=lambda job: jobs[job][2] - jobs[job][1])
    return max(min(latenesses(jobs, [k, *(job for job in order if job != k)])) for k in order)
