"""The paper's inequalities (1) for runs with release dates, generated as they are needed."""

from typing import Any

import numpy as np

from schedlab.model import FloatArray, IntArray
from schedlab.weights._conflict import Decision
from schedlab.weights._history import MAX_JOBS_WITH_RELEASE, History
from schedlab.weights._search import cheapest, completions
from schedlab.weights._system import ROUNDING

_UNBOUNDED = 1e6  # a ratio that can pass this is taken to have no bound


def linear_program(cost: FloatArray, **constraints: Any) -> FloatArray | None:
    """The minimiser, or None if there is none."""
    from scipy.optimize import linprog

    result = linprog(cost, **constraints, options={"primal_feasibility_tolerance": 1e-9})
    return result.x if result.success else None


class Cuts:
    """Rows with row @ w >= 0, each saying that a run costs no more than one rival order.

    `allowance[k] @ w` is how much worse than its rivals run k may be; it is 0 unless the history
    is inconsistent.
    """

    def __init__(self, history: History) -> None:
        assert history.release is not None
        self.n = history.n
        self.runs: dict[int, tuple[IntArray, FloatArray, FloatArray]] = {}
        self.allowance = np.zeros((history.runs, history.n))
        self.decisions: list[Decision] = []
        self._rows: list[FloatArray] = []
        self._known: set[tuple[int, bytes]] = set()
        for run in np.flatnonzero(np.diff(history.start) > 1).tolist():
            span = history.span(run)
            unit = history.length[span].sum()  # so that long runs count no more than short ones
            jobs = history.job[span]
            self.runs[run] = jobs, history.release[span] / unit, history.length[span] / unit
            for place in range(len(jobs) - 1):
                rival = np.arange(len(jobs))
                rival[[place, place + 1]] = place + 1, place
                self._add(run, rival)

    @property
    def run_of_row(self) -> IntArray:
        return np.array([decision.run for decision in self.decisions])

    def matrix(self) -> FloatArray:
        return np.array(self._rows) + self.allowance[self.run_of_row]

    def unit_rows(self) -> FloatArray:
        rows = self.matrix()
        return rows / np.maximum(np.linalg.norm(rows, axis=1, keepdims=True), 1e-300)

    def separate(self, weights: FloatArray, *, ties: bool = False) -> bool:
        """Add the best rival of each run that it beats (or ties with). True if any is new."""
        before = len(self._rows)
        for run, (jobs, r, p) in self.runs.items():
            if len(jobs) > MAX_JOBS_WITH_RELEASE or not r.any():
                continue  # with equal dates, exchanges of neighbours imply every other row
            w = np.maximum(weights[jobs], 0)
            ends = completions(r, p)
            allowed = self.allowance[run] @ weights
            # An order that ties need not be the one found, so try each place of first departure.
            for place in range(len(jobs) - 1 if ties else 1):
                free = np.maximum(r[place:], ends[place - 1]) if place else r
                cutoff = (w[place:] @ ends[place:]) * (1 + (ROUNDING if ties else -1e-12)) - allowed
                cost, rest = cheapest(free, p[place:], w[place:], cutoff, 0 if ties else -1)
                if cost < np.inf:
                    self._add(run, np.concatenate([np.arange(place), place + rest]))
        return len(self._rows) > before

    def ratio_bounds(self, anchor: int) -> tuple[FloatArray, FloatArray]:
        low, high = np.ones(self.n), np.ones(self.n)
        for job in np.delete(np.arange(self.n), anchor).tolist():
            low[job], high[job] = self._least_ratio(job, anchor), self._least_ratio(anchor, job)
        with np.errstate(divide="ignore"):
            return low, 1 / high

    def _least_ratio(self, job: int, other: int) -> float:
        bounds = np.tile([0, np.inf], (self.n, 1))
        bounds[other] = 1
        while True:
            rows = self.unit_rows()
            cost = np.eye(self.n)[job]
            weights = linear_program(cost, A_ub=-rows, b_ub=np.zeros(len(rows)), bounds=bounds)
            if weights is None:
                raise RuntimeError("HiGHS found no bound on a ratio of weights")
            if not self.separate(weights):
                return weights[job] if weights[job] > 1 / _UNBOUNDED else 0.0

    def _add(self, run: int, rival: IntArray) -> None:
        """`rival` lists places in the run's own order."""
        moved = np.flatnonzero(rival != np.arange(len(rival)))
        if not len(moved) or (run, rival.tobytes()) in self._known:
            return
        self._known.add((run, rival.tobytes()))
        jobs, r, p = self.runs[run]
        ends = completions(r, p)
        delay = completions(r[rival], p[rival]) - ends[rival]
        row = np.zeros(self.n)
        row[jobs[rival]] = np.where(np.abs(delay) > 1e-14 * ends[rival], delay, 0)
        self._rows.append(row)
        self.decisions.append(Decision(run, int(jobs[moved[0]]), int(jobs[rival[moved[0]]])))
