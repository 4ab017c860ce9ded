package object

import (
	"encoding/hex"
	"strings"
	"unicode/utf8"

	"hypercover/lang/text"
)

// A bytes method is the str method of that name, applied to a string of one character for each byte. Bytes
// that are no letter, space or line break in a bytes, but would be in a str, become private-use characters.
const privateUse = 0xE000

func widen(data Bytes, forLines bool) String {
	buf := make([]byte, 0, len(data))
	for _, b := range data {
		if b >= utf8.RuneSelf || 0x1c <= b && b <= 0x1f || forLines && (b == '\v' || b == '\f') {
			buf = utf8.AppendRune(buf, privateUse+rune(b))
		} else {
			buf = append(buf, b)
		}
	}
	return String(viewString(buf))
}

// narrow undoes widen throughout a method's result.
func narrow(o Object) Object {
	switch x := o.(type) {
	case String:
		data := make(Bytes, 0, len(x))
		for _, c := range x {
			data = append(data, byte(c))
		}
		return data
	case *List:
		narrow(Tuple(x.Items))
	case Tuple:
		for i, item := range x {
			x[i] = narrow(item)
		}
	}
	return o
}

// widenArg converts the argument of a parameter of that name.
func widenArg(t *Thread, name string, o Object) (Object, error) {
	switch name {
	case "start", "end", "count", "width", "maxsplit", "keepends", "tabsize":
		return o, nil
	case "sub":
		data, err := bytesOrByte(t, o)
		return widen(data, false), err
	}
	if data, ok := Unwrap(o).(Bytes); ok {
		return widen(data, false), nil
	}
	if name == "iterable" || has[Tuple](o) && (name == "prefix" || name == "suffix") {
		items, err := Collect(t, o)
		for i := 0; i < len(items) && err == nil; i++ {
			items[i], err = widenArg(t, "", items[i])
		}
		return Tuple(items), err
	}
	if o == None {
		return o, nil
	}
	return nil, TypeError.New("a bytes-like object is required, not '%s'", TypeName(o))
}

func borrowed(method *Builtin) func(*Thread, Bytes, Args) (Object, error) {
	return func(t *Thread, data Bytes, a Args) (_ Object, err error) {
		err = CheckText(4 * float64(len(data)))
		if err != nil {
			return nil, err
		}
		args, kw := make([]Object, len(a.Positional)), make([]Keyword, len(a.Keywords))
		for i := 0; i < len(args) && err == nil; i++ {
			args[i], err = widenArg(t, method.params[i].name, a.Positional[i])
		}
		for i := 0; i < len(kw) && err == nil; i++ {
			kw[i].Name = a.Keywords[i].Name
			kw[i].Value, err = widenArg(t, kw[i].Name, a.Keywords[i].Value)
		}
		if err != nil {
			return nil, err
		}
		result, err := CallWithSelf(t, method, widen(data, method.Name == "splitlines"), args, kw)
		return narrow(result), err
	}
}

func newBytes(t *Thread, _ *Class, a Args) (Object, error) {
	source, encoding, onError := a.At(0), "", "strict"
	err := a.Unpack(t, nil, &encoding, &onError)
	if err != nil {
		return nil, err
	}
	switch s, isText := Unwrap(source).(String); {
	case isText && a.At(1) == nil:
		return nil, TypeError.New("string argument without an encoding")
	case isText:
		return Encode(string(s), encoding, onError)
	case a.At(1) != nil:
		return nil, TypeError.New("encoding without a string argument")
	case source == nil:
		return Bytes{}, nil
	case IsIndex(source):
		if n, _ := clampedInt(t, source); n < 0 {
			return nil, ValueError.New("negative count")
		}
		return bytesBinary(t, Mul, Bytes{0}, source, false)
	}
	if method := ClassOf(source).Lookup("__bytes__"); method != nil {
		result, err := callSpecial(t, method, source)
		if err == nil && !has[Bytes](Unwrap(result)) {
			return nil, TypeError.New("__bytes__ returned non-bytes (type %s)", TypeName(result))
		}
		return Unwrap(result), err
	}
	data, err := collectBytes(t, source)
	return Bytes(data), err
}

func bytesHex(t *Thread, data Bytes, a Args) (Object, error) {
	sep, group := "", 1
	err := a.Unpack(t, &sep, &group)
	if err != nil {
		return nil, err
	}
	if a.At(0) != nil && len(sep) != 1 {
		return nil, ValueError.New("sep must be length 1.")
	}
	err = CheckText(3 * float64(len(data)))
	if err != nil {
		return nil, err
	}
	buf := make([]byte, 0, (2+len(sep))*len(data))
	for i := range data {
		if i > 0 && (group > 0 && (len(data)-i)%group == 0 || group < 0 && i%group == 0) {
			buf = append(buf, sep...)
		}
		buf = hex.AppendEncode(buf, data[i:i+1])
	}
	return String(viewString(buf)), nil
}

func bytesFromHex(t *Thread, c *Class, a Args) (Object, error) {
	var s string
	err := a.Unpack(t, &s)
	if err != nil {
		return nil, err
	}
	var data Bytes
	for i := 0; i < len(s); i++ {
		if strings.IndexByte(" \t\n\v\f\r", s[i]) >= 0 {
			continue
		}
		var err error
		data, err = hex.AppendDecode(data, viewBytes(s[i:min(i+2, len(s))]))
		if err != nil {
			if strings.IndexByte("0123456789abcdefABCDEF", s[i]) >= 0 {
				i++
			}
			return nil, ValueError.New("non-hexadecimal number found in fromhex() arg at position %d", i)
		}
		i++
	}
	return Call1(t, c, data)
}

func defineBytes() {
	d := Define[Bytes](BytesClass).Operators(Add, Mul)
	d.New("bytes(source=b'', encoding='', errors='strict')", newBytes)
	d.Method("hex(sep='', bytes_per_sep=1)", bytesHex)
	d.ClassMethod("fromhex(string, /)", bytesFromHex)
	d.Method("decode(encoding='utf-8', errors='strict')", func(t *Thread, data Bytes, a Args) (Object, error) {
		encoding, onError := "utf-8", "strict"
		err := a.Unpack(t, &encoding, &onError)
		if err != nil {
			return nil, err
		}
		return stringOr(Decode(data, encoding, onError))
	})
	d.Method("isascii()", func(_ *Thread, data Bytes, _ Args) (Object, error) { return Bool(text.IsASCII(viewString(data))), nil })
	d.Method("translate(*args, **kwargs)", func(*Thread, Bytes, Args) (Object, error) { return nil, Unsupported("bytes.translate") })
	d.StaticMethod("maketrans(*args)", func(*Thread, Args) (Object, error) { return nil, Unsupported("bytes.maketrans") })
	for _, name := range strings.Fields(`capitalize center count endswith expandtabs find index isalnum isalpha isdigit
		islower isspace istitle isupper join ljust lower lstrip partition removeprefix removesuffix replace rfind rindex
		rjust rpartition rsplit rstrip split splitlines startswith strip swapcase title upper zfill`) {
		method := StrClass.Own(name).(*Builtin)
		d.Method(method.Signature, borrowed(method))
	}
}
