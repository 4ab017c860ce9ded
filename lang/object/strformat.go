package object

import (
	"strings"
	"unicode/utf8"

	"hypercover/lang/text"
)

// template is one call of str.format or str.format_map.
type template struct {
	t         *Thread
	args      []Object
	keywords  []Keyword
	mapping   Object // for format_map
	automatic int    // the next number for an empty field name
	manual    bool   // whether a field has had a number of its own
}

// specNesting is how deep fields may lie in one another's format specs.
const specNesting = 2

func strFormat(t *Thread, s String, a Args) (Object, error) {
	return (&template{t: t, args: a.Positional, keywords: a.Keywords}).fill(string(s))
}

func strFormatMap(t *Thread, s String, a Args) (Object, error) {
	return (&template{t: t, mapping: a.At(0)}).fill(string(s))
}

func (f *template) fill(s string) (Object, error) {
	buf, err := f.expand(make([]byte, 0, len(s)+24), s, specNesting)
	return stringOr(viewString(buf), err)
}

// indexOfAny returns the position of the first a or b, or the length of s.
func indexOfAny(s string, a, b byte) int {
	for i := range len(s) {
		if s[i] == a || s[i] == b {
			return i
		}
	}
	return len(s)
}

func (f *template) expand(buf []byte, s string, nesting int) (_ []byte, err error) {
	if nesting == 0 {
		return nil, ValueError.New("Max string recursion exceeded")
	}
	for {
		i := indexOfAny(s, '{', '}')
		switch buf, s = append(buf, s[:i]...), s[i:]; {
		case s == "":
			return buf, nil
		case len(s) > 1 && s[1] == s[0]:
			buf, s = append(buf, s[0]), s[2:]
		case s[0] == '}' || len(s) == 1:
			return nil, ValueError.New("Single '%c' encountered in format string", s[0])
		default:
			var next field
			next, s, err = parseField(s[1:])
			if err == nil {
				buf, err = f.appendField(buf, next, nesting)
			}
			if err != nil {
				return nil, err
			}
		}
	}
}

// field is {name!conversion:spec}.
type field struct {
	name, spec string
	conversion rune
	nested     bool // the spec has fields
}

// parseField reads a field, from after its opening brace.
func parseField(s string) (f field, rest string, err error) {
	i := 0
	for ; i < len(s) && s[i] != '}' && s[i] != ':' && s[i] != '!'; i++ {
		switch s[i] {
		case '{':
			return f, "", ValueError.New("unexpected '{' in field name")
		case '[':
			i += indexOfAny(s[i:], ']', ']') - 1
		}
	}
	f.name, s = s[:i], s[i:]
	if s == "" {
		return f, "", ValueError.New("expected '}' before end of string")
	}
	if s == "!" {
		return f, "", ValueError.New("end of string while looking for conversion specifier")
	}
	if s[0] == '!' {
		conversion, size := utf8.DecodeRuneInString(s[1:])
		f.conversion, s = conversion, s[1+size:]
		if s != "" && s[0] != ':' && s[0] != '}' {
			return f, "", ValueError.New("expected ':' after conversion specifier")
		}
	}
	depth := 1
	for i := range len(s) {
		switch s[i] {
		case '{':
			depth, f.nested = depth+1, true
		case '}':
			depth--
		}
		if depth == 0 {
			f.spec = s[min(1, i):i]
			return f, s[i+1:], nil
		}
	}
	return f, "", ValueError.New("unmatched '{' in format spec")
}

func (f *template) appendField(buf []byte, field field, nesting int) ([]byte, error) {
	end := indexOfAny(field.name, '.', '[')
	value, err := f.argument(field.name[:end])
	for path := field.name[end:]; path != "" && err == nil; {
		value, path, err = followPath(f.t, value, path)
	}
	if field.conversion != 0 && err == nil {
		value, err = stringOr(convert(f.t, value, field.conversion))
	}
	if field.nested && err == nil {
		var spec []byte
		spec, err = f.expand(nil, field.spec, nesting-1)
		field.spec = viewString(spec)
	}
	if err != nil {
		return nil, err
	}
	return AppendFormat(f.t, buf, value, field.spec)
}

func (f *template) argument(name string) (Object, error) {
	i, rest, err := text.LeadingNumber(name)
	switch {
	case err != nil:
		return nil, err
	case rest != "":
		return f.keyword(name)
	case name == "" && f.manual:
		return nil, ValueError.New("cannot switch from manual field specification to automatic field numbering")
	case name == "":
		i = f.automatic
		f.automatic++
	case f.automatic > 0:
		return nil, ValueError.New("cannot switch from automatic field numbering to manual field specification")
	default:
		f.manual = true
	}
	if f.mapping != nil {
		return nil, ValueError.New("Format string contains positional fields")
	}
	if i >= len(f.args) {
		return nil, IndexError.New("Replacement index %d out of range for positional args tuple", i)
	}
	return f.args[i], nil
}

func (f *template) keyword(name string) (Object, error) {
	if f.mapping != nil {
		return GetItem(f.t, f.mapping, String(name))
	}
	for _, k := range f.keywords {
		if k.Name == name {
			return k.Value, nil
		}
	}
	return nil, KeyError.With(String(name))
}

// followPath applies the first .attribute or [key] of a field name.
func followPath(t *Thread, o Object, path string) (_ Object, rest string, err error) {
	var name string
	switch closed := false; path[0] {
	case '.':
		end := 1 + indexOfAny(path[1:], '.', '[')
		name, rest = path[1:end], path[end:]
	case '[':
		name, rest, closed = strings.Cut(path[1:], "]")
		if !closed {
			return nil, "", ValueError.New("Missing ']' in format string")
		}
	default:
		return nil, "", ValueError.New("Only '.' or '[' may follow ']' in format field specifier")
	}
	i, notNumber, err := text.LeadingNumber(name)
	switch {
	case name == "":
		err = ValueError.New("Empty attribute in format string")
	case path[0] == '.':
		o, err = GetAttr(t, o, name)
	case err != nil:
	case notNumber != "":
		o, err = GetItem(t, o, String(name))
	default:
		o, err = GetItem(t, o, Int(i))
	}
	return o, rest, err
}
