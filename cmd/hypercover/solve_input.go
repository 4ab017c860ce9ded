package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"strconv"
	"time"

	"hypercover/runtime/graph"
	"hypercover/runtime/graphio"
)

// idleAfter is how long a pipe must be silent to count as idle. One that keeps delivering is read to its end, even
// past the time limit, since there is no cover to print without the whole graph.
const idleAfter = 500 * time.Millisecond

// readGraph reads a file, or standard input for "-". With a time limit, it gives up on a pipe that is idle by then.
func readGraph(ctx context.Context, path string, options graphio.Options, limit time.Duration) (*graph.Graph, error) {
	name, open, stat := path, func() (*os.File, error) { return os.Open(path) }, func() (os.FileInfo, error) { return os.Stat(path) }
	if path == "-" {
		name, open, stat = "standard input", func() (*os.File, error) { return os.Stdin, nil }, os.Stdin.Stat
	}
	info, err := stat()
	switch {
	case err == nil && !info.Mode().IsRegular() && limit > 0:
	case path == "-":
		return graphio.Read(ctx, os.Stdin, name, options)
	default:
		return graphio.ReadFile(ctx, path, options)
	}
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	source := &pipe{open: open, deadline: time.Now().Add(limit), giveUp: func() {
		cancel(fmt.Errorf("%s: the time limit has passed, and the input has neither ended nor sent more", name))
	}}
	g, err := graphio.Read(ctx, source, name, options)
	if err != nil && ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	return g, err
}

// pipe calls giveUp if a read is idle past the deadline. The first read opens the file, since that may block too.
type pipe struct {
	open     func() (*os.File, error)
	file     io.Reader
	deadline time.Time
	giveUp   func()
}

func (p *pipe) Read(buffer []byte) (int, error) {
	timer := time.AfterFunc(max(time.Until(p.deadline), idleAfter), p.giveUp)
	defer timer.Stop()
	if p.file == nil {
		file, err := p.open()
		if err != nil {
			return 0, err
		}
		p.file = file
	}
	return p.file.Read(buffer)
}

// choiceOf reads a flag's value as a position if it is an integer, and otherwise as a name.
func choiceOf(text string) graphio.Choice {
	position, err := strconv.Atoi(text)
	if err != nil {
		return graphio.Named(text)
	}
	return graphio.At(position)
}
