package json

import (
	"fmt"
	"math"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
	"hypercover/lang/text"
)

type encoder struct {
	kit.Steps
	self                                value
	buf                                 []byte
	skipKeys, ascii, allowNaN, sortKeys bool
	indented                            bool
	indent, comma, colon                string
	level                               int
	open                                map[int64]bool // the containers being written; nil if cycles are not looked for
}

func encode(t *thread, self *object.Instance, a args) (value, error) {
	e := &encoder{Steps: kit.Steps{T: t}, self: self, comma: ", ", colon: ": "}
	flag := func(name string) bool { return e.Truth(e.Attr(self, name)) }
	e.skipKeys, e.ascii, e.allowNaN, e.sortKeys = flag("skipkeys"), flag("ensure_ascii"), flag("allow_nan"), flag("sort_keys")
	if flag("check_circular") {
		e.open = map[int64]bool{}
	}
	if indent := e.Attr(self, "indent"); indent != object.None {
		if !object.IsInstance(indent, object.StrClass) {
			indent = e.Op(object.String(" "), object.Mul, indent)
		}
		e.indented, e.indent, e.comma = true, e.Str(indent), ","
	}
	if separators := e.Attr(self, "separators"); separators != object.None {
		e.comma, e.colon = e.Str(e.Item(separators, object.Int(0))), e.Str(e.Item(separators, object.Int(1)))
	}
	e.value(a.At(0))
	return e.Done(object.String(e.buf))
}

func (e *encoder) write(s string) {
	if e.Err == nil {
		e.buf, e.Err = object.AppendText(e.buf, s)
	}
}

// scalar writes o if it is None, a bool or a number.
func (e *encoder) scalar(o value) bool {
	switch x := o.(type) {
	case object.NoneType:
		e.write("null")
	case object.Bool:
		if x {
			e.write("true")
		} else {
			e.write("false")
		}
	case object.Int, *object.BigInt:
		buf, err := object.AppendRepr(e.T, e.buf, o)
		e.Fail(err)
		if err == nil {
			e.buf = buf
		}
	case object.Float:
		e.float(float64(x))
	default:
		return false
	}
	return true
}

func (e *encoder) float(x float64) {
	switch {
	case x-x == 0:
		e.buf = text.AppendRepr(e.buf, x)
	case !e.allowNaN:
		e.Fail(object.ValueError.New("Out of range float values are not JSON compliant"))
	case math.IsNaN(x):
		e.write("NaN")
	case x > 0:
		e.write("Infinity")
	default:
		e.write("-Infinity")
	}
}

func (e *encoder) string(s string) {
	e.write(`"`)
	plain := 0 // where the run of characters that need no escape starts
	for i, c := range s {
		if c >= ' ' && c != '"' && c != '\\' && (c < 0x7f || !e.ascii) {
			continue
		}
		e.write(s[plain:i])
		plain = i + utf8.RuneLen(c)
		if short := strings.IndexRune(escapedCharacters, c); short >= 0 {
			e.write(`\` + escapeLetters[short:short+1])
			continue
		}
		for _, unit := range utf16.AppendRune(nil, c) {
			e.write(fmt.Sprintf(`\u%04x`, unit))
		}
	}
	e.write(s[plain:])
	e.write(`"`)
}

func (e *encoder) value(o value) {
	plain := object.Unwrap(o)
	if s, ok := plain.(object.String); ok {
		e.string(string(s))
		return
	}
	if e.Err != nil || e.scalar(plain) {
		return
	}
	e.Err = kit.Descend(e.T, " while encoding a JSON object")
	if e.Err != nil {
		return
	}
	defer e.T.Leave()
	if _, isTuple := o.(object.Tuple); e.open != nil && !isTuple {
		id := object.ID(o)
		if e.open[id] {
			e.Err = object.ValueError.New("Circular reference detected")
			return
		}
		e.open[id] = true
		defer delete(e.open, id)
	}
	switch x := plain.(type) {
	case object.Tuple:
		e.container("[", "]", x, e.value)
	case *object.List:
		e.container("[", "]", x.Items, e.value)
	case *object.Dict:
		e.container("{", "}", e.members(o), e.member)
	default:
		e.value(e.Method(e.self, "default", o))
	}
}

func (e *encoder) newLine() {
	if e.indented {
		e.write("\n")
		for range e.level {
			e.write(e.indent)
		}
	}
}

func (e *encoder) container(opening, closing string, items []value, write func(value)) {
	e.write(opening)
	e.level++
	for i := 0; i < len(items) && e.Going(); i++ {
		if i > 0 {
			e.write(e.comma)
		}
		e.newLine()
		write(kit.Or(items[i], object.None)) // a default() may have shortened the list
	}
	e.level--
	if len(items) > 0 {
		e.newLine()
	}
	e.write(closing)
}

// members lists the pairs to write.
func (e *encoder) members(mapping value) (pairs []value) {
	e.EachPair(mapping, func(key, item value) {
		switch object.Unwrap(key).(type) {
		case object.String, object.Int, *object.BigInt, object.Float, object.Bool, object.NoneType:
			pairs = append(pairs, object.Tuple{key, item})
		default:
			if !e.skipKeys {
				e.Err = object.TypeError.New("keys must be str, int, float, bool or None, not %s", object.TypeName(key))
			}
		}
	})
	if e.sortKeys {
		e.Sort(pairs, nil, false)
	}
	return pairs
}

func (e *encoder) member(o value) {
	pair := o.(object.Tuple)
	if key, ok := object.Unwrap(pair[0]).(object.String); ok {
		e.string(string(key))
	} else {
		e.write(`"`)
		e.scalar(object.Unwrap(pair[0]))
		e.write(`"`)
	}
	e.write(e.colon)
	e.value(pair[1])
}
