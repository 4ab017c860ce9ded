package graphio

import (
	"regexp"
	"slices"
	"strings"

	"hypercover/internal/sheet"
	"hypercover/internal/words"
)

const (
	maxTitleRows = 30
	maxColumns   = 200 // that are considered, unless Options.Columns names others
)

// endNames are the words for an edge's two ends, in order of precedence.
var endNames = [][2]string{
	{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"src", "dest"}, {"src", "tgt"}, {"src", "trg"},
	{"source", "destination"}, {"source", "dest"}, {"origin", "destination"}, {"origin", "dest"},
	{"subject", "object"},
}

var (
	endSuffix     = regexp.MustCompile(`^(node|vertex)?(id|name|label)?$`)
	attributeName = regexp.MustCompile(`^(edge)?(weights?|value|time|timestamp|date|year|type|label|count|score|rating|` +
		`sign|cost|distance|length|capacity|colou?r|directed|interaction|relation|strength)$`)
	indexName = regexp.MustCompile(`^(|id|index|idx|edge|edgeid|key|row|no|nr|unnamed0)$`)
)

func foldedNames(cells []sheet.Cell) []string {
	names := make([]string, len(cells))
	for i, cell := range cells {
		names[i] = words.Fold(cell.Text)
	}
	return names
}

// namedEnds finds a pair of columns such as source and target, or FromNodeId and ToNodeId.
func namedEnds(cells []sheet.Cell) (u, v int, found bool) {
	names := foldedNames(cells[:min(len(cells), maxColumns)])
	for _, exact := range []bool{true, false} {
		for _, pair := range endNames {
			for u, name := range names {
				suffix, starts := strings.CutPrefix(name, pair[0])
				if !starts || exact && suffix != "" || !endSuffix.MatchString(suffix) {
					continue
				}
				if v := slices.Index(names, pair[1]+suffix); v >= 0 {
					return u, v, true
				}
			}
		}
	}
	return 0, 0, false
}

func namesEnds(cells []sheet.Cell) bool {
	_, _, found := namedEnds(cells)
	return found
}

// twinColumns finds a pair of columns such as node1 and node2, or gene_a and gene_b. Vertices have such names too.
func twinColumns(cells []sheet.Cell) (u, v int, found bool) {
	names := foldedNames(cells[:min(len(cells), maxColumns)])
	for u, name := range names {
		for _, pair := range [][2]string{{"1", "2"}, {"a", "b"}} {
			stem, ends := strings.CutSuffix(name, pair[0])
			v := slices.Index(names, stem+pair[1])
			if ends && stem != "" && v >= 0 && !attributeName.MatchString(stem) &&
				!slices.Contains(names, stem+"3") && !slices.Contains(names, stem+"c") {
				return u, v, true
			}
		}
	}
	return 0, 0, false
}

// columnNamed finds a name in a header, as it is or else in any case.
func columnNamed(header []sheet.Cell, name string) int {
	if at := slices.IndexFunc(header, func(c sheet.Cell) bool { return c.Text == name }); at >= 0 {
		return at
	}
	return slices.IndexFunc(header, func(c sheet.Cell) bool { return strings.EqualFold(c.Text, name) })
}

// findHeader divides the sample into titles, a header or a first row in doubt, and the body, which it returns.
func (l *layout) findHeader(sample []row, comments []string) ([]row, error) {
	if l.in.options.Header == HeaderNo {
		return sample, nil
	}
	at := slices.IndexFunc(sample[:min(len(sample), maxTitleRows)], l.isKnownHeader)
	if at < 0 && len(comments) > 0 && l.in.options.Header == HeaderAuto {
		cells, _ := sheet.Split(nil, strings.TrimLeft(comments[len(comments)-1], "#% "), l.delimiter, nil)
		if len(cells) == len(sample[0].cells) && l.isKnownHeader(row{cells: cells}) {
			l.header = row{cells: cells}
			return sample, nil
		}
	}
	if at >= 0 {
		return l.takeKnownHeader(sample, at)
	}
	if slices.ContainsFunc(l.in.options.Columns, func(c Column) bool { return c.named }) {
		return nil, l.in.failAt(sample[0].line, "no header has the names in columns=; the first row has %s", listed(sample[0].texts()))
	}
	titles := 0
	for titles < min(len(sample)-1, maxTitleRows) && l.isTitle(sample, titles) {
		titles++
	}
	l.noteTitles(sample[:titles])
	body := l.judgeFirstRow(sample[titles:])
	if l.header.cells != nil && len(l.in.options.Columns) == 0 && len(body) > 1 && hasNamesOverNumbers(body[0], body[1:]) {
		return nil, l.in.failAt(body[0].line, "the row %s looks like a second header; delete one of the two, or "+pickColumns,
			listed(body[0].texts()))
	}
	return body, nil
}

// isKnownHeader reports whether a row has the names that the user gave, or else ones that only headers have.
func (l *layout) isKnownHeader(r row) bool {
	asked := false
	for _, column := range l.in.options.Columns {
		asked = asked || column.named
		if column.named && columnNamed(r.cells, column.name) < 0 {
			return false
		}
	}
	weightedWords := l.delimiter == sheet.Blanks && slices.ContainsFunc(r.texts(), sheet.IsNumber) // from to 12
	return asked || namesEnds(r.cells) && !weightedWords
}

func (l *layout) takeKnownHeader(sample []row, at int) ([]row, error) {
	header, body := sample[at], sample[at+1:]
	setApart := at > 0 && header.line > sample[at-1].line+1
	for _, r := range sample[:at] {
		asWide := sheet.Filled(r.cells) == sheet.Filled(header.cells) && !strings.HasSuffix(r.text(0), ":")
		likeBody := sheet.IsNumber(r.text(0)) || !numericColumn(body, 0) && !setApart
		if len(l.in.options.Columns) == 0 && asWide && likeBody {
			return nil, l.in.failAt(header.line, "the row %s looks like a header, but line %d above it looks like an edge; "+
				"pass header=False if both are edges, or name the two columns with columns= to skip what is above them",
				listed(header.texts()), r.line)
		}
	}
	l.noteTitles(sample[:at])
	l.takeHeader(header, body)
	return body, nil
}

func (l *layout) takeHeader(header row, body []row) {
	l.header, l.start = header, header.line+1
	if hasRowNames(header, body) {
		l.header.cells = append([]sheet.Cell{{}}, header.cells...)
	}
}

// hasRowNames recognises R's write.table and pandas' to_string, whose headers have no name for the first column.
func hasRowNames(header row, body []row) bool {
	counted := header.indented && counting(body, 0) && !body[0].indented
	return len(body) > 0 && (counted || header.cells[0].Quoted) && !slices.ContainsFunc(body, func(r row) bool {
		return len(r.cells) != len(header.cells)+1 || !counted && !r.cells[0].Quoted || reach(r.cells) <= len(header.cells)
	})
}

func (l *layout) noteTitles(titles []row) {
	if len(titles) > 0 {
		l.start = titles[len(titles)-1].line + 1
		l.in.note("skipped %s above the table, starting with %s", words.PlainCount(len(titles), "row"), shown(strings.Join(titles[0].texts(), " ")))
	}
}

// isTitle reports whether a row above a table with no known header is no part of that table.
func (l *layout) isTitle(sample []row, at int) bool {
	r, below := sample[at], sample[at+1:]
	width := usualWidth(below)
	switch {
	case width < 2:
		return false
	case sheet.Filled(r.cells) == 1:
		return l.delimiter == sheet.Blanks || len(r.cells) == 1 || !sheet.IsNumber(r.text(0)) && r.text(0) != ""
	case sheet.IsNumber(r.text(0)) || hasRowNames(r, below):
		return false
	case strings.HasSuffix(r.text(0), ":"):
		return !strings.HasSuffix(below[len(below)-1].text(0), ":")
	}
	setApart, overNumbers := below[0].line > r.line+1, numericColumn(below, 0) && numericColumn(below, 1)
	if reach(r.cells) == width {
		return setApart && overNumbers && !sheet.IsNumber(below[0].text(0))
	}
	return setApart || overNumbers
}

// judgeFirstRow takes the first row for a header or an edge, or leaves it in doubt until the whole file is read.
func (l *layout) judgeFirstRow(rows []row) (body []row) {
	first, body := rows[0], rows[1:]
	_, counts := wholeNumbers(first.texts())
	switch {
	case l.in.options.Header == HeaderYes && !counts:
		l.takeHeader(first, body)
	case l.in.options.Header == HeaderAuto && isUnknownHeader(first, body):
		l.takeHeader(first, body)
		l.in.note("took line %d (%s) for a header", first.line, listed(first.texts()))
	case l.in.options.Header == HeaderAuto && (len(body) == 0 || !counts && slices.ContainsFunc(first.texts(), sheet.IsNumber)):
		return rows
	default:
		l.doubtful, l.start = first, first.line+1
	}
	return body
}

// isUnknownHeader reports whether the sample shows a first row to be a header, although its names are not known.
func isUnknownHeader(first row, body []row) bool {
	texts := first.texts()
	if len(body) == 0 {
		return len(texts) > 2 && attributeName.MatchString(words.Fold(texts[2]))
	}
	unnamedIndex := len(texts) > 2 && texts[0] == "" && body[0].text(0) != "" && sheet.Filled(first.cells) == len(texts)-1 &&
		(counting(body, 0) || !slices.ContainsFunc(texts, sheet.IsNumber))
	pandasDefault := first.text(0) == "0" && first.text(1) == "1" && !slices.ContainsFunc(body, func(r row) bool {
		return sheet.IsNumber(r.text(0)) || sheet.IsNumber(r.text(1))
	})
	knownName := slices.ContainsFunc(foldedNames(first.cells), func(name string) bool {
		return attributeName.MatchString(name) || name == "id" || name == "index"
	})
	return unnamedIndex || pandasDefault || hasRowNames(first, body) ||
		knownName && hasOnlyNewWords(first, body) || hasNamesOverNumbers(first, body)
}

// hasNamesOverNumbers reports whether a row has a word above a column of weights or the like, and no vertex.
func hasNamesOverNumbers(first row, body []row) bool {
	for column := 2; column < min(len(first.cells), maxColumns); column++ {
		if text := first.text(column); text != "" && !sheet.IsMissing(text) && numericColumn(body, column) {
			return hasOnlyNewWords(first, body)
		}
	}
	return false
}

// hasOnlyNewWords reports whether a row has no number, and nothing that comes up in a different row of the body.
func hasOnlyNewWords(first row, body []row) bool {
	words := map[string]bool{}
	for _, text := range first.texts() {
		words[text] = text != ""
	}
	return !slices.ContainsFunc(first.texts(), sheet.IsNumber) && !slices.ContainsFunc(body, func(r row) bool {
		return !slices.Equal(r.cells, first.cells) && slices.ContainsFunc(r.cells, func(c sheet.Cell) bool { return words[c.Text] })
	})
}

// numericColumn reports whether most of a column's cells are numbers.
func numericColumn(rows []row, column int) bool {
	rows = rows[:min(len(rows), 100)]
	numbers := 0
	for _, r := range rows {
		if sheet.IsNumber(r.text(column)) {
			numbers++
		}
	}
	return 2*numbers > len(rows)
}

// usualWidth is the commonest reach of the rows; of several, the one that is last to get there.
func usualWidth(rows []row) int {
	counts, usual := map[int]int{}, 0
	for _, r := range rows {
		n := reach(r.cells)
		counts[n]++
		if counts[n] >= counts[usual] {
			usual = n
		}
	}
	return usual
}
