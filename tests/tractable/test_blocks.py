import math

import numpy as np
import pytest

import schedlab as sl
from schedlab import tractable
from tests.references import columns


def lazarev(rng, n, span):
    """Due dates rise and slacks fall."""
    p = rng.integers(0, 2 * span, n) * rng.integers(1, 4, n) // 2
    due = np.cumsum(rng.integers(0, span, n)) - span
    slack = -np.cumsum(rng.integers(0, span, n) * (rng.random(n) < 0.3))
    jobs = rng.permutation(n)
    return sl.Instance(release=(due - slack - p)[jobs], processing=p[jobs], due=due[jobs])


def hoogeveen(rng, n, span):
    """Each window, less a constant, is between 0 and the job's length."""
    p, r = rng.integers(0, 3 * span, n), rng.integers(-span, n * span, n)
    return sl.Instance(release=r, processing=p, due=r + rng.integers(0, p + 1) - span)


def non_dominated(points):
    kept = []
    for point in sorted(points):
        if not kept or point[1] < kept[-1][1]:
            kept.append(point)
    return kept


def pareto_by_subsets(instance):
    r, p, d = columns(instance)
    labels = [[(-math.inf, -math.inf)]]
    for subset in range(1, 2 ** len(r)):
        labels.append(
            non_dominated(
                (end := max(time, r[j]) + p[j], max(lateness, end - d[j]))
                for j in range(len(r))
                if subset >> j & 1
                for time, lateness in labels[subset ^ 1 << j]
            )
        )
    return labels[-1]


@pytest.mark.parametrize("draw", [lazarev, hoogeveen])
def test_the_pareto_set_matches_a_subset_recursion(draw):
    rng = np.random.default_rng(1)
    need_idle_time = 0
    for _ in range(700):
        instance = draw(rng, rng.integers(1, 9), rng.choice([2, 5, 40]))
        expected = pareto_by_subsets(instance)
        found = [(each.makespan, each.max_lateness) for each in tractable.pareto_set(instance)]
        assert found == expected
        best = tractable.solve(instance, draw.__name__).schedule
        assert (best.makespan, best.max_lateness) == expected[-1]
        # Every schedule that never waits has the least makespan.
        need_idle_time += len(expected) > 1
    assert need_idle_time >= 30


@pytest.mark.parametrize("draw", [lazarev, hoogeveen])
def test_larger_instances_match_branch_and_bound(draw):
    rng = np.random.default_rng(2)
    for _ in range(100):
        instance = draw(rng, rng.integers(20, 200), rng.choice([5, 1000]))
        assert tractable.solve(instance, draw.__name__).objective == sl.solve(instance).objective


def test_times_near_the_limit_do_not_overflow():
    small = hoogeveen(np.random.default_rng(3), 6, 5)
    r, p, d = (10**14 * column for column in small.ticks[:3])
    large = sl.Instance(release=r, processing=p, due=d)
    assert tractable.solve(large, "hoogeveen").objective == 10**14 * pareto_by_subsets(small)[-1][1]


def test_the_pareto_set_refuses_other_instances():
    outside = sl.Instance(release=[0, 5], processing=[1, 1], due=[20, 6])
    with pytest.raises(sl.InputError, match="'lazarev' or 'hoogeveen'"):
        tractable.pareto_set(outside)
    with pytest.raises(sl.InputError, match="one machine"):
        tractable.pareto_set(sl.Instance(processing=[1], due=[1], machines=2))
