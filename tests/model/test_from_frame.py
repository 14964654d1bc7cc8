"""DataFrames follow the rules for files."""

from datetime import datetime
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

import schedlab as sl
from schedlab._files import bundled


@pytest.mark.parametrize("name", ["jobs", "workshop_week", "machines"])
def test_a_frame_reads_as_its_file_does(name):
    path = bundled(f"data/examples/{name}.csv")
    instance = sl.read_instance(path)
    for frame in (pd.read_csv(path), pd.read_csv(path, index_col=0), instance.to_frame()):
        assert sl.Instance.from_frame(frame) == instance


@pytest.mark.parametrize(
    "lengths",
    [
        [0.1, 2.0],
        ["0.1", " 2 "],
        [Decimal("0.1"), np.int64(2)],
        np.array([0.1, 2], np.float32),
        pd.array([0.1, 2], "Float64"),
        pd.Categorical([0.1, 2]),
    ],
)
def test_types_of_number(lengths):
    instance = sl.Instance.from_frame(pd.DataFrame({"p": lengths, "d": [1, 2]}))
    assert instance == sl.Instance(processing=[0.1, 2], due=[1, 2])


def test_a_change_of_the_clocks_is_counted_in_real_time():
    release = pd.Timestamp("2026-03-28 12:00", tz="Europe/Berlin")
    due = pd.Timestamp("2026-03-29 12:00", tz="Europe/Berlin")
    frame = pd.DataFrame({"release": [release], "duration": [pd.Timedelta("90min")], "due": [due]})
    instance = sl.Instance.from_frame(frame)
    assert (*instance.processing, *instance.due) == (90, 23 * 60)
    assert instance.calendar == sl.Calendar(datetime(2026, 3, 28, 12), "min")


def test_an_index_of_names_and_lists_of_predecessors():
    frame = pd.DataFrame(
        {"p": 1, "when": 2, "predecessors": [[], None, ["A", "B"]]}, index=[*"ABC"]
    )
    instance = sl.Instance.from_frame(frame, columns={"due": "when"})
    assert (instance.names, instance.precedence) == (("A", "B", "C"), ((0, 2), (1, 2)))


@pytest.mark.parametrize(
    ("frame", "message"),
    [
        (
            pd.DataFrame({"p": [1, np.nan], "d": 1}, index=[7, 9]),
            "row 9, column 'p': the cell is empty",
        ),
        (pd.DataFrame({"p": [1, np.inf], "d": 1}), "row 1, column 'p': 'inf' is not a number"),
        (pd.DataFrame({"p": [True], "d": 1}), "not a number"),
        (pd.DataFrame({"p": [], "d": []}), "no jobs"),
        (pd.DataFrame([[1, 2, 3]]), "no processing column"),
        ({"p": [1], "d": [1]}, "takes a pandas DataFrame"),
    ],
)
def test_faults(frame, message):
    with pytest.raises(sl.InputError, match=message):
        sl.Instance.from_frame(frame)
