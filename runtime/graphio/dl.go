package graphio

import (
	"regexp"
	"slices"
	"strings"

	"hypercover/internal/sheet"
	"hypercover/runtime/graph"
)

// dlHeader is all that precedes "data:" in a file in UCINET's DL.
type dlHeader struct {
	matrix
	layout     string
	embedded   bool // the data has labels in place of numbers
	noDiagonal bool
	matrices   int64
	labels     []string // of the vertices
	titles     []string // of the matrices
}

var (
	dlWord    = regexp.MustCompile(`"[^"]*"|[^\s,]+`)
	dlData    = regexp.MustCompile(`(?i)(^|\s)data\s*:`)
	dlLabels  = regexp.MustCompile(`(?i)\b(?:(row|col|column|matrix|level)[ \t]+)?labels\s*:`)
	dlSetting = regexp.MustCompile(`(?i)\b(n|nr|nc|nm|format|diagonal)(?:\s*=\s*|\s+)(\w+)`)
	dlEmbed   = regexp.MustCompile(`(?i)\b((row|col|column)[ \t]+)?(labels\s*=?\s*)?embedded:?`)
)

// dlLayouts spells out the short names of the layouts.
var dlLayouts = map[string]string{
	"fm": "fullmatrix", "uh": "upperhalf", "lh": "lowerhalf", "el1": "edgelist1", "el2": "edgelist2", "nl1": "nodelist1",
}

func dlWords(line string) []string {
	words := dlWord.FindAllString(line, -1)
	for i, word := range words {
		words[i] = strings.Trim(word, `"`)
	}
	return words
}

func readDL(in *input) (*graph.Graph, error) {
	h, err := readDLHeader(in)
	if err != nil {
		return nil, err
	}
	lists, half := h.layout == "nodelist1", h.layout == "upperhalf" || h.layout == "lowerhalf"
	switch {
	case (h.layout == "fullmatrix" || half && h.shift == 0) && !h.embedded:
		err = h.readMatrices(in)
	case h.matrices > 1:
		err = in.fail("a DL file with several networks is supported only if they are matrices without embedded labels")
	case (h.layout == "edgelist1" || lists) && h.shift == 0:
		if h.embedded {
			return h.readLabelled(in, lists)
		}
		err = h.readNumbered(in, lists)
	case h.layout == "edgelist2" && !h.embedded:
		err = h.readNumbered(in, false)
	default:
		err = in.fail("this kind of DL file (%s) is not supported; save it with format=edgelist1", h.layout)
	}
	if err != nil {
		return nil, err
	}
	if h.shift > 0 {
		in.note("read as bipartite: row i is vertex i, and column j is vertex j + %d", h.shift)
	} else if !half {
		in.directed = in.pairs
	}
	names := map[int32]string{}
	for v, label := range h.labels {
		names[int32(v)] = label
	}
	return in.buildNamed(h.shift+h.columns, names)
}

func readDLHeader(in *input) (h dlHeader, err error) {
	var text strings.Builder
	for found := false; !found; {
		line, ok := in.next()
		if !ok || text.Len() > maxHead {
			return h, in.fail(`the file has no "data:" line`)
		}
		if at := dlData.FindStringIndex(line); at != nil {
			found = true
			if !isRemark(line[at[1]:]) {
				return h, in.fail(`the data must start on the line after "data:"`)
			}
			line = line[:at[0]]
		}
		text.WriteString(line + "\n")
	}
	h.embedded = dlEmbed.MatchString(text.String())
	header := dlEmbed.ReplaceAllString(text.String(), "")
	parts, lists := dlLabels.Split(header, -1), map[string][]string{}
	for i, heading := range dlLabels.FindAllStringSubmatch(header, -1) {
		owner := strings.TrimSuffix(strings.ToLower(heading[1]), "umn")
		lists[owner] = append(lists[owner], dlWords(parts[i+1])...)
	}
	err = h.readSettings(in, parts[0])
	if err == nil {
		err = h.takeLabels(in, lists)
	}
	if err != nil {
		return h, err
	}
	return h, in.checkDeclared(h.shift+h.columns, 0)
}

// takeLabels sorts out the lists of labels, which are keyed by the word before "labels:".
func (h *dlHeader) takeLabels(in *input, lists map[string][]string) error {
	h.titles = slices.Concat(lists["matrix"], lists["level"])
	rows, columns := lists["row"], lists["col"]
	switch {
	case h.shift > 0 && columns != nil && int64(len(rows)) != h.rows:
		in.note("dropped the labels of the columns, since not every row has one")
		columns = nil
	case slices.Equal(rows, columns) && h.rows == h.columns: // one set of vertices, even if it is given as nr and nc
		if rows != nil {
			h.shift, columns = 0, nil
		}
	case h.shift == 0 && rows != nil && columns != nil:
		return in.fail("the rows and the columns have different labels, but the header gives one number of vertices; " +
			"for a two-mode network, write nr= and nc= in place of n=")
	}
	h.labels = slices.Concat(lists[""], rows, columns)
	if n := h.shift + h.columns; int64(len(h.labels)) > n {
		return in.fail("the header has %d labels for %d vertices", len(h.labels), n)
	}
	return nil
}

func (h *dlHeader) readSettings(in *input, text string) error {
	settings := map[string]string{"format": "fullmatrix", "nm": "1", "diagonal": "present"}
	for _, match := range dlSetting.FindAllStringSubmatch(strings.ToLower(text), -1) {
		settings[match[1]] = match[2]
	}
	h.layout, h.noDiagonal = settings["format"], settings["diagonal"] != "present"
	if long, short := dlLayouts[h.layout]; short {
		h.layout = long
	}
	count, ok := wholeNumbers([]string{settings["nm"]})
	if !ok || count[0] < 1 || count[0] > 1<<16 {
		return in.fail("nm, the number of matrices, cannot be %s", shown(settings["nm"]))
	}
	h.matrices = count[0]
	if size, ok := wholeNumbers([]string{settings["n"]}); ok {
		h.matrix = matrix{rows: size[0], columns: size[0]}
	} else if size, ok := wholeNumbers([]string{settings["nr"], settings["nc"]}); ok {
		h.matrix = matrix{rows: size[0], columns: size[1], shift: size[0]}
	} else {
		return in.fail(`the header does not give the number of vertices, as in "dl n=5"`)
	}
	return in.checkDeclared(max(h.rows, h.columns), 0)
}

// readMatrices reads the matrix that is wanted, and passes over the others.
func (h dlHeader) readMatrices(in *input) error {
	values := &valueStream{in: in}
	for i := range int(h.matrices) {
		title := ""
		if i < len(h.titles) {
			title = h.titles[i]
		}
		values.skipping = !in.networks.offer(title)
		for row := int64(0); row < h.rows && h.columns > 0; row++ {
			for column := range h.columns {
				if !h.stores(row, column) {
					continue
				}
				err := values.addNext(row, h.shift+column)
				if err != nil {
					return err
				}
			}
		}
	}
	return values.finish()
}

// stores reports whether the file has a value for an entry of its matrix.
func (h dlHeader) stores(row, column int64) bool {
	switch {
	case row == column:
		return !h.noDiagonal || h.shift > 0
	case row < column:
		return h.layout != "lowerhalf"
	}
	return h.layout != "upperhalf"
}

func (h dlHeader) readNumbered(in *input, lists bool) (err error) {
	for line, ok := in.next(); ok; line, ok = in.next() {
		switch words := dlWords(sheet.Trim(line)); {
		case len(words) == 0:
		case lists:
			err = in.addStar(words, h.rows)
		default:
			err = h.addEntry(in, words)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (h dlHeader) readLabelled(in *input, lists bool) (*graph.Graph, error) {
	labels := newLabelSet(in)
	id := func(word string) int32 { return labels.id(sheet.Cell{Text: word}) }
	for _, label := range h.labels {
		labels.lone = append(labels.lone, id(label))
	}
	for line, ok := in.next(); ok; line, ok = in.next() {
		words := dlWords(sheet.Trim(line))
		if len(words) == 1 {
			labels.lone = append(labels.lone, id(words[0]))
		}
		if len(words) > 2 && !lists {
			words = words[:2]
			in.weighted++
		}
		for i := 1; i < len(words); i++ {
			in.add(id(words[0]), id(words[i]))
		}
	}
	in.directed = in.pairs
	g, err := labels.build()
	switch {
	case err != nil:
	case int64(g.N()) > h.rows:
		return nil, in.failAt(0, "the header declares %d vertices, and the data has %d labels", h.rows, g.N())
	case int64(g.N()) < h.rows:
		in.note("the header declares %d vertices, but the file names only %d", h.rows, g.N())
	}
	return g, err
}
