import numpy as np
import pytest
from hypothesis import given, settings
from scipy import sparse

import schedlab as sl
from schedlab import metric, tractable
from schedlab.generators import uniform
from tests.references import brute_force, instances


def hoogeveen(n, **options):
    one, zero = sparse.eye_array(n), sparse.coo_array((n, n))
    return metric.LinearClass(
        release=sparse.vstack([-one, one]),
        processing=sparse.vstack([-one, zero]),
        due=sparse.vstack([one, -one]),
        **options,
    )


def all_equal(n):
    return np.eye(n) - np.roll(np.eye(n), 1, axis=1)


@settings(max_examples=50)
@given(instances())
def test_the_programs_agree_with_the_closed_forms(instance):
    n = len(instance)
    for kind, linear in [
        ("hoogeveen", hoogeveen(n)),
        ("hoogeveen", hoogeveen(n, vary_processing=True)),
        ("equal_due", metric.LinearClass(due=all_equal(n))),
        ("equal_release", metric.LinearClass(release=all_equal(n))),
        ("equal_processing", metric.LinearClass(processing=all_equal(n), vary_processing=True)),
    ]:
        found, closed = metric.nearest(instance, linear), metric.nearest(instance, kind)
        assert kind in tractable.classify(found)
        assert metric.distance(instance, found) == metric.distance(instance, closed)


@pytest.mark.parametrize(("divisor", "shift"), [(100, 0), (1, 1_700_000_000), (1e-9, 0)])
def test_decimals_and_large_dates_stay_exact(divisor, shift):
    whole = uniform(30, 0)
    r, p, d = (np.round(column / divisor, 2) for column in whole.ticks[:3])
    instance = sl.Instance(release=r + shift, processing=p, due=d + shift)
    found = metric.nearest(instance, hoogeveen(30))
    assert "hoogeveen" in tractable.classify(found)
    closed = metric.nearest(instance, "hoogeveen")
    assert metric.distance(instance, found) == metric.distance(instance, closed)


def test_times_that_doubles_cannot_tell_apart_are_refused():
    jobs = sl.Instance(processing=[1, 1], due=[10**16 + 1, 10**16])
    with pytest.raises(sl.InputError, match="later origin"):
        sl.metric.nearest(jobs, sl.metric.LinearClass(due=[[1, -1]]))


@pytest.mark.parametrize("size", [1, 1e-12, 1e12])
def test_a_fractional_vertex_is_exact_whatever_the_size_of_the_row(size):
    instance = sl.Instance(processing=[1, 1], due=[5, 0])
    found = metric.nearest(instance, metric.LinearClass(due=[[3 * size, -3 * size]], bound=size))
    assert metric.distance(instance, found) == 14 / 3


def test_lengths_stay_non_negative():
    instance = sl.Instance(processing=[1, 9], due=[0, 0])
    cap = metric.LinearClass(processing=[[5, 1]], bound=4, vary_processing=True)
    assert metric.nearest(instance, cap).processing.tolist() == [0, 4]


def test_a_class_with_no_polynomial_solver_is_searched():
    instance = uniform(6, 0, release=(0, 300)).replace(due=[300, 50, 280, 20, 200, 90])
    nearly_ordered = metric.LinearClass(due=all_equal(6)[:-1], bound=100)
    found = metric.approximate(instance, nearly_ordered)
    assert not tractable.classify(found.nearest)
    assert found.error_bound == metric.distance(instance, found.nearest) > 0
    optimum = brute_force(instance)
    assert found.lower_bound <= optimum <= found.objective <= optimum + found.error_bound


def test_an_empty_class_is_named():
    instance = sl.Instance(processing=[1, 2], due=[0, 0])
    with pytest.raises(sl.InputError, match="class is empty"):
        metric.nearest(instance, metric.LinearClass(due=[[1, 0], [-1, 0]], bound=[0, -1]))
    with pytest.raises(sl.InputError, match="with this instance's lengths"):
        metric.nearest(instance, metric.LinearClass(processing=all_equal(2)))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({}, "at least one"),
        ({"due": [[1, 0]], "release": [[1, 0, 0]]}, "one shape"),
        ({"due": [1, 0]}, "due must be a matrix"),
        ({"due": [["a", 0]]}, "due must be a matrix"),
        ({"release": [[np.nan, 0]]}, "release must be a matrix"),
        ({"due": [[1, 0]], "bound": [1, 2]}, "bound must be"),
        ({"due": [[1, 0, 0]]}, "for 3 jobs"),
        ({"processing": [[1, 0]]}, "one length a job"),
    ],
)
def test_malformed_classes_are_refused(arguments, message):
    unrelated = sl.Instance(processing=[[1, 2], [3, 4]], due=[0, 0])
    with pytest.raises(sl.InputError, match=message):
        metric.nearest(unrelated, metric.LinearClass(**arguments))
