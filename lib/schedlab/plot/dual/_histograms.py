"""Figures 1 to 6."""

import itertools

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from schedlab.experiments.dual._histograms import PRINTED_INSTANCES, printed_histograms
from schedlab.plot._style import PRINTED, RED, SKY, panels

_MOST_BARS = 25


def branching_histograms(histograms: pd.DataFrame) -> Figure:
    """A panel for each n, with the printed counts scaled to the number of instances drawn."""
    sizes, printed = histograms.n.unique(), printed_histograms()
    columns = min(len(sizes), 2)
    rows = -(-len(sizes) // columns)
    figure, axes = panels(rows, columns, size=(5.8 * columns, 3.1 * rows))
    for ax, n in zip(axes, sizes, strict=False):
        bins = histograms[histograms.n == n]
        width = _bar_width(bins.most.max())
        bars = bins.instances.groupby(bins.points // width * width).sum()
        middles = bars.index + (width - 1) / 2
        ax.bar(middles, bars, 0.9 * width, color=SKY, log=n > 5, label="this run")
        _mark_printed(ax, printed[printed.n == n], width, bars.sum() / PRINTED_INSTANCES)
        ax.set_title(f"Figure {n - 3}: {n} jobs" if 4 <= n <= 9 else f"{n} jobs")
        ax.set_xlabel("branching points" + f", in steps of {width:,}" * (width > 1))
        ax.set_ylabel("instances")
        ax.xaxis.set_major_locator(MaxNLocator(6, integer=True, steps=[1, 2, 5, 10]))
        ax.xaxis.set_major_formatter("{x:,.0f}")
        ax.yaxis.set_major_formatter("{x:,g}")
    for ax in axes[len(sizes) :]:
        ax.remove()
    return figure


def _bar_width(most: int) -> int:
    """A round width that splits none of the table's bins, which keep two digits."""
    least = max(most / _MOST_BARS, 10 ** (len(str(most)) - 2))
    widths = (step * 10**power for power in itertools.count() for step in (1, 2, 5))
    return next(width for width in widths if width >= least)


def _mark_printed(ax: Axes, printed: pd.DataFrame, width: int, scale: float) -> None:
    if printed.empty:
        return
    places = (printed.low + printed.high.fillna(printed.low)).to_numpy(float) / 2
    heights = scale * printed.printed.to_numpy(float)
    ax.plot(places, heights, **PRINTED, markersize=5, clip_on=False, label="printed count")
    for row, place, height in zip(printed.itertuples(), places, heights, strict=True):
        if pd.isna(row.high) or row.high - row.low + 1 != width:  # a count that is not one bar's
            text = f"{height:.3g} at {row.low:,}" + " or more" * pd.isna(row.high)
            ax.annotate(
                text,
                (place, height),
                (-4, 75),
                textcoords="offset points",
                ha="right",
                size=8,
                arrowprops={"arrowstyle": "-", "linewidth": 0.6},
            )
    ax.axvline(printed.largest.max(), color=RED, linestyle="--", lw=1, label="printed maximum")
    ax.legend(loc="upper center", fontsize=9)
