"""Algorithms 1, 3 and 4 against every order."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import schedlab as sl
from schedlab.duality import dual_bound, dual_schedule, max_min_lateness
from tests.references import brute_force, completions, feasible_orders, instances

PAIR = sl.Instance(processing=[1, 1], due=[0, 9])


def least_at(position, instance, penalty=None, barred=()):
    penalty = penalty or (lambda job, end: end - instance.due[job])
    values = (
        penalty(order[position], completions(instance, order)[order[position]])
        for order in feasible_orders(instance)
        if order[0] not in barred
    )
    return min(values, default=None)


def least_lateness(instance, order):
    return min(end - instance.due[job] for job, end in completions(instance, order).items())


@given(instances(max_jobs=5))
def test_dual_bound_is_the_best_over_all_positions(instance):
    by_position = [least_at(position, instance) for position in range(len(instance))]
    assert dual_bound(instance) == max(by_position) <= brute_force(instance)


@given(instances(max_jobs=5, precedence=True), st.sets(st.integers(0, 4)), st.booleans())
def test_barred_jobs_and_precedence(instance, barred, is_lateness):
    barred = {job for job in barred if job < len(instance)}
    penalty = None if is_lateness else lambda job, end: (job + 1) * (end - instance.due[job]) // 3
    expected = least_at(-1, instance, penalty, barred)
    if expected is None:
        with pytest.raises(sl.InputError, match="no schedule"):
            dual_bound(instance, penalty, barred=barred)
        return
    assert dual_bound(instance, penalty, barred=barred) == expected
    schedule = dual_schedule(instance, penalty, barred=barred)
    first, last = schedule.order[[0, -1]]
    value = penalty(last, schedule.completion[last]) if penalty else schedule.lateness[last]
    assert first not in barred
    assert value == expected


def test_with_precedence_an_earlier_position_can_give_more():
    chain = PAIR.replace(precedence=[(0, 1)])
    assert dual_bound(chain) == -7
    assert least_at(0, chain) == 1


def test_decimals_are_exact_and_reach_the_penalty_in_their_own_unit():
    instance = sl.Instance(processing=[0.1, 0.2], due=[0, 0.3])
    assert dual_bound(instance) == 0
    assert dual_bound(instance, lambda job, end: end) == 0.3


@given(instances())
def test_inverse_problem(instance):
    best = max(least_lateness(instance, order) for order in feasible_orders(instance))
    assert max_min_lateness(instance).lateness.min() == best <= brute_force(instance)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: dual_bound(PAIR.replace(machines=2)), "one machine"),
        (lambda: dual_bound(PAIR, 3), "must be a function"),
        (lambda: dual_bound(PAIR, lambda job, end: float("nan")), "must be a number"),
        (lambda: dual_bound(PAIR, lambda job, end: None), "must be a number"),
        (lambda: dual_bound(PAIR, barred=[2]), "from 0 to 1"),
        (lambda: dual_bound(PAIR, barred=[-1]), "at least 0"),
        (lambda: dual_bound(PAIR, barred=1), "list of job indices"),
        (lambda: max_min_lateness(PAIR.replace(precedence=[(0, 1)])), "precedence"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(sl.InputError, match=message):
        call()
