import math
from datetime import datetime
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import schedlab as sl
from schedlab import metric
from tests.references import columns, feasible_orders, instances, max_lateness


@given(instances(), st.data())
def test_the_parts_follow_the_papers_formulas(a, data):
    column = st.lists(st.integers(0, 9), min_size=len(a), max_size=len(a))
    b = sl.Instance(release=data.draw(column), processing=data.draw(column), due=data.draw(column))
    r, p, d = np.array(columns(a)) - np.array(columns(b))
    expected = (max(r) + max(-r), max(d) + max(-d), sum(abs(p)))
    assert metric.distance_parts(a, b) == metric.distance_parts(b, a) == expected
    assert metric.distance(a, b) == sum(expected)
    assert metric.norm(a) == np.ptp(a.release) + np.ptp(a.due) + a.processing.sum()


def test_unrelated_machines_count_each_jobs_largest_gain_and_loss():
    a = sl.Instance(processing=[[5, 1, 3], [2, 2, 2]], due=[0, 0])
    assert metric.distance(a, a.replace(processing=[[3, 2, 3], [3, 6, 4]])) == (2 + 1) + 4
    assert metric.distance(a, a.replace(processing=[2, 2])) == 3 + 1


def test_a_forbidden_machine_counts_only_if_the_other_instance_allows_it():
    a = sl.Instance(processing=[[5, math.inf], [2, 2]], due=[0, 0])
    assert metric.distance(a, a.replace(processing=[[4.5, math.inf], [2, 2]])) == 0.5
    assert metric.distance(a, a.replace(processing=[5, 2])) == math.inf
    assert metric.distance_parts(a.replace(processing=[5, 2]), a) == (0, 0, math.inf)
    assert metric.norm(a) == math.inf


def test_decimals_and_fractions_are_exact():
    a = sl.Instance(release=[0.1, 0.3], processing=[0.1, 0.2], due=[0.7, 0.1])
    assert metric.distance(a, a.replace(release=[0.2, 0.4], due=[1.7, 1.1])) == 0
    assert metric.distance(a, a.replace(processing=[0, 0])) == 0.3
    assert metric.distance(a, a.replace(processing=[1 / 3, 0.2])) == float(Fraction(7, 30))


def test_grids_too_fine_for_64_bits_still_work():
    a = sl.Instance(processing=[math.pi, 1], due=[0, 0])
    b = sl.Instance(processing=[3, 1], due=[0, 10**16])
    assert metric.distance_parts(a, b) == (0, 1e16, pytest.approx(math.pi - 3, abs=1e-14))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"machines": 2}, "same machines"),
        ({"precedence": [(0, 1)]}, "same precedence"),
        ({"processing": [1], "due": [1], "release": [1]}, "same jobs"),
        ({"calendar": sl.Calendar(datetime(2030, 1, 1), "h")}, "same unit"),
    ],
)
def test_instances_that_cannot_be_compared_are_refused(change, message):
    a = sl.Instance(processing=[1, 2], due=[0, 0], calendar=sl.Calendar(datetime(2030, 1, 1)))
    with pytest.raises(sl.InputError, match=message):
        metric.distance(a, a.replace(**change))


@given(instances(max_jobs=4, precedence=True))
def test_a_reversed_order_is_as_late_on_the_inverse(instance):
    mirrored = metric.inverse(instance)
    assert metric.inverse(mirrored) == instance
    for order in feasible_orders(instance):
        assert sl.evaluate(mirrored, order[::-1]).max_lateness == max_lateness(instance, order)
