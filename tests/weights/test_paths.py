"""The graph kernels against SciPy's."""

import numpy as np
import pytest
from scipy.sparse import csgraph

from schedlab.weights._paths import distances, graph_of, greatest_below, strong_components


@pytest.mark.parametrize(("n", "edges"), [(2, 3), (12, 15), (12, 40), (60, 200)])
def test_paths_cycles_and_components(n, edges):
    for seed in range(40):
        rng = np.random.default_rng(seed)
        tail = rng.integers(n, size=edges)
        head = (tail + rng.integers(1, n, edges)) % n
        cost = rng.integers(-2, 9, edges).astype(float)
        matrix = np.full((n, n), np.inf)
        np.minimum.at(matrix, (tail, head), cost)
        reference = csgraph.csgraph_from_dense(matrix, null_value=np.inf)
        graph = graph_of(n, tail, head, cost)

        found = strong_components(graph, graph_of(n, head, tail, cost))
        expected = csgraph.connected_components(reference, connection="strong")[1]
        assert ((found == found[:, None]) == (expected == expected[:, None])).all()

        potential, cycle = greatest_below(graph, np.zeros(n))
        if cycle:
            assert matrix[cycle, np.roll(cycle, -1)].sum() < 0
            continue
        shortest = csgraph.bellman_ford(reference)
        np.testing.assert_array_equal(potential, shortest.min(axis=0))
        sources = np.array([0, n - 1])
        found = distances(graph, potential, sources, -1)
        np.testing.assert_array_equal(found, shortest[sources].min(axis=0))
