package bridge

import (
	"encoding/binary"
	"math"
	"slices"
	"strings"

	"hypercover/internal/memory"
	"hypercover/lang/object"
	"hypercover/runtime/builtins"
)

// A value is a tag, a 64-bit word, and what the tag says follows. install/python/hypercover/_wire.py has the same tags.
// Pickles hold values in this format, so a tag keeps its meaning.
const (
	tagConstant = 'k' // The word is an index into constants.
	tagInt      = 'i' // The word is the value.
	tagFloat    = 'f'

	tagBigInt  = 'I' // That many bytes follow: hexadecimal digits.
	tagString  = 's' // They are UTF-8.
	tagBytes   = 'b'
	tagStandIn = 'v' // They are the text of a builtins.StandIn.
	tagAbsent  = 'x'

	tagList    = 'l' // That many values follow.
	tagTuple   = 't'
	tagSet     = 'S'
	tagSlice   = ':'
	tagDict    = 'D' // They are a list of keys and a list of values.
	tagColumns = 'z' // They are the columns of a list of tuples.

	tagInts     = 'q' // That many bytes follow, which pack a list: 64 bits for each item.
	tagFloats   = 'd'
	tagStrings  = 'w' // The items are texts, with zero bytes between them.
	tagStandIns = 'V'

	tagHandle   = 'h' // The word is the handle. On the way to Python, the name of its class follows.
	tagCallback = 'c' // The word is Python's number for the function, and its name follows.
)

var constants = []object.Object{object.None, object.False, object.True, object.NotImplemented}

const (
	wordBytes = 8
	// largeBytes is the size from which a buffer is checked against the memory limit, and is not copied.
	largeBytes = 1 << 20
	// packFrom is the least length of a list that is worth packing.
	packFrom = 8
)

// encoder writes values. After its first error it writes nothing more.
type encoder struct {
	t *object.Thread
	// other writes a value that is not plain.
	other func(e *encoder, value object.Object)

	parts [][]byte
	buf   []byte
	err   error
}

// encodePlain encodes a value that holds no graph or result. It needs no thread, so any goroutine may call it.
func encodePlain(value object.Object) *encoder {
	e := &encoder{}
	e.value(value)
	return e
}

// finish gives the encoding in at least one part.
func (e *encoder) finish() [][]byte { return append(e.parts, e.buf) }

// reserve makes room for n more bytes, and reports whether to go on.
func (e *encoder) reserve(n int) bool {
	if e.err == nil && e.t != nil {
		e.err = e.t.Check()
	}
	if e.err == nil && n >= largeBytes {
		e.err = memory.Check(float64(n), "a copy of the value for Python")
	}
	if e.err != nil {
		return false
	}
	if len(e.buf) >= largeBytes {
		e.parts, e.buf = append(e.parts, e.buf), nil
	}
	e.buf = slices.Grow(e.buf, n)
	return true
}

func (e *encoder) head(tag byte, word uint64) {
	e.buf = binary.LittleEndian.AppendUint64(append(e.buf, tag), word)
}

func (e *encoder) text(tag byte, text string) {
	e.head(tag, uint64(len(text)))
	if e.reserve(len(text)) {
		e.buf = append(e.buf, text...)
	}
}

func (e *encoder) values(tag byte, items ...object.Object) {
	e.head(tag, uint64(len(items)))
	for _, item := range items {
		e.value(item)
	}
}

func (e *encoder) value(value object.Object) {
	if !e.reserve(1 + wordBytes) {
		return
	}
	switch v := value.(type) {
	case object.Int:
		e.head(tagInt, uint64(v))
	case object.Float:
		e.head(tagFloat, math.Float64bits(float64(v)))
	case object.String:
		e.text(tagString, string(v))
	case *builtins.StandIn:
		e.standIn(v)
	case *object.BigInt:
		e.bigInt(v)
	case object.Bytes:
		e.bytes(v)
	case object.Tuple:
		e.values(tagTuple, v...)
	case *object.List:
		e.list(v.Items)
	case *object.Set:
		e.values(tagSet, slices.Collect(v.All())...)
	case *object.Dict:
		e.dict(v)
	default:
		constant := slices.Index(constants, value)
		if constant < 0 {
			e.other(e, value)
			return
		}
		e.head(tagConstant, uint64(constant))
	}
}

func (e *encoder) standIn(v *builtins.StandIn) {
	if v.Absent {
		e.text(tagAbsent, v.Text)
		return
	}
	e.text(tagStandIn, v.Text)
}

func (e *encoder) bigInt(v *object.BigInt) {
	number, err := object.AsBig(e.t, v)
	if err != nil {
		e.err = err
		return
	}
	e.text(tagBigInt, number.Text(16))
}

func (e *encoder) bytes(data []byte) {
	e.head(tagBytes, uint64(len(data)))
	if len(data) < largeBytes {
		e.buf = append(e.buf, data...)
		return
	}
	e.parts, e.buf = append(e.parts, e.buf, data), nil
}

func (e *encoder) dict(d *object.Dict) {
	keys, values := make([]object.Object, 0, d.Size()), make([]object.Object, 0, d.Size())
	for key, value := range d.All() {
		keys, values = append(keys, key), append(values, value)
	}
	e.values(tagDict, object.NewList(keys), object.NewList(values))
}

// list packs a list whose items are all alike, so that Python can unpack it without a loop of its own.
func (e *encoder) list(items []object.Object) {
	switch {
	case len(items) < packFrom:
		e.values(tagList, items...)
	case all(items, func(object.Int) bool { return true }):
		e.words(tagInts, items, func(item object.Object) uint64 { return uint64(item.(object.Int)) })
	case all(items, func(object.Float) bool { return true }):
		e.words(tagFloats, items, func(item object.Object) uint64 { return math.Float64bits(float64(item.(object.Float))) })
	case all(items, func(s object.String) bool { return !strings.Contains(string(s), "\x00") }):
		e.texts(tagStrings, items, func(item object.Object) string { return string(item.(object.String)) })
	case all(items, func(v *builtins.StandIn) bool { return !strings.Contains(v.Text, "\x00") }):
		e.texts(tagStandIns, items, func(item object.Object) string { return item.(*builtins.StandIn).Text })
	case all(items, func(row object.Tuple) bool { return len(row) > 0 && len(row) == len(items[0].(object.Tuple)) }):
		e.columns(items)
	default:
		e.values(tagList, items...)
	}
}

// all reports whether each item is a T that passes the test.
func all[T object.Object](items []object.Object, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item object.Object) bool {
		typed, ok := item.(T)
		return !ok || !test(typed)
	})
}

func (e *encoder) words(tag byte, items []object.Object, word func(object.Object) uint64) {
	e.head(tag, uint64(wordBytes*len(items)))
	if !e.reserve(wordBytes * len(items)) {
		return
	}
	for _, item := range items {
		e.buf = binary.LittleEndian.AppendUint64(e.buf, word(item))
	}
}

func (e *encoder) texts(tag byte, items []object.Object, text func(object.Object) string) {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = text(item)
	}
	e.text(tag, strings.Join(texts, "\x00"))
}

func (e *encoder) columns(rows []object.Object) {
	width := len(rows[0].(object.Tuple))
	e.head(tagColumns, uint64(width))
	column := make([]object.Object, len(rows))
	for j := range width {
		for i, row := range rows {
			column[i] = row.(object.Tuple)[j]
		}
		e.list(column)
	}
}
