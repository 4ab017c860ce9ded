package object

import (
	"math/big"
	"slices"
	"strconv"

	"hypercover/lang/text"
)

// Repr is repr(o).
func Repr(t *Thread, o Object) (string, error) {
	if n, ok := o.(Int); ok {
		return strconv.FormatInt(int64(n), 10), nil
	}
	buf, err := AppendRepr(t, nil, o)
	return viewString(buf), err
}

// Str is str(o).
func Str(t *Thread, o Object) (string, error) {
	switch x := o.(type) {
	case String:
		return string(x), nil
	case Strer:
		return nestedText(t, x.Str)
	}
	if method := specialOf(o, specialStr); method != nil {
		return nestedText(t, func(t *Thread) (string, error) { return callForText(t, specialStr, method, o) })
	}
	return Repr(t, o)
}

// ASCII is ascii(o).
func ASCII(t *Thread, o Object) (string, error) {
	s, err := Repr(t, o)
	return text.EscapeNonASCII(s), err
}

// appendPlain appends the repr of a value that holds no other and is quick to write.
func appendPlain(buf []byte, o Object) ([]byte, bool) {
	switch x := o.(type) {
	case Int:
		return strconv.AppendInt(buf, int64(x), 10), true
	case Float:
		return text.AppendRepr(buf, float64(x)), true
	case String:
		return text.AppendQuoted(buf, string(x)), true
	case Bytes:
		return text.AppendQuotedBytes(buf, viewString(x)), true
	case Bool:
		if x {
			return append(buf, "True"...), true
		}
		return append(buf, "False"...), true
	}
	switch o {
	case None:
		return append(buf, "None"...), true
	case Ellipsis:
		return append(buf, "Ellipsis"...), true
	case NotImplemented:
		return append(buf, "NotImplemented"...), true
	}
	return buf, false
}

// Brief is a short repr for messages. It runs no script code.
func Brief(o Object) string {
	const most = 40
	if s, ok := o.(String); ok && len(s) > 8*most {
		o = s[:8*most]
	}
	buf, ok := appendPlain(nil, o)
	if x, isBig := o.(*BigInt); isBig && (*big.Int)(x).BitLen() < 10_000 {
		buf, ok = (*big.Int)(x).Append(nil, 10), true
	}
	if b, isBrief := o.(interface{ Brief() string }); isBrief {
		buf, ok = []byte(b.Brief()), true
	}
	if !ok {
		return "<" + TypeName(o) + ">"
	}
	if runes := []rune(string(buf)); len(runes) > most {
		return string(runes[:most-3]) + "..."
	}
	return string(buf)
}

// AppendRepr appends repr(o).
func AppendRepr(t *Thread, buf []byte, o Object) (_ []byte, err error) {
	if s, ok := o.(String); ok && len(s) >= smallSize {
		buf, err = reserveText(buf, len(s)+len(s)/4)
		if err == nil {
			err = CheckText(4 * float64(len(s))) // were every byte escaped
		}
		if err != nil {
			return nil, err
		}
	}
	if buf, ok := appendPlain(buf, o); ok {
		return buf, nil
	}
	var s string
	switch x := o.(type) {
	case *BigInt:
		return appendBig(t, buf, (*big.Int)(x), 10)
	case *List:
		return appendItems(t, buf, x, "[", x.Items, "]")
	case Tuple:
		if len(x) == 1 {
			return appendItems(t, buf, o, "(", x, ",)")
		}
		return appendItems(t, buf, o, "(", x, ")")
	case *Dict:
		return appendDict(t, buf, x)
	case Reprer:
		s, err = nestedText(t, x.Repr)
	default:
		if method := specialOf(o, specialRepr); method != nil {
			s, err = nestedText(t, func(t *Thread) (string, error) { return callForText(t, specialRepr, method, o) })
		} else {
			s = defaultRepr(o)
		}
	}
	if err != nil {
		return nil, err
	}
	return AppendText(buf, s)
}

const gettingRepr = " while getting the repr of an object"

func nestedText(t *Thread, write func(*Thread) (string, error)) (string, error) {
	err := t.descend(gettingRepr)
	if err != nil {
		return "", err
	}
	defer t.Leave()
	return write(t)
}

func callForText(t *Thread, which special, method, o Object) (string, error) {
	result, err := callSpecial(t, method, o)
	if s, ok := Unwrap(result).(String); ok || err != nil {
		return string(s), err
	}
	return "", TypeError.New("%s returned non-string (type %s)", specialNames[which], TypeName(result))
}

// reserveText makes room for more bytes in a long text, or returns a MemoryError.
func reserveText(buf []byte, more int) ([]byte, error) {
	size := float64(len(buf)) + float64(more)
	if size < smallSize || more <= cap(buf)-len(buf) {
		return buf, nil
	}
	spare := len(buf) / 2
	err := CheckText(size + float64(spare))
	if err != nil {
		return nil, err
	}
	return slices.Grow(buf, more+spare), nil
}

// AppendText is append for a text that a script can make as long as it likes: it may return a MemoryError.
func AppendText(buf []byte, s string) (_ []byte, err error) {
	if len(s) > cap(buf)-len(buf) {
		buf, err = reserveText(buf, len(s))
		if err != nil {
			return nil, err
		}
	}
	return append(buf, s...), nil
}

// appendBig appends the digits of x, within the limit on decimal digits.
func appendBig(t *Thread, buf []byte, x *big.Int, base int) ([]byte, error) {
	limited := base == 10 && t.MaxIntDigits > 0
	if !limited || x.BitLen()/4 <= t.MaxIntDigits {
		err := CheckText(2 * float64(x.BitLen()))
		if err != nil {
			return nil, err
		}
		var digits []byte
		if words := len(x.Bits()); words*words < slowWords {
			digits = x.Append(nil, base)
		} else {
			err := Interruptibly(t, func() { digits = x.Append(nil, base) })
			if err != nil {
				return nil, err
			}
		}
		if !limited || len(digits)+min(x.Sign(), 0) <= t.MaxIntDigits {
			return append(buf, digits...), nil
		}
	}
	return nil, ValueError.New("Exceeds the limit (%d digits) for integer string conversion; "+
		"use sys.set_int_max_str_digits() to increase the limit", t.MaxIntDigits)
}

// EnterRepr notes that o is being written. It returns false if it already is, because o holds itself;
// otherwise call LeaveRepr afterwards.
func (t *Thread) EnterRepr(o Object) bool {
	id := ID(o)
	if t.inRepr[id] {
		return false
	}
	t.inRepr[id] = true
	return true
}

// LeaveRepr undoes EnterRepr.
func (t *Thread) LeaveRepr(o Object) { delete(t.inRepr, ID(o)) }

// ReprItems writes the items' reprs between two brackets, with "..." where the owner, if not nil, holds itself.
func ReprItems(t *Thread, owner Object, opening string, items []Object, closing string) (string, error) {
	buf, err := appendItems(t, nil, owner, opening, items, closing)
	return viewString(buf), err
}

func appendItems(t *Thread, buf []byte, owner Object, opening string, items []Object, closing string) ([]byte, error) {
	buf = append(buf, opening...)
	if owner != nil {
		if !t.EnterRepr(owner) {
			if closing == ",)" {
				closing = ")"
			}
			return append(append(buf, "..."...), closing...), nil
		}
		defer t.LeaveRepr(owner)
	}
	separator := ""
	for _, item := range items {
		if item == nil { // a __repr__ has shortened the list
			break
		}
		var err error
		buf, err = appendNested(t, buf, separator, item)
		if err != nil {
			return nil, err
		}
		separator = ", "
	}
	return append(buf, closing...), nil
}

func appendNested(t *Thread, buf []byte, separator string, item Object) ([]byte, error) {
	const plainRoom = 64
	buf, err := reserveText(buf, plainRoom)
	if err == nil {
		err = t.descend(gettingRepr)
	}
	if err != nil {
		return nil, err
	}
	buf, err = AppendRepr(t, append(buf, separator...), item)
	t.Leave()
	return buf, err
}

func appendDict(t *Thread, buf []byte, d *Dict) (_ []byte, err error) {
	if !t.EnterRepr(d) {
		return append(buf, "{...}"...), nil
	}
	defer t.LeaveRepr(d)
	buf = append(buf, '{')
	separator := ""
	for key, value := range d.All() {
		buf, err = appendNested(t, buf, separator, key)
		if err == nil {
			buf, err = appendNested(t, buf, ": ", value)
		}
		if err != nil {
			return nil, err
		}
		separator = ", "
	}
	return append(buf, '}'), nil
}
