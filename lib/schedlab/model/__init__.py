"""Instances, schedules and results: the words that every other package speaks."""

from schedlab.model._calendar import Calendar
from schedlab.model._errors import InputError, require_integer
from schedlab.model._instance import Instance, require_one_machine
from schedlab.model._limits import Limits
from schedlab.model._precedence import topological_order
from schedlab.model._result import Bottleneck, Result, StopReason
from schedlab.model._schedule import Schedule, evaluate
from schedlab.model._ticks import FORBIDDEN, Ticks
from schedlab.model._types import Array, FloatArray, IntArray, Number, format_number

__all__ = [
    "FORBIDDEN",
    "Array",
    "Bottleneck",
    "Calendar",
    "FloatArray",
    "InputError",
    "Instance",
    "IntArray",
    "Limits",
    "Number",
    "Result",
    "Schedule",
    "StopReason",
    "Ticks",
    "evaluate",
    "format_number",
    "require_integer",
    "require_one_machine",
    "topological_order",
]
