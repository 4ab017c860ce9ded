package table

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"hypercover/internal/atomicfile"
)

// WriteFile writes the table, whole or not at all, in the format that is named, or else that the path's extension
// names: csv, tsv, jsonl, md or tex. Digits are as in Markdown, and count only for md and tex.
func (t *Table) WriteFile(ctx context.Context, path, format string, digits int) error {
	if format == "" {
		format = strings.TrimPrefix(filepath.Ext(path), ".")
	}
	var write func(w io.Writer) error
	switch strings.ToLower(format) {
	case "csv":
		write = func(w io.Writer) error { return t.writeDelimited(ctx, w, ",") }
	case "tsv":
		write = func(w io.Writer) error { return t.writeDelimited(ctx, w, "\t") }
	case "jsonl", "ndjson":
		write = func(w io.Writer) error { return t.writeJSONLines(ctx, w) }
	case "md", "markdown":
		write = func(w io.Writer) error { _, err := io.WriteString(w, t.Markdown(digits)); return err }
	case "tex", "latex":
		write = func(w io.Writer) error { _, err := io.WriteString(w, t.LaTeX(digits)); return err }
	default:
		return fmt.Errorf("cannot write a table as %s: end the file's name with .csv, .tsv, .jsonl, .md or .tex, "+
			"or give one of these as format", quote(format))
	}
	return atomicfile.Write(path, write)
}

func (t *Table) writeRows(ctx context.Context, w io.Writer, line func(row int) string) error {
	for i := range t.rows {
		if i%4096 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		_, err := io.WriteString(w, line(i)+"\n")
		if err != nil {
			return err
		}
	}
	return nil
}
