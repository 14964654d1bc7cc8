"""Decisions that contradict each other."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from schedlab.model import IntArray
from schedlab.weights._history import History
from schedlab.weights._system import ROUNDING

_PAIRS_TRIED = 200


class Decision(NamedTuple):
    """In `run`, job `before` went ahead of job `after`."""

    run: int
    before: int
    after: int


@dataclass(frozen=True)
class Conflict:
    """Decisions that no positive weights explain together. A history may hold other such sets."""

    decisions: tuple[Decision, ...]

    @property
    def runs(self) -> tuple[int, ...]:
        return tuple(sorted({decision.run for decision in self.decisions}))

    @property
    def jobs(self) -> tuple[int, ...]:
        return tuple(sorted({job for _, *pair in self.decisions for job in pair}))

    def describe(
        self, run_names: Sequence[object] | None = None, job_names: Sequence[object] | None = None
    ) -> str:
        """One sentence, with the caller's names in place of indices."""

        def job(index: int) -> object:
            return f"job {index}" if job_names is None else job_names[index]

        clauses = "; ".join(
            f"run {run if run_names is None else run_names[run]} has {job(a)} before {job(b)}"
            for run, a, b in self.decisions
        )
        scope = "this" if len(self.decisions) == 1 else "these together"
        return f"At the recorded times, no weights explain {scope}: {clauses}."

    def __str__(self) -> str:
        return self.describe()


def decisions_at(history: History, edges: IntArray) -> IntArray:
    """Rows of (run, before, after) for the given neighbouring pairs."""
    entry = history.entries_of(edges)
    run = history.start.searchsorted(entry, "right") - 1
    return np.column_stack([run, history.job[entry], history.job[entry + 1]])


def short_conflict(history: History, cycle: IntArray, suspects: IntArray) -> Conflict:
    """Two runs that disagree on one pair of jobs if `suspects` hold such a pair, else the cycle."""
    for run, before, after in decisions_at(history, suspects[:_PAIRS_TRIED]).tolist():
        if (other := _opposing_run(history, Decision(run, before, after))) is not None:
            pair = Decision(run, before, after), Decision(other, after, before)
            return Conflict(tuple(sorted(pair)))
    rows = decisions_at(history, cycle)
    # Consecutive steps within one run say no more than their two ends do.
    opening = rows[rows[:, 0] != np.roll(rows[:, 0], 1)]
    opening[:, 2] = np.roll(opening[:, 1], -1)
    return Conflict(tuple(Decision(*row) for row in opening.tolist()))


def _opposing_run(history: History, decision: Decision) -> int | None:
    """The run that most clearly contradicts `decision` by ordering its jobs the other way."""
    a, b = (np.flatnonzero(history.job == job) for job in (decision.before, decision.after))
    runs, in_a, in_b = np.intersect1d(history.run[a], history.run[b], True, return_indices=True)
    a, b = a[in_a], b[in_b]
    ratio = np.log(history.length[b] / history.length[a])
    excess = np.where(b < a, ratio - ratio[runs == decision.run], 0)
    return int(runs[excess.argmax()]) if excess.max() > 2 * ROUNDING else None
