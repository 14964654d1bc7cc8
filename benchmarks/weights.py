"""Weights from past schedules: shortest paths against the paper's n x n matrices."""

from functools import partial
from statistics import median

import numpy as np
from _timing import best_seconds, peak_megabytes, print_table

from schedlab.weights import (
    MAX_JOBS_WITH_RELEASE,
    best_order,
    dense_midpoint,
    random_history,
    recover,
)

RUNS = 100


def against_dense(n: int, target: str = "") -> dict[str, object]:
    """Medians over five histories. Every time includes the checks of the input."""
    seconds = []
    for seed in range(5):
        processing, orders, *_ = random_history(n, RUNS, seed)
        dense = partial(dense_midpoint, processing, orders)
        sparse = partial(recover, processing, orders, method="midpoint")
        centre = partial(recover, processing, orders)
        expected, found = dense(), sparse().weights
        bounded = np.isfinite(expected)
        np.testing.assert_allclose((found / found[0])[bounded], expected[bounded], rtol=1e-8)
        seconds.append([best_seconds(dense), best_seconds(sparse, 30), best_seconds(centre, 10)])
    dense_ms, sparse_ms, centre_ms = (1000 * np.median(seconds, axis=0)).tolist()
    return {
        "n": n,
        "N": RUNS,
        "dense midpoint, ms": dense_ms,
        "sparse midpoint, ms": sparse_ms,
        "dense / sparse": median(row[0] / row[1] for row in seconds),
        "target": target,
        "centre, ms": centre_ms,
    }


def at_scale(method: str, target: str = "") -> dict[str, object]:
    n = 25_000
    processing, orders, *_ = random_history(n, RUNS, 0)
    return {
        "method": method,
        "n": n,
        "N": RUNS,
        "seconds": best_seconds(lambda: recover(processing, orders, method=method)),
        "peak of the process, MB": peak_megabytes(),
        "one dense matrix, MB": n * n * 8 / 1e6,
        "target": target,
    }


def imperfect(n: int, **options: float) -> dict[str, object]:
    processing, orders, release, _ = random_history(n, RUNS, 0, **options)
    return {
        "history": ", ".join(f"{name} {value}" for name, value in options.items()),
        "n": n,
        "N": RUNS,
        "recover, ms": 1000 * best_seconds(lambda: recover(processing, orders, release=release)),
    }


def forward(spread: float) -> dict[str, object]:
    processing, _, release, weights = random_history(
        MAX_JOBS_WITH_RELEASE, RUNS, 0, release_spread=spread
    )
    runs = zip(processing, release, strict=True)
    seconds = [best_seconds(partial(best_order, p, weights, r)) for p, r in runs]
    return {
        "release spread": spread,
        "n": MAX_JOBS_WITH_RELEASE,
        "best_order: median, ms": 1000 * median(seconds),
        "slowest, ms": 1000 * max(seconds),
    }


if __name__ == "__main__":
    print_table([against_dense(50), against_dense(250, "at least 20"), against_dense(500)])
    print_table([at_scale("midpoint", "2 s, 1,000 MB"), at_scale("centre")])
    print_table(
        [
            imperfect(250, swaps=0.2),
            imperfect(250, noise=0.1),
            imperfect(MAX_JOBS_WITH_RELEASE, release_spread=0.4),
        ]
    )
    print_table([forward(spread) for spread in (0.1, 0.4, 1.0)])
