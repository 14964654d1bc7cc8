"""The weights experiments measure what they say, and their verdicts can go either way."""

import itertools

import numpy as np
import pandas as pd
import pytest

from schedlab import InputError, sweep
from schedlab.experiments import weights as experiment
from schedlab.experiments.weights import _statements
from schedlab.weights import dense_midpoint, random_history

TETRAHEDRON = [(0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)]


def verdicts(claims):
    return {claim.id.removeprefix("weights-"): claim.verdict for claim in claims}


def made_up_errors(law, histories=20, **columns):
    """Errors that follow `law(n, N)` to within a percent."""
    cells = itertools.product([10, 50, 100, 200, 250], range(10, 101, 10), range(histories))
    table = pd.DataFrame(cells, columns=["n", "runs", "instance"])
    wobble = np.random.default_rng(0).uniform(0.99, 1.01, len(table))
    return table.assign(is_bounded=True, error=law(table.n, table.runs) * wobble, **columns)


def test_the_error_is_formula_19_and_ignores_scale():
    assert experiment.relative_error(np.array([8, 6]), np.array([3, 4])) == pytest.approx(7 / 24)


def test_the_sweep_measures_the_papers_own_midpoint():
    table = experiment.midpoint_errors(np.random.default_rng(0), 60, n=6, runs=3)
    rng = np.random.default_rng(0)
    for error in table.error:
        processing, orders, _, truth = random_history(6, 3, rng)
        w = dense_midpoint(processing, orders)
        if np.isinf(w).any():
            assert np.isnan(error)
        else:
            assert error == pytest.approx(np.mean(abs(w / np.linalg.norm(w) - truth) / truth))
    assert 0 < table.error.isna().sum() < (~table.is_bounded).sum() < 60


def test_the_fits_find_a_planted_law():
    errors = made_up_errors(lambda n, runs: 3 / n**0.5 / runs)
    curves = experiment.curves(errors)
    assert experiment.power_law(curves).estimate.tolist() == pytest.approx([3, -0.5, -1], 0.01)
    assert experiment.constants(errors).a[100] == pytest.approx(0.3, 0.01)
    assert experiment.correlations(errors).slope[100] == pytest.approx(1 / 0.3, 0.01)


@pytest.mark.parametrize(
    ("law", "histories", "expected"),
    [
        (lambda n, runs: 5 / n / runs, 20, "reproduced"),
        (lambda n, runs: n * runs, 20, "differs"),
        (lambda n, runs: 5 / n / runs, 3, "skipped"),
    ],
)
def test_accuracy_verdicts_follow_the_data(law, histories, expected):
    claims = experiment.accuracy_claims(made_up_errors(law, histories))
    found = verdicts(claims)
    assert found.pop("correlation-bounded") == ("new" if expected == "reproduced" else expected)
    assert set(found.values()) == {expected}


def test_a_correlation_spoilt_by_unbounded_histories_differs():
    errors = made_up_errors(lambda n, runs: 5 / n / runs)
    errors.loc[(errors.runs == 100) & (errors.instance == 0), ["is_bounded", "error"]] = False, 9.0
    found = verdicts(experiment.accuracy_claims(errors))
    assert found["figure-6"] == found["correlation"] == "differs"
    assert (found["correlation-bounded"], found["hypothesis"]) == ("new", "corrected")
    line = experiment.correlations(errors).loc[200]
    assert line.low < 0.7 < 0.99 < line.high  # a resample may miss the one spoilt history


def test_law_verdicts_follow_the_data():
    good = made_up_errors(lambda n, runs: 5 / n / runs, distribution="a")
    bad = made_up_errors(lambda n, runs: 5 / n / runs**0.5, distribution="b")
    assert verdicts(experiment.law_findings(good, pd.concat([good, bad]))) == {
        "unbounded": "differs",
        "law": "new",
        "distributions": "reproduced",
    }
    found = verdicts(experiment.law_findings(bad, good))
    assert (found["law"], found["distributions"]) == ("differs", "skipped")


@pytest.mark.parametrize(("power", "expected"), [(1, "reproduced"), (1.5, "differs")])
def test_the_complexity_verdict_follows_the_times(power, expected):
    times = experiment.running_times(np.random.default_rng(0), 1, [10, 100], [5])
    times["dense"] = times.operations**power
    assert verdicts(experiment.timing_claims(times)) == {"complexity": expected}


def test_method_verdicts_follow_the_data():
    def table(task, count, **values):
        return sweep.run(task, sweep.grid(**values), count=count, chunk_size=count, seed=0)

    estimates = table(experiment.estimator_errors, 250, n=[30], runs=[20])
    imperfect = table(experiment.imperfect_errors, 5, n=[8], runs=[4, 60], noise=[0.1])
    dated = table(experiment.release_errors, 5, n=[5], runs=[20], spread=[0.6])
    assert set(verdicts(experiment.method_findings(estimates, imperfect, dated)).values()) == {
        "new"
    }

    exchange = {"centre": "midpoint", "cutting planes": "dates ignored"}
    exchange |= {second: first for first, second in exchange.items()}
    spoilt = experiment.method_findings(
        estimates.replace({"method": exchange}),
        imperfect.assign(error=1 / imperfect.error),
        dated.replace({"method": exchange}),
    )
    assert set(verdicts(spoilt).values()) == {"differs", "refuted"}


def test_statements_hold_but_for_the_known_faults():
    checks = experiment.check_statements(np.random.default_rng(0), 40)
    found = verdicts(experiment.statement_claims(checks))
    assert {name: v for name, v in found.items() if v not in ("reproduced", "new")} == {
        "definition-of-x": "corrected",
        "finite-midpoint": "corrected",
        "any-value": "corrected",
        "interior": "refuted",
    }
    failed = experiment.statement_claims(checks.assign(holds=False))
    assert set(verdicts(failed).values()) == {"refuted"}


@pytest.mark.parametrize(
    ("function", "wrong", "caught_by"),
    [
        (
            "dense_midpoint",
            lambda p, orders, anchor: 1 + dense_midpoint(p, orders, anchor=anchor),
            {"theorem 1", "same cost"},
        ),
        ("best_order", lambda p, w, r=None: np.argsort(p), {"smith", "exact"}),
        (
            "dense_bounds",
            lambda p, orders: (np.zeros((5, 5)), np.full((5, 5), 99.0)),
            {"closure", "two passes", "sparse", "one at a time"},
        ),
    ],
)
def test_the_checks_catch_a_wrong_algorithm(monkeypatch, function, wrong, caught_by):
    monkeypatch.setattr(_statements, function, wrong)
    checks = experiment.check_statements(np.random.default_rng(0), 8)
    assert caught_by <= set(checks.statement[~checks.holds])


def test_only_true_counterexamples_refute():
    needed = experiment.indispensable_orders(7)
    assert needed.indispensable.tolist() == [1, 2, 4, 8, 16]
    refuting = experiment.counterexample_claims(TETRAHEDRON, needed)
    assert set(verdicts(refuting).values()) == {"refuted"}
    for corners in ([*TETRAHEDRON, (1, 1, 1)], np.divide(TETRAHEDRON, 2)):
        harmless = experiment.counterexample_claims(corners, needed.assign(indispensable=needed.n))
        assert set(verdicts(harmless).values()) == {"skipped"}


@pytest.mark.parametrize("most_jobs", [2, 10])
def test_the_family_has_size_limits(most_jobs):
    with pytest.raises(InputError, match="jobs"):
        experiment.indispensable_orders(most_jobs)
