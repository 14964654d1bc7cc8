"""Searches take turns and share their bounds, since each is strong where another stalls."""

from collections.abc import Callable, Iterator, Mapping

from schedlab.exact._carlier import carlier
from schedlab.exact._forward import Forward
from schedlab.exact._problem import Problem
from schedlab.exact._targets import bisecting

Strategy = Callable[[Problem], Iterator[None]]
"""Yields after each short turn, and returns when it has no more to give."""

_WORK_PER_TURN = 2_000


def forward(problem: Problem) -> Iterator[None]:
    yield from bisecting(problem, Forward(problem))


def backward(problem: Problem) -> Iterator[None]:
    yield from bisecting(problem, Forward(problem, mirrored=True))


PROVERS: dict[Strategy, int] = {carlier: 2, forward: 3, backward: 3}
"""The strategies that can close any problem, with their shares of the work."""


def take_turns(problem: Problem, shares: Mapping[Strategy, int] = PROVERS) -> Iterator[None]:
    """Give the next turn to the strategy that is furthest behind its share.

    The first turn is Carlier's, which gives a schedule and a bound. The last one closes the
    problem, unless every prover runs out of memory.
    """
    turns: dict[Strategy, Iterator[None]] = {carlier: carlier(problem)}
    next(turns[carlier])
    spent = dict.fromkeys(shares, 0.0)
    while not problem.is_closed and not spent.keys().isdisjoint(PROVERS):
        yield
        if problem.is_closed:
            return  # a floor may be raised from outside
        strategy = min(spent, key=spent.__getitem__)
        if strategy not in turns:
            turns[strategy] = strategy(problem)
        before = problem.effort.work
        try:
            next(turns[strategy])
        except StopIteration:
            del spent[strategy]
        else:
            problem.charge(_WORK_PER_TURN)
            spent[strategy] += (problem.effort.work - before) / shares[strategy]
