"""Algorithm 3 from tables with a row for each set of jobs, for the counting kernel.

`jobs` has the rows r, p and d, in due-date order, and a set of jobs is a bit mask.
"""

import numpy as np

from schedlab._jit import in_place, inner
from schedlab.model import IntArray

NEVER = 2**40
LEFT, FIRST_DUE, LAST_DUE, WORK, MAKESPAN, FIRST_RELEASED, LAST_RELEASE = range(7)


def new_subsets(n: int) -> IntArray:
    """The tables, with the columns that are the same for every instance filled in."""
    members = np.arange(2**n)[:, None] >> np.arange(n) & 1
    subsets = np.zeros((2**n, 8), np.int64)
    subsets[:, LEFT] = members.sum(axis=1)
    subsets[:, FIRST_DUE] = members.argmax(axis=1)
    subsets[:, LAST_DUE] = n - 1 - members[:, ::-1].argmax(axis=1)
    subsets[0, MAKESPAN] = subsets[0, LAST_RELEASE] = -NEVER
    return subsets


@in_place
def fill_subsets(instance: IntArray, jobs: IntArray, subsets: IntArray) -> int:
    """Take in an instance, and return its first release date."""
    for row, job in np.ndindex(jobs.shape):
        jobs[row, job] = instance[row, job]
    for subset in range(1, len(subsets)):
        job, others = subsets[subset, FIRST_DUE], subset & (subset - 1)
        first = subsets[others, FIRST_RELEASED]
        if others == 0 or jobs[0, job] <= jobs[0, first]:
            first = job
        work = subsets[others, WORK] + jobs[1, job]
        subsets[subset, WORK], subsets[subset, FIRST_RELEASED] = work, first
        subsets[subset, LAST_RELEASE] = max(subsets[others, LAST_RELEASE], jobs[0, job])
        later = subsets[subset ^ 1 << first, MAKESPAN]
        subsets[subset, MAKESPAN] = max(jobs[0, first] + work, later)
    return jobs[0, subsets[-1, FIRST_RELEASED]]


@inner
def inspect(
    jobs: IntArray, subsets: IntArray, rest: int, allowed: int, time: int
) -> tuple[int, int]:
    """The job f and Algorithm 3's value for the jobs `rest`, of which `allowed` may come first."""
    if allowed == 0:
        return 0, NEVER
    if time >= subsets[rest, LAST_RELEASE]:
        first = subsets[allowed, FIRST_DUE]
        may_end = rest ^ allowed if allowed == 1 << first and rest != allowed else rest
        return first, time + subsets[rest, WORK] - jobs[2, subsets[may_end, LAST_DUE]]
    first, value, untried = subsets[allowed, FIRST_RELEASED], NEVER, rest
    while untried:
        job, untried = subsets[untried, LAST_DUE], untried ^ 1 << subsets[untried, LAST_DUE]
        if allowed >> job & 1 and jobs[0, job] <= time:
            first = job
        openers = allowed if rest == 1 << job else allowed & ~(1 << job)
        if openers:
            start = max(time, jobs[0, subsets[openers, FIRST_RELEASED]])
            last = max(subsets[rest ^ 1 << job, MAKESPAN], jobs[0, job]) + jobs[1, job]
            value = min(value, max(start + subsets[rest, WORK], last) - jobs[2, job])
    return first, value
