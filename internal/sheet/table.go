package sheet

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"hypercover/internal/memory"
	"hypercover/internal/words"
)

const (
	sniffedLines = 200
	maxTitleRows = 30
	cellBytes    = 24
)

// Table is a delimited file with a header.
type Table struct {
	Header    []string // as written: names may be empty or repeated
	Rows      [][]Cell // each as long as Header
	Lines     []int    // where each row starts in the file, from 1
	Delimiter byte
	Notes     []string // what was skipped or assumed
}

// Options settle what a table's file does not. The zero value tells everything from the file.
type Options struct {
	Delimiter byte
	Decimal   byte   // '.' or ','
	Sheet     string // of a workbook, by name
	SheetAt   *int   // or by position, from 0
}

// ReadTable reads a whole table, from text or from an .xlsx workbook. It skips a title above the header, empty rows,
// and unnamed empty columns at the right, and rewrites columns of numbers with decimal commas or grouped digits as
// strconv reads them. Errors start with name. An empty file gives a table with no columns.
func ReadTable(ctx context.Context, r io.Reader, name string, options Options) (*Table, error) {
	r, err := options.unpack(ctx, r, name)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	delimiter, decoder := options.Delimiter, NewDecoder(r)
	text, err := readAll(ctx, decoder, name)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if strings.Count(text[:min(len(text), 1024)], "\x00") > 16 {
		return nil, fmt.Errorf("%s is not text; save a spreadsheet as .xlsx or CSV first", name)
	}
	cells := strings.Count(text, "\n")*3 + strings.Count(text, ",") + strings.Count(text, ";") + strings.Count(text, "\t")
	err = memory.Check(cellBytes*float64(cells), "the table in %s", name)
	if err != nil {
		return nil, err
	}
	lines := strings.Split(text, "\n")
	t := &Table{Delimiter: delimiter, Notes: decoder.Notes()}
	if declared, found := Declared(lines[0]); found {
		t.Delimiter, lines[0] = declared, ""
	} else if delimiter == 0 {
		t.Delimiter = tableDelimiter(lines[:min(len(lines), sniffedLines)])
	}
	err = t.split(ctx, lines, name)
	if err != nil || len(t.Rows) == 0 {
		return t, err
	}
	t.takeHeader()
	err = t.square(name)
	if err != nil {
		return nil, err
	}
	t.noteTotals()
	err = t.respellNumbers(ctx, options.Decimal)
	if err != nil {
		return nil, err
	}
	return t, nil
}

// unpack gives the text of a table. For a workbook that is the text of one sheet, to which it fits the options.
func (o *Options) unpack(ctx context.Context, r io.Reader, name string) (io.Reader, error) {
	buffered := bufio.NewReader(r)
	magic, err := buffered.Peek(4)
	switch {
	case err != nil && err != io.EOF:
		return nil, err
	case string(magic) == "\xd0\xcf\x11\xe0":
		return nil, errors.New("the workbook is in the old .xls format, or has a password; save it as .xlsx or CSV first")
	case string(magic) == "PK\x03\x04":
	case o.Sheet != "" || o.SheetAt != nil:
		return nil, errors.New("sheet= applies to .xlsx workbooks, and this file is none")
	default:
		return buffered, nil
	}
	packed, err := readAll(ctx, buffered, name)
	if err != nil {
		return nil, err
	}
	book, err := OpenWorkbook(strings.NewReader(packed), int64(len(packed)))
	if err != nil {
		return nil, err
	}
	chosen, err := book.choose(o.Sheet, o.SheetAt)
	if err != nil {
		return nil, err
	}
	text, err := book.Text(ctx, chosen)
	o.Delimiter, o.Decimal = '\t', '.' // a workbook stores its numbers in this way in every language
	return strings.NewReader(text), err
}

var summaryWord = regexp.MustCompile(`(?i)^((grand )?totals?|sum|summe|gesamt(ergebnis)?|average|mean):?$`)

// noteTotals points out a last row that sums up the others, since it would count as one more measurement.
func (t *Table) noteTotals() {
	last := len(t.Rows) - 1
	if last < 2 {
		return
	}
	for column, cell := range t.Rows[last] {
		if summaryWord.MatchString(cell.Text) && slices.ContainsFunc(t.Rows[last], func(c Cell) bool { return IsNumber(c.Text) }) &&
			!slices.ContainsFunc(t.Rows[:last], func(row []Cell) bool { return row[column].Text == cell.Text }) {
			t.note("line %d (%q) looks like a row of totals, and is kept as the last row; t[:-1] leaves it out", t.Lines[last], cell.Text)
			return
		}
	}
}

func readAll(ctx context.Context, r io.Reader, name string) (string, error) {
	var text strings.Builder
	for ctx.Err() == nil {
		_, err := io.CopyN(&text, r, 4<<20)
		if err == io.EOF {
			return text.String(), nil
		} else if err != nil {
			return "", err
		}
		err = memory.Check(2*float64(text.Len()), "the text of %s", name)
		if err != nil {
			return "", err
		}
	}
	return "", ctx.Err()
}

// tableDelimiter is Sniff, but for tables of one column, in which a comma is part of the value.
func tableDelimiter(lines []string) byte {
	delimiter, found := Sniff(lines, Delimiters)
	if !found {
		return ','
	}
	if delimiter != ',' {
		return delimiter
	}
	if rows := splitAll(lines, ';'); len(rows) > 1 && !strings.Contains(rows[0][0].Text, ",") &&
		!slices.ContainsFunc(rows[1:], func(row []Cell) bool { return len(row) > 1 || !IsNumber(row[0].Text) }) {
		return ';'
	}
	return ','
}

func (t *Table) split(ctx context.Context, lines []string, name string) error {
	next, number := Lines(lines), 0
	more := func() (string, bool) { number++; return next() }
	width := 0
	for line, ok := more(); ok; line, ok = more() {
		start := number
		if start%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		row, err := Split(make([]Cell, 0, width), line, t.Delimiter, more)
		if err != nil {
			return fmt.Errorf("%s, line %d: %w", name, start, err)
		}
		width = len(row)
		if Filled(row) > 0 || width == 1 && row[0].Quoted {
			t.Rows, t.Lines = append(t.Rows, row), append(t.Lines, start)
		}
	}
	return nil
}

// reach is the number of cells up to the last one with text.
func reach(row []Cell) int {
	n := len(row)
	for n > 0 && row[n-1].Text == "" {
		n--
	}
	return n
}

// takeHeader moves the first row that is no title into Header. A title is a comment, or does not reach as far as
// most rows do.
func (t *Table) takeHeader() {
	counts, usual := map[int]int{}, 0
	for _, row := range t.Rows[:min(len(t.Rows), sniffedLines)] {
		n := reach(row)
		counts[n]++
		if counts[n] >= counts[usual] {
			usual = n
		}
	}
	at := slices.IndexFunc(t.Rows[:min(len(t.Rows), maxTitleRows)], func(row []Cell) bool {
		remark := !row[0].Quoted && (strings.HasPrefix(row[0].Text, "# ") || strings.HasSuffix(row[0].Text, ":") && reach(row) == 2)
		return reach(row) >= usual && !remark
	})
	// A row with a number in it is data, so the rows above it were no title but a header that is too short.
	if at < 0 || Filled(t.Rows[0]) > 1 && t.Lines[at] == t.Lines[0]+at &&
		slices.ContainsFunc(t.Rows[at], func(c Cell) bool { return IsNumber(c.Text) }) {
		at = 0
	}
	if at > 0 {
		t.Notes = append(t.Notes, fmt.Sprintf("skipped %s above the header on line %d", words.PlainCount(at, "row"), t.Lines[at]))
	}
	for _, cell := range t.Rows[at] {
		t.Header = append(t.Header, cell.Text)
	}
	t.Rows, t.Lines = t.Rows[at+1:], t.Lines[at+1:]
}

// square gives all rows the header's length.
func (t *Table) square(name string) error {
	width := 0
	for i, row := range t.Rows {
		width = max(width, reach(row))
		if width > len(t.Header) {
			return fmt.Errorf("%s, line %d: the row has %d cells and the header has %d; a cell with %q in it needs quotes",
				name, t.Lines[i], width, len(t.Header), string(t.Delimiter))
		}
	}
	for len(t.Header) > max(width, 1) && t.Header[len(t.Header)-1] == "" {
		t.Header = t.Header[:len(t.Header)-1]
	}
	width = len(t.Header)
	err := memory.Check(cellBytes*float64(width)*float64(len(t.Rows)), "the table in %s", name)
	if err != nil {
		return err
	}
	short := 0
	for i, row := range t.Rows {
		if len(row) < width {
			short++
			row = append(row, make([]Cell, width-len(row))...)
		}
		t.Rows[i] = row[:width]
	}
	if short > 0 {
		t.Notes = append(t.Notes, fmt.Sprintf("filled up %s with empty cells", words.PlainCount(short, "short row")))
	}
	return nil
}
