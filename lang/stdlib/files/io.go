package files

import (
	"fmt"
	"io"
	"slices"
	"sync"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

var (
	unsupportedClass = object.NewClass("io.UnsupportedOperation", object.OSError, object.ValueError)

	baseClass     = object.NewClass("io.IOBase")
	textBaseClass = object.NewClass("io.TextIOBase", baseClass)
	textClass     = object.NewClass("_io.TextIOWrapper", textBaseClass)
	stringIOClass = object.NewClass("_io.StringIO", textBaseClass)
	bytesIOClass  = object.NewClass("_io.BytesIO", baseClass)
	readerClass   = object.NewClass("_io.BufferedReader", baseClass)
	writerClass   = object.NewClass("_io.BufferedWriter", baseClass)
	randomClass   = object.NewClass("_io.BufferedRandom", baseClass)
)

// IOModule builds io.
func IOModule(*thread) (*object.Module, error) {
	defineStreams()
	m := object.NewModule("io")
	kit.Export(m, unsupportedClass, baseClass, textBaseClass, textClass, stringIOClass, bytesIOClass, readerClass, writerClass, randomClass)
	m.Set("open", Open())
	m.Set("DEFAULT_BUFFER_SIZE", object.Int(8192))
	addSeekOrigins(m)
	kit.LeaveOut(m, "FileIO RawIOBase BufferedIOBase")
	return m, nil
}

func addSeekOrigins(m *object.Module) {
	for whence, name := range []string{"SEEK_SET", "SEEK_CUR", "SEEK_END"} {
		m.Set(name, object.Int(whence))
	}
}

var defineStreams = sync.OnceFunc(func() {
	d := kit.Methods[*stream]{
		"read(size=-1, /)":      func(s *kit.Steps, f *stream, a args) value { return f.readSome(s, a, false) },
		"readline(size=-1, /)":  func(s *kit.Steps, f *stream, a args) value { return f.readSome(s, a, true) },
		"readlines(hint=-1, /)": readLines, "seek(offset, whence=0, /)": seek, "truncate(size=None, /)": truncate,
		"writelines(lines, /)": func(s *kit.Steps, f *stream, a args) value {
			s.Each(a.At(0), func(line value) { s.Keep(kit.Int(f.write(s.T, line))) })
			return nil
		},
		"tell()":  func(s *kit.Steps, f *stream, _ args) value { return f.seek(s, 0, io.SeekCurrent) },
		"flush()": flush, "fileno()": fileNumber,
		"close()":         func(s *kit.Steps, f *stream, _ args) value { return s.Keep(nil, f.close()) },
		"__exit__(*args)": func(s *kit.Steps, f *stream, _ args) value { return s.Keep(nil, f.close()) },
		"readable()":      func(_ *kit.Steps, f *stream, _ args) value { return object.Bool(f.readable) },
		"writable()":      func(_ *kit.Steps, f *stream, _ args) value { return object.Bool(f.writable) },
		"isatty()":        func(*kit.Steps, *stream, args) value { return object.False },
		"seekable()": func(_ *kit.Steps, f *stream, _ args) value {
			_, err := f.device.Seek(0, io.SeekCurrent)
			return object.Bool(err == nil)
		},
	}.AddTo(object.Define[*stream](baseClass))
	d.Method("write(data, /)", func(t *thread, f *stream, a args) (value, error) { return kit.Int(f.write(t, a.At(0))) })
	d.Property("closed", func(_ *thread, f *stream) (value, error) { return object.Bool(f.closed), nil })
	object.Define[value](baseClass).Method("__enter__()", func(_ *thread, self value, _ args) (value, error) {
		if f, ok := object.Unwrap(self).(*stream); ok && f.closed {
			return nil, f.usable(true, "", "read")
		}
		return self, nil
	})
	for _, c := range []*object.Class{textClass, readerClass, writerClass, randomClass} {
		object.Define[*stream](c).
			Property("name", func(_ *thread, f *stream) (value, error) { return f.name, nil }).
			Property("mode", func(_ *thread, f *stream) (value, error) { return object.String(f.mode), nil })
	}
	object.Define[*stream](textClass).Property("buffer", binaryView).
		Property("encoding", func(_ *thread, f *stream) (value, error) { return object.String(f.encoding), nil }).
		Property("errors", func(_ *thread, f *stream) (value, error) { return object.String(f.onError), nil })
	defineInMemory(stringIOClass, "StringIO(initial_value='', newline='\\n')")
	defineInMemory(bytesIOClass, "BytesIO(initial_bytes=b'')")
})

func defineInMemory(class *object.Class, signature string) {
	d := object.Define[*stream](class).New(class.Name+"(*args, **kwargs)", func(*thread, *object.Class, args) (value, error) {
		f := &stream{class: class, device: &memory{isText: class == stringIOClass}, readable: true, writable: true, direct: -1}
		if class == stringIOClass {
			f.textFormat = &textFormat{multibyte: true, newline: "\n", writtenNewline: "\n"}
		}
		return f, nil
	})
	kit.Methods[*stream]{
		signature: func(s *kit.Steps, f *stream, a args) value {
			if class == stringIOClass && a.At(1) != nil {
				f.textFormat = newTextFormat(s, "utf-8", "strict", a.Opt(1))
			}
			if initial := a.Opt(0); initial != nil {
				s.Keep(kit.Int(f.write(s.T, initial)))
				f.seek(s, 0, io.SeekStart)
			}
			return nil
		},
		"getvalue()": func(s *kit.Steps, f *stream, _ args) value {
			s.Fail(f.usable(true, "", ""))
			data := f.device.(*memory).data
			if class == stringIOClass {
				return object.String(data)
			}
			return object.Bytes(slices.Clone(data))
		},
	}.AddTo(d)
}

func (f *stream) Repr(t *thread) (string, error) {
	if f.name == nil {
		return fmt.Sprintf("<%s object at %#x>", f.class.FullName(), object.ID(f)), nil
	}
	description, err := object.Repr(t, f.name)
	if f.textFormat != nil {
		description += fmt.Sprintf(" mode='%s' encoding='%s'", f.mode, f.encoding)
	}
	return "<" + f.class.FullName() + " name=" + description + ">", err
}

// binaryView is sys.stdout.buffer and its like.
func binaryView(_ *thread, f *stream) (value, error) {
	if _, standard := f.device.(*console); !standard {
		return nil, object.Unsupported("the buffer of a text file")
	}
	view := *f
	view.class, view.textFormat, view.unread, view.readBuffer = binaryClass(f.readable, f.writable), nil, nil, nil
	return &view, nil
}

func (f *stream) readSome(s *kit.Steps, a args, oneLine bool) value {
	limit := s.Int(kit.Or(a.Opt(0), object.Int(-1)))
	if s.Err != nil {
		return nil
	}
	data, _, err := f.read(s.T, limit, oneLine)
	return s.Keep(data, err)
}

func readLines(s *kit.Steps, f *stream, a args) value {
	lines, enough := object.NewList(nil), s.Int(kit.Or(a.Opt(0), object.Int(-1)))
	for size := 0; s.Going() && (enough <= 0 || size <= enough); {
		line := s.Keep(f.Next(s.T))
		if line == nil {
			break
		}
		s.Fail(lines.Append(line))
		if enough > 0 {
			size += s.Len(line)
		}
	}
	return lines
}

func flush(s *kit.Steps, f *stream, _ args) value {
	s.Fail(f.usable(true, "", "flush"))
	if c, ok := f.device.(*console); ok {
		s.Fail(c.Flush())
	}
	return s.Keep(nil, f.flush())
}

func fileNumber(s *kit.Steps, f *stream, _ args) value {
	if file, ok := f.device.(interface{ Fd() uintptr }); ok {
		return s.Keep(object.Int(file.Fd()), f.usable(true, "", "fileno"))
	}
	return s.Raise(unsupportedClass, "fileno")
}

// byteOffset converts a script's position, which for a StringIO counts characters.
func (f *stream) byteOffset(position int) int64 {
	if m, ok := f.device.(*memory); ok && m.isText {
		position = m.advance(0, position)
	}
	return int64(position)
}

func (f *stream) seek(s *kit.Steps, offset, whence int) value {
	s.Fail(f.usable(true, "", "seek"))
	if s.Err == nil {
		s.Fail(f.settle())
	}
	if s.Err != nil {
		return nil
	}
	position, err := f.device.Seek(f.byteOffset(offset), whence)
	if m, ok := f.device.(*memory); ok && m.isText {
		position = int64(m.characters(int(position)))
	}
	if f.textFormat != nil && position == 0 {
		f.atStart = true
	}
	return s.Keep(object.Int(position), withoutPath(err))
}

func seek(s *kit.Steps, f *stream, a args) value {
	offset, whence := s.Int(a.At(0)), s.Int(kit.Or(a.At(1), object.Int(io.SeekStart)))
	switch {
	case whence < io.SeekStart || whence > io.SeekEnd:
		return s.Raise(object.ValueError, "invalid whence (%d, should be 0, 1 or 2)", whence)
	case whence == io.SeekStart && offset < 0:
		return s.Raise(object.ValueError, "negative seek position %d", offset)
	case whence != io.SeekStart && offset != 0 && f.textFormat != nil:
		return s.Raise(unsupportedClass, "can't do nonzero %s-relative seeks", []string{"cur", "end"}[whence-1])
	}
	return f.seek(s, offset, whence)
}

func truncate(s *kit.Steps, f *stream, a args) value {
	s.Fail(f.usable(f.writable, "writable", "truncate"))
	size := s.Int(kit.Or(a.Opt(0), f.seek(s, 0, io.SeekCurrent)))
	if size < 0 || s.Err != nil {
		return s.Raise(object.ValueError, "negative size value %d", size)
	}
	return s.Keep(object.Int(size), withoutPath(f.device.Truncate(f.byteOffset(size))))
}
