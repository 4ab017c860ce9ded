package object

import (
	"errors"
	"math/big"
	"strconv"
	"unicode"
	"unicode/utf8"

	"hypercover/lang/text"
)

// Format is format(o, spec).
func Format(t *Thread, o Object, spec string) (string, error) {
	buf, err := AppendFormat(t, nil, o, spec)
	return viewString(buf), err
}

// AppendFormat appends format(o, spec).
func AppendFormat(t *Thread, buf []byte, o Object, spec string) ([]byte, error) {
	method := specialOf(o, specialFormat)
	if method == nil {
		return appendFormatted(t, buf, o, spec)
	}
	result, err := callSpecial(t, method, o, String(spec))
	if err != nil {
		return nil, err
	}
	s, ok := Unwrap(result).(String)
	if !ok {
		return nil, TypeError.New("__format__ must return a str, not %s", TypeName(result))
	}
	return AppendText(buf, string(s))
}

// AppendStr appends str(o).
func AppendStr(t *Thread, buf []byte, o Object) ([]byte, error) {
	switch x := o.(type) {
	case String:
		return AppendText(buf, string(x))
	case Int, Float:
		buf, _ = appendPlain(buf, o)
		return buf, nil
	}
	s, err := Str(t, o)
	if err != nil {
		return nil, err
	}
	return AppendText(buf, s)
}

// formatMethod is __format__ of the built-in classes.
func formatMethod(t *Thread, self Object, a Args) (Object, error) {
	var spec string
	err := a.Unpack(t, &spec)
	if err != nil {
		return nil, err
	}
	buf, err := appendFormatted(t, nil, self, spec)
	return stringOr(viewString(buf), err)
}

// appendFormatted is AppendFormat without a script's own __format__.
func appendFormatted(t *Thread, buf []byte, o Object, spec string) ([]byte, error) {
	if spec == "" {
		return AppendStr(t, buf, o)
	}
	switch value := Unwrap(o).(type) {
	case Int, Float, String, Bool, *BigInt:
		parsed, err := text.ParseSpec(spec)
		if err == nil {
			buf, err = appendWithSpec(t, buf, o, parsed)
		}
		switch {
		case err == nil:
			return buf, nil
		case errors.Is(err, text.ErrInvalidSpec):
			return nil, ValueError.New("Invalid format specifier '%s' for object of type '%s'", spec, TypeName(o))
		}
		return nil, AsException(t, err)
	case Formatter:
		s, err := value.Format(t, spec)
		return append(buf, s...), err
	}
	return nil, TypeError.New("unsupported format string passed to %s.__format__", TypeName(o))
}

// checkSpecSize refuses a width or a precision that would not fit in memory.
func checkSpecSize(spec text.Spec, o Object) error {
	if spec.Width < smallSize && spec.Precision < smallSize {
		return nil
	}
	size := float64(spec.Width) * float64(utf8.RuneLen(spec.Fill))
	if !has[String](o) {
		size = max(size, float64(spec.Precision))
	}
	err := CheckText(size)
	if err != nil {
		return err
	}
	return CheckText(3 * size) // with the copies made on the way
}

func appendWithSpec(t *Thread, buf []byte, o Object, spec text.Spec) ([]byte, error) {
	value := Unwrap(o)
	err := checkSpecSize(spec, value)
	if err != nil {
		return nil, err
	}
	switch x := value.(type) {
	case String:
		if spec.Type == 0 || spec.Type == 's' {
			return spec.AppendString(buf, string(x))
		}
	case Float:
		if spec.IsFloat() || spec.Type == 0 || spec.Type == 'n' {
			return spec.AppendFloat(buf, float64(x)), nil
		}
	default:
		if spec.IsFloat() {
			f, err := AsFloat(t, value)
			return spec.AppendFloat(buf, f), err
		}
		if spec.Base() != 0 {
			err := spec.CheckInt()
			if err != nil {
				return nil, err
			}
			return appendInteger(t, buf, value, spec)
		}
	}
	return nil, ValueError.New("Unknown format code '%s' for object of type '%s'", text.CodeName(spec.Type), TypeName(o))
}

// appendInteger formats a plain int with an integer type.
func appendInteger(t *Thread, buf []byte, o Object, spec text.Spec) ([]byte, error) {
	n, small := smallInt(o)
	if spec.Type == 'c' {
		if !small || n < 0 || n > unicode.MaxRune {
			return nil, OverflowError.New("%%c arg not in range(0x110000)")
		}
		c, err := Char(int(n))
		return spec.AppendChar(buf, c), err
	}
	if small {
		var scratch [72]byte
		return spec.AppendInt(buf, strconv.AppendInt(scratch[:0], n, spec.Base())), nil
	}
	digits, err := appendBig(t, nil, (*big.Int)(o.(*BigInt)), spec.Base())
	if err != nil {
		return nil, err
	}
	return spec.AppendInt(buf, digits), nil
}

// Char checks that a string can hold the character with this code.
func Char(code int) (rune, error) {
	switch {
	case code < 0 || code > unicode.MaxRune:
		return 0, ValueError.New("chr() arg not in range(0x110000)")
	case !utf8.ValidRune(rune(code)):
		return 0, Unsupported("a surrogate character (U+D800 to U+DFFF)")
	}
	return rune(code), nil
}

// convert applies !r, !s or !a.
func convert(t *Thread, o Object, conversion rune) (string, error) {
	switch conversion {
	case 'r':
		return Repr(t, o)
	case 's':
		return Str(t, o)
	case 'a':
		return ASCII(t, o)
	}
	return "", ValueError.New("Unknown conversion specifier %s", text.CodeName(conversion))
}
