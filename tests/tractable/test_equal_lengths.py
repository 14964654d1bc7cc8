import itertools
import math

import numpy as np
import pytest

import schedlab as sl
from schedlab import tractable
from schedlab.tractable import _equal_lengths
from tests.references import columns


def urgent_among_relaxed(rng, n, m, length):
    """Urgent jobs arrive just after relaxed ones could start, so machines must wait."""
    release = rng.integers(-length, length * (n // m) * 3 // 4 + 1, n)
    slack = rng.integers(0, 3 * length + 1, n) * rng.integers(0, 2, n)
    return sl.Instance(release=release, processing=[length] * n, due=release + slack, machines=m)


def over_all_lists(instance):
    """Some list, with each job sent to the machine that is free first, is optimal."""
    r, p, d = columns(instance)
    best = math.inf
    for order in itertools.permutations(range(len(r))):
        free, worst = [-math.inf] * instance.machines, -math.inf
        for job in order:
            end = max(free[0], r[job]) + p[job]
            free, worst = sorted([*free[1:], end]), max(worst, end - d[job])
            if worst >= best:
                break
        best = min(best, worst)
    return best


@pytest.mark.parametrize("m", [1, 2, 3])
def test_matches_brute_force_where_idle_time_is_needed(m):
    rng = np.random.default_rng(m)
    need_idle_time = 0
    for _ in range(400):
        length = rng.choice([0, 1, 4, 20, 20, 20])
        instance = urgent_among_relaxed(rng, rng.choice([1, 3, 5, 6, 6]), m, length)
        optimum = over_all_lists(instance)
        assert tractable.solve(instance, "equal_processing").objective == optimum
        first_pass = tractable.solve(instance, "equal_processing", step_limit=0)
        assert first_pass.lower_bound <= optimum <= first_pass.objective
        need_idle_time += first_pass.objective > optimum
    assert need_idle_time >= 15


@pytest.mark.parametrize(("m", "n", "count"), [(1, 150, 60), (2, 14, 10), (4, 16, 6)])
def test_larger_instances_match_the_general_solver(m, n, count):
    rng = np.random.default_rng(n)
    for _ in range(count):
        instance = urgent_among_relaxed(rng, n, m, 20)
        assert (
            tractable.solve(instance, "equal_processing").objective == sl.solve(instance).objective
        )


@pytest.fixture
def long_search():
    """Forty relaxed jobs, and forty urgent ones that each want the machine to wait."""
    urgent = 130 * np.arange(40) + np.random.default_rng(0).integers(1, 30, 40)
    return sl.Instance(
        release=[*urgent, *[0] * 40], processing=[50] * 80, due=[*(urgent + 50), *[6000] * 40]
    )


def test_slices_do_not_change_the_answer(long_search, monkeypatch):
    whole = tractable.solve(long_search, "equal_processing")
    monkeypatch.setattr(_equal_lengths, "_STEPS_PER_SLICE", 7)
    sliced = tractable.solve(long_search, "equal_processing")
    assert sliced.is_optimal
    assert sliced.schedule.order.tolist() == whole.schedule.order.tolist()


def test_a_stopped_run_brackets_the_optimum(long_search, monkeypatch):
    optimum = tractable.solve(long_search, "equal_processing").objective
    results = {
        "time limit": tractable.solve(long_search, "equal_processing", time_limit=0),
        "node limit": tractable.solve(long_search, "equal_processing", step_limit=1),
    }

    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(sl.model.Limits, "reached", interrupt)
    results["interrupt"] = tractable.solve(long_search, "equal_processing")
    for reason, result in results.items():
        assert (result.stopped_by, result.is_optimal) == (reason, False)
        assert result.objective - 50 < result.lower_bound <= optimum <= result.objective
