"""Figures for the interpolation method."""

from schedlab.plot.interpolation._curves import interpolant

__all__ = ["interpolant"]
