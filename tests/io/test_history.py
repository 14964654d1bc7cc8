import numpy as np
import pytest

import schedlab as sl
from schedlab.io._history import read_queue


@pytest.fixture
def history(tmp_path, notes):
    def history(text, encoding="utf-8", **options):
        (tmp_path / "past.csv").write_text(text, encoding=encoding)
        return sl.io.read_history(tmp_path / "past.csv", notify=notes.append, **options)

    return history


@pytest.mark.parametrize(
    "text",
    [
        "run,job,processing\n1,B,2\n2,C,3\n1,A,1.5\n2,B,4\n",
        "Day;Name;Duration;Position\n1;B;2;9\n1;A;1,5;10\n2;B;4;2\n2;C;3;1\n",
        "instance,job,p,start\n1,B,2,9:30\n1,A,1.5,1:00 PM\n2,B,4,10:00\n2,C,3,8:00\n",
        "date,job,duration (h),start\n1,B,2,28/02/2026 23:00\n1,A,90 min,01/03/2026 01:00\n"
        "2,B,4,03/03/2026 08:00\n2,C,3,02/03/2026 08:00\n",
        "run,job,p,position,start\n1,B,2,1,0\n1,A,1.5,2,2\n2,B,4,2,3\n2,C,3,1,0\n\nTotal,,10.5,,\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_forms_of_one_history(history, text, encoding):
    past = history(text, encoding)
    runs = [
        [(past.jobs[job], past.processing[run, job]) for job in order]
        for run, order in enumerate(past.orders)
    ]
    assert runs == [[("B", 2), ("A", 1.5)], [("C", 3), ("B", 4)]]
    assert (past.runs, past.release) == (("1", "2"), None)
    assert np.isnan(past.processing).sum() == 2


def test_release_dates_are_in_the_unit_of_the_lengths(history):
    past = history("run,job,p (h),release\n1,A,1,2026-03-02 08:00\n1,B,1,2026-03-02 09:30\n")
    assert past.release.tolist() == [[0, 1.5]]


def test_assumptions_are_noted(history, notes):
    history("run,job,p,Reihe\n1,Pump,1,2\n1,pump,1,1\n")
    assert "'Pump' and 'pump'" in notes[0]
    assert "order of its rows" in notes[1]
    assert "not used: 'Reihe'" in notes[2]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("job,p\nA,1\n", "no run column"),
        ("run,job,p\n1,A,1\n1,A,2\n", "line 3, column 'job': 'A' is in this run twice"),
        ("run,job,p\n1,A,1\n,B,2\n", "line 3, column 'run': the cell is empty"),
        ("run,job,p\n1,A,1\n1,B,0\n", "line 3, column 'p': the length is 0"),
        ("run,job,p\n1,A,1\n2,B,1\n", "no run has two jobs"),
        (
            "run,job,p,position\n1,A,1,1\n1,B,1,1\n",
            "line 3, column 'position': '1' leaves the order",
        ),
        ("run,job,p,position,start\n1,A,1,1,5\n1,B,1,2,0\n", "is not the order by 'position'"),
        ("run,job,p,start\n1,A,1,23:00\n1,B,1,01:00\n", "line 3, column 'start': this time may"),
        ("run,job,p,start\n1,A,1,8:30\n1,B,1,9\n", "has no unit"),
    ],
)
def test_faults(history, text, message):
    with pytest.raises(sl.InputError) as caught:
        history(text)
    assert message in str(caught.value)


def test_new_jobs_after_an_empty_row_are_kept(tmp_path):
    (tmp_path / "new.csv").write_text("Teil,Dauer\nA,1\n\nOld pump cover,2\nA,3\n")
    columns = "run=Tag,job=Teil,p=Dauer"
    queue = read_queue(tmp_path / "new.csv", ("Old pump cover", "A"), columns=columns)
    assert (queue.job.tolist(), queue.processing.tolist()) == ([1, 0, 1], [1, 2, 3])


@pytest.mark.parametrize("header", ["Week", "shift", "Machine ID"])
def test_a_day_is_divided_by_week_shift_or_machine(history, notes, header):
    text = f"{header},day,job,p\n1,Mon,A,1\n2,Mon,C,1\n1,Mon,B,1\n2,Mon,D,1\n"
    assert [order.tolist() for order in history(text).orders] == [[0, 2], [1, 3]]
    assert "separate runs" in notes[0]
    assert history(text, columns=f"extra={header}").runs == ("Mon",)


@pytest.mark.parametrize("header", ["Run order", "Actual start"])
def test_other_headers_for_the_order(history, header):
    assert history(f"run,job,p,{header}\n1,A,1,2\n1,B,2,1\n").orders[0].tolist() == [1, 0]


@pytest.mark.parametrize(("header", "role"), [("Slot", "position"), ("Real start", "start")])
def test_a_column_that_may_hold_the_order_is_not_ignored(history, header, role):
    with pytest.raises(sl.InputError, match=f"may or may not be the {role} column"):
        history(f"run,job,p,{header}\n1,A,1,2\n1,B,2,1\n")


def test_a_day_spelt_in_two_ways_gets_a_note(history, notes):
    history("date,job,p\n2026-03-02,A,1\n2026-03-02,B,2\n2026-3-2,C,2\n")
    assert "taken to be different" in notes[0]
