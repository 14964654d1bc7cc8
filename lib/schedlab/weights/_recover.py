"""From past runs to weights."""

from collections.abc import Iterable
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from schedlab.model import FloatArray, InputError, IntArray
from schedlab.weights import _estimates
from schedlab.weights._best_fit import decisions_to_keep
from schedlab.weights._conflict import decisions_at, short_conflict
from schedlab.weights._fit import WeightFit
from schedlab.weights._history import SMALLEST, History, checked_history
from schedlab.weights._release import recover_with_release
from schedlab.weights._system import Edges, Region, solve

_METHODS = {"centre": _estimates.centre, "midpoint": _estimates.midpoint}


def recover(
    processing: ArrayLike,
    orders: Iterable[ArrayLike],
    *,
    release: ArrayLike | None = None,
    method: str = "centre",
) -> WeightFit:
    """Weights w under which each past order minimises the sum of w[j] * completion[j].

    processing: N x n lengths, a row for each run and a column for each job.
    orders: N sequences of job indices. A job that was absent from a run is left out of its order;
        its entries in `processing` and `release` are then ignored and may be NaN.
    release: N x n dates. A run with unequal dates may hold `MAX_JOBS_WITH_RELEASE` jobs.
    method: "centre", or "midpoint" for Theorem 1 of Lazarev, Pravdivets and Barashov (2024),
        anchored at job 0. The midpoint does not take unequal release dates.

    If no weights fit every run, the result holds the best fit and a `conflict`.
    """
    if not isinstance(method, str) or method not in _METHODS:
        raise InputError(f"method must be 'centre' or 'midpoint', not {method!r}")
    history = checked_history(processing, orders, release)
    if history.release is not None:
        if method == "midpoint":
            raise InputError("the midpoint needs equal release dates; use the method 'centre'")
        return recover_with_release(history)

    edges = Edges.of(history)
    outcome = solve(edges)
    region = outcome
    if not isinstance(region, Region):
        region = solve(edges.only(decisions_to_keep(edges, history.earliness)))
        assert isinstance(region, Region)
    x = _METHODS[method](region, history)
    slack = edges.slack(x)
    explained = int(np.count_nonzero(slack > region.tie))
    wrong = np.flatnonzero(slack < -region.tie)
    tied = len(slack) - explained - len(wrong)
    if tied:  # too small to cost anything, but tied jobs then come out in their usual order
        x = x + history.earliness * 1e-13
    conflict = None
    if not isinstance(outcome, Region):
        conflict = short_conflict(history, outcome, wrong[np.argsort(slack[wrong], kind="stable")])
    return WeightFit(
        weights=_unit_weights(x),
        conflict=conflict,
        decisions=len(slack),
        explained=explained,
        tied=tied,
        contradicted=decisions_at(history, wrong),
        _region=region,
        _candidates=partial(_best_connected, region, history),
    )


def _unit_weights(x: FloatArray) -> FloatArray:
    weights = np.exp(x - x.max())
    weights /= np.linalg.norm(weights)
    if weights.min() < SMALLEST:
        raise InputError(f"this history needs weights more than {1 / SMALLEST:g} times apart")
    return weights


def _best_connected(region: Region, history: History) -> IntArray:
    """The most frequent jobs of the largest group whose ratios are all bounded."""
    group = region.edges.groups
    size = np.bincount(group)[group]
    seen = np.where(size == size.max(), history.appearances, -1)
    return np.flatnonzero(seen == seen.max())
