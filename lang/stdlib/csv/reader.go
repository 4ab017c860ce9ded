package csv

import (
	"unicode/utf8"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

type state int

const (
	beforeRow state = iota
	beforeField
	inField
	inQuotes
	afterQuote // a quote inside quotes: their end, or the first of a pair
	afterRow   // only line ends may follow
)

// endOfLine is fed to the reader after each line.
const endOfLine = -2

type reader struct {
	object.Native
	dialect
	module *registry
	lines  object.Iterator
	number int // of the last line read

	state            state
	escaped, numeric bool
	continued        bool // an escaped line end has just been read
	field            []byte
	row              []value
}

var (
	readerClass     = object.NewClass("_csv.reader")
	dictReaderClass = object.NewClass("csv.DictReader")
)

func (*reader) Class() *object.Class { return readerClass }

func (r *registry) newReader(s *kit.Steps, a args) value {
	lines, err := object.Iter(s.T, a.At(0))
	return s.Keep(&reader{dialect: r.dialect(s, a), module: r, lines: lines}, err)
}

func (r *reader) Next(t *thread) (value, error) {
	s := kit.Start(t)
	err := t.Enter()
	if err != nil {
		return nil, err
	}
	defer t.Leave()
	r.state, r.escaped, r.continued, r.field, r.row = beforeRow, false, false, r.field[:0], make([]value, 0, len(r.row))
	for s.Going() {
		o := s.Keep(r.lines.Next(t))
		if o == nil {
			return r.finish(s)
		}
		line, ok := object.Unwrap(o).(object.String)
		if !ok {
			s.Raise(errorClass, "iterator should return strings, not %s (the file should be opened in text mode)", object.TypeName(o))
		}
		r.number++
		for _, c := range line {
			r.feed(s, c)
		}
		r.feed(s, endOfLine)
		if r.state == beforeRow {
			break
		}
	}
	return s.Done(object.NewList(r.row))
}

func (r *reader) finish(s *kit.Steps) (value, error) {
	if len(r.field) == 0 && r.state != inQuotes {
		return nil, nil
	}
	if r.strict {
		s.Raise(errorClass, "unexpected end of data")
	}
	r.endField(s, beforeRow)
	return s.Done(object.NewList(r.row))
}

func (r *reader) add(s *kit.Steps, c rune) {
	if len(r.field) >= r.module.fieldLimit && s.Err == nil && utf8.RuneCount(r.field) >= r.module.fieldLimit {
		s.Raise(errorClass, "field larger than field limit (%d)", r.module.fieldLimit)
	}
	r.field = utf8.AppendRune(r.field, c)
}

func (r *reader) endField(s *kit.Steps, next state) {
	item := object.NewString(string(r.field))
	if r.numeric {
		item = s.Call(object.FloatClass, item)
	}
	r.row, r.field, r.numeric, r.state = append(r.row, item), r.field[:0], false, next
}

func (r *reader) feed(s *kit.Steps, c rune) {
	if r.state == inField && c > '\r' && c != r.delimiter && c != r.escape && !r.escaped { // the usual case
		r.continued = false
		r.add(s, c)
		return
	}
	ends, isQuote := c == '\n' || c == '\r', c == r.quote && r.quoting != quoteNone
	continued := r.continued
	r.continued = false
	if r.escaped {
		r.escaped, r.continued = false, ends
		if c == endOfLine {
			c = '\n'
		}
		r.add(s, c)
		return
	}
	switch between := r.state == beforeRow || r.state == afterRow; {
	case c == endOfLine && (continued || r.state == inQuotes):
	case c == endOfLine && between:
		r.state = beforeRow
	case c == endOfLine:
		r.endField(s, beforeRow)
	case ends && between:
		r.state = afterRow
	case r.state == afterRow:
		s.Raise(errorClass, "new-line character seen in unquoted field - do you need to open the file with newline=''?")
	case r.state == inQuotes:
		r.feedQuoted(s, c)
	case ends:
		r.endField(s, afterRow)
	case r.state <= beforeField && isQuote, r.state == afterQuote && isQuote:
		if r.state == afterQuote {
			r.add(s, c)
		}
		r.state = inQuotes
	case r.state <= beforeField && c == ' ' && r.skipSpace:
		r.state = beforeField
	case c == r.delimiter:
		r.endField(s, beforeField)
	case r.state == afterQuote && r.strict:
		s.Raise(errorClass, "'%c' expected after '%c'", r.delimiter, r.quote)
	case c == r.escape && r.state != afterQuote:
		r.escaped, r.state = true, inField
	default:
		r.numeric = r.numeric || r.state <= beforeField && r.quoting == quoteNonNumeric
		r.add(s, c)
		r.state = inField
	}
}

func (r *reader) feedQuoted(s *kit.Steps, c rune) {
	switch {
	case c == r.escape:
		r.escaped = true
	case c == r.quote && r.doubleQuote:
		r.state = afterQuote
	case c == r.quote:
		r.state = inField
	default:
		r.add(s, c)
	}
}

func defineReaders() {
	object.Define[*reader](readerClass).Property("line_num", func(_ *thread, r *reader) (value, error) { return object.Int(r.number), nil })
	d := defineDictClass(dictReaderClass, "reader", map[string]value{"restkey": object.None, "restval": object.None},
		"DictReader(f, fieldnames=None, restkey=None, restval=None, dialect='excel', **kwds)", kit.Methods[*object.Instance]{
			"__iter__()": func(_ *kit.Steps, self *object.Instance, _ args) value { return self }, "__next__()": nextDict,
		})
	d.Property("line_num", func(t *thread, self *object.Instance) (value, error) {
		s := kit.Start(t)
		return s.Done(s.Attr(s.Attr(self, "reader"), "line_num"))
	})
	d.Field("fieldnames", func(t *thread, self *object.Instance) (value, error) {
		s := kit.Start(t)
		if kit.Or(self.Own("_fieldnames"), object.None) == object.None {
			self.SetOwn("_fieldnames", s.Keep(object.Next(t, s.Attr(self, "reader"))))
			s.Caught(object.StopIteration)
		}
		return s.Done(self.Own("_fieldnames"))
	}, func(_ *thread, self *object.Instance, names value) error {
		self.SetOwn("_fieldnames", kit.Or(names, object.None))
		return nil
	})
}

func nextDict(s *kit.Steps, self *object.Instance, _ args) value {
	header, rows, record := s.Attr(self, "fieldnames"), s.Attr(self, "reader"), object.NewDict()
	var row []value
	for len(row) == 0 && s.Going() {
		row = s.List(s.Keep(object.Next(s.T, rows)))
	}
	names := s.List(header)
	for i, name := range names {
		if i < len(row) {
			s.SetItem(record, name, row[i])
		} else {
			s.SetItem(record, name, s.Attr(self, "restval"))
		}
	}
	if len(row) > len(names) {
		s.SetItem(record, s.Attr(self, "restkey"), object.NewList(row[len(names):]))
	}
	return record
}
