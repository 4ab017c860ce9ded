"""The measures against igraph, on the shared networks. Set ALL_NETWORKS=1 to include the large ones."""

import csv
import json
import os

import igraph
import pytest
from driver import BINARY, SHARED, run

FOLDER = SHARED / "graphs" / "networks"
pytestmark = pytest.mark.skipif(not FOLDER.exists(), reason="../shared/graphs is absent")

# igraph searches from every vertex for the diameter, so distances are compared only up to a product n·m.
MOST_EDGES, MOST_PRODUCT = (10**7, 10**9) if os.environ.get("ALL_NETWORKS") else (50_000, 2 * 10**7)


def networks():
    if not FOLDER.exists():
        return []
    with (FOLDER / "INDEX.tsv").open(encoding="utf-8") as file:
        return [row["file"] for row in csv.DictReader(file, delimiter="\t") if int(row["m"]) <= MOST_EDGES]


def evaluate(code, **environment):
    """The value that a script leaves in `result`."""
    script = f"import json\n{code}\nprint(json.dumps(result))"
    return json.loads(run(BINARY, "run", "-c", script, env=os.environ | environment))


@pytest.mark.parametrize("file", networks())
def test_against_igraph(file):
    ours = evaluate(f"""
G = read_graph({str(FOLDER / file)!r})
place, reached = {{v: i for i, v in enumerate(G)}}, shortest_path_length(G, G.vertices()[0])
result = dict(
    n=G.n, edges=[(place[u], place[v]) for u, v in G.edges], connected=is_connected(G),
    core=list(core_number(G).values()), triangles=sum(triangles(G).values()), clustering=list(clustering(G).values()),
    average=average_clustering(G), transitivity=transitivity(G), assortativity=degree_assortativity_coefficient(G),
    reached=[reached.get(v) for v in G], clique=[place[v] for v in max_clique(G)],
)
if G.n * G.m <= {MOST_PRODUCT}:
    giant = G.components()[0]
    result["distances"] = diameter(giant), average_shortest_path_length(giant)
""")
    g = igraph.Graph(ours["n"], ours["edges"])
    assert ours["connected"] == g.is_connected()
    assert ours["core"] == g.coreness()
    assert ours["clustering"] == pytest.approx(g.transitivity_local_undirected(mode="zero"))
    assert ours["average"] == pytest.approx(g.transitivity_avglocal_undirected(mode="zero"))
    assert ours["transitivity"] == pytest.approx(g.transitivity_undirected())
    assert ours["triangles"] == round(g.transitivity_undirected() * sum(d * (d - 1) // 2 for d in g.degree()))
    assert ours["assortativity"] == pytest.approx(g.assortativity_degree())
    assert ours["reached"] == [d if d < g.vcount() else None for d in g.distances(0)[0]]
    size = len(ours["clique"])
    assert g.subgraph(ours["clique"]).ecount() == size * (size - 1) // 2
    if g.ecount() <= 400_000:  # igraph lists all maximal cliques, here those of the core that could hold a larger one.
        assert g.subgraph([v for v, core in enumerate(g.coreness()) if core >= size]).clique_number() <= size
    if "distances" in ours:
        giant = g.components().giant()
        assert ours["distances"] == [giant.diameter(), pytest.approx(giant.average_path_length())]


def test_largest_clique_of_enron():
    code = f"C = max_clique(read_graph({str(FOLDER / 'email-Enron.txt.gz')!r}))\nresult = C.size, C.optimal"
    assert evaluate(code) == [20, True]


def test_is_a_network_like_the_model():
    code = """
G = network("ca-CondMat").components()[0]
H = hrg(G.n, beta=G.powerlaw_exponent(), avg_degree=G.avg_degree, T=0.5, seed=1)
result = list(describe({"real": G, "hyperbolic": H, "rewired": rewire(G, seed=1)}))
"""
    real, hyperbolic, rewired = evaluate(code, HYPERCOVER_DATA=str(FOLDER))
    assert (real["n"], real["m"], real["diameter"], real["max_core"], real["clique"]) == (21363, 91286, 15, 25, 26)
    assert all(real[column] == rewired[column] for column in ("n", "m", "max_degree", "beta"))
    assert rewired["locality"] < 0.2 < 0.6 < min(real["locality"], hyperbolic["locality"])
