package texts

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

// scanner is a pattern at work on one text. Positions count characters.
type scanner struct {
	*subject
	pattern    *pattern
	given      value // the text as the script gave it
	start, end int   // the arguments pos and endpos
	at         int
	afterEmpty bool  // the last match was empty, and ended at at
	found      []int // the spans of matches that next has yet to give
	space      []int // what found lies in
	exhausted  bool  // there are no matches beyond those
}

func (p *pattern) scan(s *kit.Steps, given value) *scanner {
	decoded, err := p.cache.decode(subjectText(s, given))
	s.Fail(err)
	return &scanner{subject: decoded, pattern: p, given: given, end: len(decoded.characters)}
}

// nextSpans gives the spans of the matches in turn, and nil at the end. They are valid until the next call.
// It looks up to ahead matches ahead.
func (scan *scanner) nextSpans(s *kit.Steps, ahead int) []int {
	size := 2 * len(scan.pattern.names)
	if len(scan.found) == 0 && !scan.exhausted {
		if scan.pattern.mayBeEmpty { // regexp2 goes on from an empty match in another way than Python
			ahead = 1
		}
		scan.found = scan.search(s, scan.space[:0], variant{advancing: scan.afterEmpty}, ahead)
		if len(scan.found) > 0 {
			scan.space = scan.found
		}
	}
	if len(scan.found) == 0 || s.Err != nil {
		return nil
	}
	spans := scan.found[:size]
	scan.found, scan.at, scan.afterEmpty = scan.found[size:], spans[1], spans[0] == spans[1]
	return spans
}

// next is nextSpans for a match that the script may keep.
func (scan *scanner) next(s *kit.Steps, ahead int) *match {
	spans := scan.nextSpans(s, ahead)
	if spans == nil {
		return nil
	}
	return &match{scanner: scan, spans: slices.Clone(spans)}
}

func findAll(s *kit.Steps, scan *scanner) value {
	found, groups := object.NewList(nil), len(scan.pattern.names)-1
	var texts []string
	scan.space = scan.pattern.cache.space // no script code runs meanwhile
	defer func() { scan.pattern.cache.space = scan.space }()
	for spans := scan.nextSpans(s, batchSize); spans != nil; spans = scan.nextSpans(s, batchSize) {
		if texts == nil {
			texts = make([]string, 0, (len(scan.found)+len(spans))/2)
		}
		for group := min(groups, 1); group <= groups; group++ {
			texts = append(texts, scan.between(max(spans[2*group], 0), max(spans[2*group+1], 0)))
		}
		if len(scan.found) > 0 {
			continue
		}
		items := object.NewStringList(texts).Items // boxes a whole batch at once
		if groups > 1 {
			items = tuples(items, groups)
		}
		s.Fail(object.CheckItems("list", 2*float64(len(found.Items)+len(items))))
		found.Items, texts = append(found.Items, items...), texts[:0]
	}
	return found
}

// tuples cuts items into tuples of a size.
func tuples(items []value, size int) []value {
	all := make([]value, 0, len(items)/size)
	for tuple := range slices.Chunk(items, size) {
		all = append(all, object.Tuple(tuple))
	}
	return all
}

// each visits up to limit matches (all if it is 0 or nil) with the text before each. It gives the text that is left.
func (scan *scanner) each(s *kit.Steps, limit value, visit func(before string, m *match)) (rest string, count int) {
	most, done := s.Int(kit.Or(limit, object.Int(0))), 0
	for ; most == 0 || count < most; count++ {
		ahead := batchSize
		if most != 0 {
			ahead = min(most-count, batchSize)
		}
		m := scan.next(s, ahead)
		if m == nil {
			break
		}
		visit(scan.between(done, m.spans[0]), m)
		done = m.spans[1]
	}
	return scan.between(done, scan.end), count
}

func (scan *scanner) split(s *kit.Steps, limit value) value {
	var parts []value
	rest, _ := scan.each(s, limit, func(before string, m *match) {
		parts = append(append(parts, object.NewString(before)), m.groups(object.None)...)
	})
	return object.NewList(append(parts, object.NewString(rest)))
}

// replace is subn.
func (scan *scanner) replace(s *kit.Steps, replacement, limit value) object.Tuple {
	var out []byte
	rest, count := scan.each(s, limit, func(before string, m *match) {
		var after string
		if !object.IsCallable(replacement) {
			after = m.expand(s, subjectText(s, replacement))
		} else if result := s.Call(replacement, m); result != object.None {
			after = subjectText(s, result)
		}
		if s.Err == nil {
			out, s.Err = object.AppendText(out, before+after)
		}
	})
	return object.Tuple{object.String(string(out) + rest), object.Int(count)}
}

// match is a re.Match.
type match struct {
	object.Native
	*scanner
	spans []int // the start and end of each group, in characters; -1 for one that took no part
}

var matchClass = object.NewClass("re.Match")

func (*match) Class() *object.Class { return matchClass }

func (m *match) group(i int, absent value) value {
	if m.spans[2*i] < 0 {
		return absent
	}
	return object.NewString(m.between(m.spans[2*i], m.spans[2*i+1]))
}

func (m *match) groups(absent value) object.Tuple {
	all := make(object.Tuple, len(m.pattern.names)-1)
	for i := range all {
		all[i] = m.group(i+1, absent)
	}
	return all
}

// number finds a group by number or name. Nil is the whole match.
func (m *match) number(s *kit.Steps, key value) int {
	i := -1
	if name, ok := key.(object.String); ok && name != "" {
		i = slices.Index(m.pattern.names, string(name))
	} else if key == nil || object.IsIndex(key) {
		i = s.Int(kit.Or(key, object.Int(0)))
	}
	if i < 0 || i >= len(m.pattern.names) {
		s.Raise(object.IndexError, "no such group")
		return 0
	}
	return i
}

func (m *match) span(s *kit.Steps, key value) object.Tuple {
	i := m.number(s, key)
	return object.Tuple{object.Int(m.spans[2*i]), object.Int(m.spans[2*i+1])}
}

func (m *match) GetItem(t *thread, key value) (value, error) {
	s := kit.Start(t)
	return s.Done(m.group(m.number(s, key), object.None))
}

func (m *match) Repr(t *thread) (string, error) {
	s := kit.Start(t)
	return fmt.Sprintf("<re.Match object; span=%s, match=%.50s>", s.Repr(m.span(s, nil)), s.Repr(m.group(0, nil))), s.Err
}

var templateEscape = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?s)\\(?:g<\w+>|0[0-7]{0,2}|[0-3][0-7]{2}|\d{1,2}|.)`)
})

func (m *match) expand(s *kit.Steps, template string) string {
	if !strings.Contains(template, `\`) {
		return template
	}
	return templateEscape().ReplaceAllStringFunc(template, func(escape string) string {
		code := escape[1:]
		n, err := strconv.ParseUint(code, 8, 8)
		if err == nil && (code[0] == '0' || len(code) == 3) {
			return string(rune(n))
		}
		if i := strings.Index(`abfnrtv\`, code); i >= 0 {
			return "\a\b\f\n\r\t\v\\"[i : i+1]
		}
		name, isNamed := strings.CutPrefix(strings.TrimSuffix(code, ">"), "g<")
		switch n, err := strconv.Atoi(name); {
		case err == nil && n >= len(m.pattern.names):
			s.Raise(errorClass, "invalid group reference %d at position %d", n, strings.Index(template, escape)+strings.Index(escape, name))
		case err == nil:
			return s.Str(m.group(n, object.String("")))
		case isNamed:
			return s.Str(m.group(m.number(s, object.String(name)), object.String("")))
		case len(code) == 1 && unicode.IsLetter(rune(code[0])):
			s.Raise(errorClass, "bad escape %s at position %d", escape, strings.Index(template, escape))
		}
		return escape
	})
}

// lastGroup is the group that closed last, or 0.
func (m *match) lastGroup() (last int) {
	for i := 1; i < len(m.pattern.names); i++ {
		if end := m.spans[2*i+1]; end >= 0 && (last == 0 || end > m.spans[2*last+1] || m.spans[2*i] >= m.spans[2*last+1]) {
			last = i
		}
	}
	return last
}

func defineMatch() {
	d := kit.Methods[*match]{
		"span(group=0, /)":     func(s *kit.Steps, m *match, a args) value { return m.span(s, a.At(0)) },
		"start(group=0, /)":    func(s *kit.Steps, m *match, a args) value { return m.span(s, a.At(0))[0] },
		"end(group=0, /)":      func(s *kit.Steps, m *match, a args) value { return m.span(s, a.At(0))[1] },
		"groups(default=None)": func(_ *kit.Steps, m *match, a args) value { return m.groups(kit.Or(a.At(0), object.None)) },
		"expand(template)":     func(s *kit.Steps, m *match, a args) value { return object.String(m.expand(s, subjectText(s, a.At(0)))) },
		"groupdict(default=None)": func(_ *kit.Steps, m *match, a args) value {
			return m.pattern.named(func(i int) value { return m.group(i, kit.Or(a.At(0), object.None)) })
		},
		"group(group=0, /, *more)": func(s *kit.Steps, m *match, a args) value {
			if len(a.Positional) <= 1 {
				return m.group(m.number(s, a.At(0)), object.None)
			}
			var all object.Tuple
			for _, key := range a.Positional {
				all = append(all, s.Item(m, key))
			}
			return all
		},
	}.AddTo(object.Define[*match](matchClass).Generic())
	d.Property("string", func(_ *thread, m *match) (value, error) { return m.given, nil })
	d.Property("pos", func(_ *thread, m *match) (value, error) { return object.Int(m.start), nil })
	d.Property("endpos", func(_ *thread, m *match) (value, error) { return object.Int(m.end), nil })
	d.Property("re", func(_ *thread, m *match) (value, error) { return m.pattern, nil })
	d.Property("lastindex", func(_ *thread, m *match) (value, error) {
		if i := m.lastGroup(); i > 0 {
			return object.Int(i), nil
		}
		return object.None, nil
	})
	d.Property("lastgroup", func(_ *thread, m *match) (value, error) {
		if name := m.pattern.names[m.lastGroup()]; name != "" {
			return object.String(name), nil
		}
		return object.None, nil
	})
}
