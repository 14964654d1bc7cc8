import itertools
import math
import random
from fractions import Fraction

import pytest
from hypothesis import given

import schedlab as sl
from schedlab.interpolation import Ray, lazarev_range, thresholds, transform
from schedlab.interpolation._optimum import _simpler_equivalent, carlier
from schedlab.tractable._release_classes import is_highly_different, is_slightly_different
from tests.interpolation.references import (
    NEITHER_CLASS,
    alphas,
    awkward_instances,
    exact_columns,
    lateness,
    optimum_at,
)
from tests.references import columns, instances


@given(awkward_instances())
def test_thresholds_match_the_formulas_over_all_pairs(instance):
    r, p, _ = exact_columns(instance)
    pairs = [(i, j) for i, j in itertools.permutations(range(len(r)), 2) if r[j] > r[i]]
    batch = [sum(length for date, length in zip(r, p, strict=True) if date == own) for own in r]
    low = min((p[i] / (r[j] - r[i]) for i, j in pairs), default=math.inf)
    high = max((batch[i] / (r[j] - r[i]) for i, j in pairs), default=0)
    assert (Ray(instance).alpha_low, Ray(instance).alpha_high) == (low, high)
    assert thresholds(instance) == (float(low), float(high))


@given(instances())
def test_thresholds_are_where_the_classes_end(instance):
    low, high = thresholds(instance)
    ray, nudge = Ray(instance), Fraction(1, 1000)
    if low < math.inf:
        assert is_slightly_different(transform(instance, low))
        assert not is_slightly_different(transform(instance, ray.alpha_low + nudge))
    if high > 0:
        assert is_highly_different(transform(instance, high))
        assert not is_highly_different(transform(instance, ray.alpha_high - nudge))


@given(awkward_instances(), alphas)
def test_optimum_and_order_are_exact_at_any_alpha(instance, alpha):
    ray, (r, p, d) = Ray(instance), exact_columns(instance)
    for at in (alpha, min(ray.alpha_low, 9), ray.alpha_high):
        assert ray.optimum(at) == optimum_at(instance, at)
        assert lateness([at * date for date in r], p, d, ray.order(at)) == ray.optimum(at)


@pytest.mark.parametrize("family", ["planted", "mixed", "pinned", "carlier"])
def test_search_in_unbounded_integers_agrees_with_the_solver(family):
    for seed in range(15):
        instance = sl.generators.FAMILIES[family](12, seed)
        r, p, d = ([x * 10**30 for x in column] for column in columns(instance))
        assert sl.evaluate(instance, carlier(r, p, d)).max_lateness == sl.solve(instance).objective


def test_no_possible_breakpoint_separates_alpha_from_its_simpler_equivalent():
    rng = random.Random(0)
    for _ in range(500):
        alpha, spread = Fraction(rng.randrange(10**6), 499_979), rng.randint(1, 30)
        simpler = Fraction(*_simpler_equivalent(alpha, spread))
        assert spread < simpler.denominator <= 2 * spread
        assert all(int(alpha * b) == int(simpler * b) for b in range(1, spread + 1))


def test_transform_changes_only_the_release_dates():
    jobs = sl.Instance(release=[-10, 3], processing=[1, 2], due=[5, 6], names=["a", "b"])
    assert transform(jobs, 0.1) == jobs.replace(release=[-1, 0.3])
    assert transform(jobs, 1) == jobs
    assert transform(jobs.replace(release=[0, 10**16 + 1]), 3).release[1] == 3 * 10**16 + 3


@pytest.mark.parametrize("alpha", [-1, math.nan, math.inf, "2", None, True, 1e300, 1e-300])
def test_a_bad_alpha_is_refused(alpha):
    with pytest.raises(sl.InputError, match="alpha"):
        transform(NEITHER_CLASS, alpha)


@given(instances(max_jobs=4, span=4))
def test_lazarev_range_holds_exactly_the_alphas_in_the_class(instance):
    r, p, d = columns(instance)
    found = lazarev_range(instance)
    for alpha in {Fraction(top, bottom) for top in range(26) for bottom in range(1, 10)}:
        slack = [d[j] - alpha * r[j] - p[j] for j in range(len(r))]
        pairs = itertools.permutations(range(len(r)), 2)
        is_inside = all(slack[i] >= slack[j] for i, j in pairs if d[j] > d[i])
        assert is_inside == (found is not None and found[0] <= alpha <= found[1])
