package table

import (
	"context"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"hypercover/internal/sheet"
)

var (
	// formula matches what a spreadsheet would calculate, and the same behind apostrophes, so that the
	// apostrophe that guards it can be told from one that belongs to the text.
	formula = regexp.MustCompile(`^'*(?:\s*[=+\-@]|[\t\r])`)
	// numeral leaves out leading zeros, which mark a code such as 007.
	numeral = regexp.MustCompile(`^[+-]?(?:(?:(?:0|[1-9][0-9]*)(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|(?i:inf|infinity))$`)
)

// literal reads what a file writes for a number, a bool or a missing value.
func literal(text string) (cell any, ok bool) {
	switch {
	case numeral.MatchString(text) || text == "nan" || text == "NaN":
		return parseNumber(text), true
	case strings.EqualFold(text, "true") || strings.EqualFold(text, "false"):
		return strings.EqualFold(text, "true"), true
	}
	return nil, text == "" || sheet.IsMissing(text)
}

// field writes a text so that a spreadsheet and ReadCSV both take it for one.
func field(text string, alwaysQuote bool) string {
	if formula.MatchString(text) {
		text = "'" + text
	}
	_, isLiteral := literal(text)
	if alwaysQuote || isLiteral || text != sheet.Trim(text) || strings.ContainsAny(text, "\"\r\n#:"+sheet.Delimiters) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

func unguard(text string) string {
	if strings.HasPrefix(text, "'") && formula.MatchString(text) {
		return text[1:]
	}
	return text
}

func isFilled(cell any) bool { return cell != nil && cell != any("") }

// writeDelimited keeps every digit. In a column that has numbers too, it quotes all text.
func (t *Table) writeDelimited(ctx context.Context, w io.Writer, delimiter string) error {
	fields, mixed := make([]string, len(t.columns)), make([]bool, len(t.columns))
	for j, name := range t.columns {
		fields[j] = field(name, false)
		mixed[j] = slices.ContainsFunc(t.rows, func(row []any) bool { return isNumber(row[j]) })
	}
	if len(fields) == 0 {
		return nil
	}
	_, err := io.WriteString(w, strings.Join(fields, delimiter)+"\n")
	if err != nil {
		return err
	}
	return t.writeRows(ctx, w, func(i int) string {
		for j, cell := range t.rows[i] {
			switch {
			case cell == nil:
				fields[j] = ""
			case isNumber(cell):
				fields[j] = Repr(cell)
			default:
				fields[j] = field(Str(cell), mixed[j])
			}
		}
		if !slices.ContainsFunc(t.rows[i], isFilled) { // Readers skip an empty row.
			fields[0] = "NA"
		}
		return strings.Join(fields, delimiter)
	})
}

// ReadCSV is ReadSheet with no option but the delimiter, which is told from the text if it is 0.
func ReadCSV(ctx context.Context, r io.Reader, name string, delimiter byte) (t *Table, notes []string, err error) {
	return ReadSheet(ctx, r, name, sheet.Options{Delimiter: delimiter})
}

// ReadSheet reads a delimited file as spreadsheets save it, or an .xlsx workbook, and says what it skipped or
// assumed. A column holds numbers and bools if it has no bare text. A quoted cell is text, unless the file quotes
// every cell. An empty cell is nil, and so is NA among numbers. Errors start with name.
func ReadSheet(ctx context.Context, r io.Reader, name string, options sheet.Options) (t *Table, notes []string, err error) {
	read, err := sheet.ReadTable(ctx, r, name, options)
	if err != nil {
		return nil, nil, err
	}
	quotesMeanText := slices.ContainsFunc(read.Rows, func(row []sheet.Cell) bool {
		return slices.ContainsFunc(row, func(c sheet.Cell) bool { return !c.Quoted && c.Text != "" })
	})
	t = &Table{rows: make([][]any, len(read.Rows))}
	for i := range t.rows {
		t.rows[i] = make([]any, len(read.Header))
	}
	for j := range read.Header {
		err := ctx.Err()
		if err != nil {
			return nil, nil, err
		}
		if !t.fillColumn(read.Rows, j, quotesMeanText, true) {
			t.fillColumn(read.Rows, j, quotesMeanText, false)
			read.Notes = append(read.Notes, whyText(read, j)...)
		}
	}
	t.columns, notes = columnNames(read.Header)
	return t, append(read.Notes, notes...), nil
}

// whyText names the cell that made text of a column in which at least a third of the values are numbers.
func whyText(read *sheet.Table, j int) []string {
	numbers, words, word, odd := 0, 0, -1, -1
	for i, row := range read.Rows {
		text := row[j].Text
		cell, isLiteral := literal(text)
		switch {
		case isLiteral:
			if cell != nil {
				numbers++
			}
		case sheet.IsNumber(text): // such as 007, or 1,5 beside 2.5
			numbers++
			if odd < 0 {
				odd = i
			}
		default:
			words++
			if word < 0 {
				word = i
			}
		}
	}
	start := fmt.Sprintf("left column %q as text", read.Header[j])
	switch {
	case 2*numbers < words || slices.ContainsFunc(read.Notes, func(note string) bool { return strings.HasPrefix(note, start) }):
		return nil
	case words > 0:
		return []string{fmt.Sprintf("%s, since %.60q on line %d is not a number", start, read.Rows[word][j].Text, read.Lines[word])}
	}
	return []string{fmt.Sprintf("%s, since %.60q on line %d is a code, or is not written like the other numbers",
		start, read.Rows[odd][j].Text, read.Lines[odd])}
}

// fillColumn reads a column as literals, which fails on bare text, or else as text.
func (t *Table) fillColumn(rows [][]sheet.Cell, j int, quotesMeanText, literals bool) bool {
	for i, row := range rows {
		c, ok := row[j], true
		switch {
		case c.Quoted && quotesMeanText:
			t.rows[i][j] = unguard(c.Text)
		case literals:
			t.rows[i][j], ok = literal(c.Text)
		case c.Text == "" || c.Text == "NA" && sheet.Filled(row) == 1 && j == 0:
			t.rows[i][j] = nil
		default:
			t.rows[i][j] = unguard(c.Text)
		}
		if !ok {
			return false
		}
	}
	return true
}

// columnNames gives each column a name of its own.
func columnNames(header []string) (names, notes []string) {
	written, taken := map[string]bool{}, map[string]bool{}
	for _, text := range header {
		written[unguard(text)] = true
	}
	for j, text := range header {
		name := unguard(text)
		if name == "" || taken[name] {
			stem, k := name, 2
			if name == "" {
				stem, k = "column", j+1
			}
			for ; name == "" || taken[name] || written[name]; k++ {
				name = fmt.Sprintf("%s_%d", stem, k)
			}
			notes = append(notes, fmt.Sprintf("named column %d %s", j+1, quote(name)))
		}
		names, taken[name] = append(names, name), true
	}
	return names, notes
}
