"""Numbers, lengths and dates as people write them."""

from datetime import datetime

import pytest

import schedlab as sl


@pytest.mark.parametrize(
    ("separator", "cells", "values"),
    [
        (",", ["1.5", "2e3", "+4", ".5", "12.0"], [1.5, 2000, 4, 0.5, 12]),
        (",", ["1.250", "3"], [1.25, 3]),
        (",", ['"1,234.5"', '"2,000"'], [1234.5, 2000]),
        (",", ['"1,5"', '"2,125"'], [1.5, 2.125]),
        (",", ['"2,000"', "3"], [2000, 3]),
        (",", ["１２", "−3"], [12, -3]),
        (";", ["1,5", "2,125"], [1.5, 2.125]),
        (";", ["0,125", "2,125"], [0.125, 2.125]),
        (";", ["1,5", "2.000"], [1.5, 2000]),
        (";", ["1.5", "2.000"], [1.5, 2]),
        (";", ["1.234.567", "2.000"], [1234567, 2000]),
        (";", ["1.234,5", "1\u202f234,5", "1'234"], [1234.5, 1234.5, 1234]),
        ("\t", ["9007199254740993", "2.0"], [9007199254740993, 2]),
    ],
)
def test_numbers(read, separator, cells, values):
    text = "".join(f"{p}{separator}{d}\n" for p, d in [("p", "d"), *((1, cell) for cell in cells)])
    assert read(text).due.tolist() == values


def test_one_column_settles_the_decimal_mark_for_another(read):
    assert read("p;d\n1,5;2.000\n").due.tolist() == [2000]


@pytest.mark.parametrize("cell", ["1.250", "1,250"])
def test_a_number_that_nothing_settles_is_refused(read, refusal, cell):
    text = f"p;d\n1;2\n1;{cell}\n"
    assert f"line 3, column 'd': '{cell}' may mean" in refusal(text)
    assert "--decimal" in refusal(text)
    assert {read(text, decimal=mark).due[1] for mark in ".,"} == {1.25, 1250}


def test_a_comma_taken_for_thousands_gets_a_note(read, notes):
    read('p,d\n1,"2,000"\n')
    assert "--decimal" in notes[0]


@pytest.mark.parametrize(
    "cell",
    [
        "NaN",
        "inf",
        "n/a",
        "#DIV/0!",
        "about 5",
        "5-6",
        "1_0",
        "1 2",
        "1½",
        "5²",
        "1.2.3",
        "5 kg",
        "-",
    ],
)
def test_text_in_a_number(refusal, cell):
    assert f"line 3, column 'p': {cell!r} is not a number" in refusal(f"p,d\n1,2\n{cell},2\n")


@pytest.mark.parametrize("cell", ["1e18", "1e999", "9" * 30])
def test_numbers_beyond_the_limit(refusal, cell):
    assert "line 2, column 'd'" in refusal(f"p,d\n1,{cell}\n")


def dated(header="duration (h)", length="1.5", release="2026-03-02 08:00", due="2026-03-13 16:30"):
    return f"release;{header};due\n{release};{length};{due}\n"


def moments(instance):
    return instance.calendar.dates([instance.release[0], instance.due[0]]).tolist()


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        *(("duration", cell) for cell in ["1:30", "01:30:00", "90 min", "90m", "1,5 h", "1h30"]),
        *(("duration", cell) for cell in ["1 h 30 min", "1h 30m", "0 days 01:30:00", "5400 s"]),
        ("duration (h)", "1.5"),
        ("duration (h)", "1:30"),
        ("duration (h)", "90 minutes"),
        ("Duration [min]", "90"),
        ("duration_minutes", "90"),
        ("Duration in hours", "1.5"),
        ("Hours", "1.5"),
        ("duration（d）", "0.0625"),
        ("duration (mm:ss)", "90:00"),
    ],
)
def test_lengths_are_solved_in_real_time(read, header, cell):
    jobs = read(dated(header, cell))
    assert jobs.ticks.is_exact
    assert sl.evaluate(jobs, [0]).to_frame()["completion"][0] == datetime(2026, 3, 2, 9, 30)


def test_a_row_of_units(read):
    jobs = read("job,release,duration,due\n,h,min,d\nA,1,30,2\n")
    assert (*jobs.release, *jobs.processing, *jobs.due) == (60, 30, 2880)


def test_a_length_with_no_unit_needs_the_option(read, refusal):
    assert "line 2, column 'duration': '1.5' has no unit" in refusal(dated("duration"))
    assert "--unit" in refusal(dated("duration (shifts)"))
    assert read(dated("duration"), unit="h") == read(dated())


@pytest.mark.parametrize(
    "rows",
    ["p,d\n90 min,5 h\n2,6 h\n", "p,d\n1:30,8\n", "p (min),d\n1:30,8\n", "p,d\n1 h,8\n5 min,9\n"],
)
def test_units_that_are_in_doubt_are_refused(refusal, rows):
    assert "header" in refusal(rows)


def test_units_without_dates(read, notes):
    assert read("p (h),due (days)\n3,0.1\n").due.tolist() == [2.4]
    assert read("p (h),due\n3,5\n").due.tolist() == [5]
    assert read("r,p,d\n8:00 AM,45 min,1:30 PM\n").due.tolist() == [810]
    assert [note.split()[-1] for note in notes] == ["h", "h", "min"]


def test_times_of_day_across_midnight_are_refused(refusal):
    assert "next day" in refusal("r,p,d\n22:00,1:00,06:00\n")


@pytest.mark.parametrize(
    ("release", "due"),
    [
        ("2026-03-02T08:00:00", "2026-03-13T16:30:00.000"),
        ("2026/3/2 8:00", "2026/3/13 16:30"),
        ("02/03/2026 08:00", "13/03/2026 16:30"),
        ("3/2/2026 8:00 AM", "3/13/2026 4:30 PM"),
        ("02.03.26 08:00", "13.03.26 16:30"),
        ("2 Mar 2026 08:00", "13-Mar-26 16:30"),
        ("Mon, March 2nd, 2026 at 8:00", "Friday 13 March 2026, 4:30 p.m."),
        ("2026年3月2日 8:00", "2026年3月13日 16:30"),
        ("2026-03-02T08:00+01:00", "2026-03-13T15:30Z"),
    ],
)
def test_dates(read, release, due):
    jobs = read(dated(release=release, due=due))
    assert moments(jobs) == [datetime(2026, 3, 2, 8), datetime(2026, 3, 13, 16, 30)]


def test_a_day_month_order_that_no_row_settles(read, refusal):
    text = dated(release="02/03/2026", due="04/03/2026")
    assert "line 2, column 'release': '02/03/2026' may be" in refusal(text)
    assert "--date-order dmy or --date-order mdy" in refusal(text)
    assert moments(read(text, date_order="dmy"))[1] == datetime(2026, 3, 4)
    assert moments(read(text, date_order="mdy"))[1] == datetime(2026, 4, 3)


@pytest.mark.parametrize(
    ("release", "due", "message"),
    [
        ("13/03/2026", "03/14/2026", "Write all dates the same way"),
        ("26/03/02", "26/03/13", "--date-order"),
        ("2026-03-02", "2026-02-30", "column 'due': there is no such date"),
        ("2026-03-02", "2026-03-03 25:00", "is not a time of day"),
        ("2026-03-02", "ASAP", "'ASAP' is not a date"),
        ("2026-03-02", "", "column 'due': the cell is empty"),
        ("0", "2026-03-03", "column 'release': '0' is not a date"),
        ("2026-03-02 08:00Z", "2026-03-03 08:00", "only one has a time zone"),
        ("46083.25", "46090", "a spreadsheet's day numbers"),
        ("02.03", "13.03", "may be a date or a time of day"),
        ("9999-12-31 23:00", "9999-12-31 23:00", "past the year 9999"),
        ("20260302", "20260313", "dates without separators"),
    ],
)
def test_faulty_dates(refusal, release, due, message):
    assert message in refusal(dated(release=release, due=due))


def test_a_due_date_with_no_time(read, notes):
    text = dated(due="2026-03-13")
    assert moments(read(text))[1] == datetime(2026, 3, 13)
    assert "--due-time" in notes[0]
    assert moments(read(text, due_time="5pm"))[1] == datetime(2026, 3, 13, 17)
    assert moments(read(text, due_time="24:00"))[1] == datetime(2026, 3, 14)


def test_due_dates_alone_begin_on_the_first_due_day_unless_told(read, refusal, notes):
    text = "duration (h),due\n2,2026-03-14 09:00\n2,2026-03-13 16:30\n"
    assert (read(text).release.tolist(), read(text).due.tolist()) == ([0, 0], [33, 16.5])
    assert "2026-03-13 00:00" in notes[0] and "--start" in notes[0]
    assert moments(read(text, start="2026-03-13 08:00"))[0] == datetime(2026, 3, 13, 8)
    assert abs((moments(read(text, start="now"))[0] - datetime.now()).total_seconds()) < 600
    assert refusal(text, start="soon").startswith("--start")


def test_start_delays_earlier_releases(read, refusal):
    assert moments(read(dated(), start=datetime(2026, 3, 5, 6)))[0] == datetime(2026, 3, 5, 6)
    assert moments(read(dated(), start="2026-01-01"))[0] == datetime(2026, 3, 2, 8)
    assert "only to a table with dates" in refusal("p,d\n1,2\n", start="2026-01-01")


def test_delivery_dates_are_not_taken_for_tails(refusal):
    assert '--columns "due=delivery"' in refusal(dated().replace("due", "delivery"))


def test_one_due_date_without_a_time_among_others_gets_a_note(read, notes):
    text = "release,duration (h),due\n2026-03-13,1,2026-03-13 17:00\n2026-03-13,1,2026-03-14"
    read(text + " 00:00")
    assert not notes
    read(text)
    assert "--due-time" in notes[0]


def test_a_bad_due_time_is_blamed_on_the_option(refusal):
    text = "release,duration (h),due\n2026-03-13,1,2026-03-13 17:00\n"
    assert refusal(text, due_time="25").startswith("--due-time")


@pytest.mark.parametrize(
    "due", ["2026-03-13 5pm", "13 Mar 2026 5 PM", "13.03.2026 17.00", "13.3.2026 17.00.00"]
)
def test_times_of_day_without_a_colon(read, due):
    jobs = read(f"release,duration (h),due\n2026-03-13 8am,1,{due}\n")
    assert moments(jobs) == moments(read("r,p (h),d\n2026-03-13 08:00,1,2026-03-13 17:00\n"))


def test_a_date_without_a_year_is_told_so(refusal):
    assert "need a year" in refusal("p,d\n1,5-Mar\n")
    assert "year" not in refusal("p,d\nx,5\n")
