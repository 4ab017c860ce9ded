package syntax_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/go-python/gpython/ast"

	"hypercover/lang/syntax"
)

func parseError(t *testing.T, source string) *syntax.Error {
	t.Helper()
	_, err := syntax.Parse(syntax.NewFile("test.py", source))
	fault, ok := errors.AsType[*syntax.Error](err)
	if !ok {
		t.Fatalf("%.80q: got %v, want a syntax error", source, err)
	}
	return fault
}

// faults gives, for each source, the start of "kind line:column message".
var faults = map[string]string{
	"x = 1\nprint 'a'":                 "SyntaxError 2:1 Missing parentheses in call to 'print'",
	"if x\n  pass":                     "SyntaxError 1:5 expected ':'",
	"if x[1:2]\npass":                  "SyntaxError 1:10 expected ':'",
	"if x: pass\nelse if y: pass":      "SyntaxError 2:6 expected ':'",
	"if x = 1:\n  pass":                "SyntaxError 1:4 invalid syntax. Maybe you meant '=='",
	"x = [1,\n 2 3]":                   "SyntaxError 2:2 invalid syntax. Perhaps you forgot a comma?",
	"x = 1 if y":                       "SyntaxError 1:11 expected 'else' after 'if' expression",
	"x = (1,\n2":                       "SyntaxError 1:5 '(' was never closed",
	"x = (1,\n2]":                      "SyntaxError 2:2 closing parenthesis ']' does not match opening parenthesis '(' on line 1",
	"x)":                               "SyntaxError 1:2 unmatched ')'",
	"é = 'a\nb'":                       "SyntaxError 1:5 unterminated string literal (detected at line 1)",
	"x = '''a\nb":                      "SyntaxError 1:5 unterminated triple-quoted string literal (detected at line 2)",
	"x = “a”":                          "SyntaxError 1:5 invalid character '“' (U+201C)",
	"x =\u00a01":                       "SyntaxError 1:4 invalid non-printable character U+00A0",
	"x = '\xff'":                       "SyntaxError 1:6 source code must be UTF-8",
	"x = 012":                          "SyntaxError 1:5 leading zeros",
	"x = 1__0":                         "SyntaxError 1:5 invalid decimal literal",
	"x = 2n":                           "SyntaxError 1:5 invalid decimal literal",
	"x = 0xg":                          "SyntaxError 1:5 invalid hexadecimal literal",
	`x = 'C:\Users'`:                   `SyntaxError 1:8 (unicode error) truncated \UXXXXXXXX escape`,
	`'\N{NO SUCH}'`:                    "SyntaxError 1:2 (unicode error) unknown Unicode character name",
	"b'é'":                             "SyntaxError 1:3 bytes can only contain ASCII",
	"b'a' 'b'":                         "SyntaxError 1:6 cannot mix bytes and nonbytes literals",
	"f'{}'":                            "SyntaxError 1:4 f-string: empty expression not allowed",
	"f'a}'":                            "SyntaxError 1:4 f-string: single '}' is not allowed",
	"f'{a'":                            "SyntaxError 1:5 f-string: expecting '}'",
	"f'{a!x}'":                         "SyntaxError 1:6 f-string: invalid conversion character",
	"f'''\n{a +}'''":                   "SyntaxError 2:5 f-string: invalid syntax",
	"f'{d['k']}'":                      "SyntaxError 1:6 f-string: unmatched '['",
	"a = 1\nf(x) = 2\nb = 3":           "SyntaxError 2:1 cannot assign to function call here.",
	"a = 1\n1 = a\nb = 3":              "SyntaxError 2:1 cannot assign to literal here.",
	"a = 1\n(a, 1) = b\nb = 3":         "SyntaxError 2:1 cannot assign to",
	"x: a, b":                          "SyntaxError 1:5 invalid syntax",
	"True = 1":                         "SyntaxError 1:1 cannot assign to True",
	"del f()":                          "SyntaxError 1:1 cannot delete function call",
	"f(a.b=1)":                         "SyntaxError 1:1 expression cannot contain assignment",
	"f(a=1, 2)":                        "SyntaxError 1:8 positional argument follows keyword argument",
	"f(**a, *b)":                       "SyntaxError 1:8 iterable argument unpacking follows keyword argument unpacking",
	"f(x for x in y, 1)":               "SyntaxError 1:18 Generator expression must be parenthesized",
	"(;)":                              "SyntaxError 1:2 invalid syntax",
	"a: b for a in c":                  "SyntaxError 1:6 invalid syntax",
	"with (a, b: c): pass":             "SyntaxError 1:11 invalid syntax",
	"x := 1":                           "SyntaxError 1:3 invalid syntax",
	"(a.b := 1)":                       "SyntaxError 1:6 invalid syntax",
	"a, b: int = 1, 2":                 "SyntaxError 1:1 only single target",
	"def f(a=1, b): pass":              "SyntaxError 1:12 non-default argument follows default argument",
	"def f(*, a, /): pass":             "SyntaxError 1:13 / must be ahead of *",
	"def f(a, *): pass":                "SyntaxError 1:10 named arguments must follow bare *",
	"try: a\nb":                        "SyntaxError 1:1 expected 'except' or 'finally' block",
	"try: a\nexcept A, B: b":           "SyntaxError 2:8 multiple exception types must be parenthesized",
	"try: a\nexcept: b\nexcept A: c":   "SyntaxError 2:1 default 'except:' must be last",
	"  x":                              "IndentationError 1:3 unexpected indent",
	"for x in y:\nz":                   "IndentationError 2:1 expected an indented block after 'for' statement on line 1",
	"def f():\n":                       "IndentationError 1:9 expected an indented block after function definition on line 1",
	"if a:\n    b\n  c":                "IndentationError 3:3 unindent does not match",
	"if a:\n        b\n\tc":            "TabError 3:2 inconsistent use of tabs",
	"async def f(): pass":              "SyntaxError 1:1 'async' is not supported",
	"x = await y":                      "SyntaxError 1:5 'await' is not supported",
	"match x:\n  when 1: pass":         "SyntaxError 2:3 invalid syntax",
	"try: a\nexcept* A: b":             "SyntaxError 2:1 'except*' and exception groups are not supported",
	"type Pair = tuple[int, int]":      "SyntaxError 1:1 the 'type' statement is not supported",
	"def first[T](items: list[T]): ..": "SyntaxError 1:10 type parameters are not supported",
}

func TestFaultsAreNamedAndPlaced(t *testing.T) {
	for source, want := range faults {
		e := parseError(t, source)
		if got := fmt.Sprintf("%s %d:%d %s", e.Kind, e.Line, e.Column, e.Message); !strings.HasPrefix(got, want) {
			t.Errorf("%q:\n got %s\nwant %s", source, got, want)
		}
		if line := strings.Split(source, "\n")[e.Line-1]; e.Text != line {
			t.Errorf("%q: quotes %q, want %q", source, e.Text, line)
		}
	}
}

func TestNestingIsLimited(t *testing.T) {
	const n = 5 * syntax.MaxDepth
	var blocks strings.Builder
	for level := range syntax.MaxBlocks + 1 {
		blocks.WriteString(strings.Repeat(" ", level) + "if x:\n")
	}
	for name, source := range map[string]string{
		"brackets":   strings.Repeat("[", n) + strings.Repeat("]", n),
		"blocks":     blocks.String(),
		"sums":       "1" + strings.Repeat("+1", n),
		"signs":      strings.Repeat("-", n) + "1",
		"attributes": "a" + strings.Repeat(".b", n),
		"calls":      "f" + strings.Repeat("()", n),
		"lambdas":    strings.Repeat("lambda:", n) + "1",
		"elifs":      "if a: b\n" + strings.Repeat("elif a: b\n", n),
		"clauses":    "[x for x in y" + strings.Repeat(" if x", n) + "]",
		"imports":    "import a" + strings.Repeat(".b", n),
		"fields":     "f'{" + strings.Repeat("-", n) + "1}'",
	} {
		if e := parseError(t, source); !strings.Contains(e.Message, "too ") {
			t.Errorf("%s: got %v, want a word on the limit", name, e)
		}
	}
}

func TestNodesKeepTheirPlaces(t *testing.T) {
	const source = "\ufeffa: b = 1_0\r\n\fif (c := d):\r\n\te(*g,\r\n  **h)\r\nelif f'''\n{i:{j}}''' @ k: l \\\n.m(n)\n"
	file := syntax.NewFile("test.py", source)
	body, err := syntax.Parse(file)
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	syntax.Walk(&ast.Module{Body: body}, func(node ast.Ast) bool {
		if name, ok := node.(*ast.Name); ok {
			names = append(names, fmt.Sprint(name.Id, name.Lineno))
			if text := file.Line(name.Lineno)[name.ColOffset:]; !strings.HasPrefix(text, string(name.Id)) {
				t.Errorf("%s is placed at %q", name.Id, text)
			}
		}
		return true
	})
	slices.Sort(names)
	if got, want := strings.Join(names, " "), "a1 b1 c2 d2 e3 g3 h4 i6 j6 k6 l6 n7"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestCheck(t *testing.T) {
	for _, c := range []struct {
		code   string
		status syntax.Status
		indent string
	}{
		{"", syntax.Complete, ""},
		{"x = 1 # (", syntax.Complete, ""},
		{"if x: y", syntax.Complete, ""},
		{"def f():\n    return 1\n", syntax.Complete, ""},
		{"def f():\n    return 1\n    ", syntax.Complete, ""},
		{"def f():\n    x\nf()", syntax.Complete, ""},
		{"for x in y:", syntax.Incomplete, "    "},
		{"for x in y:\n", syntax.Incomplete, "    "},
		{"for x in y:\n  z", syntax.Incomplete, "  "},
		{"def f():\n    if x:", syntax.Incomplete, "        "},
		{"def f():\n    if x:\n        return 1", syntax.Incomplete, "    "},
		{"try:\n    x", syntax.Incomplete, "    "},
		{"try:\n    x\n", syntax.Incomplete, "    "},
		{"@cache", syntax.Incomplete, ""},
		{"x = [1,", syntax.Incomplete, "    "},
		{"x = 1 + \\", syntax.Incomplete, "    "},
		{"print('''a", syntax.Incomplete, ""},
		{"'''a", syntax.Incomplete, ""},
		{"x = 1\n'''a", syntax.Incomplete, ""},
		{"import = 7q", syntax.Invalid, ""},
		{"x = 'a", syntax.Invalid, ""},
		{"x +", syntax.Invalid, ""},
		{"try:\n    x\ny", syntax.Invalid, ""},
	} {
		if status, indent := syntax.Check(c.code); status != c.status || indent != c.indent {
			t.Errorf("Check(%q) = %v, %q, want %v, %q", c.code, status, indent, c.status, c.indent)
		}
	}
}
