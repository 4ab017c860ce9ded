package session

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"hypercover/internal/cell"
	"hypercover/lang/object"
)

// interruptedStatus is the shells' exit status for Ctrl-C.
const interruptedStatus = 130

// RunFile runs a script, a notebook's cells, or for "-" a script on standard input. It gives the exit status.
func (s *Session) RunFile(ctx context.Context, path string, terminal *Terminal) int {
	return s.runProgram(ctx, terminal, func() error {
		if path != "-" {
			return s.runFile(path)
		}
		source, err := io.ReadAll(terminal.input)
		if err == nil {
			_, err = s.exec("<stdin>", string(source))
		}
		return err
	})
}

// RunCode runs a script that is given as text, and gives the exit status.
func (s *Session) RunCode(ctx context.Context, code string, terminal *Terminal) int {
	return s.runProgram(ctx, terminal, func() error {
		_, err := s.exec("<string>", code)
		return err
	})
}

func (s *Session) runProgram(ctx context.Context, terminal *Terminal, work func() error) int {
	s.host.Notes = cell.Stderr
	status, _ := s.report(ctx, terminal, work)
	return s.finish(terminal, status)
}

// finish writes out what the script left in buffers. A failure to do so is a failure of the script.
func (s *Session) finish(terminal *Terminal, status int) int {
	err := terminal.Flush()
	if err != nil {
		terminal.Write(cell.Stderr, fmt.Sprintf("hypercover: %v\n", err))
		return max(1, status)
	}
	return status
}

// report runs work and prints its traceback. It gives the exit status, and whether the script asked to exit.
func (s *Session) report(ctx context.Context, terminal *Terminal, work func() error) (status int, exit bool) {
	failure, raised := s.attempt(ctx, terminal, work)
	switch {
	case failure == nil:
		return 0, false
	case object.IsInstance(raised, object.SystemExit):
		status, message := exitStatus(s.in.Thread, raised)
		terminal.Write(cell.Stderr, message)
		return status, true
	}
	terminal.Write(cell.Stderr, strings.Join(failure.Traceback, "\n")+"\n")
	if object.IsInstance(raised, object.KeyboardInterrupt) {
		return interruptedStatus, false
	}
	return 1, false
}

// exitStatus reads a SystemExit as CPython does: None is 0, an int is itself, and anything else is 1 and a message.
func exitStatus(t *object.Thread, exit *object.Exception) (status int, message string) {
	code, err := object.GetAttr(t, exit, "code")
	if err != nil || code == object.None {
		return 0, ""
	}
	status, err = object.AsInt(t, code)
	if err == nil {
		return status, ""
	}
	message, _ = object.Str(t, code) // the status says enough if that fails
	return 1, message + "\n"
}

// runFile runs a file within an attempt. Meanwhile, __file__ names it and its folder is first in sys.path.
func (s *Session) runFile(path string) error {
	source, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	absolute, err := filepath.Abs(path)
	if err != nil {
		return err
	}
	outerPath, outerFile := s.in.Path.Items, s.in.Globals.GetStr("__file__")
	s.in.Path.Items = slices.Concat([]object.Object{object.String(filepath.Dir(absolute))}, outerPath)
	s.in.Globals.SetStr("__file__", object.String(absolute))
	defer func() {
		s.in.Path.Items = outerPath
		if outerFile != nil {
			s.in.Globals.SetStr("__file__", outerFile)
		}
	}()
	if strings.EqualFold(filepath.Ext(path), ".ipynb") {
		return s.runNotebook(path, source)
	}
	_, err = s.exec(path, string(source))
	return err
}

// cellSource is a notebook cell's text, which the format gives as one string or as a list of lines.
type cellSource string

func (c *cellSource) UnmarshalJSON(data []byte) error {
	var lines []string
	if json.Unmarshal(data, &lines) != nil {
		return json.Unmarshal(data, (*string)(c))
	}
	*c = cellSource(strings.Join(lines, ""))
	return nil
}

func (s *Session) runNotebook(path string, data []byte) error {
	var notebook struct {
		Format int `json:"nbformat"`
		Cells  []struct {
			Type   string     `json:"cell_type"`
			Source cellSource `json:"source"`
		} `json:"cells"`
	}
	err := json.Unmarshal(data, &notebook)
	if err != nil {
		return fmt.Errorf("%s is not a notebook: %w", path, err)
	}
	if notebook.Format != 4 {
		return fmt.Errorf("%s is not a notebook of format 4; `jupyter nbconvert --to notebook` upgrades older ones", path)
	}
	count := 0
	for _, c := range notebook.Cells {
		if c.Type == "code" {
			count++
			err := s.showCell(fmt.Sprintf("<%s, cell %d>", filepath.Base(path), count), string(c.Source))
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// showCell runs a cell within an attempt, and displays its last value.
func (s *Session) showCell(name, code string) error {
	shown, err := s.runCell(name, code, false)
	if shown != nil {
		s.host.Frontend.Display(shown)
	}
	return err
}
