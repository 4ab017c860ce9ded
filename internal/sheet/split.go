package sheet

import (
	"errors"
	"strings"
	"unicode"
)

// Blanks is the delimiter that stands for any run of spaces and tabs.
const Blanks = ' '

// maxQuoted bounds a cell that runs over several lines, so that a stray quote cannot swallow a whole file.
const maxQuoted = 16 << 20

// Cell is one field of a row. Space around it is dropped, and space inside its quotes is kept.
type Cell struct {
	Text   string
	Quoted bool
}

// Empty reports whether nothing at all was written in the cell.
func (c Cell) Empty() bool { return c.Text == "" && !c.Quoted }

// Filled counts the cells that have text.
func Filled(row []Cell) int {
	filled := 0
	for _, cell := range row {
		if cell.Text != "" {
			filled++
		}
	}
	return filled
}

var errOpenQuote = errors.New("a quote opens here and is not closed at the end of a cell")

// Split appends the cells of the row that starts with line to row. If a quoted cell runs on, it takes further
// lines from more, which may be nil. It differs from encoding/csv in telling which cells were quoted, and in
// allowing space around the quotes.
func Split(row []Cell, line string, delimiter byte, more func() (string, bool)) ([]Cell, error) {
	for {
		line = skipBlanks(line, delimiter)
		if line == "" && delimiter == Blanks {
			return row, nil
		}
		cell, rest, err := nextCell(line, delimiter, more)
		if err != nil {
			return row, err
		}
		row = append(row, cell)
		if rest == "" {
			return row, nil
		}
		line = rest[1:]
	}
}

// nextCell gives the cell at the start of line, and the rest from the delimiter on.
func nextCell(line string, delimiter byte, more func() (string, bool)) (cell Cell, rest string, err error) {
	if strings.HasPrefix(line, `"`) {
		text, rest, closed := unquote(line[1:], more)
		if delimiter != Blanks {
			rest = skipBlanks(rest, delimiter)
		}
		if closed && cellEnd(rest, delimiter) == 0 {
			return Cell{Text: text, Quoted: true}, rest, nil
		}
		if !closed || delimiter == Blanks || strings.ContainsAny(text, "\n"+string(delimiter)) {
			return Cell{}, "", errOpenQuote
		}
		// The quotes are part of the text, as in: "Big" Joe
	}
	end := cellEnd(line, delimiter)
	return Cell{Text: Trim(line[:end])}, line[end:], nil
}

// unquote reads up to a closing quote. Two quotes stand for one.
func unquote(line string, more func() (string, bool)) (text, rest string, closed bool) {
	var long strings.Builder
	for long.Len() < maxQuoted {
		before, after, found := strings.Cut(line, `"`)
		switch {
		case found && strings.HasPrefix(after, `"`):
			long.WriteString(line[:len(before)+1])
			line = after[1:]
		case found:
			return long.String() + before, after, true
		case more == nil:
			return "", "", false
		default:
			long.WriteString(line + "\n")
			line, found = more()
			if !found {
				return "", "", false
			}
		}
	}
	return "", "", false
}

func cellEnd(line string, delimiter byte) int {
	for i := range len(line) {
		if line[i] == delimiter || delimiter == Blanks && line[i] == '\t' {
			return i
		}
	}
	return len(line)
}

func skipBlanks(line string, delimiter byte) string {
	for line != "" && (line[0] == ' ' || line[0] == '\t' && delimiter != '\t') {
		line = line[1:]
	}
	return line
}

// Trim drops what cannot be seen from both ends of text: space of any kind, padding with NUL, the end-of-file
// mark of DOS, and the byte-order marks that joining files leaves inside.
func Trim(text string) string {
	visible := func(b byte) bool { return b > ' ' && b < 0x7f }
	if text == "" || visible(text[0]) && visible(text[len(text)-1]) {
		return text
	}
	return strings.TrimFunc(text, func(r rune) bool {
		return unicode.IsSpace(r) || r == 0 || r == 0x1a || r == 0xfeff || r == 0x200b
	})
}
