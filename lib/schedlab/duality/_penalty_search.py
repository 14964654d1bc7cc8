"""Algorithm 2 for any penalty. The penalty is Python code, so the list of nodes is too."""

import heapq
import math
from typing import NamedTuple

import numpy as np

from schedlab.duality._jobs import NO_JOB, PLACED, READY, Jobs, last_completions, mark_waiting
from schedlab.duality._objective import Objective
from schedlab.model import IntArray, Number

MAX_STEPS = 2**20
"""A step keeps about 400 bytes."""

_JOBS_SCANNED_PER_SLICE = 500

Trail = tuple[int, "Trail"] | None


class OpenNode(NamedTuple):
    """The fields up to `number` are the order in which nodes are taken."""

    bound: Number
    left: int
    number: int
    time: int
    job: int
    dual: Number
    trail: Trail


class PenaltySearch:
    """The list of open nodes. `best` stays valid even if a step is interrupted halfway."""

    def __init__(self, jobs: Jobs, objective: Objective) -> None:
        n = len(jobs.r)
        self.jobs, self.objective = jobs, objective
        self.status, self.ends = np.full(n, READY, np.int8), np.empty(n, np.int64)
        self.points = self.steps = 0
        mark_waiting(jobs.arcs, self.status)
        time = int(jobs.r[0])
        job = last_completions(jobs, self.status, time, NO_JOB, self.ends)
        dual = objective.best_last(jobs, self.ends)[0]
        self.best = OpenNode(dual, n, 0, time, job, dual, None)
        self.heap = [self.best]

    @property
    def bound(self) -> Number:
        return self.best.bound

    @property
    def is_finished(self) -> bool:
        return self.best.left == 1 or self.bound == math.inf

    @property
    def is_full(self) -> bool:
        return self.steps >= MAX_STEPS

    def sequence(self) -> IntArray:
        """The jobs placed in the node with the least bound."""
        backwards, trail = [], self.best.trail
        while trail:
            job, trail = trail
            backwards.append(job)
        return np.array(backwards[::-1], np.int64)

    def advance(self, point_limit: int) -> bool:
        """Run one slice. False if the next step would be a branching point beyond the limit."""
        for _ in range(max(1, _JOBS_SCANNED_PER_SLICE // (len(self.ends) + 16))):
            if self.is_finished:
                break
            children = self.children()
            if len(children) == 2 and self.points == point_limit:
                return False
            self.replace_best(children)
        return True

    def children(self) -> list[OpenNode]:
        """The best node with its job f placed, and with f barred if another job is allowed."""
        node, jobs = self.best, self.jobs
        self.status[:] = READY
        self.status[self.sequence()] = PLACED
        barred = self._child(node._replace(number=2 * self.steps + 2), node.job)
        self.status[node.job] = PLACED
        time = max(node.time, int(jobs.r[node.job])) + int(jobs.p[node.job])
        bound = max(node.bound, self.objective.of_job(int(jobs.original[node.job]), time))
        trail = node.job, node.trail
        placed = OpenNode(bound, node.left - 1, 2 * self.steps + 1, time, NO_JOB, node.dual, trail)
        return self._child(placed, NO_JOB) + barred

    def replace_best(self, children: list[OpenNode]) -> None:
        heapq.heapreplace(self.heap, children[0])
        if len(children) == 2:
            heapq.heappush(self.heap, children[1])
            self.points += 1
        self.steps += 1
        self.best = self.heap[0]

    def _child(self, draft: OpenNode, after: int) -> list[OpenNode]:
        """`draft` with its own job f and dual value, or nothing if every job is barred."""
        mark_waiting(self.jobs.arcs, self.status)
        job = last_completions(self.jobs, self.status, draft.time, after, self.ends)
        if job == NO_JOB:
            return []
        dual = self.objective.best_last(self.jobs, self.ends)[0]
        if dual < draft.dual:
            self.objective.require_close(dual, draft.dual)
        return [draft._replace(bound=max(draft.bound, dual), job=job, dual=dual)]
