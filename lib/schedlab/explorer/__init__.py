"""Views with controls, for JupyterLab. Make one the last line of a cell to show it."""

from schedlab.explorer._instance_views import InterpolationView, MetricView, ScheduleView, TreeView
from schedlab.explorer._tour import describe, example, unless_refused
from schedlab.explorer._view import View
from schedlab.explorer._weights_view import WeightsView

__all__ = [
    "InterpolationView",
    "MetricView",
    "ScheduleView",
    "TreeView",
    "View",
    "WeightsView",
    "describe",
    "example",
    "unless_refused",
]
