"""The rules for headers and cells that files and DataFrames share."""

from typing import Any

from schedlab.model._tables._frames import instance_frame, schedule_columns, schedule_frame

__all__ = ["instance_arguments", "instance_frame", "schedule_columns", "schedule_frame"]


def instance_arguments(frame: Any, **options: Any) -> dict[str, Any]:
    known = {"job": "names", "release": "release", "processing": "processing", "due": "due"}
    return {known[header]: frame[header].to_numpy() for header in frame} | options
