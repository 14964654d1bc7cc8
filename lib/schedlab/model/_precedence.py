"""Precedence relations: checking them, and ordering jobs by them."""

import heapq
from collections.abc import Iterable, Sequence
from itertools import chain

import numpy as np

from schedlab.model._errors import InputError

Pairs = tuple[tuple[int, int], ...]


def checked_pairs(precedence: Iterable[Sequence[int]], n: int) -> Pairs:
    """The distinct (before, after) pairs, in the order given."""
    try:
        given = [(before, after) for before, after in precedence]
    except (TypeError, ValueError):
        raise InputError("precedence must be (before, after) pairs of job indices") from None
    jobs = list(chain.from_iterable(given))
    if set(map(type, jobs)) == {int} and min(jobs) >= 0 and max(jobs) < n:
        return tuple(dict.fromkeys(given))  # the usual case, checked without a Python loop
    for pair in given:
        for job in pair:
            if isinstance(job, bool) or not isinstance(job, int | np.integer) or not 0 <= job < n:
                raise InputError(
                    f"precedence pair {pair!r} must hold job indices from 0 to {n - 1}"
                )
    return tuple(dict.fromkeys((int(before), int(after)) for before, after in given))


def topological_order(
    names: Sequence[str], pairs: Iterable[tuple[int, int]], fault: str = "precedence has a cycle"
) -> list[int]:
    """Every job after its predecessors, and otherwise by index. A cycle is named in the error."""
    successors: dict[int, list[int]] = {}
    waiting_for = [0] * len(names)
    for before, after in pairs:
        successors.setdefault(before, []).append(after)
        waiting_for[after] += 1
    ready = [job for job, count in enumerate(waiting_for) if count == 0]
    order = []
    while ready:
        order.append(job := heapq.heappop(ready))
        for after in successors.get(job, ()):
            waiting_for[after] -= 1
            if waiting_for[after] == 0:
                heapq.heappush(ready, after)
    if len(order) < len(names):
        cycle = [names[job] for job in _cycle(successors, waiting_for)]
        shown = cycle if len(cycle) <= 20 else [*cycle[:10], "...", *cycle[-9:]]
        raise InputError(f"{fault}: {' -> '.join(shown)}")
    return order


def _cycle(successors: dict[int, list[int]], waiting_for: list[int]) -> list[int]:
    """Each job left waiting waits for another such job, so walking backwards must repeat."""
    predecessor = {
        after: job for job, afters in successors.items() if waiting_for[job] for after in afters
    }
    job = min(predecessor)
    step_of: dict[int, int] = {}
    while job not in step_of:
        step_of[job] = len(step_of)
        job = predecessor[job]
    return [*list(step_of)[step_of[job] :], job][::-1]
