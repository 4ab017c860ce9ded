package texts

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/classes"
	"hypercover/lang/stdlib/internal/kit"
)

// PprintModule builds pprint.
func PprintModule(*thread) (*object.Module, error) {
	const options = "indent=1, width=80, depth=None, *, compact=False, sort_dicts="
	m := object.NewModule("pprint")
	printer := func(sorted bool) kit.Function {
		return func(s *kit.Steps, a args) value {
			stream := []object.Keyword{{Name: "file", Value: kit.Or(a.At(1), object.None)}}
			return s.CallWith(s.Builtin("print"), []value{pretty(s, a, 2, sorted)}, stream)
		}
	}
	kit.AddFunctions(m, map[string]kit.Function{
		"pformat(object, " + options + "True)":             func(s *kit.Steps, a args) value { return pretty(s, a, 1, true) },
		"pprint(object, stream=None, " + options + "True)": printer(true), "pp(object, stream=None, " + options + "False)": printer(false),
	})
	kit.LeaveOut(m, "PrettyPrinter saferepr isreadable isrecursive")
	return m, nil
}

type prettyPrinter struct {
	*kit.Steps
	indent, width, depth int
	compact, sorted      bool
	open                 []value // the containers being written
}

func pretty(s *kit.Steps, a args, firstOption int, sorted bool) value {
	p := &prettyPrinter{Steps: s, indent: 1, width: 80, sorted: sorted}
	s.Fail(a.Unpack(s.T, append(make([]any, firstOption), &p.indent, &p.width, &p.depth, &p.compact, &p.sorted)...))
	s.Fail(object.CheckText(1e3 * float64(p.indent)))
	if p.indent < 0 {
		return s.Raise(object.ValueError, "indent must be >= 0")
	}
	return object.String(p.format(a.At(0), 0, 0))
}

func width(s string) int  { return utf8.RuneCountInString(s) }
func spaces(n int) string { return strings.Repeat(" ", max(n, 0)) }

// printsAs reports whether o has the repr of that class.
func printsAs(o value, c *object.Class) bool {
	return object.Is(object.ClassOf(o).Lookup("__repr__"), c.Lookup("__repr__"))
}

// ordered sorts if it can, and else groups by type.
func (p *prettyPrinter) ordered(items []value) []value {
	if sorted := p.Sort(slices.Clone(items), nil, false); !p.Caught(object.TypeError) {
		return sorted
	}
	slices.SortStableFunc(items, func(a, b value) int {
		if order := strings.Compare(object.ClassOf(a).FullName(), object.ClassOf(b).FullName()); order != 0 {
			return order
		}
		defer p.Caught(object.TypeError)
		if p.Holds(a, object.Lt, b) {
			return -1
		}
		return 0
	})
	return items
}

func (p *prettyPrinter) keys(mapping value) []value {
	if p.sorted {
		return p.ordered(p.List(mapping))
	}
	return p.List(mapping)
}

// brackets gives "" for what is no plain dict, list or tuple.
func (p *prettyPrinter) brackets(o value) (opening, closing string) {
	switch {
	case printsAs(o, object.DictClass):
		return "{", "}"
	case printsAs(o, object.ListClass):
		return "[", "]"
	case !printsAs(o, object.TupleClass):
		return "", ""
	case p.Len(o) == 1:
		return "(", ",)"
	}
	return "(", ")"
}

// within runs write with o marked as open, unless it is open already.
func (p *prettyPrinter) within(o value, write func() string) string {
	if slices.ContainsFunc(p.open, func(other value) bool { return object.Is(o, other) }) {
		return fmt.Sprintf("<Recursion on %s with id=%d>", object.TypeName(o), object.ID(o))
	}
	p.Fail(kit.Descend(p.T, ""))
	if p.Err != nil {
		return ""
	}
	p.open = append(p.open, o)
	defer func() { p.open = p.open[:len(p.open)-1]; p.T.Leave() }()
	return write()
}

// line is o on one line.
func (p *prettyPrinter) line(o value) string {
	opening, closing := p.brackets(o)
	if opening == "" || p.Len(o) == 0 {
		return p.Repr(o)
	}
	if p.depth > 0 && len(p.open) >= p.depth {
		return opening + "..." + closing
	}
	return p.within(o, func() string {
		var parts []string
		if opening == "{" {
			for _, key := range p.keys(o) {
				parts = append(parts, p.line(key)+": "+p.line(p.Item(o, key)))
			}
		} else {
			p.Each(o, func(item value) { parts = append(parts, p.line(item)) })
		}
		return opening + strings.Join(parts, ", ") + closing
	})
}

// format writes o at a column, and keeps room for what follows on its last line.
func (p *prettyPrinter) format(o value, column, room int) string {
	line := p.line(o)
	if width(line) <= p.width-column-room || p.Err != nil {
		return line
	}
	if text, ok := o.(object.String); ok {
		return p.wrapped(string(text), column, room)
	}
	return p.within(o, func() string {
		if text := p.spread(o, column, room); text != "" {
			return text
		}
		return line
	})
}

// spread writes a container over several lines. It gives "" for any other value.
func (p *prettyPrinter) spread(o value, column, room int) string {
	class, pad := object.ClassOf(o), spaces(p.indent-1)
	call, inside := class.Name+"(", column+width(class.Name)+1
	if names, values, ok := classes.Shown(p.Steps, o); ok && isNative(class.Lookup("__repr__")) {
		return call + p.lines(len(names), inside, room, func(i, room int) string {
			return names[i] + "=" + p.format(values[i], inside+width(names[i])+1, room)
		}) + ")"
	}
	switch opening, closing := p.brackets(o); {
	case opening == "{":
		return "{" + pad + p.entries(o, p.keys(o), column, room+1) + "}"
	case opening != "":
		return opening + p.items(p.List(o), column, room+len(closing)) + closing
	case class.Lookup("__len__") == nil || p.Len(o) == 0:
		return ""
	}
	switch class.FullName() {
	case "set":
		return "{" + p.items(p.ordered(p.List(o)), column, room+1) + "}"
	case "frozenset":
		return call + "{" + p.items(p.ordered(p.List(o)), inside, room+2) + "})"
	case "collections.OrderedDict":
		return call + p.format(object.NewList(p.List(p.Method(o, "items"))), inside, room+1) + ")"
	case "collections.Counter":
		return call + "{" + pad + p.entries(o, p.List(p.Call(object.DictClass, p.Method(o, "most_common"))), inside, room+2) + "})"
	case "collections.defaultdict":
		return call + p.line(p.Attr(o, "default_factory")) + ",\n" + spaces(inside) + "{" + pad + p.entries(o, p.keys(o), inside, room+2) + "})"
	case "collections.deque":
		if limit := p.Attr(o, "maxlen"); limit != object.None {
			return call + "[" + p.items(p.List(o), inside, 2) + "],\n" + spaces(inside) + "maxlen=" + p.Repr(limit) + ")"
		}
		return call + "[" + p.items(p.List(o), inside, room+2) + "])"
	}
	return ""
}

func isNative(method value) bool {
	_, ok := method.(*object.Builtin)
	return ok
}

// lines puts n parts below one another. All but the last need room for a comma only.
func (p *prettyPrinter) lines(n, column, room int, part func(i, room int) string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = part(i, map[bool]int{true: room, false: 1}[i == n-1])
	}
	return strings.Join(parts, ",\n"+spaces(column))
}

func (p *prettyPrinter) entries(mapping value, keys []value, column, room int) string {
	column += p.indent
	return p.lines(len(keys), column, room, func(i, room int) string {
		key := p.line(keys[i]) + ": "
		return key + p.format(p.Item(mapping, keys[i]), column+width(key), room)
	})
}

func (p *prettyPrinter) items(items []value, column, room int) string {
	column += p.indent
	var rows []string
	free := -1 // what is left of the last row, if more may be put on it
	for i, item := range items {
		after, spare := 1, 0
		if i == len(items)-1 {
			after, spare = room, room
		}
		line, whole := p.line(item), p.width-column+1
		switch need := width(line) + 2; {
		case p.compact && need <= free-spare:
			rows[len(rows)-1], free = rows[len(rows)-1]+", "+line, free-need
		case p.compact && need <= whole-spare:
			rows, free = append(rows, line), whole-need
		default:
			rows, free = append(rows, p.format(item, column, after)), -1
		}
	}
	return spaces(p.indent-1) + strings.Join(rows, ",\n"+spaces(column))
}

// wrapped cuts a long string at line ends and spaces into adjacent literals.
func (p *prettyPrinter) wrapped(text string, column, room int) string {
	alone := len(p.open) == 0
	if alone {
		column, room = column+1, room+1
	}
	var literals []string
	lines, word := p.List(p.Method(object.String(text), "splitlines", object.True)), regexp.MustCompile(`\S+\s*|\s+`)
	for i, line := range lines {
		words, current := word.FindAllString(p.Str(line), -1), ""
		for j, next := range words {
			limit := p.width - column
			if i == len(lines)-1 && j == len(words)-1 {
				limit -= room
			}
			if current != "" && width(p.Repr(object.String(current+next))) > limit {
				literals, current = append(literals, p.Repr(object.String(current))), ""
			}
			current += next
		}
		literals = append(literals, p.Repr(object.String(current)))
	}
	switch joined := strings.Join(literals, "\n"+spaces(column)); {
	case len(literals) <= 1:
		return p.Repr(object.String(text))
	case alone:
		return "(" + joined + ")"
	default:
		return joined
	}
}
