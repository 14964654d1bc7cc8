"""`solve` at the extremes of size, and how promptly it starts and stops.

python benchmarks/solver.py [FILE ...] also times each instance in the files beside PyJobShop.
"""

import os
import signal
import subprocess
import sys
import tempfile
import threading
from functools import partial
from pathlib import Path
from statistics import geometric_mean, mean
from time import perf_counter

import _peers
from _timing import best_seconds, peak_megabytes, print_table
from ladder import LADDER

import schedlab as sl
from schedlab import exact, generators

MILLION = 1_000_000
EXAMPLE = Path(__file__).parents[1] / "data" / "examples" / "jobs.csv"


def proof_seconds(instance: sl.Instance) -> float:
    if not sl.solve(instance, time_limit=10).is_optimal:
        return float("inf")
    return best_seconds(partial(sl.solve, instance))


def growth() -> list[dict[str, object]]:
    rows = []
    for family in (generators.carlier, generators.hall_posner):
        tenth, whole = (
            mean(proof_seconds(family(n, seed)) for seed in range(3))
            for n in (MILLION // 10, MILLION)
        )
        rows.append(_row(f"`{family.__name__}`, a million jobs (s)", whole, "10"))
        rows.append(_row("... over its time for 100,000", whole / tenth, "15"))
    return [*rows, _row("Peak memory of the process by then (MB)", peak_megabytes(), "1,000")]


def stopping() -> list[dict[str, object]]:
    """The worst delay, over moments that fall in each stage of setting up and searching."""
    instance = generators.mixed(MILLION, 0)
    late, deaf = [], []
    for seconds in (0.01, 0.1, 0.3, 0.6, 1.0, 1.5, 2.0, 3.0):
        late.append(best_seconds(partial(sl.solve, instance, time_limit=seconds), 1) - seconds)
        (timer := threading.Timer(seconds, signal.raise_signal, [signal.SIGINT])).start()
        deaf.append(best_seconds(partial(sl.solve, instance), 1) - seconds)
        timer.cancel()
    return [
        _row("Overrun of a time limit, a million jobs (s)", max(late), "0.5"),
        _row("Delay after Ctrl-C, a million jobs (s)", max(deaf), "0.5"),
    ]


def units() -> list[dict[str, object]]:
    ratios = []
    for family, sizes in LADDER.items():
        days = generators.FAMILIES[family](sizes[-1], 1)
        r, p, d = (1440 * times for times in (days.release, days.processing, days.due))
        minutes = sl.Instance(release=r, processing=p, due=d)
        ratios.append(proof_seconds(minutes) / proof_seconds(days))
    return [_row("Cost of multiplying all times by 1,440, worst family", max(ratios), "2")]


def small() -> list[dict[str, object]]:
    instances = [generators.cube(8, seed) for seed in range(1_000)]
    ours = mean(map(proof_seconds, instances))
    peer = mean(_peers.pyjobshop(one, 10).seconds for one in instances[:50])
    return [_row("A call on 8 jobs (µs)", 1e6 * ours, "100", peer / ours)]


def files(paths: list[str]) -> list[dict[str, object]]:
    instances = [one for path in paths for one in _read(path).values()]
    ours = list(map(proof_seconds, instances))
    peer = [_peers.pyjobshop(one, 10).seconds for one in instances]
    ratio = geometric_mean(theirs / own for theirs, own in zip(peer, ours, strict=True))
    return [_row(f"Slowest of {len(ours)} instances in files (ms)", 1e3 * max(ours), "10", ratio)]


def _read(path: str) -> dict[str, sl.Instance]:
    try:
        return sl.read_instances(path)
    except sl.InputError:
        return sl.read_instances(path, columns="r,p,d")  # bare rows of three numbers


def command() -> list[dict[str, object]]:
    with tempfile.TemporaryDirectory() as cache:
        run = partial(
            subprocess.run,
            [Path(sys.executable).with_name("schedlab"), "solve", EXAMPLE],
            env=os.environ | {"NUMBA_CACHE_DIR": cache},
            capture_output=True,
            check=True,
        )
        started = perf_counter()
        run()
        return [
            _row("`schedlab solve`, first run, compiling (s)", perf_counter() - started, "30"),
            _row("`schedlab solve`, from start to exit (s)", best_seconds(run), "2"),
        ]


def _row(measure: str, value: float, target: str, ratio: object = "") -> dict[str, object]:
    return {"Measure": measure, "Value": value, "At most": target, "Times PyJobShop's speed": ratio}


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job inherits none
    exact.ensure_compiled(lambda: print("Compiling..."))
    in_files = files(sys.argv[1:]) if sys.argv[1:] else []
    print_table(growth() + stopping() + units() + small() + in_files + command())
