"""Claims on Table 1, and on what lies beyond the paper."""

import pandas as pd
from scipy.stats import fisher_exact

from schedlab.experiments.claims import Claim, checked_claim, verdict
from schedlab.experiments.dual._table import outcomes, printed_runs

_BEYOND, _NOT_PRINTED = "Beyond the paper", "a result beyond the paper"
LEVEL = 0.05
ENOUGH = 1_000


def table_claims(runs: pd.DataFrame, budget: int) -> list[Claim]:
    printed = printed_runs()
    ours, theirs = outcomes(runs).sum(), outcomes(printed).sum()
    is_comparable = set(runs.n) == set(printed.n) and len(runs) >= len(printed)

    def compared(name: str, kind: str, text: str, decidable: bool) -> Claim:
        table = [[counts[kind], counts.sum() - counts[kind]] for counts in (ours, theirs)]
        p = fisher_exact(table).pvalue
        return Claim(
            f"dual-table-1-{name}",
            "Table 1",
            text,
            f"{theirs[kind]} of {len(printed)}",
            f"{ours[kind]:,} of {len(runs):,} (p = {p:.2g})",
            f"Fisher's exact test finds no difference at {LEVEL:.0%}",
            verdict(p >= LEVEL, decidable=decidable),
        )

    out = runs[~runs.is_solved]
    return [
        compared("least", "n - 1", "Many instances need only n - 1 points", is_comparable),
        compared(
            "unsolved",
            "ran out",
            f"Some instances run out of time; {budget:,} points stand in for 15 minutes",
            is_comparable and printed.points.max() < budget <= 2 * printed.points.max(),
        ),
        checked_claim(
            "dual-table-1-sorted",
            _BEYOND,
            "With k = 1, due dates follow release dates, so sorting solves all of Table 1",
            runs.by_due_date == runs.optimum,
            yes="new",
        ),
        Claim(
            "dual-solve",
            _BEYOND,
            "Where Algorithm 2 runs out, `solve` proves the optimum in a few nodes",
            _NOT_PRINTED,
            f"{len(out):,} instances; most nodes: {max(out.solve_nodes, default=0):,}",
            "under a thousandth of the budget",
            verdict(
                (1000 * out.solve_nodes < budget).all(),
                yes="new",
                decidable=len(out) and budget >= 100_000,
            ),
        ),
    ]


def hardness_claims(
    histograms: pd.DataFrame, growth: pd.DataFrame, gaps: pd.DataFrame
) -> list[Claim]:
    """From `branching_histograms`, `factorial_growth` and `bound_gaps`."""
    n = histograms.n.max()
    bins = histograms[histograms.n == n]
    loose = bins[~bins.is_tight]
    share = loose.total.sum() / bins.total.sum()
    tight = (gaps[["inverse", "dual", "preemptive"]] == 0).groupby(gaps.family).mean()
    return [
        Claim(
            "dual-hard-instances",
            _BEYOND,
            "The hard instances are those whose dual bound is below the optimum",
            "left open",
            f"at n = {n} they are {loose.instances.sum() / bins.instances.sum():.1%} of the "
            f"instances and hold {share:.1%} of the points",
            "they hold over 95% of the points",
            verdict(share > 0.95, yes="new", decidable=n >= 8 and bins.instances.sum() >= ENOUGH),
        ),
        checked_claim(
            "dual-factorial",
            _BEYOND,
            "One urgent job among n - 1 slack ones costs n - 2 + the sum of (n - 1)!/k! over "
            "k < n - 1 points, though the due-date order is optimal",
            growth.points == growth.predicted,
            yes="new",
        ),
        Claim(
            "dual-preemptive",
            _BEYOND,
            "The preemptive bound is tight more often than the dual and inverse bounds",
            _NOT_PRINTED,
            "; ".join(
                f"{family}: " + ", ".join(f"{name} {value:.1%}" for name, value in row.items())
                for family, row in tight.iterrows()
            ),
            "more often than either, in each family",
            verdict(
                (tight.preemptive > tight[["dual", "inverse"]].max(axis=1)).all(),
                yes="new",
                decidable=len(gaps) >= ENOUGH,
            ),
        ),
    ]
