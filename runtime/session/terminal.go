package session

import (
	"bufio"
	"bytes"
	"context"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"hypercover/internal/cell"
)

// flushDelay is the longest that output waits in the buffer, so that a log stays current.
const flushDelay = 50 * time.Millisecond

// Terminal is the frontend on a process's standard streams.
type Terminal struct {
	stdin  *os.File
	input  *bufio.Reader
	asked  chan typedLine // a read that outlived its interrupt; its line answers the next question
	stderr *os.File
	live   bool // whether both outputs are a terminal, so that a progress line can be shown

	mu       sync.Mutex
	stdout   *bufio.Writer
	flushDue bool
	midLine  bool // whether text stands before the cursor, which a progress line must not overwrite
	progress int  // the length of the progress line that is showing
}

type typedLine struct {
	text string
	err  error
}

// NewTerminal makes a frontend on the streams. Call Flush before the process ends.
func NewTerminal(stdin, stdout, stderr *os.File) *Terminal {
	return &Terminal{
		stdin: stdin, input: bufio.NewReaderSize(stdin, 1<<16), stdout: bufio.NewWriterSize(stdout, 1<<16), stderr: stderr,
		live: isTerminal(stdout) && isTerminal(stderr),
	}
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// Write implements cell.Frontend. Flush reports a failure.
func (t *Terminal) Write(name cell.Stream, text string) {
	if text == "" {
		return
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	t.drawProgress("")
	t.midLine = !strings.HasSuffix(text, "\n")
	if name == cell.Stderr {
		_ = t.stdout.Flush()
		_, _ = t.stderr.WriteString(text)
		return
	}
	_, _ = t.stdout.WriteString(text)
	if !t.flushDue {
		t.flushDue = true
		time.AfterFunc(flushDelay, func() { _ = t.Flush() })
	}
}

// Flush writes out what is buffered, and gives the first error that standard output has had.
func (t *Terminal) Flush() error {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.flushDue = false
	return t.stdout.Flush()
}

// Display implements cell.Frontend with the plain text.
func (t *Terminal) Display(value cell.Bundle) {
	text, _ := value["text/plain"].(string)
	t.Write(cell.Stdout, text+"\n")
}

// ShowsOnlyText implements cell.TextOnly.
func (t *Terminal) ShowsOnlyText() {}

// Page implements cell.Frontend.
func (t *Terminal) Page(help cell.Bundle) { t.Display(help) }

// Clear implements cell.Frontend. A terminal keeps its output.
func (t *Terminal) Clear(bool) {}

// Progress implements cell.Frontend. Piped output shows none.
func (t *Terminal) Progress(line string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.live && !t.midLine {
		_ = t.stdout.Flush()
		t.drawProgress(line)
	}
}

// drawProgress overwrites with spaces, which needs no escape codes, and leaves the cursor at the start of the line.
func (t *Terminal) drawProgress(line string) {
	if line == "" && t.progress == 0 {
		return
	}
	characters := []rune(line)
	columns, _, err := term.GetSize(int(t.stderr.Fd()))
	if err == nil && columns > 1 {
		characters = characters[:min(len(characters), columns-1)] // a line that wraps cannot be overwritten
	}
	_, _ = t.stderr.WriteString("\r" + string(characters) + strings.Repeat(" ", max(0, t.progress-len(characters))) + "\r")
	t.progress = len(characters)
}

// Input implements cell.Frontend.
func (t *Terminal) Input(ctx context.Context, prompt string, _ bool) (string, error) {
	t.Write(cell.Stdout, prompt)
	if t.asked == nil {
		if ahead, _ := t.input.Peek(t.input.Buffered()); bytes.IndexByte(ahead, '\n') >= 0 {
			return t.readLine()
		}
		asked := make(chan typedLine, 1)
		t.asked = asked
		go func() {
			text, err := t.readLine()
			asked <- typedLine{text, err}
		}()
	}
	err := t.Flush()
	if err != nil {
		return "", err
	}
	select {
	case <-ctx.Done():
		return "", ctx.Err()
	case line := <-t.asked:
		t.asked = nil
		t.mu.Lock()
		defer t.mu.Unlock()
		t.midLine = false // the user's Enter ended the line
		return line.text, line.err
	}
}

func (t *Terminal) readLine() (string, error) {
	line, err := t.input.ReadString('\n')
	if err == io.EOF && line != "" {
		err = nil
	}
	return strings.ToValidUTF8(strings.TrimSuffix(strings.TrimSuffix(line, "\n"), "\r"), "\uFFFD"), err
}
