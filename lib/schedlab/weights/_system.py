"""A history without release dates, as difference constraints on x = log w.

Job a directly before job b says p[a] / w[a] <= p[b] / w[b], which is
x[b] <= x[a] + log(p[b] / p[a]): an edge from a to b. Neighbours imply all other pairs.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from schedlab._jit import kernel
from schedlab.model import Array, FloatArray, IntArray
from schedlab.weights._history import History
from schedlab.weights._paths import Graph, distances, graph_of, greatest_below, strong_components

ROUNDING = 1e-9
"""A decision that is off by no more than this share of a priority is a tie, not a mistake."""


@dataclass(frozen=True)
class Edges:
    """The constraints x[head] <= x[tail] + cost on n unknowns."""

    n: int
    tail: IntArray
    head: IntArray
    cost: FloatArray

    @classmethod
    def of(cls, history: History) -> "Edges":
        tail, head, ratio = _neighbours(history.start, history.job, history.length)
        return cls(history.n, tail, head, np.log(ratio, out=ratio))

    @cached_property
    def forward(self) -> Graph:
        return graph_of(self.n, self.tail, self.head, self.cost)

    @cached_property
    def backward(self) -> Graph:
        """The graph whose solutions are -x."""
        return graph_of(self.n, self.head, self.tail, self.cost)

    @cached_property
    def groups(self) -> IntArray:
        """Strongly connected components: within one, every ratio is bounded on both sides."""
        return strong_components(self.forward, self.backward)

    def slack(self, x: FloatArray) -> FloatArray:
        return _slack(self.tail, self.head, self.cost, x)

    def only(self, chosen: Array) -> "Edges":
        return Edges(self.n, self.tail[chosen], self.head[chosen], self.cost[chosen])

    def costing(self, cost: FloatArray | float) -> "Edges":
        return Edges(self.n, self.tail, self.head, np.full(len(self.cost), cost, dtype=float))

    def along(self, cycle: list[int]) -> IntArray:
        """The cheapest edge from each node of `cycle` to the next."""
        successor = np.full(self.n, -1)
        successor[cycle] = np.roll(cycle, -1)
        joining = np.flatnonzero(successor[self.tail] == self.head)
        dearest_first = joining[np.argsort(-self.cost[joining], kind="stable")].tolist()
        cheapest = {int(self.tail[edge]): edge for edge in dearest_first}
        return np.array([cheapest[node] for node in cycle])


@dataclass(frozen=True)
class Region:
    """Constraints that can be met, one solution, and the slack below which a decision is a tie."""

    edges: Edges
    solution: FloatArray
    tie: float

    def log_bounds(self, anchors: IntArray) -> tuple[FloatArray, FloatArray]:
        """The least and the greatest solution that are 0 at an anchor."""
        return (
            -distances(self.edges.backward, -self.solution, anchors, -1),
            distances(self.edges.forward, self.solution, anchors, -1),
        )

    def thinned(self, anchors: IntArray) -> "Region":
        """The same region, less the edges that a detour through an anchor beats: nearly all.

        No edge may lead from one anchor's group to another's.
        """
        (low, high), edges = self.log_bounds(anchors), self.edges
        is_needed = edges.cost <= high[edges.head] - low[edges.tail] + ROUNDING
        return Region(edges.only(np.flatnonzero(is_needed)), self.solution, self.tie)

    def ratio_bounds(self, anchor: int) -> tuple[FloatArray, FloatArray]:
        low, high = self.log_bounds(np.array([anchor]))
        return np.exp(low), np.exp(high)


def solve(edges: Edges) -> Region | IntArray:
    """The region, or the edges of a cycle that no rounding error accounts for."""
    for allowance in (0.0, 1e-14, 1e-12, ROUNDING):
        eased = edges.costing(edges.cost + allowance) if allowance else edges
        solution, nodes = greatest_below(eased.forward, np.zeros(edges.n))
        if not nodes:
            return Region(eased, solution, tie=2e-13 + 100 * allowance)
        cycle = edges.along(nodes)
        if edges.cost[cycle].mean() < -ROUNDING:
            break
    return cycle


@kernel
def _neighbours(
    start: IntArray, job: IntArray, length: FloatArray
) -> tuple[IntArray, IntArray, FloatArray]:
    tail, head, ratio, count = np.empty_like(job), np.empty_like(job), np.empty_like(length), 0
    for run in range(len(start) - 1):
        for entry in range(start[run] + 1, start[run + 1]):
            tail[count], head[count] = job[entry - 1], job[entry]
            ratio[count] = length[entry] / length[entry - 1]
            count += 1
    return tail[:count], head[:count], ratio[:count]


@kernel
def _slack(tail: IntArray, head: IntArray, cost: FloatArray, x: FloatArray) -> FloatArray:
    slack = np.empty(len(cost))
    for edge in range(len(cost)):
        slack[edge] = cost[edge] + x[tail[edge]] - x[head[edge]]
    return slack
