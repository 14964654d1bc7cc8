"""Verdicts on the paper's Section 4."""

import numpy as np
import pandas as pd

from schedlab._files import bundled
from schedlab.experiments.claims import Claim, verdict
from schedlab.experiments.weights._accuracy import constants, correlations, curves, power_law

ENOUGH_HISTORIES = 20
EXPONENT_TOLERANCE = 0.15
_ENOUGH_POINTS = 5
_FALLING, _FALLING_IF_FINITE = -0.9, -0.5
_STEEPEST_GROWTH = 1.25


def printed_figures() -> pd.DataFrame:
    """The paper's Figures 2 to 6 by n, with the correlation where one is printed."""
    return pd.read_csv(bundled("data/papers/weights_figures.csv"), index_col="n")


def accuracy_claims(errors: pd.DataFrame) -> list[Claim]:
    """`errors` is the table of `midpoint_errors`."""
    points = curves(errors)
    is_enough = (
        points.histories.min() >= ENOUGH_HISTORIES and points.runs.nunique() >= _ENOUGH_POINTS
    )
    lines = correlations(errors)
    numbers = pd.read_csv(bundled("data/papers/weights_numbers.csv"), index_col="name").value
    return [
        *(
            _falls(figure, n, lines.reindex([n]).loc[n], is_enough)
            if np.isnan(r)
            else _printed_fit(figure, n, r, lines.reindex([n]).loc[n], is_enough)
            for n, figure, r in printed_figures().itertuples()
        ),
        *_every_fit(numbers["least_correlation"], lines, is_enough),
        _hypothesis(points, is_enough),
        _more_jobs(constants(errors).dropna(), is_enough),
    ]


def timing_claims(times: pd.DataFrame) -> list[Claim]:
    """`times` is the table of `running_times`."""
    is_wide = times.operations.max() >= 10 * times.operations.min()
    slope = np.polyfit(np.log(times.operations), np.log(times.dense), 1)[0] if is_wide else np.nan
    return [
        Claim(
            "weights-complexity",
            "Section 4.3",
            "The algorithm takes O(n^2 (N + n)) operations",
            printed="exponent at most 1",
            measured=f"time grows as n^2 (N + n) to the power {shown(slope, '.2f')}",
            criterion=f"at most {_STEEPEST_GROWTH}, which allows for the processor's caches",
            verdict=verdict(slope <= _STEEPEST_GROWTH, decidable=is_wide and times.n.max() >= 100),
        )
    ]


def shown(value: float, form: str) -> str:
    return "(not measured)" if np.isnan(value) else format(value, form)


def interval(term: pd.Series) -> str:
    """A row of `power_law`."""
    if term.isna().any():
        return "(not measured)"
    return f"{term.estimate:.2f} (95%: {term.low:.2f} to {term.high:.2f})"


def _falls(figure: int, n: int, line: pd.Series, is_enough: bool) -> Claim:
    return Claim(
        f"weights-figure-{figure}",
        f"Figure {figure}",
        f"At n = {n}, the error falls as N grows",
        printed="a falling curve; the text we have gives no values",
        measured=f"rank correlation {shown(line.trend_if_finite, '.3f')} over all finite "
        f"midpoints, and {shown(line.trend, '.3f')} on bounded histories",
        criterion=f"at most {_FALLING_IF_FINITE} and {_FALLING}",
        verdict=verdict(
            line.trend_if_finite <= _FALLING_IF_FINITE and line.trend <= _FALLING,
            decidable=is_enough and not np.isnan(line.trend),
        ),
    )


def _printed_fit(figure: int, n: int, r: float, line: pd.Series, is_enough: bool) -> Claim:
    return Claim(
        f"weights-figure-{figure}",
        f"Figure {figure}",
        f"At n = {n}, 1/error is nearly linear in N. A few unbounded histories decide r, so it "
        "varies widely from sample to sample",
        printed=f"r = {r}",
        measured=f"r = {shown(line.r_if_finite, '.3f')} over all finite midpoints; resampling "
        f"gives {shown(line.low, '.2f')} to {shown(line.high, '.2f')}",
        criterion=f"at least {r}",
        verdict=verdict(line.r_if_finite >= r, decidable=is_enough and not np.isnan(line.r)),
    )


def _every_fit(least: float, lines: pd.DataFrame, is_enough: bool) -> list[Claim]:
    """The paper leaves no history out, so only the first row is a verdict on it."""
    as_written, bounded = lines.r_if_finite.min(skipna=False), lines.r.min(skipna=False)
    is_decided = is_enough and not np.isnan(bounded)
    return [
        Claim(
            "weights-correlation",
            "Section 4.2",
            "For every n, 1/error is highly correlated with N, given enough repetitions (the "
            "paper does not say how many)",
            printed=f"r > {least}",
            measured=f"least r = {shown(as_written, '.3f')} over all finite midpoints; above "
            f"{least} for {(lines.r_if_finite > least).sum()} of {len(lines)} sizes",
            criterion=f"above {least} for every n",
            verdict=verdict(as_written > least, decidable=is_decided),
        ),
        Claim(
            "weights-correlation-bounded",
            "Beyond the paper",
            "That correlation holds once unbounded histories are left out",
            printed="not in the paper",
            measured=f"least r = {shown(bounded, '.3f')}",
            criterion=f"above {least} for every n",
            verdict=verdict(bounded > least, yes="new", decidable=is_decided),
        ),
    ]


def _hypothesis(points: pd.DataFrame, is_enough: bool) -> Claim:
    tables = points.assign(mean=points.mean_if_finite), points
    betas = [power_law(table).loc["beta"] for table in tables]
    as_written, bounded = (abs(beta.estimate + 1) <= EXPONENT_TOLERANCE for beta in betas)
    return Claim(
        "weights-hypothesis",
        "Formula (20)",
        "The error is a(n) / N",
        printed="exponent -1, as a hypothesis",
        measured=f"exponent {interval(betas[0])} over all finite midpoints, "
        f"and {interval(betas[1])} on bounded histories",
        criterion=f"within {EXPONENT_TOLERANCE} of -1; corrected if only on bounded histories",
        verdict=verdict(
            bounded,
            yes="reproduced" if as_written else "corrected",
            decidable=is_enough and betas[1].notna().all(),
        ),
    )


def _more_jobs(constants: pd.DataFrame, is_enough: bool) -> Claim:
    low, high = (constants.a + sign * constants.margin for sign in (-1, 1))
    rises = (low > high.shift()).any()
    falls = len(constants) > 1 and high.iloc[-1] < low.iloc[0]
    return Claim(
        "weights-more-jobs",
        "Section 4.2",
        "a(n) decreases: more jobs give more accurate weights",
        printed="a decreasing function",
        measured=", ".join(f"a({n}) = {a:.2g}" for n, a in constants.a.items()) or "(not measured)",
        criterion="on bounded histories and beyond the 95% margins, a fall from first to last "
        "and no rise between",
        verdict=verdict(not rises, decidable=is_enough and (falls or rises)),
    )
