package bridge

import (
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"sync"

	"hypercover/internal/memory"
)

// The kinds of frame. install/python/hypercover/_engine.py has the same numbers.
const (
	// From Python.
	kindCall    = 1 // starts a call.
	kindAnswer  = 2 // has what a callback returned.
	kindFailure = 3 // names the class of what a callback raised.
	kindFree    = 4 // lists handles that Python has dropped.

	// To Python.
	kindReturn   = 5
	kindRaise    = 6
	kindCallback = 7
	kindNote     = 8
	kindDisplay  = 9
	kindProgress = 10
)

// headerBytes is the size of a frame's header: the payload's size and the call's id in 64 bits, then the kind and the
// depth in 16. All numbers are little-endian.
const headerBytes = 20

type frame struct {
	id          uint64
	kind, depth uint16
	payload     []byte

	// A call's context ends when Python stops waiting for it.
	ctx    context.Context
	cancel context.CancelFunc
}

// readFrame skips a payload that does not fit in memory, and leaves it nil. Decoding that raises MemoryError.
func readFrame(in io.Reader) (*frame, error) {
	var header [headerBytes]byte
	_, err := io.ReadFull(in, header[:])
	if err != nil {
		return nil, err
	}
	order := binary.LittleEndian
	size := order.Uint64(header[:])
	f := &frame{id: order.Uint64(header[8:]), kind: order.Uint16(header[16:]), depth: order.Uint16(header[18:])}
	if f.kind < kindCall || f.kind > kindFree {
		return nil, fmt.Errorf("the bridge is for `import hypercover` in Python, and got other input: %q", header)
	}
	if size > largeBytes && memory.Check(float64(size), "the arguments") != nil {
		_, err = io.CopyN(io.Discard, in, int64(size))
		return f, err
	}
	f.payload = make([]byte, size)
	_, err = io.ReadFull(in, f.payload)
	return f, err
}

// frameWriter is safe for concurrent use.
type frameWriter struct {
	mu sync.Mutex
	w  io.Writer
}

// send ignores a failure to write. It means that Python has gone, which the end of the input shows too.
func (w *frameWriter) send(kind uint16, id uint64, payload *encoder) {
	parts := payload.finish()
	size := 0
	for _, part := range parts {
		size += len(part)
	}
	order := binary.LittleEndian
	header := order.AppendUint64(order.AppendUint64(make([]byte, 0, 256), uint64(size)), id)
	header = order.AppendUint16(order.AppendUint16(header, kind), 0)
	if len(parts[0]) < largeBytes { // One write wakes the reader once.
		header, parts = append(header, parts[0]...), parts[1:]
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	_, _ = w.w.Write(header)
	for _, part := range parts {
		_, _ = w.w.Write(part)
	}
}
