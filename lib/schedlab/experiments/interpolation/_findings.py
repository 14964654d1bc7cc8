"""Claims that go beyond the paper."""

import pandas as pd

from schedlab.experiments.claims import Claim, checked_claim, verdict
from schedlab.experiments.interpolation._errors import (
    BENDS_AMONG_NODES,
    best_k,
    census,
    relative_errors,
)
from schedlab.experiments.interpolation._methods import SCHRAGE, UPPER, absolute_errors
from schedlab.experiments.interpolation._samples import Sample, printed
from schedlab.interpolation import METHODS

_ENOUGH_SEEDS = 10
_MANY_NODES = 10  # a side: where rounding errors overtake the median error


def findings(sample: Sample, by_seed: pd.DataFrame, compared: pd.DataFrame) -> list[Claim]:
    """From the k-sweep of `estimates` over many seeds, and the table of `all_methods`."""
    can_decide = sample.is_like_the_papers and by_seed["seed"].nunique() >= _ENOUGH_SEEDS
    has_range = can_decide and by_seed["k"].max() >= printed("best_k")
    most_nodes = by_seed[by_seed["k"] == by_seed["k"].max()]
    return [
        _assumptions(by_seed, can_decide),
        _best_k(by_seed, has_range),
        _doubles(most_nodes, can_decide),
        _outliers(most_nodes[~most_nodes["doubles"]], has_range),
        _against_schrage(compared, sample.count >= printed("instances")),
        checked_claim(
            "interpolation-interval",
            "Section 12",
            "The interval from lower to upper holds the optimum",
            compared["optimum"].between(compared["lower"], compared[UPPER]),
            yes="new",
        ),
    ]


def _finding(
    name: str, source: str, claim: str, measured: str, criterion: str, holds: object, known: object
) -> Claim:
    outcome = verdict(holds, yes="new", decidable=known)
    printed_text = "a result beyond the paper"
    return Claim(f"interpolation-{name}", source, claim, printed_text, measured, criterion, outcome)


def _assumptions(by_seed: pd.DataFrame, can_decide: bool) -> Claim:
    shares = census(by_seed)["percent"]
    return _finding(
        "generator",
        "Section 10, formula (32)",
        "The generator (8 jobs, times 0 to 100) draws instances for which the paper gives no rule",
        "; ".join(f"{feature}: {share:.1f}%" for feature, share in shares.items()),
        "over 1% of instances are affected",
        shares["any of these"] > 1,
        can_decide,
    )


def _best_k(by_seed: pd.DataFrame, can_decide: bool) -> Claim:
    wins = best_k(by_seed)
    exact, doubles = (
        ", ".join(f"k = {k}: {count}" for k, count in wins[column].items() if count)
        for column in ("exact", "doubles")
    )
    return _finding(
        "best-k",
        "Figure 7",
        "The best k depends on the seed",
        f"seeds won in exact arithmetic: {exact}; in doubles: {doubles}",
        "no k wins two thirds of the seeds, in either arithmetic",
        (3 * wins.max() < 2 * wins.sum()).all(),
        can_decide,
    )


def _doubles(rows: pd.DataFrame, can_decide: bool) -> Claim:
    exact, doubles = relative_errors(rows, "doubles")["median"]
    k = rows["k"].iloc[0]
    return _finding(
        "doubles",
        "Figure 6",
        "With many nodes, rounding in doubles undoes the fall of the median error",
        f"median at k = {k}: {exact:.2g}% exactly, {doubles:.2g}% in doubles",
        "at least 10 times as large in doubles",
        doubles >= 10 * exact,
        can_decide and k >= _MANY_NODES,
    )


def _outliers(rows: pd.DataFrame, can_decide: bool) -> Claim:
    is_bent, total = rows["shape"] == BENDS_AMONG_NODES, rows["error"].sum()
    share = rows["error"][is_bent].sum() / total if total else 0
    return _finding(
        "outliers",
        "Figure 5",
        "The mean explodes because of instances whose true curve bends among the nodes",
        f"at k = {rows['k'].iloc[0]}, {is_bent.mean():.1%} of instances hold {share:.2%}",
        "they hold over 99% of the summed relative error",
        share > 0.99,
        can_decide,
    )


def _against_schrage(compared: pd.DataFrame, can_decide: bool) -> Claim:
    errors = absolute_errors(compared)
    best, schrage = errors.loc[list(METHODS)].min(), errors.loc[SCHRAGE]
    return _finding(
        "against-schrage",
        "Section 12",
        "Schrage's rule is closer to the optimum on average than every interpolant",
        "; ".join(f"{name}: {schrage[name]:.3g} against {best[name]:.3g}" for name in errors),
        "a smaller mean absolute error than the best interpolant, in every sample",
        (schrage < best).all(),
        can_decide,
    )
