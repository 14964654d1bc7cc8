"""From a problem in ticks back to the caller's jobs and units."""

import numpy as np

from schedlab._jit import in_place
from schedlab.exact._jobs import INFINITY
from schedlab.exact._problem import Floor, Problem
from schedlab.model import Bottleneck, Instance, IntArray, Limits, Result, Schedule, StopReason


def result_of(instance: Instance, problem: Problem, limits: Limits, stop: StopReason) -> Result:
    """A limit is reported only if the problem is still open. Ctrl-C always is, lest it be lost."""
    return Result(
        schedule=schedule_of(instance, problem),
        objective=instance.ticks.number(problem.upper),
        lower_bound=instance.ticks.number(problem.lower),
        is_optimal=problem.is_closed,
        nodes=problem.effort.nodes,
        stopped_by=None if problem.is_closed and stop != "interrupt" else stop,
        bottleneck=_bottleneck(instance, problem.floor),
        runtime=limits.elapsed(),
    )


def schedule_of(instance: Instance, problem: Problem) -> Schedule:
    r, p, _, _, ids = problem.jobs
    order, completion = np.empty_like(ids), np.empty_like(ids)
    _time_jobs(r, p, ids, problem.order, order, completion)
    return Schedule(instance, order, np.zeros(len(p), np.int64), completion)


def _bottleneck(instance: Instance, floor: Floor) -> Bottleneck:
    r, p, d, _, ids = floor.jobs
    jobs = ids[floor.members]
    jobs.sort()
    return Bottleneck(jobs, *map(instance.ticks.number, _window(r, p, d, floor.members)))


@in_place
def _time_jobs(
    r: IntArray, p: IntArray, ids: IntArray, rows: IntArray, order: IntArray, completion: IntArray
) -> None:
    time = -INFINITY
    for position in range(len(rows)):
        row = rows[position]
        time = max(time, r[row]) + p[row]
        order[position], completion[ids[row]] = ids[row], time


@in_place
def _window(r: IntArray, p: IntArray, d: IntArray, members: IntArray) -> tuple[int, int, int]:
    start, end, work = INFINITY, -INFINITY, 0
    for job in members:
        start, end, work = min(start, r[job]), max(end, d[job]), work + p[job]
    return start, end, work
