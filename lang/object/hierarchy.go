package object

import (
	"fmt"
	"path/filepath"
	"slices"
)

// The built-in exception classes, by Python's names; only Exception is ExceptionClass here.
var (
	BaseException             = newException("BaseException", ObjectClass)
	ExceptionClass            = newException("Exception", BaseException)
	ArithmeticError           = newException("ArithmeticError", ExceptionClass)
	FloatingPointError        = newException("FloatingPointError", ArithmeticError)
	OverflowError             = newException("OverflowError", ArithmeticError)
	ZeroDivisionError         = newException("ZeroDivisionError", ArithmeticError)
	AssertionError            = newException("AssertionError", ExceptionClass)
	AttributeError            = newException("AttributeError", ExceptionClass)
	BufferError               = newException("BufferError", ExceptionClass)
	EOFError                  = newException("EOFError", ExceptionClass)
	ImportError               = newException("ImportError", ExceptionClass)
	ModuleNotFoundError       = newException("ModuleNotFoundError", ImportError)
	LookupError               = newException("LookupError", ExceptionClass)
	IndexError                = newException("IndexError", LookupError)
	KeyError                  = newException("KeyError", LookupError)
	MemoryError               = newException("MemoryError", ExceptionClass)
	NameError                 = newException("NameError", ExceptionClass)
	UnboundLocalError         = newException("UnboundLocalError", NameError)
	OSError                   = newException("OSError", ExceptionClass)
	BlockingIOError           = newException("BlockingIOError", OSError)
	ChildProcessError         = newException("ChildProcessError", OSError)
	ConnectionError           = newException("ConnectionError", OSError)
	BrokenPipeError           = newException("BrokenPipeError", ConnectionError)
	ConnectionAbortedError    = newException("ConnectionAbortedError", ConnectionError)
	ConnectionRefusedError    = newException("ConnectionRefusedError", ConnectionError)
	ConnectionResetError      = newException("ConnectionResetError", ConnectionError)
	FileExistsError           = newException("FileExistsError", OSError)
	FileNotFoundError         = newException("FileNotFoundError", OSError)
	InterruptedError          = newException("InterruptedError", OSError)
	IsADirectoryError         = newException("IsADirectoryError", OSError)
	NotADirectoryError        = newException("NotADirectoryError", OSError)
	PermissionError           = newException("PermissionError", OSError)
	ProcessLookupError        = newException("ProcessLookupError", OSError)
	TimeoutError              = newException("TimeoutError", OSError)
	ReferenceError            = newException("ReferenceError", ExceptionClass)
	RuntimeError              = newException("RuntimeError", ExceptionClass)
	NotImplementedError       = newException("NotImplementedError", RuntimeError)
	RecursionError            = newException("RecursionError", RuntimeError)
	StopAsyncIteration        = newException("StopAsyncIteration", ExceptionClass)
	StopIteration             = newException("StopIteration", ExceptionClass)
	SyntaxError               = newException("SyntaxError", ExceptionClass)
	IndentationError          = newException("IndentationError", SyntaxError)
	TabError                  = newException("TabError", IndentationError)
	SystemError               = newException("SystemError", ExceptionClass)
	TypeError                 = newException("TypeError", ExceptionClass)
	ValueError                = newException("ValueError", ExceptionClass)
	UnicodeError              = newException("UnicodeError", ValueError)
	UnicodeDecodeError        = newException("UnicodeDecodeError", UnicodeError)
	UnicodeEncodeError        = newException("UnicodeEncodeError", UnicodeError)
	UnicodeTranslateError     = newException("UnicodeTranslateError", UnicodeError)
	Warning                   = newException("Warning", ExceptionClass)
	BytesWarning              = newException("BytesWarning", Warning)
	DeprecationWarning        = newException("DeprecationWarning", Warning)
	EncodingWarning           = newException("EncodingWarning", Warning)
	FutureWarning             = newException("FutureWarning", Warning)
	ImportWarning             = newException("ImportWarning", Warning)
	PendingDeprecationWarning = newException("PendingDeprecationWarning", Warning)
	ResourceWarning           = newException("ResourceWarning", Warning)
	RuntimeWarning            = newException("RuntimeWarning", Warning)
	SyntaxWarning             = newException("SyntaxWarning", Warning)
	UnicodeWarning            = newException("UnicodeWarning", Warning)
	UserWarning               = newException("UserWarning", Warning)
	GeneratorExit             = newException("GeneratorExit", BaseException)
	KeyboardInterrupt         = newException("KeyboardInterrupt", BaseException)
	SystemExit                = newException("SystemExit", BaseException)
)

var exceptionClasses []*Class

func newException(name string, base *Class) *Class {
	c := NewClass(name, base)
	exceptionClasses = append(exceptionClasses, c)
	return c
}

// ExceptionClasses lists the built-in exception classes.
func ExceptionClasses() []*Class { return slices.Clone(exceptionClasses) }

func (e *Exception) syntaxMessage(t *Thread) (string, error) {
	message, err := Str(t, e.Own("msg"))
	file, hasFile := e.Own("filename").(String)
	line, hasLine := e.Own("lineno").(Int)
	switch {
	case hasFile && hasLine:
		message += fmt.Sprintf(" (%s, line %d)", filepath.Base(string(file)), line)
	case hasFile:
		message += " (" + filepath.Base(string(file)) + ")"
	case hasLine:
		message += fmt.Sprintf(" (line %d)", line)
	}
	return message, err
}

var syntaxErrorDetails = []string{"filename", "lineno", "offset", "text", "end_lineno", "end_offset"}

func initSyntaxError(_ *Thread, e *Exception, a Args) (Object, error) {
	e.Args = slices.Clone(a.Positional)
	if len(e.Args) > 0 {
		e.SetOwn("msg", e.Args[0])
	}
	if len(e.Args) == 2 {
		details, _ := e.Args[1].(Tuple)
		for i := range min(len(details), len(syntaxErrorDetails)) {
			e.SetOwn(syntaxErrorDetails[i], details[i])
		}
	}
	return None, nil
}

// defineDetails gives a class attributes that are None until they are set.
func defineDetails(c *Class, names ...string) Definition[*Exception] {
	d := Definition[*Exception]{c}
	for _, name := range names {
		d.Set(name, None)
	}
	return d
}

// defineKeywordDetails is defineDetails for attributes that the constructor takes as keywords.
func defineKeywordDetails(c *Class, names ...string) {
	signature := c.Name + "(*args"
	for _, name := range names {
		signature += ", " + name + "=None"
	}
	defineDetails(c, names...).Method(signature+")", func(_ *Thread, e *Exception, a Args) (Object, error) {
		e.Args = slices.Clone(a.Positional)
		for _, k := range a.Keywords {
			e.SetOwn(k.Name, k.Value)
		}
		return None, nil
	})
}

// defineArgument gives a class an attribute that is the exception's argument until it is set.
func defineArgument(c *Class, name string) {
	Definition[*Exception]{c}.Field(name, func(_ *Thread, e *Exception) (Object, error) {
		switch {
		case e.Own(name) != nil || len(e.Args) == 0:
			return e.Own(name), nil
		case len(e.Args) > 1 && c == SystemExit:
			return e.Args, nil
		}
		return e.Args[0], nil
	}, func(_ *Thread, e *Exception, value Object) error {
		e.SetOwn(name, value)
		return nil
	})
}

func declareExceptionDetails() {
	defineArgument(StopIteration, "value")
	defineArgument(SystemExit, "code")
	defineArgument(ImportError, "msg")
	defineArgument(SyntaxError, "msg")
	defineKeywordDetails(ImportError, "name", "path")
	defineKeywordDetails(AttributeError, "name", "obj")
	defineKeywordDetails(NameError, "name")
	defineDetails(SyntaxError, syntaxErrorDetails...).Method("SyntaxError(*args)", initSyntaxError)
	defineDetails(OSError, "errno", "strerror", "filename", "filename2").Method("OSError(*args)", initOSError)
	defineDetails(UnicodeError, "encoding", "object", "start", "end", "reason")
}
