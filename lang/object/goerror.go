package object

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"slices"
	"strings"
	"syscall"

	"hypercover/internal/memory"
)

// AsException turns any error into the exception that a script should see: KeyboardInterrupt for a context's
// end, MemoryError for a refused allocation, an OSError for the file system's, and ValueError for the rest.
// The thread may be nil; if it is not, a pending interrupt counts as delivered by a KeyboardInterrupt.
func AsException(t *Thread, err error) *Exception {
	if e, ok := errors.AsType[*Exception](err); ok {
		return e
	}
	if errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		if t != nil {
			t.renewContext(t.parent)
		}
		return KeyboardInterrupt.With()
	}
	if _, ok := errors.AsType[*memory.Error](err); ok {
		return MemoryError.New("%v", err)
	}
	if e := asOSError(err); e != nil {
		return e
	}
	return ValueError.New("%v", err)
}

// Recovered is the exception for a Go panic.
func Recovered(cause any) *Exception {
	e := SystemError.New("internal error: %v", cause)
	e.Hint = "This is a bug in hypercover, not in your code."
	return e
}

func asOSError(err error) *Exception {
	var files []string
	cause := err
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		files, cause = []string{e.Path}, e.Err
	} else if e, ok := errors.AsType[*os.LinkError](err); ok {
		files, cause = []string{e.Old, e.New}, e.Err
	}
	errno, ok := errors.AsType[syscall.Errno](cause)
	switch {
	case ok:
	case errors.Is(cause, fs.ErrNotExist):
		errno = syscall.ENOENT
	case errors.Is(cause, fs.ErrExist):
		errno = syscall.EEXIST
	case errors.Is(cause, fs.ErrPermission):
		errno = syscall.EACCES
	case files != nil:
		return OSError.New("%v", err)
	default:
		return nil
	}
	return NewOSError(errno, files...)
}

// NewOSError makes the OSError subclass for errno, about up to two files.
func NewOSError(errno syscall.Errno, files ...string) *Exception {
	text, number := errno.Error(), cErrno(errno)
	e := osErrorClass(number).With(Int(number), String(strings.ToUpper(text[:1])+text[1:]))
	e.SetOwn("errno", e.Args[0])
	e.SetOwn("strerror", e.Args[1])
	for i, name := range []string{"filename", "filename2"}[:min(len(files), 2)] {
		e.SetOwn(name, String(strings.ToValidUTF8(files[i], "\uFFFD")))
	}
	return e
}

// osErrorClass gives the class for one of C's numbers, which are not Go's on Windows.
func osErrorClass(errno int) *Class {
	switch errno {
	case cErrno(syscall.ENOENT):
		return FileNotFoundError
	case cErrno(syscall.EEXIST):
		return FileExistsError
	case cErrno(syscall.EACCES), cErrno(syscall.EPERM):
		return PermissionError
	case cErrno(syscall.EISDIR):
		return IsADirectoryError
	case cErrno(NotAFolder):
		return NotADirectoryError
	case cErrno(syscall.EPIPE):
		return BrokenPipeError
	case cErrno(syscall.EINTR):
		return InterruptedError
	case cErrno(syscall.ETIMEDOUT):
		return TimeoutError
	case cErrno(syscall.EAGAIN):
		return BlockingIOError
	}
	return OSError
}

func initOSError(_ *Thread, e *Exception, a Args) (Object, error) {
	args := a.Positional
	e.Args = slices.Clone(args)
	if len(args) < 2 || len(args) > 5 {
		return None, nil
	}
	e.SetOwn("errno", args[0])
	e.SetOwn("strerror", args[1])
	if len(args) > 2 && args[2] != None {
		e.SetOwn("filename", args[2])
		e.Args = e.Args[:2]
		if len(args) == 5 {
			e.SetOwn("filename2", args[4])
		}
	}
	return None, nil
}

func (e *Exception) osMessage(t *Thread) (string, error) {
	format, args := "[Errno %s] %s", Tuple{e.Own("errno"), e.Own("strerror")}
	if file := orNone(e.Own("filename")); file != None {
		format, args = format+": %r", append(args, file)
		file = orNone(e.Own("filename2"))
		if file != None {
			format, args = format+" -> %r", append(args, file)
		}
	}
	return percentFormat(t, format, args)
}
