"""Two kinds of schedule to which Theorem 1 does not extend, each shown on two jobs."""

from itertools import permutations

import pandas as pd

from schedlab import metric
from schedlab.experiments.metric._exhaustive import optimal
from schedlab.model import Instance, Schedule, evaluate


def counterexamples() -> pd.DataFrame:
    """Each reading's error and distance, and the error with the paper's own kind of schedule."""
    a = Instance(release=[0, 0], processing=[2, 1], due=[2, 0])
    b = a.replace(release=[0, 1])
    never_waiting = evaluate(a, _best_non_delay(b).order).max_lateness
    shop = Instance(release=[0, 1], processing=[[2, 3], [2, 10]], due=[3, 3])
    by_start = optimal(shop).schedule.start.argsort()
    rows = [
        ("non-delay", never_waiting - _best_non_delay(a).max_lateness, *_carried(a, b)),
        (
            "list only",
            evaluate(shop, by_start).max_lateness - optimal(shop).objective,
            *_carried(shop, shop),
        ),
    ]
    return pd.DataFrame(rows, columns=["reading", "error", "distance", "error_if_retimed"])


def _carried(a: Instance, b: Instance) -> tuple[float, float]:
    kept = metric.keep_schedule(optimal(b), a)
    return kept.error_bound, kept.objective - optimal(a).objective


def _best_non_delay(instance: Instance) -> Schedule:
    schedules = (evaluate(instance, order) for order in permutations(range(len(instance))))
    return min(filter(_is_non_delay, schedules), key=lambda schedule: schedule.max_lateness)


def _is_non_delay(schedule: Schedule) -> bool:
    """Whether the one machine is never idle while a job is waiting."""
    release, order = schedule.instance.release, schedule.order
    free = [release.min(), *schedule.completion[order]]
    return all(
        schedule.start[job] == max(free[place], release[order[place:]].min())
        for place, job in enumerate(order)
    )
