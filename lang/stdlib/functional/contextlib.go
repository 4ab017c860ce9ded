package functional

import (
	"slices"

	"hypercover/lang/eval"
	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

// ContextlibModule builds contextlib.
func ContextlibModule(*thread) (*object.Module, error) {
	m := object.NewModule("contextlib")
	giving := func(o value) func(*kit.Steps) value { return func(*kit.Steps) value { return o } }
	kit.AddFunctions(m, map[string]kit.Function{
		"redirect_stdout(new_target)": redirect("stdout"), "redirect_stderr(new_target)": redirect("stderr"),
		"contextmanager(func)": func(s *kit.Steps, a args) value {
			function := a.At(0)
			return wrap(s, function, func(s *kit.Steps, a args) value { return driving(s.CallWith(function, a.Positional, a.Keywords)) })
		},
		"nullcontext(enter_result=None)": func(_ *kit.Steps, a args) value {
			return &kit.Manager{Enter: giving(a.At(0)), Exit: func(*kit.Steps, []value) bool { return false }}
		},
		"closing(thing)": func(_ *kit.Steps, a args) value {
			thing := a.At(0)
			return &kit.Manager{Enter: giving(thing), Exit: func(s *kit.Steps, _ []value) bool { s.Method(thing, "close"); return false }}
		},
		"suppress(*exceptions)": func(_ *kit.Steps, a args) value {
			classes := object.Tuple(slices.Clone(a.Positional))
			return &kit.Manager{Enter: giving(nil), Exit: func(s *kit.Steps, raised []value) bool {
				return raised[0] != object.None && s.Truth(s.Call(s.Builtin("issubclass"), raised[0], classes))
			}}
		},
	})
	kit.LeaveOut(m, "ExitStack ContextDecorator AbstractContextManager chdir asynccontextmanager aclosing AsyncExitStack")
	return m, nil
}

func redirect(name string) kit.Function {
	return func(s *kit.Steps, a args) value {
		sys, target, saved := s.Keep(eval.Of(s.T).Import("sys")), a.At(0), object.NewList(nil)
		return &kit.Manager{
			Enter: func(s *kit.Steps) value {
				s.Fail(saved.Append(s.Attr(sys, name)))
				s.SetAttr(sys, name, target)
				return target
			},
			Exit: func(s *kit.Steps, _ []value) bool {
				s.SetAttr(sys, name, s.Method(saved, "pop"))
				return false
			},
		}
	}
}

// driving runs a generator up to its yield on entry, and to its end on exit.
func driving(generator value) value {
	return &kit.Manager{
		Enter: func(s *kit.Steps) value {
			item := s.Keep(object.Next(s.T, generator))
			if s.Caught(object.StopIteration) {
				s.Raise(object.RuntimeError, "generator didn't yield")
			}
			return item
		},
		Exit: func(s *kit.Steps, raised []value) bool {
			thrown, failed := raised[1].(*object.Exception)
			if !failed {
				s.Keep(object.Next(s.T, generator))
				if !s.Caught(object.StopIteration) {
					s.Raise(object.RuntimeError, "generator didn't stop")
				}
				return false
			}
			frames := thrown.Traceback
			s.Method(generator, "throw", thrown)
			// A StopIteration that passes through a generator comes out as the cause of a RuntimeError.
			if e, ok := s.Err.(*object.Exception); ok && (e == thrown || e.Cause == thrown && object.Matches(thrown, object.StopIteration)) {
				thrown.Traceback, s.Err = frames, nil
				return false
			}
			if !s.Caught(object.StopIteration) {
				s.Raise(object.RuntimeError, "generator didn't stop after throw()")
			}
			return true
		},
	}
}
