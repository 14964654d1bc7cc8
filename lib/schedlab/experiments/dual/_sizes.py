"""The check on a notebook's lists of sizes."""

from collections.abc import Iterable

from schedlab.model import InputError, require_integer


def checked_sizes(name: str, sizes: Iterable[int], *, most: int) -> list[int]:
    """Numbers of jobs, in order and each once."""
    checked = sorted({require_integer(f"each of {name}", n, minimum=2) for n in sizes})
    if not checked or checked[-1] > most:
        raise InputError(f"{name} must list numbers of jobs from 2 to {most}, not {checked}")
    return checked
