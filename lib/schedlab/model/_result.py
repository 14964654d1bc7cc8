"""What a solver returns."""

from dataclasses import dataclass
from typing import Literal

from schedlab.model._schedule import Schedule
from schedlab.model._types import IntArray, Number, format_number

StopReason = Literal["time limit", "node limit", "memory limit", "interrupt"]


@dataclass(frozen=True, eq=False)
class Bottleneck:
    """Jobs that on their own force the lower bound.

    None can start before `start`, all are due by `end`, and they hold `work`. So one of them is
    late by at least `start + work - end`. Where that is less than the bound, the rest comes from
    idle time that a search proved unavoidable. With precedence, `start` and `end` take in the
    time that predecessors and successors need.
    """

    jobs: IntArray
    start: Number
    end: Number
    work: Number


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """The best schedule found, and how far from optimal it can be.

    `is_optimal` means proved. Otherwise `stopped_by` says what ended the search, and the optimum
    lies between `lower_bound` and `objective`. `runtime` is in seconds.
    """

    schedule: Schedule
    objective: Number
    lower_bound: Number
    is_optimal: bool
    nodes: int
    runtime: float
    stopped_by: StopReason | None = None
    bottleneck: Bottleneck | None = None

    def __repr__(self) -> str:
        proof = "proved optimal"
        if not self.is_optimal:
            proof = f"lower bound {format_number(self.lower_bound)}"
            proof += f", stopped by {self.stopped_by}" if self.stopped_by else ""
        return f"<Result: objective {format_number(self.objective)}, {proof}>"
