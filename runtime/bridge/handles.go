package bridge

import (
	"encoding/binary"
	"runtime/debug"

	"hypercover/lang/object"
)

// encode gives Python a new handle for each value that is not plain.
func (s *server) encode(value object.Object) (*encoder, error) {
	first := s.lastHandle + 1
	e := &encoder{t: s.t, other: s.encodeHandle}
	e.value(value)
	if e.err != nil {
		for handle := first; handle <= s.lastHandle; handle++ {
			delete(s.values, handle)
		}
	}
	return e, e.err
}

func (s *server) encodeHandle(e *encoder, value object.Object) {
	if f, ok := value.(*callback); ok {
		e.head(tagCallback, f.id)
		e.value(object.String(f.name))
		return
	}
	s.lastHandle++
	s.values[s.lastHandle] = value
	e.head(tagHandle, s.lastHandle)
	e.value(object.String(object.TypeName(value)))
}

func (s *server) decode(payload []byte) (object.Object, error) {
	return decode(s.t, payload, func(d *decoder, tag byte, number uint64) object.Object {
		if tag == tagCallback {
			return &callback{server: s, id: number, name: string(d.value().(object.String))}
		}
		value := s.values[number]
		if value == nil {
			d.fail(object.ReferenceError.New("the value with handle %d has been freed", number))
		}
		return value
	})
}

// free forgets the values of the handles, which are packed as 64-bit numbers.
func (s *server) free(handles []byte) {
	for ; len(handles) >= wordBytes; handles = handles[wordBytes:] {
		delete(s.values, binary.LittleEndian.Uint64(handles))
	}
	s.release.Reset(idlePeriod)
}

// releaseMemory collects what was freed. An idle process allocates nothing, so no collection would start by itself.
func (s *server) releaseMemory() {
	if s.busy.Load() {
		s.release.Reset(idlePeriod)
		return
	}
	debug.FreeOSMemory()
}
