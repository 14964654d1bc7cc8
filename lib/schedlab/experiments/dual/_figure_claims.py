"""Claims on Figures 1 to 6."""

import pandas as pd
from scipy.stats import binomtest

from schedlab.experiments.claims import Claim, verdict
from schedlab.experiments.dual._experiment_claims import ENOUGH, LEVEL
from schedlab.experiments.dual._histograms import (
    PRINTED_INSTANCES,
    beside_printed,
    printed_histograms,
    quantile,
)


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
        _fewer_hard(bins),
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
        verdict(10 * median < most, decidable=bins.instances.sum() >= ENOUGH),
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
        f"an exact test finds no difference between the two rates at {LEVEL:.0%}",
        verdict(p >= LEVEL, decidable=drawn >= PRINTED_INSTANCES),
    )


def _fewer_hard(bins: dict[int, pd.DataFrame]) -> Claim:
    full = {n: part for n, part in bins.items() if part.instances.sum() >= PRINTED_INSTANCES}
    shares = pd.Series(
        {
            n: part.instances[2 * part.points > part.most.max()].sum() / part.instances.sum()
            for n, part in full.items()
        }
    )
    return Claim(
        "dual-fewer-hard",
        "Section 4",
        "With more jobs, fewer instances are among the hardest",
        "in words",
        ", ".join(f"{share:.2%} at n = {n}" for n, share in shares.items()) or "not run",
        "the share that needs over half the largest count falls as n grows",
        verdict(shares.is_monotonic_decreasing, decidable=len(shares) >= 3),
    )
