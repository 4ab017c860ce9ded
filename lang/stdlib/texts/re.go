package texts

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/dlclark/regexp2/v2"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
	"hypercover/lang/text"
)

// pattern is a re.Pattern. It is translated for regexp2, which backtracks as CPython's engine does.
type pattern struct {
	object.Native
	source     string
	flags      int
	names      []string // of the groups, from 0; "" for none
	mayBeEmpty bool
	variants   map[variant]*regexp2.Regexp
	linear     map[linearVariant]*regexp.Regexp // nil until a search has been slow
	cache      *patternCache
}

var (
	patternClass = object.NewClass("re.Pattern")
	flagNames    = []struct {
		short, long string
		bit         int
	}{{"I", "IGNORECASE", ignoreCase}, {"M", "MULTILINE", multiLine}, {"S", "DOTALL", dotAll}, {"X", "VERBOSE", verbose}, {"A", "ASCII", asciiOnly}, {"U", "UNICODE", unicodeFlag}}
)

func (*pattern) Class() *object.Class { return patternClass }

var defineRe = sync.OnceFunc(func() {
	regexp2.SetTimeoutCheckPeriod(clockPeriod)
	defineMatch()
	d, methods := object.Define[*pattern](patternClass).Generic(), kit.Methods[*pattern]{}
	for name, find := range finders() {
		methods[name+"(string, pos=0, endpos=...)"] = func(s *kit.Steps, p *pattern, a args) value {
			scan := p.scan(s, a.At(0))
			within := func(position value) int { return min(max(s.Int(position), 0), len(scan.characters)) }
			scan.start, scan.end = within(kit.Or(a.At(1), object.Int(0))), within(kit.Or(a.At(2), object.Int(scan.end)))
			scan.at = scan.start
			return find(s, scan)
		}
	}
	methods["split(string, maxsplit=0)"] = func(s *kit.Steps, p *pattern, a args) value { return p.scan(s, a.At(0)).split(s, a.At(1)) }
	methods["sub(repl, string, count=0)"] = func(s *kit.Steps, p *pattern, a args) value {
		return p.scan(s, a.At(1)).replace(s, a.At(0), a.At(2))[0]
	}
	methods["subn(repl, string, count=0)"] = func(s *kit.Steps, p *pattern, a args) value { return p.scan(s, a.At(1)).replace(s, a.At(0), a.At(2)) }
	methods.AddTo(d)
	d.Property("pattern", func(_ *thread, p *pattern) (value, error) { return object.String(p.source), nil })
	d.Property("flags", func(_ *thread, p *pattern) (value, error) { return object.Int(p.flags), nil })
	d.Property("groups", func(_ *thread, p *pattern) (value, error) { return object.Int(len(p.names) - 1), nil })
	d.Property("groupindex", func(_ *thread, p *pattern) (value, error) {
		return p.named(func(i int) value { return object.Int(i) }), nil
	})
})

func finders() map[string]func(*kit.Steps, *scanner) value {
	once := func(v variant) func(*kit.Steps, *scanner) value {
		return func(s *kit.Steps, scan *scanner) value {
			spans := scan.search(s, nil, v, 1)
			if len(spans) == 0 {
				return nil
			}
			return &match{scanner: scan, spans: spans}
		}
	}
	return map[string]func(*kit.Steps, *scanner) value{
		"search": once(variant{}), "match": once(variant{anchored: true}), "fullmatch": once(variant{anchored: true, whole: true}),
		"findall": findAll,
		"finditer": func(_ *kit.Steps, scan *scanner) value {
			return object.NewIterator(nil, func(t *thread) (value, error) {
				s := kit.Start(t)
				m := scan.next(s, 1)
				if m == nil {
					return nil, s.Err
				}
				return m, nil
			})
		},
	}
}

// ReModule builds re.
func ReModule(*thread) (*object.Module, error) {
	defineRe()
	m, cache := object.NewModule("re"), &patternCache{patterns: map[patternKey]*pattern{}}
	kit.Export(m, errorClass, patternClass, matchClass)
	for _, flag := range flagNames {
		m.Set(flag.short, object.Int(flag.bit))
		m.Set(flag.long, object.Int(flag.bit))
	}
	m.Set("NOFLAG", object.Int(0))
	for name, find := range finders() {
		m.Func(name+"(pattern, string, flags=0)", kit.Wrap(func(s *kit.Steps, a args) value {
			return find(s, cache.compile(s, a.At(0), a.At(2)).scan(s, a.At(1)))
		}))
	}
	replace := func(s *kit.Steps, a args) object.Tuple {
		return cache.compile(s, a.At(0), a.At(4)).scan(s, a.At(2)).replace(s, a.At(1), a.At(3))
	}
	kit.AddFunctions(m, map[string]kit.Function{
		"compile(pattern, flags=0)":                     func(s *kit.Steps, a args) value { return cache.compile(s, a.At(0), a.At(1)) },
		"sub(pattern, repl, string, count=0, flags=0)":  func(s *kit.Steps, a args) value { return replace(s, a)[0] },
		"subn(pattern, repl, string, count=0, flags=0)": func(s *kit.Steps, a args) value { return replace(s, a) },
		"split(pattern, string, maxsplit=0, flags=0)": func(s *kit.Steps, a args) value {
			return cache.compile(s, a.At(0), a.At(3)).scan(s, a.At(1)).split(s, a.At(2))
		},
		"purge()": func(*kit.Steps, args) value { clear(cache.patterns); return nil },
		"escape(pattern)": func(s *kit.Steps, a args) value {
			return object.String(regexp.MustCompile(`[][(){}?*+|^$\\.&~# \t\n\r\v\f-]`).ReplaceAllString(subjectText(s, a.At(0)), `\$0`))
		},
	})
	kit.LeaveOut(m, "L LOCALE DEBUG RegexFlag Scanner")
	return m, nil
}

type patternKey struct {
	source string
	flags  int
}

// patternCache is the state of the module.
type patternCache struct {
	patterns map[patternKey]*pattern
	last     *subject
	space    []int // for the spans of findall
}

// compile gives a pattern that must not run after an error.
func (cache *patternCache) compile(s *kit.Steps, source, flags value) *pattern {
	const capacity = 512
	key := patternKey{flags: s.Int(kit.Or(flags, object.Int(0)))}
	if p, ok := source.(*pattern); ok {
		if key.flags != 0 {
			s.Raise(object.ValueError, "cannot process flags argument with a compiled pattern")
		}
		return p
	}
	if !object.IsInstance(source, object.StrClass) && !object.IsInstance(source, object.BytesClass) {
		s.Raise(object.TypeError, "first argument must be string or compiled pattern")
	}
	key.source = subjectText(s, source)
	if cache.patterns[key] != nil {
		return cache.patterns[key]
	}
	if key.flags&^(ignoreCase|multiLine|dotAll|unicodeFlag|verbose|asciiOnly) != 0 {
		s.Fail(unsupported(fmt.Sprintf("flags=%d", key.flags)))
	}
	whole, translation := translate(key.source, key.flags, true)
	p := &pattern{
		source: key.source, flags: translation.flags, names: translation.names, mayBeEmpty: whole.least == 0,
		variants: map[variant]*regexp2.Regexp{}, cache: cache,
	}
	if p.flags&asciiOnly == 0 {
		p.flags |= unicodeFlag
	}
	s.Fail(translation.err)
	if s.Err == nil {
		if len(cache.patterns) >= capacity {
			clear(cache.patterns)
		}
		cache.patterns[key] = p
	}
	return p
}

func (p *pattern) named(get func(group int) value) value {
	d := object.NewDict()
	for i, name := range p.names {
		if name != "" {
			d.SetStr(name, get(i))
		}
	}
	return d
}

func (p *pattern) Repr(*thread) (string, error) {
	var flags []string
	for _, flag := range flagNames {
		if p.flags&flag.bit&^unicodeFlag != 0 {
			flags = append(flags, "re."+flag.long)
		}
	}
	shown := slices.DeleteFunc([]string{string(text.AppendQuoted(nil, p.source)), strings.Join(flags, "|")}, func(s string) bool { return s == "" })
	return "re.compile(" + strings.Join(shown, ", ") + ")", nil
}

func subjectText(s *kit.Steps, o value) string {
	switch subject := object.Unwrap(o).(type) {
	case object.String:
		return string(subject)
	case object.Bytes:
		s.Fail(object.Unsupported("re on bytes"))
	}
	s.Raise(object.TypeError, "expected string or bytes-like object, got '%s'", object.TypeName(o))
	return ""
}
