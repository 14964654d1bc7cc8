"""Verdicts on the paper's Section 4."""

import numpy as np
import pandas as pd

from schedlab._files import bundled
from schedlab.experiments.claims import Claim, verdict
from schedlab.experiments.weights._accuracy import constants, correlations, curves, power_law

ENOUGH_HISTORIES = 20
EXPONENT_TOLERANCE = 0.15
_ENOUGH_POINTS = 5
_FALLING = -0.9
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
    lines = correlations(points)
    numbers = pd.read_csv(bundled("data/papers/weights_numbers.csv"), index_col="name").value
    claims = []
    for n, figure, r in printed_figures().itertuples():
        line = lines.reindex([n])
        if np.isnan(r):
            claims.append(_falls(figure, n, line.trend[n], is_enough))
        else:
            text = f"At n = {n}, 1/error is nearly linear in N"
            claims.append(_linear(f"figure-{figure}", f"Figure {figure}", text, r, line, is_enough))
    text = "For every n, 1/error is highly correlated with N"
    return [
        *claims,
        _linear("correlation", "Section 4.2", text, numbers["least_correlation"], lines, is_enough),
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


def _falls(figure: int, n: int, trend: float, is_enough: bool) -> Claim:
    return Claim(
        f"weights-figure-{figure}",
        f"Figure {figure}",
        f"At n = {n}, the error falls as N grows",
        printed="a falling curve; the text we have gives no values",
        measured=f"rank correlation {shown(trend, '.3f')} on bounded histories",
        criterion=f"at most {_FALLING}",
        verdict=verdict(trend <= _FALLING, decidable=is_enough and not np.isnan(trend)),
    )


def _linear(
    name: str, source: str, claim: str, least: float, lines: pd.DataFrame, is_enough: bool
) -> Claim:
    as_written, bounded = lines.r_if_finite.min(skipna=False), lines.r.min(skipna=False)
    r, printed = ("least r", f"r > {least}") if len(lines) > 1 else ("r", f"r = {least}")
    return Claim(
        f"weights-{name}",
        source,
        claim,
        printed=printed,
        measured=f"{r} = {shown(as_written, '.3f')} over all finite midpoints, "
        f"and {shown(bounded, '.3f')} on bounded histories",
        criterion=f"at least {least}, as the paper gives no number of repetitions; "
        "corrected if unbounded histories must be left out",
        verdict=verdict(
            as_written >= least or bounded >= least,
            yes="reproduced" if as_written >= least else "corrected",
            decidable=is_enough and not np.isnan(bounded),
        ),
    )


def _hypothesis(points: pd.DataFrame, is_enough: bool) -> Claim:
    beta = power_law(points).loc["beta"]
    return Claim(
        "weights-hypothesis",
        "Formula (20)",
        "The error is a(n) / N",
        printed="exponent -1, as a hypothesis",
        measured=f"exponent {interval(beta)} on bounded histories",
        criterion=f"within {EXPONENT_TOLERANCE} of -1",
        verdict=verdict(
            abs(beta.estimate + 1) <= EXPONENT_TOLERANCE, decidable=is_enough and beta.notna().all()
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
        criterion="beyond the 95% margins, a fall from first to last and no rise between",
        verdict=verdict(not rises, decidable=is_enough and (falls or rises)),
    )
