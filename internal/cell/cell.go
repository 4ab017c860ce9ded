// Package cell is the vocabulary between what runs code (a session) and what shows it (the kernel, a
// terminal), so that neither imports the other.
package cell

import "context"

// Bundle is one value in several forms, by MIME type; it always has "text/plain". Binary forms are []byte,
// the others strings.
type Bundle map[string]any

// AltText is the key in a Bundle of its image's alternative text. It is no MIME type, and is sent as metadata.
const AltText = "alt"

// TextOnly marks a Frontend that shows only plain text.
type TextOnly interface {
	ShowsOnlyText()
}

// Stream names a text output.
type Stream string

// The two streams, by their names in the Jupyter protocol.
const (
	Stdout Stream = "stdout"
	Stderr Stream = "stderr"
)

// Frontend receives a running cell's output. Its methods are safe for concurrent use, and keep their order.
type Frontend interface {
	Write(stream Stream, text string)
	Display(value Bundle)
	// Clear removes the cell's output; with wait, not before there is new output.
	Clear(wait bool)
	// Progress shows one line that replaces the one before it. The empty line removes it.
	Progress(line string)
	// Page shows help.
	Page(help Bundle)
	// Input asks the user for a line. It returns io.EOF at the end of input, ctx's error if that comes
	// first, and another error if the frontend takes no input.
	Input(ctx context.Context, prompt string, password bool) (string, error)
}

// Request is a cell to run.
type Request struct {
	Code string
	// Count is the cell's number, by which tracebacks name it.
	Count int
	// Silent cells show no last value and leave _ alone.
	Silent bool
}

// Error is an uncaught exception.
type Error struct {
	Name, Value string
	Traceback   []string // plain lines, the last of which gives Name and Value
}

// Completion holds the candidates to replace code[Start:End], in byte offsets.
type Completion struct {
	Matches    []string
	Start, End int
}

// Completeness says whether typed code can run as it is.
type Completeness string

// The answers, by their names in the Jupyter protocol.
const (
	Complete   Completeness = "complete"
	Incomplete Completeness = "incomplete"
	Invalid    Completeness = "invalid"
)
