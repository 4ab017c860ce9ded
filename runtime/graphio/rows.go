package graphio

import (
	"regexp"
	"slices"
	"strings"

	"hypercover/internal/sheet"
)

// row is a sampled row of a table.
type row struct {
	cells      []sheet.Cell
	line       int
	attributes bool // it ends in networkx's {...}
	indented   bool
}

func (r row) text(column int) string {
	if column < len(r.cells) {
		return r.cells[column].Text
	}
	return ""
}

func (r row) texts() []string {
	texts := make([]string, reach(r.cells))
	for i := range texts {
		texts[i] = r.cells[i].Text
	}
	return texts
}

func (r row) numeric() bool {
	return !slices.ContainsFunc(r.texts(), func(text string) bool { return !sheet.IsNumber(text) })
}

// reach is the number of cells up to the last one with something in it.
func reach(cells []sheet.Cell) int {
	n := len(cells)
	for n > 0 && cells[n-1].Empty() {
		n--
	}
	return n
}

// rowReader splits lines into rows, and skips comments and empty rows.
type rowReader struct {
	in         *input
	delimiter  byte
	signLabels bool // labels such as #tag occur, so a comment sign needs a space after it
	attributes bool // the last row ended in networkx's {...}
	cells      []sheet.Cell
	comment    func(line string) // hears of each comment, if set
}

var (
	networkxLine = regexp.MustCompile(`^[^\s,;]+ [^\s,;]+ \{.*\}\s*$`)
	integerPair  = regexp.MustCompile(`^ *\d+\s+\d+( *|\s+#.*)$`)
)

// openRows finds the delimiter, and gives the first rows without consuming them. There is at least one.
func openRows(in *input) (*rowReader, []row, error) {
	lines := in.sample()
	r := &rowReader{in: in, delimiter: findDelimiter(in, lines)}
	r.signLabels = hasSignLabels(lines, r.delimiter)
	var (
		sample []row
		err    error
	)
	next, number := sheet.Lines(lines), 0
	more := func() (string, bool) { number++; return next() }
	for line, ok := more(); ok && err == nil; line, ok = more() {
		start := number
		var cells []sheet.Cell
		cells, err = r.split(line, start, more)
		if cells != nil {
			sample = append(sample, row{slices.Clone(cells), start, r.attributes, strings.HasPrefix(line, "  ")})
		}
	}
	if len(sample) > 0 {
		return r, sample, nil // an error, unless it is the sample's end that caused it, will come up again
	}
	if err == nil {
		err = in.failAt(0, "the file has no edges, only comments or empty rows")
	}
	return nil, nil, err
}

func findDelimiter(in *input, lines []string) byte {
	if len(lines) > 0 {
		if declared, found := sheet.Declared(lines[0]); found {
			return declared
		}
	}
	lines = slices.DeleteFunc(slices.Clone(lines), isRemark)
	lines = lines[:min(len(lines), 100)]
	const anyDelimiter = "\t; ,|"
	candidates := anyDelimiter
	switch {
	case in.format == "tsv" || in.extension == "xlsx":
		return '\t'
	case in.format == "csv":
		candidates = sheet.Delimiters
	case in.extension == "csv" || in.extension == "tsv":
		candidates = sheet.Delimiters + " "
	}
	if len(lines) > 0 && networkxLine.MatchString(lines[0]) {
		return sheet.Blanks
	}
	if candidates == anyDelimiter && !slices.ContainsFunc(lines, func(line string) bool { return !integerPair.MatchString(line) }) {
		return sheet.Blanks // tabs and spaces may be mixed further down
	}
	for _, line := range lines[:min(len(lines), maxTitleRows)] {
		for _, candidate := range []byte(sheet.Delimiters) {
			cells, err := sheet.Split(nil, line, candidate, nil)
			if err == nil && namesEnds(cells) {
				return candidate
			}
		}
	}
	if delimiter, found := sheet.Sniff(lines, candidates); found {
		return delimiter
	}
	return sheet.Blanks
}

// hasSignLabels reports whether lines that start like comments are edges, since such labels occur further right.
func hasSignLabels(lines []string, delimiter byte) bool {
	return slices.ContainsFunc(lines, func(line string) bool {
		if !strings.ContainsAny(line, "#%") {
			return false
		}
		cells, _ := sheet.Split(nil, line, delimiter, nil)
		tag := func(i int) bool {
			return len(cells) > i && len(cells[i].Text) > 1 && cells[i].Text[0] == '#' && cells[i].Text[1] > '#'
		}
		return tag(1) && (tag(0) || !isRemark(line))
	})
}

// isComment reports whether a line that starts with a comment sign is no row.
func (r *rowReader) isComment(line string) bool {
	line = sheet.Trim(line)
	if first, _, _ := strings.Cut(line, string(r.delimiter)); sheet.IsMissing(first) { // #N/A
		return false
	}
	return !r.signLabels || len(line) < 2 || line[1] <= '%' || cellCount(line, r.delimiter) < 2
}

func cellCount(line string, delimiter byte) int {
	cells, _ := sheet.Split(nil, line, delimiter, nil)
	return len(cells)
}

// split gives the cells of the row that starts with line, or nil if it is none. They last until the next call.
func (r *rowReader) split(line string, number int, more func() (string, bool)) ([]sheet.Cell, error) {
	if isRemark(line) && r.isComment(line) {
		if r.comment != nil {
			r.comment(sheet.Trim(line))
		}
		return nil, nil
	}
	if _, declares := sheet.Declared(line); declares && number == 1 {
		return nil, nil
	}
	if r.delimiter == sheet.Blanks {
		line, more = sheet.Trim(line), nil
	}
	cells, err := sheet.Split(r.cells[:0], line, r.delimiter, more)
	r.cells, r.attributes = cells, false
	for i := 2; i < len(cells) && r.delimiter == sheet.Blanks; i++ {
		if text := cells[i].Text; !cells[i].Quoted && text != "" && strings.Contains("#%{", text[:1]) {
			cells, err, r.attributes = cells[:i], nil, text[0] == '{' && text != "{}"
		}
	}
	if err != nil {
		return nil, r.in.failAt(number, "%v", err)
	}
	if sheet.Filled(cells) == 0 {
		return nil, nil
	}
	return cells, nil
}

// each hands the remaining rows to visit.
func (r *rowReader) each(visit func([]sheet.Cell) error) error {
	for line, ok := r.in.next(); ok; line, ok = r.in.next() {
		cells, err := r.split(line, r.in.line, r.in.next)
		if cells != nil {
			err = visit(cells)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
