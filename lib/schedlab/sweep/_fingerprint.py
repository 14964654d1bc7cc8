"""Which code computes a chunk. Tables from different code must never be mixed."""

import hashlib
import inspect
import uuid
from functools import cache
from importlib import metadata
from pathlib import Path

from schedlab._files import PACKAGE, digest_of
from schedlab._version import __version__
from schedlab.sweep._chunk import Task

# These draw the random numbers and break the ties.
_NUMERIC_LIBRARIES = ("numpy", "scipy", "ortools")


@cache
def library_fingerprint() -> str:
    sources = digest_of(PACKAGE.rglob("*.py"))[:12]
    libraries = ", ".join(f"{name} {metadata.version(name)}" for name in _NUMERIC_LIBRARIES)
    return f"schedlab {__version__} (sources {sources}; {libraries})"


def task_fingerprint(task: Task) -> str:
    """A task's name and the text of its module. One that cannot be pinned down never matches."""
    if not inspect.isfunction(task) or task.__closure__:
        return uuid.uuid4().hex
    source = Path(inspect.getfile(task))
    if not source.is_file():
        return uuid.uuid4().hex
    place = f"{task.__qualname__}:{task.__code__.co_firstlineno}"
    return f"{place} {hashlib.sha256(source.read_bytes()).hexdigest()[:12]}"
