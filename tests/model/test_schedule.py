import pytest
from hypothesis import given
from hypothesis import strategies as st

import schedlab as sl
from tests.references import completions, instances, max_lateness


@given(instances(), st.randoms(use_true_random=False))
def test_evaluate_matches_the_plain_loop(instance, random):
    order = random.sample(range(len(instance)), len(instance))
    schedule = sl.evaluate(instance, order)
    assert dict(enumerate(schedule.completion)) == completions(instance, order)
    assert (schedule.completion - schedule.start == instance.processing).all()
    assert schedule.max_lateness == max_lateness(instance, order) == schedule.lateness.max()


def test_the_machine_does_not_wait_for_time_zero():
    schedule = sl.evaluate(sl.Instance(release=[-9], processing=[2], due=[-5]), [0])
    assert (schedule.makespan, schedule.max_lateness) == (-7, -2)


def test_a_job_waits_for_its_predecessor_on_another_machine():
    instance = sl.Instance(processing=[4, 1], due=[9, 9], precedence=[(0, 1)], machines=2)
    assert sl.evaluate(instance, [1, 0], [0, 1]).start.tolist() == [0, 4]


@pytest.mark.parametrize(
    ("order", "machine", "message"),
    [
        ([0], None, "2 integer indices"),
        ([0, 0], None, "lacks job '2'"),
        ([0, 2], None, "from 0 to 1"),
        ([1, 0], None, "breaks precedence"),
        ([1, 0], [0, 0], "wait for each other"),
        ([0, 1], [1, 0], "job '1' cannot run on machine '2'"),
    ],
)
def test_an_impossible_sequence_is_refused(order, machine, message):
    table = [[1, float("inf")], [1, 1]]
    instance = sl.Instance(processing=table, due=[3, 4], precedence=[(0, 1)])
    with pytest.raises(sl.InputError, match=message):
        sl.evaluate(instance, order, machine)
