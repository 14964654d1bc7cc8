"""Sweeps over tiny instances, whose time goes to Python rather than to kernels."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import Any

import pandas as pd

from schedlab import sweep
from schedlab.sweep._settings import current_settings


def run(
    task: Callable[..., pd.DataFrame], cases: Iterable[Mapping[str, Any]] = ({},), **arguments: Any
) -> pd.DataFrame:
    """`sweep.run` on one local thread: two fight over the GIL and take twice as long.

    A cluster, if one is set, is used in full.
    """
    with replace(current_settings(), workers=1).applied():
        return sweep.run(task, cases, **arguments)
