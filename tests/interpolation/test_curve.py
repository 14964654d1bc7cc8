import itertools
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given

import schedlab as sl
from schedlab.interpolation import Ray, true_curve
from tests.interpolation.references import NEITHER_CLASS, alphas, awkward_instances, optimum_at


def probes(curve):
    ends = [Fraction(0), *curve.breakpoints, 3 * max(curve.breakpoints, default=1) + 100]
    return ends + [(a + 2 * b) / 3 for a, b in itertools.pairwise(ends)]


@given(awkward_instances(), alphas)
def test_curve_is_the_optimum_on_and_between_its_breakpoints(instance, alpha):
    curve = true_curve(instance)
    assert all(curve.exact(at) == optimum_at(instance, at) for at in [alpha, *probes(curve)])
    assert all(a != b for a, b in itertools.pairwise(curve.slopes))
    assert all(a < b for a, b in itertools.pairwise([0, *curve.breakpoints]))


@pytest.mark.parametrize("seed", range(6))
def test_curve_agrees_with_the_solver_on_ten_jobs(seed):
    instance = sl.generators.uniform(10, seed, release=(-100, 400), due=(0, 400))
    curve, ray = true_curve(instance), Ray(instance)
    grid = [Fraction(step, 16) for step in range(40)]
    assert all(curve.exact(at) == ray.optimum(at) for at in probes(curve) + grid)


def test_curve_of_two_jobs_worked_by_hand():
    # Waiting for the urgent job costs 2 alpha; running the long job first costs 4 until alpha = 2.
    curve = true_curve(sl.Instance(release=[0, 2], processing=[4, 1], due=[4, 1]))
    assert curve.breakpoints == (Fraction(3, 2), 2)
    assert (curve.slopes, curve.intercepts) == ((2, 0, 2), (1, 4, 0))


def test_curve_takes_a_number_or_an_array():
    curve = true_curve(NEITHER_CLASS)
    assert curve(0.1) == float(optimum_at(NEITHER_CLASS, Fraction(1, 10)))
    assert curve(np.array([[0.1], [2]])).tolist() == [[curve(0.1)], [curve(2)]]


def test_a_large_instance_is_refused():
    with pytest.raises(sl.InputError, match="up to 20 jobs"):
        true_curve(sl.generators.uniform(21, 0))
