// Package bridge lets the Python package in install/python call the built-ins, over a pair of pipes.
//
// Both sides send frames (frame.go) that hold one value each (encode.go). Plain values are copied. Graphs and results
// stay here, and Python gets a handle, which it frees later. Python's functions stay there, and are called back.
//
// Calls run one at a time. A call has a depth: the number of callbacks that it is made from. A new call interrupts
// those that are running at its depth or deeper, since Python has stopped waiting for them. That is how Ctrl-C arrives.
package bridge

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"hypercover/internal/cell"
	"hypercover/internal/progress"
	"hypercover/lang/eval"
	"hypercover/lang/object"
	"hypercover/runtime/builtins"
)

const (
	// gracePeriod lets an interrupted call remove its half-written files before the process ends.
	gracePeriod = time.Second
	// idlePeriod is the time without a call after which freed memory goes back to the system.
	idlePeriod = 300 * time.Millisecond
)

// server is the state of one connection. Apart from out and busy, only the goroutine that runs the calls touches it.
type server struct {
	t     *object.Thread
	host  *builtins.Host
	names map[string]object.Object
	out   *frameWriter
	inbox chan *frame

	running *frame // is the innermost call.
	putBack *frame // was taken from the inbox by a call that had been interrupted.

	values     map[uint64]object.Object // by handle
	lastHandle uint64

	busy    atomic.Bool
	release *time.Timer
}

// Serve answers calls until in or ctx ends. If a call is then still running after a second, Serve returns without it.
func Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	s := newServer(out)
	go func() { stop(s.receive(ctx, bufio.NewReader(in))) }()
	finished := make(chan struct{})
	go func() {
		defer close(finished)
		for f := s.next(ctx); f != nil; f = s.next(ctx) {
			s.busy.Store(true)
			s.handle(f)
			s.busy.Store(false)
		}
	}()
	<-ctx.Done()
	select {
	case <-finished:
	case <-time.After(gracePeriod):
	}
	err := context.Cause(ctx)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, context.Canceled) {
		return nil
	}
	return err
}

func newServer(out io.Writer) *server {
	s := &server{
		t: eval.New(eval.Options{}).Thread, names: builtins.Names(), out: &frameWriter{w: out},
		inbox: make(chan *frame, 256), values: map[uint64]object.Object{},
	}
	s.host = &builtins.Host{Frontend: frontend{s.out}, Notes: cell.Stderr}
	s.host.Meter = progress.NewMeter(s.host.Frontend.Progress)
	s.t.Host = s.host
	s.release = time.AfterFunc(time.Hour, s.releaseMemory)
	s.release.Stop()
	return s
}

// receive fills the inbox. It runs beside the calls, so that it can interrupt them.
func (s *server) receive(ctx context.Context, in io.Reader) error {
	var calls []*frame // The last call at each depth, which may have ended.
	for {
		f, err := readFrame(in)
		if err != nil {
			return err
		}
		if f.kind == kindCall {
			for len(calls) > 0 && calls[len(calls)-1].depth >= f.depth {
				calls[len(calls)-1].cancel()
				calls = calls[:len(calls)-1]
			}
			f.ctx, f.cancel = context.WithCancel(ctx)
			calls = append(calls, f)
		}
		select {
		case s.inbox <- f:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

// next waits for a frame. It gives nil once ctx has ended.
func (s *server) next(ctx context.Context) *frame {
	if s.putBack == nil {
		select {
		case s.putBack = <-s.inbox:
		case <-ctx.Done():
		}
	}
	if ctx.Err() != nil {
		return nil
	}
	f := s.putBack
	s.putBack = nil
	return f
}

// handle ignores the answer to a callback, since the call that waited for it has been interrupted.
func (s *server) handle(f *frame) {
	switch f.kind {
	case kindCall:
		s.serveCall(f)
	case kindFree:
		s.free(f.payload)
	}
}

func (s *server) serveCall(f *frame) {
	outer, end := s.running, s.t.Begin(f.ctx)
	s.running = f
	reply, err := s.attempt(f)
	if err != nil {
		err = object.AsException(s.t, err)
	}
	end()
	s.running = outer
	if outer == nil {
		s.host.Meter.Reset()
	}
	if err != nil {
		s.out.send(kindRaise, f.id, s.encodeException(object.AsException(nil, err)))
		return
	}
	s.out.send(kindReturn, f.id, reply)
}

// attempt runs a call, whose payload is the tuple (settings, name, keywords or None, arguments...), and encodes its result.
func (s *server) attempt(f *frame) (reply *encoder, err error) {
	depth := s.t.Depth()
	defer func() {
		cause := recover()
		if cause != nil {
			s.t.SetDepth(depth)
			err = object.Recovered(cause)
		}
	}()
	value, err := s.decode(f.payload)
	if err != nil {
		return nil, err
	}
	f.payload = nil // The frame is kept until the next call.
	request := value.(object.Tuple)
	err = applySettings(request[0])
	if err != nil {
		return nil, err
	}
	var keywords []object.Keyword
	if named, ok := request[2].(*object.Dict); ok {
		for name, value := range named.All() {
			keywords = append(keywords, object.Keyword{Name: string(name.(object.String)), Value: value})
		}
	}
	result, err := s.call(string(request[1].(object.String)), request[3:], keywords)
	if err != nil {
		return nil, err
	}
	return s.encode(result)
}

// applySettings follows the parent's working folder and environment. They come as the folder and then NAME=value for
// some variables, with zero bytes between them.
func applySettings(settings object.Object) error {
	fields := strings.Split(string(settings.(object.Bytes)), "\x00")
	for _, variable := range fields[1:] {
		name, value, _ := strings.Cut(variable, "=")
		err := os.Setenv(name, value)
		if err != nil {
			return err
		}
	}
	return os.Chdir(fields[0])
}

// encodeException gives the tuple (names of the class and its ancestors, args, attributes, hint).
func (s *server) encodeException(e *object.Exception) *encoder {
	attributes := object.NewDict()
	for _, name := range e.OwnNames() {
		if name != "obj" {
			attributes.SetStr(name, e.Own(name))
		}
	}
	var class object.Tuple
	for _, ancestor := range object.ClassOf(e).MRO {
		class = append(class, object.String(ancestor.Name))
	}
	hint := object.String(e.HintText())
	reply, err := s.encode(object.Tuple{class, e.Args, attributes, hint})
	if err != nil {
		return encodePlain(object.Tuple{class, object.Tuple{object.String(e.Error())}, object.NewDict(), hint})
	}
	return reply
}
