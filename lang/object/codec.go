package object

import (
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"hypercover/lang/text"
)

const byteOrderMark = "\uFEFF"

// codec is an encoding, one character at a time.
type codec struct {
	name string // in messages
	// encode appends a character, or returns false if the encoding lacks it.
	encode func(buf []byte, c rune) ([]byte, bool)
	// decode reads a character, or says why that many bytes are none.
	decode     func(data []byte) (c rune, size int, problem string)
	unmappable string // why encode can fail
	marked     bool   // the data starts with a byte order mark
}

func findCodec(encoding string) (codec, error) {
	switch strings.NewReplacer("-", "", "_", "", " ", "").Replace(strings.ToLower(encoding)) {
	case "utf8", "u8":
		return utf8Codec(false), nil
	case "utf8sig":
		return utf8Codec(true), nil
	case "ascii", "usascii":
		return rangeCodec("ascii", 128), nil
	case "latin1", "latin", "l1", "iso88591":
		return rangeCodec("latin-1", 256), nil
	case "cp1252", "windows1252":
		return tableCodec(charmap.Windows1252), nil
	case "iso885915", "latin9":
		return tableCodec(charmap.ISO8859_15), nil
	case "utf16":
		return utf16Codec(0, true), nil
	case "utf16le":
		return utf16Codec(0, false), nil
	case "utf16be":
		return utf16Codec(1, false), nil
	}
	e := LookupError.New("unknown encoding: %s", encoding)
	e.Hint = "hypercover has utf-8, utf-8-sig, utf-16, ascii, latin-1, iso-8859-15 and cp1252."
	return codec{}, e
}

func utf8Codec(marked bool) codec {
	encode := func(buf []byte, c rune) ([]byte, bool) { return utf8.AppendRune(buf, c), true }
	return codec{name: "utf-8", marked: marked, encode: encode, decode: func(data []byte) (rune, int, string) {
		if c, size := utf8.DecodeRune(data); c != utf8.RuneError || size > 1 {
			return c, size, ""
		}
		valid := 0 // bytes that could begin a character
		for valid < len(data) && !utf8.FullRune(data[:valid+1]) {
			valid++
		}
		switch valid {
		case 0:
			return 0, 1, "invalid start byte"
		case len(data):
			return 0, valid, "unexpected end of data"
		}
		return 0, valid, "invalid continuation byte"
	}}
}

func rangeCodec(name string, limit rune) codec {
	outside := fmt.Sprintf("ordinal not in range(%d)", limit)
	encode := func(buf []byte, c rune) ([]byte, bool) { return append(buf, byte(c)), c < limit }
	return codec{name: name, unmappable: outside, encode: encode, decode: func(data []byte) (rune, int, string) {
		if rune(data[0]) >= limit {
			return 0, 1, outside
		}
		return rune(data[0]), 1, ""
	}}
}

func tableCodec(table *charmap.Charmap) codec {
	const undefined = "character maps to <undefined>"
	encode := func(buf []byte, c rune) ([]byte, bool) {
		b, ok := table.EncodeRune(c)
		return append(buf, b), ok
	}
	return codec{name: "charmap", unmappable: undefined, encode: encode, decode: func(data []byte) (rune, int, string) {
		if c := table.DecodeByte(data[0]); c != utf8.RuneError {
			return c, 1, ""
		}
		return 0, 1, undefined
	}}
}

// utf16Codec is UTF-16 with the low byte of each unit at index low.
func utf16Codec(low int, marked bool) codec {
	encode := func(buf []byte, c rune) ([]byte, bool) {
		for _, unit := range utf16.AppendRune(make([]uint16, 0, 2), c) {
			buf = append(buf, byte(unit>>(8*low)), byte(unit>>(8-8*low)))
		}
		return buf, true
	}
	unit := func(data []byte) rune { return rune(data[low]) | rune(data[1-low])<<8 }
	return codec{name: []string{"utf-16-le", "utf-16-be"}[low], marked: marked, encode: encode, decode: func(data []byte) (rune, int, string) {
		switch {
		case len(data) < 2:
			return 0, 1, "truncated data"
		case !utf16.IsSurrogate(unit(data)):
			return unit(data), 2, ""
		case len(data) < 4:
			return 0, len(data), "unexpected end of data"
		}
		if c := utf16.DecodeRune(unit(data), unit(data[2:])); c != utf8.RuneError {
			return c, 4, ""
		}
		return 0, 2, "illegal UTF-16 surrogate"
	}}
}

// Encode is s.encode(encoding, errors).
func Encode(s, encoding, onError string) (Bytes, error) {
	if encoding == "utf-8" {
		return viewBytes(s), nil
	}
	c, err := findCodec(encoding)
	if err == nil {
		err = CheckText(4 * float64(len(s)))
	}
	if err != nil {
		return nil, err
	}
	buf, index := make([]byte, 0, len(s)), 0
	if c.marked {
		s = byteOrderMark + s
	}
	for at, char := range s {
		if longer, ok := c.encode(buf, char); ok {
			buf = longer
		} else {
			buf, ok = appendUnencodable(buf, char, onError)
			if !ok {
				return nil, c.encodeError(s, at, index, onError)
			}
		}
		index++
	}
	return buf, nil
}

func appendUnencodable(buf []byte, c rune, onError string) ([]byte, bool) {
	switch onError {
	case "replace":
		return append(buf, '?'), true
	case "backslashreplace":
		return text.AppendCode(buf, c), true
	case "xmlcharrefreplace":
		return fmt.Appendf(buf, "&#%d;", c), true
	}
	return buf, onError == "ignore"
}

func (c codec) encodeError(s string, at, index int, onError string) error {
	end := index
	for _, char := range s[at:] {
		if _, ok := c.encode(nil, char); ok {
			break
		}
		end++
	}
	first, _ := utf8.DecodeRuneInString(s[at:])
	what := fmt.Sprintf("encode character '%s' in position %d", text.AppendCode(nil, first), index)
	if end > index+1 {
		what = fmt.Sprintf("encode characters in position %d-%d", index, end-1)
	}
	return c.failure(UnicodeEncodeError, onError, what, String(s), index, end, c.unmappable)
}

func (c codec) failure(class *Class, onError, what string, source Object, start, end int, reason string) error {
	switch onError {
	case "strict":
	case "surrogateescape", "surrogatepass", "namereplace":
		return Unsupported("errors='" + onError + "'")
	default:
		return LookupError.New("unknown error handler name '%s'", onError)
	}
	e := class.New("'%s' codec can't %s: %s", c.name, what, reason)
	e.SetOwn("encoding", String(c.name))
	e.SetOwn("object", source)
	e.SetOwn("start", Int(start))
	e.SetOwn("end", Int(end))
	e.SetOwn("reason", String(reason))
	return e
}

// Decode is data.decode(encoding, errors). The result shares no memory with data.
func Decode(data []byte, encoding, onError string) (string, error) {
	err := CheckText(2 * float64(len(data)))
	if err != nil {
		return "", err
	}
	if encoding == "utf-8" && utf8.Valid(data) {
		return string(data), nil
	}
	c, err := findCodec(encoding)
	if err != nil {
		return "", err
	}
	if c.marked && c.name == "utf-16-le" && strings.HasPrefix(viewString(data), "\xfe\xff") {
		c = utf16Codec(1, true)
	}
	buf := make([]byte, 0, len(data))
	for at := 0; at < len(data); {
		char, size, problem := c.decode(data[at:])
		switch {
		case problem == "":
			buf = utf8.AppendRune(buf, char)
		case onError == "replace":
			buf = utf8.AppendRune(buf, utf8.RuneError)
		case onError == "backslashreplace":
			for _, b := range data[at : at+size] {
				buf = text.AppendCode(buf, rune(b))
			}
		case onError != "ignore":
			what := fmt.Sprintf("decode byte 0x%02x in position %d", data[at], at)
			if size > 1 {
				what = fmt.Sprintf("decode bytes in position %d-%d", at, at+size-1)
			}
			return "", c.failure(UnicodeDecodeError, onError, what, viewBytes(string(data)), at, at+size, problem)
		}
		at += size
	}
	if c.marked {
		return strings.TrimPrefix(viewString(buf), byteOrderMark), nil
	}
	return viewString(buf), nil
}
