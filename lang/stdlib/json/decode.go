package json

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

// The short escapes, and the characters that they stand for.
const (
	escapeLetters     = `"\/bfnrt`
	escapedCharacters = "\"\\/\b\f\n\r\t"
)

type decoder struct {
	kit.Steps
	text   string
	at     int
	strict bool
	keys   map[string]value // so that objects share their keys

	objectHook, pairsHook, parseFloat, parseInt, parseConstant value // None if not given
}

func newDecoder(t *thread, self value, a args) *decoder {
	d := &decoder{Steps: kit.Steps{T: t}, keys: map[string]value{}}
	d.Fail(a.Unpack(t, &d.text))
	d.strict = d.Truth(d.Attr(self, "strict"))
	d.objectHook, d.pairsHook = d.Attr(self, "object_hook"), d.Attr(self, "object_pairs_hook")
	d.parseFloat, d.parseInt, d.parseConstant = d.Attr(self, "parse_float"), d.Attr(self, "parse_int"), d.Attr(self, "parse_constant")
	return d
}

func decode(t *thread, self *object.Instance, a args) (value, error) {
	d := newDecoder(t, self, a)
	d.skipSpace()
	result := d.value()
	d.skipSpace()
	if d.at < len(d.text) {
		d.fail("Extra data", d.at)
	}
	return d.Done(result)
}

func rawDecode(t *thread, self *object.Instance, a args) (value, error) {
	d := newDecoder(t, self, a)
	d.at = byteOffset(d.text, d.Int(kit.Or(a.At(1), object.Int(0))))
	result := d.value()
	return d.Done(object.Tuple{result, object.Int(utf8.RuneCountInString(d.text[:d.at]))})
}

func (d *decoder) fail(message string, at int) value {
	if d.Err == nil {
		d.Err = decodeError(message, d.text, at)
	}
	return object.None
}

// peek gives the next byte, or 0 at the end.
func (d *decoder) peek() byte {
	if d.at < len(d.text) {
		return d.text[d.at]
	}
	return 0
}

func (d *decoder) take(word string) bool {
	found := strings.HasPrefix(d.text[d.at:], word)
	if found {
		d.at += len(word)
	}
	return found
}

func (d *decoder) skipSpace() {
	for c := d.peek(); c == ' ' || c == '\n' || c == '\t' || c == '\r'; c = d.peek() {
		d.at++
	}
}

func (d *decoder) value() value {
	switch start := d.at; {
	case d.take(`"`):
		return object.NewString(strings.Clone(d.string()))
	case d.take("["):
		return d.array()
	case d.take("{"):
		return d.object()
	case d.take("null"):
		return object.None
	case d.take("true"):
		return object.True
	case d.take("false"):
		return object.False
	case d.take("NaN"), d.take("Infinity"), d.take("-Infinity"):
		return d.convert(d.parseConstant, object.FloatClass, start)
	}
	return d.number()
}

func (d *decoder) convert(hook, usual value, start int) value {
	if hook == object.None {
		hook = usual
	}
	return d.Call(hook, object.String(d.text[start:d.at]))
}

func (d *decoder) digits() bool {
	start := d.at
	for d.peek()-'0' < 10 {
		d.at++
	}
	return d.at > start
}

func (d *decoder) number() value {
	start := d.at
	d.take("-")
	if !d.take("0") && !d.digits() {
		return d.fail("Expecting value", start)
	}
	whole := d.at
	if d.take(".") && !d.digits() {
		d.at = whole
	}
	if mantissa := d.at; d.take("e") || d.take("E") {
		_ = d.take("-") || d.take("+")
		if !d.digits() {
			d.at = mantissa
		}
	}
	if d.at > whole {
		if d.parseFloat != object.None {
			return d.convert(d.parseFloat, nil, start)
		}
		x, _ := strconv.ParseFloat(d.text[start:d.at], 64) // out of range gives an infinity, as it should
		return d.T.Float(x)
	}
	n, err := strconv.ParseInt(d.text[start:d.at], 10, 64)
	if err == nil && d.parseInt == object.None {
		return d.T.Int(n)
	}
	return d.convert(d.parseInt, object.IntClass, start)
}

// string reads on from an opening quote.
func (d *decoder) string() string {
	var unescaped []byte
	for start, plain := d.at, d.at; d.Err == nil; {
		switch c := d.peek(); {
		case d.at == len(d.text), c == '\\' && d.at+1 == len(d.text):
			d.fail("Unterminated string starting at", start-1)
		case c == '"':
			d.at++
			if unescaped == nil {
				return d.text[plain : d.at-1]
			}
			return string(unescaped) + d.text[plain:d.at-1]
		case c == '\\':
			unescaped = append(unescaped, d.text[plain:d.at]...)
			unescaped = utf8.AppendRune(unescaped, d.escape())
			plain = d.at
		case c < ' ' && d.strict:
			d.fail("Invalid control character at", d.at)
		default:
			d.at++
		}
	}
	return ""
}

func (d *decoder) escape() rune {
	if !d.take(`\u`) {
		i := strings.IndexByte(escapeLetters, d.text[d.at+1])
		if i < 0 {
			d.fail(`Invalid \escape`, d.at)
			return 0
		}
		d.at += 2
		return rune(escapedCharacters[i])
	}
	c := d.codeUnit()
	if after := d.at; utf16.IsSurrogate(c) && d.take(`\u`) {
		c = utf16.DecodeRune(c, d.codeUnit())
		if c == utf8.RuneError {
			d.at = after
		}
	}
	return c
}

func (d *decoder) codeUnit() rune {
	if d.at+4 < len(d.text) {
		n, err := strconv.ParseUint(d.text[d.at:d.at+4], 16, 16)
		if err == nil {
			d.at += 4
			return rune(n)
		}
	}
	d.fail(`Invalid \uXXXX escape`, d.at-1)
	return 0
}

// sequence reads the items of an array or object, and its closing bracket.
func (d *decoder) sequence(activity, closing string, item func()) {
	d.Fail(kit.Descend(d.T, activity))
	if d.Err != nil {
		return
	}
	defer d.T.Leave()
	d.skipSpace()
	if d.take(closing) {
		return
	}
	for d.Going() {
		item()
		d.skipSpace()
		if d.take(closing) {
			return
		}
		if !d.take(",") {
			d.fail("Expecting ',' delimiter", d.at)
		}
		d.skipSpace()
	}
}

func (d *decoder) array() value {
	list := object.NewList(nil)
	d.sequence(" while decoding a JSON array from a unicode string", "]", func() { d.Fail(list.Append(d.value())) })
	return list
}

func (d *decoder) key() value {
	if !d.take(`"`) {
		return d.fail("Expecting property name enclosed in double quotes", d.at)
	}
	name := d.string()
	key := d.keys[name]
	if key == nil {
		key = object.NewString(strings.Clone(name))
		d.keys[name] = key
	}
	d.skipSpace()
	if !d.take(":") {
		return d.fail("Expecting ':' delimiter", d.at)
	}
	d.skipSpace()
	return key
}

func (d *decoder) object() value {
	var pairs []value
	members := object.NewDict()
	d.sequence(" while decoding a JSON object from a unicode string", "}", func() {
		switch key := d.key(); {
		case d.Err != nil:
		case d.pairsHook != object.None:
			pairs = append(pairs, object.Tuple{key, d.value()})
		default:
			d.SetItem(members, key, d.value())
		}
	})
	switch {
	case d.pairsHook != object.None:
		return d.Call(d.pairsHook, object.NewList(pairs))
	case d.objectHook != object.None:
		return d.Call(d.objectHook, members)
	}
	return members
}
