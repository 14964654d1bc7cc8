import math
import sys
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import schedlab as sl
from schedlab.interpolation import METHODS, Ray, estimate, estimate_from_nodes
from tests.interpolation.references import (
    NEITHER_CLASS,
    alphas,
    awkward_instances,
    lagrange,
    optimum_at,
)

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


def assert_sound(instance, found):
    optimum = optimum_at(instance, 1)
    optimum = int(optimum) if instance.ticks.scale == 1 else float(optimum)
    assert math.isfinite(found.value)
    assert found.lower <= optimum <= found.upper
    assert sl.evaluate(instance, found.schedule.order).max_lateness == found.upper
    assert abs(found.value - optimum) <= found.error_bound


@settings(max_examples=400)
@given(
    awkward_instances(),
    st.sampled_from(METHODS),
    st.integers(1, 12),
    st.none() | st.integers(0, 5),
    st.sampled_from([1, 0.1, 1000]),
    st.booleans(),
)
def test_interval_always_holds_the_optimum(instance, method, k, k_high, step_ratio, doubles):
    options = {"k": k, "k_high": k_high, "step_ratio": step_ratio, "doubles": doubles}
    assert_sound(instance, estimate(instance, method=method, **options))


@given(awkward_instances(), st.lists(alphas, min_size=1, max_size=4), st.sampled_from(METHODS[2:]))
def test_interval_holds_with_any_nodes(instance, nodes, spline):
    assert_sound(instance, estimate_from_nodes(instance, nodes))
    assert_sound(instance, estimate_from_nodes(instance, nodes, method=spline))


@pytest.mark.parametrize("family", ["carlier", "hall_posner", "planted", "mixed"])
def test_interval_on_larger_instances_is_narrower_than_the_longest_job(family):
    for seed in range(5):
        instance = sl.generators.FAMILIES[family](40, seed)
        found = estimate(instance)
        assert found.lower <= sl.solve(instance).objective <= found.upper
        assert found.upper - found.lower < instance.processing.max()


@given(awkward_instances(), st.sampled_from(METHODS[:2]), st.integers(1, 4), alphas)
def test_polynomial_is_the_exact_lagrange_form_rounded_once(instance, method, k, alpha):
    curve = Ray(instance).interpolant(k=k, method=method)
    assert list(curve.values) == [optimum_at(instance, node) for node in curve.alphas]
    assert curve(alpha) == float(lagrange(curve.alphas, curve.values, alpha))


def test_nodes_follow_the_counts_and_the_step_ratio():
    curve = estimate(NEITHER_CLASS, k=4, k_high=2, step_ratio=3.5).interpolant
    assert curve.alphas == (0, Fraction(1, 7), Fraction(2, 7), Fraction(3, 7), 3, Fraction(7, 2))


def test_chebyshev_nodes_span_the_same_two_intervals():
    nodes = estimate(NEITHER_CLASS, k=4, method="chebyshev").interpolant.alphas
    low = [Fraction(3, 7) * quarter / 4 for quarter in (0, 1, 3, 4)]
    assert list(nodes) == low + [3 + node for node in low]


@pytest.mark.parametrize("method", METHODS)
def test_every_curve_passes_through_its_nodes(method):
    curve = estimate(NEITHER_CLASS.replace(due=[2.5, 6, 14, 12]), method=method).interpolant
    assert curve(curve.alphas) == pytest.approx(np.array(curve.values, dtype=float))


@pytest.mark.parametrize(
    ("method", "expected"), [("linear", 2), ("pchip", 2 + 7 / 48), ("spline", 2 + 3 / 32)]
)
def test_splines_worked_by_hand(method, expected):
    jobs = sl.Instance(release=[0, 1, 0], processing=[4, 1, 0], due=[4, 1, 9])
    curve = estimate_from_nodes(jobs, [0, 2, 4], method=method).interpolant
    assert curve.values == (1, 3, 4)
    assert curve(1) == pytest.approx(expected)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    "columns",
    [
        ([-3], [2], [7]),
        ([5, 5, 5], [2, 0, 4], [9, 1, 3]),
        ([0, 1, 2], [0, 0, 0], [3, -1, 0]),
        ([-9, -8, -7], [5, 3, 4], [9, -6, 0]),
        ([0, 0, 10**16 + 1], [4, 3, 2], [9, 1, 5]),
    ],
    ids=["one job", "equal releases", "no work", "slightly different", "highly different"],
)
def test_an_instance_in_a_class_gets_its_exact_optimum(columns, method):
    instance = sl.Instance(**dict(zip(("release", "processing", "due"), columns, strict=True)))
    found = estimate(instance, method=method, doubles=True)
    assert found.value == found.lower == found.upper == optimum_at(instance, 1)


def test_a_zero_length_leaves_the_chord_between_two_nodes():
    jobs = NEITHER_CLASS.replace(processing=[6, 0, 4, 5])
    found = estimate(jobs)
    assert found.interpolant.alphas == (0, 3)
    assert found.value == float((2 * optimum_at(jobs, 0) + optimum_at(jobs, 3)) / 3)


def test_value_is_not_clipped_and_stays_finite_beyond_the_range_of_doubles():
    kinked = sl.Instance(release=[0, 10**16, 1], processing=[9, 1, 9], due=[5, 1, 30])
    values = [estimate(kinked, k=40, k_high=0, doubles=doubles).value for doubles in (False, True)]
    assert [abs(value) for value in values] == [sys.float_info.max] * 2


def test_doubles_agree_with_few_nodes_and_drift_with_many():
    jobs = sl.generators.uniform(8, 3, processing=(1, 100))
    few, many = ([estimate(jobs, k=k, doubles=d).value for d in (False, True)] for k in (3, 30))
    assert few[0] == pytest.approx(few[1])
    assert abs(many[0] - many[1]) > 1


@pytest.mark.parametrize(
    "options",
    [
        {"k": 0},
        {"k": 2.5},
        {"k": 101},
        {"k_high": -1},
        {"step_ratio": 0},
        {"step_ratio": math.nan},
        {"method": "newton"},
    ],
)
def test_bad_options_are_refused_by_name(options):
    with pytest.raises(sl.InputError, match=next(iter(options))):
        estimate(NEITHER_CLASS, **options)


@pytest.mark.parametrize("nodes", [[], 3, "01", [0, -1], range(300)])
def test_bad_nodes_are_refused(nodes):
    with pytest.raises(sl.InputError, match="alpha"):
        estimate_from_nodes(NEITHER_CLASS, nodes)


def test_given_nodes_cannot_be_chebyshev_nodes():
    with pytest.raises(sl.InputError, match="places its own nodes"):
        estimate_from_nodes(NEITHER_CLASS, [0, 2], method="chebyshev")


@pytest.mark.parametrize("change", [{"machines": 2}, {"precedence": [(0, 1)]}])
@pytest.mark.parametrize("name", ["estimate", "thresholds", "true_curve", "lazarev_range"])
def test_no_part_of_the_input_is_ignored(name, change):
    with pytest.raises(sl.InputError, match=r"one machine|precedence"):
        getattr(sl.interpolation, name)(NEITHER_CLASS.replace(**change))
