"""Figures for the interpolation method."""

from schedlab.plot._style import panels
from schedlab.plot.interpolation._curves import interpolant
from schedlab.plot.interpolation._sweeps import (
    errors,
    errors_by_shape,
    methods,
    running_times,
    wins,
)

__all__ = [
    "errors",
    "errors_by_shape",
    "interpolant",
    "methods",
    "panels",
    "running_times",
    "wins",
]
