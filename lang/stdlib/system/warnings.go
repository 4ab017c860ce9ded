package system

import (
	"slices"
	"strings"

	"hypercover/lang/eval"
	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

type warningFilter struct {
	action   string
	pattern  value // a compiled regular expression, or nil
	category *object.Class
}

// warner is the state of the warnings module.
type warner struct {
	filters  []warningFilter
	shown    map[string]bool
	recorded *object.List // nil unless catch_warnings records
}

// WarningsModule builds warnings.
func WarningsModule(*thread) (*object.Module, error) {
	m, w := object.NewModule("warnings"), &warner{shown: map[string]bool{}}
	kit.AddFunctions(m, map[string]kit.Function{
		"warn(message, category=None, stacklevel=1, source=None)": w.warn, "catch_warnings(*, record=False, action=None, category=Warning)": w.catch,
		"resetwarnings()": func(*kit.Steps, args) value { w.filters = nil; return nil },
		"simplefilter(action, category=Warning, *, append=False)": func(s *kit.Steps, a args) value {
			return w.add(s, a.At(0), nil, a.At(1), s.Truth(a.At(2)))
		},
		"filterwarnings(action, message='', category=Warning, *, append=False)": func(s *kit.Steps, a args) value {
			return w.add(s, a.At(0), a.At(1), a.At(2), s.Truth(a.At(3)))
		},
	})
	kit.LeaveOut(m, "warn_explicit showwarning formatwarning filters")
	return m, nil
}

func warningClass(s *kit.Steps, o value) *object.Class {
	if c, ok := o.(*object.Class); ok && c.IsSubclass(object.Warning) {
		return c
	}
	s.Raise(object.TypeError, "category must be a Warning subclass, not '%s'", object.TypeName(o))
	return object.Warning
}

func (w *warner) add(s *kit.Steps, action, message, category value, last bool) value {
	f := warningFilter{action: s.Str(action), category: warningClass(s, kit.Or(category, object.Warning))}
	if !slices.Contains(strings.Fields("error ignore always default module once"), f.action) {
		s.Raise(object.AssertionError, "invalid action: %s", s.Repr(action))
	}
	if s.Truth(message) {
		re := s.Keep(eval.Of(s.T).Library("re"))
		f.pattern = s.Method(re, "compile", message, s.Attr(re, "IGNORECASE"))
	}
	position := 0
	if last {
		position = len(w.filters)
	}
	if s.Err == nil {
		w.filters = slices.Insert(slices.Clone(w.filters), position, f)
		clear(w.shown)
	}
	return nil
}

func (w *warner) warn(s *kit.Steps, a args) value {
	warning := a.At(0)
	if !object.IsInstance(warning, object.Warning) {
		warning = s.Call(warningClass(s, kit.Or(a.Opt(1), object.UserWarning)), warning)
	}
	class, text, action := object.ClassOf(warning), s.Str(warning), "default"
	for _, f := range w.filters {
		if class.IsSubclass(f.category) && (f.pattern == nil || s.Truth(s.Method(f.pattern, "match", object.String(text)))) {
			action = f.action
			break
		}
	}
	line := class.Name + ": " + text + "\n"
	if e, ok := warning.(*object.Exception); ok && action == "error" {
		s.Fail(e)
	}
	if s.Err != nil || action == "ignore" || action != "always" && w.shown[line] {
		return nil
	}
	w.shown[line] = true
	if w.recorded == nil {
		return report(s, nil, line)
	}
	record := object.NewInstance(warningMessageClass, nil)
	record.SetOwn("message", warning)
	record.SetOwn("category", class)
	return s.Keep(nil, w.recorded.Append(record))
}

var warningMessageClass = object.NewClass("warnings.WarningMessage")

func (w *warner) catch(s *kit.Steps, a args) value {
	var saved warner
	record, action, category := s.Truth(a.At(0)), a.Opt(1), a.At(2)
	return &kit.Manager{
		Enter: func(s *kit.Steps) value {
			saved, w.shown = *w, map[string]bool{}
			if action != nil {
				w.add(s, action, nil, category, false)
			}
			if !record {
				return nil
			}
			w.recorded = object.NewList(nil)
			return w.recorded
		},
		Exit: func(*kit.Steps, []value) bool {
			if saved.shown != nil {
				*w = saved
			}
			return false
		},
	}
}
