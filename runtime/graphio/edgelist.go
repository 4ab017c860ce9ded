package graphio

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"hypercover/internal/sheet"
	"hypercover/internal/words"
	"hypercover/runtime/graph"
)

var totalWord = regexp.MustCompile(`(?i)^(grand )?(totals?|sum):?$`)

// table reads the body of an edge list or CSV.
type table struct {
	*layout
	preamble
	rows       *rowReader
	labels     *labelSet
	total      row // the last row, if it may be a spreadsheet's totals
	pairsAbove int // that row

	halfRows, headers, tightComments tally
}

// tally counts lines of some kind, and remembers the first.
type tally struct{ count, first int }

func (t *tally) add(line int) {
	t.count++
	if t.count == 1 {
		t.first = line
	}
}

// readEdgeList reads a table with an edge in each row, whatever its delimiter.
func readEdgeList(in *input) (*graph.Graph, error) {
	t, err := openTable(in)
	if err != nil {
		return nil, err
	}
	err = t.readBody()
	if err != nil {
		return nil, err
	}
	for _, step := range []func() error{t.settleTotals, t.settleFirstRow, t.checkLoneText, t.review, t.separateSides, t.checkDeclaredEdges} {
		err := step()
		if err != nil {
			return nil, err
		}
	}
	if t.directed {
		in.directed = in.pairs
	}
	return t.labels.build()
}

func openTable(in *input) (*table, error) {
	t := &table{preamble: readPreamble(in.sample()), labels: newLabelSet(in)}
	if t.publisher == own && !in.tableOptions() {
		t.rows = &rowReader{in: in, delimiter: sheet.Blanks}
		t.layout = &layout{in: in, delimiter: sheet.Blanks, v: 1, width: 2}
		return t, nil
	}
	var (
		sample []row
		err    error
	)
	t.rows, sample, err = openRows(in)
	if err != nil {
		return nil, err
	}
	if t.publisher == konect && !in.tableOptions() && sample[0].numeric() {
		if t.rows.delimiter == '\t' {
			t.rows.delimiter = sheet.Blanks // these files mix tabs and spaces
		}
		t.layout = &layout{in: in, delimiter: t.rows.delimiter, v: 1, width: 2, ragged: true}
		return t, nil
	}
	t.layout, err = findLayout(in, t.rows.delimiter, sample, t.comments)
	if err != nil {
		return nil, err
	}
	if t.header.line > 0 && t.delimiter != sheet.Blanks && !numericColumn(t.body, 0) {
		t.rows.signLabels = true // a spreadsheet has no comments between its rows
	}
	return t, nil
}

func (t *table) readBody() error {
	in := t.in
	shape := labelledPairs(t.delimiter, t.width-2)
	if t.ragged && t.header.cells == nil {
		shape.further = anyWidth
	}
	t.rows.comment = t.readComment
	for line, ok := in.next(); ok; line, ok = in.next() {
		if in.line < t.start {
			continue
		}
		cells, err := t.rows.split(line, in.line, in.next)
		if cells != nil {
			err = t.readRow(cells)
		}
		if err != nil {
			return err
		}
		if cells != nil && t.u == 0 && t.v == 1 {
			in.plainPairs(shape)
		}
	}
	return nil
}

func (t *table) readComment(line string) {
	if label, found := strings.CutPrefix(line, isolatedMark); found && t.publisher == own {
		cells, err := sheet.Split(nil, label, sheet.Blanks, nil)
		if err == nil && len(cells) == 1 {
			t.labels.lone = append(t.labels.lone, t.labels.id(cells[0]))
		}
	} else if len(line) > 1 && line[1] > '%' && cellCount(line, t.delimiter) == t.width {
		t.tightComments.add(t.in.line)
	}
}

// readRow skips the header where joining files has repeated it, and holds back what may be a row of totals.
func (t *table) readRow(cells []sheet.Cell) error {
	err := t.addHeld(&t.total)
	if err != nil {
		return err
	}
	if t.delimiter != sheet.Blanks && isTotals(cells) {
		t.total, t.pairsAbove = row{cells: slices.Clone(cells), line: t.in.line}, t.in.pairs
		return nil
	}
	repeatsWords := slices.Equal(cells, t.doubtful.cells) && !t.doubtful.numeric()
	if repeatsWords || slices.Equal(cells, t.header.cells) && !t.header.numeric() {
		t.headers.add(t.in.line)
		return nil
	}
	return t.addRow(cells)
}

func isTotals(cells []sheet.Cell) bool {
	word := cells[0].Text
	return !cells[0].Quoted && word != "" && strings.Contains("gstGST", word[:1]) && totalWord.MatchString(word) &&
		!slices.ContainsFunc(cells[1:], func(c sheet.Cell) bool { return c.Text != "" && !sheet.IsNumber(c.Text) })
}

// settleTotals skips a last row such as "Total,,55", unless its word is a vertex elsewhere.
func (t *table) settleTotals() error {
	if _, known := t.labels.index[t.total.text(0)]; t.total.cells == nil || known || t.in.pairs > t.pairsAbove {
		return t.addHeld(&t.total)
	}
	t.in.note("skipped line %d (%s) as a row of totals", t.total.line, listed(t.total.texts()))
	return nil
}

// addHeld adds a row that was held back, if there is one, as if it were on the current line.
func (t *table) addHeld(held *row) error {
	if held.cells == nil {
		return nil
	}
	line, attributes := t.in.line, t.rows.attributes
	t.in.line, t.rows.attributes = held.line, held.attributes
	err := t.addRow(held.cells)
	t.in.line, t.rows.attributes, *held = line, attributes, row{}
	return err
}

func (t *table) addRow(cells []sheet.Cell) error {
	err := t.checkWidth(cells)
	if err != nil {
		return err
	}
	switch u, v := cells[t.u], cells[t.v]; {
	case u.Text != "" && v.Text != "":
		t.in.add(t.labels.id(u), t.labels.id(v))
		if t.rows.attributes || sheet.Filled(cells) > 2 {
			t.in.weighted++
		}
		return nil
	case u.Text != "":
		t.labels.lone = append(t.labels.lone, t.labels.id(u))
	case v.Text != "":
		t.labels.lone = append(t.labels.lone, t.labels.id(v))
	}
	t.halfRows.add(t.in.line)
	return nil
}

func (t *table) checkWidth(cells []sheet.Cell) error {
	switch width := reach(cells); {
	case len(cells) <= max(t.u, t.v):
		return t.in.fail("an edge needs two vertices, and the row has only %s; the file may be cut short%s",
			listed(row{cells: cells}.texts()), t.raggedAdvice())
	case t.header.cells != nil && width > t.width:
		return t.in.fail("the row has %d cells and the header has %d; a name with %q in it needs quotes", width, t.width, string(t.delimiter))
	case t.header.cells == nil && !t.ragged && width != t.width && width > max(t.u, t.v):
		return t.in.fail("the row has %d cells and others have %d; put names with %q in them in quotes, or pass "+
			"columns=(%d, %d) if the further cells are no vertices%s", width, t.width, string(t.delimiter), t.u, t.v, t.raggedAdvice())
	}
	return nil
}

// review notes the rows that gave no edge, and looks at the labels.
func (t *table) review() error {
	for _, kind := range []struct {
		tally
		note string
	}{
		{t.halfRows, "made no edge of %s with an empty end, and kept the other end as a vertex"},
		{t.headers, "skipped %s equal to the first"},
		{t.tightComments, "skipped %s with a comment sign in front"},
	} {
		if kind.count > 0 {
			t.in.note(kind.note+" (first on line %d)", words.PlainCount(kind.count, "row"), kind.first)
		}
	}
	if t.publisher == own {
		return nil
	}
	if t.in.pairs == 0 && t.halfRows.count > 0 && len(t.header.cells) != 2 {
		return t.in.failAt(t.halfRows.first, "no row has both ends of an edge in the columns %d and %d; "+pickColumns, t.u, t.v)
	}
	if t.in.pairs == 0 {
		t.in.note("found no edges below the header")
	}
	return t.labels.reviewSpelling()
}

// separateSides renumbers the second side of a bipartite file, in which both sides count from the same start.
func (t *table) separateSides() error {
	if !t.bipartite && t.in.format != "bipartite" {
		return nil
	}
	lastLeft, firstRight, lastRight := int32(-1), int32(math.MaxInt32), int32(0)
	for _, batch := range t.in.batches {
		for _, e := range batch {
			lastLeft, firstRight, lastRight = max(lastLeft, e.U), min(firstRight, e.V), max(lastRight, e.V)
		}
	}
	shift := int64(lastLeft) + int64(1-min(firstRight, 1))
	switch {
	case len(t.labels.names) > 0 || len(t.labels.lone) > 0 || shift+int64(lastRight) >= math.MaxInt32:
		return t.in.failAt(0, "a bipartite file must have two whole numbers below 10^9 in each row")
	case firstRight > lastLeft:
		return nil
	}
	for _, batch := range t.in.batches {
		for i := range batch {
			batch[i].V += int32(shift)
		}
	}
	t.in.note("the graph is bipartite and its sides share ids, so added %d to those of the second side", shift)
	return nil
}

// checkDeclaredEdges trusts KONECT's count. SNAP's is often wrong, or counts an edge that is listed twice once.
func (t *table) checkDeclaredEdges() error {
	rows := int64(t.in.pairs)
	if t.publisher == konect && rows < t.edges {
		return t.in.fail("the file is cut short: it declares %d edges and has %d; if edges were removed on purpose, "+
			"remove the comment with the counts too", t.edges, rows)
	}
	if rows < t.edges {
		t.in.note("a comment declares %d edges, but the file lists only %d", t.edges, rows)
	}
	return nil
}

func writeEdgeList(out *output, g *graph.Graph) error {
	labels, err := spellLabels(g, "an edge list", func(text string) (string, bool) {
		bare := !strings.ContainsFunc(text, func(r rune) bool { return r == '"' || unicode.IsSpace(r) || !unicode.IsGraphic(r) })
		if bare && !isRemark(text+" x") {
			return text, fitsInLine(text)
		}
		return quoted(text), fitsInLine(text)
	})
	if err != nil {
		return err
	}
	out.dropAttributes(g)
	out.text(edgeListMark + "\n")
	err = out.labelledEdges(g, labels, " ")
	if err != nil {
		return err
	}
	return out.isolatedVertices(g, labels, isolatedMark, "", "comments, which other programs skip")
}
