"""Weighted covers against the integer-programming solver HiGHS, on graphs too large for brute force."""

import json
import random
import subprocess

import highspy
import networkx as nx
import pytest
from driver import BINARY

GRAPHS = {
    "sparse": lambda seed: nx.gnm_random_graph(150, 380, seed),
    "dense": lambda seed: nx.gnp_random_graph(40, 0.3, seed),
    "regular": lambda seed: nx.random_regular_graph(5, 80, seed),
    "geometric": lambda seed: nx.random_geometric_graph(250, 0.11, seed=seed),
    "clustered": lambda seed: nx.powerlaw_cluster_graph(300, 4, 0.5, seed),
    "ring": lambda seed: nx.watts_strogatz_graph(150, 8, 0.1, seed),
    "bipartite": lambda seed: nx.bipartite.random_graph(150, 150, 0.03, seed),
}
WEIGHTS = [
    lambda rng: rng.randint(1, 200),
    lambda rng: rng.randint(0, 4),
    lambda rng: 0.5 + rng.random(),
]


def optimum(graph, weights, include, exclude):
    """A cover has all but one vertex of each clique."""
    model = highspy.Highs()
    model.silent()
    for option, value in ("mip_rel_gap", 0.0), ("mip_abs_gap", 0.0), ("threads", 1):
        model.setOptionValue(option, value)
    taken = [model.addIntegral(lb=int(v in include), ub=int(v not in exclude), obj=weights[v]) for v in graph]
    for clique in nx.find_cliques(graph):
        model.addConstr(model.qsum(taken[v] for v in clique) >= len(clique) - 1)
    model.run()
    assert model.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return model.getObjectiveValue()


@pytest.mark.parametrize("seed", range(len(WEIGHTS)))
@pytest.mark.parametrize("family", GRAPHS)
def test_agrees_with_integer_programming(family, seed):
    graph, rng = GRAPHS[family](seed), random.Random(seed)
    weights = [WEIGHTS[seed % len(WEIGHTS)](rng) for _ in graph]
    include, exclude = ([0, 1], [2]) if seed % 2 else ([], [])
    code = f"""
import json
G = graph({list(graph.edges)}, vertices=range({len(graph)}))
covers = [solve(G, method, weights={weights}, include={include}, exclude={exclude}) for method in ("auto", "branch")]
print(json.dumps([(S.vertices, S.weight, S.optimal) for S in covers]))
"""
    output = subprocess.run([BINARY, "run", "-c", code], capture_output=True, text=True, check=True).stdout
    want = pytest.approx(optimum(graph, weights, include, exclude), rel=1e-8)
    for vertices, weight, optimal in json.loads(output):
        cover = set(vertices)
        assert all(u in cover or v in cover for u, v in graph.edges)
        assert cover.issuperset(include) and cover.isdisjoint(exclude)
        assert optimal and weight == want and sum(weights[v] for v in cover) == want
