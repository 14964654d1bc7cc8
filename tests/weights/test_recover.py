"""Histories that some weights explain."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings

from schedlab import InputError
from schedlab.weights import best_order, dense_bounds, dense_midpoint, random_history, recover
from tests.weights import references
from tests.weights.references import histories, slacks

METHODS = pytest.mark.parametrize("method", ["centre", "midpoint"])


@METHODS
@settings(max_examples=200)
@given(history=histories(consistent=True))
def test_weights_are_finite_positive_and_fit_every_run(history, method):
    processing, orders, _ = history
    fit = recover(processing, orders, method=method)
    assert fit.is_consistent
    assert (fit.weights > 0).all()
    assert np.linalg.norm(fit.weights) == pytest.approx(1)
    assert (slacks(processing, orders, fit.weights) > -1e-11).all()
    assert fit.explained + fit.tied == fit.decisions == sum(len(order[1:]) for order in orders)


@METHODS
@settings(max_examples=200)
@given(history=histories(consistent=True))
def test_only_ties_that_the_history_forces_are_left(history, method):
    processing, orders, _ = history
    lower, upper = dense_bounds(processing, orders)
    forced = sum(
        np.isclose(lower[a, b], p[b] / p[a]) and np.isclose(upper[a, b], p[b] / p[a])
        for p, order in zip(processing, orders, strict=True)
        for a, b in pairwise(order)
    )
    assert recover(processing, orders, method=method).tied == forced


@settings(max_examples=40)
@given(histories(consistent=True))
def test_bounds_match_linear_programs_over_every_order(history):
    processing, orders, _ = history
    anchor = len(processing[0]) - 1
    expected = references.ratio_bounds(references.all_inequalities(processing, orders), anchor)
    lower, upper = dense_bounds(processing, orders)
    np.testing.assert_allclose(recover(processing, orders).ratio_bounds(anchor), expected, 1e-9)
    np.testing.assert_allclose((lower[anchor], upper[anchor]), expected, 1e-9)


@pytest.mark.parametrize("distribution", ["uniform", "lognormal", "integer"])
@pytest.mark.parametrize(("n", "runs", "absence"), [(8, 3, 0), (30, 40, 0), (60, 20, 0.5)])
def test_sparse_and_dense_methods_agree(distribution, n, runs, absence):
    for seed in range(10):
        p, orders, *_ = random_history(n, runs, seed, distribution=distribution, absence=absence)
        fit = recover(p, orders, method="midpoint")
        bounds = np.stack([fit.ratio_bounds(anchor) for anchor in range(n)], axis=1)
        np.testing.assert_allclose(bounds, dense_bounds(p, orders), 1e-10)
        expected = dense_midpoint(p, orders)
        finite = np.isfinite(expected)
        np.testing.assert_allclose(fit.weights[finite] / fit.weights[0], expected[finite], 1e-9)


def test_the_closure_links_jobs_that_never_met():
    processing, orders = [[1, 2, 1], [1, 1, 3]], [[0, 1], [1, 2]]
    assert dense_bounds(processing, orders, closed=False)[1][0].tolist() == [1, 2, np.inf]
    assert dense_bounds(processing, orders)[1][0] == pytest.approx([1, 2, 6])


def test_the_midpoint_of_two_jobs_by_hand():
    processing, orders = [[1, 4], [1, 1]], [[0, 1], [1, 0]]  # 1 <= w[1] / w[0] <= 4
    assert dense_midpoint(processing, orders) == pytest.approx([1, 2.5])
    assert dense_midpoint(processing, orders, anchor=1) == pytest.approx([0.625, 1])
    assert recover(processing, orders).weights == pytest.approx(np.array([1, 2]) / 5**0.5)


@pytest.mark.parametrize(("n", "runs"), [(5, 2), (12, 10), (40, 4), (60, 30)])
@pytest.mark.parametrize("distribution", ["uniform", "integer"])
def test_the_centre_ignores_the_numbering_of_jobs_and_runs(n, runs, distribution):
    for seed in range(20):
        p, orders, *_ = random_history(n, runs, seed, distribution=distribution)
        new_name = np.random.default_rng(seed).permutation(n)
        renamed = recover(p[::-1, np.argsort(new_name)], [new_name[o] for o in orders[::-1]])
        np.testing.assert_allclose(renamed.weights[new_name], recover(p, orders).weights, 1e-9)


def test_the_centre_beats_the_midpoint_on_the_papers_generator():
    errors = []
    for seed in range(600):
        p, orders, _, truth = random_history(50, 5 + 5 * (seed % 20), seed)
        fits = recover(p, orders), recover(p, orders, method="midpoint")
        if fits[0].is_determined.all():
            errors.append([np.abs(fit.weights / truth - 1).mean() for fit in fits])
    centre, midpoint = np.mean(errors, axis=0)
    assert centre <= 0.85 * midpoint


@METHODS
@pytest.mark.parametrize(("n", "runs"), [(10, 1), (10, 3), (200, 2), (40, 30)])
def test_smiths_rule_gives_the_history_back(method, n, runs):
    for seed in range(10):
        p, orders, *_ = random_history(n, runs, seed)
        weights = recover(p, orders, method=method).weights
        np.testing.assert_array_equal([best_order(row, weights) for row in p], orders)


def test_what_is_undetermined_is_flagged():
    # Job 2 is always first, job 3 always last, and job 4 never runs.
    processing = [[1, 2, 1, 1, np.nan], [2, 1, 1, 1, np.nan], [1, 1, np.nan, np.nan, np.nan]]
    fit = recover(processing, [[2, 0, 1, 3], [2, 1, 0, 3], [0, 1]])
    assert fit.is_bounded_below.tolist() == [True, True, True, False, False]
    assert fit.is_bounded_above.tolist() == [True, True, False, True, False]
    assert fit.is_determined.tolist() == [True, True, False, False, False]
    low, high = fit.ranges
    assert (low <= fit.weights).all() and (fit.weights <= high).all()


@METHODS
def test_rounding_alone_is_no_conflict(method):
    rng = np.random.default_rng(0)
    truth = rng.random(30) + 0.1
    processing = np.outer(rng.random(40) + 0.1, truth)  # every job ties in every run
    fit = recover(processing, [rng.permutation(30) for _ in range(40)], method=method)
    assert fit.is_consistent
    assert fit.tied == fit.decisions
    np.testing.assert_allclose(fit.weights, truth / np.linalg.norm(truth), 1e-9)


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_typed_decimals_tie_exactly(dtype):
    processing = np.array([[0.1, 0.3], [0.7, 2.1], [1.1, 3.3]], dtype)
    assert recover(processing, [[0, 1], [1, 0], [0, 1]]).is_consistent
    assert recover(processing, [[1, 0], [0, 1], [1, 0]]).is_consistent


def test_equal_release_dates_change_nothing():
    p, orders, *_ = random_history(30, 8, 0)
    release = np.repeat(np.arange(8.0), 30).reshape(8, 30)
    assert (recover(p, orders, release=release).weights == recover(p, orders).weights).all()


@pytest.mark.parametrize(
    ("processing", "orders", "options", "message"),
    [
        ([[1, 0]], [[0, 1]], {}, "length of job 1 in run 0 is 0"),
        ([[1, 1], [-2, 1]], [[0, 1], [0, 1]], {}, "length of job 0 in run 1 is -2"),
        ([[1, np.nan]], [[0, 1]], {}, "positive and finite"),
        ([[1, 1e200]], [[0, 1]], {}, "between"),
        ([1, 2], [[0, 1]], {}, "a row for each run"),
        ([[1, 2], [1]], [[0, 1], [0]], {}, "equally many"),
        ([[1, 2]], [[0, 1], [0, 1]], {}, "1 runs, but orders has 2"),
        ([[1, 2]], [[0, 0]], {}, "job 0 twice"),
        ([[1, 2]], [[0, -1]], {}, "the jobs are 0 to 1"),
        ([[1, 2]], [[0.5, 1]], {}, "integer job indices"),
        ([[1, 2]], None, {}, "integer job indices"),
        ([[1, 2]], [[0, 1]], {"method": "mean"}, "'centre' or 'midpoint'"),
        ([[1, 2]], [[0, 1]], {"release": [0, 1]}, "shape of processing"),
        ([[1, 2]], [[0, 1]], {"release": [[0, np.nan]]}, "release date that is missing"),
        ([[1, 2]], [[0, 1]], {"release": [[0, 1]], "method": "midpoint"}, "equal release dates"),
    ],
)
def test_bad_histories_are_refused(processing, orders, options, message):
    with pytest.raises(InputError, match=message):
        recover(processing, orders, **options)


@pytest.mark.parametrize("anchor", [-1, 2, 0.5])
def test_an_anchor_must_be_a_job(anchor):
    with pytest.raises(InputError, match="anchor"):
        recover([[1, 2]], [[0, 1]]).ratio_bounds(anchor)
