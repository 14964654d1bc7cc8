"""Rules that narrow a job's dates without losing any schedule that is still wanted."""

from schedlab._jit import in_place, inner
from schedlab.model import IntArray


@in_place
def follow_precedence(r: IntArray, p: IntArray, d: IntArray, arcs: IntArray) -> None:
    """A job waits for its predecessors, and must leave time for its successors.

    With such dates, earliest-due-date-first obeys precedence without being told of it.
    """
    for arc in range(len(arcs)):
        before, after = arcs[arc, 0], arcs[arc, 1]
        r[after] = max(r[after], r[before] + p[before])
    for arc in range(len(arcs) - 1, -1, -1):
        before, after = arcs[arc, 0], arcs[arc, 1]
        d[before] = min(d[before], d[after] - p[after])


@inner
def places_beside(
    group: tuple[int, int, int], job: tuple[int, int, int], upper: int
) -> tuple[bool, bool, bool]:
    """Whether a job can run before, among and after a group, with lateness below `upper`.

    Both come as (release, work, due). In each case all the work lies between one release date
    and one due date, which bounds the lateness.
    """
    work = group[1] + job[1]
    return (
        job[0] + work - group[2] < upper,
        group[0] + work - group[2] < upper,
        group[0] + work - job[2] < upper,
    )
