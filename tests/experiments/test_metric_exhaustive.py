import itertools
import math

import numpy as np

import schedlab as sl
from schedlab.experiments.metric._exhaustive import exhaustive
from schedlab.experiments.metric._instances import varied
from schedlab.generators import uniform, with_precedence
from tests.references import columns, feasible_orders


def draw(rng, n, m):
    instance = with_precedence(varied(rng, n, machines=m), rng, density=rng.choice([0, 0.4]))
    is_barred = rng.random((n, m)) < rng.choice([0, 0.3])
    is_barred[np.arange(n), rng.integers(m, size=n)] = False
    return instance.replace(processing=np.where(is_barred, np.inf, instance.processing))


def brute_force(instance):
    r, p, d = columns(instance)
    best = math.inf
    for order in feasible_orders(instance):
        for machine in itertools.product(range(instance.machines), repeat=len(r)):
            free, end = {}, {}
            for j in order:
                waits = [end[before] for before, after in instance.precedence if after == j]
                start = max(r[j], free.get(machine[j], -math.inf), *waits)
                free[machine[j]] = end[j] = start + p[j][machine[j]]
            best = min(best, max(end[j] - d[j] for j in order))
    return best


def test_matches_brute_force_and_its_schedule_is_real():
    rng = np.random.default_rng(0)
    for _ in range(250):
        instance = draw(rng, int(rng.integers(1, 5)), int(rng.integers(2, 4)))
        result = exhaustive(instance)
        assert result.objective == brute_force(instance)
        timed = sl.evaluate(instance, result.schedule.order, result.schedule.machine)
        assert timed.completion.tolist() == result.schedule.completion.tolist()


def test_matches_cp_sat_on_larger_instances():
    rng = np.random.default_rng(1)
    for _ in range(15):
        for instance in (draw(rng, 7, 3), uniform(7, rng, machines=2)):
            assert exhaustive(instance).objective == sl.solve(instance).objective
