import numpy as np
import pytest
from hypothesis import given

import schedlab as sl
from schedlab import metric
from schedlab.exact import schrage
from tests.references import brute_force, instances


def delivery(release, processing, tail):
    return sl.Instance(release=release, processing=processing, due=-np.array(tail))


@given(instances())
def test_each_rule_is_no_worse_than_the_one_it_iterates(instance):
    values = [rule(instance).max_lateness for rule in (metric.hall_shmoys, metric.potts, schrage)]
    assert brute_force(instance) <= values[0] <= values[1] <= values[2]


def test_the_ratios_hold_where_schrages_rule_breaks_them():
    rng = np.random.default_rng(0)
    worst = np.zeros(3)
    for _ in range(2500):
        n = rng.integers(2, 6)
        r, p, q = 20 * rng.integers(0, [[3], [2], [3]], (3, n)) + rng.integers(0, 4, (3, n))
        instance = delivery(r, p + 1, q)
        values = [
            rule(instance).max_lateness for rule in (schrage, metric.potts, metric.hall_shmoys)
        ]
        worst = np.maximum(worst, np.array(values) / sl.solve(instance).objective)
    assert worst[0] > 3 / 2 >= worst[1]
    assert worst[2] <= 4 / 3


def test_hall_and_shmoys_mend_the_worst_case_of_potts():
    instance = delivery([0, 1, 51], [50, 50, 1], [0, 49, 50])
    assert metric.potts(instance).max_lateness > 1.45 * brute_force(instance)
    assert metric.hall_shmoys(instance).max_lateness == brute_force(instance)


def test_potts_makes_the_interfering_job_wait():
    instance = delivery([0, 1], [100, 1], [0, 100])
    assert (schrage(instance).max_lateness, metric.potts(instance).max_lateness) == (201, 102)


@pytest.mark.parametrize("rule", [metric.potts, metric.hall_shmoys])
def test_other_problems_are_refused(rule):
    with pytest.raises(sl.InputError, match="one machine"):
        rule(sl.Instance(processing=[1], due=[1], machines=2))
    with pytest.raises(sl.InputError, match="precedence"):
        rule(sl.Instance(processing=[1, 1], due=[1, 1], precedence=[(0, 1)]))
