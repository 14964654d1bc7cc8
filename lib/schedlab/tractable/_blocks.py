"""The exact method for instances in which d_i < d_j implies r_i <= r_j + p_j.

Lazarev's and Hoogeveen's classes both have that property. With the jobs numbered by (d, r), some
best schedule is a chain of blocks (j, i, i+1, ..., j-1); docs/tractable.md has the proof.

A schedule of the first k jobs is summed up by its offset: its makespan minus its work.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from schedlab._jit import kernel
from schedlab.model import Instance, IntArray

_INFINITY = 2**61


class Chain(NamedTuple):
    """A sequence, with its makespan and maximum lateness in ticks."""

    order: IntArray
    makespan: int
    lateness: int


def best_order(instance: Instance) -> IntArray:
    """A sequence of least maximum lateness, and of least makespan among those."""
    search = _Search(instance)
    return search.least_late(search.fastest(), makespan_limit=_INFINITY).order


def pareto_orders(instance: Instance) -> Iterator[IntArray]:
    """One sequence for each non-dominated (makespan, maximum lateness), by rising makespan."""
    search = _Search(instance)
    chain: Chain | None = search.fastest()
    while chain is not None:
        following = search.within(chain.lateness - 1)
        if following is not None and following.makespan == chain.makespan:
            chain = search.least_late(following, makespan_limit=chain.makespan)
            following = search.within(chain.lateness - 1)
        yield chain.order
        chain = following


class _Search:
    def __init__(self, instance: Instance) -> None:
        ticks = instance.ticks
        self.jobs = np.lexsort((ticks.release, ticks.due))
        self.columns = ticks.release[self.jobs], ticks.processing[self.jobs], ticks.due[self.jobs]

    def within(self, target: int) -> Chain | None:
        """The chain of least makespan among those late by at most `target`, if there is one."""
        order = np.empty_like(self.jobs)
        is_found, makespan, lateness = _chain_within(*self.columns, self.jobs, target, order)
        return Chain(order, makespan, lateness) if is_found else None

    def fastest(self) -> Chain:
        chain = self.within(_INFINITY)
        assert chain is not None
        return chain

    def least_late(self, chain: Chain, *, makespan_limit: int) -> Chain:
        """Bisect down from `chain` to the least lateness that `makespan_limit` allows."""
        r, p, d = self.columns
        unreachable = int((r + p - d).max()) - 1
        # The first chain is often the best already, and one probe shows it.
        target = chain.lateness - 1
        while target > unreachable:
            better = self.within(target)
            if better is None or better.makespan > makespan_limit:
                unreachable = target
            else:
                chain = better
            target = (unreachable + chain.lateness) // 2
        return chain


@kernel
def _chain_within(
    r: IntArray, p: IntArray, d: IntArray, jobs: IntArray, target: int, order: IntArray
) -> tuple[bool, int, int]:
    """Write the chain to `order`. Returns whether it exists, its makespan and its lateness."""
    block_start = np.empty(len(r), np.int64)
    if not _choose_blocks(r, p, d, target, block_start):
        return False, 0, 0
    j = len(r) - 1
    while j >= 0:
        i = block_start[j]
        order[i] = j
        for k in range(i, j):
            order[k + 1] = k
        j = i - 1
    time = lateness = -_INFINITY
    for position in range(len(r)):
        j = order[position]
        time = max(time, r[j]) + p[j]
        lateness = max(lateness, time - d[j])
        order[position] = jobs[j]
    return True, time, lateness


@kernel
def _choose_blocks(
    r: IntArray, p: IntArray, d: IntArray, target: int, block_start: IntArray
) -> bool:
    """For each j, where its block starts in the chain for jobs 0..j of least offset."""
    n = len(r)
    work = np.zeros(n + 1, np.int64)
    # A prefix is worth extending only while every longer one has a larger offset, so the
    # candidates form a stack. `excess` is the largest work[k + 1] - d[k] over the jobs k between
    # an entry and the one below it.
    prefix, offset, excess = np.empty(n + 1, np.int64), np.empty_like(work), np.empty_like(work)
    top = 0
    prefix[0], offset[0], excess[0] = 0, -_INFINITY, -_INFINITY
    for j in range(n):
        work[j + 1] = work[j] + p[j]
        own_excess = work[j + 1] - d[j]
        least, block_excess = _INFINITY, own_excess
        for entry in range(top, -1, -1):
            released = r[j] - work[prefix[entry]]
            candidate = max(offset[entry], released)
            if candidate < least and candidate + block_excess <= target:
                least, block_start[j] = candidate, prefix[entry]
            block_excess = max(block_excess, excess[entry] + p[j])
            # Both terms only grow further down the stack.
            if released >= offset[entry] or released + block_excess > target:
                break
        if least == _INFINITY:
            return False
        while offset[top] >= least:
            own_excess = max(own_excess, excess[top])
            top -= 1
        top += 1
        prefix[top], offset[top], excess[top] = j + 1, least, own_excess
    return True
