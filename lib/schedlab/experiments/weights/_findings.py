"""Verdicts on what lies beyond the paper."""

import numpy as np
import pandas as pd

from schedlab.experiments.claims import Claim, checked_claim, verdict
from schedlab.experiments.weights._accuracy import curves, power_law
from schedlab.experiments.weights._claims import (
    ENOUGH_HISTORIES,
    EXPONENT_TOLERANCE,
    interval,
    shown,
)
from schedlab.experiments.weights._estimators import error_ratio

_SOURCE = "Beyond the paper"
_CENTRE_TARGET = 0.85
_ENOUGH_PAIRS = 200
_ENOUGH_FITS = 5


def law_findings(errors: pd.DataFrame, other_errors: pd.DataFrame) -> list[Claim]:
    """Tables of `midpoint_errors`: on the paper's generator, and on other distributions."""
    return [_unbounded(errors), _law(curves(errors)), _distributions(curves(other_errors))]


def method_findings(
    estimates: pd.DataFrame, imperfect: pd.DataFrame, dated: pd.DataFrame
) -> list[Claim]:
    """The tables of `estimator_errors`, `imperfect_errors` and `release_errors`."""
    cuts = dated[dated.method == "cutting planes"]
    return [
        _centre(
            estimates, "error", "The centre is more accurate than the midpoint", _CENTRE_TARGET
        ),
        _centre(estimates, "excess", "Its schedules for new instances are nearer the optimum", 1),
        _imperfect(imperfect),
        checked_claim(
            "weights-cutting-planes",
            _SOURCE,
            "With release dates, cutting planes find weights that give the past orders back",
            cuts.repeats_history,
            yes="new",
        ),
        _dates_matter(dated),
    ]


def _finding(
    name: str, claim: str, measured: str, criterion: str, holds: object, decidable: object
) -> Claim:
    outcome = verdict(holds, yes="new", decidable=decidable)
    return Claim(
        f"weights-{name}", _SOURCE, claim, "not in the paper", measured, criterion, outcome
    )


def _unbounded(errors: pd.DataFrame) -> Claim:
    share = (~errors.is_bounded).groupby(errors.runs).mean()
    ends = share.iloc[[0, -1]].to_dict()
    return _finding(
        "unbounded",
        "On the paper's generator, some histories leave a ratio unbounded",
        ", ".join(f"{value:.1%} at N = {runs}" for runs, value in ends.items())
        + f"; the midpoint is infinite in {errors.error.isna().sum():,} of {len(errors):,}",
        "at least one such history",
        share.any(),
        share.any() or len(errors) >= 1000,
    )


def _law(points: pd.DataFrame) -> Claim:
    law = power_law(points)
    scaled = points["mean"] * points.n * points.runs
    return _finding(
        "law",
        "The error is close to c / (n N), so a(n) is close to c / n",
        f"exponents {interval(law.loc['alpha'])} for n and {interval(law.loc['beta'])} for N; "
        f"n N error averages {shown(scaled.mean(), '.2g')}",
        f"both within {EXPONENT_TOLERANCE} of -1",
        _follows_law(points),
        _decides_law(points),
    )


def _distributions(points: pd.DataFrame) -> Claim:
    """The paper only allows that it may, so finding no dependence decides nothing."""
    follows = {
        name: _follows_law(part)
        for name, part in points.groupby("distribution")
        if _decides_law(part)
    }
    kept, broken = (
        ", ".join(name for name in follows if follows[name] == side) or "none"
        for side in (True, False)
    )
    return Claim(
        "weights-distributions",
        "Section 4.2, after (20)",
        "The form of the error may depend on the distribution of lengths and weights",
        printed="a possibility",
        measured=f"c / (n N) holds for: {kept}; fails for: {broken}",
        criterion=f"exponents within {EXPONENT_TOLERANCE} of -1 for some of them, but not all",
        verdict="reproduced" if len(set(follows.values())) == 2 else "skipped",
    )


def _follows_law(points: pd.DataFrame) -> bool:
    exponents = power_law(points).estimate[["alpha", "beta"]]
    return bool(((exponents + 1).abs() <= EXPONENT_TOLERANCE).all())


def _decides_law(points: pd.DataFrame) -> bool:
    is_wide = all(points[size].max() >= 4 * points[size].min() for size in ("n", "runs"))
    is_fitted = power_law(points).estimate.notna().all()
    return bool(is_wide and is_fitted and points.histories.min() >= ENOUGH_HISTORIES)


def _centre(estimates: pd.DataFrame, column: str, claim: str, most: float) -> Claim:
    ratio, margin = error_ratio(estimates, column)
    pairs = (estimates.method == "centre").sum()
    return _finding(
        f"centre-{column}",
        claim,
        f"{shown(ratio, '.2f')} ± {shown(margin, '.2f')} of the midpoint's mean {column}, "
        f"on {pairs:,} bounded histories",
        f"below {most}",
        ratio < most,
        pairs >= _ENOUGH_PAIRS and not np.isnan(ratio),
    )


def _imperfect(imperfect: pd.DataFrame) -> Claim:
    spoilt = imperfect[(imperfect.noise > 0) | (imperfect.swaps > 0)]
    error = spoilt.groupby(["noise", "swaps", "runs"]).error.median().unstack("runs")
    fewest, most = imperfect.runs.min(), imperfect.runs.max()
    measured = ", ".join(
        f"{row[most]:.2g} with " + (f"noise {noise:g}" if noise else f"swaps {swaps:g}")
        for (noise, swaps), row in error.iterrows()
    )
    return _finding(
        "imperfect",
        "On imperfect histories, the best fit still improves with more runs",
        f"median error at N = {most}: {measured or '(not measured)'}",
        f"for every fault, less than at N = {fewest}",
        len(error) and (error[most] < error[fewest]).all(),
        len(error) and most >= 4 * fewest and spoilt.instance.nunique() >= _ENOUGH_FITS,
    )


def _dates_matter(dated: pd.DataFrame) -> Claim:
    runs, spread = dated.runs.max(), dated.spread.max()
    last = dated[(dated.runs == runs) & (dated.spread == spread)]
    error = last.groupby("method").error.median()
    return _finding(
        "release-dates",
        "Taking release dates into account gives better weights than ignoring them",
        f"median error {error['cutting planes']:.2g} against {error['dates ignored']:.2g}, "
        f"at N = {runs} and spread {spread:g}",
        "the smaller median error",
        error["cutting planes"] < error["dates ignored"],
        spread > 0 and last.instance.nunique() >= _ENOUGH_FITS,
    )
