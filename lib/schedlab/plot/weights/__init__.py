"""Figures for weights recovered from past schedules."""

from schedlab.plot.weights._ranges import weight_ranges

__all__ = ["weight_ranges"]
