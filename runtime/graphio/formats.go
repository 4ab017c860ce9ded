package graphio

import (
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"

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
		{list("edgelist edges snap konect"), list(".txt .edges .edgelist .el .konect .ncol"), readEdgeList, writeEdgeList, true},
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
		{list("matrix"), nil, readAdjacencyMatrix, nil, false},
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

// sign is how a kind of file starts, after its comments.
type sign struct {
	start   *regexp.Regexp
	meaning string
}

func newSign(start, meaning string) sign {
	return sign{regexp.MustCompile(`(?i)\A\s*(?:[#%].*\n\s*)*(?:` + start + `)`), meaning}
}

const xmlProlog = `(?:<[?!](?:--(?s:.*?)--|[^>\[]*(?:\[[^\]]*\]\s*)?)>\s*)*`

var formatSigns = sync.OnceValue(func() []sign {
	return []sign{
		{regexp.MustCompile(`\A` + edgeListMark + `\n`), "edgelist"},
		newSign(`%%?\s*MatrixMarket`, "mtx"),
		newSign(xmlProlog+`<(\w+:)?graphml\b`, "graphml"),
		newSign(xmlProlog+`<(\w+:)?gexf\b`, "gexf"),
		newSign(`\*(network|vertices|description)\b`, "pajek"),
		newSign(`dl[ \t,]*(\n|n[rcm]?\s*=|n[ \t]+\d|format\b)`, "dl"),
		newSign(`(?:\w+\s+(?:"[^"]*"|[\d.]+)\s+){0,8}graph\s*\[`, "gml"),
		newSign(`(?:c.*\n\s*)*p[ \t]+[a-z]+[ \t]+-?\d+[ \t]+-?\d+`, "dimacs"),
	}
})

var foreignSigns = sync.OnceValue(func() []sign {
	return []sign{
		newSign(xmlProlog+`<(!doctype html|(html|head|body|title|h1|meta|script)\b)`,
			"is an HTML page, not a graph; the download may have failed"),
		newSign(`<\?xml|<error>`, "is XML, but neither GraphML nor GEXF"),
		newSign(`(\d{3}:? )?(not found|forbidden|access denied|unauthorized)\s*\z`,
			"is a server's error message, not a graph; the download failed"),
		newSign(`version https://git-lfs`, "is a Git LFS pointer; fetch the file itself with `git lfs pull`"),
		newSign(`\{\s*["}]|\[\s*[\[{\]]`, "is JSON, which is not supported; save the graph as an edge list or as GraphML"),
		newSign(`(strict\s+)?(di)?graph(\s+\S+)?\s*\{`, "is in Graphviz's DOT, which is not supported; save the graph as GraphML"),
		newSign(`nodedef>`, "is in GDF, which is not supported; save the graph as GEXF"),
	}
})

// detect names the format of the input: by content first, and by extension second.
func detect(in *input) (string, error) {
	start := in.start()
	for _, s := range formatSigns() {
		if s.start.Match(start) {
			return s.meaning, nil
		}
	}
	for _, s := range foreignSigns() {
		if s.start.Match(start) {
			return "", in.failAt(0, "the file %s", s.meaning)
		}
	}
	if looksLikeMETIS(in) {
		return "metis", nil
	}
	switch in.extension {
	case "", "edgelist", "csv", "tsv":
		return "edgelist", nil
	case "adjlist":
		return "adjlist", nil
	}
	if in.extension != "metis" && !onlyIntegerPairs(in.sample()) {
		return in.extension, nil // its reader says what is missing
	}
	in.note("read as an edge list, although the extension stands for the format %s", in.extension)
	return "edgelist", nil
}

func onlyIntegerPairs(lines []string) bool {
	return !slices.ContainsFunc(lines, func(line string) bool {
		numbers, ok := wholeNumbers(strings.Fields(line))
		return !isRemark(line) && (!ok || len(numbers) != 2)
	})
}
