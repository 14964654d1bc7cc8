"""Real processes for tests: started, watched, and always ended."""

import os
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PATIENCE_SECONDS = 120  # only a failing test waits this long

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals")


def wait_for(condition, what):
    """The first true value of `condition()`."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.02)
    return value


def importing_from(*folders):
    """An environment in which Python finds `folders` first, and the tests' own modules too."""
    path = [*map(str, folders), *filter(None, [os.environ.get("PYTHONPATH")]), str(ROOT)]
    return os.environ | {"PYTHONPATH": os.pathsep.join(path)}


@contextmanager
def python(*arguments, log, **options):
    """This Python, running beside the test with its output in the file `log`."""
    options.setdefault("env", importing_from())
    with log.open("wb") as output:
        command = [sys.executable, *map(str, arguments)]
        process = subprocess.Popen(command, stdout=output, stderr=output, **options)
    try:
        yield process
    finally:
        process.kill()
        process.wait()


def is_running(pid):
    import psutil

    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
