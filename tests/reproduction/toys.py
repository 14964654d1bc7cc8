"""Tiny notebooks. Most of a test's time is the start of their kernel."""

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

PARAMETERS = """\
count: int = 20  # a comment with = in it
rate: float = 0.5
sizes: list[int] = [2, 3, 4]
exact: bool = True
label: str = "plain"
gate: str = ""
seed: int = 0
output_dir: str = ""
"""

SWEEP = """\
from schedlab import sweep
from schedlab.reproduction import Recorder
from tests.sweep.toys import gated

cases = sweep.grid(n=sizes)
table = sweep.run(gated, cases, count=count, chunk_size=2, seed=seed, options={"gate": gate})
Recorder("toy", output_dir).table(table[["n", "instance", "whole"]], "draws", show=False)
"""


def write_notebook(path, *cells, title="A toy", parameters=PARAMETERS):
    notebook = new_notebook(
        cells=[
            new_markdown_cell(f"# {title}"),
            new_code_cell(parameters, metadata={"tags": ["parameters"]}),
            *map(new_code_cell, cells),
        ],
        metadata={
            "kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"},
            "schedlab": {"quick": {"count": 4, "seed": 9}},
        },
    )
    nbformat.write(notebook, path)
    return path
