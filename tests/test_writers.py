"""Whatever networkx, igraph and pandas write is read as the same graph, or refused with the name of its format."""

import json
import pickle
import warnings

import igraph
import networkx as nx
import pandas as pd
import pytest
from driver import BINARY, run

READER = """
import json
results = {}
for path, options in json.loads(open("jobs.json").read()):
    try:
        G = read_graph(path, **options)
        results[path] = {"vertices": G.vertices(), "edges": G.edges(),
                         "attributes": {name: list(G.attribute(name).items()) for name in G.attributes}}
    except ValueError as error:
        results[path] = {"error": str(error)}
print(json.dumps(results))
"""


def graphs():
    numbered = nx.gnm_random_graph(12, 25, seed=1)
    weighted = numbered.copy()
    nx.set_edge_attributes(weighted, {edge: 0.5 + i for i, edge in enumerate(weighted.edges)}, "weight")
    named = nx.relabel_nodes(numbered, dict(enumerate("Ann Bob Cy Dan Eve Fay Gus Hal Ida Jo Kit Lou".split())))
    return {
        "numbered": numbered,
        "weighted": weighted,
        "named": named,
        "path": nx.path_graph(3),
        "edge": nx.path_graph(2),
        "star": nx.star_graph(7),
        "directed": nx.DiGraph(list(numbered.edges)),
    }


def as_json(convert):
    return lambda G, path: path.write_text(json.dumps(convert(G)))


def with_igraph(method, **options):
    def write(G, path):
        index = {v: i for i, v in enumerate(sorted(G))}
        g = igraph.Graph(len(G), [(index[u], index[v]) for u, v in G.edges], directed=G.is_directed())
        g.vs["name"] = [str(v) for v in index]
        if nx.is_weighted(G):
            g.es["weight"] = [weight for *_, weight in G.edges(data="weight")]
        getattr(g, method)(str(path), **options)

    return write


def with_pandas(convert, method, **options):
    return lambda G, path: getattr(convert(G), method)(path, **options)


def edges(method, **options):
    return with_pandas(nx.to_pandas_edgelist, method, **options)


def adjacency(method, **options):
    return with_pandas(nx.to_pandas_adjacency, method, **options)


class From:
    """The writer keeps no labels: it numbers the sorted vertices, or those in the graph's order, from `first`."""

    def __init__(self, first, order=sorted):
        self.first, self.order = first, order


SAME = None
# The file's name, the writer, and the outcome: the same graph, the same but renumbered, or a word of the refusal.
WRITERS = {
    "nx.adjlist": (nx.write_adjlist, SAME),
    "nx-multiline.adjlist": (nx.write_multiline_adjlist, SAME),
    "nx.edgelist": (nx.write_edgelist, SAME),
    "nx-bare.edgelist": (lambda G, path: nx.write_edgelist(G, path, data=False), SAME),
    "nx-comma.csv": (lambda G, path: nx.write_edgelist(G, path, delimiter=","), SAME),
    "nx-weighted.edgelist": (nx.write_weighted_edgelist, SAME),
    "nx.gexf": (nx.write_gexf, SAME),
    "nx.gml": (nx.write_gml, SAME),
    "nx.graphml": (nx.write_graphml_xml, SAME),
    "nx.net": (nx.write_pajek, SAME),
    "nx.g6": (lambda G, path: nx.write_graph6(G.to_undirected(), path), From(0, list)),
    "nx-bare.g6": (lambda G, path: nx.write_graph6(G.to_undirected(), path, header=False), From(0, list)),
    "nx.s6": (lambda G, path: nx.write_sparse6(G.to_undirected(), path), From(0)),
    "nx-bare.s6": (lambda G, path: nx.write_sparse6(G.to_undirected(), path, header=False), From(0)),
    "nx.dot": (nx.nx_pydot.write_dot, SAME),
    "nx-links.json": (as_json(lambda G: nx.node_link_data(G, edges="links")), SAME),
    "nx-edges.json": (as_json(nx.node_link_data), SAME),
    "nx-adjacency.json": (as_json(nx.adjacency_data), SAME),
    "nx.cyjs": (as_json(nx.cytoscape_data), SAME),
    "nx-lists.json": (as_json(nx.to_dict_of_lists), "JSON"),
    "nx.tex": (lambda G, path: nx.write_latex(G, str(path)), "LaTeX"),
    "nx.text": (lambda G, path: nx.write_network_text(G, str(path)), "network text"),
    "nx-ascii.text": (lambda G, path: nx.write_network_text(G, str(path), ascii_only=True), "network text"),
    "nx.pickle": (lambda G, path: path.write_bytes(pickle.dumps(G)), "pickle"),
    "ig.adjacency": (with_igraph("write_adjacency"), 'format="matrix"'),
    "ig.dimacs": (with_igraph("write_dimacs", source=0, target=1), From(1)),
    "ig.dot": (with_igraph("write_dot"), From(0)),
    "ig.edgelist": (with_igraph("write_edgelist"), From(0)),
    "ig.gml": (with_igraph("write_gml"), SAME),
    "ig.graphml": (with_igraph("write_graphml"), SAME),
    "ig.graphmlz": (with_igraph("write_graphmlz"), SAME),
    "ig.gw": (with_igraph("write_leda"), "LEDA"),
    "ig.lgl": (with_igraph("write_lgl"), SAME),
    "ig.ncol": (with_igraph("write_ncol"), SAME),
    "ig.net": (with_igraph("write_pajek"), SAME),
    "ig.pickle": (with_igraph("write_pickle"), "pickle"),
    "ig.picklez": (with_igraph("write_picklez"), "pickle"),
    "ig.svg": (with_igraph("write_svg", layout="circle"), "SVG"),
    "pd.csv": (edges("to_csv"), SAME),
    "pd-no-index.csv": (edges("to_csv", index=False), SAME),
    "pd-german.csv": (edges("to_csv", sep=";", decimal=","), SAME),
    "pd.xlsx": (edges("to_excel"), SAME),
    "pd.text": (edges("to_string"), SAME),
    "pd-records.json": (edges("to_json", orient="records"), SAME),
    "pd.jsonl": (edges("to_json", orient="records", lines=True), SAME),
    **{f"pd-{o}.json": (edges("to_json", orient=o), "JSON") for o in ("columns", "index", "split", "table", "values")},
    "pd.html": (edges("to_html"), "HTML"),
    "pd.tex": (edges("to_latex"), "LaTeX"),
    "pd.md": (edges("to_markdown"), "Markdown"),
    "pd.xml": (edges("to_xml", parser="etree"), "XML"),
    "pd.pickle": (edges("to_pickle"), "pickle"),
    "pd.dta": (edges("to_stata"), "Stata"),
    "pd-adjacency.csv": (adjacency("to_csv"), SAME),
    "pd-adjacency-no-index.csv": (adjacency("to_csv", index=False), SAME),
    "pd-adjacency.xlsx": (adjacency("to_excel"), SAME),
    "pd-adjacency.text": (adjacency("to_string"), SAME),
}


def read_all(folder, jobs):
    (folder / "jobs.json").write_text(json.dumps(jobs))
    return json.loads(run(BINARY, "run", "-c", READER, cwd=folder))


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    """Each file is read under its own name, and under one that tells nothing."""
    folder, jobs = tmp_path_factory.mktemp("writers"), []
    for kind, G in graphs().items():
        for name, (write, _) in WRITERS.items():
            path = folder / f"{kind}-{name}"
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                write(G, path)
            path.with_name(path.name + ".saved").write_bytes(path.read_bytes())
            jobs += [(path.name, {}), (path.name + ".saved", {})]
    return read_all(folder, jobs)


def pairs(edge_list):
    return {frozenset(edge) for edge in edge_list}


@pytest.mark.parametrize("name", WRITERS)
def test_same_graph_or_a_refusal_that_names_the_format(results, name):
    outcome, wrong = WRITERS[name][1], {}
    for kind, G in graphs().items():
        if isinstance(outcome, From):
            G = nx.relabel_nodes(G, {v: outcome.first + i for i, v in enumerate(outcome.order(G))})
        for file in (f"{kind}-{name}", f"{kind}-{name}.saved"):
            got = results[file]
            if "error" in got:
                right = isinstance(outcome, str) and outcome in got["error"].removeprefix(file)
            else:
                right = set(got["vertices"]) == set(G) and pairs(got["edges"]) == pairs(G.edges)
            if not right:
                wrong[file] = got.get("error") or got["edges"][:5]
    assert not wrong, json.dumps(wrong)


def test_attributes_pass_through_networkx(tmp_path):
    values = {
        "weight": {1: 3, 2: -4, 3: 2**53},
        "share": {1: 0.25, 3: 1e-30},
        "town": {1: 'Köln <"&">', 2: "007", 3: "12"},
    }
    G = nx.path_graph([1, 2, 3])
    for name, by_vertex in values.items():
        nx.set_node_attributes(G, by_vertex, name)
    formats = {
        "graphml": (nx.write_graphml_xml, nx.read_graphml),
        "gexf": (nx.write_gexf, nx.read_gexf),
        "gml": (nx.write_gml, nx.read_gml),
    }
    as_json(nx.node_link_data)(G, tmp_path / "g.json")
    del values["weight"][3], G.nodes[3]["weight"]  # networkx quotes so large an integer in GML
    for extension, (write, read) in formats.items():
        write(G, tmp_path / f"g.{extension}")
        run(BINARY, "run", "-c", f"read_graph('g.{extension}').write('back.{extension}')", cwd=tmp_path)
        back = nx.relabel_nodes(read(tmp_path / f"back.{extension}"), int)
        assert {name: nx.get_node_attributes(back, name) for name in values} == values
    got = read_all(tmp_path, [(f"g.{extension}", {}) for extension in [*formats, "json"]])
    assert got["g.json"]["attributes"]["weight"].pop() == [3, 2**53]
    for result in got.values():
        assert {name: dict(items) for name, items in result["attributes"].items()} == values


def test_sheets_of_a_workbook(tmp_path):
    with pd.ExcelWriter(tmp_path / "book.xlsx") as book:
        pd.DataFrame({"id": ["a", "b"], "age": [30, 41.5]}).to_excel(book, sheet_name="people", index=False)
        pd.DataFrame({"from": ["a"], "to": ["b"]}).to_excel(
            book, sheet_name="ties", index=False, startrow=2, startcol=1
        )
        pd.DataFrame({"from": ["a"], "to": ["=A1"]}).to_excel(book, sheet_name="formula", index=False)
    for network in ("ties", 1):
        assert read_all(tmp_path, [("book.xlsx", {"network": network})])["book.xlsx"]["edges"] == [["a", "b"]]
    assert '3 sheets ("people", "ties", "formula"); pass network=' in str(read_all(tmp_path, [("book.xlsx", {})]))
    assert "B2 has a formula" in str(read_all(tmp_path, [("book.xlsx", {"network": "formula"})]))
    script = "print(read_csv('book.xlsx', sheet='people')['age'])"
    assert run(BINARY, "run", "-c", script, cwd=tmp_path) == "[30, 41.5]\n"
