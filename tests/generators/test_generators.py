import numpy as np
import pytest

import schedlab as sl
from schedlab import generators


@pytest.mark.parametrize("family", generators.FAMILIES.values())
def test_a_seed_fixes_the_instance(family):
    assert len(family(31, 0)) == 31
    assert family(31, 0) == family(31, np.random.default_rng(0)) != family(31, 1)


@pytest.mark.parametrize("seed", range(5))
def test_the_known_optima_hold(seed):
    assert sl.solve(generators.planted(40, seed)).objective <= 0
    assert sl.solve(generators.pinned(40, seed)).objective == 0
    assert sl.solve(generators.triples(23, seed)).objective == 0
    assert sl.solve(generators.parity(21, seed)).objective >= 1


def test_cube_points_lie_on_the_surface():
    points = generators.cube_points(4, 0, 500)
    assert (np.abs(points).max(axis=(1, 2)) == 100).all()
    assert points[:, :2].min() >= 0 > points[:, 2].min()


def test_uniform_includes_both_ends():
    assert set(generators.uniform(200, 0, due=(-1, 1)).due) == {-1, 0, 1}


@pytest.mark.parametrize(
    "draw",
    [
        lambda: generators.triples(30, 0),
        lambda: generators.carlier(0, 0),
        lambda: generators.mixed(5, -1),
        lambda: generators.uniform(5, 0, due=(3, 1)),
    ],
)
def test_bad_arguments_are_refused(draw):
    with pytest.raises(sl.InputError):
        draw()
