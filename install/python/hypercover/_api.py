# Generated from the help records by `make reference`. Do not edit.

from ._calls import Call
from ._export import GraphBase, TableBase
from ._objects import Object, attribute as _attribute, function as _function, method as _method, view as _view

__all__ = [
    "Arcs",
    "Clique",
    "Cover",
    "Decomposition",
    "Figure",
    "Fit",
    "Graph",
    "Model",
    "PowerLaw",
    "Reduction",
    "Regression",
    "Table",
    "adaptive_greedy",
    "arcs",
    "average_clustering",
    "average_shortest_path_length",
    "bar",
    "barabasi_albert",
    "chung_lu",
    "clustering",
    "complete_bipartite_graph",
    "complete_graph",
    "configuration",
    "core_number",
    "cycle_graph",
    "degree_assortativity_coefficient",
    "describe",
    "diameter",
    "dominate",
    "draw",
    "embed",
    "fit_powerlaw",
    "girg",
    "gnm",
    "gnp",
    "graph",
    "greedy",
    "grid",
    "heterogeneity",
    "hist",
    "hline",
    "hrg",
    "hyperbolic_graph",
    "interrupted_cover",
    "interrupted_sweep",
    "is_connected",
    "is_cover",
    "locality",
    "max_clique",
    "model",
    "network",
    "networks",
    "panels",
    "path_graph",
    "pathwidth",
    "petersen_graph",
    "plot",
    "random_regular",
    "read_csv",
    "read_graph",
    "read_jsonl",
    "regression",
    "rewire",
    "rgg",
    "scatter",
    "shard",
    "shortest_path",
    "shortest_path_length",
    "solve",
    "star_graph",
    "sweep",
    "table",
    "transitivity",
    "treewidth",
    "triangles",
    "vline",
    "watts_strogatz",
]
__version__ = "0.1.0"
KERNEL_ONLY = ["HTML", "Markdown", "clear_output", "display", "fixed", "help", "interact", "progress"]


@_function
def graph(edges=(), vertices=()):
    """Makes a graph from pairs. Self-loops and repeated edges are dropped, and counted in
    G.notes.

    Parameters:
      edges: pairs of vertices, each an int or a str.
      vertices: further vertices, which may have no edge.

    Returns: a Graph. If all its vertices are ints they are in ascending order, else in
      order of appearance.

    Example:
      >>> graph([("a", "b"), ("b", "c")], vertices=["d"])
      <Graph: n=4, m=2>
    """


@_function
def network(name):
    """Gives one of the paper's real networks. It looks in the folder that HYPERCOVER_DATA
    names, then in the user's cache, and then downloads those that SNAP publishes, unless
    HYPERCOVER_OFFLINE is 1. A miss raises FileNotFoundError, which says where to get the
    file and where to put it. It prints a note if the file does not have the known numbers
    of vertices and edges.

    Parameters:
      name: as in networks(), such as "email-Enron".

    Returns: a Graph.

    Example:
      >>> for row in networks().where(at_hand=True)[:1]:
      ...     G = network(row["network"])
    """


@_function
def networks():
    """The paper's 59 networks, with the figures that its authors measured. They are from Table
    1 of T. Bläsius, P. Fischbeck, T. Friedrich and M. Katzmann, "Solving Vertex Cover in
    Polynomial Time on Hyperbolic Random Graphs", STACS 2020 (LIPIcs 154).

    Returns: a table. easy says whether the authors found an optimum. dom_percent is the
      dominant share of the vertices of high degree, and tw a treewidth bound after one
      dominance pass, or -1 if no edge is left. greedy, adaptive2 and adaptive4 are ratios
      to the optimum, and comp is the largest component that 4-adaptive greedy must solve.
      at_hand says whether network() has the file without a download.

    Example:
      >>> networks().where(network="email-Enron")["tw"]
      [41]
    """


@_function
def read_graph(path, format=None, *, columns=None, header=None, network=None, labels=None):
    """Reads a graph file, which may be compressed or in an archive. Direction, edge weights,
    repeated edges and self-loops are dropped, and G.notes says how many. A self-loop would
    force its vertex into a cover, so covers are those of the graph without loops; G.loops
    lists those vertices. Vertex attributes are kept in G.attributes.

    Parameters:
      path: the file.
      format: one of edgelist, csv, tsv, pace, dimacs, metis, graphml, gexf, gml, pajek,
          mtx, dl, adjlist, multiline_adjlist, sif, dot, graph6, lgl, json, xlsx, matrix,
          incidence, bipartite. If None, it is told from the content, and then from the
          extension.
      columns: the two columns of an edge list or CSV that hold an edge's ends, by name or
          by position from 0.
      header: True or False: whether the first row of an edge list or CSV names the columns.
      network: which of several graphs in the file, or which sheet of a workbook, by name or
          by position from 0. A file in an archive is picked by its name.
      labels: the vertex attribute whose values become the labels, or "id" for the file's
          ids.

    Returns: a Graph, whose vertices have the file's labels.

    Example:
      >>> with open("friends.csv", "w") as file:
      ...     print("source,target", "Ann,Bob", "Bob,Cy", sep="\\n", file=file)
      >>> read_graph("friends.csv").neighbors("Bob")
      ['Ann', 'Cy']
    """


@_function
def average_clustering(G, nodes=None, *, count_zeros=True):
    """The mean of the local clustering coefficients. As in networkx, a mean over no vertices
    is an error.

    Parameters:
      G: a Graph.
      nodes: one vertex, or a collection of them, or None for all.
      count_zeros: whether the vertices that lie in no triangle count.

    Returns: a float from 0 to 1.

    Example:
      >>> average_clustering(watts_strogatz(100, 4, 0))
      0.5
    """


@_function
def average_shortest_path_length(G, samples=None, seed=None):
    """The mean distance between two different vertices. G must be connected.

    Parameters:
      G: a Graph.
      samples: estimate it from so many random vertices, to all others. If None it is exact,
          and takes a search from every vertex.
      seed: an int; the same seed gives the same sample on any number of cores. If None, one
          is drawn.

    Returns: a float.

    Example:
      >>> average_shortest_path_length(cycle_graph(5))
      1.5
    """


@_function
def clustering(G, nodes=None):
    """Each vertex's local clustering coefficient: the share of the pairs of its neighbours
    that are adjacent. It is 0 for a vertex with fewer than two neighbours.

    Parameters:
      G: a Graph.
      nodes: one vertex, or a collection of them, or None for all.

    Returns: a dict from each vertex to a float; for one vertex, the float.

    Example:
      >>> clustering(graph([(1, 2), (2, 3), (3, 1), (3, 4)]), [1, 4])
      {1: 1.0, 4: 0.0}
    """


@_function
def core_number(G):
    """Each vertex's core number: the largest k for which it lies in a subgraph whose degrees
    are all at least k.

    Parameters:
      G: a Graph.

    Returns: a dict from each vertex to an int.

    Example:
      >>> core_number(graph([(1, 2), (2, 3), (3, 1), (3, 4)]))
      {1: 2, 2: 2, 3: 2, 4: 1}
    """


@_function
def degree_assortativity_coefficient(G):
    """The correlation of the degrees at the two ends of an edge. It is negative if hubs tend
    to join vertices of low degree.

    Parameters:
      G: a Graph.

    Returns: a float from -1 to 1; nan if all ends have the same degree, or there is no
      edge.

    Example:
      >>> degree_assortativity_coefficient(star_graph(5))
      -1.0
    """


@_function
def describe(G, seed=0):
    """Measures one graph or several, in seconds at any size. Where an exact value would take
    longer, it samples or gives a lower bound, and names that column under "sampled" or
    "lower_bounds".

    Parameters:
      G: a Graph, or a dict of them by name, or a list of them.
      seed: an int that picks the samples, or None to draw one.

    Returns: a Table with a row for each graph. "giant" is the size of the largest
      component, on which diameter, avg_distance, heterogeneity and locality are measured.
      "beta" is G.powerlaw_exponent(), "clustering" is average_clustering(G), and "clique"
      is the size of a largest clique. A measure that is not defined for a graph is None.

    Example:
      >>> t = describe({"ring": cycle_graph(10), "petersen": petersen_graph()})
      >>> t["graph"], t["diameter"], t["max_core"]
      (['ring', 'petersen'], [5, 2], [2, 3])
    """


@_function
def diameter(G):
    """The longest distance between two vertices, exactly. It takes a few searches on most
    networks, and up to one from every vertex where all are about equally central, as in
    gnp. G must be connected.

    Parameters:
      G: a Graph.

    Returns: an int.

    Example:
      >>> diameter(grid(3, 4))
      5
    """


@_function
def fit_powerlaw(values, cutoff=None):
    """Fits a power law, P(x) ∝ x^−exponent, to the tail of the values by maximum likelihood.
    The law is discrete if all values are whole numbers, and else continuous. It does not
    test whether a power law is plausible.

    Parameters:
      values: numbers of at least 0, such as G.degrees().
      cutoff: the least value to fit. If None, it is the one whose fit is closest to the
          data, as in Clauset, Shalizi and Newman.

    Returns: a PowerLaw.

    Example:
      >>> fit = fit_powerlaw(hrg(100_000, beta=2.5, seed=1).degrees())
      >>> 2.4 < fit.exponent < 2.6, fit.error < 0.1
      (True, True)
    """


@_function
def heterogeneity(G):
    """How unequal the degrees in the largest component are: log₁₀(σ/μ), for their standard
    deviation σ and their mean μ. It is above 0 for most networks with hubs. The measure is
    Bläsius and Fischbeck's.

    Parameters:
      G: a Graph.

    Returns: a float; -inf if the degrees are equal, and nan if there is no edge.

    Example:
      >>> heterogeneity(gnp(10_000, seed=1)) < 0 < heterogeneity(hrg(10_000, seed=1))
      True
    """


@_function
def is_connected(G):
    """Whether a path joins any two vertices. As in networkx, a graph without vertices is an
    error.

    Parameters:
      G: a Graph.

    Returns: a bool.

    Example:
      >>> is_connected(graph([(1, 2), (3, 4)]))
      False
    """


@_function
def locality(G, samples=None, seed=None):
    """How much the edges of the largest component join vertices that are close anyway. It is
    the mean of two parts, over the edges that are not bridges: the share of neighbours that
    an edge's ends have in common, and how short the detour round the edge is beside a
    typical distance. The measure is Bläsius and Fischbeck's.

    Parameters:
      G: a Graph.
      samples: estimate it from so many random edges, and as many vertices. If None it is
          exact, and takes a search from every vertex.
      seed: an int; the same seed gives the same sample on any number of cores. If None, one
          is drawn.

    Returns: a float from 0 to 1; nan if the component is a tree.

    Example:
      >>> locality(gnp(2000, seed=1)) < 0.1 and locality(rgg(2000, seed=1)) > 0.7
      True
    """


@_function
def max_clique(G, time_limit=None):
    """Finds a largest set of vertices that are all adjacent to each other. It is fast on
    sparse networks of any size. On a dense graph of more than a few hundred vertices, give
    it a time limit.

    Parameters:
      G: a Graph.
      time_limit: seconds, after which the best result so far is returned. Without one, the
          same graph always gives the same result.

    Returns: a Clique.

    Example:
      >>> C = max_clique(graph([(1, 2), (2, 3), (3, 1), (3, 4)]))
      >>> C.size, C.vertices, C.optimal
      (3, [1, 2, 3], True)
    """


@_function
def regression(t=None, x=None, y=None, logx=False, logy=False):
    """Fits a line by least squares. With logx and logy, the slope is the exponent of y ∝
    x^slope. Rows in which x or y is None or nan are left out, with a note.

    Parameters:
      t: a table. Without one, give two lists: regression(xs, ys).
      x, y: the names of two of its columns, or lists of numbers.
      logx, logy: fit the natural logarithm of that value.

    Returns: a Regression.

    Example:
      >>> line = regression([1, 2, 4, 8], [3, 12, 48, 192], logx=True, logy=True)
      >>> round(line.slope, 6), round(line(10))
      (2.0, 300)
    """


@_function
def shortest_path(G, u=None, v=None, *, source=None, target=None):
    """Finds a path with the fewest edges. It raises a ValueError if there is no path.

    Parameters:
      G: a Graph.
      u, v: the two ends. One of them may be None, for all vertices that the other reaches.
      source, target: networkx's names for u and v.

    Returns: a list of vertices, from u to v; with one end, a dict from each other end to
      that list.

    Example:
      >>> shortest_path(cycle_graph(7), 1, 5)
      [1, 0, 6, 5]
      >>> shortest_path(path_graph(3), 0)
      {0: [0], 1: [0, 1], 2: [0, 1, 2]}
    """


@_function
def shortest_path_length(G, u=None, v=None, *, source=None, target=None):
    """The number of edges on a shortest path. It raises a ValueError if there is no path from
    u to v.

    Parameters:
      G: a Graph.
      u: where the paths start.
      v: where the path ends, or None for all vertices.
      source, target: networkx's names for u and v.

    Returns: an int; without v, a dict from each vertex that u reaches to its distance,
      nearest first.

    Example:
      >>> G = path_graph(4)
      >>> shortest_path_length(G, 0, 3), shortest_path_length(G, 0)
      (3, {0: 0, 1: 1, 2: 2, 3: 3})
    """


@_function
def transitivity(G):
    """The global clustering coefficient: the share of all paths of two edges whose ends are
    adjacent. Hubs weigh more in it than in average_clustering.

    Parameters:
      G: a Graph.

    Returns: a float from 0 to 1; 0 if there is no such path.

    Example:
      >>> transitivity(graph([(1, 2), (2, 3), (3, 1), (3, 4)]))
      0.6
    """


@_function
def triangles(G, nodes=None):
    """The number of triangles at each vertex. Their sum counts each triangle three times.

    Parameters:
      G: a Graph.
      nodes: one vertex, or a collection of them, or None for all.

    Returns: a dict from each vertex to an int; for one vertex, the int.

    Example:
      >>> triangles(graph([(1, 2), (2, 3), (3, 1), (3, 4)]))
      {1: 1, 2: 1, 3: 1, 4: 0}
    """


@_function
def arcs(G):
    """Gives each vertex v the circular arc φ(v) ± θ(r_v, r_v). The arcs of adjacent vertices
    meet (Lemma 7, arcs).

    Parameters:
      G: a graph from hrg() at T = 0, or a subgraph of one.

    Returns: an Arcs.

    Example:
      >>> G = hrg(1000, seed=1)
      >>> A = arcs(G)
      >>> pathwidth(G, method="arcs").width <= 2 * A.depth - 1
      True
    """


@_function
def barabasi_albert(n, m, seed=None):
    """Grows a graph by preferential attachment. It starts from a star with m leaves, and each
    further vertex joins m earlier ones, drawn in proportion to their degrees. Its degrees
    follow a power law with exponent 3.

    Parameters:
      n: the number of vertices.
      m: the number of edges of each new vertex, from 1 to n − 1.
      seed: an int; the same seed gives the same result on any number of cores. If None, one
          is drawn, and kept in G.seed.

    Returns: a Graph on 0..n-1, in order of arrival, with m·(n − m) edges.

    Example:
      >>> barabasi_albert(1000, 3, seed=1).m
      2991
    """


@_function
def chung_lu(n, beta=2.5, avg_degree=10, seed=None):
    """Draws a Chung–Lu graph, whose expected degrees follow a power law. It has hubs, but next
    to no clustering.

    Parameters:
      n: the number of vertices.
      beta: the exponent of the power law, above 2.
      avg_degree: the expected average degree.
      seed: an int; the same seed gives the same result on any number of cores. If None, one
          is drawn, and kept in G.seed.

    Returns: a Graph on 0..n-1, by falling expected degree.

    Example:
      >>> chung_lu(10_000, beta=2.5, seed=1).degree(0) > 100
      True
    """


@_function
def complete_bipartite_graph(a, b):
    """The graph that joins each of the vertices 0 to a − 1 to each of the next b.

    Parameters:
      a, b: the sizes of the two sides.

    Returns: a Graph.

    Example:
      >>> complete_bipartite_graph(2, 3).degrees()
      [3, 3, 2, 2, 2]
    """


@_function
def complete_graph(n):
    """The graph on 0 to n − 1 in which all pairs are adjacent.

    Parameters:
      n: the number of vertices.

    Returns: a Graph.

    Example:
      >>> complete_graph(5).m
      10
    """


@_function
def configuration(degrees, seed=None):
    """Draws from the erased configuration model. It pairs the ends of edges at random, and
    then erases self-loops and repeated edges, which G.notes counts. So hubs lose some
    edges; rewire keeps degrees exactly.

    Parameters:
      degrees: a list of ints of at least 0, with an even sum.
      seed: an int; the same seed gives the same result on any number of cores. If None, one
          is drawn, and kept in G.seed.

    Returns: a Graph on 0..n-1, in which vertex v has a degree of at most degrees[v].

    Example:
      >>> configuration([1, 1, 1, 1, 0], seed=1).degrees()
      [1, 1, 1, 1, 0]
    """


@_function
def cycle_graph(n):
    """The cycle 0, 1, …, n − 1. Below three vertices it is a path.

    Parameters:
      n: the number of vertices.

    Returns: a Graph.

    Example:
      >>> cycle_graph(3).edges()
      [(0, 1), (0, 2), (1, 2)]
    """


@_function
def embed(G, seed=None, time_limit=None, *, alpha=None, T=None, R=None):
    """Finds hyperbolic coordinates under which the model would likely have drawn G. It reads
    only the edges, and takes a second or two for 10,000 vertices. A note says if the model
    fits badly.

    Parameters:
      G: a Graph.
      seed: an int; the same seed gives the same result on any number of cores. If None, one
          is drawn, and kept in G.seed.
      time_limit: seconds, after which the angles found so far are returned, with a note.
      alpha: the model's α, above 1/2. By default it is estimated from the degrees.
      T: the model's temperature, from 0 to below 1. By default it is estimated from the
          clustering.
      R: the radius of the disk. By default it is estimated from the degrees.

    Returns: a Graph with G's vertices and edges, and with coordinates, a fitted model and a
      fit. It is not a threshold graph, even at T = 0, so arcs() refuses it.

    Example:
      >>> G = graph(hrg(1000, T=0.2, seed=1).components()[0].edges())
      >>> H = embed(G, seed=1)
      >>> G.has_geometry, H.has_geometry, H == G, H.fit.routing > 0.95
      (False, True, True, True)
    """


@_function
def girg(n, dim=1, beta=2.5, avg_degree=10, T=0, seed=None):
    """Draws a geometric inhomogeneous random graph. Each vertex has a power-law weight and a
    random point on a torus, and heavy vertices reach farther. It has hubs and clustering;
    dim=1 is close to hrg.

    Parameters:
      n: the number of vertices.
      dim: the dimension of the torus, from 1 to 5. Distances are in the maximum norm.
      beta: the exponent of the weights' power law, above 2.
      avg_degree: the expected average degree.
      T: the temperature, from 0 to below 1. Above 0, the probability of an edge falls like
          distance^(−dim/T).
      seed: an int; the same seed gives the same result on any number of cores. If None, one
          is drawn, and kept in G.seed.

    Returns: a Graph on 0..n-1, numbered in layers of falling weight. G.positions() gives
      the points.

    Example:
      >>> G = girg(10_000, dim=2, seed=1)
      >>> round(G.avg_degree), len(G.position(0))
      (10, 2)
    """


@_function
def gnm(n, m, seed=None):
    """Draws an Erdős–Rényi graph with exactly m edges. All such graphs are equally likely.

    Parameters:
      n: the number of vertices.
      m: the number of edges.
      seed: an int; the same seed gives the same result on any number of cores. If None, one
          is drawn, and kept in G.seed.

    Returns: a Graph on 0..n-1.

    Example:
      >>> gnm(100, 250, seed=1)
      <Graph gnm: n=100, m=250, seed=1>
    """


@_function
def gnp(n, avg_degree=10, seed=None, *, p=None):
    """Draws an Erdős–Rényi graph, in which each pair is adjacent with the same probability. It
    has neither hubs nor clustering.

    Parameters:
      n: the number of vertices.
      avg_degree: the expected average degree.
      seed: an int; the same seed gives the same result on any number of cores. If None, one
          is drawn, and kept in G.seed.
      p: the probability of each edge, in place of avg_degree.

    Returns: a Graph on 0..n-1.

    Example:
      >>> round(gnp(10_000, avg_degree=4, seed=1).avg_degree)
      4
      >>> gnp(10, p=1).m
      45
    """


@_function
def grid(rows, columns):
    """The square lattice. The vertex in row r and column c, both counted from 0, is r·columns
    + c.

    Parameters:
      rows, columns: the numbers of vertices along its sides.

    Returns: a Graph.

    Example:
      >>> grid(2, 3).neighbors(1)
      [0, 2, 4]
    """


@_function
def hrg(n, alpha=0.75, avg_degree=10, *, beta=None, kappa=None, R=None, T=0, seed=None):
    """Draws a hyperbolic random graph: n points in a disk of radius R, adjacent when their
    distance is at most R. Its degrees follow a power law, and it is clustered.

    Parameters:
      n: the number of vertices.
      alpha: how the radii spread, above 1/2. The paper's theorems need it below 1.
      avg_degree: the expected average degree; R is solved for it.
      beta: the exponent of the degrees' power law, 2·alpha + 1, in place of alpha.
      kappa: the paper's κ̄, which sets R = 2·log(8n/(πκ̄)), in place of avg_degree. It is
          not the average degree.
      R: the radius of the disk, in place of avg_degree.
      T: the temperature, from 0 to below 1. Above 0, a pair at distance d is adjacent with
          probability 1/(1 + e^((d−R)/(2T))).
      seed: an int; the same seed gives the same result on any number of cores. If None, one
          is drawn, and kept in G.seed.

    Returns: a Graph with coordinates. Its vertices 0..n-1 are numbered in bands from the
      centre outwards, so pick them with random.sample for a fair sample.

    Example:
      >>> G = hrg(10**5, alpha=0.75, avg_degree=10, seed=1)
      >>> G.n, round(G.R, 2)
      (100000, 21.88)
    """


@_function
def hyperbolic_graph(radii, angles, R, T=0, seed=None, *, alpha=None):
    """Joins given points of a hyperbolic disk as hrg joins its own: at T = 0, when their
    distance is at most R.

    Parameters:
      radii: each point's distance from the centre, from 0 to R.
      angles: each point's angle, in radians.
      R: the radius of the disk.
      T: the temperature, as for hrg.
      seed: an int, which matters only for T above 0. If None, one is drawn, and kept in
          G.seed.
      alpha: the α of G.model, on which no edge depends. If None, it is fitted to the mean
          radius, with a note.

    Returns: a Graph with coordinates, whose vertex v is the point with radii[v] and
      angles[v].

    Example:
      >>> G = hrg(1000, seed=1)
      >>> hyperbolic_graph(G.radii(), G.angles(), G.R) == G
      True
    """


@_function
def model(n, alpha=0.75, avg_degree=10, *, beta=None, kappa=None, R=None, T=0):
    """The formulas of the hyperbolic model, with no sample. The arguments are those of hrg().

    Parameters:
      n: the number of vertices.
      alpha: how the radii spread, above 1/2. The paper's theorems need it below 1.
      avg_degree: the expected average degree; R is solved for it.
      beta: the exponent of the degrees' power law, 2·alpha + 1, in place of alpha.
      kappa: the paper's κ̄, which sets R = 2·log(8n/(πκ̄)), in place of avg_degree. It is
          not the average degree.
      R: the radius of the disk, in place of avg_degree.
      T: the temperature, from 0 to below 1. Above 0, a pair at distance d is adjacent with
          probability 1/(1 + e^((d−R)/(2T))).

    Returns: a Model.

    Example:
      >>> M = model(10**5, kappa=10)
      >>> round(M.R, 4), round(M.avg_degree, 2)
      (20.2901, 22.01)
    """


@_function
def path_graph(n):
    """The path 0, 1, …, n − 1.

    Parameters:
      n: the number of vertices.

    Returns: a Graph.

    Example:
      >>> path_graph(3).edges()
      [(0, 1), (1, 2)]
    """


@_function
def petersen_graph():
    """The Petersen graph, with networkx's numbering.

    Returns: a Graph.

    Example:
      >>> petersen_graph()
      <Graph petersen_graph: n=10, m=15>
    """


@_function
def random_regular(n, d, seed=None):
    """Draws a graph in which every vertex has degree d. All such graphs are about equally
    likely. networkx takes d first.

    Parameters:
      n: the number of vertices.
      d: the degree, below n; n·d must be even.
      seed: an int; the same seed gives the same result on any number of cores. If None, one
          is drawn, and kept in G.seed.

    Returns: a Graph on 0..n-1.

    Example:
      >>> set(random_regular(100, 3, seed=1).degrees())
      {3}
    """


@_function
def rewire(G, seed=None, *, swaps=10):
    """Draws a random simple graph in which each vertex has the degree that it has in G, by
    swapping the ends of random pairs of edges. What it shares with G is explained by the
    degrees alone.

    Parameters:
      G: a Graph.
      seed: an int; the same seed gives the same result on any number of cores. If None, one
          is drawn, and kept in G.seed.
      swaps: the number of swaps to try, for each edge.

    Returns: a Graph with G's vertices and attributes, and without coordinates.

    Example:
      >>> G = rgg(1000, seed=1)
      >>> H = rewire(G, seed=1)
      >>> H.degrees() == G.degrees(), average_clustering(H) < 0.02
      (True, True)
    """


@_function
def rgg(n, avg_degree=10, seed=None, *, radius=None):
    """Draws a random geometric graph: points in the unit square, adjacent when they are close.
    It has clustering, but no hubs.

    Parameters:
      n: the number of vertices.
      avg_degree: the expected average degree.
      seed: an int; the same seed gives the same result on any number of cores. If None, one
          is drawn, and kept in G.seed.
      radius: the distance within which points are adjacent, in place of avg_degree.

    Returns: a Graph on 0..n-1, which draw() shows in the square. G.positions() gives the
      points.

    Example:
      >>> round(rgg(10_000, seed=1).clustering(), 1)
      0.6
    """


@_function
def star_graph(n):
    """The star with centre 0 and the leaves 1 to n. As in networkx, it has n + 1 vertices.

    Parameters:
      n: the number of leaves.

    Returns: a Graph.

    Example:
      >>> star_graph(3).degrees()
      [3, 1, 1, 1]
    """


@_function
def watts_strogatz(n, k, p, seed=None):
    """Draws a small-world graph. It starts from a ring in which each vertex is adjacent to its
    k nearest, and moves one end of each edge to a random vertex with probability p. It may
    be disconnected.

    Parameters:
      n: the number of vertices.
      k: the degree in the ring. An odd k counts as k − 1, with a note.
      p: the probability that an edge is moved.
      seed: an int; the same seed gives the same result on any number of cores. If None, one
          is drawn, and kept in G.seed.

    Returns: a Graph on 0..n-1, in the order of the ring.

    Example:
      >>> diameter(watts_strogatz(1000, 10, 0)), diameter(watts_strogatz(1000, 10, 0.1, seed=1)) < 10
      (100, True)
    """


@_function
def adaptive_greedy(G, k=4, time_limit=None):
    """Runs greedy while the highest degree is above k, then solves each remaining component
    exactly.

    Parameters:
      G: a Graph.
      k: the degree at which greedy stops; at least 0.
      time_limit: seconds, after which the best result so far is returned. Without one, the
          same graph always gives the same result.

    Returns: a Cover, which also has S.largest_component.

    Example:
      >>> P = graph([(1, 2), (2, 3), (3, 4), (4, 5)])
      >>> S = adaptive_greedy(P, k=2)
      >>> S.size, S.largest_component
      (2, 5)
    """


@_function
def dominate(G, exhaustive=False, weights=None):
    """Applies the dominance rule. A vertex u dominates its neighbour v if every other
    neighbour of v is also one of u; some minimum cover then contains u.

    Parameters:
      G: a Graph.
      exhaustive: repeat until the rule no longer applies, in place of the paper's one pass.
      weights: as in solve(). A vertex then dominates only neighbours that weigh at least as
          much as it does.

    Returns: a Reduction.

    Example:
      >>> D = dominate(graph([(1, 2), (2, 3), (4, 5)]))
      >>> D.dominant, D.taken, D.witness[5]
      ([2, 4, 5], [2, 5], 4)
    """


@_function
def greedy(G, weights=None):
    """Takes a vertex of highest remaining degree until no edge is left, in linear time. With
    weights, it takes a vertex of least weight per remaining edge.

    Parameters:
      G: a Graph.
      weights: as in solve().

    Returns: a Cover.

    Example:
      >>> G = hrg(10_000, seed=1)
      >>> greedy(G).size / solve(G).size < 1.02
      True
    """


@_function
def interrupted_cover():
    """The best cover that the last interrupted solve() or adaptive_greedy() had found. The
    KeyboardInterrupt carries it too, as its attribute cover.

    Returns: a Cover, or None if nothing was interrupted.

    Example:
      >>> print(interrupted_cover())
      None
    """


@_function
def is_cover(G, vertices):
    """Whether every edge has an end among the vertices.

    Parameters:
      G: a Graph.
      vertices: a collection of G's vertices, or a Cover.

    Returns: a bool.

    Example:
      >>> P = graph([(1, 2), (2, 3), (3, 4), (4, 5)])
      >>> is_cover(P, [2, 4]), is_cover(P, [1, 5])
      (True, False)
    """


@_function
def pathwidth(G, method='auto', time_limit=None):
    """Finds a path decomposition and a lower bound. It is exact on small components.

    Parameters:
      G: a Graph.
      method: "auto", or "arcs" for the paper's construction alone, which needs coordinates
          and T = 0.
      time_limit: seconds to spend on closing the gap between the bounds. Without one, the
          effort is small and the result always the same.

    Returns: a Decomposition, whose bags are listed along the path.

    Example:
      >>> C = graph([(v, (v + 1) % 6) for v in range(6)])
      >>> W = pathwidth(C)
      >>> W.width, W.exact
      (2, True)
    """


@_function
def solve(G, method='auto', time_limit=None, weights=None, include=(), exclude=(), proof=None):
    """Finds a vertex cover of minimum size or weight, and checks it. No method reads
    coordinates.

    Parameters:
      G: a Graph.
      method: "auto" reduces the graph and then picks what suits each component. "paper" is
          one dominance pass, a tree decomposition and dynamic programming; it raises
          ValueError where the tables would not fit. "branch" is branch and reduce.
      time_limit: seconds, after which the best result so far is returned. Without one, the
          same graph always gives the same result.
      weights: the cost of each vertex: a dict, a list in the order of G.vertices(), a
          function of the vertex, or the name of one of G.attributes. None may be negative
          or missing. Ints are exact, and must sum to less than 2**53. With floats, a cover
          is optimal if it is within a relative 1e-9 of the optimum.
      include: vertices that the cover must have. The cover and its bounds are then among
          such covers.
      exclude: vertices that the cover must not have. No two of them may be adjacent.
      proof: a name for two files, NAME.opb and NAME.pbp, with which the checker VeriPB
          confirms the cover and S.lower_bound. Weights must be whole, and include and
          exclude are not allowed. On a hard graph a proof takes far longer than the cover,
          so give a time_limit.

    Returns: a Cover. At the time limit it is the best so far, and S.optimal is False.

    Example:
      >>> P = graph([(1, 2), (2, 3), (3, 4), (4, 5)])
      >>> S = solve(P)
      >>> S.size, S.vertices, S.optimal
      (2, [2, 4], True)
      >>> S = solve(P, weights={1: 1, 2: 5, 3: 2, 4: 5, 5: 1})
      >>> S.weight, S.vertices
      (4, [1, 3, 5])
      >>> solve(P, include=[1], exclude=[3]).vertices
      [1, 2, 4]
    """


@_function
def treewidth(G, method='auto', time_limit=None):
    """Finds a tree decomposition and a lower bound. It is exact on small components.

    Parameters:
      G: a Graph.
      method: "auto", or one heuristic alone: "min-degree" or "min-fill".
      time_limit: seconds to spend on closing the gap between the bounds. Without one, the
          effort is small and the result always the same.

    Returns: a Decomposition.

    Example:
      >>> C = graph([(v, (v + 1) % 6) for v in range(6)])
      >>> W = treewidth(C)
      >>> W.width, W.exact
      (2, True)
    """


@_function
def interrupted_sweep():
    """The finished rows of the last sweep that an error or an interrupt stopped.

    Returns: a Table, or None if no sweep was stopped.

    Example:
      >>> try:
      ...     sweep(lambda x: {"inverse": 1 / x}, x=[4, 2, 0, 1])
      ... except ZeroDivisionError:
      ...     print(interrupted_sweep()["inverse"])
      [0.25, 0.5]
    """


@_function
def read_csv(path, delimiter=None, *, decimal=None, sheet=None):
    """Reads a table from a CSV or TSV file, as spreadsheets save them: in any usual encoding,
    with decimal commas, or with a title above the header. Numbers become ints and floats,
    and empty cells None. It prints what it had to assume, and the cell that turned a column
    of numbers into text. It reads .xlsx workbooks too.

    Parameters:
      path: the file.
      delimiter: the character between cells; told from the file if None.
      decimal: "." or ",": the decimal mark, for numbers such as 1.200 that can be read in
          two ways; told from the whole file if None.
      sheet: which sheet of a workbook, by name or by position from 0; needed if several are
          in use.

    Returns: a Table.

    Example:
      >>> with open("t.csv", "w") as file:
      ...     print("name;size\\nring;12", file=file)
      >>> read_csv("t.csv")[0]
      {'name': 'ring', 'size': 12}
    """


@_function
def read_jsonl(path):
    """Reads a table from a file with one JSON object on each line.

    Parameters:
      path: the file.

    Returns: a Table.

    Example:
      >>> t = table({"n": [10, 10, 20], "width": [1, 2, 4]})
      >>> t.write("t.jsonl")
      >>> read_jsonl("t.jsonl") == t
      True
    """


@_function
def shard():
    """Tells a script whether it runs as a shard, in which a stored sweep has only some of its
    rows.

    Returns: the pair (I, N) under "hypercover run --shard I/N", and else None.

    Example:
      >>> if not shard():
      ...     print("all rows are here")
      all rows are here
    """


@_function
def sweep(f, /, store=None, *, reuse=False, **axes):
    """Calls f at each point of the product of the axes, and shows the progress and the time
    left. If f raises, the sweep stops and names the point. Under "hypercover run --shard
    I/N", a stored sweep computes and returns only every Nth point.

    Parameters:
      f: takes a point's values by name. It returns a dict, or one number, which goes in the
          column "value".
      store: a folder in which each finished row is kept at once, so that it is never
          computed again. It is refused if the axes have other names, or if f, a value that
          f can reach, or a file that f read has changed. Caches and counters that f itself
          changes do not count. A rerun says how many rows it reused, and names what it
          could not check.
      reuse: accept the stored rows although f or its inputs have changed.
      axes: name=values, or name=one value. The last varies fastest.

    Returns: a Table with a row for each point: its values, and then what f returned.

    Example:
      >>> def measure(n, seed):
      ...     return {"vertices": gnp(n, seed=seed).n}
      >>> sweep(measure, store="results", n=[50, 100], seed=range(2))
        n  seed  vertices
       50     0        50
       50     1        50
      100     0       100
      100     1       100
    """


@_function
def table(rows=(), columns=None):
    """Makes a table. t["name"] is a column as a list, t[i] a row as a dict, and t[i:j] a
    table; a loop gives each row. t + u has the rows of both. A table never changes.

    Parameters:
      rows: a list of dicts, where a key that a row lacks gives None; a dict of lists; or,
          with columns, a list of lists.
      columns: the names of the columns, in order.

    Returns: a Table.

    Example:
      >>> t = table([{"n": 10, "ratio": 1 / 3}, {"n": 200, "ratio": 0.25}])
      >>> t
        n   ratio
       10  0.3333
      200  0.2500
      >>> t["n"], t[-1]
      ([10, 200], {'n': 200, 'ratio': 0.25})
    """


@_function
def bar(data=None, x=None, y=None, *, by=None, error=None, yerr=None, label=None, color=None, title=None, xlabel=None, ylabel=None, xlim=None, ylim=None, logx=None, logy=None, xticks=None, yticks=None, horizontal=None, legend=None, size=None, fontsize=None, notes=None, alt=None):
    """Shows a bar for each x, which may be a name. The values at one x become their mean, with
    an error bar.

    Parameters:
      data, x, y: a table and the names of its columns; or two lists; one list; or a list of
          pairs, or a dict, from x to y. y may also be several names, a function of x, or a
          dict from labels to any of these.
      by: a column, or a list of them, or a list of values: rows that agree in it make one
          series.
      error: what the error bar of a mean shows: "se" (±1 standard error, the default),
          "sd", "ci" (95%), "range", or False. Or your own, with no means taken: half widths
          as a number, a column or a list, or a pair (lower ends, upper ends).
      yerr: error bars as in matplotlib, in place of error: half widths as a number, a
          column or a list, or a pair (distances below, distances above).
      label: the name in the legend; with by, what to call that column. Series with one
          label share a colour.
      color: a number from 0 in the palette, a name such as "red", or "#rrggbb"; or a list
          with one for each series.
      title, xlabel, ylabel: text, which may hold Greek letters, ^{superscripts},
          _{subscripts} and TeX between dollar signs, such as r"$\\frac{1}{\\sqrt{n}}$". The
          labels default to the columns' names.
      xlim, ylim: (low, high); None for either follows the data.
      logx, logy: a logarithmic axis.
      xticks, yticks: the values to mark on an axis, or a dict from values to their labels.
      horizontal: lays x down the side; by default, when names would not fit below.
      legend: False, "outside", or a place such as "upper left"; by default where it covers
          no data.
      size: (width, height) in inches.
      fontsize: that of the axes' labels in points, 11 by default. The other text, the lines
          and the markers scale with it.
      notes: False leaves off the small print on error bars and on what is left out.
      alt: a description for readers who cannot see the figure. It is kept in the notebook,
          in its HTML export, and in an SVG.

    Returns: a Figure.

    Example:
      >>> bar({"greedy": 1.008, "adaptive": 1.002}, ylim=(1, None))
      <Figure: 1 series>
    """


@_function
def draw(G, highlight=None, grey=None, *, view='auto', circles=None, rays=None, neighborhood=None, dominance=None, arcs=None, path=None, shade=None, colors=None, edges=None, labels=None, zoom=None, center=None, positions=None, seed=0, title=None, size=None, fontsize=None, notes=True, alt=None):
    """Draws a graph: in the hyperbolic disk, at its coordinates in the plane, or by a force
    layout, which takes up to 20,000 vertices and 500,000 edges.

    Parameters:
      G: a Graph; an Arcs; or a Decomposition, which takes only highlight, colors, seed and
          the options from title on.
      highlight: vertices to colour, or a dict from labels for the legend to several such
          sets.
      grey: vertices to fade, with their edges; a dict with one label gives them a name.
      view: "native", where a vertex's distance from the centre is its radius; "poincare";
          or "force".
      circles, rays: radii of circles, and angles of rays from the centre: one, a list, or a
          dict from labels to them.
      neighborhood, dominance: a vertex, or a list of them, whose neighbourhood or dominance
          area is shaded.
      arcs: the vertices whose circular arcs are drawn, or True for all.
      path: a list of vertices, each adjacent to the next, or a dict from labels to such
          lists. The route is drawn in bold, with large ends.
      shade: a region of the disk, or a dict from labels to regions. A region is a function
          that takes a radius, and returns the pair of angles between which the region lies
          at that radius, or None.
      colors: a dict from labels in the legend to colours, such as {"cover": "red", "N(u)":
          "green"}.
      edges: whether they are drawn; by default, unless arcs are.
      labels: True, False, the vertices to label, or a dict from vertices to text. By
          default a small graph outside the disk has them.
      zoom, center: a magnification, and the vertex to look at; by default the first with a
          shaded region.
      positions: a dict from each vertex to (x, y), in place of a view.
      seed: of the force layout.
      title, size, fontsize, notes, alt: as in plot.

    Returns: a Figure.

    Example:
      >>> G = hrg(1000, seed=1)
      >>> draw(G, grey=dominate(G).taken, circles={"R/2": G.R / 2})
      <Figure: a graph with 1,000 vertices>
      >>> draw(G, path=[0, G.neighbors(0)[-1]], shade={"sector": lambda r: (0, 1)}, colors={"sector": "green"})
      <Figure: a graph with 1,000 vertices>
      >>> draw(G, neighborhood=5, dominance=5, edges=False).save("vertex.svg")
    """


@_function
def hist(data, x=None, *, by=None, bins=None, density=False, ccdf=False, label=None, color=None, title=None, xlabel=None, ylabel=None, xlim=None, ylim=None, logx=None, logy=None, xticks=None, yticks=None, horizontal=None, legend=None, size=None, fontsize=None, notes=None, alt=None):
    """Shows how values are distributed.

    Parameters:
      data, x: a list; a dict from labels to lists; or a table and the names of one or more
          of its columns.
      by: a column, or a list of them, or a list of values: rows that agree in it make one
          series.
      bins: how many, or a list of edges. With logx they are equal on that axis.
      density: makes a bin's area its share of the values.
      ccdf: shows the share of values at or above each x, with no bins. On log axes a power
          law is then a line.
      label: the name in the legend; with by, what to call that column. Series with one
          label share a colour.
      color: a number from 0 in the palette, a name such as "red", or "#rrggbb"; or a list
          with one for each series.
      title, xlabel, ylabel: text, which may hold Greek letters, ^{superscripts},
          _{subscripts} and TeX between dollar signs, such as r"$\\frac{1}{\\sqrt{n}}$". The
          labels default to the columns' names.
      xlim, ylim: (low, high); None for either follows the data.
      logx, logy: a logarithmic axis.
      xticks, yticks: the values to mark on an axis, or a dict from values to their labels.
      horizontal: lays x down the side; by default, when names would not fit below.
      legend: False, "outside", or a place such as "upper left"; by default where it covers
          no data.
      size: (width, height) in inches.
      fontsize: that of the axes' labels in points, 11 by default. The other text, the lines
          and the markers scale with it.
      notes: False leaves off the small print on error bars and on what is left out.
      alt: a description for readers who cannot see the figure. It is kept in the notebook,
          in its HTML export, and in an SVG.

    Returns: a Figure.

    Example:
      >>> hist(hrg(1000, seed=1).degrees(), ccdf=True, logx=True, logy=True, xlabel="degree")
      <Figure: share at or above against degree, 1 series>
    """


@_function
def hline(y, label=None, *, color=None, style=None):
    """A reference line at a value of y, to add to a plot.

    Parameters:
      y: a number.
      label: its name in the legend.
      color: a number from 0 in the palette, a name such as "red", or "#rrggbb"; or a list
          with one for each series.
      style: "solid", "dashed", "dotted" or "dashdot".

    Returns: a Figure.

    Example:
      >>> plot([1, 2, 3], [1, 4, 9]) + hline(2.5, label="limit")
      <Figure: 2 series>
    """


@_function
def panels(figures, columns=2, *, size=None, sharex=False, sharey=False, fontsize=None, notes=True, alt=None):
    """Sets figures in rows. a | b is short for panels([a, b]). Each figure keeps its own size,
    unless size, sharex, sharey or fontsize is given: then the plots' frames are equally
    large and line up, and their notes stand together below.

    Parameters:
      figures: plots or drawings.
      columns: how many make a row.
      size: (width, height) of the whole in inches, legends included.
      sharex, sharey: gives all plots one range on that axis, and numbers it only along the
          outside.
      fontsize, notes, alt: as in plot.

    Returns: a Figure.

    Example:
      >>> figures = [hist(hrg(500, alpha=alpha, seed=1).degrees(), logy=True) for alpha in (0.6, 0.75, 0.9)]
      >>> panels(figures, columns=3, size=(7, 2.2), sharey=True, fontsize=9)
      <Figure: 3 panels>
    """


@_function
def plot(data=None, x=None, y=None, *, by=None, error=None, yerr=None, bins=None, style=None, marker=None, label=None, color=None, title=None, xlabel=None, ylabel=None, xlim=None, ylim=None, logx=None, logy=None, xticks=None, yticks=None, horizontal=None, legend=None, size=None, fontsize=None, notes=None, alt=None):
    """Joins points with lines. The values at one x become their mean, with an error bar. A
    function alone, or a dict from labels to functions, is drawn over xlim, or over the data
    that it is added to.

    Parameters:
      data, x, y: a table and the names of its columns; or two lists; one list; or a list of
          pairs, or a dict, from x to y. y may also be several names, a function of x, or a
          dict from labels to any of these.
      by: a column, or a list of them, or a list of values: rows that agree in it make one
          series.
      error: what the error bar of a mean shows: "se" (±1 standard error, the default),
          "sd", "ci" (95%), "range", or False. Or your own, with no means taken: half widths
          as a number, a column or a list, or a pair (lower ends, upper ends).
      yerr: error bars as in matplotlib, in place of error: half widths as a number, a
          column or a list, or a pair (distances below, distances above).
      bins: takes means over ranges of x: so many equal ones, or those between a list of
          edges.
      style: "solid", "dashed", "dotted", "dashdot", "steps", or "points" for no line.
      marker: "o", "s", "^", "v", "D", "*", "x" or "+", as in matplotlib, or False for none.
          By default each series has its own, and a line of over 40 points has none.
      label: the name in the legend; with by, what to call that column. Series with one
          label share a colour.
      color: a number from 0 in the palette, a name such as "red", or "#rrggbb"; or a list
          with one for each series.
      title, xlabel, ylabel: text, which may hold Greek letters, ^{superscripts},
          _{subscripts} and TeX between dollar signs, such as r"$\\frac{1}{\\sqrt{n}}$". The
          labels default to the columns' names.
      xlim, ylim: (low, high); None for either follows the data.
      logx, logy: a logarithmic axis.
      xticks, yticks: the values to mark on an axis, or a dict from values to their labels.
      horizontal: lays x down the side; by default, when names would not fit below.
      legend: False, "outside", or a place such as "upper left"; by default where it covers
          no data.
      size: (width, height) in inches.
      fontsize: that of the axes' labels in points, 11 by default. The other text, the lines
          and the markers scale with it.
      notes: False leaves off the small print on error bars and on what is left out.
      alt: a description for readers who cannot see the figure. It is kept in the notebook,
          in its HTML export, and in an SVG.

    Returns: a Figure.

    Example:
      >>> t = sweep(lambda n, alpha, seed: {"edges": hrg(n, alpha, seed=seed).m}, n=[100, 1000], alpha=[0.6, 0.9], seed=range(3))
      >>> plot(t, x="n", y="edges", by="alpha", logx=True, logy=True) + plot(lambda n: 5 * n, label="5n")
      <Figure: edges against n, 3 series>
    """


@_function
def scatter(data=None, x=None, y=None, *, by=None, error=None, yerr=None, marker=None, label=None, color=None, title=None, xlabel=None, ylabel=None, xlim=None, ylim=None, logx=None, logy=None, xticks=None, yticks=None, horizontal=None, legend=None, size=None, fontsize=None, notes=None, alt=None):
    """Shows each row as a point. In a crowd, even of millions, the shade shows how many there
    are.

    Parameters:
      data, x, y: a table and the names of its columns; or two lists; one list; or a list of
          pairs, or a dict, from x to y. y may also be several names, a function of x, or a
          dict from labels to any of these.
      by: a column, or a list of them, or a list of values: rows that agree in it make one
          series.
      error: half widths as a number, a column or a list, or a pair (lower ends, upper
          ends).
      yerr: error bars as in matplotlib, in place of error: half widths as a number, a
          column or a list, or a pair (distances below, distances above).
      marker: as in plot.
      label: the name in the legend; with by, what to call that column. Series with one
          label share a colour.
      color: a number from 0 in the palette, a name such as "red", or "#rrggbb"; or a list
          with one for each series.
      title, xlabel, ylabel: text, which may hold Greek letters, ^{superscripts},
          _{subscripts} and TeX between dollar signs, such as r"$\\frac{1}{\\sqrt{n}}$". The
          labels default to the columns' names.
      xlim, ylim: (low, high); None for either follows the data.
      logx, logy: a logarithmic axis.
      xticks, yticks: the values to mark on an axis, or a dict from values to their labels.
      horizontal: lays x down the side; by default, when names would not fit below.
      legend: False, "outside", or a place such as "upper left"; by default where it covers
          no data.
      size: (width, height) in inches.
      fontsize: that of the axes' labels in points, 11 by default. The other text, the lines
          and the markers scale with it.
      notes: False leaves off the small print on error bars and on what is left out.
      alt: a description for readers who cannot see the figure. It is kept in the notebook,
          in its HTML export, and in an SVG.

    Returns: a Figure.

    Example:
      >>> G = hrg(1000, seed=1)
      >>> scatter([G.radius(v) for v in G], G.degrees(), xlabel="radius", ylabel="degree", logy=True)
      <Figure: degree against radius, 1 series>
    """


@_function
def vline(x, label=None, *, color=None, style=None):
    """A reference line at a value of x, to add to a plot.

    Parameters:
      x: a number.
      label: its name in the legend.
      color: a number from 0 in the palette, a name such as "red", or "#rrggbb"; or a list
          with one for each series.
      style: "solid", "dashed", "dotted" or "dashdot".

    Returns: a Figure.

    Example:
      >>> plot([1, 2, 3], [1, 4, 9]) + vline(2.5, label="limit")
      <Figure: 2 series>
    """


class Arcs(Object):
    """The circular arcs of a graph's vertices.
    """

    @_attribute
    def depth(self):
        """The most arcs over one point. The arc graph's interval width lies between this and twice
        this.
        """

    @_method
    def interval(self, v):
        """The pair φ(v) − θ, φ(v) + θ. An end may lie outside 0 to 2π; they are 2π apart for the
        whole circle.

        Example:
          >>> G = hrg(1000, seed=1)
          >>> A = arcs(G)
          >>> start, end = A.interval(500)
          >>> start < G.angle(500) < end
          True
        """

    @_method
    def graph(self):
        """The circular-arc graph, which joins the vertices whose arcs meet.

        Example:
          >>> G = hrg(1000, seed=1)
          >>> A = arcs(G)
          >>> H = A.graph()
          >>> all(H.has_edge(u, v) for u, v in G.edges())
          True
        """


class Clique(Object):
    """What max_clique found. len(C), v in C and for v in C work on its vertices.
    """

    @_attribute
    def size(self):
        """The number of its vertices.
        """

    @_attribute
    def vertices(self):
        """A list of its vertices.
        """

    @_attribute
    def optimal(self):
        """Whether it is proven that no clique is larger. Only a time limit can make it False.
        """

    @_attribute
    def upper_bound(self):
        """A size that no clique of the graph exceeds.
        """

    @_method
    def __len__(self): ...

    def __iter__(self):
        return iter(Call().run("_method", self, "__iter__"))


class Cover(Object):
    """A vertex cover, with what is proven about it. len(S), v in S and for v in S work on its
    vertices.
    """

    @_attribute
    def size(self):
        """The number of vertices.
        """

    @_attribute
    def vertices(self):
        """A list of the vertices.
        """

    @_attribute
    def weight(self):
        """The sum of the vertices' weights, which is the size where there are no weights.
        """

    @_attribute
    def optimal(self):
        """True only if it is proven that no cover is smaller or, with weights, lighter by more
        than S.tolerance allows.
        """

    @_attribute
    def lower_bound(self):
        """No cover is smaller than this or, with weights, lighter.
        """

    @_attribute
    def upper_bound(self):
        """The optimum is at most this. It equals S.weight.
        """

    @_attribute
    def tolerance(self):
        """The share of S.weight by which S.lower_bound may be too high through rounding: 0 if the
        weights are whole numbers whose sum is below 2**53, and otherwise 1e-9.
        """

    @_attribute
    def independent_set(self):
        """A list of the other vertices, no two of which are adjacent.
        """

    @_attribute
    def trace(self):
        """A table with a row for each stage: the vertices and edges left after it, the vertices
        that it took, the width that it met (or None) and its seconds, rounded up to four
        decimals. With weights, a last column has the weight that it took.
        """

    @_attribute
    def largest_component(self):
        """The most vertices in a component that adaptive_greedy had to solve exactly.
        """

    @_method
    def __len__(self): ...

    def __iter__(self):
        return iter(Call().run("_method", self, "__iter__"))

    @_method
    def __contains__(self, v, /): ...


class Decomposition(Object):
    """A tree or path decomposition.
    """

    @_attribute
    def width(self):
        """The size of the largest bag, less one; -1 for the empty graph. It is an upper bound
        unless W.exact.
        """

    @_attribute
    def lower(self):
        """A proven lower bound on the treewidth or pathwidth.
        """

    @_attribute
    def exact(self):
        """Whether the width is proven to be the least possible.
        """

    @_attribute
    def method(self):
        """What made the widest part.
        """

    @_attribute
    def bags(self):
        """A list of lists of vertices.
        """

    @_attribute
    def tree(self):
        """A list of the pairs of bag indices that are joined.
        """

    @_method
    def check(self):
        """Tests the bags and the tree against the definition. It returns True, or raises
        ValueError with the condition that fails.

        Example:
          >>> C = graph([(v, (v + 1) % 6) for v in range(6)])
          >>> treewidth(C).check()
          True
        """

    @_method
    def write(self, path):
        """Saves it in the PACE .td format. That numbers the vertices from 1 in the order of
        G.vertices(), as a .gr file does.

        Example:
          >>> C = graph([(v, (v + 1) % 6) for v in range(6)])
          >>> treewidth(C).write("cycle.td")
        """


class Figure(Object):
    """A plot or a drawing. A notebook shows it; a + b overlays two plots, and a | b sets two
    figures side by side.
    """

    @_attribute
    def notes(self):
        """Sentences on what the error bars show and what is left out.
        """

    @_method
    def save(self, path, dpi=None):
        """Writes the figure to a file, whole or not at all.

        Parameters:
          path: ends in .svg, .png or .pdf.
          dpi: the dots per inch of a PNG, and of the bitmaps that stand for thousands of points
              in SVG and PDF. By default 200, or fewer for bitmaps that would take over a
              megabyte.

        Example:
          >>> figure = plot([1, 2, 3], [0, 4, 9], logy=True)
          >>> figure.save("growth.pdf")
          >>> figure.notes
          ['Left out: 1 value at or below zero, on a log axis.']
        """

    @_method
    def show(self):
        """Shows the figure at once, as in the middle of a cell or in a loop. A terminal cannot
        show pictures, and gets a note that says so.

        Example:
          >>> figure = plot([1, 2, 3], [0, 4, 9], logy=True)
          >>> figure.show()
          <Figure: 1 series>
        """

    @_method
    def set(self, *, title=None, xlabel=None, ylabel=None, xlim=None, ylim=None, logx=None, logy=None, xticks=None, yticks=None, horizontal=None, legend=None, size=None, fontsize=None, notes=None, alt=None):
        """A copy with other options. A drawing, or a set of panels, takes only size, fontsize and
        alt.

        Parameters:
          title, xlabel, ylabel: text, which may hold Greek letters, ^{superscripts},
              _{subscripts} and TeX between dollar signs, such as r"$\\frac{1}{\\sqrt{n}}$". The
              labels default to the columns' names.
          xlim, ylim: (low, high); None for either follows the data.
          logx, logy: a logarithmic axis.
          xticks, yticks: the values to mark on an axis, or a dict from values to their labels.
          horizontal: lays x down the side; by default, when names would not fit below.
          legend: False, "outside", or a place such as "upper left"; by default where it covers
              no data.
          size: (width, height) in inches.
          fontsize: that of the axes' labels in points, 11 by default. The other text, the lines
              and the markers scale with it.
          notes: False leaves off the small print on error bars and on what is left out.
          alt: a description for readers who cannot see the figure. It is kept in the notebook,
              in its HTML export, and in an SVG.

        Example:
          >>> figure = plot([1, 2, 3], [0, 4, 9], logy=True)
          >>> figure.set(title="Growth", logy=False)
          <Figure: Growth: 1 series>
        """

    @_method
    def __add__(self, other, /): ...

    @_method
    def __radd__(self, other, /): ...

    @_method
    def __or__(self, other, /): ...


class Fit(Object):
    """How well a graph's coordinates explain its edges. Each figure is computed when it is
    first read. On a large graph it comes from a sample, which is the same each time.
    """

    @_attribute
    def routing(self):
        """The share of greedy routes that arrive, over the ordered pairs of vertices that a path
        joins; see G.route.
        """

    @_attribute
    def precision(self):
        """The mean average precision. It is 1 if each vertex is nearer to all its neighbours than
        to any other vertex.
        """

    @_attribute
    def log_likelihood(self):
        """The logarithm of the probability that G.model, given the coordinates, draws exactly
        these edges. At T = 0 it is 0 or -inf.
        """

    @_attribute
    def sampled(self):
        """A list of the names of the figures that come from a sample.
        """


class Graph(GraphBase):
    """A simple, undirected graph that never changes. Vertices are ints or strs, and keep their
    labels and coordinates in every subgraph and result. len(G), v in G, for v in G and G[v]
    work as in networkx. G == H holds if both have the same vertices and edges.
    """

    @_attribute
    def n(self):
        """The number of vertices.
        """

    @_attribute
    def m(self):
        """The number of edges.
        """

    @_attribute
    def avg_degree(self):
        """2m/n, and 0.0 for the empty graph.
        """

    @_attribute
    def name(self):
        """The file or model that it came from; empty for a subgraph.
        """

    @_attribute
    def notes(self):
        """A list of what was dropped or assumed when the graph was made, and how much.
        """

    @_method
    def vertices(self):
        """A list of the vertices. Every other list of vertices follows its order.

        Example:
          >>> graph([(3, 1), (1, 2)]).vertices()
          [1, 2, 3]
        """

    @_view
    def edges(self, nbunch=None, data=False):
        """A list of pairs, with each edge once. G.edges, without the call, reads like that list
        too.

        Parameters:
          nbunch: a vertex, or a collection of them, for only their edges.
          data: if True, each edge has a third item, as in networkx: an empty dict, since edges
              have no attributes.

        Example:
          >>> graph([(3, 1), (1, 2)]).edges()
          [(1, 2), (1, 3)]
        """

    @_view
    def degree(self, v=None):
        """The number of neighbours of v. As in networkx, G.degree[v] gives it too, and G.degree(),
        G.degree and G.degree(vertices) give pairs of a vertex and its degree.

        Example:
          >>> G = graph([(3, 1), (1, 2)])
          >>> G.degree(1), dict(G.degree)
          (2, {1: 2, 2: 1, 3: 1})
        """

    @_method
    def degrees(self):
        """A list of the degrees, in the order of G.vertices().

        Example:
          >>> graph([(3, 1), (1, 2)]).degrees()
          [2, 1, 1]
        """

    @_method
    def neighbors(self, v):
        """A list of the neighbours of v.

        Example:
          >>> graph([(3, 1), (1, 2)]).neighbors(1)
          [2, 3]
        """

    @_method
    def has_edge(self, u, v):
        """Whether u and v are adjacent; False if either is no vertex.

        Example:
          >>> graph([(3, 1), (1, 2)]).has_edge(2, 3)
          False
        """

    @_view
    def nodes(self, data=False, default=None):
        """networkx's name for G.vertices(). G.nodes, without the call, reads like that list too.

        Parameters:
          data: True for pairs of a vertex and a dict of its attributes, or an attribute's name
              for pairs of a vertex and its value.
          default: the value for a vertex that lacks the named attribute.

        Example:
          >>> G = path_graph(3)
          >>> G.nodes(), len(G.nodes), 7 in G.nodes
          ([0, 1, 2], 3, False)
        """

    @_method
    def number_of_nodes(self):
        """networkx's name for G.n.

        Example:
          >>> path_graph(3).number_of_nodes()
          3
        """

    @_method
    def number_of_edges(self):
        """networkx's name for G.m.

        Example:
          >>> path_graph(3).number_of_edges()
          2
        """

    @_method
    def has_node(self, v):
        """networkx's name for v in G.

        Example:
          >>> path_graph(3).has_node(3)
          False
        """

    @_method
    def subgraph(self, vs):
        """The graph that the vertices vs induce.

        Example:
          >>> graph([(1, 2), (2, 3)]).subgraph([2, 3]).edges()
          [(2, 3)]
        """

    @_method
    def without(self, vs):
        """The graph that is left when the vertices vs are removed.

        Example:
          >>> graph([(1, 2), (2, 3)]).without([2])
          <Graph: n=2, m=0>
        """

    @_method
    def low_degree(self, d):
        """The paper's G≤d: the graph induced by the vertices whose degree in G is at most d.

        Example:
          >>> graph([(1, 2), (2, 3)]).low_degree(1).vertices()
          [1, 3]
        """

    @_method
    def components(self):
        """A list of the connected components, as graphs, largest first.

        Example:
          >>> [C.vertices() for C in graph([(1, 2), (3, 4), (4, 5)]).components()]
          [[3, 4, 5], [1, 2]]
        """

    @_method
    def complement(self):
        """The graph that joins exactly the pairs that G does not. Its independent sets are the
        cliques of G.

        Example:
          >>> graph([(1, 2), (2, 3)]).complement().edges()
          [(1, 3)]
        """

    @_method
    def clustering(self):
        """The mean local clustering coefficient. As in networkx, a vertex with fewer than two
        neighbours counts as 0.

        Example:
          >>> graph([(1, 2), (2, 3), (3, 1)], vertices=[4]).clustering()
          0.75
        """

    @_method
    def powerlaw_exponent(self, min_degree=None):
        """The maximum-likelihood estimate of β, where the share of vertices of degree k falls like
        k^−β. It does not test whether a power law is plausible.

        Parameters:
          min_degree: the least degree to fit. If None, it is chosen by the method of Clauset,
              Shalizi and Newman.

        Example:
          >>> 2.4 < hrg(100_000, beta=2.5, seed=1).powerlaw_exponent() < 2.6
          True
        """

    @_attribute
    def loops(self):
        """A list of the vertices whose self-loop was dropped when the graph was made.
        """

    @_attribute
    def attributes(self):
        """A list of the names of the vertex attributes that the graph's file had.
        """

    @_method
    def attribute(self, name):
        """A dict from each vertex to its value of an attribute. A vertex that has no value is left
        out.

        Parameters:
          name: one of G.attributes. The vertex weights of METIS and DIMACS files are "weight".

        Example:
          >>> with open("pair.dimacs", "w") as file:
          ...     print("p edge 2 1", "n 1 5", "n 2 8", "e 1 2", sep="\\n", file=file)
          >>> read_graph("pair.dimacs").attribute("weight")
          {1: 5, 2: 8}
        """

    @_method
    def write(self, path, format=None):
        """Saves the graph, whole or not at all. GraphML and GEXF keep labels, attributes,
        coordinates and the model. PACE, DIMACS and METIS keep no labels: they number the
        vertices from 1, in the order of G.vertices(). What a file does not keep is printed as a
        note.

        Parameters:
          path: the file. A further .gz, .xz, .zst or .zip compresses it.
          format: one of edgelist, csv, tsv, pace, dimacs, metis, graphml, gexf, gml, pajek. If
              None, it is told from the extension.

        Example:
          >>> G = hrg(100, seed=1)
          >>> G.write("sample.graphml")
          >>> read_graph("sample.graphml").radii() == G.radii()
          True
        """

    @_attribute
    def has_geometry(self):
        """Whether the vertices have hyperbolic coordinates. Without them, the members below raise
        an error.
        """

    @_attribute
    def seed(self):
        """The seed that made the graph, which every random model keeps. For an embedded graph it
        is that of embed().
        """

    @_attribute
    def R(self):
        """The radius of the disk.
        """

    @_attribute
    def alpha(self):
        """The model's α.
        """

    @_attribute
    def T(self):
        """The model's temperature.
        """

    @_attribute
    def model(self):
        """The Model that the graph was drawn from, or that embed() fitted to it. A subgraph keeps
        the whole graph's.
        """

    @_method
    def radius(self, v):
        """A vertex's distance from the centre, from 0 to G.R.

        Example:
          >>> G = hrg(100, seed=1)
          >>> 0 <= G.radius(7) <= G.R
          True
        """

    @_method
    def radii(self):
        """A list of the radii, in the order of G.vertices().

        Example:
          >>> G = hrg(100, seed=1)
          >>> G.radii()[7] == G.radius(7)
          True
        """

    @_method
    def angle(self, v):
        """A vertex's angle, from 0 to 2π.

        Example:
          >>> G = hrg(100, seed=1)
          >>> 0 <= G.angle(7) <= 6.2832
          True
        """

    @_method
    def angles(self):
        """A list of the angles, in the order of G.vertices().

        Example:
          >>> G = hrg(100, seed=1)
          >>> G.angles()[7] == G.angle(7)
          True
        """

    @_method
    def distance(self, u, v):
        """The hyperbolic distance between two vertices. In a graph that was generated at T = 0,
        they are adjacent exactly if it is at most G.R. For the number of edges between them,
        use shortest_path_length(G, u, v).

        Example:
          >>> G = hrg(100, seed=1)
          >>> all(G.distance(u, v) <= G.R for u, v in G.edges())
          True
        """

    @_method
    def outer(self, r):
        """The paper's G_r: the graph induced by the vertices of radius at least r.

        Example:
          >>> G = hrg(1000, seed=1)
          >>> min(G.outer(G.R - 2).radii()) >= G.R - 2
          True
        """

    @_method
    def dominance_area(self, u):
        """A list of the other vertices that lie in the paper's D(u). In a graph that was generated
        at T = 0, u dominates each of them. At a temperature, or in an embedded graph, it need
        not even be their neighbour.

        Example:
          >>> G = hrg(1000, seed=1)
          >>> all(G.has_edge(5, v) for v in G.dominance_area(5))
          True
        """

    @_method
    def position(self, v):
        """The point of a vertex of an rgg or a girg, as a tuple of coordinates from 0 to 1.

        Example:
          >>> len(rgg(100, seed=1).position(7))
          2
        """

    @_method
    def positions(self):
        """A list of those points, in the order of G.vertices().

        Example:
          >>> G = girg(100, dim=3, seed=1)
          >>> G.positions()[7] == G.position(7)
          True
        """

    @_attribute
    def embedded(self):
        """Whether embed() fitted the coordinates to the edges. If so, the edges need not follow
        the model.
        """

    @_attribute
    def fit(self):
        """A Fit: how well the coordinates explain the edges, whether they are true or embedded.
        """

    @_method
    def route(self, u, v):
        """The greedy route from u, which always steps to the neighbour that is nearest to v in the
        disk. It is a list that ends at v if the route arrives, and otherwise where the next
        step would go back.

        Example:
          >>> G = hrg(1000, seed=1)
          >>> route = G.route(500, 900)
          >>> route[0], route[-1]
          (500, 900)
        """

    @_method
    def __len__(self): ...

    def __iter__(self):
        return iter(Call().run("_method", self, "__iter__"))

    @_method
    def __contains__(self, v, /): ...

    @_method
    def __getitem__(self, v, /): ...

    def __eq__(self, other):
        return self._equals(other) if type(other) is type(self) else NotImplemented

    @_method
    def __hash__(self): ...


class Model(Object):
    """The hyperbolic model for given parameters. Its formulas are exact, or with exact=False
    the paper's leading terms, which are loose near the rim. Radii lie from 0 to M.R.
    """

    @_attribute
    def n(self):
        """The number of vertices.
        """

    @_attribute
    def alpha(self):
        """How the radii spread.
        """

    @_attribute
    def beta(self):
        """The exponent of the degrees' power law, 2α + 1.
        """

    @_attribute
    def T(self):
        """The temperature.
        """

    @_attribute
    def R(self):
        """The radius of the disk.
        """

    @_attribute
    def kappa(self):
        """The κ̄ for which the paper's formula gives R.
        """

    @_attribute
    def avg_degree(self):
        """The expected average degree.
        """

    @_attribute
    def leading_avg_degree(self):
        """The leading term of the average degree, κ̄α²/(4(α−½)²) at T = 0.
        """

    @_method
    def theta(self, r1, r2, exact=True):
        """The widest angle at which two radii are within distance R. Leading term:
        2·e^((R−r1−r2)/2).

        Example:
          >>> M = model(10**5, kappa=10)
          >>> round(M.theta(5, 5), 4)
          3.1416
        """

    @_method
    def delta(self, ru, rv, exact=True):
        """The widest angle at which a point of radius rv lies in D(u), for u at radius ru (Lemma
        3, dominance angle). It is 0 for rv ≤ ru. Leading term: 2(e^(−ru/2) − e^(−rv/2)).

        Example:
          >>> M = model(10**5, kappa=10)
          >>> round(M.delta(12, 18), 4)
          0.0047
        """

    @_method
    def expected_degree(self, r, exact=True):
        """The expected degree at radius r. Leading term: 2α/((α−½)π)·n·e^(−r/2) at T = 0.

        Example:
          >>> M = model(10**5, kappa=10)
          >>> round(M.expected_degree(M.R, exact=False), 2)
          7.5
        """

    @_method
    def mu_dominance(self, r, exact=True):
        """The probability that a point lies in D(u), for u at radius r (Lemma 4, dominance area).
        Leading term, for r ≥ R/2: (2/π)·e^(−r/2).

        Example:
          >>> M = model(10**5, kappa=10)
          >>> round(M.mu_dominance(M.R / 2), 6)
          0.003918
        """

    @_method
    def mu_arcs(self, r, exact=True):
        """The probability that a point has radius at least r and an arc over angle 0 (Lemma 8,
        arcs over a point). Leading term, for α < 1: 2α/((1−α)π)·e^(−(α−½)R − (1−α)r). For r ≥
        R/2 it is an upper bound up to terms of lower order, which can add a few per cent near
        R/2.

        Example:
          >>> M = model(10**5, kappa=10)
          >>> round(M.mu_arcs(M.R / 2), 6)
          0.000899
        """

    @_method
    def rho(self, c):
        """The radius ρ = R − 2·log log(n^c) (Corollary 6, inner disk). For c > 4/κ̄, the
        probability that every vertex inside it is dominant tends to 1; the union bound gives 1
        − O(1/n) from c > 8/κ̄. That is a limit: at a given n it needs ρ well inside the rim,
        and ρ may even lie outside 0 to R.

        Example:
          >>> M = model(10**5, kappa=10)
          >>> round(M.rho(1), 3)
          15.403
        """

    @_method
    def width_bound(self, r):
        """The bound of Theorem 9 (interval width) on the interval width of the arc graph of
        G.outer(r): 2n times the leading term of mu_arcs(r). Half of it stands for the depth of
        the arcs, and the 2 comes from cutting the circle. The theorem gives it for R/2 ≤ r < R
        − log log(n^c)/(1−α), and O(log n) further out. It leaves out the constant of the
        Chernoff bound, so a sample can exceed it.

        Example:
          >>> M = model(10**5, kappa=10)
          >>> round(M.width_bound(M.R - 2), 1)
          24.7
        """

    @_method
    def density(self, r):
        """The probability density of a vertex's radius, α·sinh(αr)/(cosh(αR) − 1).

        Example:
          >>> M = model(10**5, kappa=10)
          >>> round(M.density(M.R), 3)
          0.75
        """

    @_method
    def cdf(self, r):
        """The probability that a vertex's radius is at most r.

        Example:
          >>> M = model(10**5, kappa=10)
          >>> round(M.cdf(M.R - 1), 3)
          0.472
        """

    @_method
    def edge_probability(self, d):
        """The probability that two vertices at distance d are adjacent.

        Example:
          >>> M = model(1000, T=0.5)
          >>> M.edge_probability(M.R)
          0.5
        """

    @_method
    def sample_dominance(self, r, samples=1000000, seed=None):
        """Estimates μ(D(u)), for u at radius r, as the share of that many random points of the
        model that fall inside.

        Example:
          >>> M = model(10**5, kappa=10)
          >>> abs(M.sample_dominance(11, seed=1) / M.mu_dominance(11) - 1) < 0.2
          True
        """

    @_method
    def sample_arcs(self, r, samples=1000000, seed=None):
        """Estimates μ(A_r), as the share of that many random points of the model that fall inside.

        Example:
          >>> M = model(10**5, kappa=10)
          >>> abs(M.sample_arcs(11, seed=1) / M.mu_arcs(11) - 1) < 0.2
          True
        """


class PowerLaw(Object):
    """What fit_powerlaw found.
    """

    @_attribute
    def exponent(self):
        """The estimate of the exponent.
        """

    @_attribute
    def error(self):
        """The exponent's standard error. It leaves out the uncertainty of the cutoff.
        """

    @_attribute
    def cutoff(self):
        """The least value that the law covers.
        """

    @_attribute
    def tail(self):
        """The number of values that it covers.
        """

    @_attribute
    def distance(self):
        """The Kolmogorov–Smirnov distance between those values and the law.
        """

    @_attribute
    def discrete(self):
        """Whether the law is one on whole numbers.
        """


class Reduction(Object):
    """What the dominance rule did. D.taken and a minimum cover of D.remainder make a minimum
    cover of G.
    """

    @_attribute
    def dominant(self):
        """A list of all vertices that dominate a neighbour in G.
        """

    @_attribute
    def taken(self):
        """A list of the vertices that are safe to take together. Adjacent twins, which have the
        same closed neighbourhood, dominate each other: all but the first of them are taken.
        With weights, the one that is left is the first of the heaviest.
        """

    @_attribute
    def witness(self):
        """A dict from each taken vertex to one that it dominates and that is not taken. After the
        first pass, it dominates it once other taken vertices are gone.
        """

    @_attribute
    def remainder(self):
        """G without the taken vertices. Isolated vertices stay.
        """


class Regression(Object):
    """What regression found. line(x) gives the fitted y, in the data's own units, so
    plot(line) draws it.
    """

    @_attribute
    def slope(self):
        """The line's slope.
        """

    @_attribute
    def intercept(self):
        """The line's value at 0. With logx and logy, y = exp(intercept)·x^slope.
        """

    @_attribute
    def error(self):
        """The slope's standard error, if the points err independently and alike; nan for two
        points.
        """

    @_attribute
    def interval(self):
        """The slope's 95% confidence interval, as a pair.
        """

    @_attribute
    def r2(self):
        """The share of y's variance that the line explains; nan if y is constant.
        """

    @_attribute
    def points(self):
        """The number of points that were fitted.
        """

    @_method
    def __call__(self, *args): ...


class Table(TableBase):
    """Rows with named columns, from table(), read_csv() or sweep().
    """

    @_attribute
    def columns(self):
        """The names of the columns.
        """

    @_method
    def sort(self, *columns, key=None, reverse=False):
        """The rows in ascending order. Equal rows keep their order, and None and NaN come last.

        Parameters:
          columns: the names to sort by; all columns if there are none.
          key: a function of a row, to sort by in their place.
          reverse: descending order.

        Example:
          >>> t = table({"n": [10, 10, 20], "width": [1, 2, 4]})
          >>> t.sort("n", "width", reverse=True)["width"]
          [4, 2, 1]
        """

    @_method
    def where(self, test=None, /, **columns):
        """The rows that pass every condition.

        Parameters:
          test: a function of a row.
          columns: name=value for a cell that equals the value, name=list for one that is in the
              list, or name=function for one that the function accepts.

        Example:
          >>> t = table({"n": [10, 10, 20], "width": [1, 2, 4]})
          >>> t.where(n=10)["width"], t.where(lambda row: row["width"] > 1)["n"]
          ([1, 2], [10, 20])
        """

    @_method
    def group(self, by=(), **columns):
        """A row for each group of rows that agree in some columns, in order of first appearance.

        Parameters:
          by: a name, or a list of names; with none, all rows are one group.
          columns: name=summary sums that column up, and name=(column, summary) another one. A
              summary is "mean", "median", "sd", "se" (standard error), "ci" (half the width of
              the mean's 95% confidence interval), or a function of the list of values. It skips
              None and NaN, and a note counts them. Under a name that is no column, a function
              gets the group as a table, as in runs=len.

        Example:
          >>> t = table({"n": [10, 10, 20], "width": [1, 2, 4]})
          >>> t.group("n", width=max, mean=("width", "mean"), runs=len)
           n  width  mean  runs
          10      2   1.5     2
          20      4   4.0     1
        """

    @_method
    def join(self, other, on=None, how='inner', suffixes=('_x', '_y')):
        """Each row beside each row of another table that agrees with it, as in pandas' merge. None
        and NaN agree with nothing. A note tells of rows that an inner join left out, and of
        keys that both tables repeat.

        Parameters:
          other: a Table, or whatever table() takes.
          on: the name of a column that both tables have, or a list of names; by default all
              that they share.
          how: whose rows are kept, filled with None, when they have no partner: "inner"
              (nobody's), "left", "right" or "outer".
          suffixes: what is added to the names of other columns that both tables have.

        Example:
          >>> t = table({"n": [10, 10, 20], "width": [1, 2, 4]})
          >>> t.join(table({"n": [10, 20], "bound": [3, 5]}), on="n")
           n  width  bound
          10      1      3
          10      2      3
          20      4      5
        """

    @_method
    def assign(self, **columns):
        """The table with columns added or replaced.

        Parameters:
          columns: name=function of a row, name=list, or name=one value for all rows.

        Example:
          >>> t = table({"n": [10, 10, 20], "width": [1, 2, 4]})
          >>> t.assign(ratio=lambda row: row["width"] / row["n"])["ratio"]
          [0.1, 0.2, 0.2]
        """

    @_method
    def select(self, *columns):
        """The table of the named columns, in that order.

        Example:
          >>> t = table({"n": [10, 10, 20], "width": [1, 2, 4]})
          >>> t.select("width", "n").columns
          ['width', 'n']
        """

    @_method
    def rename(self, **names):
        """The table with columns renamed, each given as old="new".

        Example:
          >>> t = table({"n": [10, 10, 20], "width": [1, 2, 4]})
          >>> t.rename(n="vertices").columns
          ['vertices', 'width']
        """

    @_method
    def write(self, path, format=None, digits=None):
        """Writes the table to a file, whole or not at all. In CSV and TSV, text that a spreadsheet
        would take for a formula gets an apostrophe in front, which read_csv takes off.

        Parameters:
          path: ends in .csv, .tsv, .jsonl (JSON Lines), .md (Markdown) or .tex (LaTeX).
          format: one of these without the dot, such as "csv", in place of the path's.
          digits: about how many significant digits a float gets in Markdown and LaTeX; by
              default as on the screen.

        Example:
          >>> t = table({"n": [10, 10, 20], "width": [1, 2, 4]})
          >>> t.write("t.csv")
          >>> read_csv("t.csv") == t
          True
        """

    @_method
    def markdown(self, digits=None):
        """The whole table as Markdown.

        Parameters:
          digits: about how many significant digits a float gets in Markdown and LaTeX; by
              default as on the screen.

        Example:
          >>> t = table({"n": [10, 10, 20], "width": [1, 2, 4]})
          >>> t.markdown().splitlines()[:3]
          ['|   n | width |', '| --: | ----: |', '|  10 |     1 |']
        """

    @_method
    def latex(self, digits=None):
        """The whole table as a LaTeX tabular, for the booktabs package.

        Parameters:
          digits: about how many significant digits a float gets in Markdown and LaTeX; by
              default as on the screen.

        Example:
          >>> t = table({"n": [10, 10, 20], "width": [1, 2, 4]})
          >>> print(t.latex().splitlines()[3])
           n & width \\\\
        """

    @_method
    def __len__(self): ...

    def __iter__(self):
        return iter(Call().run("_method", self, "__iter__"))

    @_method
    def __contains__(self, key, /): ...

    @_method
    def __getitem__(self, key, /): ...

    def __eq__(self, other):
        return self._equals(other) if type(other) is type(self) else NotImplemented

    @_method
    def __hash__(self): ...

    @_method
    def __add__(self, other, /): ...

    @_method
    def __radd__(self, other, /): ...

    @_method
    def __or__(self, other, /): ...
