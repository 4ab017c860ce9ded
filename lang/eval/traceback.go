package eval

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"hypercover/lang/object"
	"hypercover/lang/syntax"
)

// Traceback gives the lines that CPython prints for an uncaught error, after those of the errors that led to it.
// It may run a script's __str__.
func (in *Interpreter) Traceback(err error) []string {
	var sections [][]string // the last first
	seen := map[*object.Exception]bool{}
	for e := object.AsException(nil, err); ; {
		seen[e] = true
		sections = append(sections, in.describe(e))
		link := "The above exception was the direct cause of the following exception:"
		earlier := e.Cause
		if earlier == nil && !e.SuppressContext {
			earlier, link = e.Context, "During handling of the above exception, another exception occurred:"
		}
		if earlier == nil || seen[earlier] {
			break
		}
		e, sections = earlier, append(sections, []string{"", link, ""})
	}
	slices.Reverse(sections)
	return slices.Concat(sections...)
}

// Summary gives the two halves of a traceback's last line: the name of the error's class, and its message with any hint.
func (in *Interpreter) Summary(err error) (name, message string) {
	e := object.AsException(nil, err)
	class := object.ClassOf(e)
	name = class.QualName
	if class.Module() != "builtins" && class.Module() != "__main__" {
		name = class.Module() + "." + name
	}
	subject := object.Object(e)
	if _, located := syntaxErrorLine(e); located && e.Own("msg") != nil {
		subject = e.Own("msg")
	}
	message, err = object.Str(in.Thread, subject)
	if err != nil {
		message = "<exception str() failed>"
	}
	if hint := e.HintText(); hint != "" && message != "" {
		message = strings.TrimSuffix(message, ".") + ". " + hint
	} else {
		message += hint
	}
	return name, message
}

func (in *Interpreter) describe(e *object.Exception) []string {
	var lines []string
	if len(e.Traceback) > 0 {
		lines = append([]string{"Traceback (most recent call last):"}, in.describeFrames(e.Traceback)...)
	}
	if line, located := syntaxErrorLine(e); located {
		lines = append(lines, describeSyntaxError(e, line)...)
	}
	last, message := in.Summary(e)
	if message != "" {
		last += ": " + message
	}
	for _, text := range append([]string{last}, e.Notes()...) {
		lines = append(lines, strings.Split(text, "\n")...)
	}
	return lines
}

// describeFrames quotes frames, given innermost first. It folds a frame that repeats, and a short cycle of frames.
func (in *Interpreter) describeFrames(innermostFirst []object.Frame) (lines []string) {
	const shown = 3 // rounds of a cycle
	frames, files := slices.Clone(innermostFirst), map[string]*syntax.File{}
	slices.Reverse(frames)
	for len(frames) > 0 {
		period, rounds := leadingCycle(frames, shown+1)
		for _, frame := range frames[:period*min(rounds, shown)] {
			lines = append(lines, fmt.Sprintf(`  File "%s", line %d, in %s`, frame.File, frame.Line, frame.Function))
			if files[frame.File] == nil {
				files[frame.File] = syntax.NewFile(frame.File, in.texts[frame.File])
			}
			if text, _ := excerpt(strings.TrimSpace(files[frame.File].Line(frame.Line)), 0); text != "" {
				lines = append(lines, "    "+text)
			}
		}
		if what := "line"; rounds > shown {
			if period > 1 {
				what = counted(period, what)
			}
			lines = append(lines, fmt.Sprintf("  [Previous %s repeated %s]", what, counted(rounds-shown, "more time")))
		}
		frames = frames[period*rounds:]
	}
	return lines
}

// leadingCycle finds a few frames at the start that come round at least so often. Failing that it gives 1, 1.
func leadingCycle(frames []object.Frame, least int) (period, rounds int) {
	const longest = 8
	for period = 1; period <= longest; period++ {
		end := period
		for end < len(frames) && frames[end] == frames[end-period] {
			end++
		}
		if end/period >= least {
			return period, end / period
		}
	}
	return 1, 1
}

func syntaxErrorLine(e *object.Exception) (line object.Int, located bool) {
	line, located = e.Own("lineno").(object.Int)
	return line, located && object.IsInstance(e, object.SyntaxError)
}

func describeSyntaxError(e *object.Exception, line object.Int) []string {
	file, _ := e.Own("filename").(object.String)
	lines := []string{fmt.Sprintf(`  File "%s", line %d`, file, line)}
	whole, _ := e.Own("text").(object.String)
	text := strings.TrimLeft(string(whole), " \t\f")
	indent := len(whole) - len(text)
	text = strings.TrimRight(text, "\n")
	if text == "" {
		return lines
	}
	start, _ := e.Own("offset").(object.Int)
	end, _ := e.Own("end_offset").(object.Int)
	from := min(max(int(start)-1-indent, 0), utf8.RuneCountInString(text))
	text, from = excerpt(text, from)
	width := min(int(end-start), utf8.RuneCountInString(text)-from)
	return append(lines, "    "+text, "    "+strings.Repeat(" ", from)+strings.Repeat("^", max(width, 1)))
}

// excerpt cuts a very long line down to the part round a column, and gives that column's new number.
func excerpt(line string, column int) (string, int) {
	const reach, cut = 100, "..."
	characters := []rune(line)
	if end := column + reach; end < len(characters)-reach {
		characters = append(characters[:end], []rune(cut)...)
	}
	if start := column - reach; start > reach {
		return cut + string(characters[start:]), reach + len(cut)
	}
	return string(characters), column
}

func validText(text string) string { return strings.ToValidUTF8(text, "\uFFFD") }
