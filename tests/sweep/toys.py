"""Tasks that kernels and Dask workers can import too."""

import os
import time
from pathlib import Path

import numpy as np
import pandas as pd


def draws(rng, count, n=3, power=1):
    """A column of each kind, with the values that a careless file format would change."""
    values = rng.random((count, n)).sum(axis=1) ** power
    return pd.DataFrame(
        {
            "instance": np.arange(count),
            "value": values,
            "whole": rng.integers(2**60, 2**62, count),
            "small": rng.random(count, dtype=np.float32),
            "odd": rng.choice([np.nan, np.inf, -np.inf], count),
            "flag": values > n / 2,
            "text": rng.choice(["007", "NaN", "", "é,\n"], count),
        }
    )


def gated(rng, count, n, gate):
    """`draws`, but the case n = 3 waits while the folder `gate` holds a file named `closed`."""
    if n == 3:
        Path(gate, f"{os.getpid()}.waiting").touch()
        while Path(gate, "closed").exists():
            time.sleep(0.02)
    return draws(rng, count, n)


def waiting_at(gate):
    """The processes that have reached the gate."""
    return [int(path.stem) for path in gate.glob("*.waiting")]


def failing(rng, count):
    raise ZeroDivisionError("the task's own fault")
