"""Searches take turns and share their bounds, since each is strong where another stalls."""

from collections.abc import Callable, Iterator, Mapping

from schedlab.exact._carlier import carlier
from schedlab.exact._forward import Forward, suits_forward
from schedlab.exact._problem import Problem
from schedlab.exact._targets import bisecting

Strategy = Callable[[Problem], Iterator[None]]
"""Yields after each short step, and returns when it has no more to give."""

_WORK_PER_STEP = 2_000
_ENDED = object()


def forward(problem: Problem) -> Iterator[None]:
    if suits_forward(problem):
        yield from bisecting(problem, Forward(problem))


def backward(problem: Problem) -> Iterator[None]:
    if suits_forward(problem):
        yield from bisecting(problem, Forward(problem, mirrored=True))


PROVERS: dict[Strategy, int] = {carlier: 2, forward: 3, backward: 3}
"""The strategies that can close any problem, with their shares of the work."""


def take_turns(problem: Problem, shares: Mapping[Strategy, int] = PROVERS) -> Iterator[None]:
    """Give the next turn to the strategy that is furthest behind its share.

    The first turn is Carlier's, which gives a schedule and a bound. The last one closes the
    problem, unless every prover runs out of memory.
    """
    running: dict[Strategy, Iterator[None]] = {carlier: carlier(problem)}
    next(running[carlier])
    if problem.is_closed:
        return
    effort, spent = problem.effort, dict.fromkeys(shares, 0.0)
    while not spent.keys().isdisjoint(PROVERS):
        strategy = min(spent, key=spent.__getitem__)
        steps = running.setdefault(strategy, strategy(problem))
        began, length = effort.work, problem.allowance()[0]
        while strategy in spent and effort.work < began + length:
            yield
            problem.charge(_WORK_PER_STEP)
            if not problem.is_closed and next(steps, _ENDED) is _ENDED:
                del spent[strategy]
            if problem.is_closed:
                return
        if strategy in spent:
            spent[strategy] += (effort.work - began) / shares[strategy]
