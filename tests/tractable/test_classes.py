import itertools

import numpy as np
import pytest
from hypothesis import given

import schedlab as sl
from schedlab import tractable
from tests.references import brute_force, columns, instances


def by_definition(instance):
    r, p, d = columns(instance)
    jobs = range(len(r))
    pairs = list(itertools.product(jobs, jobs))
    slack = [d[j] - r[j] - p[j] for j in jobs]
    released_with = [sum(p[k] for k in jobs if r[k] == r[j]) for j in jobs]
    holds = {
        "lazarev": not any(d[i] < d[j] and slack[i] < slack[j] for i, j in pairs),
        "hoogeveen": all(slack[i] <= d[j] - r[j] for i, j in pairs),
        "equal_processing": len(set(p)) == 1,
        "equal_due": len(set(d)) == 1,
        "equal_release": len(set(r)) == 1,
        "highly_different": all(r[j] - r[i] >= released_with[i] for i, j in pairs if r[i] < r[j]),
        "slightly_different": all(r[j] <= r[i] + p[i] for i, j in pairs),
    }
    return {kind for kind in holds if holds[kind]}


@given(instances(max_jobs=4, span=3))
def test_solve_accepts_exactly_the_kinds_of_the_definitions(instance):
    kinds = tractable.classify(instance)
    assert kinds == by_definition(instance)
    for kind in set(tractable.KINDS) - kinds:
        with pytest.raises(sl.InputError, match=f"outside the class '{kind}'"):
            tractable.solve(instance, kind)


def test_every_kind_is_solved_exactly():
    rng = np.random.default_rng(0)
    seen = dict.fromkeys(tractable.KINDS, 0)
    for _ in range(1500):
        n = rng.integers(1, 6)
        r, p, d = (rng.integers(0, rng.choice([1, 3, 8, 30]), n) for _ in range(3))
        instance = sl.Instance(release=r - 4, processing=p + rng.integers(3), due=d - 4)
        optimum = brute_force(instance)
        for kind in tractable.classify(instance):
            result = tractable.solve(instance, kind)
            assert result.objective == result.lower_bound == result.schedule.max_lateness == optimum
            assert result.is_optimal and result.nodes == 0
            seen[kind] += n >= 4
    assert min(seen.values()) >= 30


def test_decimals_are_exact():
    # In doubles, 0.3 - 0.1 - 0.2 is below 0 and 0.4 - 0.1 - 0.3 is above it.
    instance = sl.Instance(release=[0.1, 0.1], processing=[0.2, 0.3], due=[0.3, 0.4])
    assert tractable.solve(instance, "lazarev").objective == 0.2


def test_only_equal_lengths_allow_several_machines():
    instance = sl.Instance(processing=[2, 2, 2], due=[1, 1, 1], machines=2)
    assert tractable.classify(instance) == {"equal_processing"}
    assert tractable.classify(instance.replace(processing=[[2, 2]] * 3)) == {"equal_processing"}
    assert tractable.classify(instance.replace(processing=[[2, np.inf]] * 3)) == set()
    with pytest.raises(sl.InputError, match="one machine"):
        tractable.solve(instance, "equal_due")


@pytest.mark.parametrize("kind", tractable.KINDS)
def test_precedence_is_refused(kind):
    instance = sl.Instance(processing=[1, 1], due=[0, 0], precedence=[(1, 0)])
    assert tractable.classify(instance) == set()
    with pytest.raises(sl.InputError, match="precedence"):
        tractable.solve(instance, kind)


def test_bad_arguments_are_named():
    instance = sl.Instance(processing=[1], due=[0])
    with pytest.raises(sl.InputError, match="kind must be one of"):
        tractable.solve(instance, "easy")
    with pytest.raises(sl.InputError, match="step_limit"):
        tractable.solve(instance, "equal_processing", step_limit=-1)
