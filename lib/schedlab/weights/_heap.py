"""A binary heap of nodes whose keys can be lowered in place."""

from typing import NamedTuple

from schedlab._jit import inlined
from schedlab.model import FloatArray, IntArray

UNSEEN, SETTLED = -1, -2


class Heap(NamedTuple):
    """`node` and `key` go by slot. `slot` goes by node, and is UNSEEN or SETTLED outside."""

    node: IntArray
    key: FloatArray
    slot: IntArray


@inlined
def sift_up(heap: Heap, hole: int, new_node: int, new_key: float) -> None:
    """Put a node at slot `hole`, or as far above it as its key deserves."""
    node, key, slot = heap
    while hole > 0:
        parent = (hole - 1) >> 1
        if key[parent] <= new_key:
            break
        node[hole], key[hole], slot[node[parent]] = node[parent], key[parent], hole
        hole = parent
    node[hole], key[hole], slot[new_node] = new_node, new_key, hole


@inlined
def remove_first(heap: Heap, last: int) -> None:
    """Settle the first node, and refill the heap from its `last` slot."""
    node, key, slot = heap
    settled, hole = node[0], 0
    while 2 * hole + 1 < last:
        child = 2 * hole + 1 + (key[2 * hole + 2] < key[2 * hole + 1])
        if key[child] >= key[last]:
            break
        node[hole], key[hole], slot[node[child]] = node[child], key[child], hole
        hole = child
    node[hole], key[hole], slot[node[last]] = node[last], key[last], hole
    slot[settled] = SETTLED
