package graphio

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"hypercover/internal/sheet"
	"hypercover/runtime/graph"
)

// readWorkbook reads one sheet of an .xlsx file as it would read the same table in a text file.
func (u unpacker) readWorkbook(r io.ReaderAt, size int64) (*graph.Graph, error) {
	book, err := sheet.OpenWorkbook(r, size)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", u.name, err)
	}
	sheets, chosen := book.Sheets(), ""
	choice := networkChoice{wanted: u.options.Network}
	if choice.wanted == nil {
		if used := book.UsedSheets(); len(used) < 2 {
			sheets = used
		}
	}
	for _, name := range sheets {
		if choice.offer(name) {
			chosen = name
		}
	}
	if len(sheets) == 0 {
		return nil, &Error{File: u.name, Cause: "the workbook is empty"}
	}
	err = choice.check(u.name, "sheet")
	if err != nil {
		return nil, err
	}
	name := fmt.Sprintf("%s (%s)", u.name, chosen)
	text, err := book.Text(u.ctx, chosen)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	options := u.options
	options.Network = nil
	if slices.Contains([]string{"xlsx", "excel", "csv"}, strings.ToLower(options.Format)) {
		options.Format = ""
	}
	return readText(u.ctx, strings.NewReader(text), name, "xlsx", options)
}

// refuseAsWorkbook is reached by text that was to be read as a workbook.
func refuseAsWorkbook(in *input) (*graph.Graph, error) {
	return nil, in.failAt(0, "the file is text, not an .xlsx workbook; leave format= out")
}
