"""Finished chunks on disk, one JSON file each. docs/clusters.md gives the format."""

import hashlib
import json
from pathlib import Path
from typing import Any

import pandas as pd

from schedlab._files import write_text
from schedlab.sweep._chunk import Chunk, Task, canonical
from schedlab.sweep._fingerprint import library_fingerprint, task_fingerprint

FORMAT = 1


class Store:
    """The saved chunks of one task."""

    def __init__(self, folder: Path, task: Task) -> None:
        self._folder = folder
        self._code = {"library": library_fingerprint(), "task": task_fingerprint(task)}

    def save(self, chunk: Chunk, frame: pd.DataFrame) -> None:
        columns = [
            {"name": name, "dtype": str(column.dtype), "values": column.tolist()}
            for name, column in frame.items()
        ]
        key = self._key(chunk)
        record = {"format": FORMAT, "key": key, "sha256": _sha256(columns), "columns": columns}
        write_text(self._path(key), canonical(record))

    def load(self, chunk: Chunk) -> pd.DataFrame | None:
        """The chunk's table, or None if it is missing, damaged or of another format."""
        key = self._key(chunk)
        try:
            record = json.loads(self._path(key).read_bytes())
            columns = record["columns"]
            found = record["format"], canonical(record["key"]), record["sha256"]
            if found != (FORMAT, canonical(key), _sha256(columns)):
                return None
            return pd.DataFrame(
                {one["name"]: pd.Series(one["values"], dtype=one["dtype"]) for one in columns}
            )
        except (OSError, ValueError, KeyError, TypeError):
            return None

    def _key(self, chunk: Chunk) -> dict[str, Any]:
        return self._code | {
            "seed": chunk.seed,
            "case": list(chunk.case.items()),  # as pairs, since their order is the columns' order
            "options": chunk.options,
            "first": chunk.first,
            "count": chunk.count,
        }

    def _path(self, key: dict[str, Any]) -> Path:
        return self._folder / f"{_sha256(key)[:32]}.json"


def _sha256(value: object) -> str:
    return hashlib.sha256(canonical(value).encode()).hexdigest()
