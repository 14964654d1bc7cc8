"""The claims that the paper's figures make."""

import math

import pandas as pd

from schedlab.experiments.claims import Claim, verdict
from schedlab.experiments.interpolation import _plain as plain
from schedlab.experiments.interpolation._errors import relative_errors
from schedlab.experiments.interpolation._samples import Sample, printed, proved_optimum
from schedlab.experiments.interpolation._timing import LIBRARY, STEP_BY_STEP, exponent, exponents
from schedlab.interpolation import Estimate, true_curve
from schedlab.model import Schedule

_FLAT = 1.5  # "does not depend on" allows this factor; k moves the errors by powers of ten
_EXPONENT_TOLERANCE = 0.3


def illustration_claims(
    any_nodes: Estimate, highly: Schedule, slightly: Schedule, easy_nodes: Estimate
) -> list[Claim]:
    """Figures 1 to 4 print no numbers, so each redrawn figure is checked to show what it should."""
    nodes = "the nodes lie on the true curve, and the interpolant passes through them"
    chart = "the instance is in the class, and its schedule is optimal"
    is_high = plain.is_highly_different(highly.instance) and _is_optimal(highly)
    is_low = plain.is_slightly_different(slightly.instance) and _is_optimal(slightly)
    figures = [
        ("Algorithm 1 on an example", nodes, any_nodes, _fits(any_nodes)),
        ("A schedule with highly different r", chart, highly, is_high),
        ("A schedule with slightly different r", chart, slightly, is_low),
        ("Algorithm 3 on an example", nodes, easy_nodes, _fits(easy_nodes)),
    ]
    return [
        Claim(
            f"interpolation-figure-{number}",
            f"Figure {number}",
            claim,
            printed="an illustration",
            measured=repr(shown).strip("<>"),
            criterion=criterion,
            verdict=verdict(holds),
        )
        for number, (claim, criterion, shown, holds) in enumerate(figures, start=1)
    ]


def sweep_claims(
    sample: Sample, by_k: pd.DataFrame, by_ratio: pd.DataFrame, by_high: pd.DataFrame
) -> list[Claim]:
    """Figures 5 to 9, from three tables of `estimates`. Exact arithmetic is the reference."""
    errors = relative_errors(by_k[~by_k["doubles"]], "k").set_index("k")
    can_decide = sample.is_like_the_papers
    has_range = can_decide and errors.index[-1] >= printed("best_k")
    mean, median = errors["mean"], errors["median"]
    return [
        Claim(
            "interpolation-figure-5",
            "Figure 5",
            "The mean relative error grows with the number of nodes",
            printed="grows",
            measured=_ends(mean, "k", "%"),
            criterion="greater at the largest k than at the smallest",
            verdict=verdict(mean.iloc[-1] > mean.iloc[0], decidable=has_range),
        ),
        Claim(
            "interpolation-figure-6",
            "Figure 6",
            "The median relative error falls with the number of nodes",
            printed="falls",
            measured=_ends(median, "k", "%"),
            criterion="falls at every step of k",
            verdict=verdict((median.diff().iloc[1:] < 0).all(), decidable=has_range),
        ),
        *_figure_7(errors["product"], can_decide),
        _figure_8(by_ratio[by_ratio["seed"] == sample.seed], "", "in one sample", can_decide),
        # The median of 100 errors wanders by about as much as the criterion allows.
        _figure_8(by_ratio, "-pooled", "over all seeds together", can_decide),
        _figure_9(relative_errors(by_high, "k_high").set_index("k_high")["product"], can_decide),
    ]


def timing_claims(counts: pd.DataFrame, times: pd.DataFrame) -> list[Claim]:
    """Figure 10, from the tables of `operation_counts` and `running_times`."""
    fits, target = exponents(times), printed("exponent")
    slow, fast = exponent(counts["jobs"], counts["operations"]), fits[LIBRARY]
    return [
        Claim(
            "interpolation-figure-10",
            "Figure 10",
            "Algorithm 3 takes O(n^p log n) time",
            printed=f"p about {target}",
            measured=f"p = {slow:.2f} in operations, and {fits[STEP_BY_STEP]:.2f} in seconds",
            criterion=f"p within {_EXPONENT_TOLERANCE} of {target}, in operations",
            verdict=verdict(
                abs(slow - target) <= _EXPONENT_TOLERANCE, decidable=math.isfinite(slow)
            ),
        ),
        Claim(
            "interpolation-faster",
            "Figure 10",
            "Valuing Algorithm 2's schedules together brings the time down to O(n log n)",
            printed="a result beyond the paper",
            measured=f"p = {fast:.2f}",
            criterion=f"p at most {1 + _EXPONENT_TOLERANCE}",
            verdict=verdict(
                fast <= 1 + _EXPONENT_TOLERANCE, yes="new", decidable=math.isfinite(fast)
            ),
        ),
    ]


def _figure_7(product: pd.Series, can_decide: bool) -> list[Claim]:
    """The text says "k = 8" of a figure whose axis counts all nodes, so it has two readings."""
    best, nodes = product.fillna(math.inf).idxmin(), printed("best_k")
    readings = {"figure-7": (nodes // 2, "in all"), "figure-7-a-side": (nodes, "a side")}
    return [
        Claim(
            f"interpolation-{name}",
            "Figure 7",
            f"The product of mean and median error is least at {nodes} nodes {reading}",
            printed=f"k = {nodes}",
            measured=f"least at {best} nodes a side, {2 * best} in all",
            criterion="the same number; see interpolation-best-k for other seeds",
            verdict=verdict(best == k, decidable=can_decide and product.index[-1] > k),
        )
        for name, (k, reading) in readings.items()
    ]


def _figure_8(table: pd.DataFrame, suffix: str, scope: str, can_decide: bool) -> Claim:
    errors = relative_errors(table, "step_ratio")
    spread = errors.max() / errors.min()
    ranges = "; ".join(
        f"{name} {errors[name].min():.3g}% to {errors[name].max():.3g}%, "
        f"a factor of {spread[name]:.2f}"
        for name in ("mean", "median")
    )
    return Claim(
        f"interpolation-figure-8{suffix}",
        "Figure 8",
        f"The errors do not depend on the step ratio, {scope}",
        printed="no dependence",
        measured=ranges,
        criterion=f"both factors at most {_FLAT}",
        verdict=verdict(
            (spread[["mean", "median"]] <= _FLAT).all(),
            decidable=can_decide and spread["step_ratio"] >= 2,
        ),
    )


def _figure_9(product: pd.Series, can_decide: bool) -> Claim:
    return Claim(
        "interpolation-figure-9",
        "Figure 9",
        "The number k* of high nodes affects the product of mean and median error",
        printed="a figure with no number or conclusion in the text",
        measured=f"{_ends(product, 'k*')}; least at k* = {product.fillna(math.inf).idxmin()}",
        criterion=f"varies by more than a factor of {_FLAT}",
        verdict=verdict(
            product.max() > _FLAT * product.min(),
            yes="new",
            decidable=can_decide and len(product) > 1,
        ),
    )


def _ends(values: pd.Series, name: str, unit: str = "") -> str:
    return ", ".join(f"{values.iloc[i]:.3g}{unit} at {name} = {values.index[i]}" for i in (0, -1))


def _is_optimal(schedule: Schedule) -> bool:
    return schedule.max_lateness == proved_optimum(schedule.instance)


def _fits(found: Estimate) -> bool:
    curve, truth = found.interpolant, true_curve(found.schedule.instance)
    return all(
        value == truth.exact(alpha) and math.isclose(curve(alpha), value, abs_tol=1e-9)
        for alpha, value in zip(curve.alphas, curve.values, strict=True)
    )
