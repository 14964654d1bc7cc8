"""The random instances that every experiment shares, and their optima."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from schedlab import generators, sweep
from schedlab._files import bundled
from schedlab.experiments._proved import proved
from schedlab.model import InputError, Instance, Number, require_integer

_JOBS_A_CHUNK = 800


def printed(name: str) -> int:
    """A number from the paper: instances, jobs, largest_time, best_k or exponent."""
    numbers = pd.read_csv(bundled("data/papers/interpolation_numbers.csv"), index_col="name")
    return int(numbers["value"][name])


@dataclass(frozen=True)
class Sample:
    """`count` instances of whole times: lengths from 0 to 100, and r and d from 0 to `span`."""

    count: int
    jobs: int
    seed: int
    span: int = 100

    def __post_init__(self) -> None:
        require_integer("the number of instances", self.count, minimum=1)
        require_integer("the number of jobs", self.jobs, minimum=1)
        require_integer("the seed", self.seed, minimum=0)
        require_integer("the span of the dates", self.span, minimum=1)

    @property
    def is_like_the_papers(self) -> bool:
        """Whether it comes from the paper's generator, and is at least as large."""
        same_kind = (self.jobs, self.span) == (printed("jobs"), printed("largest_time"))
        return same_kind and self.count >= printed("instances")

    def run(
        self, task: Callable[..., pd.DataFrame], seeds: int = 1, **options: Any
    ) -> pd.DataFrame:
        """Run a task on this sample and on those of the next `seeds - 1` seeds."""
        seeds = require_integer("the number of seeds", seeds, minimum=1)
        # With the seed in the case, a seed draws the same instances alone and among others.
        cases = sweep.grid(
            jobs=[self.jobs], span=[self.span], seed=range(self.seed, self.seed + seeds)
        )
        chunk_size = max(_JOBS_A_CHUNK // self.jobs, 1)
        return sweep.run(
            task,
            cases,
            count=self.count,
            chunk_size=chunk_size,
            seed=0,
            options=options,
            threaded=False,
        )


def draw(rng: np.random.Generator, count: int, case: Mapping[str, int]) -> Iterator[Instance]:
    dates = (0, case["span"])
    for _ in range(count):
        yield generators.uniform(case["jobs"], rng, release=dates, due=dates)


def proved_optimum(instance: Instance) -> Number:
    return proved(instance).objective


def has_equal_releases(instance: Instance) -> bool:
    return len(set(instance.release.tolist())) < len(instance)


def require_some(name: str, values: Iterable[Any]) -> list[Any]:
    if not (listed := list(values)):
        raise InputError(f"{name} must not be empty")
    return listed
