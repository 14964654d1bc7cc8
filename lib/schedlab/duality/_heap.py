"""A binary heap in the rows of an array, ordered by the first two of its three columns."""

from schedlab._jit import inner
from schedlab.model import IntArray


@inner
def _precedes(key: int, tie: int, other_key: int, other_tie: int) -> bool:
    return (key < other_key) | ((key == other_key) & (tie < other_tie))


@inner
def _move(heap: IntArray, source: int, target: int) -> None:
    for column in range(3):
        heap[target, column] = heap[source, column]


@inner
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


@inner
def replace_least(heap: IntArray, size: int, key: int, tie: int, payload: int) -> None:
    """Drop row 0 and add a row in one go, which costs nothing if the new row is the least."""
    row, child = 0, 1
    while child < size:
        right = min(child + 1, size - 1)
        child += _precedes(heap[right, 0], heap[right, 1], heap[child, 0], heap[child, 1])
        if not _precedes(heap[child, 0], heap[child, 1], key, tie):
            break
        _move(heap, child, row)
        row, child = child, 2 * child + 1
    heap[row, 0], heap[row, 1], heap[row, 2] = key, tie, payload


@inner
def pop(heap: IntArray, size: int) -> int:
    """Drop row 0, the least, and return the new size."""
    size -= 1
    replace_least(heap, size, heap[size, 0], heap[size, 1], heap[size, 2])
    return size
