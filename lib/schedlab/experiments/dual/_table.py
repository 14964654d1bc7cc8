"""Table 1: Algorithm 2 on Hall and Posner's instances, with `solve` beside it."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from schedlab import sweep
from schedlab._files import bundled
from schedlab.duality import branch_and_bound, dual_bound
from schedlab.experiments._proved import proved
from schedlab.experiments.dual._sizes import checked_sizes
from schedlab.generators import hall_posner
from schedlab.model import evaluate, require_integer

_MAX_JOBS = 100


def table_runs(sizes: Sequence[int], count: int, budget: int, seed: int) -> pd.DataFrame:
    """A row an instance. `is_solved` says that the search ended within `budget` points."""
    cases = sweep.grid(n=checked_sizes("table_sizes", sizes, most=_MAX_JOBS))
    options = {"budget": require_integer("budget", budget, minimum=1)}
    return sweep.run(_table_1, cases, count=count, chunk_size=5, seed=seed, options=options)


def _table_1(rng: np.random.Generator, count: int, n: int, budget: int) -> pd.DataFrame:
    rows = []
    for index in range(count):
        instance = hall_posner(n, rng)
        result, best = branch_and_bound(instance, node_limit=budget), proved(instance)
        rows.append(
            {
                "instance": index + 1,
                "points": result.nodes,
                # A stopped search can be proved optimal by its completion, which the paper lacks.
                "is_solved": result.stopped_by is None,
                "objective": result.objective,
                "lower_bound": result.lower_bound,
                "dual": dual_bound(instance),
                "optimum": best.objective,
                "solve_nodes": best.nodes,
                "by_due_date": evaluate(instance, instance.due.argsort()).max_lateness,
            }
        )
    return pd.DataFrame(rows)


def printed_runs() -> pd.DataFrame:
    """The paper's Table 1 in the form of `table_runs`."""
    wide = pd.read_csv(bundled("data/papers/dual_table_1.csv"))
    runs = wide.melt("n", var_name="instance", value_name="points")
    return (
        runs.assign(is_solved=runs.points.notna())
        .fillna(0)
        .astype({"instance": int, "points": int})
    )


def as_table_1(runs: pd.DataFrame) -> pd.DataFrame:
    """The paper's layout, with an asterisk where the search ran out."""
    cells = runs.assign(cell=runs.points.astype(str).where(runs.is_solved, "*"))
    return cells.pivot(index="n", columns="instance", values="cell").rename(columns=str)


def outcomes(runs: pd.DataFrame) -> pd.DataFrame:
    """For each n, how many instances needed the least possible count, more, or ran out."""
    is_least = runs.is_solved & (runs.points == runs.n - 1)
    kinds = {"n - 1": is_least, "more": runs.is_solved & ~is_least, "ran out": ~runs.is_solved}
    return pd.DataFrame(kinds).groupby(runs.n).sum()


def where_it_runs_out(runs: pd.DataFrame) -> pd.DataFrame:
    """For each n, what Algorithm 2 holds when its budget ends, and what `solve` needs instead."""
    out = runs[~runs.is_solved]
    out = out.assign(error=out.objective - out.optimum, gap=out.optimum - out.lower_bound)
    return out.groupby("n").agg(
        instances=("gap", "size"),
        mean_above_optimum=("error", "mean"),
        mean_bound_below=("gap", "mean"),
        most_solve_nodes=("solve_nodes", "max"),
    )
