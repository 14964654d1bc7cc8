"""Writing tables and charts. A write that fails leaves any earlier file whole."""

from __future__ import annotations

import csv
import json
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from schedlab._files import replacing
from schedlab.io._tables import PathLike
from schedlab.model import Array, InputError, Schedule
from schedlab.model._tables import schedule_columns
from schedlab.model._tables._table import as_text

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

TABLE_SUFFIXES = (".csv", ".xlsx", ".json")
CHART_SUFFIXES = (".png", ".svg", ".pdf")
MAX_SHEET_ROWS = 1_048_575

Columns = Mapping[str, Array | Sequence[Any]]

_FORMULA = re.compile(r"'+[=+\-@]|[=@]|[+-](?![\d.,]*$)")
_NOT_IN_XML = re.compile(r"[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def write_schedule(schedule: Schedule, path: PathLike) -> None:
    """Write a row for each job, in sequence, as .csv, .xlsx or .json. `read_instance` reads it."""
    if not isinstance(schedule, Schedule):
        raise InputError(
            f"write_schedule takes a Schedule, such as solve(instance).schedule, "
            f"not {type(schedule).__name__}"
        )
    write_table(schedule_columns(schedule), path, {"max_lateness": schedule.max_lateness})


def save_chart(chart: Figure | Axes, path: PathLike) -> None:
    """Save a figure, or the figure of some axes, as .png, .svg or .pdf."""
    suffix = checked_suffix(path, CHART_SUFFIXES)
    figure: Any = chart.figure
    with _writing(path) as scratch:
        figure.figure.savefig(scratch, format=suffix[1:], dpi=150, bbox_inches="tight")


def write_table(columns: Columns, path: PathLike, summary: Mapping[str, object]) -> None:
    """Only JSON has a place for `summary`; there the rows are under "jobs"."""
    suffix = checked_suffix(path, TABLE_SUFFIXES)
    with _writing(path) as scratch:
        if suffix == ".xlsx":
            _write_workbook(columns, scratch)
        elif suffix == ".csv":
            _write_csv(columns, scratch)
        else:
            rows = zip(*map(plain_values, columns.values()), strict=True)
            content = {**summary, "jobs": [dict(zip(columns, row, strict=True)) for row in rows]}
            text = json.dumps(content, ensure_ascii=False, default=as_text)
            scratch.write_text(text + "\n", encoding="utf-8")


def checked_suffix(path: PathLike, suffixes: Collection[str]) -> str:
    if (suffix := Path(path).suffix.lower()) not in suffixes:
        raise InputError(f"cannot write {path}: the name must end in one of {', '.join(suffixes)}")
    return suffix


def plain_values(values: Array | Sequence[Any]) -> list[Any]:
    """Python values: dates as text, whole numbers as integers, and None for NaN and infinity."""
    if not isinstance(values, np.ndarray) or values.dtype.kind == "O":
        return [_plain(value) if type(value) is not str else value for value in values]
    if values.dtype.kind == "M":
        unit: Any = next(u for u in ("m", "s", "ms") if (values.astype(f"M8[{u}]") == values).all())
        return [text.replace("T", " ") for text in np.datetime_as_string(values, unit).tolist()]
    return list(map(_plain, values.tolist())) if values.dtype.kind == "f" else values.tolist()


def _plain(value: Any) -> Any:
    value = value.item() if isinstance(value, np.generic) else value
    if isinstance(value, float):
        return int(value) if value.is_integer() else value if np.isfinite(value) else None
    return value


@contextmanager
def _writing(path: PathLike) -> Iterator[Path]:
    try:
        with replacing(Path(path).expanduser()) as scratch:
            yield scratch
    except OSError as error:  # the scratch file's name would only puzzle the reader
        raise OSError(error.errno, f"cannot write {path}: {error.strerror or error}") from error


def _write_csv(columns: Columns, path: Path) -> None:
    table = [
        [_guarded(cell) if type(cell) is str else cell for cell in (header, *plain_values(values))]
        for header, values in columns.items()
    ]
    # Excel takes a file without a byte-order mark for a local code page.
    is_ascii = all(cell.isascii() for cells in table for cell in cells if type(cell) is str)
    with path.open("w", encoding="ascii" if is_ascii else "utf-8-sig", newline="") as file:
        csv.writer(file).writerows(zip(*table, strict=True))


def _guarded(text: str) -> str:
    """A leading apostrophe stops a spreadsheet from running the text. Reading takes it off."""
    return "'" + text if _FORMULA.match(text) else text


def _write_workbook(columns: Columns, path: Path) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    table = [
        values.tolist()
        if isinstance(values, np.ndarray) and values.dtype.kind == "M"
        else plain_values(values)
        for values in columns.values()
    ]
    check_sheet_rows(len(table[0]))
    book = Workbook(write_only=True)
    sheet = book.create_sheet("jobs")
    sheet.freeze_panes = "A2"
    for k, (header, values) in enumerate(zip(columns, table, strict=True), 1):
        longest = max(len(str(value)) for value in (header, *values[:1_000]))
        sheet.column_dimensions[get_column_letter(k)].width = min(longest + 2, 50)

    def cell(value: Any) -> Any:
        if value is None or value == "":
            return None
        if isinstance(value, float) or (isinstance(value, int) and abs(value) < 10**15):
            return value  # a spreadsheet keeps 15 digits, so longer integers go in as text
        if isinstance(value, datetime) and value.tzinfo is None and value.year >= 1905:
            made = WriteOnlyCell(sheet, value)
            made.number_format = "yyyy-mm-dd hh:mm" + ":ss" * bool(value.second)
            return made
        made = WriteOnlyCell(sheet, _NOT_IN_XML.sub("\ufffd", as_text(value)))
        made.data_type = "s"  # or =SUM(A1) would be a formula, and #N/A an error
        return made

    headers = [cell(header or " ") for header in columns]
    for header_cell in headers:
        header_cell.font = Font(bold=True)
    sheet.append(headers)
    for row in zip(*table, strict=True):
        sheet.append(list(map(cell, row)))
    book.save(path)


def check_sheet_rows(count: int) -> None:
    if count > MAX_SHEET_ROWS:
        raise InputError(f"a sheet holds {MAX_SHEET_ROWS:,} rows, not {count:,}. Write a .csv file")
