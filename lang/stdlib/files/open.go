// Package files is open and the modules that work on files: io, os, os.path, pathlib, tempfile, glob and shutil.
package files

import (
	"errors"
	"io"
	"os"
	"runtime"
	"strings"
	"syscall"
	"time"

	"hypercover/internal/disk"
	"hypercover/lang/eval"
	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

type (
	value  = object.Object
	thread = object.Thread
	args   = object.Args
)

// Open gives the built-in function open.
func Open() *object.Builtin {
	return object.NewFunction("open(file, mode='r', buffering=-1, encoding=None, errors=None, newline=None)", kit.Wrap(func(s *kit.Steps, a args) value {
		if object.IsIndex(a.At(0)) {
			return s.Keep(nil, object.Unsupported("opening a file descriptor"))
		}
		return open(s, diskPath(s, a.At(0)), readOptions(s, a, 1, "r"))
	}))
}

// pathText is os.fspath(o).
func pathText(s *kit.Steps, o value) string {
	if _, isText := o.(object.String); !isText {
		if method := s.Keep(object.LookupSpecial(s.T, o, "__fspath__")); method != nil {
			o = s.Call(method)
		}
	}
	switch path := object.Unwrap(o).(type) {
	case object.String:
		return string(path)
	case object.Bytes:
		s.Fail(object.Unsupported("a path given as bytes"))
	default:
		s.Raise(object.TypeError, "expected str, bytes or os.PathLike object, not %s", object.TypeName(o))
	}
	return ""
}

// diskPath is pathText for a path that is about to be used, so it brings the file system up to date.
func diskPath(s *kit.Steps, o value) string {
	s.Fail(Flush(s.T))
	return pathText(s, o)
}

// noted tells stored sweeps how a path is about to be used, and returns it.
func noted(t *thread, use disk.Use, path string) string {
	eval.NoteFile(t, use, path)
	return path
}

// noteCopy is noted for a file that is copied, moved or linked.
func noteCopy(t *thread, from, to string) {
	eval.NoteFile(t, disk.Read, from)
	eval.NoteFile(t, disk.Write, to)
}

// validText makes a str of what the operating system gave.
func validText(text string) value { return object.String(strings.ToValidUTF8(text, "\uFFFD")) }

type options struct {
	mode                       string
	buffering                  int
	encoding, onError, newline value // nil if not given
}

// readOptions reads mode, buffering, encoding, errors and newline from the parameters that start at first.
func readOptions(s *kit.Steps, a args, first int, mode string) options {
	o := options{mode: mode, buffering: -1, encoding: a.Opt(first + 2), onError: a.Opt(first + 3), newline: a.Opt(first + 4)}
	s.Fail(a.Unpack(s.T, append(make([]any, first), &o.mode, &o.buffering)...))
	return o
}

func (o options) has(letter string) bool { return strings.Contains(o.mode, letter) }

func (o options) check() error {
	actions := 0
	for i, c := range o.mode {
		if !strings.ContainsRune("rwxabt+", c) || strings.ContainsRune(o.mode[:i], c) {
			return errors.New("invalid mode: '" + o.mode + "'")
		}
		actions += strings.Count("rwxa", string(c))
	}
	switch binary := o.has("b"); {
	case binary && o.has("t"):
		return errors.New("can't have text and binary mode at once")
	case actions > 1:
		return errors.New("must have exactly one of create/read/write/append mode")
	case actions == 0:
		return object.ValueError.New("Must have exactly one of create/read/write/append mode and at most one plus")
	case binary && o.encoding != nil:
		return errors.New("binary mode doesn't take an encoding argument")
	case binary && o.onError != nil:
		return errors.New("binary mode doesn't take an errors argument")
	case binary && o.newline != nil:
		return errors.New("binary mode doesn't take a newline argument")
	case !binary && o.buffering == 0:
		return errors.New("can't have unbuffered text I/O")
	}
	return nil
}

func (o options) flags() int {
	flags := os.O_WRONLY
	if o.has("+") {
		flags = os.O_RDWR
	} else if o.has("r") {
		flags = os.O_RDONLY
	}
	for letter, flag := range map[string]int{"w": os.O_TRUNC, "x": os.O_EXCL, "a": os.O_APPEND} {
		if o.has(letter) {
			flags |= os.O_CREATE | flag
		}
	}
	return flags
}

func binaryClass(readable, writable bool) *object.Class {
	switch {
	case readable && writable:
		return randomClass
	case readable:
		return readerClass
	}
	return writerClass
}

// open gives a closed stream if it fails. It checks all options before it touches the file.
func open(s *kit.Steps, path string, o options) *stream {
	defineStreams()
	f := &stream{
		name: object.String(path), mode: o.mode, readable: o.has("r") || o.has("+"), writable: !o.has("r") || o.has("+"),
		closed: true, direct: directWrites, lineBuffered: o.buffering == 1,
	}
	s.Fail(o.check())
	if o.buffering == 0 {
		f.direct = -1
	}
	f.class = binaryClass(f.readable, f.writable)
	if !o.has("b") {
		encoding, onError := s.Str(kit.Or(o.encoding, object.String("utf-8"))), s.Str(kit.Or(o.onError, object.String("strict")))
		f.class, f.textFormat = textClass, newTextFormat(s, encoding, onError, o.newline)
	}
	if strings.Contains(path, "\x00") {
		s.Raise(object.ValueError, "embedded null byte")
	}
	if s.Err != nil {
		return f
	}
	if o.has("r") {
		eval.NoteFile(s.T, disk.Read, path)
	}
	if f.writable {
		eval.NoteFile(s.T, disk.Write, path)
	}
	file, err := openFile(path, o.flags())
	s.Fail(err)
	if err == nil {
		f.device, f.closed = file, false
	}
	return f
}

func openFile(path string, flags int) (*os.File, error) {
	file, err := os.OpenFile(path, flags, 0o666)
	for attempt := 1; errors.Is(err, syscall.EMFILE) && attempt < 10; attempt++ {
		runtime.GC() // this closes, soon, the files that the script has dropped
		time.Sleep(time.Duration(attempt) * 5 * time.Millisecond)
		file, err = os.OpenFile(path, flags, 0o666)
	}
	if err != nil {
		return nil, err
	}
	info, err := file.Stat()
	if err == nil && info.IsDir() {
		return nil, errors.Join(object.NewOSError(syscall.EISDIR, path), file.Close())
	}
	if flags&os.O_APPEND != 0 {
		_, _ = file.Seek(0, io.SeekEnd) // a pipe has no position
	}
	return file, nil
}
