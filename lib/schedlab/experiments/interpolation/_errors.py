"""Algorithm 3's error under different settings: Figures 5 to 9."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

import numpy as np
import pandas as pd

from schedlab.experiments.interpolation._samples import (
    Sample,
    draw,
    has_equal_releases,
    proved_optimum,
    require_some,
)
from schedlab.interpolation import Ray
from schedlab.model import Number

STRAIGHT = "straight up to alpha = 1"
BENDS_LATER = "bends after the low nodes"
BENDS_AMONG_NODES = "bends among the nodes"
ONE_NODE = "one node a side"
IN_A_CLASS = "already in a class"
SHAPES = (STRAIGHT, BENDS_LATER, BENDS_AMONG_NODES, ONE_NODE, IN_A_CLASS)


def estimates(
    sample: Sample, settings: Iterable[Mapping[str, Any]], *, seeds: int = 1
) -> pd.DataFrame:
    """A row for each instance and setting. A setting holds arguments of `estimate`.

    `error` is formula (32), in percent; it is missing where the optimum is 0. `shape` says how
    the true curve runs, and is one of `SHAPES`.
    """
    table = sample.run(_estimates, seeds, settings=require_some("the settings to try", settings))
    optimum = table["optimum"].where(table["optimum"] != 0)
    return table.assign(error=100 * ((table["estimate"] - optimum) / optimum).abs())


def relative_errors(table: pd.DataFrame, by: str | list[str]) -> pd.DataFrame:
    """The mean and the median relative error of each group, and their product."""
    summary = table.groupby(by, as_index=False)["error"].agg(["mean", "median"])
    return summary.assign(product=summary["mean"] * summary["median"])


def best_k(table: pd.DataFrame) -> pd.DataFrame:
    """For how many seeds each k has the least product, in exact arithmetic and in doubles."""
    summary = relative_errors(table, ["doubles", "seed", "k"]).dropna()
    winners = summary.loc[summary.groupby(["doubles", "seed"])["product"].idxmin()]
    wins = pd.crosstab(winners["k"], winners["doubles"])
    wins = wins.reindex(index=np.unique(table["k"]), columns=[False, True], fill_value=0)
    return wins.set_axis(["exact", "doubles"], axis="columns").rename_axis("k")


def census(table: pd.DataFrame) -> pd.DataFrame:
    """How many of the instances break each of the paper's silent assumptions."""
    instances = table.drop_duplicates(["seed", "instance"])
    faults = pd.DataFrame(
        {
            "equal release dates": instances["equal_releases"],
            "a length of 0": instances["zero_length"],
            "an optimum of 0": instances["optimum"] == 0,
        }
    )
    faults["any of these"] = faults.any(axis="columns")
    counts = pd.DataFrame({"instances": faults.sum(), "percent": 100 * faults.mean()})
    return counts.rename_axis("feature")


def shape_of(ray: Ray, optimum: Number) -> str:
    low, high = ray.alpha_low, ray.alpha_high
    if low >= 1 or high <= 1:
        return IN_A_CLASS
    if low == 0:
        return ONE_NODE
    width = Fraction(low)
    # The curve is concave on the low side and convex on the high, so a midpoint shows any bend.
    sides = [[ray.optimum(start + width * i / 2) for i in range(3)] for start in (0, high)]
    if any(first + last != 2 * middle for first, middle, last in sides):
        return BENDS_AMONG_NODES
    first, _, last = sides[0]
    return STRAIGHT if first + (last - first) / width == optimum else BENDS_LATER


def _estimates(
    rng: np.random.Generator, count: int, settings: list[dict[str, Any]], **case: int
) -> pd.DataFrame:
    facts, values = [], []
    for number, instance in enumerate(draw(rng, count, case)):
        ray, optimum = Ray(instance), proved_optimum(instance)
        facts.append(
            {
                "instance": number,
                "equal_releases": has_equal_releases(instance),
                "zero_length": not instance.processing.all(),
                "shape": shape_of(ray, optimum),
                "optimum": optimum,
            }
        )
        values += [ray.interpolant(**setting)(1) for setting in settings]
    return pd.DataFrame(facts).merge(pd.DataFrame(settings), how="cross").assign(estimate=values)
