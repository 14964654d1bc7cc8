"""True errors and guarantees of the paper's three reductions."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from schedlab import metric, sweep
from schedlab.experiments.metric._exhaustive import optimal
from schedlab.experiments.metric._summary import ERROR_COLUMNS
from schedlab.experiments.metric.parallel._instances import HUNDREDTHS, uneven
from schedlab.model import Instance, evaluate

REDUCTIONS = ("identical_machines", "equal_due", "equal_processing")

_CHUNK_SIZE = 100


def reduction_errors(cases: Sequence[Mapping[str, Any]], *, count: int, seed: int) -> pd.DataFrame:
    """The reductions, and "greedy", on instances drawn by `uneven` with each case's arguments.

    "greedy" takes the jobs by r + d, each to the machine where it ends first. It has no guarantee.
    """
    return sweep.run(
        _reduction_errors, cases, count=count, chunk_size=_CHUNK_SIZE, seed=seed, threaded=False
    )


def _reduction_errors(rng: np.random.Generator, count: int, **case: Any) -> pd.DataFrame:
    rows = [(number, *row) for number in range(count) for row in _errors(uneven(rng, **case))]
    table = pd.DataFrame(rows, columns=ERROR_COLUMNS)
    table[ERROR_COLUMNS[2:]] /= HUNDREDTHS
    return table


def _errors(instance: Instance) -> Iterator[tuple[str, float, float, float]]:
    optimum = optimal(instance).objective
    for kind in REDUCTIONS:
        found = _reduced(instance, kind)
        yield kind, found.objective - optimum, found.error_bound, optimum - found.lower_bound
    greedy = evaluate(instance, np.argsort(instance.release + instance.due, kind="stable"))
    yield "greedy", greedy.max_lateness - optimum, math.nan, math.nan


def _reduced(instance: Instance, kind: str) -> metric.Approximation:
    """`metric.approximate`, with enumeration in place of CP-SAT where a search is needed."""
    if kind == "equal_processing":
        return metric.approximate(instance, kind)
    return metric.keep_schedule(optimal(metric.nearest(instance, kind)), instance)
