package eval

import (
	"fmt"

	"github.com/go-python/gpython/ast"

	"hypercover/lang/object"
)

// generator is a suspended frame. It holds nothing but memory, so an abandoned one is simply collected.
type generator struct {
	object.Native
	code    *code
	frame   *frame   // nil once finished
	origin  *ast.Pos // the call that made it, if compiled code did
	running bool
	started bool

	resuming bool // the body is on its way back to the yield that suspended it
	leaving  bool // a yield within an expression is leaving its statement
	sent     object.Object
	thrown   *object.Exception
	delegate object.Object // of the "yield from" in progress
	returned object.Object
}

// GeneratorClass is the class of generators.
var GeneratorClass = object.NewClass("generator")

func newGenerator(f *frame, origin *ast.Pos) *generator {
	f.gen, f.back = &generator{code: f.code, frame: f, origin: origin}, nil
	return f.gen
}

func (*generator) Class() *object.Class { return GeneratorClass }

func (g *generator) Repr(*object.Thread) (string, error) {
	return fmt.Sprintf("<generator object %s at %#x>", g.code.qualName, object.ID(g)), nil
}

func (g *generator) Next(*object.Thread) (object.Object, error) { return g.resume(object.None, nil) }

// ReturnValue gives what the generator returned, the first time that it is asked.
func (g *generator) ReturnValue() object.Object {
	result := g.returned
	g.returned = nil
	if result == nil {
		return object.None
	}
	return result
}

// resume runs to the next yield and gives its item, or nil if the generator returns.
func (g *generator) resume(sent object.Object, thrown *object.Exception) (object.Object, error) {
	f := g.frame
	switch {
	case g.running:
		return nil, object.ValueError.New("generator already executing")
	case thrown != nil && (f == nil || !g.started):
		g.frame = nil
		return nil, thrown
	case f == nil:
		g.returned = nil
		return nil, nil
	}
	err := f.enter(f.in.top)
	if err != nil {
		return nil, err
	}
	g.running, g.resuming, g.started, g.sent, g.thrown = true, g.started, true, sent, thrown
	how, e := f.attempt(g.code.body)
	f.leave()
	g.running = false
	if how == flowSuspend {
		f.back = nil
		return f.box(f.result), nil
	}
	return nil, g.end(how, e)
}

func (g *generator) end(how flow, e *object.Exception) error {
	f := g.frame
	g.frame, g.delegate = nil, nil
	switch {
	case e == nil:
		if how == flowReturn {
			g.returned = f.box(f.result)
		}
		f.gen = nil
		f.release()
		return nil
	case object.IsInstance(e, object.StopIteration):
		wrapped := object.RuntimeError.New("generator raised StopIteration")
		wrapped.Cause, wrapped.Context, wrapped.SuppressContext = e, e, true
		return wrapped
	}
	return e
}

// receive ends a suspension: it gives the value of the yield, or raises what was thrown in.
func (f *frame) receive(line int) value {
	g := f.gen
	g.resuming = false
	if g.thrown != nil {
		f.raise(line, g.thrown)
	}
	return valueOf(g.sent)
}

// advanceDelegate passes what was sent or thrown on to the iterator of a "yield from". It gives the next item, or
// else the iterator's final value.
func (g *generator) advanceDelegate(t *object.Thread) (result object.Object, suspended bool, err error) {
	delegate, thrown := g.delegate, g.thrown
	g.resuming, g.thrown = false, nil
	inner, isGenerator := delegate.(*generator)
	switch {
	case thrown != nil && object.IsInstance(thrown, object.GeneratorExit):
		_, err = callIfPresent(t, delegate, "close")
		if err == nil {
			err = thrown
		}
		return nil, false, err
	case isGenerator:
		result, err = inner.resume(g.sent, thrown)
	case thrown != nil:
		result, err = callIfPresent(t, delegate, "throw", thrown)
		if result == nil && err == nil {
			return nil, false, thrown
		}
	case g.sent != object.None:
		result, err = object.CallMethod(t, delegate, "send", g.sent)
	default:
		result, err = object.Next(t, delegate)
	}
	switch {
	case object.Matches(err, object.StopIteration):
		result, err = object.GetAttr(t, object.AsException(t, err), "value")
	case err == nil && result == nil: // only a generator ends so
		result = inner.ReturnValue()
	default:
		suspended = err == nil
	}
	return result, suspended, err
}

// callIfPresent calls a method, and gives nil if there is none.
func callIfPresent(t *object.Thread, o object.Object, name string, args ...object.Object) (object.Object, error) {
	method, err := object.FindAttr(t, o, name)
	if method == nil || err != nil {
		return nil, err
	}
	return object.Call(t, method, args, nil)
}

// step is resume for the methods, which raise StopIteration at the end.
func (g *generator) step(sent object.Object, thrown *object.Exception) (object.Object, error) {
	item, err := g.resume(sent, thrown)
	if item != nil || err != nil {
		return item, err
	}
	if result := g.ReturnValue(); result != object.None {
		return nil, object.StopIteration.With(result)
	}
	return nil, object.StopIteration.With()
}

func generatorSend(_ *object.Thread, g *generator, a object.Args) (object.Object, error) {
	if !g.started && g.frame != nil && a.At(0) != object.None {
		return nil, object.TypeError.New("can't send non-None value to a just-started generator")
	}
	return g.step(a.At(0), nil)
}

func generatorThrow(t *object.Thread, g *generator, a object.Args) (o object.Object, err error) {
	o = a.At(0)
	if class, ok := o.(*object.Class); ok && a.Opt(1) != nil {
		o = a.At(1)
		if !object.IsInstance(o, class) {
			o, err = object.Call1(t, class, o)
			if err != nil {
				return nil, err
			}
		}
	}
	thrown, err := instantiate(t, o, "exceptions")
	if err != nil {
		return nil, err
	}
	return g.step(object.None, thrown)
}

func (g *generator) close() error {
	item, err := g.resume(object.None, object.GeneratorExit.With())
	switch {
	case item != nil:
		return object.RuntimeError.New("generator ignored GeneratorExit")
	case object.Matches(err, object.GeneratorExit):
		return nil
	}
	return err
}

func declareGenerator() {
	type result = object.Object
	object.Define[*generator](GeneratorClass).
		Method("send(value, /)", generatorSend).
		Method("throw(kind, value=None, traceback=None, /)", generatorThrow).
		Method("close()", func(_ *object.Thread, g *generator, _ object.Args) (result, error) { return object.None, g.close() }).
		Property("__name__", func(_ *object.Thread, g *generator) (result, error) { return object.String(g.code.name), nil }).
		Property("__qualname__", func(_ *object.Thread, g *generator) (result, error) { return object.String(g.code.qualName), nil }).
		Property("gi_running", func(_ *object.Thread, g *generator) (result, error) { return object.Bool(g.running), nil })
}
