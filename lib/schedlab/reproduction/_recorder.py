"""How a notebook shows its figures, tables and claims, and saves them when asked to."""

import io
import json
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from schedlab._files import replacing, write_text
from schedlab.experiments.claims import Claim, claims_frame
from schedlab.model import InputError
from schedlab.reproduction._html import claims_html
from schedlab.reproduction._tables import write_csv

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

CAPTIONS = "captions.json"
CLAIMS = "claims.csv"
_DPI = 100


class Recorder:
    """Shows a notebook's results. With an `output_dir`, also saves them for the report."""

    def __init__(self, notebook: str, output_dir: str | Path = "") -> None:
        self._figures = Path(output_dir, "figures", notebook) if output_dir else None
        self._tables = Path(output_dir, "data", notebook) if output_dir else None
        self._captions: dict[str, str] = {}
        self._claims: dict[str, Claim] = {}

    def figure(self, drawing: "Figure | Axes", name: str, caption: str) -> None:
        import matplotlib.pyplot as plt

        figure: Any = drawing.figure
        png = io.BytesIO()
        figure.savefig(
            png, format="png", dpi=_DPI, bbox_inches="tight", metadata={"Software": None}
        )
        plt.close(figure)
        _display(
            {"image/png": png.getvalue(), "text/plain": f"<Figure {name}>"},
            metadata={"image/png": {"alt": caption}},
        )
        if self._figures:
            with replacing(self._figures / f"{name}.png") as scratch:
                scratch.write_bytes(png.getvalue())
            self._captions[name] = caption
            write_text(self._figures / CAPTIONS, json.dumps(self._captions, indent=1) + "\n")

    def table(self, frame: pd.DataFrame, name: str, *, digits: int = 4, show: bool = True) -> None:
        """Every row is shown, rounded so that another processor prints the same text."""
        flat = (
            frame.reset_index() if any(level is not None for level in frame.index.names) else frame
        )
        if isinstance(flat.columns, pd.MultiIndex):
            headers = [" ".join(map(str, levels)).strip() for levels in flat.columns]
            flat = flat.set_axis(headers, axis="columns")
        if show:
            text = flat.astype(object).map(lambda value: _shown(value, digits))
            with pd.option_context("display.max_colwidth", None):
                # The class keeps MathJax from reading a job named $x$ as a formula.
                html = text.to_html(index=False, border=0, classes="mathjax_ignore")
                _display({"text/html": html, "text/plain": text.to_string(index=False)})
        if self._tables:
            write_csv(flat, self._tables / f"{name}.csv")

    def claims(self, claims: Iterable[Claim]) -> None:
        """May be called again, which lets claims about timing stand in a cell of their own."""
        rows = list(claims)
        by_id = {claim.id: claim for claim in rows}
        if len(by_id) < len(rows):
            raise InputError("two claims have the same id")
        self._claims |= by_id
        frame = claims_frame(rows)
        text = "\n".join(f"{row.verdict:<10} {row.id}: {row.measured}" for row in rows)
        _display({"text/html": claims_html(frame), "text/plain": text})
        if self._tables:
            write_csv(claims_frame(self._claims.values()), self._tables / CLAIMS)


def _shown(value: object, digits: int) -> str:
    if value is None or value is pd.NA or value != value:
        return ""
    if not isinstance(value, float):
        return str(value)
    if 10 ** (digits - 1) <= abs(value) < 10 ** (digits + 3):
        return f"{value:.0f}"
    return f"{value + 0.0:.{digits}g}"  # adding 0.0 turns -0.0 into 0.0


def _display(formats: dict[str, Any], metadata: dict[str, Any] | None = None) -> None:
    from IPython.display import display

    display(formats, metadata=metadata, raw=True)
