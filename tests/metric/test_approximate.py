import math

import numpy as np
import pytest
from hypothesis import given

import schedlab as sl
from schedlab import metric
from schedlab.generators import uniform, with_precedence
from schedlab.metric import _approximate
from tests.references import brute_force, columns, instances, max_lateness

POLYNOMIAL = [kind for kind in metric.KINDS if kind != "identical_machines"]


def assert_brackets(found, optimum, tolerance=0):
    assert found.objective == found.schedule.max_lateness
    assert found.lower_bound - tolerance <= optimum <= found.objective + tolerance
    assert found.objective - found.error_bound <= found.lower_bound + tolerance


def unrelated(rng, n=5, m=2):
    return uniform(n, rng).replace(processing=rng.integers(0, 60, (n, m)))


@given(instances())
def test_each_class_keeps_its_promise_and_best_keeps_the_best_of_each(instance):
    optimum = brute_force(instance)
    each = [metric.approximate(instance, kind) for kind in POLYNOMIAL]
    best = metric.approximate(instance)
    for found in [*each, best]:
        assert_brackets(found, optimum)
        assert found.schedule.instance is instance
        assert found.nearest == metric.nearest(instance, found.kind)
        assert found.error_bound == metric.distance(instance, found.nearest)
    for found in each:
        assert max_lateness(found.nearest, found.schedule.order) == brute_force(found.nearest)
    assert best.objective == min(found.objective for found in each)
    assert best.error_bound == min(found.error_bound for found in each)
    assert best.lower_bound == max(found.lower_bound for found in each)


@given(instances())
def test_decimal_bounds_are_exact(whole):
    r, p, d = np.array(columns(whole)) / 10
    found = metric.approximate(sl.Instance(release=r, processing=p, due=d))
    expected = metric.approximate(whole)
    for name in ("objective", "error_bound", "lower_bound"):
        assert getattr(found, name) == getattr(expected, name) / 10


def test_arbitrary_floats_hold_within_rounding():
    rng = np.random.default_rng(0)
    for _ in range(50):
        r, p, d = rng.random((3, 5))
        instance = sl.Instance(release=r, processing=p, due=d)
        assert_brackets(metric.approximate(instance), brute_force(instance), tolerance=1e-12)


@given(instances(max_jobs=5, precedence=True))
def test_a_named_class_respects_precedence(instance):
    for kind in ("lazarev", "equal_processing"):
        assert_brackets(metric.approximate(instance, kind), brute_force(instance))


@pytest.mark.parametrize("kind", ["identical_machines", "equal_due", "equal_processing", "best"])
def test_several_machines(kind):
    rng = np.random.default_rng(0)
    for _ in range(8):
        instance = unrelated(rng)
        if kind != "best":
            instance = with_precedence(instance, rng)
        assert_brackets(metric.approximate(instance, kind), sl.solve(instance).objective)


def test_the_gap_of_a_stopped_search_joins_the_bound(monkeypatch):
    instance = sl.Instance(release=[0, 1, 40], processing=[10, 10, 11], due=[50, 11, 60])
    stopped = metric.approximate(instance, "equal_processing", time_limit=0)
    assert stopped.stopped_by == "time limit"
    assert stopped.objective - brute_force(instance) > metric.distance(instance, stopped.nearest)
    assert_brackets(stopped, brute_force(instance))
    monkeypatch.setattr(_approximate, "_BASE_STEPS", 0)
    monkeypatch.setattr(_approximate, "_STEPS_PER_JOB", 0)
    assert metric.approximate(instance).stopped_by == "node limit"


def test_best_handles_a_large_instance():
    instance = sl.generators.carlier(5_000, 0)
    assert_brackets(metric.approximate(instance), sl.solve(instance).objective)


def test_bad_requests_are_named():
    instance = sl.Instance(processing=[1, 2], due=[0, 0], precedence=[(0, 1)])
    with pytest.raises(sl.InputError, match="precedence"):
        metric.approximate(instance)
    with pytest.raises(sl.InputError, match="one of best"):
        metric.approximate(instance, "nearest")
    with pytest.raises(sl.InputError, match="time_limit"):
        metric.approximate(instance, "lazarev", time_limit=-1)


def test_keeping_a_plan_costs_no_more_than_promised():
    rng = np.random.default_rng(0)
    for _ in range(150):
        old = uniform(5, rng, release=(-20, 20), processing=(0, 20), due=(-20, 20))
        r, p, d = np.array(columns(old)) + rng.integers(0, 9, (3, 5))
        new = old.replace(release=r / 2, processing=p if rng.integers(2) else old.processing, due=d)
        optimum = brute_force(new)
        assert metric.keep_schedule(sl.solve(old), new).error_bound == metric.distance(old, new)
        careless = sl.evaluate(old, rng.permutation(5))
        for plan in (sl.solve(old), metric.approximate(old), careless):
            assert_brackets(metric.keep_schedule(plan, new), optimum)


def test_keeping_a_plan_keeps_its_machines():
    old = sl.Instance(processing=[[4, 9], [9, 3]], due=[0, 0])
    plan = sl.evaluate(old, [0, 1], [0, 1])
    kept = metric.keep_schedule(plan, old.replace(processing=[[9, 4], [3, 9]]))
    assert kept.schedule.machine.tolist() == [0, 1]
    assert_brackets(kept, 4)
    barred = metric.keep_schedule(plan, old.replace(processing=[[4, math.inf], [9, 3]]))
    assert (barred.error_bound, barred.lower_bound, barred.objective) == (math.inf, 4, 4)


def test_a_proof_about_another_objective_is_not_trusted():
    instance = sl.Instance(processing=[5, 1], due=[9, 1])
    by_makespan = sl.Result(sl.evaluate(instance, [0, 1]), 6, 6, True, nodes=0, runtime=0)
    assert_brackets(metric.keep_schedule(by_makespan, instance), brute_force(instance))


def test_a_revision_with_shuffled_rows_is_refused():
    old = sl.Instance(processing=[1, 2], due=[0, 0], names=["a", "b"])
    with pytest.raises(sl.InputError, match="order of rows"):
        metric.keep_schedule(sl.solve(old), old.replace(names=["b", "a"]))
    with pytest.raises(sl.InputError, match="plan must be"):
        metric.keep_schedule([0, 1], old)
