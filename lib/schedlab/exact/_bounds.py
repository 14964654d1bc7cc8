"""Earliest due date first: without preemption an upper bound, and with it a lower bound."""

from typing import NamedTuple

import numpy as np

from schedlab._jit import inner
from schedlab.exact._jobs import INFINITY, Jobs, stable_order
from schedlab.exact._queue import Queue, empty_queue, is_empty, least, toggle
from schedlab.exact._sorting import sort_again
from schedlab.model import IntArray


class Dispatcher(NamedTuple):
    """Jobs whose dates may change, and room to run them. Ties go to the lower index."""

    r: IntArray
    p: IntArray
    d: IntArray
    by_release: IntArray
    by_due: IntArray
    queue: Queue
    rank: IntArray  # each job's place in `by_due`
    left: IntArray  # the work left, by rank
    ends: IntArray  # likewise
    order: IntArray


def dispatcher_of(jobs: Jobs) -> Dispatcher:
    r, p, d, _, _ = jobs
    orders = stable_order(r), stable_order(d)
    scratch = np.empty((4, len(p)), np.int64)
    return Dispatcher(r.copy(), p, d.copy(), *orders, empty_queue(len(p)), *scratch)


@inner
def sort_jobs(jobs: Dispatcher) -> None:
    """To be called once the dates have changed."""
    sort_again(jobs.by_release, jobs.r, jobs.order)
    sort_again(jobs.by_due, jobs.d, jobs.order)


@inner
def run_preemptively(jobs: Dispatcher) -> tuple[int, int]:
    """The optimum if jobs could be interrupted, and the due date of the latest job."""
    n, queue, left = len(jobs.p), jobs.queue, jobs.left
    for rank in range(n):
        jobs.rank[jobs.by_due[rank]], left[rank] = rank, jobs.p[jobs.by_due[rank]]
    time = -INFINITY
    for released in range(n + 1):
        arrival = jobs.r[jobs.by_release[released]] if released < n else INFINITY
        while not is_empty(queue):
            rank = least(queue)
            if time + left[rank] > arrival:
                left[rank] -= arrival - time
                break
            time += left[rank]
            jobs.ends[rank] = time
            toggle(queue, rank)
        if released < n:
            time = arrival
            toggle(queue, jobs.rank[jobs.by_release[released]])
    worst = due = -INFINITY
    for rank in range(n):
        if jobs.ends[rank] - jobs.d[jobs.by_due[rank]] > worst:
            due = jobs.d[jobs.by_due[rank]]
            worst = jobs.ends[rank] - due
    return worst, due


@inner
def run_schrage(jobs: Dispatcher) -> None:
    """Schrage's rule, written to `order`. It uses the ranks that `run_preemptively` has set."""
    n, queue = len(jobs.p), jobs.queue
    for rank in range(n):
        jobs.left[rank] = jobs.p[jobs.by_due[rank]]
    time, released = -INFINITY, 0
    for position in range(n):
        if is_empty(queue):
            time = max(time, jobs.r[jobs.by_release[released]])
        while released < n and jobs.r[jobs.by_release[released]] <= time:
            toggle(queue, jobs.rank[jobs.by_release[released]])
            released += 1
        rank = least(queue)
        toggle(queue, rank)
        time, jobs.order[position] = time + jobs.left[rank], jobs.by_due[rank]


@inner
def densest_start(jobs: Dispatcher, due: int) -> int:
    """The date s at which the jobs released from s and due by `due` force the most lateness."""
    work, most, start = 0, -INFINITY, -INFINITY
    for position in range(len(jobs.p) - 1, -1, -1):
        job = jobs.by_release[position]
        if jobs.d[job] <= due:
            work += jobs.p[job]
            if jobs.r[job] + work > most:
                most, start = jobs.r[job] + work, jobs.r[job]
    return start
