"""What the benchmarks share: a clock, a memory gauge and a table."""

import resource
import sys
from collections.abc import Callable, Mapping, Sequence
from time import perf_counter


def best_seconds(call: Callable[[], object], repeats: int = 3) -> float:
    """The shortest of several runs, which is the one least disturbed by other work."""
    seconds = []
    for _ in range(repeats):
        started = perf_counter()
        call()
        seconds.append(perf_counter() - started)
    return min(seconds)


def peak_megabytes() -> float:
    """The most memory that this process has held so far."""
    bytes_per_unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * bytes_per_unit / 1e6


def print_table(rows: Sequence[Mapping[str, object]]) -> None:
    """A Markdown table, ready for docs/benchmarks.md."""
    headers = list(dict.fromkeys(header for row in rows for header in row))
    lines = [headers, ["---"] * len(headers)]
    lines += [[_cell(row.get(header, "")) for header in headers] for row in rows]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        print("| " + " | ".join(map(str.ljust, line, widths)) + " |")
    print(flush=True)


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"
    return f"{value:,}" if type(value) is int else str(value)
