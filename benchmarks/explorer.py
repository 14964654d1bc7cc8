"""How long the explorer takes to answer a control, beside the time to draw one line chart.

Each time runs from the change of a value to the finished PNG. The browser is not included.
"""

import io
import statistics
from collections.abc import Iterable
from functools import partial

import matplotlib
import matplotlib.pyplot as plt
from _timing import best_seconds, print_table

from schedlab import explorer
from schedlab.explorer._view import View

TARGET_SECONDS = 0.5

# The view, the controls to set first, the control to turn, and its values.
CASES = [
    (explorer.ScheduleView, {}, "seed", range(1, 9)),
    (explorer.ScheduleView, {}, "jobs", [5, 20, 33, 50, 100, 200]),
    (explorer.ScheduleView, {"jobs": 30}, "machines", [2, 3, 4, 5, 6]),
    (explorer.MetricView, {}, "kind", ["hoogeveen", "equal_processing", "equal_due", "lazarev"]),
    (explorer.MetricView, {}, "jobs", [5, 20, 33, 50, 100]),
    (explorer.TreeView, {}, "step", range(8)),
    (explorer.TreeView, {"jobs": 9}, "seed", range(1, 9)),
    (explorer.InterpolationView, {}, "alpha", ["0", "0.5", "2", "10", "100"]),
    (explorer.InterpolationView, {}, "k", [1, 2, 5, 10, 15]),
    (explorer.InterpolationView, {"jobs": 10}, "seed", range(1, 9)),
    (explorer.WeightsView, {"jobs": 25}, "schedules", [1, 10, 50, 100, 300]),
]


def line_chart() -> None:
    figure, ax = plt.subplots(figsize=(11, 4.4), layout="constrained")
    ax.plot(range(10))
    figure.savefig(io.BytesIO(), format="png", dpi=90)
    plt.close(figure)


def update_seconds(view: View, control: str, values: Iterable[object]) -> list[float]:
    turn = partial(setattr, view.controls[control], "value")
    return [best_seconds(partial(turn, value), repeats=1) for value in values]


def main() -> None:
    matplotlib.use("Agg")
    floor = best_seconds(line_chart)
    rows = []
    for make, settings, control, values in CASES:
        view = make()
        for name, value in settings.items():
            view.controls[name].value = value
        update_seconds(view, control, values)  # loads whatever these values need
        seconds = update_seconds(view, control, values)
        rows.append(
            {
                "view": make.__name__ + "".join(f", {v} {name}" for name, v in settings.items()),
                "control": control,
                "median (s)": statistics.median(seconds),
                "worst (s)": max(seconds),
                "median / line chart": statistics.median(seconds) / floor,
                f"under {TARGET_SECONDS} s": "yes" if max(seconds) < TARGET_SECONDS else "no",
            }
        )
    print_table(rows)


if __name__ == "__main__":
    main()
