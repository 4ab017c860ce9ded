package session

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/peterh/liner"

	"hypercover/internal/atomicfile"
	"hypercover/internal/cell"
	"hypercover/lang/object"
)

// pasteTime is less than anyone takes to type a line.
const pasteTime = 50 * time.Millisecond

// editor reads typed cells with line editing, history and completion.
type editor struct {
	session  *Session
	terminal *Terminal
	state    *liner.State
	// The terminal's mode while code runs, and while a line is edited. They are nil where there are no modes.
	running, editing liner.ModeApplier
	above            string // the lines of this cell that are typed already
}

func newEditor(s *Session, terminal *Terminal) *editor {
	e := &editor{session: s, terminal: terminal}
	running, errBefore := liner.TerminalMode()
	e.state = liner.NewLiner()
	if editing, errAfter := liner.TerminalMode(); errBefore == nil && errAfter == nil {
		e.running, e.editing = running, editing
	}
	e.state.SetCtrlCAborts(true)
	e.state.SetMultiLineMode(true)
	e.state.SetTabCompletionStyle(liner.TabPrints)
	e.state.SetWordCompleter(e.complete)
	file, err := os.Open(historyPath())
	if err == nil {
		defer file.Close()
		_, _ = e.state.ReadHistory(file) // a damaged history is no reason to refuse work
	}
	return e
}

// historyPath is empty if the user has no cache folder.
func historyPath() string {
	cache, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	return filepath.Join(cache, "hypercover", "history")
}

func (e *editor) close() {
	if path := historyPath(); path != "" && os.MkdirAll(filepath.Dir(path), 0o700) == nil {
		_ = atomicfile.Write(path, func(w io.Writer) error {
			_, err := e.state.WriteHistory(w)
			return err
		})
	}
	e.state.Close()
}

// prompt reads one line, which starts as the given text.
func (e *editor) prompt(prompt, text string) (string, error) {
	if e.terminal.midLine {
		e.terminal.Write(cell.Stdout, "\n")
	}
	e.terminal.Progress("")
	err := e.terminal.Flush()
	if err != nil {
		return "", err
	}
	if e.editing != nil {
		_ = e.editing.ApplyMode()
		defer func() { _ = e.running.ApplyMode() }()
	}
	line, err := e.state.PromptWithSuggestion(prompt, text, -1)
	if errors.Is(err, liner.ErrNotTerminalOutput) {
		return e.terminal.Input(e.session.in.Thread.Context(), prompt, false)
	}
	return line, err
}

// input answers a script's input().
func (e *editor) input(prompt string) (string, error) {
	if end := strings.LastIndexByte(prompt, '\n') + 1; end > 0 { // the editor takes prompts of one line
		e.terminal.Write(cell.Stdout, prompt[:end])
		prompt = prompt[end:]
	}
	line, err := e.prompt(strings.ReplaceAll(prompt, "\t", " "), "")
	if errors.Is(err, liner.ErrPromptAborted) {
		return "", object.KeyboardInterrupt.With()
	}
	return line, err
}

// readCell asks for lines until they make a cell. Ctrl-C starts again.
func (e *editor) readCell() (string, error) {
	for indent := ""; ; {
		prompt := ">>> "
		if e.above != "" {
			prompt = "... "
		}
		asked := time.Now()
		line, err := e.prompt(prompt, indent)
		if errors.Is(err, liner.ErrPromptAborted) {
			e.above, indent = "", ""
			continue
		}
		if err != nil {
			e.terminal.Write(cell.Stdout, "\n")
			return "", err
		}
		line = ownIndent(line, indent, time.Since(asked) < pasteTime)
		if strings.TrimSpace(line) != "" {
			e.state.AppendHistory(line)
		} else if e.above == "" {
			continue
		}
		code := e.above + line
		var status cell.Completeness
		status, indent = e.session.IsComplete(code)
		if status != cell.Incomplete {
			e.above = ""
			return code, nil
		}
		e.above = code + "\n"
	}
}

// ownIndent drops the suggested indent from a line that was pasted, or that brings its own.
func ownIndent(line, suggested string, pasted bool) string {
	if rest, found := strings.CutPrefix(line, suggested); found && (pasted || strings.TrimLeft(rest, " \t") != rest) {
		return rest
	}
	return line
}

// complete answers Tab, which indents at the start of a line. The cursor counts characters.
func (e *editor) complete(line string, cursor int) (head string, matches []string, tail string) {
	head, tail = string([]rune(line)[:cursor]), string([]rune(line)[cursor:])
	if strings.TrimSpace(head) == "" {
		return head, []string{"    "}, tail
	}
	found := e.session.Complete(e.above+line, len(e.above)+len(head))
	return head[:max(0, found.Start-len(e.above))], found.Matches, tail
}
