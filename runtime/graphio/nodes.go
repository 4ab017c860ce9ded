package graphio

import (
	"cmp"
	"maps"
	"slices"

	"hypercover/runtime/graph"
)

// node is a vertex in a format that lists its vertices.
type node struct {
	id, name        string
	line            int // of its declaration, or else of the first edge that has it
	order           int32
	declared, named bool
	textual         bool // our own files say so of a label such as "7"
}

// nodeSet gathers the vertices of GraphML, GEXF, GML, JSON and DOT, in which edges may come before their ends.
type nodeSet struct {
	in       *input
	index    map[string]int32
	nodes    []node
	declared int32

	nameAttribute string // keeps the names if they do not become the labels; empty if an attribute has them already
}

func newNodeSet(in *input) *nodeSet { return &nodeSet{in: in, index: map[string]int32{}} }

func (s *nodeSet) mention(id string) int32 {
	v, known := s.index[id]
	if !known {
		v = int32(len(s.nodes))
		s.index[id], s.nodes = v, append(s.nodes, node{id: id, line: s.in.line})
		s.in.checkNames(len(s.nodes))
	}
	return v
}

func (s *nodeSet) declare(id string) (int32, error) {
	v := s.mention(id)
	n := &s.nodes[v]
	if n.declared {
		return 0, s.in.fail("the node %s was declared before, on line %d", shown(id), n.line)
	}
	n.declared, n.line, n.order = true, s.in.line, s.declared
	s.declared++
	return v, nil
}

func (s *nodeSet) join(source, target string, directed, weighted bool) {
	s.in.add(s.mention(source), s.mention(target))
	if directed {
		s.in.directed++
	}
	if weighted {
		s.in.weighted++
	}
}

// build makes the graph. Names become the labels if useNames is set and they tell all vertices apart.
// Vertices are in the file's order, but for integers in files that are not our own, which ascend.
func (s *nodeSet) build(useNames bool, m model) (*graph.Graph, error) {
	err := s.in.checkNetwork()
	if err != nil {
		return nil, err
	}
	var names []string
	for _, n := range s.nodes {
		if !n.declared {
			return nil, s.in.failAt(n.line, "an edge ends at %s, and the file declares no such node", shown(n.id))
		}
		if n.named && useNames {
			names = append(names, n.name)
		}
	}
	useNames = s.in.namesIdentify(names, len(s.nodes))
	if !useNames {
		s.keepNames()
	}
	labels, order := make([]graph.Label, len(s.nodes)), make([]int32, len(s.nodes))
	for v, n := range s.nodes {
		text := n.id
		if useNames {
			text = n.name
		}
		labels[n.order], order[v] = parseLabel(text), n.order
		if n.textual {
			labels[n.order] = graph.TextLabel(text)
		}
	}
	if m[keyFormat] == "" {
		rank := sortIntegers(labels)
		for v := range rank {
			order[v] = rank[order[v]]
		}
	}
	err = s.in.renumber(func(v int32) int32 { return order[v] })
	if err != nil {
		return nil, err
	}
	g, err := s.in.build(len(labels), graph.Info{Labels: graph.ListedLabels(labels)})
	if err != nil {
		return nil, err
	}
	return m.restore(s.in, g)
}

// keepNames makes an attribute of the names that a format holds apart from its attributes.
func (s *nodeSet) keepNames() {
	if s.nameAttribute == "" || s.in.byName[s.nameAttribute] != nil {
		return
	}
	for v, n := range s.nodes {
		if n.named {
			s.in.setAttribute(int32(v), s.nameAttribute, n.name, textType)
		}
	}
}

// namesIdentify reports whether each of n vertices has a name of its own, and notes why not if some have names.
// Names do not count if the user has chosen the labels.
func (in *input) namesIdentify(names []string, n int) bool {
	if in.options.Labels != "" {
		return false
	}
	in.labelsExplained = in.labelsExplained || len(names) > 0
	if len(names) > 0 && len(names) < n {
		in.note("labelled the vertices by their ids, since only %d of %d have a name", len(names), n)
	}
	if len(names) < n {
		return false
	}
	seen := make(map[string]bool, n)
	for _, name := range names {
		if seen[name] {
			in.note("labelled the vertices by their ids, since some share a name, such as %s", shown(name))
			return false
		}
		seen[name] = true
	}
	return true
}

// sortIntegers sorts labels that are all integers, and gives the new place of each. It leaves others, and gives nil.
func sortIntegers(labels []graph.Label) (rank []int32) {
	ascending := func(a, b graph.Label) int { return cmp.Compare(a.Int, b.Int) }
	if slices.ContainsFunc(labels, func(l graph.Label) bool { return l.IsText }) || slices.IsSortedFunc(labels, ascending) {
		return nil
	}
	before := slices.Clone(labels)
	slices.SortFunc(labels, ascending)
	rank = make([]int32, len(labels))
	for v, label := range before {
		at, _ := slices.BinarySearchFunc(labels, label, ascending)
		rank[v] = int32(at)
	}
	return rank
}

// buildNamed is for formats that number their vertices 1..n, and may name some or all of them too.
func (in *input) buildNamed(n int64, named map[int32]string) (*graph.Graph, error) {
	vertices := slices.Sorted(maps.Keys(named))
	names := make([]string, len(vertices))
	for i, v := range vertices {
		names[i] = named[v]
	}
	if !in.namesIdentify(names, int(n)) {
		for i, v := range vertices {
			in.setAttribute(v, "label", names[i], textType)
		}
		return in.buildNumbered(n)
	}
	labels := make([]graph.Label, n)
	for v, name := range names {
		labels[v] = parseLabel(name)
	}
	if rank := sortIntegers(labels); rank != nil {
		err := in.renumber(func(v int32) int32 { return rank[v] })
		if err != nil {
			return nil, err
		}
	}
	return in.build(int(n), graph.Info{Labels: graph.ListedLabels(labels)})
}
