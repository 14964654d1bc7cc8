"""Earliest due date first: without preemption an upper bound, and with it a lower bound."""

from schedlab._heap import pop, push
from schedlab._jit import inner
from schedlab.exact._jobs import INFINITY, NONE
from schedlab.model import IntArray


@inner
def run_schrage(
    r: IntArray,
    p: IntArray,
    d: IntArray,
    by_release: IntArray,
    heap: IntArray,
    order: IntArray,
    ends: IntArray,
) -> int:
    """Schrage's rule. Fills `order` and `ends`, and returns the position of the latest job."""
    n = len(p)
    time, worst, latest = -INFINITY, -INFINITY, NONE
    released = waiting = 0
    for position in range(n):
        if waiting == 0:
            time = max(time, r[by_release[released]])
        while released < n and r[by_release[released]] <= time:
            job = by_release[released]
            waiting = push(heap, waiting, d[job], job, p[job])
            released += 1
        time += heap[0, 2]
        order[position], ends[position] = heap[0, 1], time
        if time - heap[0, 0] >= worst:
            worst, latest = time - heap[0, 0], position
        waiting = pop(heap, waiting)
    return latest


@inner
def run_preemptively(
    r: IntArray, p: IntArray, d: IntArray, by_release: IntArray, heap: IntArray
) -> tuple[int, int]:
    """The optimum if jobs could be interrupted, and the due date of the latest job."""
    n = len(p)
    time, worst, due = -INFINITY, -INFINITY, -INFINITY
    released = waiting = 0
    while released < n or waiting:
        arrival = r[by_release[released]] if released < n else INFINITY
        if waiting and time + heap[0, 2] <= arrival:
            time += heap[0, 2]
            if time - heap[0, 0] > worst:
                worst, due = time - heap[0, 0], heap[0, 0]
            waiting = pop(heap, waiting)
        else:
            if waiting:
                heap[0, 2] -= arrival - time
            job, time = by_release[released], arrival
            waiting = push(heap, waiting, d[job], job, p[job])
            released += 1
    return worst, due


@inner
def densest_start(r: IntArray, p: IntArray, d: IntArray, by_release: IntArray, due: int) -> int:
    """The date s at which the jobs released from s and due by `due` force the most lateness."""
    work, most, start = 0, -INFINITY, -INFINITY
    for position in range(len(p) - 1, -1, -1):
        job = by_release[position]
        if d[job] <= due:
            work += p[job]
            if r[job] + work > most:
                most, start = r[job] + work, r[job]
    return start
