"""Files that ship with the package, and safe ways to write and fingerprint files."""

import hashlib
import os
import shutil
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

PACKAGE = Path(__file__).parent


def bundled(relative: str) -> Path:
    """A path under `notebooks`, `data/papers` or `data/examples`, in a wheel or a checkout."""
    in_wheel = PACKAGE / "_bundled"
    return (in_wheel if in_wheel.is_dir() else PACKAGE.parents[1]) / relative


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch path that takes the place of `path` only if the block succeeds."""
    path = path.resolve()
    path.parent.mkdir(parents=True, exist_ok=True)
    scratch = path.with_name(f".{uuid.uuid4().hex}.partial{path.suffix}")
    try:
        yield scratch
        with scratch.open("r+b") as written:
            os.fsync(written.fileno())
        if path.is_file():
            shutil.copymode(path, scratch)
        scratch.replace(path)
    finally:
        scratch.unlink(missing_ok=True)


def write_text(path: Path, text: str) -> None:
    """Write all of `text` or leave the earlier file whole."""
    with replacing(path) as scratch:
        scratch.write_text(text, encoding="utf-8", newline="")


def digest_of(files: Iterable[Path]) -> str:
    """A fingerprint of the files' contents that does not depend on where they are installed."""
    digests = sorted(
        hashlib.sha256(file.read_bytes().replace(b"\r\n", b"\n")).digest() for file in files
    )
    return hashlib.sha256(b"".join(digests)).hexdigest()
