"""What the axes of these figures share."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator, NullLocator

RUNS = "past runs, N"
ERROR = r"error $\varepsilon$"


def log_axes(ax: Axes, which: str = "xy") -> None:
    """Log scales with plain numbers, once the data are drawn. Without data an axis stays linear."""
    for name, axis, values in (
        ("x", ax.xaxis, [np.asarray(line.get_xdata(), float) for line in ax.lines]),
        ("y", ax.yaxis, [np.asarray(line.get_ydata(), float) for line in ax.lines]),
    ):
        drawn = np.concatenate([[], *values])
        drawn = drawn[drawn > 0]
        if name in which and len(drawn):
            getattr(ax, f"set_{name}scale")("log", nonpositive="mask")
            is_wide = drawn.max() > 150 * drawn.min()
            axis.set_major_locator(LogLocator(subs=(1,) if is_wide else (1, 2, 5)))
            axis.set_major_formatter("{x:g}")
            axis.set_minor_locator(NullLocator())
