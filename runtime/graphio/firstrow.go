package graphio

import (
	"regexp"
	"slices"
	"strings"

	"hypercover/internal/sheet"
)

const sayHeader = "pass header=True to skip it, or header=False if it is an edge"

// settleFirstRow decides, now that all other rows are known, whether the first one was an edge.
func (t *table) settleFirstRow() error {
	first := t.doubtful
	if first.cells == nil {
		return nil
	}
	var (
		isEdge bool
		err    error
	)
	if counts, numeric := wholeNumbers(first.texts()); numeric {
		isEdge, err = t.judgeCounts(counts)
	} else {
		isEdge, err = t.judgeNames()
	}
	if err != nil || !isEdge {
		return err
	}
	return t.addHeld(&first)
}

// judgeNames tells a first row of words: a vertex tends to come up again, and a column's name does not.
func (t *table) judgeNames() (isEdge bool, err error) {
	first := t.doubtful
	a, b := first.text(t.u), first.text(t.v)
	_, knowsA := t.labels.index[a]
	_, knowsB := t.labels.index[b]
	_, _, twins := twinColumns(first.cells)
	switch {
	case knowsA || knowsB || t.spelledAlike(a, b):
		return true, nil
	case twins || numericColumn(t.body, t.u) || numericColumn(t.body, t.v):
		t.in.note("took line %d (%s) for a header", first.line, listed(first.texts()))
		return false, nil
	}
	return false, t.in.failAt(first.line, "cannot tell whether %s is a header or an edge, as neither name comes up again; "+
		sayHeader, listed([]string{a, b}))
}

var (
	digitRun   = regexp.MustCompile(`\d+`)
	anyLetter  = regexp.MustCompile(`\pL`)
	letterPair = regexp.MustCompile(`(?i)^(uv|ij|xy)$`)
)

// spelledAlike reports whether two names have the pattern of all the sampled labels, as n1 and n2 or a and b may.
func (t *table) spelledAlike(a, b string) bool {
	pattern := func(text string) string {
		if digitRun.MatchString(text) {
			return digitRun.ReplaceAllString(text, "0")
		}
		return anyLetter.ReplaceAllString(text, "a")
	}
	want := pattern(a)
	return (want == "a" || strings.Contains(want, "0")) && pattern(b) == want && !letterPair.MatchString(a+b) &&
		!slices.ContainsFunc(t.body, func(r row) bool { return pattern(r.text(t.u)) != want || pattern(r.text(t.v)) != want })
}

// judgeCounts tells a first row of integers from the line "n m" or "n n m" that some programs start with.
func (t *table) judgeCounts(counts []int64) (isEdge bool, err error) {
	skip, line := t.in.options.Header == HeaderYes, t.doubtful.line
	if len(counts) < 2 || len(t.labels.names) > 0 || t.publisher != "" || t.u+t.v != 1 {
		return !skip, nil
	}
	n, m, rows := counts[0], counts[len(counts)-1], int64(t.in.pairs)
	pair, square := len(counts) == 2, len(counts) == 3 && counts[0] == counts[1]
	fits := int64(t.labels.highest()) <= n
	matches := fits && m == rows && (pair || square)
	switch {
	case matches && (skip || square || len(counts) != t.width || m > n):
		t.in.note("took line %d for the numbers of vertices and edges", line)
		return false, t.declareVertices(n)
	case skip:
		return false, nil
	case fits && n == rows && 2*counts[1] == rows*int64(t.width) && rows > 3:
		return false, t.in.failAt(line, `the line may be the header of a METIS file; pass format="metis", or header=False if it is an edge`)
	case matches, len(counts) == 3 && m == rows && rows >= 10 && int64(t.labels.highest()) <= max(n, counts[1]):
		return false, t.in.failAt(line, "the line may be an edge, or count the vertices and the edges below it; "+sayHeader)
	case fits && (pair || square) && m > n+1 && float64(m) <= float64(n)*float64(n-1)/2:
		return false, t.in.failAt(line, "the line seems to declare %d vertices and %d edges, but %d edges follow, "+
			"so the file may be cut short; "+sayHeader, n, m, rows)
	}
	return true, nil
}

// declareVertices adds the vertices 1..n, or 0..n-1 if vertex 0 has an edge.
func (t *table) declareVertices(n int64) error {
	err := t.in.checkDeclared(4*n, 0)
	if err != nil {
		return err
	}
	first := int32(1)
	for _, batch := range t.in.batches {
		for _, e := range batch {
			first = min(first, e.U, e.V)
		}
	}
	for id := range int32(n) {
		t.labels.lone = append(t.labels.lone, first+id)
	}
	return nil
}

// checkLoneText refuses a row of words where all the other rows have integers: it is more likely a title, a row of
// units or a footer than an edge.
func (t *table) checkLoneText() error {
	texts := t.labels.texts()
	if len(texts) == 0 || t.in.pairs < 3 || len(t.body) == 0 || t.in.tableOptions() {
		return nil
	}
	line, first := texts[0].line, t.body[0]
	if slices.ContainsFunc(texts, func(n *name) bool {
		return n.line != line || n.repeated || n.quoted || sheet.IsNumber(n.label.Text)
	}) {
		return nil
	}
	hasNumber := sheet.IsNumber(first.text(t.u)) || sheet.IsNumber(first.text(t.v))
	if len(texts) == 1 && (line != first.line || t.header.cells != nil && hasNumber) {
		return nil // one named vertex, of which a note tells
	}
	return t.in.failAt(line, "the row has %s where all the others have integers, so it may be no part of the table; "+
		"delete it, or pass columns=(%d, %d) if it is an edge", shown(texts[0].label.Text), t.u, t.v)
}
