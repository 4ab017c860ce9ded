package builtin

import (
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"hypercover/lang/object"
)

func textOf(write func(*thread, value) (string, error)) object.Func {
	return func(t *thread, a args) (value, error) {
		s, err := write(t, a.At(0))
		return object.NewString(s), err
	}
}

func inBase(spec string) object.Func {
	return textOf(func(t *thread, o value) (string, error) {
		n, err := object.Index(t, o)
		if err != nil {
			return "", err
		}
		return object.Format(t, n, spec)
	})
}

func format(t *thread, a args) (value, error) {
	var spec string
	err := a.Unpack(t, nil, &spec)
	if err != nil {
		return nil, err
	}
	s, err := object.Format(t, a.At(0), spec)
	return object.NewString(s), err
}

func chr(t *thread, a args) (value, error) {
	code, err := object.AsInt(t, a.At(0))
	if err != nil {
		return nil, err
	}
	c, err := object.Char(code)
	return object.NewString(string(c)), err
}

func ord(t *thread, a args) (value, error) {
	switch s := object.Unwrap(a.At(0)).(type) {
	case object.String:
		if c, size := utf8.DecodeRuneInString(string(s)); size == len(s) && size > 0 {
			return t.Int(int64(c)), nil
		}
	case object.Bytes:
		if len(s) == 1 {
			return t.Int(int64(s[0])), nil
		}
	default:
		return nil, object.TypeError.New("ord() expected string of length 1, but %s found", object.TypeName(s))
	}
	n, _ := object.Len(t, object.Unwrap(a.At(0)))
	return nil, object.TypeError.New("ord() expected a character, but string of length %d found", n)
}

func printOption(o value, name, otherwise string) (string, error) {
	if o == nil {
		return otherwise, nil
	}
	s, ok := object.Unwrap(o).(object.String)
	if !ok {
		return "", object.TypeError.New("%s must be None or a string, not %s", name, object.TypeName(o))
	}
	return string(s), nil
}

// printTarget returns the file object to print to, or nil for the thread's own output.
func printTarget(t *thread, file value) value {
	if file != nil || t.Sys == nil {
		return file
	}
	file = t.Sys.Dict.GetStr("stdout")
	if object.Is(file, t.Sys.Dict.GetStr("__stdout__")) {
		return nil
	}
	return file
}

func printValues(t *thread, a args) (value, error) {
	sep, err := printOption(a.Opt(0), "sep", " ")
	if err != nil {
		return nil, err
	}
	end, err := printOption(a.Opt(1), "end", "\n")
	if err != nil {
		return nil, err
	}
	flush, err := a.Bool(t, 3)
	if err != nil {
		return nil, err
	}
	switch file := printTarget(t, a.Opt(2)); {
	case file == nil:
		err = printLine(t, a.Positional, sep, end)
		if flusher, ok := t.Stdout.(interface{ Flush() error }); ok && flush && err == nil {
			err = flusher.Flush()
		}
	case file != object.None:
		err = printToFile(t, file, a.Positional, sep, end)
		if flush && err == nil {
			_, err = object.CallMethod(t, file, "flush")
		}
	}
	return object.None, err
}

// printLine writes to the thread's output, in one piece unless script code, which may print too, has to run.
func printLine(t *thread, values []value, sep, end string) (err error) {
	buf := make([]byte, 0, 64)
	for i, o := range values {
		if i > 0 {
			buf, err = object.AppendText(buf, sep)
			if err != nil {
				return err
			}
		}
		if !isScalar(o) && len(buf) > 0 {
			_, err := t.Stdout.Write(buf)
			if err != nil {
				return err
			}
			buf = buf[:0]
		}
		buf, err = object.AppendStr(t, buf, o)
		if err != nil {
			return err
		}
	}
	_, err = t.Stdout.Write(append(buf, end...))
	return err
}

func isScalar(o value) bool {
	switch o.(type) {
	case object.String, object.Int, object.Float, object.Bool, object.NoneType:
		return true
	}
	return false
}

func printToFile(t *thread, file value, values []value, sep, end string) error {
	write, err := object.GetAttr(t, file, "write")
	put := func(s string) {
		if err == nil {
			_, err = object.Call1(t, write, object.NewString(s))
		}
	}
	for i, o := range values {
		if i > 0 {
			put(sep)
		}
		if err != nil {
			return err
		}
		var s string
		s, err = object.Str(t, o)
		put(s)
	}
	put(end)
	return err
}

func input(t *thread, a args) (_ value, err error) {
	var prompt string
	if a.At(0) != nil {
		prompt, err = object.Str(t, a.At(0))
		if err != nil {
			return nil, err
		}
	}
	if t.Input == nil {
		return nil, object.EOFError.New("input() has nobody to ask here")
	}
	line, err := t.Input(prompt)
	if errors.Is(err, io.EOF) {
		return nil, object.EOFError.New("EOF when reading a line")
	}
	return object.NewString(strings.ToValidUTF8(line, "\uFFFD")), err
}
