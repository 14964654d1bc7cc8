"""Shortest paths on a sparse graph whose edges may have negative costs."""

import heapq
from typing import NamedTuple

import numpy as np

from schedlab._jit import kernel
from schedlab.model import FloatArray, IntArray


class Graph(NamedTuple):
    """The edges that leave node u are `first[u]:first[u + 1]` in `head` and `cost`."""

    first: IntArray
    head: IntArray
    cost: FloatArray


def graph_of(n: int, tail: IntArray, head: IntArray, cost: FloatArray) -> Graph:
    """Edges with the same tail keep their order."""
    graph = Graph(np.zeros(n + 1, np.int64), np.empty_like(head), np.empty_like(cost))
    _fill(graph, tail, head, cost)
    return graph


@kernel
def _fill(graph: Graph, tail: IntArray, head: IntArray, cost: FloatArray) -> None:
    first, sorted_head, sorted_cost = graph
    for node in tail:
        first[node] += 1
    for node in range(1, len(first)):
        first[node] += first[node - 1]
    for edge in range(len(tail) - 1, -1, -1):
        slot = first[tail[edge]] - 1
        first[tail[edge]], sorted_head[slot], sorted_cost[slot] = slot, head[edge], cost[edge]


def greatest_below(graph: Graph, ceiling: FloatArray) -> tuple[FloatArray, list[int]]:
    """The greatest x <= ceiling with x[head] <= x[tail] + cost on every edge.

    If there is none, the list holds the nodes of a cycle of negative cost, in order.
    """
    x, parent = ceiling.astype(float), np.full(len(ceiling), -1)
    last, first = _bellman_ford(graph, x, parent)
    cycle = [last] if last >= 0 else []
    while cycle and cycle[-1] != first:
        cycle.append(int(parent[cycle[-1]]))
    return x, cycle[::-1]


@kernel
def _bellman_ford(graph: Graph, x: FloatArray, parent: IntArray) -> tuple[int, int]:
    """Lower x in place. Returns the edge that closes a negative cycle, or (-1, -1).

    This is Tarjan's variant: when a node improves, its descendants leave the tree of paths until
    the improvement reaches them. That spares useless scans and sees a cycle as soon as it forms.
    """
    first, head, cost = graph
    n = len(x)
    # The tree in preorder, as a ring through a root numbered n. Depth -1 is outside the tree.
    following, preceding, depth = np.arange(1, n + 2), np.arange(-1, n), np.full(n + 1, 1)
    following[n], preceding[0], depth[n] = 0, n, 0
    queue, is_queued, front, waiting = np.arange(n), np.full(n, 1), 0, n
    while waiting:
        u = queue[front]
        front, waiting, is_queued[u] = (front + 1) % n, waiting - 1, 0
        if depth[u] < 0:
            continue
        here = x[u]
        for edge in range(first[u], first[u + 1]):
            v, offer = head[edge], here + cost[edge]
            # Rounding can swallow a gain on its way down, and v must rejoin the tree even so.
            if offer > x[v] or (offer == x[v] and depth[v] >= 0):
                continue
            if depth[v] >= 0:
                beyond = following[v]
                while depth[beyond] > depth[v]:
                    if beyond == u:
                        return u, v
                    depth[beyond], beyond = -1, following[beyond]
                following[preceding[v]], preceding[beyond] = beyond, preceding[v]
            x[v], parent[v], depth[v] = offer, u, depth[u] + 1
            following[v], preceding[v] = following[u], u
            preceding[following[v]], following[u] = v, v
            if not is_queued[v]:
                queue[(front + waiting) % n], is_queued[v] = v, 1
                waiting += 1
    return -1, -1


@kernel
def distances(graph: Graph, potential: FloatArray, sources: IntArray, target: int) -> FloatArray:
    """Dijkstra's distances from `sources`, given a `potential` that satisfies every edge.

    The search ends early at `target` (-1 for none); other distances are then upper bounds.
    """
    first, head, cost = graph
    distance, is_settled = np.full(len(potential), np.inf), np.full(len(potential), 0)
    heap = [(0.0, 0)]
    heap.pop()
    for source in sources:
        distance[source] = 0.0
        heapq.heappush(heap, (-potential[source], source))
    while heap:
        u = heapq.heappop(heap)[1]
        if u == target:
            break
        if is_settled[u]:
            continue
        is_settled[u], here = 1, distance[u]
        for edge in range(first[u], first[u + 1]):
            v, offer = head[edge], here + cost[edge]
            if offer < distance[v] and not is_settled[v]:
                distance[v] = offer
                heapq.heappush(heap, (offer - potential[v], v))
    return distance
