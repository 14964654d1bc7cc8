import numpy as np
import pytest

from schedlab import InputError
from schedlab.weights import random_history
from tests.weights.references import ends, least_cost, slacks


@pytest.mark.parametrize("spread", [0, 0.5])
@pytest.mark.parametrize("distribution", ["uniform", "narrow", "exponential", "integer"])
def test_every_run_is_optimal_for_the_true_weights(distribution, spread):
    processing, orders, release, w = random_history(
        5, 8, 0, distribution=distribution, absence=0.3, release_spread=spread
    )
    for k, (p, order) in enumerate(zip(processing, orders, strict=True)):
        r = release[k] if spread else None
        assert sorted(order) == np.flatnonzero(~np.isnan(p)).tolist()
        assert ends(p, order, r) @ w == pytest.approx(least_cost(p, w, order, r))


def test_a_swap_spoils_one_decision_of_its_run():
    p, orders, _, w = random_history(9, 30, 0, swaps=1)
    assert (slacks(p, orders, w) < 0).sum() == 30


def test_a_seed_fixes_the_history():
    first, again, other = (random_history(6, 4, seed, noise=0.3).orders for seed in (1, 1, 2))
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)


@pytest.mark.parametrize(
    "options", [{"n": 0}, {"runs": 0}, {"swaps": 2}, {"noise": np.nan}, {"distribution": "cauchy"}]
)
def test_senseless_options_are_refused(options):
    with pytest.raises(InputError, match=next(iter(options))):
        random_history(**{"n": 3, "runs": 3, "rng": 0} | options)
