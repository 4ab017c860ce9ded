package bridge

import (
	"bytes"
	"encoding/binary"
	"io"
	"strings"
	"testing"

	"hypercover/lang/object"
	"hypercover/runtime/builtins"
)

// These tests speak the protocol. tests/test_cpython*.py use the real package.

// reference is a client's handle or callback.
type reference struct {
	object.Native
	tag    byte
	number uint64
}

type client struct {
	*testing.T
	thread *object.Thread
	in     io.Reader
	out    io.WriteCloser
	ended  chan error
}

func connect(t *testing.T) *client {
	serverIn, out := io.Pipe()
	in, serverOut := io.Pipe()
	c := &client{t, object.NewThread(), in, out, make(chan error, 1)}
	builtins.Names()
	go func() { c.ended <- Serve(t.Context(), serverIn, serverOut) }()
	t.Cleanup(func() { in.Close() })
	return c
}

func (c *client) send(kind uint16, id uint64, depth uint16, value object.Object) {
	e := &encoder{other: func(e *encoder, value object.Object) {
		r := value.(*reference)
		e.head(r.tag, r.number)
		if r.tag == tagCallback {
			e.value(object.String("f"))
		}
	}}
	e.value(value)
	var frame bytes.Buffer
	(&frameWriter{w: &frame}).send(kind, id, e)
	binary.LittleEndian.PutUint16(frame.Bytes()[18:], depth)
	if _, err := c.out.Write(frame.Bytes()); err != nil {
		c.Fatal(err)
	}
}

func (c *client) start(id uint64, depth uint16, name string, args ...object.Object) {
	c.send(kindCall, id, depth, append(object.Tuple{object.Bytes("."), object.String(name), object.None}, args...))
}

// expect reads the next frame that is not about progress.
func (c *client) expect(kind uint16, id uint64) object.Object {
	c.Helper()
	var header struct {
		Size, ID    uint64
		Kind, Depth uint16
	}
	if err := binary.Read(c.in, binary.LittleEndian, &header); err != nil {
		c.Fatal(err)
	}
	payload := make([]byte, header.Size)
	if _, err := io.ReadFull(c.in, payload); err != nil {
		c.Fatal(err)
	}
	if header.Kind == kindProgress {
		return c.expect(kind, id)
	}
	value, err := decode(c.thread, payload, func(d *decoder, tag byte, number uint64) object.Object {
		d.value()
		return &reference{tag: tag, number: number}
	})
	if err != nil || header.Kind != kind || header.ID != id {
		c.Fatalf("got kind %d for call %d, want kind %d for call %d: %v, %v", header.Kind, header.ID, kind, id, value, err)
	}
	return value
}

func (c *client) call(name string, args ...object.Object) object.Object {
	c.Helper()
	c.start(1, 0, name, args...)
	return c.expect(kindReturn, 1)
}

// failure gives the name of the class that a call raised, and its arguments.
func (c *client) failure(id uint64) (class string, args object.Tuple) {
	c.Helper()
	raised := c.expect(kindRaise, id).(object.Tuple)
	return string(raised[0].(object.Tuple)[0].(object.String)), raised[1].(object.Tuple)
}

func TestANewCallInterruptsTheOneBefore(t *testing.T) {
	c := connect(t)
	hard := c.call("gnp", object.Int(2000), object.Int(20), object.Int(1))
	c.start(2, 0, "solve", hard)
	c.start(3, 0, "_attribute", hard, object.String("n"))
	if class, _ := c.failure(2); class != "KeyboardInterrupt" {
		t.Errorf("the solve raised %s", class)
	}
	if n := c.expect(kindReturn, 3); n != object.Int(2000) {
		t.Errorf("the graph has %v vertices", n)
	}
}

func TestCallbacksNestAndMayBeAbandoned(t *testing.T) {
	c := connect(t)
	path := c.call("path_graph", object.Int(3))
	c.start(2, 0, "greedy", path, &reference{tag: tagCallback, number: 7})
	c.expect(kindCallback, 2)
	c.start(3, 1, "diameter", path)
	c.send(kindAnswer, 2, 0, c.expect(kindReturn, 3))
	if vertex := c.expect(kindCallback, 2).(object.Tuple)[1].(object.Tuple)[0]; vertex != object.Int(1) {
		t.Errorf("the second callback is about vertex %v", vertex)
	}
	c.start(4, 0, "diameter", path)
	if class, _ := c.failure(2); class != "KeyboardInterrupt" {
		t.Errorf("the abandoned call raised %s", class)
	}
	c.expect(kindReturn, 4)
}

func TestTheEndOfInputStopsARunningCall(t *testing.T) {
	c := connect(t)
	c.start(2, 0, "solve", c.call("gnp", object.Int(2000), object.Int(20), object.Int(1)))
	c.out.Close()
	go func() { _, _ = io.Copy(io.Discard, c.in) }()
	if err := <-c.ended; err != nil {
		t.Error(err)
	}
}

func TestOtherInputIsRefused(t *testing.T) {
	err := Serve(t.Context(), strings.NewReader("print(hrg(100, seed=1))\n"), io.Discard)
	if err == nil || !strings.Contains(err.Error(), "import hypercover") {
		t.Errorf("got %v", err)
	}
}

func TestPicklesThatDoNotFitAreRefused(t *testing.T) {
	c := connect(t)
	frozen := c.call("_freeze", c.call("solve", c.call("path_graph", object.Int(5)))).(object.Tuple)[0].(object.Bytes)
	if size := c.call("_attribute", itemsOf(c.call("_thaw", frozen))[0], object.String("size")); size != object.Int(2) {
		t.Errorf("the thawed cover has size %v", size)
	}
	for want, data := range map[string][]byte{
		"has no field Optimum": bytes.Replace(frozen, []byte("Optimal"), []byte("Optimum"), 1),
		"is not a []int32":     bytes.Replace(frozen, []byte("int32"), []byte("int16"), 1),
		"damaged":              frozen[:len(frozen)-3],
	} {
		c.start(2, 0, "_thaw", object.Bytes(data))
		if class, args := c.failure(2); class != "ValueError" || !strings.Contains(string(args[0].(object.String)), want) {
			t.Errorf("got %s%v, want a ValueError with %q", class, args, want)
		}
	}
}
