package graphio

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// sign is how a kind of file starts, after its comments.
type sign struct {
	start   *regexp.Regexp
	meaning string
}

func newSign(start, meaning string) sign {
	return sign{regexp.MustCompile(`(?i)\A\s*(?:[#%].*\n\s*)*(?:` + start + `)`), meaning}
}

const (
	xmlProlog   = `(?:<[?!](?:--(?s:.*?)--|[^>\[]*(?:\[[^\]]*\]\s*)?)>\s*)*`
	dotComments = `(?:(?://.*\n|#.*\n|/\*(?s:.*?)\*/)\s*)*`
)

var formatSigns = sync.OnceValue(func() []sign {
	return []sign{
		{regexp.MustCompile(`\A` + edgeListMark + `\n`), "edgelist"},
		newSign(`%%?\s*MatrixMarket`, "mtx"),
		newSign(xmlProlog+`<(\w+:)?graphml\b`, "graphml"),
		newSign(xmlProlog+`<(\w+:)?gexf\b`, "gexf"),
		newSign(`\*(network|vertices|description)\b`, "pajek"),
		newSign(`dl[ \t,]*(\n|n[rcm]?\s*=|n[ \t]+\d|format\b)`, "dl"),
		newSign(dotComments+`(strict\s+)?(di)?graph(\s+[^\s{\[]+|\s*"[^"]*")?\s*`+dotComments+`\{`, "dot"),
		newSign(`(?:\w+\s+(?:"[^"]*"|[\d.]+)\s+){0,8}graph\s*\[`, "gml"),
		newSign(`(?:c.*\n\s*)*p[ \t]+[a-z]+[ \t]+-?\d+[ \t]+-?\d+`, "dimacs"),
		newSign(`\{\s*["}]|\[\s*[\[{\]]`, "json"),
		newSign(`>>(di)?graph6<<|>>sparse6<<`, "graph6"),
	}
})

func unsupported(format string) string {
	return "is " + format + ", which is not supported; save the graph as GraphML, or its edges as CSV"
}

var foreignSigns = sync.OnceValue(func() []sign {
	return []sign{
		newSign(xmlProlog+`<(!doctype html|(html|head|body|title|h1|meta|script)\b)`,
			"is an HTML page, not a graph; the download may have failed"),
		newSign(`<table\b`, unsupported("an HTML table")),
		newSign(xmlProlog+`<svg\b`, "is an SVG picture, not a graph; save the graph as GraphML"),
		newSign(xmlProlog+`<graph\s`, unsupported("XGMML")),
		newSign(`<[a-z]+:\S*>\s+<[a-z]+:\S*>\s+[<"_]|@prefix\s`, unsupported("RDF")),
		newSign(`<\?xml|<!--|<\w+(\s+[\w:]+=[^>]*)?>(\s*<\w+[\s/>][^\n]*[=/]|\n)|<error>`, "is XML, but neither GraphML nor GEXF"),
		newSign(`(\d{3}:? )?(not found|forbidden|access denied|unauthorized|bad (gateway|request)|service unavailable|`+
			`gateway time-?out|internal server error|too many requests)\s*\z`, "is a server's error message, not a graph; the download failed"),
		newSign(`version https://git-lfs`, "is a Git LFS pointer; fetch the file itself with `git lfs pull`"),
		newSign(`nodedef>`, unsupported("GDF")),
		newSign(`LEDA\.GRAPH`, unsupported("LEDA's format")),
		newSign(`\(tlp\b`, unsupported("Tulip's TLP")),
		newSign(`\*(node|tie) (data|properties)`, unsupported("NetDraw's VNA")),
		newSign(`\*nodes\b`, unsupported("Network Workbench's NWB")),
		newSign(`\\(documentclass|begin)[\[{]`, unsupported("LaTeX")),
		newSign(`\|?[^\n|]*\|.*\n[ |]*:?-+:? *\|[-:| ]*\n`, unsupported("a Markdown table")),
		newSign(`(graph|flowchart)[ \t]+(TB|TD|BT|LR|RL);?[ \t]*\n`, unsupported("a Mermaid diagram")),
		newSign(`---[ \t]*\n|!!python/`, unsupported("YAML")),
		newSign(`(╙──|╟──|\+--) `, unsupported("networkx's network text")),
		newSign(`name\s*:.*\n(comment\s*:.*\n)*type\s*:\s*(a?tsp|hcp)`, unsupported("TSPLIB's format")),
		newSign(`33D32945 STP|section (comment|graph)\s*\n`, unsupported("SteinLib's STP")),
		newSign(`(?:c.*\n\s*)*s[ \t]+(vc|td)[ \t]+\d+[ \t]+\d+`, "is a solution in PACE's format, not a graph"),
	}
})

// binarySigns has the first bytes of the binary formats in which people keep graphs and tables.
var binarySigns = []struct{ magic, format string }{
	{"\x80\x02", "a Python pickle"}, {"\x80\x03", "a Python pickle"}, {"\x80\x04\x95", "a Python pickle"}, {"\x80\x05\x95", "a Python pickle"},
	{"PAR1\x15", "Parquet"}, {"ARROW1\x00", "Feather"}, {"ORC\x00", "ORC"}, {"ORC\x11", "ORC"}, {"\x89HDF", "HDF5"},
	{"\x93NUMPY", "a NumPy array"}, {"SQLite format 3\x00", "an SQLite database"}, {"MATLAB 5.0 MAT", "MATLAB's format"},
	{"<stata_dta>", "Stata's format"}, {"\x72\x02\x01\x00", "Stata's format"}, {"X\n\x00\x00\x00", "R's RDS"}, {"RDX3\n", "R's RData"},
	{"\xe2\x9b\xbe gt", "graph-tool's format"}, {"nkbg00", "NetworKit's binary format"},
	{"\xd0\xcf\x11\xe0", "an Excel workbook in the old .xls format or with a password"},
}

// detect names the format of the input: by content first, and by extension second.
func detect(in *input) (string, error) {
	if in.extension == "xlsx" {
		return tableFormat(in), nil
	}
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
	sample := in.sample()
	if in.tableOptions() {
		return "edgelist", nil // the user has said that it is a table
	}
	if in.extension == "sif" || in.extension == "lgl" && slices.ContainsFunc(sample, lglHeading.MatchString) {
		return in.extension, nil
	}
	if name := detectByLines(in, sample); name != "" {
		return name, nil
	}
	if looksLikeTGF(sample) {
		return "", in.failAt(0, "the file %s", unsupported("in the Trivial Graph Format (TGF)"))
	}
	switch in.extension {
	case "", "edgelist", "csv", "tsv":
		return tableFormat(in), nil
	case "adjlist":
		return "adjlist", nil
	}
	if in.extension != "metis" && !onlyIntegerPairs(sample) {
		return in.extension, nil // its reader says what is missing
	}
	in.note("read as an edge list, although the extension stands for the format %s", in.extension)
	return "edgelist", nil
}

// tableFormat tells a table of edges from one with a row and a column for each vertex.
func tableFormat(in *input) string {
	name := gridFormat(in)
	if name == "matrix" {
		in.note("read as an adjacency matrix")
	}
	return cmp.Or(name, "edgelist")
}

// detectByLines recognises the formats that have no header, by the rules that their lines follow.
func detectByLines(in *input, sample []string) string {
	// networkx starts both of its adjacency lists, and no edge list, with the command and the time.
	byNetworkx := len(sample) > 1 && strings.HasPrefix(sample[0], "#") && strings.HasPrefix(sample[1], "# GMT ")
	switch {
	case looksLikeGraph6(in, sample):
		return "graph6"
	case looksLikeMultilineList(sample, byNetworkx):
		return "multiline_adjlist"
	case byNetworkx:
		return "adjlist"
	case looksLikeLGL(in, sample):
		return "lgl"
	case looksLikeMETIS(in):
		return "metis"
	}
	return ""
}

// looksLikeTGF reports whether a line "#" divides a list of distinct vertices, perhaps with their names, from edges
// between those.
func looksLikeTGF(lines []string) bool {
	divider := slices.IndexFunc(lines, func(line string) bool { return strings.TrimSpace(line) == "#" })
	names, edges := map[string]string{}, 0
	isID := func(word string) bool { _, found := names[word]; return found }
	for i, line := range lines {
		fields := strings.Fields(line)
		switch {
		case isRemark(line):
		case i < divider && !isID(fields[0]):
			names[fields[0]] = strings.Join(fields[1:], " ")
		case i < divider || len(fields) < 2 || !isID(fields[0]) || !isID(fields[1]):
			return false
		default:
			edges++
		}
	}
	for id, name := range names {
		if name == id || !isID(name) {
			return edges > 0
		}
	}
	return false
}

func onlyIntegerPairs(lines []string) bool {
	return !slices.ContainsFunc(lines, func(line string) bool {
		numbers, ok := wholeNumbers(strings.Fields(line))
		return !isRemark(line) && (!ok || len(numbers) != 2)
	})
}
