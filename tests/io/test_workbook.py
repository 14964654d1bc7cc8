import io
from datetime import date, datetime, time, timedelta

import pytest
from openpyxl import Workbook

import schedlab as sl
from schedlab._files import bundled

HEADER = ["job", "p", "d"]


def workbook(formats=None, **sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for cell, number_format in (formats or {}).items():
        sheet[cell].number_format = number_format
    book.save(data := io.BytesIO())
    return data.getvalue()


def test_the_example_workbook_holds_the_same_week_as_the_csv():
    week = bundled("data/examples/workshop_week.csv")
    assert sl.read_instance(week.with_suffix(".xlsx")) == sl.read_instance(week)


def test_typed_dates_and_lengths(read):
    lengths = [time(1, 30), timedelta(hours=26), "45 min", 1.25]
    rows = [[None, date(2026, 3, 2), length, datetime(2026, 3, 3, 0, 30)] for length in lengths]
    data = workbook({"C6": "h:mm"}, plan=[[], [None, "release", "duration", "due"], *rows])
    jobs = read(data, "week.xlsx")
    assert jobs.processing.tolist() == [90, 1560, 45, 1800]
    assert (jobs.due[0], jobs.calendar) == (1470, sl.Calendar(datetime(2026, 3, 2), "min"))


def test_a_stored_number_is_never_in_doubt_but_text_can_be(read, refusal):
    assert read(workbook(s=[HEADER, ["A", 1.125, "2,5"]])).processing.tolist() == [1.125]
    assert "--decimal" in refusal(workbook(s=[HEADER, ["A", 1.5, "2.500"]]))


def test_names_are_what_the_sheet_shows(read):
    data = workbook({"A2": "000"}, s=[HEADER, [7, 1, 2], [12.0, 1, 2], ["=SUM(A1)", 1, 2]])
    assert read(data).names == ("007", "12", "=SUM(A1)")


@pytest.mark.parametrize(
    ("cell", "message"),
    [("=1+1", "no saved value"), (True, "not a number"), ("#N/A", "not a number")],
)
def test_an_odd_cell_does_not_pass_for_a_forbidden_machine(refusal, cell, message):
    text = refusal(workbook(s=[["p_a", "p_b", "d"], [1, cell, 2]]), "week.xlsx")
    assert text.startswith("week.xlsx, row 2, column 'p_b'")
    assert message in text


def test_sheets(read, refusal, notes):
    data = workbook(About=[["Read me"]], Mon=[HEADER, ["A", 1, 2]], Tue=[HEADER, ["B", 1, 2]])
    assert list(sl.io.parse_instances(data, "week.xlsx", notify=notes.append)) == ["Mon", "Tue"]
    assert "skipped 'About'" in notes[0]
    assert read(data, sheet="Tue").names == ("B",)
    assert "no sheet 'Wed' among 'About', 'Mon', 'Tue'" in refusal(data, sheet="Wed")


def test_a_jotting_beside_the_table_is_carried(read):
    jobs = read(workbook(s=[HEADER, ["A", 1, 2, "rush"], ["B", 1, 2]]))
    assert dict(jobs.extra) == {"column 4": ("rush", "")}


def test_hidden_rows_are_read_with_a_note(read, notes):
    book = Workbook()
    for row in (HEADER, ["A", 1, 2], ["B", 1, 2]):
        book.active.append(row)
    book.active.row_dimensions[3].hidden = True
    book.save(data := io.BytesIO())
    assert read(data.getvalue(), "jobs.xlsx").names == ("A", "B")
    assert "hidden" in notes[0]
