"""The forward problem: from weights to an order."""

import numpy as np
from numpy.typing import ArrayLike

from schedlab.model import FloatArray, InputError, IntArray
from schedlab.weights._history import (
    as_floats,
    as_indices,
    first_out_of_range,
    out_of_range,
    shifted_release,
)
from schedlab.weights._search import cheapest, completions


def best_order(
    processing: ArrayLike, weights: ArrayLike, release: ArrayLike | None = None
) -> IntArray:
    """An order of n jobs that minimises the sum of weights[j] * completion[j].

    With equal release dates this is Smith's rule: by rising processing / weights, ties in input
    order. With unequal dates the search is exact, for up to `MAX_JOBS_WITH_RELEASE` jobs.
    """
    r, p, w = _checked_jobs(processing, weights, release)
    if release is None or not (r := shifted_release(r, "the instance")).any():
        return np.argsort(p / w, kind="stable")
    return cheapest(r, p, w)[1]


def weighted_completion(
    processing: ArrayLike, weights: ArrayLike, order: ArrayLike, release: ArrayLike | None = None
) -> float:
    """The sum of weights[j] * completion[j] when the jobs run in `order` without delay."""
    r, p, w = _checked_jobs(processing, weights, release)
    jobs = as_indices(order)
    if jobs is None or not np.array_equal(np.sort(jobs), np.arange(len(p))):
        raise InputError(f"order must hold each job from 0 to {len(p) - 1} once")
    return float(w[jobs] @ completions(r[jobs], p[jobs]))


def _checked_jobs(
    processing: ArrayLike, weights: ArrayLike, release: ArrayLike | None
) -> tuple[FloatArray, FloatArray, FloatArray]:
    p, w = as_floats("processing", processing), as_floats("weights", weights)
    if p.ndim != 1 or p.size == 0:
        raise InputError("processing must be a list with one length for each job")
    r = np.zeros(len(p)) if release is None else as_floats("release", release)
    for name, values in (("weights", w), ("release", r)):
        if values.shape != p.shape:
            raise InputError(f"{name} must hold {len(p)} values, one for each job")
    for name, values in (("length", p), ("weight", w)):
        if (job := first_out_of_range(values)) is not None:
            raise out_of_range(f"the {name} of job {job}", values[job])
    if not np.isfinite(r).all():
        raise InputError(f"the release date of job {np.isfinite(r).argmin()} must be finite")
    return r, p, w
