"""The command is stopped in mid-sweep, in each of three ways, and then resumed."""

import json
import signal

import pandas as pd
import pytest
from click.testing import CliRunner

from schedlab import sweep
from schedlab.cli import main
from tests.processes import (
    PATIENCE_SECONDS,
    importing_from,
    is_running,
    posix_only,
    python,
    wait_for,
)
from tests.reproduction.toys import SWEEP, write_notebook
from tests.sweep import toys

# A shell that runs the tests in the background would pass on an ignored SIGINT.
COMMAND = """\
import signal
from schedlab.cli import main
signal.signal(signal.SIGINT, signal.default_int_handler)
main()
"""


@posix_only
@pytest.mark.parametrize("how", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_a_stopped_run_leaves_no_kernel_says_so_and_resumes(tmp_path, how):
    out, log = tmp_path / "out", tmp_path / "log"
    notebook = write_notebook(tmp_path / "toy.ipynb", SWEEP)
    arguments = ["reproduce", notebook, "-p", "gate", tmp_path, "--out", out, "--workers", 1]
    out.mkdir()
    (out / "run.json").write_text('{"format": "schedlab run 1", "status": "complete"}')
    for earlier in ("index.html", "claims.csv"):
        (out / earlier).write_text("an earlier, complete run")
    (tmp_path / "closed").touch()

    with python("-c", COMMAND, *arguments, log=log) as command:
        (kernel,) = wait_for(lambda: toys.waiting_at(tmp_path), "the sweep")
        wait_for(lambda: len(list(out.glob("chunks/[!.]*"))) == 10, "the first case's chunks")
        command.send_signal(getattr(signal, how))
        status = command.wait(PATIENCE_SECONDS)
    if how == "SIGKILL":
        wait_for(lambda: not is_running(kernel), "the kernel to notice")
    else:
        assert status == 1 and not is_running(kernel)
        assert "--resume" in log.read_text() and "Traceback" not in log.read_text()
    assert json.loads((out / "run.json").read_text())["status"] in ("running", "interrupted")
    assert "This report is incomplete" in (out / "index.html").read_text()
    assert pd.read_csv(out / "claims.csv").empty

    (tmp_path / "closed").unlink()
    result = CliRunner(env=importing_from()).invoke(main, [*map(str, arguments), "--resume"])
    assert result.exit_code == 0, result.output
    assert "10 chunks reused, 20 computed" in result.stderr
    assert "incomplete" not in (out / "index.html").read_text().lower()
    whole = sweep.run(toys.draws, sweep.grid(n=[2, 3, 4]), count=20, chunk_size=2, seed=0)["whole"]
    assert pd.read_csv(out / "data/toy/draws.csv")["whole"].tolist() == whole.tolist()
