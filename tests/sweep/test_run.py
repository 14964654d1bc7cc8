import threading
import weakref

import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

from schedlab import InputError, sweep
from tests.sweep.toys import draws, failing


def table(task=draws, cases=({"n": 2}, {"n": 3}), workers=2, **changes):
    with sweep.Settings(workers=workers).applied():
        return sweep.run(task, cases, **{"count": 10, "chunk_size": 3, "seed": 0} | changes)


@pytest.mark.parametrize("workers", [2, 7])
def test_the_table_does_not_depend_on_the_workers(workers):
    assert_frame_equal(table(workers=workers), table(workers=1), check_exact=True)


def test_chunks_that_finish_out_of_order_are_put_back_in_order():
    last_has_run = threading.Event()

    def last_first(rng, count, n):
        if count == 1:
            last_has_run.set()
        assert last_has_run.wait(60)
        return draws(rng, count, n)

    assert_frame_equal(table(last_first, [{"n": 2}], workers=4), table(cases=[{"n": 2}]))


def test_cases_lead_and_instances_are_numbered_across_chunks():
    frame = table()
    assert list(frame.columns[:2]) == ["n", "instance"]
    assert frame["n"].tolist() == [2] * 10 + [3] * 10
    assert frame["instance"].tolist() == [*range(10)] * 2


def test_every_seed_case_and_chunk_draws_afresh():
    assert pd.concat([table(), table(seed=1)])["whole"].is_unique


def test_other_cases_options_and_further_chunks_leave_the_draws_alone():
    alone = table(cases=[{"n": np.int64(3)}], count=6, options={"power": 2})
    assert alone["whole"].tolist() == table().query("n == 3")["whole"].tolist()[:6]


def test_merging_gives_the_same_totals_and_lets_go_of_chunks():
    made, most_alive = [], 0

    def histogram(rng, count):
        return pd.DataFrame({"face": rng.integers(0, 6, count), "throws": 1})

    def add_up(frame):
        return frame.groupby("face", as_index=False)["throws"].sum()

    def watched(frame):
        nonlocal most_alive
        most_alive = max(most_alive, sum(ref() is not None for ref in made))
        return add_up(frame)

    compute = sweep._chunk.Chunk.compute

    def remembered(chunk):
        made.append(weakref.ref(frame := compute(chunk)))
        return frame

    whole = table(histogram, [{}], count=300)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sweep._chunk.Chunk, "compute", remembered)
        assert_frame_equal(table(histogram, [{}], count=300, merge=watched), add_up(whole))
    assert len(made) == 100 and most_alive <= 20


def test_empty_chunks_do_not_change_the_types():
    def rare(rng, count):
        return pd.DataFrame({"hit": [7] if count == 1 else []})

    assert_frame_equal(table(rare, [{}]), pd.DataFrame({"hit": [7]}))


def test_a_tasks_error_reaches_the_caller():
    with pytest.raises(ZeroDivisionError, match="own fault"):
        table(failing, [{}])


def test_grid_lists_every_combination():
    assert sweep.grid(n=[4, 5], m="ab") == [{"n": n, "m": m} for n in (4, 5) for m in "ab"]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"count": 0}, "number of instances"),
        ({"chunk_size": 1.5}, "chunk_size"),
        ({"seed": -1}, "seed"),
        ({"workers": 0}, "workers"),
        ({"cases": []}, "at least one case"),
        ({"cases": [{"n": object()}]}, "numbers, text or lists"),
        ({"options": {"power": len}}, "numbers, text or lists"),
        ({"task": lambda rng, count, n: [1]}, "must return a DataFrame"),
        ({"task": lambda rng, count, n: pd.DataFrame([[1]])}, "distinct names"),
        ({"task": lambda rng, count, n: pd.DataFrame({"x": [[1]]})}, "column 'x'"),
    ],
)
def test_bad_arguments_are_named(changes, message):
    with pytest.raises(InputError, match=message):
        table(**changes)
