"""Algorithms 1 and 3: the dual problem."""

from collections.abc import Iterable

import numpy as np

from schedlab.duality._jobs import (
    NO_JOB,
    READY,
    WAITING,
    in_release_order,
    last_completions,
    mark_waiting,
)
from schedlab.duality._objective import Objective, Penalty
from schedlab.model import (
    Array,
    InputError,
    Instance,
    IntArray,
    Number,
    Schedule,
    evaluate,
    require_integer,
    require_one_machine,
)


def dual_bound(
    instance: Instance, penalty: Penalty | None = None, *, barred: Iterable[int] = ()
) -> Number:
    """The least penalty that the last job can have: a lower bound on the maximum penalty.

    It takes O(n log n) time and at most n calls of `penalty`. By Lemma 1 it is nu*, the largest
    over positions k of the least penalty that a k-th job can have. With precedence or barred
    jobs it is still a lower bound, but an earlier position may give a larger one.

    Args:
        penalty: `penalty(job, completion)`, non-decreasing in the completion; lateness if omitted.
        barred: indices of jobs that may not come first (the set B of Algorithm 3).
    """
    return _solve_dual(instance, penalty, barred)[0]


def dual_schedule(
    instance: Instance, penalty: Penalty | None = None, *, barred: Iterable[int] = ()
) -> Schedule:
    """A schedule whose last job has the penalty `dual_bound(instance, penalty, barred=barred)`."""
    return evaluate(instance, _solve_dual(instance, penalty, barred)[1])


def _solve_dual(
    instance: Instance, penalty: Penalty | None, barred: Iterable[int]
) -> tuple[Number, IntArray]:
    require_one_machine(instance, "the dual bound", precedence=True)
    objective, n = Objective(instance, penalty), len(instance)
    jobs = in_release_order(instance)
    status, ends = np.full(n, READY, np.int8), np.empty(n, np.int64)
    mark_waiting(jobs.arcs, status)
    status[_as_mask(barred, n)[jobs.original]] = WAITING
    if last_completions(jobs, status, jobs.r[0], NO_JOB, ends) == NO_JOB:
        raise InputError("barred holds every job that could come first, so there is no schedule")
    value, last = objective.best_last(jobs, ends)
    status[last] = WAITING
    group = np.ones(n, np.int8)
    group[(status == READY).argmax()], group[last] = 0, 2
    return objective.number(value), jobs.original[np.argsort(group, kind="stable")]


def _as_mask(barred: Iterable[int], n: int) -> Array:
    if not isinstance(barred, Iterable):
        raise InputError(f"barred must be a list of job indices, not {barred!r}")
    mask = np.zeros(n, np.bool_)
    for job in barred:
        if require_integer("a barred job's index", job, minimum=0) >= n:
            raise InputError(f"barred must hold job indices from 0 to {n - 1}, not {job}")
        mask[job] = True
    return mask
