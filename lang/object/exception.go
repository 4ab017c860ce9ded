package object

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Frame is one line of a traceback.
type Frame struct {
	File     string
	Line     int
	Function string
}

// Exception is a Python exception, and a Go error.
type Exception struct {
	Instance
	Args            Tuple
	Cause, Context  *Exception
	SuppressContext bool
	// Traceback lists the frames that the exception has passed, innermost first.
	Traceback []Frame
	// Hint is advice for a traceback to show after the message. It is no part of str(e).
	Hint string
}

// New makes an exception of class c with a formatted message.
func (c *Class) New(format string, args ...any) *Exception {
	return c.With(String(strings.ToValidUTF8(fmt.Sprintf(format, args...), "\uFFFD")))
}

// With makes an exception of class c with these args, without calling __init__.
func (c *Class) With(args ...Object) *Exception {
	return &Exception{Instance: Instance{class: c}, Args: slices.Clone(args)}
}

// Unsupported is the error for a part of Python that is left out.
func Unsupported(what string) *Exception {
	return NotImplementedError.New("%s is not supported in hypercover's Python", what)
}

// Matches reports whether err is an exception of class c or of a subclass.
func Matches(err error, c *Class) bool {
	if err == nil {
		return false
	}
	e, ok := errors.AsType[*Exception](err)
	return ok && e.class.IsSubclass(c)
}

// Error returns the class's name and the message. It ignores a __str__ that a script defined.
func (e *Exception) Error() string {
	message, err := e.message(NewThread())
	if err == nil && message != "" {
		return e.class.Name + ": " + message
	}
	return e.class.Name
}

// SetContext records that e was raised while handled was being handled. It never makes a cycle.
func (e *Exception) SetContext(handled *Exception) {
	if handled == nil || handled == e {
		return
	}
	// The second pointer, at half speed, stops the walk in a cycle that a script made by hand.
	for link, slow, step := handled, handled, 0; link.Context != nil; step++ {
		if link.Context == e {
			link.Context = nil
			break
		}
		if step%2 == 1 {
			slow = slow.Context
		}
		link = link.Context
		if link == slow {
			break
		}
	}
	e.Context = handled
}

// HintText returns Hint or, for a missing attribute, the nearest name that the object has. It may be "".
func (e *Exception) HintText() string {
	name, named := e.Own("name").(String)
	owner := e.Own("obj")
	if e.Hint != "" || !named || owner == nil || !e.class.IsSubclass(AttributeError) {
		return e.Hint
	}
	names := Dir(owner)
	if !strings.HasPrefix(string(name), "_") {
		names = slices.DeleteFunc(names, isDunder)
	}
	return DidYouMean(string(name), names)
}

// Notes returns what add_note added.
func (e *Exception) Notes() []string {
	var notes []string
	if list, ok := e.Own("__notes__").(*List); ok {
		for _, note := range list.Items {
			if s, ok := note.(String); ok {
				notes = append(notes, string(s))
			}
		}
	}
	return notes
}

// message is BaseException.__str__, with the variations of the built-in subclasses.
func (e *Exception) message(t *Thread) (string, error) {
	switch {
	case e.class.IsSubclass(OSError) && e.Own("errno") != nil && e.Own("strerror") != nil:
		return e.osMessage(t)
	case e.class.IsSubclass(SyntaxError) && e.Own("msg") != nil:
		return e.syntaxMessage(t)
	case len(e.Args) == 0:
		return "", nil
	case len(e.Args) > 1:
		return Repr(t, e.Args)
	case e.class.IsSubclass(KeyError):
		return Repr(t, e.Args[0])
	}
	return Str(t, e.Args[0])
}

func exceptionRepr(t *Thread, e *Exception, _ Args) (Object, error) {
	return stringOr(ReprItems(t, nil, e.class.Name+"(", e.Args, ")"))
}

func addNote(t *Thread, e *Exception, a Args) (Object, error) {
	if !IsInstance(a.At(0), StrClass) {
		return nil, TypeError.New("note must be a str, not '%s'", TypeName(a.At(0)))
	}
	if e.Own("__notes__") == nil {
		e.SetOwn("__notes__", NewList(nil))
	}
	return CallMethod(t, e.Own("__notes__"), "append", a.At(0))
}

// defineLink adds __cause__ or __context__.
func defineLink(d Definition[*Exception], name string, field func(*Exception) **Exception) {
	d.Field("__"+name+"__", func(_ *Thread, e *Exception) (Object, error) {
		if link := *field(e); link != nil {
			return link, nil
		}
		return None, nil
	}, func(_ *Thread, e *Exception, value Object) error {
		link, ok := value.(*Exception)
		if !ok && value != None {
			return TypeError.New("exception %s must be None or derive from BaseException", name)
		}
		*field(e) = link
		e.SuppressContext = e.SuppressContext || name == "cause"
		return nil
	})
}

// traceback is a script's view of an exception's frames, innermost first.
type traceback struct {
	Native
	frames []Frame
}

var tracebackClass = NewClass("traceback")

func (*traceback) Class() *Class { return tracebackClass }

func newTraceback(frames []Frame) Object {
	if len(frames) == 0 {
		return None
	}
	return &traceback{frames: slices.Clip(frames)}
}

func setTraceback(_ *Thread, e *Exception, value Object) error {
	if tb, ok := value.(*traceback); ok {
		e.Traceback = tb.frames
	} else if value == None {
		e.Traceback = nil
	} else {
		return TypeError.New("__traceback__ must be a traceback or None")
	}
	return nil
}

func declareBaseException() {
	Define[*traceback](tracebackClass).
		Property("tb_lineno", func(_ *Thread, tb *traceback) (Object, error) { return Int(tb.frames[len(tb.frames)-1].Line), nil }).
		Property("tb_next", func(_ *Thread, tb *traceback) (Object, error) { return newTraceback(tb.frames[:len(tb.frames)-1]), nil })

	d := Define[*Exception](BaseException)
	d.New("BaseException(*args, **kwargs)", func(_ *Thread, c *Class, a Args) (Object, error) {
		if c == OSError && len(a.Positional) >= 2 {
			if errno, ok := a.Positional[0].(Int); ok {
				c = osErrorClass(int(errno))
			}
		}
		return c.With(a.Positional...), nil
	})
	d.Method("__init__(*args, **kwargs)", func(_ *Thread, e *Exception, a Args) (Object, error) {
		if len(a.Keywords) > 0 {
			return nil, TypeError.New("%s() takes no keyword arguments", e.class.Name)
		}
		e.Args = slices.Clone(a.Positional)
		return None, nil
	})
	d.Method("__str__()", func(t *Thread, e *Exception, _ Args) (Object, error) { return stringOr(e.message(t)) })
	d.Method("__repr__()", exceptionRepr)
	d.Method("add_note(note, /)", addNote)
	d.Method("with_traceback(tb, /)", func(t *Thread, e *Exception, a Args) (Object, error) { return e, setTraceback(t, e, a.At(0)) })
	d.Field("__traceback__", func(_ *Thread, e *Exception) (Object, error) { return newTraceback(e.Traceback), nil }, setTraceback)
	d.Field("args", func(_ *Thread, e *Exception) (Object, error) { return e.Args, nil },
		func(t *Thread, e *Exception, value Object) (err error) {
			e.Args, err = Collect(t, value)
			return err
		})
	d.Field("__suppress_context__", func(_ *Thread, e *Exception) (Object, error) { return Bool(e.SuppressContext), nil },
		func(t *Thread, e *Exception, value Object) (err error) {
			e.SuppressContext, err = Truth(t, value)
			return err
		})
	defineLink(d, "cause", func(e *Exception) **Exception { return &e.Cause })
	defineLink(d, "context", func(e *Exception) **Exception { return &e.Context })
}
