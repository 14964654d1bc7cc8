import itertools
import math

import numpy as np
import pytest
from hypothesis import given

import schedlab as sl
from schedlab import metric, tractable
from tests.references import columns, instances

TABLE_1 = sl.Instance(
    release=[7, 5, 3, 5, 1, 2, 3, 0],
    processing=[2, 4, 5, 3, 5, 3, 1, 4],
    due=[16, 18, 13, 14, 15, 11, 12, 14],
)
POLYNOMIAL = [kind for kind in metric.KINDS if kind != "identical_machines"]


def algorithm_1(instance):
    """The paper's loops, on jobs numbered by falling r + p."""
    r, p, d = columns(instance)
    jobs = sorted(range(len(r)), key=lambda j: -r[j] - p[j])
    dividing = [0]
    for i in range(1, len(jobs)):
        if d[jobs[i]] < d[jobs[dividing[-1]]]:
            dividing.append(i)
    due = dict.fromkeys(jobs[dividing[-1] :], d[jobs[dividing[-1]]])
    for high, low in itertools.pairwise(dividing[::-1]):
        slack = due[jobs[high]] - r[jobs[high]] - p[jobs[high]]
        for j in jobs[low:high]:
            due[j] = min(d[jobs[low]], r[j] + p[j] + slack)
    return [due[j] for j in range(len(r))]


def least_distances(instance):
    r, p, d = columns(instance)
    pairs = list(itertools.product(range(len(r)), repeat=2))
    slack = [d[j] - r[j] - p[j] for j in range(len(r))]
    return {
        "lazarev": max(min(d[j] - d[i], slack[j] - slack[i]) for i, j in pairs),
        "hoogeveen": max(0, *(slack[i] - d[j] + r[j] for i, j in pairs)),
        "equal_processing": min(sum(abs(x - common) for x in p) for common in range(max(p) + 1)),
        "equal_due": max(d) - min(d),
        "equal_release": max(r) - min(r),
    }


def test_the_papers_example():
    assert metric.nearest(TABLE_1, "lazarev").due.tolist() == [14, 14, 13, 13, 12, 11, 11, 11]
    assert metric.distance(TABLE_1, metric.nearest(TABLE_1, "lazarev")) == 4
    assert metric.distance(TABLE_1, metric.nearest(TABLE_1, "hoogeveen")) == 1


@given(instances(max_jobs=10))
def test_each_nearest_instance_is_in_its_class_at_the_least_distance(instance):
    assert metric.nearest(instance, "lazarev").due.tolist() == algorithm_1(instance)
    for kind, least in least_distances(instance).items():
        found = metric.nearest(instance, kind)
        assert kind in tractable.classify(found)
        assert metric.distance(instance, found) == least
        assert metric.nearest(found, kind) == found


@given(instances())
def test_decimals_give_the_same_answer_as_integers(whole):
    r, p, d = np.array(columns(whole)) / 100
    decimal = sl.Instance(release=r, processing=p, due=d)
    for kind, least in least_distances(whole).items():
        found = metric.nearest(decimal, kind)
        assert kind in tractable.classify(found)
        assert metric.distance(decimal, found) == least / 100


def test_arbitrary_floats_land_inside_the_class():
    rng = np.random.default_rng(0)
    for _ in range(300):
        r, p, d = rng.random((3, 5)) * 10.0 ** rng.integers(-2, 4, (3, 1))
        instance = sl.Instance(release=r, processing=p, due=d)
        for kind in POLYNOMIAL:
            assert kind in tractable.classify(metric.nearest(instance, kind))


def test_unrelated_machines_become_identical_or_equal():
    rng = np.random.default_rng(1)
    for _ in range(100):
        table = rng.integers(0, 12, (rng.integers(1, 6), rng.integers(2, 5)))
        instance = sl.Instance(processing=table, due=table[:, 0])
        identical = metric.nearest(instance, "identical_machines")
        assert (identical.processing.ndim, identical.machines) == (1, table.shape[1])
        assert metric.distance(instance, identical) == np.ptp(table, axis=1).sum()
        assert metric.distance(instance, metric.nearest(instance, "equal_processing")) == min(
            metric.distance(instance, instance.replace(processing=[length] * len(table)))
            for length in range(12)
        )


def test_uniform_machines_keep_their_fractions():
    instance = sl.Instance(processing=[1, 2], due=[0, 0], speeds=[1, 3])
    assert metric.distance(instance, metric.nearest(instance, "identical_machines")) == 2


@pytest.mark.parametrize("kind", metric.KINDS)
def test_names_and_precedence_carry_over(kind):
    found = metric.nearest(TABLE_1.replace(names=list("abcdefgh"), precedence=[(0, 1)]), kind)
    assert (found.names[0], found.precedence) == ("a", ((0, 1),))


def test_what_has_no_nearest_instance_is_refused():
    barred = sl.Instance(processing=[[1, 2], [3, math.inf]], due=[0, 4], names=["a", "b"])
    with pytest.raises(sl.InputError, match="job 'b' cannot run on machine '2'"):
        metric.nearest(barred, "identical_machines")
    assert metric.distance(barred, metric.nearest(barred, "equal_due")) == 4
    with pytest.raises(sl.InputError, match="one machine"):
        metric.nearest(barred, "lazarev")
    with pytest.raises(sl.InputError, match="kind must be"):
        metric.nearest(TABLE_1, "best")
