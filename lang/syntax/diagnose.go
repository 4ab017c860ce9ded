package syntax

import (
	"errors"
	"slices"
	"strings"

	"github.com/go-python/gpython/parser"
	"github.com/go-python/gpython/py"
)

// checkLine rejects, by name, the statements that are left out, and reports whether a logical line opens a block.
func checkLine(file *File, line []token) (opensBlock bool) {
	first, last := &line[0], &line[len(line)-1]
	text := func(i int) string { return line[min(i, len(line)-1)].text }
	isHeader := first.opensBlock()
	switch {
	case first.text == "except" && text(1) == "*":
		panic(file.errorf(first.start, line[1].end, "'except*' and exception groups are not supported"))
	case first.text == "type" && len(line) > 2 && line[1].kind == nameToken:
		panic(file.errorOn(first, "the 'type' statement is not supported; write %s = ...", text(1)))
	case (first.text == "def" || first.text == "class") && text(2) == "[":
		panic(file.errorOn(&line[min(2, len(line)-1)], "type parameters are not supported; use typing.TypeVar"))
	case isHeader && !slices.ContainsFunc(line, func(t token) bool { return t.text == ":" }):
		panic(file.errorf(last.end, last.end, "expected ':'"))
	case !isHeader && last.text == ":":
		panic(file.errorOn(&line[min(1, len(line)-1)], "invalid syntax"))
	}
	if slices.ContainsFunc(line, func(t token) bool { return t.text == "import" }) {
		checkDottedNames(file, line)
	}
	return last.text == ":"
}

// checkDottedNames bounds the names of modules, which the parser joins in quadratic time.
func checkDottedNames(file *File, line []token) {
	dots := 0
	for i := range line {
		if line[i].text == "." {
			dots++
			if dots > MaxDepth {
				panic(file.errorOn(&line[i], "too many dots in an import (the limit is %d)", MaxDepth))
			}
		}
	}
}

// complaint gives the message of one of gpython's errors, and the index of the token at which it stopped.
func complaint(err error) (message string, index int) {
	var e *py.Exception
	if errors.As(err, &e) {
		if args, ok := e.Args.(py.Tuple); ok && len(args) > 0 {
			text, _ := args[0].(py.String)
			message = string(text)
		}
		line, _ := e.Dict["lineno"].(py.Int)
		index = int(line) - 1
	}
	return message, index
}

// diagnose words the parser's error as CPython would.
func diagnose(file *File, tokens []token, err error) *Error {
	if len(tokens) == 0 {
		return file.errorf(0, 0, "invalid syntax")
	}
	message, at := complaint(err)
	if isAboutTarget(message) {
		// The parser goes on after such a fault, so it does not tell where that was.
		for line := range logicalLines(tokens) {
			if message := complaintAboutLine(line); isAboutTarget(message) {
				return badTarget(file, line, message)
			}
		}
	}
	ranOut := at >= len(tokens)
	at = min(max(at, 0), len(tokens)-1)
	start := at
	for start > 0 && tokens[start-1].kind != newlineToken {
		start--
	}
	if isAboutTarget(message) {
		return badTarget(file, tokens[start:at+1], message)
	}
	if at > 0 && tokens[at-1].strings != nil {
		// An f-string that a quote in one of its fields cut short has a better message of its own.
		(&restorer{file: file}).literal(&tokens[at-1])
	}
	return explain(file, tokens[start:at+1]).mendableIf(ranOut && tokens[start].text == "@")
}

func isAboutTarget(message string) bool {
	return strings.Contains(message, "can't") || strings.Contains(message, "SetCtx")
}

func logicalLines(tokens []token) func(yield func([]token) bool) {
	return func(yield func([]token) bool) {
		start := 0
		for i := range tokens {
			if tokens[i].kind == newlineToken {
				if !yield(tokens[start:i]) {
					return
				}
				start = i + 1
			}
		}
	}
}

func complaintAboutLine(line []token) string {
	text := strings.TrimLeft(spell(line), " ")
	if strings.HasPrefix(text, "elif ") {
		text = text[len("el"):]
	}
	if line[len(line)-1].text == ":" {
		text += "pass"
	}
	_, err := parser.ParseString(text+"\n", py.ExecMode)
	message, _ := complaint(err)
	return message
}

func badTarget(file *File, line []token, message string) *Error {
	const maybe = " here. Maybe you meant '==' instead of '='?"
	first := &line[0]
	action, what := "assign to", "expression"
	if rest, ok := strings.CutPrefix(message, "can't delete "); ok {
		action, what = "delete", rest
	} else if rest, ok := strings.CutPrefix(message, "can't assign to "); ok {
		what = rest
	} else if strings.HasPrefix(message, "keyword") {
		return file.errorOn(first, `expression cannot contain assignment, perhaps you meant "=="?`)
	}
	switch {
	case what == "keyword" && first.isConstant():
		return file.errorOn(first, "cannot assign to %s", first.text)
	case what == "keyword":
		what = "literal"
	case what == "operator":
		what = "expression"
	}
	equals := slices.IndexFunc(line, func(t token) bool { return t.text == "=" && t.end-t.start == 1 })
	if equals > 0 && first.kind != keywordToken && !strings.Contains(message, "SetCtx") {
		return file.errorf(first.start, line[equals-1].end, "cannot assign to %s%s", what, maybe)
	}
	return file.errorOn(first, "cannot %s %s", action, what)
}

// explain words the error of a logical line, given up to the token that the parser could not take.
func explain(file *File, line []token) *Error {
	first, bad := &line[0], &line[len(line)-1]
	if len(line) == 1 {
		return file.errorOn(bad, "invalid syntax")
	}
	before := &line[len(line)-2]
	depth, conditionals := 0, 0
	for i := range line[:len(line)-1] {
		switch t := &line[i]; {
		case t.opens():
			depth++
		case t.closes():
			depth--
		case t.text == "if" && i > 0 && depth == 0:
			conditionals++
		case t.text == "else" && i > 0 && depth == 0:
			conditionals--
		}
	}
	operands := before.endsOperand() && (bad.kind == nameToken || bad.kind == literalToken || bad.isConstant() || bad.text == "{")
	switch {
	case operands && (before.text == "print" || before.text == "exec"):
		return file.errorf(before.start, bad.end, "Missing parentheses in call to '%s'. Did you mean %[1]s(...)?", before.text)
	case operands && depth > 0 && first.text != "def":
		return file.errorf(before.start, bad.end, "invalid syntax. Perhaps you forgot a comma?")
	case bad.text == "=" && depth == 0 && (first.text == "if" || first.text == "elif" || first.text == "while"):
		return file.errorf(before.start, bad.end, "invalid syntax. Maybe you meant '==' or ':=' instead of '='?")
	case bad.text == "," && depth == 0 && first.text == "except":
		return file.errorf(before.start, bad.end, "multiple exception types must be parenthesized")
	case len(line) == 2 && (first.text == "else" || first.text == "try" || first.text == "finally"):
		return file.errorOn(bad, "expected ':'")
	case bad.kind == newlineToken && before.endsOperand() && conditionals > 0:
		return file.errorOn(bad, "expected 'else' after 'if' expression")
	case bad.kind == newlineToken && before.endsOperand() && first.opensBlock():
		return file.errorOn(bad, "expected ':'")
	}
	return file.errorOn(bad, "invalid syntax")
}
