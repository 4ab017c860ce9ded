package builtins

import (
	"cmp"
	_ "embed"
	"maps"
	"strings"

	"hypercover/lang/object"
)

// This file answers the names that people type out of a habit from networkx.

const networkxImportHint = "Drop the import and the nx. prefix: graph(), read_graph(), shortest_path(), diameter(), clustering(), " +
	"core_number(), gnp(), barabasi_albert(), draw() and more are built in, and help() lists them. " +
	"Other names from networkx say what to use when you call them."

// graphHints has the advice for attributes that a Graph lacks. A key lists the names that share it.
var graphHints = eachName(map[string]string{
	"add_edge add_edges_from add_weighted_edges_from update":  "A graph never changes: collect the pairs, and call graph(edges).",
	"add_node add_nodes_from":                                 "A graph never changes: use graph(edges, vertices).",
	"remove_node remove_nodes_from":                           "A graph never changes: G.without(vs) gives a new one.",
	"remove_edge remove_edges_from clear_edges edge_subgraph": "A graph never changes: call graph(edges, G.vertices()) with the edges to keep.",
	"copy to_undirected":                                      "A graph is undirected and never changes, so use G itself.",
	"clear":                                                   "A graph never changes: graph() is the empty one.",
	"order vcount numberOfNodes":                              "Use G.n.",
	"size ecount numberOfEdges":                               "Use G.m.",
	"adj adjacency":                                           "Use G[v] or G.neighbors(v), for each v in G.",
	"successors predecessors succ pred":                       "Graphs are undirected: use G.neighbors(v).",
	"in_degree out_degree":                                    "Graphs are undirected: use G.degree(v).",
	"in_edges out_edges":                                      "Graphs are undirected: use G.edges().",
	"is_directed is_multigraph to_directed reverse":           "Every graph is simple and undirected.",
	"get_edge_data":                                           "Edges have no attributes: use G.has_edge(u, v).",
	"nbunch_iter":                                             "Use [v for v in vertices if v in G].",
	"node graph":                                              "Use G.vertices(), G.name and G.attribute(name).",
})

// NameHints says what to use in place of a global from networkx that is not built in.
var NameHints = nameHints()

// networkxNames has the rest of networkx's names, in paragraphs whose first line is the advice that they share. It leaves
// out words such as "power", which are more likely a script's own variables.
//
//go:embed networkx_names.txt
var networkxNames string

func nameHints() map[string]string {
	families := map[string]string{}
	for paragraph := range strings.SplitSeq(networkxNames, "\n\n") {
		advice, names, _ := strings.Cut(paragraph, "\n")
		families[names] = advice
	}
	hints := eachName(families)
	maps.Copy(hints, replacements)
	for name, advice := range hints {
		hints[name] = "It is a name from networkx. " + advice
	}
	hints["nx"] = "networkx cannot be loaded. " + networkxImportHint
	hints["networkx"] = hints["nx"]
	return hints
}

// replacements has the advice for the globals that have a close counterpart.
var replacements = eachName(map[string]string{
	"DiGraph MultiGraph MultiDiGraph":                                  "Every graph is simple and undirected: use graph(edges).",
	"from_edgelist from_dict_of_lists":                                 "Use graph(edges), with a list of pairs.",
	"from_pandas_edgelist":                                             `Use graph(zip(t["source"], t["target"])).`,
	"empty_graph null_graph":                                           "Use graph(vertices=range(n)).",
	"karate_club_graph les_miserables_graph florentine_families_graph": "Read it from a file with read_graph(path); networks() lists the networks that can be downloaded.",
	"read_edgelist read_weighted_edgelist read_adjlist read_gml read_graphml read_gexf read_pajek read_graph6 read_sparse6": "Use read_graph(path), which finds the format itself.",
	"write_edgelist write_adjlist write_gml write_graphml write_gexf write_pajek":                                           "Use G.write(path); the extension names the format.",
	"get_node_attributes":                           "Use G.attribute(name).",
	"relabel_nodes convert_node_labels_to_integers": "Use graph([(new[u], new[v]) for u, v in G.edges()], new.values()), with a dict of new labels.",
	"compose union":                                 "Use graph(G.edges() + H.edges(), G.vertices() + H.vertices()).",

	"erdos_renyi_graph gnp_random_graph fast_gnp_random_graph binomial_graph": "Use gnp(n, p=p); p must be named.",
	"gnm_random_graph dense_gnm_random_graph":                                 "Use gnm(n, m).",
	"barabasi_albert_graph":                                                   "Use barabasi_albert(n, m).",
	"watts_strogatz_graph":                                                    "Use watts_strogatz(n, k, p).",
	"connected_watts_strogatz_graph":                                          "Use watts_strogatz(n, k, p), with new seeds until is_connected(G).",
	"random_regular_graph":                                                    "Use random_regular(n, d); n comes first.",
	"random_geometric_graph":                                                  "Use rgg(n, radius=r); radius must be named.",
	"configuration_model":                                                     "Use configuration(degrees), which erases loops and repeated edges.",
	"expected_degree_graph":                                                   "Use chung_lu(n, beta, avg_degree) for a power law, or configuration(degrees).",
	"double_edge_swap connected_double_edge_swap random_reference":            "Use rewire(G), which gives a new graph that may be disconnected.",
	"powerlaw_cluster_graph geographical_threshold_graph":                     "For hubs with clustering, use hrg() or girg().",
	"grid_2d_graph grid_graph":                                                "Use grid(rows, columns), whose vertices are ints.",

	"degree":                  "Use G.degree(v), or G.degrees() for all.",
	"nodes":                   "Use G.vertices().",
	"edges to_edgelist":       "Use G.edges().",
	"complement":              "Use G.complement().",
	"to_dict_of_lists":        "Use {v: G.neighbors(v) for v in G}.",
	"is_isolate":              "Use G.degree(v) == 0.",
	"is_empty":                "Use G.m == 0.",
	"is_regular is_k_regular": "Look at set(G.degrees()).",
	"non_edges":               "Use G.complement().edges().",
	"average_neighbor_degree": "Use statistics.mean(G.degree(w) for w in G[v]), for each v.",
	"wiener_index":            "Use average_shortest_path_length(G) * G.n * (G.n - 1) / 2.",
	"single_source_shortest_path single_source_dijkstra_path": "Use shortest_path(G, u); edges have no weights.",
	"number_of_nodes":             "Use G.n.",
	"number_of_edges":             "Use G.m.",
	"density":                     "Use G.avg_degree / (G.n - 1).",
	"degree_histogram":            "Use collections.Counter(G.degrees()), or hist(G.degrees()) for a picture.",
	"degree_centrality":           "Use {v: G.degree(v) / (G.n - 1) for v in G}.",
	"neighbors all_neighbors":     "Use G.neighbors(v).",
	"common_neighbors":            "Use set(G[u]) & set(G[v]).",
	"isolates number_of_isolates": "Use [v for v in G if G.degree(v) == 0].",
	"selfloop_edges nodes_with_selfloops number_of_selfloops": "Graphs are simple; G.loops lists the vertices whose self-loop was dropped.",
	"subgraph induced_subgraph":                               "Use G.subgraph(vs).",
	"connected_components":                                    "Use G.components(), a list of graphs, largest first.",
	"number_connected_components":                             "Use len(G.components()).",
	"node_connected_component":                                "Use set(shortest_path_length(G, v)).",
	"is_tree":                                                 "Use is_connected(G) and G.m == G.n - 1.",
	"is_forest":                                               "Use G.m == G.n - len(G.components()).",
	"has_path":                                                "Use v in shortest_path_length(G, u).",
	"single_source_shortest_path_length single_source_dijkstra_path_length": "Use shortest_path_length(G, u); edges have no weights.",
	"all_pairs_shortest_path_length floyd_warshall":                         "Use {u: shortest_path_length(G, u) for u in G}.",
	"dijkstra_path bidirectional_shortest_path astar_path":                  "Use shortest_path(G, u, v); edges have no weights.",
	"dijkstra_path_length":                     "Use shortest_path_length(G, u, v); edges have no weights.",
	"bfs_tree bfs_edges bfs_layers":            "shortest_path_length(G, u) lists the vertices in breadth-first order, with their levels.",
	"eccentricity radius center periphery":     "The eccentricity of v is max(shortest_path_length(G, v).values()).",
	"closeness_centrality harmonic_centrality": "Compute it from the distances that shortest_path_length(G, v) gives.",
	"ego_graph":                              "Use G.subgraph([v, *G[v]]).",
	"k_core k_shell":                         "Use G.subgraph(v for v, c in core_number(G).items() if c >= k), or c == k for the shell.",
	"degree_pearson_correlation_coefficient": "Use degree_assortativity_coefficient(G).",
	"find_cliques graph_clique_number max_weight_clique large_clique_size": "max_clique(G) gives one largest clique.",
	"min_weighted_vertex_cover":                                   `Use solve(G) or solve(G, weights="weight"), which are exact, or greedy(G).`,
	"maximum_independent_set maximal_independent_set":             "Use G.without(solve(G).vertices).vertices(), which is a largest one.",
	"treewidth_min_degree treewidth_min_fill_in":                  "Use treewidth(G).",
	"draw_networkx draw_spring spring_layout kamada_kawai_layout": "Use draw(G), which lays the graph out itself.",
})

// eachName gives each of the names in a key, which spaces separate, an entry of its own.
func eachName(groups map[string]string) map[string]string {
	hints := map[string]string{}
	for names, hint := range groups {
		for name := range strings.FieldsSeq(names) {
			hints[name] = hint
		}
	}
	return hints
}

// Attr explains an attribute that a Graph lacks, if it is a name from networkx or that of a measure.
func (*graphValue) Attr(_ *object.Thread, name string) (object.Object, error) {
	hint := cmp.Or(graphHints[name], NameHints[name])
	if h := functionHelp[name]; hint == "" && h != nil && strings.HasPrefix(h.Signature, name+"(G") {
		hint = "It is a function: call " + name + "(G)."
	}
	if hint == "" {
		return nil, nil
	}
	missing := object.AttributeError.New("'Graph' object has no attribute '%s'", name)
	missing.Hint = hint
	return nil, missing
}

func (*graphValue) AttrNames() []string { return nil }

// refuseGraphCall answers Graph(), with which networkx starts a graph.
func refuseGraphCall(*object.Thread, *object.Class, object.Args) (object.Object, error) {
	refusal := object.TypeError.New("cannot create 'Graph' instances")
	refusal.Hint = "A graph never changes: collect the pairs, and call graph(edges)."
	return nil, refusal
}
