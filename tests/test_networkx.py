"""What a networkx user types gives networkx's result, or says what to use."""

import json
import re

import networkx as nx
import pytest
from driver import BINARY, run

# Both sides evaluate these, with u and v for two vertices and vs for a few in no order.
EXPRESSIONS = """
list(G.nodes), len(G.nodes), u in G.nodes, G.number_of_nodes(), G.number_of_edges(), G.has_node(-1), sorted(G[u])
list(G.nodes(data=True)), list(G.nodes(data=False))
list(G.nodes(data="club", default="none")), list(G.nodes("club"))
list(G.edges), list(G.edges(u)), list(G.edges(vs)), list(G.edges(data=True)), list(G.edges(vs + vs, data=True))
list(G.degree), G.degree[u], G.degree(u), list(G.degree(vs + vs)), list(dict(G.degree).items()), len(G.degree)
sorted(G.degree, key=lambda pair: -pair[1]), (u, G.degree(u)) in G.degree, (u, -1) in G.degree
[sorted(s) for s in (G.nodes - set(vs), {-1, u} - G.nodes, G.nodes & [u, -1], G.nodes | {-1}, G.nodes ^ {u, -1})]
sorted(G.edges - G.subgraph(vs).edges), sorted(G.edges & {(b, a) for a, b in G.edges(u)})
sorted(shortest_path_length(G, u).items()), sorted(shortest_path_length(G, target=u).items())
shortest_path_length(G, u, v), len(shortest_path(G, source=u, target=v))
sorted((w, len(p), p[0], p[-1], all(map(G.has_edge, p, p[1:]))) for w, p in shortest_path(G, u).items())
sorted((w, len(p), p[0], p[-1], all(map(G.has_edge, p, p[1:]))) for w, p in shortest_path(G, target=u).items())
is_connected(G)
diameter(G), average_shortest_path_length(G)
list(core_number(G).items()), list(triangles(G).items()), list(clustering(G).items()), transitivity(G)
list(triangles(G, vs).items()), list(clustering(G, vs + vs).items()), triangles(G, u), clustering(G, u)
average_clustering(G), average_clustering(G, vs)
average_clustering(G, count_zeros=False)
degree_assortativity_coefficient(G)
""".strip().splitlines()

EVALUATE = """
def plain(value):
    if isinstance(value, (list, tuple)):
        return [plain(item) for item in value]
    return "nan" if value != value else round(value, 9) if isinstance(value, float) else value

def evaluate(G, expression, names, refusals):
    order = list(G) or [0]
    names = dict(names, G=G, u=order[len(order) // 2], v=order[0], vs=order[::-2])
    try:
        return plain(eval(expression, names))
    except refusals:
        return "refused"
"""


def hypercover(code):
    return json.loads(run(BINARY, "run", "-c", f"import json\n{code}\nprint(json.dumps(result))"))


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize(("n", "p"), [(1, 0), (4, 0), (5, 1), (30, 0.05), (30, 0.2), (60, 0.1)])
def test_same_results(tmp_path, n, p):
    graph, path = nx.Graph(), tmp_path / "graph.graphml"
    graph.add_nodes_from((3 * v + 1, {"club": "ab"[v % 2]} if v % 3 != 1 else {}) for v in range(n))
    graph.add_edges_from((3 * u + 1, 3 * v + 1) for u, v in nx.gnp_random_graph(n, p, seed=n).edges)
    nx.write_graphml(graph, path)
    ours = hypercover(f"""{EVALUATE}
G = read_graph({str(path)!r})
result = [evaluate(G, expression, {{}}, ValueError) for expression in {EXPRESSIONS!r}]""")
    helpers, functions = {}, {name: value for name, value in vars(nx).items() if callable(value)}
    exec(EVALUATE, helpers)
    for expression, got in zip(EXPRESSIONS, ours, strict=True):
        want = helpers["evaluate"](graph, expression, functions, (nx.NetworkXException, ZeroDivisionError))
        assert got == want, expression


def test_each_name_works_or_says_what_to_use():
    # A single word, such as "power", is more likely a script's own variable. Only these few get a hint.
    words = {"pagerank", "density", "degree", "eccentricity", "bridges", "modularity", "complement", "girth"}
    names = {
        name
        for module in (nx, nx.approximation, nx.community)
        for name in dir(module)
        if callable(getattr(module, name)) and name[0] != "_" and (not name.isalpha() or not name.islower())
    }
    methods = [name for name in dir(nx.Graph) if name[0] != "_" and not name.endswith(("_factory", "_class"))]
    expressions = [*sorted(names | words), *(f"graph().{name}" for name in methods)]
    messages = hypercover(f"""
import traceback
result = {{}}
for expression in {expressions!r}:
    try:
        eval(expression)
    except (NameError, AttributeError):
        result[expression] = traceback.format_exc().splitlines()[-1]""")
    assert len(messages) > 700
    for expression, last_line in messages.items():
        assert re.search(r"(is not defined|has no attribute '\w+')\. (?!Did you mean)\w", last_line), expression
