"""The paper's statements about time. These tables differ from run to run."""

from collections.abc import Callable
from time import perf_counter

import numpy as np
import pandas as pd

from schedlab import sweep
from schedlab._files import bundled
from schedlab.duality import branch_and_bound, dual_bound, max_min_lateness
from schedlab.experiments.claims import Claim, verdict
from schedlab.generators import cube

_POLYNOMIAL: dict[str, Callable] = {"Algorithm 1": dual_bound, "Algorithm 4": max_min_lateness}
_GROWTH_SIZES = (1_000, 100_000)
_ENOUGH_TO_TIME = 100


def within_a_second(count: int, seed: int) -> pd.DataFrame:
    """The share of cube instances that `branch_and_bound` ends in a second, beside the paper's."""
    printed = pd.read_csv(bundled("data/papers/dual_within_a_second.csv"), index_col="n").share
    cases = sweep.grid(n=printed.index.tolist())
    runs = sweep.run(_one_second, cases, count=count, chunk_size=100, seed=seed)
    table = runs.groupby("n").agg(
        instances=("is_solved", "size"), share=("is_solved", "mean"), slowest_s=("seconds", "max")
    )
    return table.assign(printed=printed)


def _one_second(rng: np.random.Generator, count: int, n: int) -> pd.DataFrame:
    branch_and_bound(cube(n, 0), node_limit=n)  # compiles outside the clock
    results = [branch_and_bound(cube(n, rng), time_limit=1) for _ in range(count)]
    return pd.DataFrame({"is_solved": not r.stopped_by, "seconds": r.runtime} for r in results)


def running_times(seed: int) -> pd.DataFrame:
    """The best of five times of Algorithms 1 and 4 at two sizes, and the power of n between."""
    runs = sweep.run(_seconds, sweep.grid(n=_GROWTH_SIZES), count=5, chunk_size=5, seed=seed)
    small, large = _GROWTH_SIZES
    best = runs.groupby("n").min().T
    power = np.log(best[large] / best[small]) / np.log(large / small)
    table = best.rename(columns="seconds at n = {:,}".format).assign(power=power)
    return table.rename_axis(index="algorithm", columns=None)


def _seconds(rng: np.random.Generator, count: int, n: int) -> pd.DataFrame:
    seconds: dict[str, list[float]] = {name: [] for name in _POLYNOMIAL}
    for _ in range(count):
        instance = cube(n, rng, size=n)
        for name, method in _POLYNOMIAL.items():
            started = perf_counter()
            method(instance)
            seconds[name].append(perf_counter() - started)
    return pd.DataFrame(seconds)


def timing_claims(shares: pd.DataFrame, times: pd.DataFrame) -> list[Claim]:
    return [
        *(
            Claim(
                f"dual-one-second-{row.Index}",
                "Section 5",
                f"Algorithm 2 solves most instances of {row.Index} jobs within a second",
                f"about {row.printed:.0%}",
                f"{row.share:.1%} of {row.instances:,}, compiled and on newer hardware",
                "at least the printed share",
                verdict(row.share >= row.printed, decidable=row.instances >= _ENOUGH_TO_TIME),
            )
            for row in shares.itertuples()
        ),
        *(
            Claim(
                f"dual-{name.lower().replace(' ', '-')}-time",
                name,
                "The problem is solved in O(n^2) operations",
                "O(n^2)",
                f"the O(n log n) form used here grows as n^{power:.1f}",
                "a power of at most 2",
                verdict(power <= 2),
            )
            for name, power in times.power.items()
        ),
    ]
