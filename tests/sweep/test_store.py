"""Saved chunks are reused only when they are whole and would be computed the same again."""

import json
import runpy
from pathlib import Path

import pytest
from pandas.testing import assert_frame_equal

from schedlab import InputError, sweep
from schedlab.sweep import _store
from schedlab.sweep._chunk import Chunk
from tests.sweep import toys


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs a sweep of four chunks, and returns its table and how many chunks were computed."""
    computed, compute = [], Chunk.compute
    monkeypatch.setattr(Chunk, "compute", lambda chunk: computed.append(chunk) or compute(chunk))

    def run(task=toys.draws, cases=({"n": 2},), resume=True, **changes):
        computed.clear()
        with sweep.Settings(folder=tmp_path / "chunks", resume=resume).applied():
            frame = sweep.run(task, cases, **{"count": 20, "chunk_size": 5, "seed": 0} | changes)
        return frame, len(computed)

    return run


def test_resuming_gives_the_very_same_table_without_computing(run):
    (fresh, first), (resumed, second) = run(), run()
    assert (first, second) == (4, 0)
    assert_frame_equal(resumed, fresh, check_exact=True)


def test_an_ordinary_run_always_recomputes(run):
    assert [run(resume=False)[1] for _ in range(2)] == [4, 4]


def test_a_longer_sweep_computes_only_the_further_chunks(run):
    run()
    assert run(count=27)[1] == 2


@pytest.mark.parametrize(
    "changes", [{"seed": 1}, {"cases": [{"n": 3}]}, {"options": {"power": 2}}, {"chunk_size": 6}]
)
def test_chunks_of_other_parameters_are_not_reused(run, changes):
    run()
    assert run(**changes)[1] == 4


def test_chunks_of_another_library_are_not_reused(run, monkeypatch):
    run()
    monkeypatch.setattr(_store, "library_fingerprint", lambda: "schedlab 0.0.0")
    assert run()[1] == 4


def test_chunks_of_an_edited_task_are_not_reused(run, tmp_path):
    def task_from(source):
        (tmp_path / "study.py").write_text(source, encoding="utf-8")
        return runpy.run_path(str(tmp_path / "study.py"))["draws"]

    source = Path(toys.__file__).read_text(encoding="utf-8")
    assert [run(task_from(source))[1] for _ in range(2)] == [4, 0]
    assert run(task_from(source.replace("n / 2", "n / 3")))[1] == 4


def test_a_closure_is_never_taken_for_another(run):
    def raised_to(power):
        return lambda rng, count, n: toys.draws(rng, count, n, power)

    assert [run(raised_to(power))[1] for power in (1, 2)] == [4, 4]


def one_digit_changed(text):
    record = json.loads(text)
    record["columns"][1]["values"][0] += 1
    return json.dumps(record)


@pytest.mark.parametrize(
    "damage",
    [
        lambda text: "",
        lambda text: text[: len(text) // 2],
        lambda text: "\0" * len(text),
        lambda text: "[]",
        lambda text: text.replace('"format": 1', '"format": 2'),
        lambda text: text.replace('"seed": 0', '"seed": 1'),
        one_digit_changed,
    ],
)
def test_a_damaged_chunk_is_computed_again_and_mended(run, tmp_path, damage):
    fresh, _ = run()
    victim = min((tmp_path / "chunks").iterdir())
    victim.write_text(damage(victim.read_text()))
    resumed, computed = run()
    assert (computed, run()[1]) == (1, 0)
    assert_frame_equal(resumed, fresh, check_exact=True)


def test_a_failed_save_leaves_no_file(run, tmp_path, monkeypatch):
    def disk_full(descriptor):
        raise OSError("No space left on device")

    monkeypatch.setattr("os.fsync", disk_full)
    with pytest.raises(OSError, match="No space"):
        run()
    assert not list((tmp_path / "chunks").iterdir())


def test_resume_needs_a_folder():
    with pytest.raises(InputError, match="folder"):
        sweep.Settings(resume=True)
