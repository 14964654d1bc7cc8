"""How running times grow with the number of jobs."""

from collections.abc import Sequence
from time import thread_time

import numpy as np
import pandas as pd

from schedlab import metric, sweep, tractable
from schedlab.experiments.claims import Claim, verdict
from schedlab.experiments.metric._members import member
from schedlab.generators import uniform
from schedlab.model import Instance

_REPEATS = 3
# Timings are noisy, so they can only tell one whole power of n from the next.
_MARGIN = 0.5
_DECISIVE_SIZE, _DECISIVE_RATIO = 1_000, 10
_STATED = {
    ("nearest", "lazarev"): ("The nearest instance in class L is found", "O(n log n)", 1),
    ("nearest", "hoogeveen"): ("The nearest instance in class H is found", "O(n)", 1),
    ("solve", "lazarev"): ("Class L is solved (here by the block method)", "O(n^3 log n)", 3),
    ("solve", "hoogeveen"): ("Class H is solved (here by the block method)", "O(n^2 log n)", 2),
}


def timings(sizes: Sequence[int], *, seed: int) -> pd.DataFrame:
    """Processor seconds to find the nearest instance in L and in H, and to solve a member."""
    cases = sweep.grid(kind=["lazarev", "hoogeveen"], n=sizes)
    return sweep.run(_timings, cases, count=1, chunk_size=1, seed=seed, threaded=False)


def _timings(rng: np.random.Generator, count: int, kind: str, n: int) -> pd.DataFrame:
    outside = uniform(n, rng, release=(0, 50 * n), due=(0, 50 * n))
    seconds = _seconds("nearest", outside, kind), _seconds("solve", member(kind, n, rng), kind)
    return pd.DataFrame({"step": ["nearest", "solve"], "seconds": seconds})


def _seconds(step: str, instance: Instance, kind: str) -> float:
    call = metric.nearest if step == "nearest" else tractable.solve
    times = []
    for _ in range(_REPEATS):
        started = thread_time()
        call(instance, kind)
        times.append(thread_time() - started)
    return min(times)


def growth_claims(paper: str, sources: Sequence[str], times: pd.DataFrame) -> list[Claim]:
    """`sources` says where the paper states each of the four running times."""
    claims = []
    for source, ((step, kind), (text, printed, power)) in zip(
        sources, _STATED.items(), strict=True
    ):
        rows = times[(times.step == step) & (times.kind == kind)].sort_values("n")
        small, large = rows.iloc[0], rows.iloc[-1]
        is_decisive = (
            large.n >= max(_DECISIVE_RATIO * small.n, _DECISIVE_SIZE) and small.seconds > 0
        )
        measured, holds = "the sizes are too small or too close", False
        if is_decisive:
            exponent = np.log(large.seconds / small.seconds) / np.log(large.n / small.n)
            measured = f"time grows as n^{exponent:.1f} from {small.n:,} to {large.n:,} random jobs"
            holds = exponent < power + _MARGIN
        claims.append(
            Claim(
                f"{paper}-time-{step}-{kind}",
                source,
                f"{text} in time {printed}",
                printed,
                measured,
                f"exponent below {power + _MARGIN}",
                verdict(holds, decidable=is_decisive),
            )
        )
    return claims
