"""Past runs, checked and laid end to end."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from schedlab._jit import kernel
from schedlab.model import FloatArray, InputError, IntArray, require_integer

MAX_JOBS_WITH_RELEASE = 15
"""The most jobs in one run whose release dates differ. That problem is strongly NP-hard."""

SMALLEST, LARGEST = 1e-100, 1e100
"""Lengths and weights within these limits can be multiplied and divided without overflow."""


@dataclass(frozen=True)
class History:
    """Run k is `job[start[k]:start[k + 1]]`, and the other arrays run alongside `job`.

    `release` counts from each run's earliest date, and is None if no run has unequal dates.
    """

    n: int
    start: IntArray
    job: IntArray
    length: FloatArray
    release: FloatArray | None

    @property
    def runs(self) -> int:
        return len(self.start) - 1

    def span(self, run: int) -> slice:
        return slice(self.start[run], self.start[run + 1])

    @cached_property
    def run(self) -> IntArray:
        return np.repeat(np.arange(self.runs), np.diff(self.start))

    def entries_of(self, decisions: IntArray) -> IntArray:
        """Where each decision's job is. Every entry but the last of its run is a decision."""
        sizes = np.diff(self.start)
        return decisions + np.cumsum(sizes[sizes > 0] - 1).searchsorted(decisions, "right")

    @cached_property
    def appearances(self) -> IntArray:
        return np.bincount(self.job, minlength=self.n)

    @cached_property
    def earliness(self) -> FloatArray:
        """Each job's mean place in its runs, from 1/2 at the front to -1/2 at the back."""
        size = np.diff(self.start)[self.run]
        place = (np.arange(len(self.job)) - self.start[self.run] + 0.5) / size
        return np.bincount(self.job, 0.5 - place, self.n) / np.maximum(self.appearances, 1)


def checked_history(
    processing: ArrayLike, orders: Iterable[ArrayLike], release: ArrayLike | None = None
) -> History:
    lengths = as_floats("processing", processing)
    if lengths.ndim != 2 or lengths.size == 0:
        raise InputError(
            "processing must be a table with a row for each run and a column for each job"
        )
    runs, n = lengths.shape
    job, sizes = _flatten(orders)
    if len(sizes) != runs:
        raise InputError(f"processing has {runs} runs, but orders has {len(sizes)}")
    start = np.concatenate([[0], np.cumsum(sizes)])
    if (entry := _first_misplaced(start, job, n)) >= 0:
        problem = " twice" if 0 <= job[entry] < n else f", but the jobs are 0 to {n - 1}"
        run = start.searchsorted(entry, "right") - 1
        raise InputError(f"the order of run {run} holds job {job[entry]}{problem}")
    length = _in_sequence(lengths, start, job)
    if (fault := first_out_of_range(length)) is not None:
        run = start.searchsorted(fault, "right") - 1
        raise out_of_range(f"the length of job {job[fault]} in run {run}", length[fault])
    return History(n, start, job, length, _dates(release, lengths.shape, start, job))


def as_floats(name: str, values: ArrayLike) -> FloatArray:
    try:
        array = np.asarray(values)
        if array.dtype in (np.float16, np.float32):
            return array.astype(str).astype(float)  # a single-precision 0.1 still means a tenth
        if array.dtype.kind in "iufO":
            return array.astype(float, copy=False)
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(f"{name} must hold numbers only, equally many in every row")


def as_indices(order: ArrayLike) -> IntArray | None:
    """None unless `order` is a flat sequence of integers."""
    try:
        jobs = np.asarray(order)
    except (TypeError, ValueError):
        return None
    is_valid = jobs.ndim == 1 and (jobs.dtype.kind in "iu" or not jobs.size)
    return jobs.astype(np.int64, copy=False) if is_valid else None


def first_out_of_range(values: FloatArray) -> int | None:
    valid = (values >= SMALLEST) & (values <= LARGEST)
    return None if valid.all() else int(valid.argmin())


def out_of_range(what: str, value: float) -> InputError:
    need = f"between {SMALLEST:g} and {LARGEST:g}" if 0 < value < np.inf else "positive and finite"
    return InputError(f"{what} is {value:g}, but it must be {need}")


def shifted_release(release: FloatArray, where: str) -> FloatArray:
    """One run's dates, counted from the earliest, so that a distant origin costs no digits."""
    if not (np.abs(release) <= LARGEST).all():
        raise InputError(f"{where} has a release date that is missing, infinite or too large")
    origin, release = release.min(), release - release.min()
    if abs(origin) > 1000 * release.max() > 1e-6:
        # Far from zero, a double holds a typed decimal only roughly, and that would break ties.
        error = np.spacing(abs(origin) + release.max())
        typed = release.round(int(np.floor(-np.log10(4 * error))))
        release = typed if np.abs(typed - release).max() <= error else release
    if release.any() and len(release) > MAX_JOBS_WITH_RELEASE:
        raise InputError(
            f"{where} has {len(release)} jobs with unequal release dates, and the limit is "
            f"{MAX_JOBS_WITH_RELEASE}. Without release dates there is no limit"
        )
    return release


def checked_anchor(anchor: int, n: int) -> int:
    if require_integer("anchor", anchor, minimum=0) >= n:
        raise InputError(f"anchor must be a job from 0 to {n - 1}, not {anchor}")
    return int(anchor)


def _flatten(orders: Iterable[ArrayLike]) -> tuple[IntArray, IntArray]:
    """All orders end to end, and the length of each."""
    given = [as_indices(order) for order in orders] if np.iterable(orders) else []
    rows = [row for row in given if row is not None]
    if not rows or len(rows) < len(given):
        raise InputError("orders must hold a sequence of integer job indices for each run")
    return np.concatenate(rows), np.array([len(row) for row in rows])


def _dates(
    release: ArrayLike | None, shape: tuple[int, ...], start: IntArray, job: IntArray
) -> FloatArray | None:
    if release is None:
        return None
    table = as_floats("release", release)
    if table.shape != shape:
        raise InputError(f"release must have the shape of processing, {shape[0]} x {shape[1]}")
    dates = _in_sequence(table, start, job)
    for run in np.flatnonzero(np.diff(start)):
        span = slice(start[run], start[run + 1])
        dates[span] = shifted_release(dates[span], f"run {run}")
    return dates if dates.any() else None


def _in_sequence(table: FloatArray, start: IntArray, job: IntArray) -> FloatArray:
    """The table's value for each entry."""
    cell = np.repeat(np.arange(0, table.size, table.shape[1]), np.diff(start))
    return table.ravel()[np.add(cell, job, out=cell)]


@kernel
def _first_misplaced(start: IntArray, job: IntArray, n: int) -> int:
    """The first entry that is no job or repeats a job of its run, or -1."""
    last_run = np.full(n, -1)
    for run in range(len(start) - 1):
        for entry in range(start[run], start[run + 1]):
            if not 0 <= job[entry] < n or last_run[job[entry]] == run:
                return entry
            last_run[job[entry]] = run
    return -1
