"""What the views share: controls above a line of text and a picture, redrawn at each change."""

import html
import io
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import ipywidgets as widgets
import matplotlib.pyplot as plt
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from schedlab._collector import collector_paused
from schedlab.model import InputError

_DPI = 90
_LABEL = {"description_width": "initial"}
_SIZE = {"width": "265px", "margin": "2px 10px 2px 2px"}


class View(ABC):
    """A picture that follows its controls.

    Attributes:
        controls: the widgets by name, so that code can turn them: `controls["seed"].value = 3`.
        text: what the picture shows, in a sentence, or why there is none.
    """

    def __init__(self, *rows: dict[str, widgets.Widget]) -> None:
        self.controls = {name: control for row in rows for name, control in row.items()}
        self.text = ""
        self._is_paused = False
        self._message = widgets.HTML()
        self._picture = widgets.Image(layout={"max_width": "100%", "align_self": "flex-start"})
        wrapping = {"flex_flow": "row wrap"}
        bars = [widgets.HBox(list(row.values()), layout=wrapping) for row in rows]
        self._page = widgets.VBox([*bars, self._message, self._picture])
        for control in self.controls.values():
            control.observe(self._update, "value")
        self._update()

    def figure(self) -> Figure:
        """A new figure of the present state, to save or to restyle."""
        with self._paused():
            figure, self.text = self._draw()
        plt.close(figure)
        return figure

    @abstractmethod
    def _draw(self) -> tuple[Figure, str]:
        """The picture and its sentence. Controls that are set in here cause no further drawing."""

    @collector_paused()  # a full collection takes as long as the drawing, and can come after it
    def _update(self, change: object = None) -> None:
        if self._is_paused:
            return
        png, style = io.BytesIO(), ""
        try:
            figure = self.figure()
            figure.set_dpi(_DPI)
            FigureCanvasAgg(figure).print_png(png)  # savefig would draw everything twice
        except InputError as error:
            self.text, style = str(error), "color:#b03a00;font-weight:bold"
        except Exception as error:
            # JupyterLab keeps a callback's traceback in its log, and the page would look frozen.
            self.text, style = f"{type(error).__name__}: {error}", "color:#b03a00"
            raise
        finally:
            self._show(png.getvalue(), style)

    def _show(self, png: bytes, style: str) -> None:
        # JupyterLab typesets $...$ in an HTML widget, except inside this class.
        self._message.value = (
            f'<div class="mathjax_ignore" role="status" style="white-space:pre-wrap;'
            f'line-height:1.5;min-height:3em;{style}">{html.escape(self.text)}</div>'
        )
        self._picture.value = png
        self._picture.layout.display = None if png else "none"

    @contextmanager
    def _paused(self) -> Iterator[None]:
        was_paused, self._is_paused = self._is_paused, True
        try:
            yield
        finally:
            self._is_paused = was_paused

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        """The picture goes along, for viewers that cannot show widgets."""
        bundle = self._page._repr_mimebundle_(**options) | {"text/plain": self.text}
        return bundle | ({"image/png": bytes(self._picture.value)} if self._picture.value else {})


def slider(label: str, value: int, least: int, most: int) -> widgets.IntSlider:
    """It reports on release, since a drawing for each value passed would pile up."""
    return widgets.IntSlider(
        value, least, most, description=label, continuous_update=False, style=_LABEL, layout=_SIZE
    )


def menu(label: str, options: Any) -> widgets.Dropdown:
    return widgets.Dropdown(options=options, description=label, style=_LABEL, layout=_SIZE)


def stepper(label: str, moved: widgets.IntSlider, by: int) -> widgets.Button:
    button = widgets.Button(description=label, layout={"width": "auto"})
    button.on_click(lambda _: setattr(moved, "value", moved.value + by))
    return button
