"""Files with a count line, with blocks, or with no header at all."""

import pytest

import schedlab as sl

ROWS = "0 5 7\n3 2 4\n"
BLOCKS = f"data.000:\n2\n{ROWS}\ncarl:\n12\n1 2 3\n\ndata.001:\n1\n1 2 3\n\nschr:\n6\n"


@pytest.mark.parametrize("count", ["2", "2 3", "   2     1", "# two jobs\n2"])
def test_a_count_line_means_r_p_q(read, notes, count):
    assert read(f"{count}\n{ROWS}") == sl.Instance(release=[0, 3], processing=[5, 2], due=[-7, -4])
    assert "r p q" in notes[0]


def test_columns_overrides_the_convention(read):
    assert read("2\n" + ROWS, columns="r,p,d").due.tolist() == [7, 4]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("3\n" + ROWS, "line 1: the count is 3, but 2 rows follow"),
        ("1\n" + ROWS, "line 1: the count is 1, but 2 rows follow"),
        ("2\n0 5 7\n3 2\n", "line 3, column 'q': the cell is empty"),
        ("2\n0 5 7\n3 2 4 1\n", "line 3: the row has 4 cells"),
        ("2\n0 x 7\n3 2 4\n", "line 2, column 'p'"),
        (BLOCKS.replace("1\n1 2 3", "2\n1 2 3"), "data.001, line 11: the count is 2"),
        (BLOCKS.replace("001", "000"), "line 10: a second block"),
        (ROWS, "--columns r,p,d or --columns r,p,q"),
        (ROWS.replace(" ", ","), "--columns r,p,d or --columns r,p,q"),
        ("2 5\n3 7\n4 9\n", "no header"),
    ],
)
def test_faults(refusal, text, message):
    assert message in refusal(text)


def test_blocks_are_instances_and_answers_are_skipped(tmp_path):
    path = tmp_path / "sets.txt"
    path.write_text(BLOCKS)
    sizes = {name: len(one) for name, one in sl.read_instances(path).items()}
    assert sizes == {"data.000": 2, "data.001": 1}
    assert len(sl.read_instance(path, sheet="data.001")) == 1
    with pytest.raises(sl.InputError, match="holds 2 tables"):
        sl.read_instance(path)


def test_a_block_with_an_unusual_heading_is_not_taken_for_an_answer():
    data = BLOCKS.replace("data.001", "Data set 2").encode()
    assert list(sl.io.parse_instances(data, "sets.txt")) == ["data.000", "Data set 2"]


@pytest.mark.parametrize("separator", [" ", ",", ";", "\t", ", "])
@pytest.mark.parametrize("remark", ["", "\n21 L=13", "\noptimum is 13\n"])
def test_no_header(read, notes, separator, remark):
    assert read(ROWS.replace(" ", separator) + remark, columns="r,p,d").due.tolist() == [7, 4]
    assert len(notes) == bool(remark)


@pytest.mark.parametrize(
    ("text", "line"),
    [(ROWS + "\n1 x 3\n", 4), (ROWS + "\n1 2\n", 4), (ROWS + "L=13\n", 3), ("O 5 7\n" + ROWS, 1)],
)
def test_a_mistyped_row_is_no_remark_or_title(refusal, text, line):
    assert f"line {line}" in refusal(text, columns="r,p,d")
