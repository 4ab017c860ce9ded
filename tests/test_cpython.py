"""`import hypercover` from the installed wheel: values, labels, other libraries' graphs, and the declarations."""

import copy
import doctest
import gc
import importlib
import inspect
import itertools
import json
import pickle
import shutil
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
from driver import BINARY, ROOT, run


@pytest.fixture(scope="module")
def hc(installed):
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(installed.site)
        package = importlib.import_module("hypercover")
    assert Path(package.__file__).is_relative_to(installed.site)
    yield package
    package._processes.stop_engine()


@pytest.fixture(autouse=True)
def strict(tmp_path, monkeypatch, hc):
    """Each test has a folder of its own, which the running engine must follow, and fails at an unexpected note."""
    monkeypatch.chdir(tmp_path)
    warnings.simplefilter("error", hc.HypercoverWarning)


@pytest.fixture(scope="module")
def records():
    return json.loads(run(BINARY, "bridge", "--records"))


def edge_set(edges):
    return {frozenset(edge) for edge in edges}


def least_weight(network, weight=lambda v: 1):
    subsets = (set(s) for k in range(len(network) + 1) for s in itertools.combinations(network, k))
    return min(sum(map(weight, s)) for s in subsets if all(u in s or v in s for u, v in network.edges()))


@dataclass(frozen=True)
class Twin:
    """Labels that differ, but look alike."""

    number: int

    def __repr__(self):
        return "twin"


def test_the_first_example(hc):
    network = nx.les_miserables_graph()
    S = hc.solve(network)
    assert (S.size, S.optimal) == (42, True)
    assert "Valjean" in S.vertices and network.subgraph(set(network) - set(S)).size() == 0
    G = hc.hrg(10**5, seed=1)
    A, t = G.to_scipy(), hc.solve(G).trace.to_pandas()
    assert A.shape == (G.n, G.n) and A.sum(axis=1).tolist() == G.degrees()
    assert t["taken"].sum() == hc.solve(G).size


def test_the_examples_of_the_reference(hc, records, tmp_path, monkeypatch):
    members = [m for c in records["classes"] for m in c["members"] if m["example"]]
    assert len(members) > 40 and len(records["functions"]) > 40
    warnings.simplefilter("ignore", hc.HypercoverWarning)
    runner, report = doctest.DocTestRunner(), []
    for place, record in enumerate(records["functions"] + members):
        # The first depends on earlier calls, and the second has a store. Both have tests of their own.
        if record["name"] in ("interrupted_cover", "sweep"):
            continue
        (tmp_path / str(place)).mkdir()
        monkeypatch.chdir(tmp_path / str(place))
        names = {name: getattr(hc, name) for name in hc.__all__}
        runner.run(
            doctest.DocTestParser().get_doctest(record["example"], names, record["name"], "", 0), out=report.append
        )
    assert not report, "".join(report)


def test_the_examples_of_the_manual(hc):
    text = (ROOT / "docs" / "cpython.md").read_text().replace("\n```\n", "\n\n")
    examples, report = doctest.DocTestParser().get_doctest(text, {}, "cpython.md", "", 0), []
    assert doctest.DocTestRunner().run(examples, out=report.append).attempted > 10
    assert not report, "".join(report)


def test_the_declarations_follow_the_help_records(hc, tmp_path):
    package = ROOT / "install" / "python" / "hypercover"
    fresh = shutil.copytree(package, tmp_path / "hypercover")
    run(sys.executable, ROOT / "install" / "generate_api.py", fresh)
    for name in ("_api.py", "_api.pyi"):
        assert (fresh / name).read_text() == (package / name).read_text(), f"{name} is stale: run `make reference`"
    assert str(inspect.signature(hc.Graph.write)) == "(self, path, format=None)"
    assert hc.hrg.__doc__.startswith("Draws a hyperbolic random graph")
    with pytest.raises(AttributeError, match="hypercover run"):
        _ = hc.interact


USERS_SCRIPT = """
from pathlib import Path
import numpy as np
import hypercover as hc

def ratio(G: hc.Graph) -> float:
    return hc.greedy(G).size / hc.solve(G, time_limit=1.5, weights=lambda v: 1).size

G = hc.hrg(1000, alpha=0.6, seed=1)
largest: hc.Graph = G.components()[0]
count: int = len(G.edges) + len(G.edges()) + hc.treewidth(np.array([[0, 1]])).width + sum(1 for v in G)
hc.draw(G, highlight=hc.solve(G)).save(Path("disk.png"))
try:
    print(hc.solve(G).trace.to_pandas(), G.edge_array(), hc.__version__)
except hc.EngineError:
    pass
hc.hrg("many")  # wrong
hc.solve(G, timelimit=1)  # wrong
hc.solve("graph.txt")  # wrong
hc.solve(G).sise  # wrong
hc.slove(G)  # wrong
name: str = G.n  # wrong
"""


def test_mypy_checks_a_script_against_the_stubs(installed, tmp_path):
    code = f"""
        from mypy import api
        print(api.run(["--strict", "--cache-dir", {str(ROOT / ".mypy_cache" / "user")!r}, "user.py"])[0])
    """
    (tmp_path / "user.py").write_text(USERS_SCRIPT)
    output = installed.run(tmp_path, code)
    flagged = [line.split(":")[:2] for line in output.splitlines() if ": error:" in line]
    wrong = [["user.py", str(i)] for i, line in enumerate(USERS_SCRIPT.split("\n"), 1) if line.endswith("# wrong")]
    assert flagged == wrong, output


def test_any_label_comes_back_as_it_went_in(hc):
    labels = [
        (0, 1),
        "(0, 1)",
        2.0,
        2.5,
        True,
        np.int64(7),
        "7",
        2**70,
        frozenset({1}),
        Twin(1),
        Twin(2),
        b"x",
        "\udc80",
    ]
    labels += ["", "a\0b", -3, object(), Fraction(1, 3), (), int]
    network = nx.relabel_nodes(nx.gnm_random_graph(len(labels), 45, seed=1), dict(enumerate(labels)))
    G = hc.graph(network)
    for returned in (G.vertices(), list(G.to_networkx()), G.to_igraph().vs["name"], list(hc.core_number(G))):
        assert [(type(v), v) for v in returned] == [(type(v), v) for v in labels]
    assert edge_set(G.edges) == edge_set(G.edge_array().tolist()) == edge_set(network.edges)
    assert hc.triangles(network) == nx.triangles(network)
    for v in labels:
        assert v in G and set(G.neighbors(v)) == set(G[v]) == set(network[v])
        assert hc.triangles(G, v) == nx.triangles(network)[v]
        assert hc.shortest_path_length(G, v) == nx.shortest_path_length(network, v)
    assert Twin(3) not in G and (9, 9) not in G and object() not in hc.path_graph(2) and 7 in G
    S = hc.solve(network, include=[Twin(2)], exclude=((0, 1),))
    assert Twin(2) in S and (0, 1) in S.independent_set and hc.is_cover(network, S)
    turned = nx.Graph()
    turned.add_nodes_from((v, {}) for v in reversed(labels))
    turned.add_edges_from(network.edges)
    assert hc.graph(turned) == G and hc.is_cover(turned, S) and G.without([Twin(1)]) != G.without([Twin(2)])
    assert {v for bag in hc.treewidth(G).bags for v in bag} == set(labels)
    assert hc.table([{"G": G}, {"G": hc.graph(nx.grid_2d_graph(1, 2))}])[1]["G"].vertices() == [(0, 0), (0, 1)]


def test_look_alike_labels_of_two_graphs_are_not_mixed_up(hc):
    t = hc.table({"G": [hc.graph(nx.Graph([(Twin(k), 0)])) for k in (1, 2)]})
    with pytest.raises(ValueError, match="different vertices that print as twin"):
        t[1]["G"].vertices()


def test_tuples_are_vertices_only_where_vertices_belong(hc):
    network = nx.grid_2d_graph(5, 5)
    places = {v: v for v in network}
    options = {"positions": places, "size": (4, 4), "labels": [(2, 3)], "path": [(0, 0), (0, 1)]}
    hc.draw(network, {"cover": hc.solve(network), "one": (1, 1)}, **options).save("grid.svg")
    assert "(2, 3)" in Path("grid.svg").read_text()
    hc.graph(network).write(Path("grid.graphml"))
    assert set(nx.read_graphml("grid.graphml")) == set(map(str, network))
    with pytest.raises(ValueError, match=r"v: \(9, 9\) is not a vertex"):
        hc.graph(network).degree((9, 9))
    assert hc.graph(network).subgraph(network[0, 0]).vertices() == [(0, 1), (1, 0)]


@pytest.mark.parametrize("label", [lambda v: 10 - v, lambda v: f"v{v}", lambda v: (v, v)])
def test_each_form_of_weights(hc, label):
    network = nx.relabel_nodes(nx.gnm_random_graph(9, 16, seed=2), label)
    cost = {v: 1 + 7 * place % 5 for place, v in enumerate(network)}
    nx.set_node_attributes(network, {v: np.int32(c) for v, c in cost.items()}, "cost")
    series = pd.Series(list(cost.values()), index=pd.Index(list(cost), tupleize_cols=False))[::-1]
    forms = ["cost", cost, cost.get, list(cost.values()), np.array(list(cost.values())), series]
    assert {hc.solve(network, weights=w).weight for w in forms} == {least_weight(network, cost.get)}
    del network.nodes[label(3)]["cost"]
    with pytest.raises(ValueError, match="has no value for the attribute"):
        hc.solve(network, weights="cost")


def test_each_kind_of_graph(hc):
    network = nx.gnm_random_graph(12, 30, seed=3)
    pairs = np.array(network.edges)
    frame = nx.to_pandas_edgelist(network)
    sources = [igraph.Graph(12, pairs.tolist()), nx.to_scipy_sparse_array(network), pairs, pairs.astype(float), frame]
    sources += [
        pairs.astype(np.uint8),
        scipy.sparse.coo_matrix(sources[1]),
        network.subgraph(range(12)),
        pairs[:, ::-1],
    ]
    for source in sources:
        G = hc.graph(source)
        assert (G.vertices(), edge_set(G.edges), G.notes) == (list(range(12)), edge_set(network.edges), [])
        assert hc.diameter(G=source) == nx.diameter(network)
    for changed in (pairs * 10**12 - 5, pairs + 0.5, pairs.astype(str)):
        assert edge_set(hc.graph(changed).edge_array().tolist()) == edge_set(changed.tolist())
    for odd in (nx.Graph([(5, 1), (1.0, 2)]), nx.path_graph([5, 2**63, -7]), nx.path_graph([5, 9, -7])):
        assert (hc.graph(odd).vertices(), edge_set(hc.graph(odd).edges)) == (list(odd), edge_set(odd.edges))
    assert hc.graph(pd.DataFrame({"a": [2**63 + 1], "b": [3]})).vertices() == [2**63 + 1, 3]
    assert hc.describe({"a": network, "b": pairs})["m"] == [30, 30]
    for empty in (nx.Graph(), igraph.Graph(), np.empty((0, 2)), scipy.sparse.csr_array((0, 0)), frame[:0]):
        G = hc.graph(empty)
        assert (G.edge_array().shape, G.to_scipy().shape) == ((0, 2), (0, 0))
        assert len(G.to_networkx()) == G.to_igraph().vcount() == 0


def test_graphs_go_out_whole(hc):
    G = hc.hrg(300, seed=1).low_degree(20)
    network, other = G.to_networkx(), G.to_igraph()
    assert list(network) == other.vs["name"] == G.vertices()
    assert list(nx.get_node_attributes(network, "radius").values()) == other.vs["radius"] == G.radii()
    assert G.edge_array().tolist() == [list(edge) for edge in G.edges()]
    assert G.edge_array(indices=True).tolist() == [list(edge) for edge in other.get_edgelist()]
    assert (G.to_scipy() != nx.to_scipy_sparse_array(network)).nnz == 0
    assert hc.graph(network) == hc.graph(other) == G
    assert hc.rgg(9, 2, seed=1).to_networkx().nodes[3]["pos"] == hc.rgg(9, 2, seed=1).position(3)
    club = nx.karate_club_graph()
    assert dict(hc.graph(club).to_networkx().nodes(data=True)) == dict(club.nodes(data=True))


@pytest.mark.parametrize(
    ("source", "note"),
    [
        (nx.MultiDiGraph([(0, 1), (1, 0), (1, 1)]), "1 self-loop; dropped 1 repeated edge; dropped the direction"),
        (nx.Graph([(0, 1), (1, 1)]), "dropped 1 self-loop$"),
        (nx.MultiGraph([(0, 1), (0, 1)]), "dropped 1 repeated edge$"),
        (igraph.Graph([(1, 0)], directed=True), "direction"),
        (igraph.Graph([(1, 0)], vertex_attrs={"name": ["a", "a"]}), "numbered"),
        (scipy.sparse.csr_array([[0, 0], [3, 0]]), "direction of the edges; dropped the weights"),
        (np.array([[0, 1], [1, 0]]), "not as an adjacency matrix"),
        (pd.DataFrame({"w": [9], "Source": [0], "Target": [1]}), "ignored the columns 'w'"),
    ],
)
def test_what_is_dropped_is_noted(hc, source, note):
    with pytest.warns(hc.HypercoverWarning, match=note) as caught:
        assert hc.solve(source).size == 1
    assert [(w.filename, str(w.message)) for w in caught] == [(__file__, "; ".join(hc.graph(source).notes))]
    assert hc.graph(source).edges == [(0, 1)]


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (np.ones((3, 3)), "for an adjacency matrix"),
        (np.eye(2, dtype=bool), "for an adjacency matrix"),
        (np.array([[0, np.nan]]), "lacks an end"),
        (np.ma.masked_equal([[0, 9]], 9), "lacks an end"),
        (pd.DataFrame({"a": ["x", None], "b": ["y", "z"]}), "lacks an end"),
        (pd.DataFrame({"a": [1], "b": [2], "c": [3]}), "source and target"),
        (scipy.sparse.csr_array((2, 3)), "must be square"),
    ],
)
def test_ambiguous_graphs_are_refused(hc, source, message):
    with pytest.raises(ValueError, match=message):
        hc.solve(source)


def test_a_mask_is_not_taken_for_vertices(hc):
    G, mask = hc.path_graph(5), np.arange(5) > 2
    for call in (lambda: G.subgraph(mask), lambda: hc.draw(G, {"high": pd.Series(mask)})):
        with pytest.raises(TypeError, match="not be a mask"):
            call()


FAILING = ["hrg(-1)", "hrg(1e6)", "hrg()", "hrg(10, colour=1)", "hrg(10, 0.7, beta=3)", "complete_graph(10**8)"]
FAILING += ["read_graph('absent.txt')", "solve([1])", "table([{'a': 1}])['b']", "table()[3]"]
FAILING += ["path_graph(3).radii()", "path_graph(3)[7]", "path_graph(3).add_edge"]
FAILING += ["solve(path_graph(3), weights=lambda v: 1 / v)", "greedy(path_graph(2)).largest_component"]


def test_errors_keep_their_class_and_text(hc):
    script = f"""
failures = []
for call in [{", ".join(f"lambda: {code}" for code in FAILING)}]:
    try:
        call()
    except Exception as error:
        failures.append([type(error).__name__, str(error)])
"""
    names = {name: getattr(hc, name) for name in hc.__all__}
    exec(script, names)
    assert len(names["failures"]) == len(FAILING)
    assert names["failures"] == json.loads(
        run(BINARY, "run", "-c", script + "import json\nprint(json.dumps(failures))")
    )
    with pytest.raises(TypeError, match=r"Write 10\*\*6 for 1e6"):
        hc.hrg(1e6)
    with pytest.raises(ValueError) as caught:
        hc.path_graph(3).radii()
    assert type(pickle.loads(pickle.dumps(caught.value))) is caught.type and not hasattr(hc.path_graph(3), "R")
    with pytest.raises(TypeError, match="cannot take a complex"):
        hc.hrg(1j)


def test_plain_values_cross_unchanged(hc):
    cells = [
        None,
        True,
        -(2**63),
        2**63,
        -(10**30),
        0.1,
        float("inf"),
        "é\0",
        "",
        (1, "a"),
        [1.5] * 9,
        {"a": [2]},
        b"\xff",
    ]
    for column in [cells, *([cell] * 9 for cell in cells)]:
        assert repr(hc.table({"x": column})["x"]) == repr(column)
    frame = pd.DataFrame({"n": [1, 2], "name": ["a", "b"], "x": [0.5, 1.5]})
    pd.testing.assert_frame_equal(hc.table(frame).to_pandas(), frame)
    assert hc.gnp(np.int16(50), Fraction(5, 2), seed=np.int64(1)) == hc.gnp(50, 2.5, seed=1)
    assert (hc.table(frame) + hc.table(frame))[1:3]["n"] == [2, 1]
    assert "2 series" in repr(sum([hc.plot([1, 2]), hc.plot([2, 1])]))


def test_functions_are_called_back(hc):
    class Mine(KeyError):
        pass

    def fail(row):
        raise Mine(row)

    t = hc.table({"n": [3, 4, 5]})
    assert t.assign(k=lambda row: len(t.where(lambda other: hc.path_graph(other["n"]).n < row["n"])))["k"] == [0, 1, 2]
    with pytest.raises(Mine) as caught:
        t.where(fail)
    assert caught.value.args == ({"n": 3},)
    kept = hc.table([{"f": lambda: 7}])
    gc.collect()
    assert kept[0]["f"]() == 7


def test_a_sweep_runs_but_is_not_stored(hc):
    def measure(n):
        return {"m": np.int64(hc.path_graph(n).m)}

    assert hc.sweep(measure, n=np.arange(1, 4))["m"] == [0, 1, 2]
    with pytest.raises(ZeroDivisionError, match="n=0"):
        hc.sweep(lambda n: {"x": 1 / n}, n=[1, 0])
    with pytest.raises(ValueError, match="cannot be stored"):
        hc.sweep(measure, store="results", n=[1])


def test_views_are_those_of_networkx(hc):
    network = nx.grid_2d_graph(2, 3)
    G, corner = hc.graph(network), (0, 0)
    assert dict(G.degree) == dict(network.degree) and G.degree[corner] == G.degree(corner) == 2
    assert G.degree([corner]) == list(network.degree([corner])) and (corner, 2) in G.degree
    assert edge_set(G.edges(corner)) == edge_set(network.edges(corner)) and ((0, 1), corner) in G.edges
    assert G.nodes - {corner} == network.nodes - {corner} and G.nodes[0] == corner and len(G.edges) == 7


def test_values_are_freed_when_dropped(hc):
    def held():
        gc.collect()
        return hc._calls.Call().run("_held")

    before = held()
    parts = pickle.loads(pickle.dumps(hc.gnp(500, 1, seed=1))).components()
    S = hc.solve(parts[0])
    assert held() == before + len(parts) + 1
    del parts
    assert held() == before + 1 and S.optimal
    del S
    assert held() == before


def test_graphs_and_results_pickle(hc):
    def state(value):
        names = [name for name, member in vars(type(value)).items() if isinstance(member, property)]
        found = {}
        for name in names:
            try:
                found[name] = repr(getattr(value, name))
            except (AttributeError, ValueError) as error:
                found[name] = str(error)
        return type(value), repr(value), found, value._repr_mimebundle_()

    G, network = hc.hrg(200, seed=1), nx.grid_2d_graph(3, 4)
    nx.set_node_attributes(network, {(0, 0): 1.5, (1, 1): 2}, "w")
    values = [
        G,
        G.model,
        G.fit,
        hc.arcs(G),
        hc.dominate(G),
        hc.treewidth(G),
        hc.pathwidth(network),
        hc.max_clique(network),
    ]
    values += [hc.solve(network, weights=[0.5] * 12), hc.adaptive_greedy(G), hc.graph(network), hc.graph(), hc.girg(50)]
    values += [
        hc.fit_powerlaw(G.degrees()),
        hc.regression(x=[1, 2, 3], y=[2, 4, 7]),
        hc.table([{"G": G, "x": (1, None)}]),
    ]
    classes = {name for name in hc.__all__ if isinstance(getattr(hc, name), type)}
    assert classes - {type(v).__name__ for v in values} == {"Figure", "EngineError", "HypercoverWarning"}
    for value in values:
        expected = state(value)
        assert state(pickle.loads(pickle.dumps(value))) == expected
        assert copy.deepcopy(value) is value
    H, W, other = pickle.loads(pickle.dumps((G, hc.treewidth(G), hc.graph(network))))
    assert H == G and hash(H) == hash(G) and H.angles() == G.angles() and W.check()
    assert other.attribute("w") == {(0, 0): 1.5, (1, 1): 2}
    with pytest.raises(TypeError, match="cannot pickle this Figure"):
        pickle.dumps(hc.draw(G))


def test_threads_get_their_own_answers(hc):
    def work(n):
        return hc.solve(hc.cycle_graph(n)).size, hc.table({"x": [n]}).assign(y=lambda row: hc.path_graph(n).m)["y"]

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, range(3, 100))) == [((n + 1) // 2, [n - 1]) for n in range(3, 100)]


def test_the_networkx_back_end(installed, tmp_path):
    network = nx.gnm_random_graph(10, 18, seed=4)
    network.add_edge(0, 0)
    code = f"""
        import networkx as nx
        from networkx.algorithms.approximation import min_weighted_vertex_cover
        N = nx.Graph({list(network.edges)})
        print(len(min_weighted_vertex_cover(N, backend="hypercover")))
        for v in range(5):
            N.nodes[v]["cost"] = v + 2
        cover = min_weighted_vertex_cover(N, "cost", backend="hypercover")
        print(sum(N.nodes[v].get("cost", 1) for v in cover), type(cover), 0 in cover)
    """
    weight = least_weight(network, lambda v: v + 2 if v < 5 else 1)
    assert installed.run(tmp_path, code) == f"{least_weight(network)}\n{weight} <class 'set'> True\n"
