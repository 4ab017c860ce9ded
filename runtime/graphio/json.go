package graphio

import (
	"slices"
	"strconv"

	"hypercover/runtime/graph"
)

// jsonReader reads the layouts that list vertices and edges as objects.
type jsonReader struct {
	*nodeSet
	directed bool
	unnamed  int // vertices that have no id, and so count from 0
}

// readJSON reads node-link data (networkx, D3, vis.js, graphology, the JSON Graph Format), Cytoscape's elements,
// networkx's adjacency and tree data, and a plain list of edges with a source and a target.
func readJSON(in *input) (*graph.Graph, error) {
	value, err := parseJSON(in)
	if err != nil {
		return nil, err
	}
	top := chooseJSONGraph(in, value)
	err = in.checkNetwork()
	if err != nil {
		return nil, err
	}
	r := &jsonReader{nodeSet: newNodeSet(in), directed: top.get("directed") == true}
	elements := top.get("elements")
	switch {
	case elements != nil:
		err = r.readElements(elements)
	case top.get("adjacency") != nil && top.get("nodes") != nil:
		err = r.readAdjacency(top)
	case top.get("edges", "links") != nil:
		err = r.readLists(top.get("nodes", "vertices"), top.get("edges", "links"))
	case top.get("children") != nil && top.get("id") != nil:
		r.directed = true
		_, err = r.readTree(top)
	default:
		err = r.unknownLayout()
	}
	if err != nil {
		return nil, err
	}
	return r.build(elements != nil || r.unnamed > 0, nil)
}

func (r *jsonReader) unknownLayout() error {
	return r.in.failAt(0, `the file is JSON, but neither node-link data ("nodes" with "edges" or "links"), nor Cytoscape's, `+
		`nor a list of objects with "source" and "target"; save it as one of these, or as CSV`)
}

// chooseJSONGraph finds the object that holds the graph. It wraps a bare list of elements or edges in one.
func chooseJSONGraph(in *input, value any) jsonObject {
	top, _ := value.(jsonObject)
	list, isList := value.([]any)
	if graphs, ok := top.get("graphs").([]any); ok {
		list, isList = graphs, true
	}
	if isJSONEdge(top) {
		list, isList = []any{top}, true
	}
	if !isList {
		if inner := top.inner("graph"); top.get("nodes") == nil && inner.get("nodes") != nil {
			return inner
		}
		return top
	}
	var first jsonObject
	if len(list) > 0 {
		first, _ = list[0].(jsonObject)
	}
	switch {
	case first.get("nodes", "elements") != nil:
		for _, item := range list {
			g, _ := item.(jsonObject)
			name, _, _ := jsonText(g.inner("graph").inner("data").get("name", "id", "label"))
			if in.networks.offer(name) {
				top = g
			}
		}
		return top
	case isJSONEdge(first):
		return jsonObject{{"edges", list}}
	case first.get("data") != nil:
		return jsonObject{{"elements", list}}
	}
	return nil
}

// jsonEnds gives the values of an edge's source and target, or nil.
func jsonEnds(edge jsonObject) (source, target any) {
	return edge.get("source", "from", "Source"), edge.get("target", "to", "Target")
}

// isJSONEdge reports whether an object has two ends. Lists and objects there would be the columns of a table.
func isJSONEdge(o jsonObject) bool {
	source, target := jsonEnds(o)
	_, isList := source.([]any)
	_, isObject := source.(jsonObject)
	return source != nil && target != nil && !isList && !isObject
}

// readElements reads Cytoscape's elements: two lists, or one in which an edge is what has a source.
func (r *jsonReader) readElements(elements any) error {
	if groups, ok := elements.(jsonObject); ok {
		return r.readLists(groups.get("nodes"), groups.get("edges"))
	}
	list, ok := elements.([]any)
	if !ok {
		return r.unknownLayout()
	}
	nodes, edges := []any{}, []any{}
	for _, item := range list {
		if element, _ := item.(jsonObject); element.get("group") != "nodes" && isJSONEdge(element.inner("data")) {
			edges = append(edges, item)
		} else {
			nodes = append(nodes, item)
		}
	}
	return r.readLists(nodes, edges)
}

// readLists reads the vertices and the edges. Without a list of vertices, they are the ends of the edges.
func (r *jsonReader) readLists(nodes, edges any) error {
	list, ok := edges.([]any)
	if !ok && edges != nil || nodes == nil && edges == nil {
		return r.unknownLayout()
	}
	err := r.readNodes(nodes)
	if err != nil {
		return err
	}
	ends := make([][2]string, len(list))
	for i, item := range list {
		edge, _ := item.(jsonObject)
		edge = edge.inner("data")
		source, target := jsonEnds(edge)
		if source == nil {
			edge, _ = item.(jsonObject) // "data" holds only the edge's attributes
			source, target = jsonEnds(edge)
		}
		if pair, ok := item.([]any); ok && len(pair) == 2 && nodes != nil {
			source, target = pair[0], pair[1]
		}
		var hasSource, hasTarget bool
		ends[i][0], hasSource = jsonID(source)
		ends[i][1], hasTarget = jsonID(target)
		if !hasSource || !hasTarget {
			return r.in.failAt(0, `edge %d of the JSON (counted from 0) lacks its "source" or its "target"`, i)
		}
		if len(edge) > 3 || len(edge) == 3 && edge.get("id", "key") == nil {
			r.in.weighted++
		}
	}
	r.joinAll(ends, nodes == nil)
	return nil
}

// jsonID gives the id that a value stands for. D3 puts the whole vertex in the place of its id.
func jsonID(value any) (id string, ok bool) {
	if vertex, isObject := value.(jsonObject); isObject {
		value = vertex.get("id", "index")
	}
	id, _, ok = jsonText(value)
	return id, ok
}

func (r *jsonReader) joinAll(ends [][2]string, declaring bool) {
	byPosition := !declaring && r.endsArePositions(ends)
	if byPosition {
		r.in.note("took the ends of the edges for positions in the list of nodes, since they are no ids")
	}
	for _, pair := range ends {
		for i, id := range pair {
			if _, known := r.index[id]; declaring && !known {
				_, _ = r.declare(id) // which fails only for a known id
			} else if byPosition {
				pair[i] = r.nodes[parseLabel(id).Int].id
			}
		}
		r.join(pair[0], pair[1], r.directed, false)
	}
}

// endsArePositions recognises the links of D3 3 and networkx 1, which count the vertices although those have ids.
func (r *jsonReader) endsArePositions(ends [][2]string) bool {
	isNoPosition := func(id string) bool {
		label := parseLabel(id)
		return !isSmall(label) || label.Int >= int64(len(r.nodes))
	}
	return len(ends) > 0 && !slices.ContainsFunc(r.nodes, func(n node) bool { return !isNoPosition(n.id) }) &&
		!slices.ContainsFunc(ends, func(pair [2]string) bool { return slices.ContainsFunc(pair[:], isNoPosition) })
}

// readNodes reads a list of vertices, or an object that has them under their ids.
func (r *jsonReader) readNodes(nodes any) error {
	list, ok := nodes.([]any)
	if byID, isObject := nodes.(jsonObject); isObject {
		for _, member := range byID {
			fields, _ := member.value.(jsonObject)
			list = append(list, append(jsonObject{{"id", member.key}}, fields...))
		}
	} else if !ok && nodes != nil {
		return r.unknownLayout()
	}
	for _, item := range list {
		fields, isObject := item.(jsonObject)
		if !isObject {
			fields = jsonObject{{"id", item}}
		}
		_, err := r.readNode(fields)
		if err != nil {
			return err
		}
	}
	if r.unnamed > 0 && r.unnamed < len(list) {
		return r.in.failAt(0, `%d of the %d nodes in the JSON have no "id"`, r.unnamed, len(list))
	}
	return nil
}

func (r *jsonReader) readNode(fields jsonObject) (id string, err error) {
	for _, group := range []string{"data", "attributes", "metadata"} {
		inner, _ := fields.get(group).(jsonObject)
		fields = append(fields, inner...)
	}
	id, _, found := jsonText(fields.get("id", "key"))
	if !found {
		id = strconv.Itoa(len(r.nodes))
		r.unnamed++
	}
	v, err := r.declare(id)
	if err != nil {
		return "", r.in.failAt(0, "the JSON lists the node %s twice", shown(id))
	}
	r.nodes[v].name, _, r.nodes[v].named = jsonText(fields.get("name", "label"))
	for _, field := range fields {
		text, kind, ok := jsonText(field.value)
		if ok && field.key != "id" && field.key != "children" && (field.key != "key" || text != id) {
			r.in.setAttribute(v, field.key, text, kind)
		}
	}
	return id, nil
}

// readAdjacency reads networkx's adjacency_data, which has a list of neighbours for each vertex.
func (r *jsonReader) readAdjacency(top jsonObject) error {
	err := r.readNodes(top.get("nodes"))
	if err != nil {
		return err
	}
	lists, _ := top.get("adjacency").([]any)
	if len(lists) != len(r.nodes) {
		return r.in.failAt(0, "the JSON has %d nodes and %d lists of neighbours", len(r.nodes), len(lists))
	}
	for v, list := range lists {
		neighbours, ok := list.([]any)
		if !ok {
			return r.unknownLayout()
		}
		for _, neighbour := range neighbours {
			id, found := jsonID(neighbour)
			if !found {
				return r.in.failAt(0, `a neighbour of %s in the JSON has no "id"`, shown(r.nodes[v].id))
			}
			fields, _ := neighbour.(jsonObject)
			r.join(r.nodes[v].id, id, r.directed, len(fields) > 1)
		}
	}
	return nil
}

// readTree reads networkx's tree_data, in which each vertex holds its children.
func (r *jsonReader) readTree(root jsonObject) (id string, err error) {
	if root.get("id") == nil {
		return "", r.in.failAt(0, `a node of the JSON tree has no "id"`)
	}
	id, err = r.readNode(root)
	children, _ := root.get("children").([]any)
	for i := 0; i < len(children) && err == nil; i++ {
		var child string
		fields, _ := children[i].(jsonObject)
		child, err = r.readTree(fields)
		r.join(id, child, true, false)
	}
	return id, err
}
