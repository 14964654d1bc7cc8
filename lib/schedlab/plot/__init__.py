"""Charts. Each paper's figures are in a module of their own, such as `schedlab.plot.dual`."""

from schedlab.plot._gantt import gantt

__all__ = ["gantt"]
