import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from schedlab import InputError
from schedlab.weights import MAX_JOBS_WITH_RELEASE, best_order, weighted_completion
from schedlab.weights._search import cheapest
from tests.weights.references import ends, least_cost

JOBS = st.lists(
    st.tuples(st.integers(-5, 12), st.integers(1, 6), st.integers(1, 6)), min_size=1, max_size=6
)


@given(JOBS, st.booleans())
def test_best_order_matches_brute_force(jobs, has_dates):
    r, p, w = zip(*jobs, strict=True)
    r = r if has_dates else None
    order = best_order(p, w, r)
    assert ends(p, order, r) @ w == least_cost(p, w, range(len(p)), r)
    assert weighted_completion(p, w, order, r) == ends(p, order, r) @ w


@given(JOBS.filter(lambda jobs: len(jobs) > 1))
def test_search_can_bar_a_first_job_and_take_zero_weights(jobs):
    r, p, w = np.array(jobs, dtype=float).T
    w -= 1
    cost, order = cheapest(r, p, w, barred=0)
    expected = min(
        w[j] * (r[j] + p[j])
        + least_cost(p, w, set(range(len(p))) - {j}, np.maximum(r, r[j] + p[j]))
        for j in range(1, len(p))
    )
    assert order[0] != 0
    assert cost == ends(p, order, r) @ w == expected


@pytest.mark.parametrize("spread", [0.1, 0.5, 1.0])
def test_best_order_matches_a_subset_recursion_at_twelve_jobs(spread):
    rng = np.random.default_rng(1)
    p, w = rng.integers(1, 6, (2, 12)).tolist()
    r = rng.integers(0, spread * sum(p) + 1, 12).tolist()
    states = {(0, 0): 0}
    for _ in range(12):
        grown = {}
        for (subset, time), cost in states.items():
            for j in (j for j in range(12) if not subset >> j & 1):
                key = subset | 1 << j, max(time, r[j]) + p[j]
                grown[key] = min(grown.get(key, np.inf), cost + w[j] * key[1])
        states = grown
    assert weighted_completion(p, w, best_order(p, w, r), r) == min(states.values())


def test_ties_keep_the_input_order():
    assert best_order([2, 1, 4, 1], [2, 1, 4, 3]).tolist() == [3, 0, 1, 2]


def test_the_machine_waits_for_a_heavy_job():
    assert best_order([5, 1], [1, 10], [0, 1]).tolist() == [1, 0]


def test_the_size_limit_applies_only_to_unequal_dates():
    ones = np.ones(MAX_JOBS_WITH_RELEASE + 1)
    assert len(best_order(ones, ones, 7 * ones)) == len(ones)
    assert len(best_order(ones[1:], ones[1:], np.arange(len(ones) - 1))) == len(ones) - 1
    with pytest.raises(InputError, match=f"limit is {MAX_JOBS_WITH_RELEASE}"):
        best_order(ones, ones, np.arange(len(ones)))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([], []), "one length for each job"),
        (([1, 0], [1, 1]), "length of job 1 is 0"),
        (([1, 1], [-1, 1]), "weight of job 0 is -1"),
        (([1, 1], [1]), "weights must hold 2"),
        ((["a"], [1]), "numbers only"),
        (([1, 1], [1, 1], [0, np.nan]), "release date of job 1"),
    ],
)
def test_bad_jobs_are_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        best_order(*arguments)


@pytest.mark.parametrize("order", [[0], [0, 0], [0, 2], [0.0, 1.0], [[0], [1, 0]]])
def test_a_cost_needs_every_job_once(order):
    with pytest.raises(InputError, match="each job from 0 to 1 once"):
        weighted_completion([1, 2], [1, 1], order)
