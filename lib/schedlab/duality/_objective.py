"""The maximum penalty, with lateness as the case in which no penalty is given."""

import math
from collections.abc import Callable
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from schedlab.duality._jobs import NEVER, Jobs
from schedlab.model import InputError, Instance, IntArray, Number, Schedule

Penalty = Callable[[int, Any], Any]
"""`penalty(job, completion)`: a number that never falls as the completion time grows."""


class Objective:
    """Penalties of completions given in ticks. Lateness stays in ticks until `number`."""

    def __init__(self, instance: Instance, penalty: Penalty | None) -> None:
        if penalty is not None and not callable(penalty):
            raise InputError(f"penalty must be a function of (job, completion), not {penalty!r}")
        self.instance, self.penalty = instance, penalty

    def of_job(self, job: int, completion: int) -> Number:
        if self.penalty is None:
            return completion - int(self.instance.ticks.due[job])
        time = self.instance.ticks.number(completion)
        value: Any = self.penalty(job, time)
        if isinstance(value, np.generic):
            value = value.item()
        if not isinstance(value, int | float | Real | Decimal) or value != value:
            raise InputError(f"penalty({job}, {time}) must be a number, not {value!r}")
        return value  # type: ignore[return-value]

    def largest(self, completions: IntArray) -> Number:
        """The largest penalty, given a completion for every job."""
        if self.penalty is None:
            return int((completions - self.instance.ticks.due).max())
        return max(map(self.of_job, range(len(completions)), completions.tolist()))

    def of_schedule(self, schedule: Schedule) -> Number:
        return self.largest(schedule.completion_ticks)

    def best_last(self, jobs: Jobs, ends: IntArray) -> tuple[Number, int]:
        """Step 3 of Algorithm 3: the least penalty of a last job, and its place in `jobs`."""
        places = (ends < NEVER).nonzero()[0]
        if self.penalty is None:
            place = places[(ends[places] - jobs.d[places]).argmin()]
            return int(ends[place] - jobs.d[place]), int(place)
        values = map(self.of_job, jobs.original[places].tolist(), ends[places].tolist())
        return min(zip(values, places.tolist(), strict=True))

    def require_close(self, value: Number, bound: Number) -> None:
        """Called when a value undercuts its lower bound, which only rounding can excuse."""
        if not math.isclose(value, bound, abs_tol=1e-12):
            raise InputError(
                "penalty must depend on its arguments alone and never fall as the completion "
                f"time grows, but a value of {value} turned up against a lower bound of {bound}"
            )

    def number(self, value: Number) -> Number:
        return self.instance.ticks.number(int(value)) if self.penalty is None else value
