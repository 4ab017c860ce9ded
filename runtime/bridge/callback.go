package bridge

import (
	"context"
	"io"
	"strings"

	"hypercover/internal/cell"
	"hypercover/lang/object"
)

// callback is a function that lives in Python.
type callback struct {
	object.Native
	server *server
	id     uint64
	name   string
}

var callbackClass = object.NewClass("function")

func (*callback) Class() *object.Class { return callbackClass }

func (f *callback) Repr(*object.Thread) (string, error) { return "<function " + f.name + ">", nil }

func (f *callback) Attr(_ *object.Thread, name string) (object.Object, error) {
	if name != "__name__" {
		return nil, nil
	}
	return object.String(f.name), nil
}

func (*callback) AttrNames() []string { return nil }

// Call waits for Python's answer, and meanwhile serves the calls that the function makes.
func (f *callback) Call(_ *object.Thread, args []object.Object, keywords []object.Keyword) (object.Object, error) {
	s, call := f.server, f.server.running
	named := object.NewDict()
	for _, k := range keywords {
		named.SetStr(k.Name, k.Value)
	}
	request, err := s.encode(object.Tuple{f, object.Tuple(args), named})
	if err != nil {
		return nil, err
	}
	s.out.send(kindCallback, call.id, request)
	for reply := s.next(call.ctx); reply != nil; reply = s.next(call.ctx) {
		if reply.id != call.id {
			s.handle(reply)
			continue
		}
		value, err := s.decode(reply.payload)
		if err == nil && reply.kind == kindFailure {
			err = standInException(string(value.(object.String)))
		}
		return value, err
	}
	return nil, context.Canceled
}

// standInException unwinds a call whose callback raised. Its class matters to built-ins that catch some errors.
// If it comes through, Python finds the attribute from_callback, and raises the original again.
func standInException(name string) error {
	class := object.RuntimeError
	for _, known := range object.ExceptionClasses() {
		if known.Name == name {
			class = known
		}
	}
	e := class.New("raised by the function")
	e.SetOwn("from_callback", object.True)
	return e
}

// frontend passes a call's notes, pictures and progress on to Python.
type frontend struct{ out *frameWriter }

func (f frontend) Write(_ cell.Stream, text string) {
	f.out.send(kindNote, 0, encodePlain(object.String(strings.TrimSpace(strings.TrimPrefix(text, "Note: ")))))
}

func (f frontend) Display(value cell.Bundle) {
	f.out.send(kindDisplay, 0, encodePlain(bundleDict(value)))
}

func (f frontend) Progress(line string) {
	f.out.send(kindProgress, 0, encodePlain(object.String(line)))
}

func (f frontend) Page(help cell.Bundle) { f.Display(help) }

func (frontend) Clear(bool) {}

func (frontend) Input(context.Context, string, bool) (string, error) { return "", io.EOF }

func bundleDict(bundle cell.Bundle) *object.Dict {
	forms := object.NewDict()
	for mime, form := range bundle {
		switch form := form.(type) {
		case string:
			forms.SetStr(mime, object.String(form))
		case []byte:
			forms.SetStr(mime, object.Bytes(form))
		}
	}
	return forms
}
