import itertools

import pytest
from hypothesis import given
from hypothesis import strategies as st

import schedlab as sl
from schedlab.tractable._release_classes import (
    highly_different_order,
    is_highly_different,
    is_slightly_different,
    openings,
    slightly_different_order,
)
from tests.references import brute_force, columns, instances, max_lateness


@given(instances(span=6))
def test_membership_follows_the_definitions(instance):
    r, p, _ = columns(instance)
    pairs = [(i, j) for i, j in itertools.permutations(range(len(r)), 2) if r[j] > r[i]]
    batch = [sum(length for date, length in zip(r, p, strict=True) if date == own) for own in r]
    assert is_slightly_different(instance) == all(r[j] - r[i] <= p[i] for i, j in pairs)
    assert is_highly_different(instance) == all(r[j] - r[i] >= batch[i] for i, j in pairs)


@given(instances(span=4), st.integers(1, 10))
def test_release_order_is_optimal_when_batches_are_far_apart(instance, stretch):
    factor = max(1, int(instance.processing.sum()))
    spread = instance.replace(release=instance.release * factor, due=instance.due * stretch)
    assert is_highly_different(spread)
    assert max_lateness(spread, highly_different_order(spread)) == brute_force(spread)


@given(instances())
def test_algorithm_2_is_optimal_when_releases_are_close(instance):
    shortest_allowed = instance.release.max() - instance.release
    close = instance.replace(processing=shortest_allowed + instance.processing // 3)
    assert is_slightly_different(close)
    assert max_lateness(close, slightly_different_order(close)) == brute_force(close)
    options = openings(close.ticks)
    assert (options.release + options.offset).tolist() == [
        max_lateness(close, options.order(first)) for first in range(len(close))
    ]


def test_tied_jobs_that_fit_only_one_at_a_time_are_outside_the_class():
    jobs = sl.Instance(release=[0, 0, 2], processing=[2, 2, 1], due=[9, 9, 3])
    assert not is_highly_different(jobs)
    assert max_lateness(jobs, highly_different_order(jobs)) > brute_force(jobs)


def test_decimals_on_the_boundary_are_in_both_classes():
    jobs = sl.Instance(release=[0.1, 0.3], processing=[0.2, 1], due=[1, 0])
    assert is_highly_different(jobs) and is_slightly_different(jobs)


@pytest.mark.parametrize("belongs", [is_highly_different, is_slightly_different])
def test_several_machines_are_refused(belongs):
    with pytest.raises(sl.InputError, match="one machine"):
        belongs(sl.Instance(processing=[1, 2], due=[1, 2], machines=2))
