// Package csv is the csv module.
package csv

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

type (
	value  = object.Object
	thread = object.Thread
	args   = object.Args
)

const (
	quoteMinimal = iota
	quoteAll
	quoteNonNumeric
	quoteNone
)

// noCharacter stands for a quotechar or escapechar of None.
const noCharacter = -1

var errorClass = object.NewClass("_csv.Error", object.ExceptionClass)

type dialect struct {
	delimiter, quote, escape       rune
	terminator                     string
	quoting                        int
	doubleQuote, skipSpace, strict bool
}

// registry is the state of one interpreter's module.
type registry struct {
	dialects   *object.Dict
	fieldLimit int
}

var define = sync.OnceFunc(func() {
	defineReaders()
	defineWriters()
})

// Module builds csv.
func Module(t *thread) (*object.Module, error) {
	define()
	m, s, r := object.NewModule("csv"), kit.Start(t), &registry{dialects: object.NewDict(), fieldLimit: 131072}
	for quoting, name := range []string{"QUOTE_MINIMAL", "QUOTE_ALL", "QUOTE_NONNUMERIC", "QUOTE_NONE"} {
		m.Set(name, object.Int(quoting))
	}
	base := s.Mixin("csv.Dialect")
	excel := s.Mixin("csv.excel", base)
	tabs, unix := s.Mixin("csv.excel_tab", excel), s.Mixin("csv.unix_dialect", excel)
	object.Define[value](excel).Set("delimiter", object.String(",")).Set("quotechar", object.String(`"`)).Set("escapechar", object.None).
		Set("doublequote", object.True).Set("skipinitialspace", object.False).Set("lineterminator", object.String("\r\n")).Set("quoting", object.Int(quoteMinimal))
	object.Define[value](tabs).Set("delimiter", object.String("\t"))
	object.Define[value](unix).Set("lineterminator", object.String("\n")).Set("quoting", object.Int(quoteAll))
	r.dialects = kit.Zip([]string{"excel", "excel-tab", "unix"}, []value{excel, tabs, unix})
	kit.Export(m, errorClass, base, excel, tabs, unix, dictReaderClass, dictWriterClass)
	kit.AddFunctions(m, map[string]kit.Function{
		"reader(iterable, /, dialect='excel', **fmtparams)": r.newReader, "writer(fileobj, /, dialect='excel', **fmtparams)": r.newWriter,
		"get_dialect(name)": func(s *kit.Steps, a args) value { return r.find(s, a.At(0)) },
		"list_dialects()":   func(s *kit.Steps, _ args) value { return object.NewList(s.List(r.dialects)) },
		"register_dialect(name, /, dialect='excel', **fmtparams)": func(s *kit.Steps, a args) value {
			r.dialect(s, a)
			s.SetItem(r.dialects, a.At(0), s.Call(object.TypeClass, object.String("Dialect"), object.Tuple{r.find(s, a.At(1))}, kit.Keywords(a.Extra())))
			return nil
		},
		"field_size_limit(new_limit=...)": func(s *kit.Steps, a args) value {
			old := object.Int(r.fieldLimit)
			return s.Keep(old, a.Unpack(s.T, &r.fieldLimit))
		},
	})
	kit.LeaveOut(m, "Sniffer unregister_dialect")
	return m, s.Err
}

func (r *registry) find(s *kit.Steps, given value) value {
	given = kit.Or(given, object.String("excel"))
	if !object.IsInstance(given, object.StrClass) {
		return given
	}
	if found := s.Get(r.dialects, given); found != nil {
		return found
	}
	return s.Raise(errorClass, "unknown dialect")
}

// dialect reads the second parameter and the keywords that amend it.
func (r *registry) dialect(s *kit.Steps, a args) dialect {
	base, changes := r.find(s, a.Opt(1)), kit.Keywords(a.Extra())
	option := func(name string, usual value) value {
		return kit.Or(changes.DeleteStr(name), kit.Or(s.Find(base, name), usual))
	}
	character := func(name string, usual value) rune {
		given := option(name, usual)
		text, ok := given.(object.String)
		if given == object.None && name != "delimiter" {
			return noCharacter
		} else if !ok {
			s.Raise(object.TypeError, `"%s" must be string, not %s`, name, object.TypeName(given))
		} else if utf8.RuneCountInString(string(text)) != 1 {
			s.Raise(object.TypeError, `"%s" must be a 1-character string`, name)
		}
		c, _ := utf8.DecodeRuneInString(string(text))
		return c
	}
	d := dialect{
		delimiter: character("delimiter", object.String(",")), quote: character("quotechar", object.String(`"`)), escape: character("escapechar", object.None),
		terminator: s.Str(option("lineterminator", object.String("\r\n"))), quoting: s.Int(option("quoting", object.Int(quoteMinimal))),
		doubleQuote: s.Truth(option("doublequote", object.True)), skipSpace: s.Truth(option("skipinitialspace", nil)), strict: s.Truth(option("strict", nil)),
	}
	for _, k := range kit.AsKeywords(changes) {
		s.Raise(object.TypeError, "'%s' is an invalid keyword argument for this function", k.Name)
	}
	if d.quoting < quoteMinimal || d.quoting > quoteNone {
		s.Raise(object.TypeError, `bad "quoting" value`)
	}
	if d.quote == noCharacter {
		d.quoting = quoteNone
	}
	return d
}

type writer struct {
	object.Native
	dialect
	write value
}

var (
	writerClass     = object.NewClass("_csv.writer")
	dictWriterClass = object.NewClass("csv.DictWriter")
)

func (*writer) Class() *object.Class { return writerClass }

func (r *registry) newWriter(s *kit.Steps, a args) value {
	w := &writer{dialect: r.dialect(s, a), write: s.Find(a.At(0), "write")}
	if w.write == nil {
		return s.Raise(object.TypeError, `argument 1 must have a "write" method`)
	}
	return w
}

func (w *writer) writeRow(s *kit.Steps, row value) value {
	if !object.IsIterable(row) {
		return s.Raise(errorClass, "iterable expected, not %s", object.TypeName(row))
	}
	var fields []string
	s.Each(row, func(item value) { fields = append(fields, w.field(s, item)) })
	if len(fields) == 1 && fields[0] == "" { // else it would read as an empty row
		fields[0] = string([]rune{w.quote, w.quote})
		if w.quoting == quoteNone {
			return s.Raise(errorClass, "single empty field record must be quoted")
		}
	}
	return s.Call(w.write, object.String(strings.Join(fields, string(w.delimiter))+w.terminator))
}

func (w *writer) field(s *kit.Steps, item value) string {
	text, quoted := "", w.quoting == quoteAll || w.quoting == quoteNonNumeric && !object.IsNumber(item)
	if item != object.None {
		text = s.Str(item)
	}
	special := func(c rune) bool {
		return c == w.delimiter || c == w.escape || c == w.quote || strings.ContainsRune(w.terminator, c) || c == '\n' || c == '\r'
	}
	if !quoted && !strings.ContainsFunc(text, special) {
		return text
	}
	var out []rune
	for _, c := range text {
		switch {
		case !special(c):
		case w.quoting == quoteNone, c == w.escape, c == w.quote && !w.doubleQuote:
			out = append(out, w.escape)
			if w.escape == noCharacter {
				s.Raise(errorClass, "need to escape, but no escapechar set")
			}
		case c == w.quote:
			out, quoted = append(out, c), true
		default:
			quoted = true
		}
		out = append(out, c)
	}
	if quoted {
		return string(w.quote) + string(out) + string(w.quote)
	}
	return string(out)
}

func writeRows[T value](s *kit.Steps, self T, a args) value {
	s.Each(a.At(0), func(row value) { s.Method(self, "writerow", row) })
	return nil
}

// defineDictClass starts a class that keeps its options as attributes, and wraps a plain reader or writer.
func defineDictClass(c *object.Class, plain string, options map[string]value, signature string, more kit.Methods[*object.Instance]) object.Definition[*object.Instance] {
	d := object.Define[*object.Instance](c).Generic()
	d.New(c.Name+"(*args, **kwargs)", func(_ *thread, c *object.Class, _ args) (value, error) { return object.NewInstance(c, nil), nil })
	for name, usual := range options {
		d.Set(name, usual)
	}
	_, parameters, _ := strings.Cut(signature, "(")
	more[signature] = func(s *kit.Steps, self *object.Instance, a args) value {
		for i, parameter := range strings.Split(parameters, ", ")[1:4] {
			if name, _, _ := strings.Cut(parameter, "="); a.Opt(i+1) != nil {
				s.SetAttr(self, name, a.At(i+1))
			}
		}
		build := s.Attr(s.Call(s.Builtin("__import__"), object.String("csv")), plain)
		self.SetOwn(plain, s.CallWith(build, []value{a.At(0), kit.Or(a.At(4), object.None)}, a.Extra()))
		return nil
	}
	return more.AddTo(d)
}

func defineWriters() {
	kit.Methods[*writer]{
		"writerow(row, /)": func(s *kit.Steps, w *writer, a args) value { return w.writeRow(s, a.At(0)) }, "writerows(rows, /)": writeRows[*writer],
	}.AddTo(object.Define[*writer](writerClass))
	defineDictClass(dictWriterClass, "writer", map[string]value{"restval": object.String(""), "extrasaction": object.String("raise")},
		"DictWriter(f, fieldnames, restval='', extrasaction='raise', dialect='excel', **kwds)", kit.Methods[*object.Instance]{
			"writerow(rowdict)": writeDict, "writerows(rowdicts)": writeRows[*object.Instance],
			"writeheader()": func(s *kit.Steps, self *object.Instance, _ args) value {
				return s.Method(s.Attr(self, "writer"), "writerow", s.Attr(self, "fieldnames"))
			},
		})
}

func writeDict(s *kit.Steps, self *object.Instance, a args) value {
	names, row, fill := s.List(s.Attr(self, "fieldnames")), a.At(0), s.Attr(self, "restval")
	if strings.EqualFold(s.Str(s.Attr(self, "extrasaction")), "raise") {
		extras := slices.DeleteFunc(s.List(s.Method(row, "keys")), func(key value) bool { return s.Has(object.Tuple(names), key) })
		if len(extras) > 0 {
			listed, err := object.ReprItems(s.T, nil, "", extras, "")
			s.Fail(err)
			return s.Raise(object.ValueError, "dict contains fields not in fieldnames: %s", listed)
		}
	}
	for i, name := range names {
		names[i] = s.Method(row, "get", name, fill)
	}
	return s.Method(s.Attr(self, "writer"), "writerow", object.Tuple(names))
}
