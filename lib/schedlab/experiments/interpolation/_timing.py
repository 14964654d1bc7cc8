"""How the running time grows with the number of jobs: Figure 10."""

from collections.abc import Callable, Iterable
from time import thread_time

import numpy as np
import pandas as pd

from schedlab import sweep
from schedlab.experiments.interpolation._plain import algorithm_3
from schedlab.experiments.interpolation._samples import require_some
from schedlab.interpolation import estimate
from schedlab.model import Instance, require_integer

STEP_BY_STEP, LIBRARY = "Algorithm 3 step by step", "estimate, with its interval"

_LEAST_SECONDS = 0.03  # two ticks of the coarsest processor clock
_LEAST_RANGE = 4  # sizes closer together than this factor show no exponent


def running_times(
    plain_sizes: Iterable[int], library_sizes: Iterable[int], *, k: int, seed: int
) -> pd.DataFrame:
    """Processor seconds for one estimate. These are timings, so they differ from run to run."""
    cases = [
        {"method": method, "jobs": require_integer("each timed size", jobs, minimum=2)}
        for method, sizes in ((STEP_BY_STEP, plain_sizes), (LIBRARY, library_sizes))
        for jobs in sorted(set(require_some("the sizes to time", sizes)))
    ]
    options = {"k": require_integer("k", k, minimum=2)}
    return sweep.run(_running_times, cases, count=1, chunk_size=1, seed=seed, options=options)


def exponents(times: pd.DataFrame) -> dict[str, float]:
    """For each method, the p of the best fit to c n^p log n; NaN if the sizes are too close."""
    fits = {}
    for method, rows in times.groupby("method", sort=False):
        n, seconds = rows["jobs"], rows["seconds"]
        is_wide = n.max() >= _LEAST_RANGE * n.min()
        slope = np.polyfit(np.log(n), np.log(seconds / np.log(n)), 1)[0] if is_wide else np.nan
        fits[str(method)] = float(slope)
    return fits


def _running_times(
    rng: np.random.Generator, count: int, method: str, jobs: int, k: int
) -> pd.DataFrame:
    solve = algorithm_3 if method == STEP_BY_STEP else estimate
    seconds = [_seconds(solve, regular_instance(rng, jobs), k) for _ in range(count)]
    return pd.DataFrame({"seconds": seconds})


def regular_instance(rng: np.random.Generator, jobs: int) -> Instance:
    """Distinct releases and positive lengths, as the paper assumes, so that no nodes coincide."""
    span = 50 * jobs
    return Instance(
        release=rng.choice(span, jobs, replace=False),
        processing=rng.integers(1, 100, jobs, endpoint=True),
        due=rng.integers(span, size=jobs),
    )


def _seconds(solve: Callable[..., object], instance: Instance, k: int) -> float:
    """Counts this thread's own time, which other chunks and programs do not add to."""
    estimate(Instance(release=[0, 1, 9], processing=[3, 3, 3], due=[9, 4, 9]))  # loads the kernels
    calls, started = 0, thread_time()
    while (elapsed := thread_time() - started) < _LEAST_SECONDS:
        solve(instance, k=k)
        calls += 1
    return elapsed / calls
