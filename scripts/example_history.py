"""Generates data/examples/history.csv: a planner who follows Smith's rule with known weights."""

import numpy as np

from schedlab._files import bundled, write_text

WEIGHTS = {
    "Rush repair": 10,
    "Pump housing": 7,
    "Drive shaft": 5,
    "Valve block": 4,
    "Gear blanks": 3,
    "Flanges": 2,
    "Guide rails": 1.5,
    "Spare bushes": 1,
}


def history(days: int = 30, seed: int = 0) -> str:
    rng = np.random.default_rng(seed)
    lines = ["day,position,job,duration (min)"]
    for day in np.busday_offset("2026-01-19", np.arange(days)):
        minutes = {job: int(rng.integers(15, 121)) for job in WEIGHTS if rng.random() < 0.85}
        order = sorted(minutes, key=lambda job: minutes[job] / WEIGHTS[job])
        lines += [f"{day},{place},{job},{minutes[job]}" for place, job in enumerate(order, 1)]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    write_text(bundled("data/examples/history.csv"), history())
