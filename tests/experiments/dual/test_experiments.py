"""The sweeps at small sizes, their figures, and that each claim can come out either way."""

import numpy as np
import pandas as pd
import pytest

import schedlab as sl
from schedlab.experiments import dual
from schedlab.experiments.dual import _histograms, _statements
from schedlab.plot import dual as plots


def verdicts(claims):
    return {claim.id.removeprefix("dual-"): claim.verdict for claim in claims}


def histograms_of(counts):
    """From {n: {points: instances}}."""
    rows = [(n, points, many) for n in counts for points, many in counts[n].items()]
    table = pd.DataFrame(rows, columns=["n", "points", "instances"])
    return table.assign(
        is_tight=table.points == table.n - 1,
        total=table.points * table.instances,
        most=table.points,
    )


def as_printed():
    counts = {
        4: {3: 72_897, 4: 16_131, 5: 29_342, 20: 1_294},
        5: {4: 86_026, 7: 28_566, 93: 33},
        9: {180_000: 1, 190_000: 1},
    }
    for bins in counts.values():
        bins[12] = 300_000 - sum(bins.values())
    return counts


def test_the_histogram_holds_every_count():
    points = dual.count_points(sl.generators.cube_points(8, 1, 2000)).points
    bins = _histograms._histogram(np.random.default_rng(1), 2000, 8)
    kept = [int(str(count)[:2].ljust(len(str(count)), "0")) for count in points]
    assert sorted(kept) == sorted(np.repeat(bins.points, bins.instances))
    summary = dual.histogram_summary(bins).iloc[0]
    assert (summary.total, summary.most) == (points.sum(), points.max())


def test_histograms_merge_chunks_whatever_the_workers():
    tables = []
    for workers in (1, 3):
        with sl.sweep.Settings(workers=workers).applied():
            tables.append(dual.branching_histograms([4], 70_000, seed=1))
    pd.testing.assert_frame_equal(*tables)
    assert tables[0].instances.sum() == 70_000
    assert len(tables[0]) <= 2 * 18


@pytest.mark.parametrize("sizes", [[], [1], [13], [4.5]])
def test_senseless_sizes(sizes):
    with pytest.raises(sl.InputError, match="sizes"):
        dual.branching_histograms(sizes, 10, seed=0)


def test_the_printed_table():
    printed = dual.printed_runs()
    assert dual.outcomes(printed).sum().tolist() == [145, 76, 49]
    assert dual.as_table_1(printed).loc[13, ["5", "9"]].tolist() == ["*", "794567"]


def test_a_budget_cuts_off_just_the_larger_counts():
    full = dual.table_runs([6], 15, 10**6, seed=0)
    budget = int(full.points.median())
    cut = dual.table_runs([6], 15, budget, seed=0)
    assert cut.is_solved.tolist() == (full.points <= budget).tolist()
    assert dual.where_it_runs_out(cut).instances.sum() == (full.points > budget).sum() > 0


def test_figure_claims_follow_the_counts():
    counts = as_printed()
    found = verdicts(dual.figure_claims(histograms_of(counts)))
    decided = ["figure-1", "figure-2", "figures-noise", "figure-6", "figure-6-tail"]
    assert {found[name] for name in decided} == {"reproduced"}
    assert found["figure-3"] == "skipped"
    counts[4][3] += 8_000
    counts[5][94] = 1
    counts[9][190_000] = 400_000
    found = verdicts(dual.figure_claims(histograms_of(counts)))
    assert {found[name] for name in decided} == {"differs"}


@pytest.mark.parametrize(("hard", "expected"), [((9, 5, 1), "reproduced"), ((9, 1, 5), "differs")])
def test_the_claim_of_fewer_hard_instances_follows_the_counts(hard, expected):
    counts = {n: {n: 300_000, 90: many} for n, many in zip((6, 7, 8), hard, strict=True)}
    assert verdicts(dual.figure_claims(histograms_of(counts)))["fewer-hard"] == expected


def test_other_sizes_decide_no_figure():
    histograms = dual.branching_histograms([3, 12], 5, seed=0)
    assert set(verdicts(dual.figure_claims(histograms)).values()) == {"skipped"}


def test_table_claims_follow_the_runs():
    runs = dual.printed_runs().assign(solve_nodes=1, optimum=0, by_due_date=0)
    assert set(verdicts(dual.table_claims(runs, 10**6)).values()) == {"reproduced", "new"}
    worse = runs.assign(is_solved=False, solve_nodes=10**4, by_due_date=1)
    assert set(verdicts(dual.table_claims(worse, 10**6)).values()) == {"differs", "refuted"}
    assert verdicts(dual.table_claims(runs, 1000))["table-1-unsolved"] == "skipped"


def test_only_the_remark_on_precedence_fails():
    checks = dual.check_statements(100, seed=0)
    found = verdicts(dual.statement_claims(checks, dual.counts_by_convention(10, seed=0)))
    assert [name for name in found if found[name] == "refuted"] == ["precedence-value"]
    assert found["algorithm-2"] == "corrected"


def test_a_wrong_algorithm_is_caught(monkeypatch):
    monkeypatch.setattr(_statements, "dual_bound", lambda *_, **__: 0)
    monkeypatch.setattr(_statements, "max_min_lateness", sl.duality.dual_schedule)
    checks = dual.check_statements(10, seed=0)
    found = verdicts(dual.statement_claims(checks, dual.counts_by_convention(10, seed=0)))
    broken = ["algorithm-1", "algorithm-3", "algorithm-4", "precedence-bound"]
    assert {found[name] for name in broken} == {"refuted"}


def test_hardness_claims_can_fail():
    growth = dual.factorial_growth(range(2, 8))
    histograms = dual.branching_histograms([8], 2000, seed=0)
    gaps = pd.DataFrame({"family": "cube", "inverse": [5] * 1000, "dual": 3, "preemptive": 0})
    assert set(verdicts(dual.hardness_claims(histograms, growth, gaps)).values()) == {"new"}
    wrong = histograms.assign(is_tight=True), growth.assign(points=0), gaps.assign(dual=0)
    assert set(verdicts(dual.hardness_claims(*wrong)).values()) == {"differs", "refuted"}


def test_timing_claims_can_fail():
    shares = pd.DataFrame({"instances": 500, "share": [1, 0.5], "printed": 0.9}, index=[8, 9])
    times = pd.DataFrame({"power": [1.1, 3]}, index=["Algorithm 1", "Algorithm 4"])
    assert [claim.verdict for claim in dual.timing_claims(shares, times)] == [
        "reproduced",
        "differs",
    ] * 2


@pytest.mark.parametrize("count", [1, 300])
def test_the_bars_hold_every_instance(count):
    histograms = dual.branching_histograms([2, 4, 5, 9, 10], count, seed=0)
    figure = plots.branching_histograms(histograms)
    assert [sum(bar.get_height() for bar in ax.patches) for ax in figure.axes] == [count] * 5
    left = plots.hard_instances(histograms, dual.points_by_gap(5, count, seed=0), 5).axes[0]
    assert sum(stairs.get_data().values.sum() for stairs in left.patches) == count


def test_no_bound_exceeds_the_optimum():
    gaps = dual.bound_gaps(6, 30, seed=0)
    assert (gaps.drop(columns=["family", "n"]) >= 0).all(axis=None)
    assert dual.bound_summary(gaps).tight_percent.between(0, 100).sum() == 8
    assert [len(ax.lines) for ax in plots.bound_tightness(gaps).axes] == [4, 4]
