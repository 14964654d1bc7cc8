"""The public functions."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

from numba.core import event

from schedlab.exact._answer import result_of, schedule_of
from schedlab.exact._carlier import carlier
from schedlab.exact._interrupt import Interrupt, is_brief
from schedlab.exact._jobs import jobs_of
from schedlab.exact._parallel import solve_parallel
from schedlab.exact._portfolio import SHARES, shares_for
from schedlab.exact._problem import Effort, Floor, Problem
from schedlab.exact._turns import take_turns
from schedlab.model import (
    Instance,
    Limits,
    Number,
    Result,
    Schedule,
    StopReason,
    require_one_machine,
)


def solve(
    instance: Instance, *, time_limit: float | None = None, node_limit: int | None = None
) -> Result:
    """Minimise the maximum lateness, on one machine or several, with or without precedence.

    A search that is stopped, by a limit or by Ctrl-C, returns its best schedule and a valid
    lower bound. The time limit, in seconds, leaves out the compiling that a first call may do.
    Runs that no clock has stopped repeat exactly.
    """
    limits = Limits(time_limit, node_limit)
    if instance.machines > 1:
        return solve_parallel(instance, limits)
    if not _load_kernels.cache_info().currsize:
        try:
            _load_kernels()
        except KeyboardInterrupt:  # the rules for several machines need no kernel
            return replace(solve_parallel(instance, Limits(None, 0)), stopped_by="interrupt")
        limits = Limits(time_limit, node_limit)
    with Interrupt() as interrupt:
        if not is_brief(0, len(instance)):
            interrupt.hold()
        problem = _problem_of(instance, limits.nodes)
        limit = None
        for _ in take_turns(problem, shares_for(len(instance))):
            if interrupt.is_asked or (limit := limits.reached(problem.effort.nodes)):
                break
            if not is_brief(limits.elapsed(), len(instance)):
                interrupt.hold()
        stop: StopReason = "interrupt" if interrupt.is_asked else limit or "memory limit"
        return result_of(instance, problem, limits, stop)


def schrage(instance: Instance) -> Schedule:
    """Schrage's rule: whenever the machine is free, run the released job that is due first.

    It is late by less than the longest job beyond the optimum. Without precedence, ties go to
    the job released first, and then to the one listed first.
    """
    require_one_machine(instance, "Schrage's rule", precedence=True)
    return schedule_of(instance, _root_of(instance))


def preemptive_bound(instance: Instance) -> Number:
    """The least maximum lateness if jobs could be interrupted, which is a lower bound."""
    require_one_machine(instance, "the preemptive bound", precedence=True)
    return instance.ticks.number(_root_of(instance).lower)


def ensure_compiled(announce: Callable[[], object]) -> None:
    """Make the one-machine solver ready. `announce` is called first if that means compiling."""
    with event.install_listener("numba:compile", _OnFirstStart(announce)):
        _load_kernels()


class _OnFirstStart(event.Listener):
    def __init__(self, call: Callable[[], object]) -> None:
        self._calls = [call]

    def on_start(self, _: event.Event) -> None:
        if self._calls:
            self._calls.pop()()

    def on_end(self, _: event.Event) -> None:
        pass


@cache
def _load_kernels() -> None:
    """Run every strategy for a moment, so that none compiles in the middle of a timed search."""
    # Schrage's rule makes the second job late, and the rest give the windows enough jobs.
    instance = Instance(
        release=[0, 1, *[9] * 50], processing=[2] * 52, due=[9, 3, *[999] * 50], precedence=[(0, 2)]
    )
    for strategy in SHARES:
        problem = _root_of(instance)
        for _ in strategy(problem):
            if problem.is_closed:
                break
        result_of(instance, problem, Limits(None, None), "node limit")


def _problem_of(instance: Instance, node_limit: int) -> Problem:
    return Problem(jobs_of(instance), Floor(), Effort(node_limit))


def _root_of(instance: Instance) -> Problem:
    problem = _problem_of(instance, node_limit=1_000)
    next(carlier(problem))
    return problem
