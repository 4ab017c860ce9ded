package graphio

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"hypercover/internal/memory"
	"hypercover/internal/sheet"
	"hypercover/runtime/graph"
)

const (
	headBytes   = 128 << 10 // what detection sees, unless that is nearly all comments or one line
	maxHead     = 32 << 20
	blockBytes  = 2 << 20
	sampleLines = 1000
)

// input is the decoded text of one file, and what has been gathered from it.
type input struct {
	ctx       context.Context
	name      string
	extension string // the format that the file's name stands for
	format    string // the format that it is read as
	options   Options

	source io.Reader
	ended  bool
	err    error // ends the text early, and outranks what a reader makes of that

	block, ahead []byte // whole lines: being read, and read in advance
	tail         []byte // what follows them; at first, the head of the file
	buffers      [2][]byte
	line         int  // the number of the last line handed out
	irregular    bool // the current block has a line that plainPairs cannot read

	edgeSet
	attributeSet
	networks        networkChoice
	notes           []string
	labelsExplained bool // names became the labels, or a note says why they did not
}

// readText reads a graph from text that is no longer packed.
func readText(ctx context.Context, r io.Reader, name, extension string, options Options) (*graph.Graph, error) {
	decoder := sheet.NewDecoder(r)
	in := &input{ctx: ctx, name: name, extension: extension, options: options, source: &watched{ctx: ctx, source: decoder}}
	in.networks.wanted = options.Network
	g, err := in.parse()
	in.notes = append(in.notes, decoder.Notes()...)
	return in.finish(g, err)
}

// finish takes what a format's reader gave, applies the options that all formats share, and adds the notes.
func (in *input) finish(g *graph.Graph, err error) (*graph.Graph, error) {
	if in.err != nil {
		return nil, damaged(in.name, in.err)
	}
	if err == nil {
		err = in.checkNetwork()
	}
	if err == nil {
		g, err = in.relabel(g)
	}
	if err != nil {
		return nil, err
	}
	in.noteOtherLabels(g)
	info := g.Info()
	info.Format, info.Notes = in.format, in.notes
	return g.WithInfo(info), nil
}

func (in *input) parse() (*graph.Graph, error) {
	err := in.readHead()
	if err != nil {
		return nil, err
	}
	name := in.options.Format
	if name == "" {
		var err error
		name, err = detect(in)
		if err != nil {
			return nil, err
		}
	}
	f := formatNamed(name)
	in.format = f.names[0]
	if !f.tabular && in.tableOptions() {
		return nil, in.refuseTableOptions()
	}
	return f.read(in)
}

func (in *input) refuseTableOptions() error {
	return in.failAt(0, "columns= and header= apply to edge lists and CSV, and this file is read as %s", in.format)
}

func (in *input) tableOptions() bool {
	return len(in.options.Columns) > 0 || in.options.Header != HeaderAuto
}

// readHead reads enough to tell the format and layout by, and refuses what is plainly no graph.
func (in *input) readHead() error {
	for size := headBytes; size <= maxHead && !in.ended; size *= 4 {
		in.tail = in.fill(in.tail, size)
		if bytes.HasPrefix(in.tail, []byte("<?xml")) || len(slices.DeleteFunc(in.sample(), isRemark)) > 2 {
			break
		}
	}
	first, controls := in.tail[:min(len(in.tail), 1024)], 0
	for _, b := range first {
		if b < '\t' || b > '\r' && b < 0x1a {
			controls++
		}
	}
	switch {
	case in.ended && len(bytes.TrimSpace(in.tail)) == 0:
		return in.failAt(0, "the file is empty")
	case controls > 2+len(first)/32 || bytes.HasPrefix(first, []byte("%PDF-")):
		return in.failAt(0, "the file is binary, and in no format that is supported; save the graph as CSV or GraphML")
	}
	return nil
}

// start is the head of the file up to a little past its opening comments.
func (in *input) start() []byte {
	if len(in.tail) > 0 && (in.tail[0] == '<' || in.tail[0] == '/') {
		return in.tail[:min(len(in.tail), headBytes)] // a licence may stand before the root
	}
	end := 0
	for line := range bytes.Lines(in.tail) {
		if !strings.ContainsRune("#%c\n", rune(line[0])) {
			break
		}
		end += len(line)
	}
	return in.tail[:min(len(in.tail), end+4096)]
}

// sample gives the first whole lines, of which up to sampleLines are no comments. It must precede all reading.
func (in *input) sample() (lines []string) {
	counted := 0
	for line := range bytes.Lines(in.tail) {
		text, whole := bytes.CutSuffix(line, []byte("\n"))
		if counted == sampleLines || !whole && !in.ended {
			break
		}
		lines = append(lines, string(text))
		if !isRemark(lines[len(lines)-1]) {
			counted++
		}
	}
	return lines
}

// fill reads until buffer has size bytes or the text ends. The buffer grows only as text arrives.
func (in *input) fill(buffer []byte, size int) []byte {
	for len(buffer) < size && !in.ended {
		if len(buffer) == cap(buffer) {
			more := min(size-len(buffer), max(4096, 7*len(buffer)))
			in.err = cmp.Or(in.err, memory.Check(4*float64(len(buffer)+more), "one line of %s", in.name))
			if in.err != nil {
				in.ended = true
				break
			}
			buffer = slices.Grow(buffer, more)
		}
		n, err := in.source.Read(buffer[len(buffer):min(size, cap(buffer))])
		buffer = buffer[:len(buffer)+n]
		in.ended = err != nil
		if err != io.EOF {
			in.err = err
		}
	}
	return buffer
}

// readAhead gets the block after the current one. It touches nothing that parsing the current block does.
func (in *input) readAhead() {
	if len(in.ahead) > 0 {
		return
	}
	buffer := in.fill(append(in.buffers[0][:0], in.tail...), blockBytes)
	for !in.ended && bytes.IndexByte(buffer, '\n') < 0 {
		buffer = in.fill(buffer, 2*len(buffer))
	}
	if in.ended && len(buffer) > 0 && buffer[len(buffer)-1] != '\n' {
		buffer = append(buffer, '\n')
	}
	end := bytes.LastIndexByte(buffer, '\n') + 1
	in.ahead, in.tail = buffer[:end], buffer[end:]
	in.buffers = [2][]byte{in.buffers[1], buffer}
}

// more makes sure that the current block has a line, if any is left.
func (in *input) more() bool {
	if len(in.block) == 0 && in.err == nil {
		in.readAhead()
		in.block, in.ahead, in.irregular = in.ahead, nil, false
	}
	return len(in.block) > 0 && in.err == nil
}

var zeroPadding = strings.Repeat("\x00", 64)

// next gives the next line, without its end.
func (in *input) next() (string, bool) {
	if !in.more() {
		return "", false
	}
	end := bytes.IndexByte(in.block, '\n')
	line := string(in.block[:end])
	in.block = in.block[end+1:]
	in.line++
	if strings.Contains(line, zeroPadding) {
		in.err = fmt.Errorf("line %d has a run of zero bytes", in.line)
	}
	return line, in.err == nil
}

// nextFields gives the words of the next line that is neither blank nor a comment.
func (in *input) nextFields() ([]string, bool) {
	for {
		if line, ok := in.next(); !ok || !isRemark(line) {
			return strings.Fields(sheet.Trim(line)), ok
		}
	}
}

// Read hands out the text, to formats that have no lines.
func (in *input) Read(p []byte) (int, error) {
	if len(in.tail) == 0 {
		in.buffers[0] = in.fill(in.buffers[0][:0], headBytes)
		in.tail = in.buffers[0]
	}
	if len(in.tail) == 0 || in.err != nil {
		return 0, io.EOF
	}
	n := copy(p, in.tail)
	in.tail = in.tail[n:]
	return n, nil
}

// readAll gives the whole text, to a parser that takes about the given memory for each byte of it.
func (in *input) readAll(bytesPerByte float64) ([]byte, error) {
	text := in.tail
	for in.err == nil {
		in.err = memory.Check(bytesPerByte*float64(len(text)), "parsing %s", in.name)
		if in.ended {
			break
		}
		text = in.fill(text, len(text)+max(blockBytes, len(text)/4))
	}
	return text, in.err
}

func (in *input) fail(format string, args ...any) error { return in.failAt(in.line, format, args...) }

func (in *input) failAt(line int, format string, args ...any) error {
	return &Error{File: in.name, Line: line, Cause: fmt.Sprintf(format, args...)}
}

func (in *input) note(format string, args ...any) {
	in.notes = append(in.notes, fmt.Sprintf(format, args...))
}
