import re

import pandas as pd
import pytest
from click.testing import CliRunner

from schedlab.cli import main
from tests.reproduction.toys import write_notebook

# Written by hand, since importing pandas in every kernel would double the time of these tests.
WRITE_A_TABLE = """\
from pathlib import Path
folder = Path(output_dir, "data", "toy")
folder.mkdir(parents=True)
(folder / "sums.csv").write_text(f"total,rate\\n{sum(sizes)},{rate * 2}\\n")
assert seed != 13, "unlucky"
"""


@pytest.fixture
def batch(tmp_path):
    def batch(yaml):
        (tmp_path / "sets.yaml").write_text(yaml)
        notebook = write_notebook(tmp_path / "toy.ipynb", WRITE_A_TABLE)
        arguments = [notebook, tmp_path / "sets.yaml", "--out", tmp_path / "out"]
        return CliRunner().invoke(main, ["batch", *map(str, arguments)])

    return batch


def rows(path):
    return pd.read_csv(path, dtype=str, keep_default_na=False).to_dict("list")


def test_a_grid_and_then_a_shorter_list_with_a_failing_run(batch, tmp_path):
    out = tmp_path / "out"
    result = batch("rate: [1e-3, 2]\nsizes: [[1], [1, 2]]\nlabel: no")
    assert result.exit_code == 0, result.output
    assert rows(out / "tables/sums.csv") == {
        "run": ["1", "2", "3", "4"],
        "parameter_rate": ["0.001", "0.001", "2", "2"],
        "sizes": ["[1]", "[1, 2]"] * 2,
        "label": ["no"] * 4,
        "total": ["1", "3"] * 2,
        "rate": ["0.002", "0.002", "4.0", "4.0"],
    }

    result = batch("- {seed: 13}\n- {sizes: [5, 5]}")
    assert result.exit_code == 1 and re.search("run 1 failed.*unlucky", result.stderr)
    assert rows(out / "runs.csv")["status"] == ["failed", "complete"]
    assert rows(out / "tables/sums.csv") == {
        "run": ["2"],
        "seed": ["0"],
        "sizes": ["[5, 5]"],
        "total": ["10"],
        "rate": ["1.0"],
    }
    assert sorted(path.name for path in (out / "runs").iterdir()) == ["001", "002"]


@pytest.mark.parametrize(
    ("yaml", "message"),
    [
        ("- {seed: 1}\n- {sede: 2}", "Did you mean seed"),
        ("seed: [1, two]", "seed must be a whole number, not 'two'"),
        ("seed: []", "at least one set"),
        ("", "at least one set"),
        ("- 1\n- 2", "list of parameter sets"),
        ("seed: [1", "cannot read"),
        ("seed: [1, 2]\nseed: [3]", "seed.* twice"),
    ],
)
def test_a_bad_file_stops_the_batch_before_its_first_run(batch, tmp_path, yaml, message):
    result = batch(yaml)
    assert result.exit_code == 2 and re.search(message, result.stderr)
    assert not (tmp_path / "out").exists()
