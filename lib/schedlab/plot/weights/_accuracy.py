"""The paper's Figures 2 to 6, and the law behind them."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from schedlab.plot._style import BLACK, BLUE, GREY, ORANGE, PRINTED, SKY, panels
from schedlab.plot.weights._scales import ERROR, RUNS, log_axes


def error_curves(curves: pd.DataFrame, figures: Mapping[int, int]) -> Figure:
    """A panel for each n, over its share of unbounded histories. `figures` numbers them by n."""
    sizes = curves.n.unique()
    columns = min(len(sizes), 3)
    rows = -(-len(sizes) // columns)
    size = (max(3.8 * columns, 7.6), 0.5 + 3.4 * rows)
    figure, axes = panels(2 * rows, columns, size=size, height_ratios=[3, 1] * rows)
    pairs = np.reshape(np.array(axes), (rows, 2, columns)).transpose(0, 2, 1).reshape(-1, 2)
    for (ax, below), (n, curve) in zip(pairs, curves.groupby("n"), strict=False):
        ax.fill_between(
            curve.runs, curve.low, curve.high, color=SKY, alpha=0.4, lw=0, label="10% to 90%"
        )
        ax.plot(curve.runs, curve["mean"], ".-", color=BLUE, label="mean, bounded histories")
        ax.plot(curve.runs, curve.mean_if_finite, "x", color=ORANGE, label="mean, all finite")
        ax.set_title(f"Figure {figures[n]}: n = {n}" if n in figures else f"n = {n}")
        log_axes(ax, "y")
        gap = np.diff(curve.runs).min() if len(curve) > 1 else 1
        below.bar(curve.runs, curve.unbounded, 0.7 * gap, color=GREY)
        below.sharex(ax)
        ax.tick_params(labelbottom=False)
        below.set(xlabel=RUNS, ylim=(0, max(curves.unbounded.max() * 1.1, 0.1)))
        below.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    for ax, below in pairs[::columns]:
        ax.set_ylabel(ERROR)
        below.set_ylabel("unbounded")
    for ax in pairs[len(sizes) :].ravel():
        ax.set_axis_off()
    key = axes[0].get_legend_handles_labels()
    figure.legend(*key, loc="outside lower center", ncols=3, frameon=False)
    return figure


def inverse_error(curves: pd.DataFrame, lines: pd.DataFrame, printed: pd.Series) -> Figure:
    """The fit of 1 / error on N, and its correlation for each n beside the `printed` one."""
    figure, (left, right) = panels(1, 2)
    n = printed.index[0] if printed.index[0] in lines.index else lines.index[-1]
    curve, slope = curves[curves.n == n], lines.slope[n]
    reach = np.array([0, curve.runs.max()])
    left.plot(curve.runs, 1 / curve["mean"], "o", color=BLUE, label="bounded histories")
    left.plot(curve.runs, 1 / curve.mean_if_finite, "x", color=ORANGE, label="all finite midpoints")
    left.plot(reach, slope * reach, color=BLUE, linewidth=1, label=f"{slope:.3g} N")
    left.set(title=f"n = {n}", xlabel=RUNS, ylabel=r"1 / mean $\varepsilon$")
    right.plot(lines.index, lines.r, "o", color=BLUE, label="bounded histories")
    right.plot(lines.index, lines.r_if_finite, "x", color=ORANGE, label="all finite midpoints")
    right.vlines(lines.index, lines.low, lines.high, ORANGE, lw=1, label="their 95% range")
    right.plot(printed.index, printed, label="printed", **PRINTED)
    right.set(title="The correlation for each n", xlabel="jobs, n", ylabel="r")
    left.legend()
    right.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False)
    return figure


def collapse(curves: pd.DataFrame, constants: pd.DataFrame) -> Figure:
    """a(n) against n, and every curve against the product n N."""
    figure, (left, right) = panels(1, 2)
    c = constants.n_times_a.mean()
    left.errorbar(
        constants.index,
        constants.a,
        constants.margin,
        fmt="o",
        ms=4,
        label="measured, with 95% margin",
    )
    left.plot(constants.index, c / constants.index, color=BLACK, lw=1, label=f"{c:.2g} / n")
    left.set(xlabel="jobs, n", ylabel=r"a(n), the mean of N $\varepsilon$")
    for n, curve in curves.groupby("n"):
        right.plot(n * curve.runs, curve["mean"], "o", markersize=3.5, label=f"n = {n}")
    product = np.unique(curves.n * curves.runs)
    right.plot(product, c / product, color=BLACK, lw=1, label=f"{c:.2g} / (n N)")
    right.set(xlabel="n N", ylabel=f"mean {ERROR}")
    for ax in (left, right):
        log_axes(ax)
        ax.legend(fontsize=8)
    return figure


def other_laws(curves: pd.DataFrame) -> Axes:
    """n N error for each distribution. Where the law holds, the curve is level."""
    _, (ax,) = panels(size=(8.0, 3.8))
    for name, part in curves.groupby("distribution"):
        error = part["mean"].groupby(part.n * part.runs).mean()
        ax.plot(error.index, error.index * error, "o-", markersize=4, linewidth=1, label=name)
    ax.set(xlabel="n N", ylabel=r"n N $\times$ mean $\varepsilon$")
    log_axes(ax)
    ax.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False)
    return ax
