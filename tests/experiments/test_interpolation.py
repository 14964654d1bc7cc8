import dataclasses
import math

import numpy as np
import pandas as pd
import pytest

import schedlab as sl
from schedlab.experiments import interpolation as experiment
from schedlab.experiments.interpolation import Sample, _errors, _plain, _statements, _timing
from schedlab.experiments.interpolation._samples import proved_optimum
from schedlab.interpolation import METHODS, Ray, estimate, true_curve
from schedlab.plot import interpolation as plot
from schedlab.sweep import grid
from tests.interpolation.references import NEITHER_CLASS, least_lateness

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning", "error::UserWarning")

PAPERS = Sample(count=100, jobs=8, seed=0)


def verdicts(claims):
    return {claim.id.removeprefix("interpolation-"): claim.verdict for claim in claims}


def errors_of(setting, errors):
    """A table of `estimates` with made-up errors: a list of them for each value of the setting."""
    rows = [(value, error) for value, listed in errors.items() for error in listed]
    return pd.DataFrame(rows, columns=[setting, "error"]).assign(doubles=False, seed=0)


@pytest.mark.parametrize("seed", range(5))
def test_step_by_step_algorithms_agree_with_brute_force_and_the_library(seed):
    rng = np.random.default_rng(seed)
    close = _plain.columns(sl.generators.uniform(5, rng, release=(0, 9), processing=(9, 40)))
    assert _plain.algorithm_2(*close) == least_lateness(*close)
    jobs = _timing.regular_instance(rng, 12)
    assert _plain.algorithm_3(*_plain.columns(jobs), 2) == pytest.approx(estimate(jobs, k=2).value)


def test_a_seed_draws_the_same_instances_in_every_experiment():
    sample = Sample(5, 6, seed=3)
    alone = experiment.estimates(sample, [{"k": 3}])
    among_others = experiment.estimates(Sample(5, 6, seed=2), [{"k": 3}], seeds=2)
    compared = experiment.all_methods([sample], k=3)
    assert among_others["estimate"].tolist()[5:] == alone["estimate"].tolist()
    assert among_others["estimate"].tolist()[:5] != alone["estimate"].tolist()
    assert compared["lagrange"].tolist() == alone["estimate"].tolist()


def test_an_optimum_of_zero_is_counted_and_has_no_relative_error():
    table = experiment.estimates(Sample(600, 2, seed=0), [{"k": 2}])
    is_zero = table["optimum"] == 0
    assert experiment.census(table)["instances"]["an optimum of 0"] == is_zero.sum() > 0
    assert table["error"].isna().equals(is_zero)
    row = table.loc[table["error"].idxmax()]
    assert row["error"] == pytest.approx(100 * abs(row["estimate"] / row["optimum"] - 1))


def test_shapes_agree_with_the_breakpoints_of_the_true_curve():
    seen = set()
    for seed in range(300):
        jobs = sl.generators.uniform(4, seed, processing=(0, 60))
        ray, curve = Ray(jobs), true_curve(jobs)
        low, high, shape = ray.alpha_low, ray.alpha_high, _errors.shape_of(ray, curve.exact(1))
        seen.add(shape)
        if low < 1 < high:
            bends = [0 < at < low or high < at < high + low for at in curve.breakpoints]
            assert (shape == _errors.BENDS_AMONG_NODES) == any(bends)
        if shape == _errors.BENDS_LATER:
            assert curve.breakpoints[0] < 1
    assert seen == set(_errors.SHAPES)


def test_best_k_counts_the_seeds_that_each_k_wins():
    seeds = [errors_of("k", {2: [1], 3: [x], 4: [9]}).assign(seed=x) for x in (0.1, 0.2, 5)]
    wins = experiment.best_k(pd.concat(seeds))
    assert wins.to_dict("list") == {"exact": [1, 2, 0], "doubles": [0, 0, 0]}


def test_statements_hold_once_mended_and_fail_as_printed():
    counts = experiment.check_statements(Sample(150, 4, seed=0, span=20))
    is_unmended = counts["statement"].str.endswith("(as printed)")
    assert ((counts["violations"] > 0) == is_unmended).all()
    assert set(verdicts(experiment.statement_claims(counts)).values()) == {
        "reproduced",
        "corrected",
        "new",
    }


def test_a_wrong_optimum_refutes_the_theorems_that_rest_on_it(monkeypatch):
    monkeypatch.setattr(_statements, "proved_optimum", lambda jobs: proved_optimum(jobs) - 1)
    found = verdicts(experiment.statement_claims(experiment.check_statements(Sample(5, 4, 0))))
    names = ["theorem-1", "theorem-2", "algorithm-1", "algorithm-2", "remark-3", "continuity"]
    assert {found[name] for name in names} == {"refuted"}


def test_wrong_class_tests_refute_the_threshold_theorems(monkeypatch):
    monkeypatch.setattr(_plain, "is_highly_different", lambda jobs: False)
    monkeypatch.setattr(_plain, "is_slightly_different", lambda jobs: False)
    found = verdicts(experiment.statement_claims(experiment.check_statements(Sample(5, 4, 0))))
    assert {found[f"theorem-{number}"] for number in (3, 4, 5, 6)} == {"refuted"}


def test_statements_with_no_case_are_skipped():
    found = verdicts(experiment.statement_claims(experiment.check_statements(Sample(2, 1, 0))))
    assert found["theorem-1"] == found["lemma-2"] == "skipped"


def test_an_unproved_value_is_not_taken_for_the_optimum(monkeypatch):
    stopped = dataclasses.replace(sl.solve(NEITHER_CLASS), is_optimal=False)
    for reason, error in [("interrupt", KeyboardInterrupt), ("memory limit", sl.InputError)]:
        result = dataclasses.replace(stopped, stopped_by=reason)
        monkeypatch.setattr("schedlab.exact.solve", lambda jobs, result=result: result)
        with pytest.raises(error):
            proved_optimum(NEITHER_CLASS)


def test_sweep_claims_follow_the_errors():
    as_printed = [
        errors_of("k", {k: [0, 10.0**-k, 10.0 ** max(2 * k - 8, 0)] for k in range(2, 10)}),
        errors_of("step_ratio", {1: [3], 10: [3.1]}),
        errors_of("k_high", {1: [1], 2: [5]}),
    ]
    contrary = [
        errors_of("k", {k: [0, k, 100 - 9 * k] for k in range(2, 10)}),
        errors_of("step_ratio", {1: [3], 10: [30]}),
        errors_of("k_high", {1: [1], 2: [1]}),
    ]
    assert verdicts(experiment.sweep_claims(PAPERS, *as_printed)) == {
        **{f"figure-{number}": "reproduced" for number in (5, 6, 7, 8, "8-pooled")},
        "figure-7-a-side": "differs",
        "figure-9": "new",
    }
    assert set(verdicts(experiment.sweep_claims(PAPERS, *contrary)).values()) == {"differs"}
    too_few = experiment.sweep_claims(Sample(20, 8, 0), *as_printed)
    assert set(verdicts(too_few).values()) == {"skipped"}


@pytest.mark.parametrize(("others", "expected"), [(3, "reproduced"), (6, "differs")])
def test_the_step_ratio_is_judged_on_one_seed_and_on_all(others, expected):
    by_k, by_high = errors_of("k", {2: [1]}), errors_of("k_high", {1: [1]})
    seeds = [
        errors_of("step_ratio", {1: [3], 10: [error]}).assign(seed=seed)
        for seed, error in enumerate([6, others, others])
    ]
    found = verdicts(experiment.sweep_claims(PAPERS, by_k, pd.concat(seeds), by_high))
    assert (found["figure-8"], found["figure-8-pooled"]) == ("differs", expected)


def test_findings_fail_on_tables_that_contradict_them():
    by_seed = pd.DataFrame(grid(seed=range(10), k=[2, 10], doubles=[False, True])).assign(
        instance=0, equal_releases=False, zero_length=False, optimum=5, shape="any", error=1.0
    )
    compared = experiment.all_methods([Sample(3, 5, 0)], k=2)
    compared = compared.assign(lower=compared["optimum"] + 1, pchip=compared["optimum"])
    found = verdicts(experiment.findings(PAPERS, by_seed, compared))
    assert found.pop("interval") == "refuted"
    assert set(found.values()) == {"differs"}


def test_illustrations_fail_on_the_wrong_pictures():
    found, outside = estimate(NEITHER_CLASS), sl.solve(NEITHER_CLASS).schedule
    other = dataclasses.replace(
        found, interpolant=estimate(NEITHER_CLASS.replace(due=[0] * 4)).interpolant
    )
    claims = experiment.illustration_claims(found, outside, outside, other)
    assert [claim.verdict for claim in claims] == ["reproduced", "differs", "differs", "differs"]


@pytest.mark.parametrize(
    ("sizes", "power", "expected"),
    [
        ([10, 100], 2, ["reproduced", "differs"]),
        ([10, 100], 1, ["differs", "new"]),
        ([10, 20], 2, ["skipped", "skipped"]),
    ],
)
def test_timing_claims_follow_the_fitted_exponent(sizes, power, expected):
    times = pd.DataFrame(grid(method=[_timing.STEP_BY_STEP, _timing.LIBRARY], jobs=sizes))
    times["seconds"] = [n**power * math.log(n) for n in times["jobs"]]
    counts = times.rename(columns={"seconds": "operations"})
    assert [claim.verdict for claim in experiment.timing_claims(counts, times)] == expected
    assert len(plot.running_times(times, experiment.exponents(times)).lines) == 4


def test_the_count_of_operations_is_what_the_loops_imply():
    n, k = 30, 3
    (counted,) = experiment.operation_counts([n], k=k, seed=0)["operations"]
    timing, pairs = 2 * k * n * n, 2 * n * (n - 1)
    sorting = k * n * (n - 1) * math.log2(n)
    assert timing + pairs + sorting / 2 < counted < timing + pairs + sorting


def test_each_timed_size_gets_a_row():
    times = experiment.running_times([5, 3, 5], [4], k=2, seed=0)
    assert times["jobs"].tolist() == [3, 5, 4]


@pytest.mark.parametrize(
    "call",
    [
        lambda: Sample(0, 8, 0),
        lambda: Sample(5, 8, -1),
        lambda: experiment.estimates(PAPERS, []),
        lambda: experiment.estimates(PAPERS, [{"k": 2}], seeds=0),
        lambda: experiment.running_times([1], [9], k=2, seed=0),
    ],
)
def test_senseless_parameters_are_refused(call):
    with pytest.raises(sl.InputError, match="must"):
        call()


@pytest.mark.parametrize("jobs", [1, 6])
def test_figures_draw_the_numbers_of_their_tables(jobs):
    sample = Sample(6, jobs, seed=0)
    table = experiment.estimates(sample, grid(k=[2, 3], doubles=[False, True]), seeds=3)
    summary = experiment.relative_errors(table, ["doubles", "k"])
    line = plot.errors(summary, ["median"]).lines[0]
    assert line.get_xydata().tolist() == [[4, summary["median"][0]], [6, summary["median"][1]]]
    assert sum(bar.get_height() for bar in plot.wins(experiment.best_k(table)).patches) == 6
    by_shape = plot.errors_by_shape(experiment.relative_errors(table, ["shape", "k"]))
    assert bool(by_shape.lines) == (jobs > 1)
    means = experiment.absolute_errors(experiment.all_methods([sample], k=2))
    widths = [bar.get_width() for bar in plot.methods(means).axes[0].patches]
    assert widths == means.iloc[:, 0].tolist() and len(widths) > len(METHODS)
