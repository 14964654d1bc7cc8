"""The one way to compile a kernel: serial, free of the GIL, and cached without going stale.

numba's own cache watches only the file that defines a kernel, so it misses a change to a callee
in another file. Here the cache folder is named after every source in the kernel's folder.
A kernel may therefore call only kernels of its own folder.
"""

import inspect
import os
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs
from numba.extending import register_jitable

from schedlab._files import PACKAGE, digest_of

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile `function` on its first call."""
    return _compile(function)


def inlined(function: Function) -> Function:
    """A small kernel that is merged into its callers, which spares counting array references."""
    return _compile(function, inline="always")


def in_place(function: Function) -> Function:
    """A kernel that makes no array and returns none, and so need not count references to any.

    That doubles the speed of code that passes tuples of arrays around.
    """
    return _compile(function, _nrt=False)


def inner(function: Function) -> Function:
    """A part of in-place kernels, merged into them. Called from Python, it runs uncompiled."""
    return register_jitable(_nrt=False, forceinline=True)(function)


def _compile(function: Function, **options: Any) -> Function:
    folder = _cache_folder(Path(inspect.getfile(function)).parent)
    # numba reads this setting once, as it wraps the function; other libraries keep their own.
    config: Any = numba.config
    previous, config.CACHE_DIR = config.CACHE_DIR, str(folder or "")
    try:
        return cast(Function, numba.njit(nogil=True, cache=folder is not None, **options)(function))
    finally:
        config.CACHE_DIR = previous


@cache
def _cache_folder(sources: Path) -> Path | None:
    """Where the kernels of one folder are kept, or None where nothing can be written."""
    root = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("schedlab")
    digest = digest_of([*sources.glob("*.py"), PACKAGE / "_jit.py"])
    folder = Path(root) / f"{sources.name}-{digest[:16]}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return folder
