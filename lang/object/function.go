package object

import (
	"fmt"
	"slices"
	"strings"

	"hypercover/internal/suggest"
)

// Func is the code of a native function.
type Func = func(t *Thread, a Args) (Object, error)

type builtinKind uint8

const (
	plainFunction  builtinKind = iota
	instanceMethod             // the first argument is an instance
	classMethod                // the first argument is a class
	constructor                // __new__: takes a class first, but is not bound to it
)

// Builtin is a function or method written in Go.
type Builtin struct {
	Native
	// Name is the function's name, and Signature the text that it was declared with.
	Name, Signature string
	// Doc is its __doc__.
	Doc string

	signature
	kind     builtinKind
	owner    *Class
	function Func
	method   func(t *Thread, self Object, a Args) (Object, error)
	shortcut Shortcut
}

// BuiltinClass is the class of native functions.
var BuiltinClass = NewClass("builtin_function_or_method")

// NewFunction makes a native function. The signature is in Python's notation, such as
// "plot(x, y=None, /, *more, label=None, **style)"; a malformed one panics.
func NewFunction(signature string, fn Func) *Builtin {
	b := newBuiltin(signature)
	b.function = fn
	return b
}

func newBuiltin(text string) *Builtin {
	name, params, ok := strings.Cut(text, "(")
	if !ok || !strings.HasSuffix(params, ")") {
		panic("object: malformed signature " + text)
	}
	return &Builtin{Name: name, Signature: text, signature: parseSignature(params[:len(params)-1])}
}

// Class implements Classed.
func (*Builtin) Class() *Class { return BuiltinClass }

// Owner is the class that b is a method of, or nil.
func (b *Builtin) Owner() *Class { return b.owner }

// Keywords lists the parameters that a call may give by name.
func (b *Builtin) Keywords() []string {
	var names []string
	for _, p := range b.params[b.positionalOnly:] {
		names = append(names, p.name)
	}
	return names
}

// Shortcut answers the commonest calls of a hot function, with self first for a method. It runs no script code.
// It returns nil, having changed nothing, to leave a call to the function's full code.
type Shortcut = func(t *Thread, args []Object) Object

// WithShortcut sets b's shortcut, and returns b.
func (b *Builtin) WithShortcut(shortcut Shortcut) *Builtin {
	b.shortcut = shortcut
	return b
}

// Call implements Callable. Whatever goes wrong in the Go code, a panic included, comes back as an *Exception.
func (b *Builtin) Call(t *Thread, args []Object, kw []Keyword) (Object, error) {
	if b.shortcut != nil && len(kw) == 0 && len(args) > 0 {
		if result := b.shortcut(t, args); result != nil {
			return result, nil
		}
	}
	return b.call(t, args, kw)
}

func (b *Builtin) call(t *Thread, args []Object, kw []Keyword) (result Object, err error) {
	var self Object
	if b.kind != plainFunction {
		if len(args) == 0 {
			return nil, TypeError.New("unbound method %s() needs an argument", b.qualName())
		}
		self, args = args[0], args[1:]
	}
	if len(kw) > 0 || len(args) < b.required || len(args) > b.most {
		err := b.checkArguments(args, kw)
		if err != nil {
			return nil, err
		}
	}
	if t.nesting >= maxNesting {
		return nil, tooDeep(" while calling a Python object")
	}
	depth, top, nesting, returned := t.depth, t.top, t.nesting, false
	t.nesting++
	defer func() {
		t.nesting = nesting
		if returned {
			return
		}
		if cause := recover(); cause != nil {
			t.unwind(depth, top)
			result, err = nil, Recovered(cause)
		}
	}()
	if b.kind == plainFunction {
		result, err = b.function(t, Args{b, args, kw})
	} else {
		result, err = b.method(t, self, Args{b, args, kw})
	}
	returned = true
	if err != nil {
		return nil, AsException(t, err)
	}
	return orNone(result), nil
}

func (b *Builtin) qualName() string {
	if b.owner == nil || b.Name == b.owner.Name {
		return b.Name
	}
	return b.owner.Name + "." + b.Name
}

// Repr implements Reprer.
func (b *Builtin) Repr(*Thread) (string, error) {
	if b.kind == instanceMethod {
		return fmt.Sprintf("<method '%s' of '%s' objects>", b.Name, b.owner.Name), nil
	}
	return "<built-in function " + b.Name + ">", nil
}

// Attr implements AttrGetter.
func (b *Builtin) Attr(_ *Thread, name string) (Object, error) {
	switch name {
	case "__name__":
		return String(b.Name), nil
	case "__qualname__":
		return String(b.qualName()), nil
	case "__module__":
		return String("builtins"), nil
	case "__doc__":
		if b.Doc == "" {
			return String(b.Signature), nil
		}
		return String(b.Doc), nil
	}
	return nil, nil
}

// AttrNames implements AttrGetter.
func (*Builtin) AttrNames() []string {
	return []string{"__doc__", "__module__", "__name__", "__qualname__"}
}

type parameter struct {
	name                  string
	optional, noneDefault bool
}

type signature struct {
	params         []parameter // the named ones, in order
	positionalOnly int         // how many of them cannot be given by keyword
	positional     int         // how many can be given by position
	required, most int         // a call with this many positional arguments and no keywords is valid
	rest, extra    bool        // whether there are *args and **kwargs
}

func parseSignature(text string) signature {
	var s signature
	keywordOnly := false
	for _, field := range splitParameters(text) {
		switch {
		case field == "/":
			s.positionalOnly = len(s.params)
		case strings.HasPrefix(field, "**"):
			s.extra = true
		case strings.HasPrefix(field, "*"):
			keywordOnly, s.rest = true, field != "*"
		default:
			name, value, optional := strings.Cut(field, "=")
			s.params = append(s.params, parameter{name, optional, value == "None"})
			if !keywordOnly {
				s.positional++
			}
			if !optional {
				s.required = len(s.params)
			}
		}
	}
	s.most = s.positional
	if s.required > s.positional {
		s.most = -1 // a keyword is required
	} else if s.rest {
		s.most = maxInt
	}
	return s
}

// splitParameters cuts at the commas outside brackets and quotes.
func splitParameters(text string) []string {
	var fields []string
	depth, start, quote := 0, 0, rune(0)
	for i, c := range text + "," {
		switch {
		case quote != 0:
			if c == quote {
				quote = 0
			}
		case c == '\'' || c == '"':
			quote = c
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			depth--
		case c == ',' && depth == 0:
			if field := strings.TrimSpace(text[start:i]); field != "" {
				fields = append(fields, field)
			}
			start = i + 1
		}
	}
	return fields
}

// keywordIndex is the index of the parameter that a keyword sets, or -1.
func (s *signature) keywordIndex(name string) int {
	for i := s.positionalOnly; i < len(s.params); i++ {
		if s.params[i].name == name {
			return i
		}
	}
	return -1
}

func (b *Builtin) checkArguments(args []Object, kw []Keyword) error {
	if len(args) > b.positional && !b.rest {
		return b.wrongCount(len(args))
	}
	for _, k := range kw {
		switch i := b.keywordIndex(k.Name); {
		case i < 0 && !b.extra:
			return b.unknownKeyword(k.Name)
		case i >= 0 && i < min(len(args), b.positional):
			return TypeError.New("argument for %s() given by name ('%s') and position (%d)", b.Name, k.Name, i+1)
		}
	}
	for i, p := range b.params {
		if p.optional || (Args{b, args, kw}).At(i) != nil {
			continue
		}
		if i < b.positionalOnly {
			return b.wrongCount(len(args))
		}
		if i >= b.positional {
			return TypeError.New("%s() missing required keyword argument '%s'", b.Name, p.name)
		}
		return TypeError.New("%s() missing required argument '%s' (pos %d)", b.Name, p.name, i+1)
	}
	return nil
}

func (b *Builtin) wrongCount(given int) error {
	least := min(b.required, b.positional)
	bound, count := "at most ", b.positional
	if least == b.positional && !b.rest {
		bound = ""
	} else if given < least {
		bound, count = "at least ", least
	}
	switch {
	case len(b.params) == 0:
		return TypeError.New("%s() takes no arguments (%d given)", b.qualName(), given)
	case len(b.params) == 1 && b.positionalOnly == 1 && bound == "":
		return TypeError.New("%s() takes exactly one argument (%d given)", b.qualName(), given)
	case b.positionalOnly == b.positional && b.positional > 0:
		return TypeError.New("%s expected %s%d argument%s, got %d", b.Name, bound, count, plural(count), given)
	case b.positional == 0:
		return TypeError.New("%s() takes no positional arguments", b.Name)
	case b.positional < len(b.params):
		return TypeError.New("%s() takes %s%d positional argument%s (%d given)", b.Name, bound, count, plural(count), given)
	}
	return TypeError.New("%s() takes %s%d argument%s (%d given)", b.Name, bound, count, plural(count), given)
}

func (b *Builtin) unknownKeyword(name string) error {
	if b.positionalOnly == len(b.params) {
		return TypeError.New("%s() takes no keyword arguments", b.qualName())
	}
	known := b.Keywords()
	e := TypeError.New("'%s' is an invalid keyword argument for %s()", name, b.Name)
	if slices.ContainsFunc(b.params, func(p parameter) bool { return p.name == name }) {
		e.Hint = "Give it by position: " + b.Signature
	} else {
		e.Hint = DidYouMean(name, known)
		if e.Hint == "" {
			e.Hint = "It takes: " + strings.Join(known, ", ")
		}
	}
	return e
}

// DidYouMean is the hint for a misspelt name, or "" if no candidate is near.
func DidYouMean(name string, candidates []string) string {
	if meant := suggest.Closest(name, candidates); meant != "" {
		return "Did you mean: '" + meant + "'?"
	}
	return ""
}

func plural(n int) string {
	if n == 1 {
		return ""
	}
	return "s"
}

func declareBuiltin() { Define[*Builtin](BuiltinClass) }
