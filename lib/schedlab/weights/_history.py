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
    run: IntArray
    job: IntArray
    length: FloatArray
    release: FloatArray | None

    @property
    def runs(self) -> int:
        return len(self.start) - 1

    def span(self, run: int) -> slice:
        return slice(self.start[run], self.start[run + 1])

    @cached_property
    def steps(self) -> IntArray:
        """The entries that have a successor in their run: one for each decision."""
        return np.flatnonzero(self.run[:-1] == self.run[1:])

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
    run = np.repeat(np.arange(runs), sizes)
    if (fault := _first_misplaced(run, job, n)) >= 0:
        problem = "twice" if 0 <= job[fault] < n else f"but the jobs are 0 to {n - 1}"
        raise InputError(f"the order of run {run[fault]} holds job {job[fault]} {problem}")
    cell = run * n + job
    length = lengths.ravel()[cell]
    if (fault := first_out_of_range(length)) is not None:
        where = f"the length of job {job[fault]} in run {run[fault]}"
        raise out_of_range(where, length[fault])
    start = np.concatenate([[0], np.cumsum(sizes)])
    dates = None
    if release is not None:
        dates = as_floats("release", release)
        if dates.shape != lengths.shape:
            raise InputError(f"release must have the shape of processing, {runs} x {n}")
        dates = dates.ravel()[cell]
        for k in np.flatnonzero(sizes):
            span = slice(start[k], start[k + 1])
            dates[span] = shifted_release(dates[span], f"run {k}")
    return History(n, start, run, job, length, dates if dates is not None and dates.any() else None)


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
    release = release - release.min()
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


@kernel
def _first_misplaced(run: IntArray, job: IntArray, n: int) -> int:
    """The first entry that is no job or repeats a job of its run, or -1."""
    last_run = np.full(n, -1)
    for entry in range(len(job)):
        if not 0 <= job[entry] < n or last_run[job[entry]] == run[entry]:
            return entry
        last_run[job[entry]] = run[entry]
    return -1
