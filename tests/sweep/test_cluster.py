"""A real `dask scheduler` and real `dask worker` processes, on loopback."""

import json
import shutil
import socket
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager

import pandas as pd
import pytest
from click.testing import CliRunner
from pandas.testing import assert_frame_equal

from schedlab import sweep
from schedlab._files import PACKAGE
from schedlab.cli import main
from schedlab.sweep import _cluster
from schedlab.sweep._chunk import Chunk
from tests.processes import PATIENCE_SECONDS, importing_from, python, wait_for
from tests.reproduction.toys import SWEEP, write_notebook
from tests.sweep import toys

distributed = pytest.importorskip("distributed")

LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


class Cluster:
    def __init__(self, folder, stack):
        self._folder, self._stack = folder, stack
        self.workers = []
        card = folder / "scheduler.json"
        self.scheduler = self._dask("scheduler", "--port", 0, "--scheduler-file", card)
        wait_for(lambda: card.exists() and card.read_text().endswith("}"), "the scheduler")
        self.address = json.loads(card.read_text())["address"]

    def add_workers(self, count, **options):
        arguments = ["--no-nanny", "--nthreads", 1, "--local-directory", self._folder]
        for _ in range(count):
            self.workers.append(self._dask("worker", self.address, *arguments, **options))
        with distributed.Client(self.address, set_as_default=False) as client:
            client.wait_for_workers(len(self.workers), timeout=PATIENCE_SECONDS)

    def _dask(self, role, *arguments, **options):
        log = self._folder / f"{role}-{len(self.workers)}.log"
        process = python("-m", "dask", role, *arguments, *LOOPBACK, log=log, **options)
        return self._stack.enter_context(process)


@pytest.fixture
def cluster(tmp_path):
    with ExitStack() as stack:
        yield Cluster(tmp_path, stack)


def table(gate, **settings):
    with sweep.Settings(**settings).applied():
        cases = sweep.grid(n=[2, 3, 4])
        return sweep.run(toys.gated, cases, count=20, chunk_size=2, seed=0, options={"gate": gate})


@contextmanager
def held_in_mid_sweep(cluster, gate):
    """Yields the future table of a sweep once every worker is inside a chunk."""
    gate.mkdir()
    (gate / "closed").touch()
    pool = ThreadPoolExecutor(1)
    future = pool.submit(table, str(gate), scheduler=cluster.address)
    pool.shutdown(wait=False)
    everyone = len(cluster.workers)
    wait_for(lambda: future.done() or len(toys.waiting_at(gate)) == everyone, "the workers")
    assert not future.done(), future.exception()
    yield future
    (gate / "closed").unlink()


def test_a_cluster_gives_the_local_tables_even_when_a_worker_is_killed(cluster, tmp_path):
    cluster.add_workers(2)
    assert sweep.check_cluster(cluster.address) == 2
    local = table(str(tmp_path), workers=1)
    assert_frame_equal(table(str(tmp_path), scheduler=cluster.address), local, check_exact=True)

    with held_in_mid_sweep(cluster, tmp_path / "gate") as future:
        cluster.workers[0].kill()
        cluster.workers[0].wait()
    assert_frame_equal(future.result(PATIENCE_SECONDS), local, check_exact=True)

    own_fault = pytest.raises(ZeroDivisionError, match="own fault")
    with sweep.Settings(scheduler=cluster.address).applied(), own_fault:
        sweep.run(toys.failing, count=1, chunk_size=1, seed=0)


def test_a_notebooks_sweep_runs_on_the_workers(cluster, tmp_path):
    cluster.add_workers(1)
    notebook, gate = write_notebook(tmp_path / "toy.ipynb", SWEEP), tmp_path / "gate"
    gate.mkdir()
    arguments = [notebook, "-p", "gate", gate, "--out", tmp_path / "out"]
    result = CliRunner(env=importing_from()).invoke(
        main, ["reproduce", *map(str, arguments), "--scheduler", cluster.address]
    )
    assert result.exit_code == 0, result.output
    assert toys.waiting_at(gate) == [cluster.workers[0].pid]
    written = pd.read_csv(tmp_path / "out/data/toy/draws.csv")
    assert written["whole"].tolist() == table(str(tmp_path))["whole"].tolist()


def test_losing_the_scheduler_is_an_error_not_a_hang(cluster, tmp_path):
    cluster.add_workers(1)
    with held_in_mid_sweep(cluster, tmp_path / "gate") as future:
        cluster.scheduler.kill()
        cluster.scheduler.wait()
    with pytest.raises(sweep.ClusterError, match="lost"):
        future.result(PATIENCE_SECONDS)


def test_no_workers_or_workers_of_another_version_are_refused(cluster, tmp_path, monkeypatch):
    monkeypatch.setattr(_cluster, "_WAIT_FOR_WORKERS_SECONDS", 0.2)
    with pytest.raises(sweep.ClusterError, match="has no workers"):
        sweep.check_cluster(cluster.address)

    older = shutil.copytree(PACKAGE, tmp_path / "older" / "schedlab")
    (older / "_version.py").write_text('__version__ = "0.0.1"\n')
    cluster.add_workers(1, env=importing_from(older.parent))
    with pytest.raises(
        sweep.ClusterError, match=r"another schedlab version.* has schedlab 0\.0\.1"
    ):
        table(str(tmp_path), scheduler=cluster.address)


def test_a_worker_that_joins_late_is_checked_too():
    with pytest.raises(sweep.ClusterError, match="another schedlab version"):
        _cluster.compute_remotely(Chunk(toys.draws, 0, {}, {}, 0, 1), "schedlab 9.9.9")


@pytest.mark.parametrize("listening", [False, True])
def test_an_unreachable_scheduler_is_named_before_anything_runs(tmp_path, monkeypatch, listening):
    monkeypatch.setattr(_cluster, "_CONNECT_SECONDS", 0.3)
    notebook = write_notebook(tmp_path / "toy.ipynb", SWEEP)
    with socket.socket() as not_dask:
        not_dask.bind(("127.0.0.1", 0))
        if listening:
            not_dask.listen()
        address = f"tcp://127.0.0.1:{not_dask.getsockname()[1]}"
        result = CliRunner().invoke(
            main,
            ["reproduce", str(notebook), "--out", str(tmp_path / "out"), "--scheduler", address],
        )
    assert result.exit_code == 1
    assert f"cannot reach a Dask scheduler at {address}" in result.stderr
    assert not (tmp_path / "out").exists()


def test_without_dask_the_message_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(sweep.ClusterError, match=r"pip install.*\[cluster\]"):
        sweep.check_cluster("never used")
