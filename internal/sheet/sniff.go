package sheet

import (
	"slices"
	"strings"
)

// Delimiters are the ones that spreadsheets write, in the order that settles a tie.
const Delimiters = "\t;,|"

// Declared gives the delimiter that a first line such as "sep=;" names for Excel.
func Declared(line string) (delimiter byte, found bool) {
	line = strings.Trim(line, `" `)
	if len(line) < 5 || !strings.EqualFold(line[:4], "sep=") || strings.Trim(line[4:], line[4:5]) != "" {
		return 0, false
	}
	return line[4], line[4] < 0x80
}

// Sniff picks the candidate that cuts the most lines into the same number of cells that look whole. The earlier
// candidate wins a tie. It finds none if none splits any line.
func Sniff(lines []string, candidates string) (delimiter byte, found bool) {
	best := 0.0
	for _, candidate := range []byte(candidates) {
		scores := map[int]float64{} // by width
		for _, row := range splitAll(lines, candidate) {
			if len(row) > 1 {
				scores[len(row)] += wholeness(row)
			}
		}
		for _, score := range scores {
			if score > best+1e-9 {
				best, delimiter = score, candidate
			}
		}
	}
	return delimiter, best > 0
}

// splitAll gives the rows of the lines that can be split and are not empty.
func splitAll(lines []string, delimiter byte) [][]Cell {
	var rows [][]Cell
	more := Lines(lines)
	for line, ok := more(); ok; line, ok = more() {
		row, err := Split(nil, line, delimiter, nil)
		if err != nil && delimiter != Blanks && strings.Count(line, `"`)%2 == 1 {
			row, err = Split(nil, line, delimiter, more)
		}
		if err == nil && Filled(row) > 0 {
			rows = append(rows, row)
		}
	}
	return rows
}

// Lines hands out the lines one by one, as Split asks for them.
func Lines(lines []string) func() (string, bool) {
	return func() (line string, ok bool) {
		ok = len(lines) > 0
		if ok {
			line, lines = lines[0], lines[1:]
		}
		return line, ok
	}
}

// wholeness is near the share of cells that do not look like several cells with another delimiter. It is never 0.
func wholeness(row []Cell) float64 {
	whole := 0.01
	for _, cell := range row {
		if cell.Quoted || IsNumber(cell.Text) || !looksJoined(cell.Text) {
			whole++
		}
	}
	return whole / (float64(len(row)) + 0.01)
}

func looksJoined(text string) bool {
	if strings.ContainsAny(strings.ReplaceAll(text, ", ", ""), Delimiters+`"`) {
		return true
	}
	words := strings.Fields(text)
	return len(words) > 1 && !slices.ContainsFunc(words, func(word string) bool { return !IsNumber(word) })
}
