package graphio

import (
	"path"
	"slices"
	"strings"

	"hypercover/runtime/graph"
)

type format struct {
	names      []string // the first is the documented one
	extensions []string
	read       func(*input) (*graph.Graph, error)
	write      func(*output, *graph.Graph) error // nil for a format that is only read
	tabular    bool                              // takes Options.Columns and Options.Header
}

func formats() []format {
	list := strings.Fields
	return []format{
		{list("edgelist edges snap konect ncol"), list(".txt .edges .edgelist .el .konect .ncol"), readEdgeList, writeEdgeList, true},
		{list("csv"), list(".csv"), readEdgeList, writeCSV, true},
		{list("tsv"), list(".tsv .tab"), readEdgeList, writeTSV, true},
		{list("pace gr"), list(".gr"), readDIMACS, writePACE, false},
		{list("dimacs"), list(".dimacs .col .clq .mis"), readDIMACS, writeDIMACS, false},
		{list("metis"), list(".graph .metis"), readMETIS, writeMETIS, false},
		{list("graphml"), list(".graphml"), readGraphML, writeGraphML, false},
		{list("gexf"), list(".gexf"), readGEXF, writeGEXF, false},
		{list("gml"), list(".gml"), readGML, writeGML, false},
		{list("pajek net"), list(".net .paj .pajek"), readPajek, writePajek, false},
		{list("mtx matrixmarket"), list(".mtx .mm"), readMatrixMarket, nil, false},
		{list("dl ucinet"), list(".dl"), readDL, nil, false},
		{list("adjlist"), list(".adjlist"), readAdjacencyList, nil, false},
		{list("multiline_adjlist"), nil, readMultilineList, nil, false},
		{list("sif"), list(".sif"), readSIF, nil, false},
		{list("dot gv graphviz"), list(".dot .gv"), readDOT, nil, false},
		{list("graph6 sparse6 digraph6 g6 s6"), list(".g6 .s6 .d6 .graph6 .sparse6"), readGraph6, nil, false},
		{list("lgl"), list(".lgl"), readLGL, nil, false},
		{list("json cytoscape cyjs node_link"), list(".json .cyjs .jsonl"), readJSON, nil, false},
		{list("xlsx excel"), nil, refuseAsWorkbook, nil, true},
		{list("matrix"), nil, readAdjacencyMatrix, nil, false},
		{list("incidence"), nil, readIncidence, nil, false},
		{list("bipartite"), nil, readBipartite, nil, true},
	}
}

// ReadFormats lists the formats that Options.Format may name.
func ReadFormats() []string { return formatNames(func(format) bool { return true }) }

// WriteFormats lists the formats that WriteFile writes.
func WriteFormats() []string { return formatNames(func(f format) bool { return f.write != nil }) }

func formatNames(keep func(format) bool) (names []string) {
	for _, f := range formats() {
		if keep(f) {
			names = append(names, f.names[0])
		}
	}
	return names
}

func findFormat(match func(format) bool) *format {
	all := formats()
	if at := slices.IndexFunc(all, match); at >= 0 {
		return &all[at]
	}
	return nil
}

func formatNamed(name string) *format {
	return findFormat(func(f format) bool { return slices.Contains(f.names, strings.ToLower(name)) })
}

// formatOfFile names the format that a file's extension stands for, or is empty.
func formatOfFile(name string) string {
	plain, _ := cutCompression(name)
	extension := strings.ToLower(path.Ext(plain))
	if f := findFormat(func(f format) bool { return slices.Contains(f.extensions, extension) }); f != nil {
		return f.names[0]
	}
	return ""
}

// cutCompression splits "a.gr.GZ" into "a.gr" and ".gz".
func cutCompression(name string) (plain, compression string) {
	switch extension := strings.ToLower(path.Ext(name)); extension {
	case ".gz", ".bz2", ".xz", ".zst", ".zip":
		return strings.TrimSuffix(name, path.Ext(name)), extension
	}
	return name, ""
}
