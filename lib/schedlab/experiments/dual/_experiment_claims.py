"""Claims on Table 1, on Figures 1 to 6, and on what lies beyond them."""

import pandas as pd
from scipy.stats import binomtest, fisher_exact

from schedlab.experiments.claims import Claim, checked_claim, verdict
from schedlab.experiments.dual._histograms import (
    PRINTED_INSTANCES,
    beside_printed,
    printed_histograms,
    quantile,
)
from schedlab.experiments.dual._table import outcomes, printed_runs

_BEYOND, _NOT_PRINTED = "Beyond the paper", "a result beyond the paper"
_LEVEL = 0.05
_ENOUGH = 1_000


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
            f"Fisher's exact test finds no difference at {_LEVEL:.0%}",
            verdict(p >= _LEVEL, decidable=decidable),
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


def figure_claims(histograms: pd.DataFrame) -> list[Claim]:
    bins = {n: histograms[histograms.n == n] for n in range(4, 10)}
    counts = beside_printed(histograms)
    common = counts[counts.printed > 10_000]
    is_full = min(bins[n].instances.sum() for n in (4, 5)) >= PRINTED_INSTANCES
    return [
        *(_fitted_figure(n, bins[n], counts[counts.n == n]) for n in (4, 5)),
        Claim(
            "dual-figure-1-jobs",
            "Figure 1",
            "Its counts are for 4 jobs, as its caption says; the prose we have says 5",
            "a least count of 3",
            ", ".join(f"{bins[n].points.min()} for {n} jobs" for n in (4, 5) if len(bins[n]))
            or "not run",
            "3 points occur with 4 jobs and not with 5",
            verdict(
                bins[4].points.min() == 3 < bins[5].points.min(),
                yes="corrected",
                decidable=min(bins[n].instances.sum() for n in (4, 5)) >= 100,
            ),
        ),
        Claim(
            "dual-figures-noise",
            "Figures 1 and 2",
            "The printed counts and the rerun's differ by sampling noise alone",
            _listed(common.printed) or "not run",
            f"up to {max(common.z.abs(), default=0):.1f} standard errors apart",
            "within 3 standard errors",
            verdict((common.z.abs() <= 3).all(), decidable=is_full),
        ),
        *(_skewed_figure(n, bins[n]) for n in (6, 7, 8, 9)),
        _tail(bins[9]),
    ]


def _listed(counts: pd.Series) -> str:
    return "; ".join(f"{count:,}" for count in counts)


def _fitted_figure(n: int, bins: pd.DataFrame, counts: pd.DataFrame) -> Claim:
    printed = printed_histograms().query(f"n == {n}")
    is_close = (counts.difference_percent[counts.printed > 10_000].abs() <= 5).all()
    most = max(bins.most, default=0)
    return Claim(
        f"dual-figure-{n - 3}",
        f"Figure {n - 3}",
        f"The histogram for {n} jobs. The conventions were fitted to these counts, so this is no "
        "independent check",
        f"{_listed(printed.printed)}; maximum {printed.largest.max()}",
        f"{_listed(counts.measured)}; maximum {most}" if len(bins) else "not run",
        "the same maximum, and each count above 10,000 within 5%",
        verdict(
            is_close and most == printed.largest.max(),
            decidable=bins.instances.sum() >= PRINTED_INSTANCES,
        ),
    )


def _skewed_figure(n: int, bins: pd.DataFrame) -> Claim:
    median, most = (quantile(bins, 0.5), bins.most.max()) if len(bins) else (0, 0)
    return Claim(
        f"dual-figure-{n - 3}",
        f"Figure {n - 3}",
        f"Most instances of {n} jobs need few points",
        "in words; the text we have lacks the figure",
        f"median {median:,}, maximum {most:,}" if len(bins) else "not run",
        "the median is under a tenth of the maximum",
        verdict(10 * median < most, decidable=bins.instances.sum() >= _ENOUGH),
    )


def _tail(bins: pd.DataFrame) -> Claim:
    printed = printed_histograms().query("n == 9").iloc[0]
    drawn, found = bins.instances.sum(), int(bins.instances[bins.points >= printed.low].sum())
    p = binomtest(found, found + int(printed.printed), drawn / (drawn + PRINTED_INSTANCES)).pvalue
    return Claim(
        "dual-figure-6-tail",
        "Figure 6",
        f"Very few instances of 9 jobs reach {printed.low:,} points. This is the one count that "
        "had no part in choosing the conventions",
        f"{printed.printed} of {PRINTED_INSTANCES:,}; maximum {printed.largest:,}",
        f"{found} of {drawn:,} (p = {p:.2g}); maximum {max(bins.most, default=0):,}",
        f"an exact test finds no difference between the two rates at {_LEVEL:.0%}",
        verdict(p >= _LEVEL, decidable=drawn >= PRINTED_INSTANCES),
    )


def hardness_claims(
    histograms: pd.DataFrame, growth: pd.DataFrame, gaps: pd.DataFrame
) -> list[Claim]:
    """From `branching_histograms`, `factorial_growth` and `bound_gaps`."""
    n = histograms.n.max()
    bins = histograms[histograms.n == n]
    loose = bins[~bins.is_tight]
    share = loose.total.sum() / bins.total.sum()
    tight = (gaps[["inverse", "dual", "preemptive"]] == 0).mean()
    return [
        Claim(
            "dual-hard-instances",
            _BEYOND,
            "The hard instances are those whose dual bound is below the optimum",
            "left open",
            f"at n = {n} they are {loose.instances.sum() / bins.instances.sum():.1%} of the "
            f"instances and hold {share:.1%} of the points",
            "they hold over 95% of the points",
            verdict(share > 0.95, yes="new", decidable=n >= 8 and bins.instances.sum() >= _ENOUGH),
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
            "The preemptive bound is tight far more often than the dual and inverse bounds",
            _NOT_PRINTED,
            ", ".join(f"{name} {value:.1%}" for name, value in tight.items())
            + f" of {len(gaps):,} instances",
            "tight at least 10 percentage points more often than either",
            verdict(
                tight.preemptive >= max(tight.dual, tight.inverse) + 0.1,
                yes="new",
                decidable=len(gaps) >= _ENOUGH,
            ),
        ),
    ]
