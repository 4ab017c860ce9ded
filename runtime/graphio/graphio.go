// Package graphio reads and writes graph files.
//
// A reader never guesses in silence. What it drops or assumes goes into the graph's notes, and a layout that the
// file does not settle is an error that names the option that does. docs/formats.md describes each format.
package graphio

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"hypercover/runtime/graph"
)

// Options settle what a file's content does not. The zero value tells everything from the file.
type Options struct {
	Format  string   // one of ReadFormats
	Columns []Column // the two that hold an edge's ends, in an edge list or CSV
	Header  Header
	Network *Choice // one of several graphs in a file, sheets in a workbook, or (by name) files in an archive
	Labels  string  // the vertex attribute to label the vertices with, or "id" for the file's ids
}

// Header says whether the first row of an edge list or CSV is a header.
type Header int

// The values of Options.Header.
const (
	HeaderAuto Header = iota
	HeaderYes
	HeaderNo
)

func (o Options) check() error {
	if o.Format != "" && formatNamed(o.Format) == nil {
		return fmt.Errorf("format must be one of %s, not %q", strings.Join(ReadFormats(), ", "), o.Format)
	}
	if len(o.Columns) != 0 && (len(o.Columns) != 2 || o.Columns[0] == o.Columns[1]) {
		return fmt.Errorf("columns must give two different columns, one for each end of an edge")
	}
	if o.Network != nil && o.Network.position < 0 {
		return fmt.Errorf("network counts from 0, so it cannot be %d", o.Network.position)
	}
	for _, column := range o.Columns {
		if column.position < 0 {
			return fmt.Errorf("columns are counted from 0, so there is no column %d", column.position)
		}
		if column.named && o.Header == HeaderNo {
			return fmt.Errorf("columns cannot be given by name with header=False; give their positions, from 0")
		}
	}
	return nil
}

// Error is a fault in a file's content.
type Error struct {
	File  string
	Line  int // from 1; 0 if the fault has no line
	Cause string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.File + ": " + e.Cause
	}
	return fmt.Sprintf("%s, line %d: %s", e.File, e.Line, e.Cause)
}

// ReadFile reads the graph in a file, which may be compressed or an archive.
func ReadFile(ctx context.Context, path string, options Options) (*graph.Graph, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return Read(ctx, file, path, options)
}

// Read reads a graph from a stream. The name appears in errors, and its extension counts where the content leaves
// the format open. Read returns as soon as ctx is done, even if r blocks; a pending read of r may then outlive it.
func Read(ctx context.Context, r io.Reader, name string, options Options) (*graph.Graph, error) {
	err := options.check()
	if err != nil {
		return nil, err
	}
	var (
		g       *graph.Graph
		failure any
	)
	done := make(chan struct{})
	go func() {
		defer close(done)
		defer func() { failure = recover() }()
		g, err = unpacker{ctx: ctx, name: name, inner: filepath.Base(name), options: options}.open(r)
	}()
	select {
	case <-ctx.Done():
	case <-done:
		if failure != nil {
			panic(failure) // in the caller, where it can be recovered
		}
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, err
	}
	info := g.Info()
	if info.Name == "" {
		info.Name = filepath.Base(name)
	}
	return g.WithInfo(info), nil
}
