"""One piece of a sweep: small enough to lose, and the same wherever it runs."""

import hashlib
import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from schedlab.model import InputError

Task = Callable[..., pd.DataFrame]


@dataclass(frozen=True)
class Chunk:
    """Instances `first` to `first + count - 1` of one case."""

    task: Task
    seed: int
    case: Mapping[str, Any]
    options: Mapping[str, Any]
    first: int
    count: int

    def compute(self) -> pd.DataFrame:
        # The task and its options stay out of the seed, so methods can meet the same instances.
        stream = hashlib.sha256(canonical([self.seed, self.case, self.first]).encode()).digest()
        rng = np.random.default_rng(int.from_bytes(stream))
        frame = self.task(rng, self.count, **self.case, **self.options)
        _check_table(frame)
        frame = frame.reset_index(drop=True)
        if "instance" in frame:
            frame["instance"] += self.first
        for name, value in reversed(list(self.case.items())):
            if name not in frame:
                is_scalar = isinstance(value, int | float | str | np.generic)
                frame.insert(0, name, value if is_scalar else canonical(value))
        return frame


def canonical(value: object) -> str:
    """The one text of a plain value, by which chunks are seeded and recognised."""
    return json.dumps(value, sort_keys=True, default=_plain)


def _plain(value: object) -> object:
    if isinstance(value, np.generic | np.ndarray):
        return value.tolist()
    if isinstance(value, Mapping | range):
        return dict(value) if isinstance(value, Mapping) else list(value)
    raise InputError(f"cases and options must be numbers, text or lists of them, not {value!r}")


def _check_table(frame: object) -> None:
    if not isinstance(frame, pd.DataFrame):
        raise InputError(f"a task must return a DataFrame, not {type(frame).__name__}")
    if not frame.columns.is_unique or not all(isinstance(name, str) for name in frame.columns):
        raise InputError("a task's columns must have distinct names, as text")
    for name, column in frame.items():
        is_number = isinstance(column.dtype, np.dtype) and column.dtype.kind in "biuf"
        if not (is_number or column.empty or pd.api.types.is_string_dtype(column)):
            raise InputError(f"column {name!r} must hold numbers, booleans or text")
