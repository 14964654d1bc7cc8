"""Algorithm 2: its optimum against every order, and its count against the plain version."""

import itertools
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import schedlab as sl
from schedlab.duality import _lateness_search, branch_and_bound, branching_steps
from schedlab.experiments.dual import plain
from tests.references import brute_force, completions, feasible_orders, instances


def lateness_of(instance):
    return lambda job, end: end - instance.due[job]


def one_urgent_job(n):
    """The dual bound overlooks job 0, so the search takes over (n - 1)! steps."""
    return sl.Instance(processing=[1] * n, due=[0] + [n] * (n - 1))


def assert_counts_agree(instance):
    expected = plain.algorithm_2(plain.jobs_of(instance))
    for penalty in (None, lateness_of(instance)):
        result = branch_and_bound(instance, penalty)
        assert (result.objective, result.nodes) == (expected.optimum, expected.points)


@given(instances())
def test_count_with_many_ties(instance):
    assert_counts_agree(instance)


@pytest.mark.parametrize("seed", range(12))
def test_count_on_the_cube(seed):
    assert_counts_agree(sl.generators.cube(7, seed))


@given(instances(precedence=True))
def test_lateness_with_precedence(instance):
    result = branch_and_bound(instance)
    assert result.is_optimal
    assert result.objective == result.schedule.max_lateness == brute_force(instance)
    assert result.nodes == branch_and_bound(instance, lateness_of(instance)).nodes


@given(instances(max_jobs=5, precedence=True), st.none() | st.integers(0, 5))
def test_any_penalty_stopped_anywhere(instance, node_limit):
    def penalty(job, end):
        return math.inf if end > 30 + job else (job + 1) * max(0, end - instance.due[job])

    def value(order):
        return max(itertools.starmap(penalty, completions(instance, order).items()))

    result = branch_and_bound(instance, penalty, node_limit=node_limit)
    optimum = min(map(value, feasible_orders(instance)))
    assert result.lower_bound <= optimum <= result.objective == value(result.schedule.order)
    assert result.is_optimal == (result.lower_bound == result.objective)
    assert result.is_optimal or result.nodes == node_limit


@given(instances(precedence=True), st.integers(0, 20))
def test_node_limit(instance, node_limit):
    result = branch_and_bound(instance, node_limit=node_limit)
    assert result.lower_bound <= brute_force(instance) <= result.objective
    needed = branch_and_bound(instance).nodes
    assert result.nodes == min(node_limit, needed)
    assert result.stopped_by == (None if needed <= node_limit else "node limit")


def test_time_limit():
    result = branch_and_bound(one_urgent_job(30), time_limit=0)
    assert (result.lower_bound, result.objective, result.stopped_by) == (1, 1, "time limit")
    blocked = sl.Instance(processing=[2] * 30, due=[0, 0] + [99] * 28)
    assert branch_and_bound(blocked, time_limit=0.01).stopped_by == "time limit"


def test_a_full_list_ends_the_search(monkeypatch):
    monkeypatch.setattr(_lateness_search, "MAX_STEPS", 1000)
    result = branch_and_bound(sl.Instance(processing=[2] * 30, due=[0, 0] + [99] * 28))
    assert (result.stopped_by, result.objective) == ("memory limit", 4)


def test_ctrl_c_gives_a_schedule_and_a_bound():
    instance, calls = sl.Instance(processing=[2] * 12, due=[0, 0] + [99] * 10), itertools.count()

    def penalty(job, end):
        if next(calls) == 2000:
            raise KeyboardInterrupt
        return end - instance.due[job]

    result = branch_and_bound(instance, penalty)
    assert result.stopped_by == "interrupt"
    assert result.lower_bound <= 4 == result.objective


def test_a_falling_penalty_is_refused():
    with pytest.raises(sl.InputError, match="never fall"):
        branch_and_bound(sl.generators.cube(5, 0), lambda job, end: -end)


def test_several_machines_are_refused():
    for method in (branch_and_bound, branching_steps):
        with pytest.raises(sl.InputError, match="one machine"):
            method(one_urgent_job(3).replace(machines=2))


@given(instances(max_jobs=5, precedence=True))
def test_steps_tell_the_same_search(instance):
    steps, result = list(branching_steps(instance)), branch_and_bound(instance)
    assert steps[-1].points == result.nodes == sum(len(step.children) == 2 for step in steps)
    assert steps[-1].incumbent.max_lateness == steps[-1].node.bound == result.objective
    assert all(step.incumbent is None for step in steps[:-1])
    waiting = {steps[0].node}
    for step in steps:
        assert step.node.bound == min(node.bound for node in waiting)
        assert step.job not in step.node.sequence + step.node.barred
        waiting.remove(step.node)
        waiting.update(step.children)


def test_steps_are_lazy():
    assert len(list(itertools.islice(branching_steps(one_urgent_job(40)), 5))) == 5
