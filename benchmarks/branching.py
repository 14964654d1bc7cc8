"""Algorithm 2's branching points a second on one core, beside a plain Python version.

With --scale: the histogram at n = 10, the cost of each job added, and a projection for n = 12.
"""

import argparse
from collections.abc import Callable
from time import perf_counter, process_time

from _timing import best_seconds, peak_megabytes, print_table

import schedlab as sl
from schedlab.experiments import dual
from schedlab.experiments.dual import plain

N, TARGET = 9, 10_000_000
PAPER_INSTANCES, CORES = 300_000, 64


def rates(count: int) -> None:
    points = sl.generators.cube_points(N, 0, count)
    few = [sl.Instance(release=r, processing=p, due=d) for r, p, d in points[: count // 30 + 1]]
    fewest = [plain.jobs_of(instance) for instance in few[: count // 600 + 1]]
    expected = dual.count_points(points).points
    sl.duality.branch_and_bound(few[0])

    def sweep() -> int:
        with sl.sweep.Settings(workers=1).applied():
            return dual.branching_histograms([N], count, seed=0).total.sum()

    def row(method: str, work: str, instances: int, call: Callable[[], int]) -> dict:
        totals = []
        seconds = best_seconds(lambda: totals.append(int(call())))
        # The sweep draws instances of its own; the others share theirs, and must agree.
        if call is not sweep and totals[0] != expected[:instances].sum():
            raise SystemExit(f"{method} gives another count")
        counted = {"instances": instances, "points": totals[0], "points/s": totals[0] / seconds}
        return {"method": method, "each point is": work} | counted

    rows = [
        row(
            "plain Python",
            "taken from the list",
            len(fewest),
            lambda: sum(plain.algorithm_2(jobs).points for jobs in fewest),
        ),
        row(
            "branch_and_bound",
            "taken from the list",
            len(few),
            lambda: sum(sl.duality.branch_and_bound(one).nodes for one in few),
        ),
        row(
            "counting kernel, no reuse",
            "visited depth first",
            count,
            lambda: dual.count_points(points, remember=False).points.sum(),
        ),
        row("histogram sweep", "counted; subtrees reused", count, sweep),
    ]
    print(f"Cube instances of {N} jobs, on one core\n")
    print_table([one | {"x plain": one["points/s"] / rows[0]["points/s"]} for one in rows])
    for one in rows[2:]:
        outcome = "met" if one["points/s"] >= TARGET else "MISSED"
        print(f"Target of {TARGET:,} points/s, {one['method']}: {outcome}")


def scale(count: int) -> None:
    dual.branching_histograms([4], 1, seed=0)
    rows, cost = [], {}
    # The cost of a job added itself grows with n, so small samples of 11 and 12 are measured too.
    for n, drawn in {
        8: count,
        9: count,
        10: count,
        11: count // 20 + 1,
        12: count // 50 + 1,
    }.items():
        wall, cpu = perf_counter(), process_time()
        bins = dual.branching_histograms([n], drawn, seed=0)
        wall, cpu = perf_counter() - wall, process_time() - cpu
        cost[n] = cpu / drawn
        rows.append(
            {
                "n": n,
                "instances": drawn,
                "mean points": bins.total.sum() / drawn,
                "most points": int(bins.most.max()),
                "wall s": wall,
                "CPU s": cpu,
                "cost x, per job added": cost[n] / cost[n - 1] if n - 1 in cost else "",
                "peak MB": peak_megabytes(),
            }
        )
    print_table(rows)
    print(f"PROJECTION, not measured: {PAPER_INSTANCES:,} instances of 12 jobs on {CORES} cores,")
    print("with perfect scaling and no start-up time\n")
    bases = {
        "n = 10, times the last step's factor twice": cost[10] * (cost[10] / cost[9]) ** 2,
        "the sample at n = 12": cost[12],
    }
    print_table(
        [
            {"projected from": basis, "CPU s": cpu, f"wall s on {CORES} cores": cpu / CORES}
            for basis, each in bases.items()
            for cpu in [each * PAPER_INSTANCES]
        ]
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scale", action="store_true")
    parser.add_argument("--instances", type=int, help="30,000, or 300,000 with --scale")
    arguments = parser.parse_args()
    if arguments.scale:
        scale(arguments.instances or PAPER_INSTANCES)
    else:
        rates(arguments.instances or 30_000)
