"""The rules for headers and cells that files and DataFrames share."""

from schedlab.model._tables._frames import (
    instance_frame,
    instance_in_frame,
    schedule_columns,
    schedule_frame,
)

__all__ = ["instance_frame", "instance_in_frame", "schedule_columns", "schedule_frame"]
