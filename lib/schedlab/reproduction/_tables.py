"""The CSV files of a run."""

from pathlib import Path

import pandas as pd

from schedlab._files import write_text


def write_csv(frame: pd.DataFrame, path: Path) -> None:
    write_text(path, frame.to_csv(index=False, float_format="%.15g", lineterminator="\n"))


def read_csv(path: Path) -> pd.DataFrame:
    """Every cell as the text that was written, so that copying a table changes nothing."""
    return pd.read_csv(path, dtype=str, keep_default_na=False)
