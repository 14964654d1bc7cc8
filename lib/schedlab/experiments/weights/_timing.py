"""Running times, for the complexity claim of the paper's Section 4.3."""

from collections.abc import Callable, Sequence
from functools import partial
from time import thread_time

import numpy as np
import pandas as pd

from schedlab.model import InputError
from schedlab.weights import dense_midpoint, random_history, recover


def running_times(
    rng: np.random.Generator, count: int, sizes: Sequence[int], run_counts: Sequence[int]
) -> pd.DataFrame:
    """Processor seconds, the least of `count` tries. One chunk holds all, so none compete."""
    if not sizes or not run_counts:
        raise InputError("timings need at least one number of jobs and one of runs")
    rows = []
    for n in sizes:
        for runs in run_counts:
            processing, orders, *_ = random_history(n, runs, rng)
            dense = _seconds(partial(dense_midpoint, processing, orders), count)
            sparse = _seconds(partial(recover, processing, orders, method="midpoint"), count)
            rows.append((n, runs, n * n * (runs + n), dense, sparse))
    return pd.DataFrame(rows, columns=["n", "runs", "operations", "dense", "sparse"])


def _seconds(call: Callable[[], object], tries: int) -> float:
    """Each try lasts at least 5 ms, since some systems count a thread's time coarsely."""
    seconds = []
    for _ in range(tries):
        started, calls = thread_time(), 0
        while (elapsed := thread_time() - started) < 0.005:
            call()
            calls += 1
        seconds.append(elapsed / max(calls, 1))
    return min(seconds)
