package files

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"slices"
	"sync"
	"unicode/utf8"

	"hypercover/lang/object"
)

const (
	bufferSize = 64 << 10
	// directWrites is how many writes go straight to a file before buffering starts. A small file is thus
	// complete at once, for other processes too, as it is when CPython drops the last reference to it.
	directWrites = 16
)

// device is what lies under a stream: a file, memory or the console.
type device interface {
	io.ReadWriteSeeker
	io.Closer
	Truncate(size int64) error
}

// stream is any file object.
type stream struct {
	object.Native
	class                      *object.Class
	device                     device
	name                       value // nil for one in memory
	mode                       string
	readable, writable, closed bool
	*textFormat                // nil for a binary stream

	unread, readBuffer []byte // unread is the end of readBuffer
	unwritten          []byte
	direct             int // how many more writes skip the buffer; negative for all
	lineBuffered       bool
	listed             bool // in pending
	onClose            func() error
}

func (f *stream) Class() *object.Class { return f.class }

// pending holds, by thread, the streams that may have unwritten data. It keeps them from being collected.
var pending sync.Map

// Flush writes out what the thread's open files have buffered. With no reference counts we cannot tell when a
// script drops a file, so this runs before anything looks at the file system, and when a run ends.
func Flush(t *thread) (err error) {
	listed, _ := pending.LoadAndDelete(t)
	streams, _ := listed.([]*stream)
	for _, f := range streams {
		f.listed = false
		err = errors.Join(err, f.flush())
	}
	return err
}

func (f *stream) flush() error {
	if len(f.unwritten) == 0 {
		return nil
	}
	_, err := f.device.Write(f.unwritten)
	f.unwritten = f.unwritten[:0]
	return withoutPath(err)
}

// withoutPath drops the file's name from an error on an open file, as CPython does.
func withoutPath(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	return err
}

// settle makes the device's position the stream's.
func (f *stream) settle() error {
	if back := len(f.unread); back > 0 {
		_, err := f.device.Seek(-int64(back), io.SeekCurrent)
		if err != nil {
			return withoutPath(err)
		}
		f.unread = nil
	}
	return f.flush()
}

func (f *stream) close() error {
	if f.closed {
		return nil
	}
	f.closed = true
	err := errors.Join(f.flush(), f.device.Close())
	f.unread, f.readBuffer, f.unwritten = nil, nil, nil
	if f.onClose != nil {
		err = errors.Join(err, f.onClose())
	}
	return err
}

// usable returns an error if the stream is closed, or does not allow an operation.
func (f *stream) usable(allowed bool, ability, operation string) error {
	switch {
	case f.closed && f.class == stringIOClass:
		return object.ValueError.New("I/O operation on closed file")
	case f.closed && f.textFormat == nil && f.name != nil:
		return object.ValueError.New("%s closed file", map[bool]string{true: "write to", false: operation + " of"}[operation == "write"])
	case f.closed:
		return object.ValueError.New("I/O operation on closed file.")
	case allowed:
		return nil
	case f.textFormat == nil:
		return unsupportedClass.New("%s", operation)
	}
	return unsupportedClass.New("not %s", ability)
}

func (f *stream) put(t *thread, data string) error {
	if len(f.unread) > 0 {
		err := f.settle()
		if err != nil {
			return err
		}
	}
	if f.direct < 0 {
		_, err := io.WriteString(f.device, data)
		return withoutPath(err)
	}
	f.unwritten = append(f.unwritten, data...)
	if f.direct > 0 || len(f.unwritten) >= bufferSize || f.lineBuffered && slices.Contains(f.unwritten, '\n') {
		f.direct = max(f.direct-1, 0)
		return f.flush()
	}
	if !f.listed {
		listed, _ := pending.Load(t)
		streams, _ := listed.([]*stream)
		pending.Store(t, append(streams, f))
		f.listed = true
	}
	return nil
}

// fill reads more into unread. It returns false at the end of the file.
func (f *stream) fill(t *thread) (bool, error) {
	err := errors.Join(t.Check(), Flush(t))
	if err != nil {
		return false, err
	}
	kept := len(f.unread)
	if size := max(2*kept, bufferSize/8); size > len(f.readBuffer) {
		err := object.CheckText(2 * float64(size))
		if err != nil {
			return false, err
		}
		f.readBuffer = make([]byte, size)
	}
	if kept > 0 && &f.unread[0] != &f.readBuffer[0] {
		copy(f.readBuffer, f.unread)
	}
	n, err := f.device.Read(f.readBuffer[kept:])
	f.unread = f.readBuffer[:kept+n]
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return n > 0, withoutPath(err)
}

// lineEnd finds the end of the first line in unread, searching from an offset. It gives -1 if more data is needed.
func (f *stream) lineEnd(from int) int {
	rest, ending := f.unread[from:], "\n"
	if f.textFormat != nil && f.newline != "" {
		ending = f.newline
	}
	end := bytes.Index(rest, []byte(ending))
	if f.textFormat != nil && f.newline == "" { // a lone \r ends a line too
		line := rest
		if end >= 0 {
			line = rest[:end]
		}
		if i := bytes.IndexByte(line, '\r'); i >= 0 && i+1 < len(line) {
			end = i
		}
	}
	if end < 0 {
		return -1
	}
	return from + end + len(ending)
}

// prefix is the length of the first n characters in unread, or -1 if more data is needed.
func (f *stream) prefix(n int) int {
	if f.textFormat == nil {
		if n > len(f.unread) {
			return -1
		}
		return n
	}
	end := 0
	for ; n > 0; n-- {
		switch rest := f.unread[end:]; {
		case len(rest) == 0, f.multibyte && !utf8.FullRune(rest), f.translates && string(rest) == "\r":
			return -1
		case f.translates && bytes.HasPrefix(rest, []byte("\r\n")):
			end += 2
		case f.multibyte:
			_, size := utf8.DecodeRune(rest)
			end += size
		default:
			end++
		}
	}
	return end
}

// take consumes up to limit characters (all if it is negative), and at most one line if asked. The result is
// valid until the next read.
func (f *stream) take(t *thread, limit int, oneLine bool) ([]byte, error) {
	for searched := 0; ; {
		end := -1
		if oneLine {
			end = f.lineEnd(searched)
			searched = max(len(f.unread)-1, 0)
		}
		if limit >= 0 {
			if cut := f.prefix(limit); end < 0 || cut >= 0 && cut < end {
				end = cut
			}
		}
		if end < 0 {
			more, err := f.fill(t)
			if err != nil {
				return nil, err
			} else if more {
				continue
			}
			end = len(f.unread)
		}
		data := f.unread[:end]
		f.unread = f.unread[end:]
		return data, nil
	}
}

// read is take for a script. It also reports whether there was anything to read.
func (f *stream) read(t *thread, limit int, oneLine bool) (_ value, found bool, err error) {
	err = f.usable(f.readable, "readable", "read")
	if err != nil {
		return nil, false, err
	}
	if f.textFormat != nil && f.atStart {
		err := f.startReading(t)
		if err != nil {
			return nil, false, err
		}
	}
	data, err := f.take(t, limit, oneLine)
	if f.textFormat == nil || err != nil {
		return object.Bytes(slices.Clone(data)), len(data) > 0, err
	}
	text, err := f.decode(data)
	return object.NewString(text), len(data) > 0, err
}

func (f *stream) Next(t *thread) (value, error) {
	line, found, err := f.read(t, -1, true)
	if !found || err != nil {
		return nil, err
	}
	return line, nil
}

// write gives the number of characters or bytes.
func (f *stream) write(t *thread, o value) (int, error) {
	err := f.usable(f.writable, "writable", "write")
	if err != nil {
		return 0, err
	}
	data, isBytes := object.Unwrap(o).(object.Bytes)
	text, isText := object.Unwrap(o).(object.String)
	switch {
	case f.textFormat == nil && isBytes:
		return len(data), f.put(t, string(data))
	case f.textFormat == nil:
		return 0, object.TypeError.New("a bytes-like object is required, not '%s'", object.TypeName(o))
	case !isText && f.class == stringIOClass:
		return 0, object.TypeError.New("string argument expected, got '%s'", object.TypeName(o))
	case !isText:
		return 0, object.TypeError.New("write() argument must be str, not %s", object.TypeName(o))
	}
	encoded, err := f.encode(string(text))
	if err != nil {
		return 0, err
	}
	return utf8.RuneCountInString(string(text)), f.put(t, encoded)
}
