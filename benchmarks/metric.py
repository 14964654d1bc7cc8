"""The nearest instance at a million jobs, and each class solver at a thousand."""

from functools import partial

import numpy as np
from _timing import best_seconds, print_table

import schedlab as sl
from schedlab import metric, tractable
from schedlab.experiments.metric._members import CLASSES, member

TARGET_SECONDS = 1.0
PEER_SECONDS = 3.0


def nearest_rows(n=1_000_000):
    instance = sl.generators.uniform(n, 0, release=(0, 50 * n), due=(0, 50 * n))
    sorting = best_seconds(lambda: np.argsort(instance.due))
    for kind in ("lazarev", "hoogeveen"):
        seconds = best_seconds(partial(metric.nearest, instance, kind))
        yield {
            "nearest": kind,
            "jobs": n,
            "seconds": seconds,
            "time / one argsort": seconds / sorting,
            "target": verdict(seconds),
        }


def waiting_pays(n, machines):
    """Equal lengths. Half the jobs are urgent, and each arrives just after another could start."""
    half = n // 2
    urgent = 130 * (np.arange(half) // machines) + np.random.default_rng(0).integers(1, 30, half)
    return sl.Instance(
        release=[*urgent, *[0] * half],
        processing=[50] * n,
        due=[*(urgent + 50), *[75 * n // machines] * half],
        machines=machines,
    )


def backlog(n, machines):
    """The hardest kind known for equal lengths: a backlog to fit between jobs that cannot wait."""
    rng, length = np.random.default_rng(0), 10**6
    horizon = 3 * length * n // (2 * machines)
    is_backlog = rng.random(n) < 0.35
    release = np.where(is_backlog, 0, rng.integers(0, horizon, n))
    due = np.where(is_backlog, horizon, release)
    return sl.Instance(release=release, processing=[length] * n, due=due, machines=machines)


def crowded(n):
    """In L and in H: every window equals its job's length, and all the windows overlap."""
    release, processing = np.random.default_rng(0).integers(0, 10**9, (2, n))
    return sl.Instance(release=release, processing=processing, due=release + processing)


def solver_rows(n=1_000):
    rng = np.random.default_rng(0)
    cases = [(kind, "random", member(kind, n, rng)) for kind in CLASSES]
    cases += [(kind, "crowded", crowded(n)) for kind in ("lazarev", "hoogeveen")]
    cases += [("equal_processing", "waiting pays", waiting_pays(n, m)) for m in (1, 4)]
    cases += [("equal_processing", "backlog", backlog(n, m)) for m in (1, 2)]
    for kind, family, instance in cases:
        seconds = best_seconds(partial(tractable.solve, instance, kind))
        general = partial(sl.solve, instance, time_limit=PEER_SECONDS)
        peer = general()
        assert peer.lower_bound <= tractable.solve(instance, kind).objective <= peer.objective
        ratio = best_seconds(general, 1) / seconds if peer.is_optimal else "unproved"
        yield {
            "class": kind,
            "instance": family,
            "jobs": n,
            "machines": instance.machines,
            "seconds": seconds,
            "sl.solve / class solver": ratio,
            "target": verdict(seconds),
        }


def verdict(seconds):
    return f"{TARGET_SECONDS:g} s: {'met' if seconds <= TARGET_SECONDS else 'missed'}"


if __name__ == "__main__":
    print_table(list(nearest_rows()))
    print_table(list(solver_rows()))
