"""The look that all figures share. It is set per figure, so a user's own settings stay theirs."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from cycler import cycler
from matplotlib.axes import Axes
from matplotlib.figure import Figure

# Okabe and Ito's palette, which colour-blind readers can tell apart.
BLUE, ORANGE, GREEN, RED = "#0072B2", "#E69F00", "#009E73", "#D55E00"
PURPLE, SKY, GREY, BLACK = "#CC79A7", "#56B4E9", "#8C8C8C", "#222222"
COLOURS = (BLUE, ORANGE, GREEN, RED, PURPLE, SKY, BLACK, GREY)

PRINTED: dict[str, Any] = {"color": BLACK, "marker": "D", "linestyle": "none", "zorder": 5}
"""How a value printed in a paper is marked."""

_SETTINGS: Any = {
    "axes.prop_cycle": cycler(color=COLOURS),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.titlesize": 11,
    "grid.color": "#E6E6E6",
}


def panels(
    rows: int = 1, columns: int = 1, *, size: tuple[float, float] | None = None, **options: Any
) -> tuple[Figure, list[Axes]]:
    """A new figure and its axes, row by row. `options` go to `plt.subplots`."""
    size = size or (min(3.0 + 4.0 * columns, 12.0), 0.6 + 3.2 * rows)
    with plt.rc_context(_SETTINGS):
        figure, axes = plt.subplots(
            rows, columns, figsize=size, layout="constrained", squeeze=False, **options
        )
    return figure, list(np.ravel(axes))


def axes_or_new(ax: Axes | None, size: tuple[float, float] | None = None) -> Axes:
    return panels(size=size)[1][0] if ax is None else ax
