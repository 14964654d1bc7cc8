"""A binary heap in the rows of an array, ordered by the first two of its three columns."""

from schedlab._jit import inlined
from schedlab.model import IntArray

HALF = 32
LOW_HALF = 2**HALF - 1


@inlined
def pack(high: int, low: int) -> int:
    """Two numbers as one, which sorts as the pair does."""
    return high << HALF | low


@inlined
def _precedes(key: int, tie: int, other_key: int, other_tie: int) -> bool:
    return (key < other_key) | ((key == other_key) & (tie < other_tie))


@inlined
def _move(heap: IntArray, source: int, target: int) -> None:
    for column in range(3):
        heap[target, column] = heap[source, column]


@inlined
def push(heap: IntArray, size: int, key: int, tie: int, payload: int) -> int:
    """Add a row to a heap of `size` rows, and return the new size."""
    row = size
    while row > 0:
        parent = (row - 1) >> 1
        if not _precedes(key, tie, heap[parent, 0], heap[parent, 1]):
            break
        _move(heap, parent, row)
        row = parent
    heap[row, 0], heap[row, 1], heap[row, 2] = key, tie, payload
    return size + 1


@inlined
def pop(heap: IntArray, size: int) -> int:
    """Drop row 0, the least, and return the new size."""
    size -= 1
    row, child = 0, 1
    while child < size:
        # Row `size` is the one being moved, so taking it for a sibling just ends the descent.
        child += _precedes(heap[child + 1, 0], heap[child + 1, 1], heap[child, 0], heap[child, 1])
        if not _precedes(heap[child, 0], heap[child, 1], heap[size, 0], heap[size, 1]):
            break
        _move(heap, child, row)
        row, child = child, 2 * child + 1
    _move(heap, size, row)
    return size
