package files

import (
	"compress/gzip"
	"io"
	"strings"
	"sync"
	"time"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

var (
	gzipClass    = object.NewClass("gzip.GzipFile", baseClass)
	badGzipClass = object.NewClass("gzip.BadGzipFile", object.OSError)
)

var defineGzip = sync.OnceFunc(func() {
	defineStreams()
	d := object.Define[*stream](gzipClass).Final()
	d.Property("name", func(_ *thread, f *stream) (value, error) { return f.name, nil })
	d.New("GzipFile(filename=None, mode='rb', compresslevel=9, fileobj=None, mtime=None)", func(t *thread, _ *object.Class, a args) (value, error) {
		s, o := kit.Start(t), options{mode: "rb"}
		if file, ok := a.Opt(3).(*stream); ok && file.mode != "" {
			o.mode = file.mode
		}
		o.mode = s.Str(kit.Or(a.Opt(1), object.String(o.mode)))
		if o.has("t") {
			s.Raise(object.ValueError, "Invalid mode: '%s'", o.mode)
		}
		return s.Done(openGzip(s, kit.Or(a.Opt(3), kit.Or(a.At(0), object.None)), o, a.At(2), a.Opt(4)))
	})
})

// GzipModule builds gzip.
func GzipModule(*thread) (*object.Module, error) {
	defineGzip()
	m := object.NewModule("gzip")
	kit.Export(m, gzipClass, badGzipClass)
	kit.AddFunctions(m, map[string]kit.Function{
		"open(filename, mode='rb', compresslevel=9, encoding=None, errors=None, newline=None)": func(s *kit.Steps, a args) value {
			o := options{mode: "rb", encoding: a.Opt(3), onError: a.Opt(4), newline: a.Opt(5)}
			s.Fail(a.Unpack(s.T, nil, &o.mode))
			return openGzip(s, a.At(0), o, a.At(2), nil)
		},
		"compress(data, compresslevel=9, *, mtime=None)": func(s *kit.Steps, a args) value {
			packed := s.Call(bytesIOClass)
			file := openGzip(s, packed, options{mode: "wb"}, a.At(1), a.Opt(2))
			s.Method(file, "write", a.At(0))
			s.Method(file, "close")
			return s.Method(packed, "getvalue")
		},
		"decompress(data)": func(s *kit.Steps, a args) value {
			return s.Method(openGzip(s, s.Call(bytesIOClass, a.At(0)), options{mode: "rb"}, nil, nil), "read")
		},
	})
	return m, nil
}

// openGzip opens a path, or wraps a binary file. The level and the time may be nil. Like open, it checks all options
// before it touches the file.
func openGzip(s *kit.Steps, source value, o options, level, modified value) value {
	action := strings.TrimRight(o.mode, "bt")
	if len(action) != 1 || !strings.Contains("rwxa", action) || len(o.mode) > 2 {
		return s.Raise(object.ValueError, "Invalid mode: '%s'", o.mode)
	}
	f := &stream{class: gzipClass, name: object.String(""), mode: o.mode, readable: action == "r", writable: action != "r"}
	if o.has("t") {
		encoding, onError := s.Str(kit.Or(o.encoding, object.String("utf-8"))), s.Str(kit.Or(o.onError, object.String("strict")))
		f.class, f.textFormat = textClass, newTextFormat(s, encoding, onError, o.newline)
	}
	for i, given := range []value{o.encoding, o.onError, o.newline} {
		if given != nil && !o.has("t") {
			s.Raise(object.ValueError, "Argument '%s' not supported in binary mode", []string{"encoding", "errors", "newline"}[i])
		}
	}
	effort, header := s.Int(kit.Or(level, object.Int(gzip.BestCompression))), time.Now()
	if effort < gzip.DefaultCompression || effort > gzip.BestCompression {
		s.Raise(object.ValueError, "compresslevel must be from 0 to 9, not %d", effort)
	}
	if modified != nil {
		header = time.Unix(int64(s.Float(modified)), 0)
	}
	file := packedFile(s, source, action)
	if s.Err != nil {
		return nil
	}
	f.name = kit.Or(file.name, f.name)
	if file != source {
		f.onClose = file.close
	}
	if f.readable {
		start, _ := file.device.Seek(0, io.SeekCurrent) // a pipe has no position
		f.device = &unpacker{file: file.device, start: start}
		return f
	}
	f.device = newPacker(file.device, effort, header, file != source)
	_, err := f.device.Write(nil) // an empty file needs its header too
	return s.Keep(f, err)
}

// packedFile gives the stream that holds the compressed bytes.
func packedFile(s *kit.Steps, source value, action string) *stream {
	file, given := source.(*stream)
	if !given {
		return open(s, diskPath(s, source), options{mode: action + "b", buffering: -1})
	}
	if file.textFormat != nil {
		s.Raise(object.TypeError, "gzip needs a file that is open in binary mode")
	}
	if action == "r" {
		s.Fail(file.usable(file.readable, "readable", "read"))
	} else {
		s.Fail(file.usable(file.writable, "writable", "write"))
	}
	if s.Err == nil {
		s.Fail(file.settle())
	}
	return file
}
