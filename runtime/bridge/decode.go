package bridge

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"math"
	"math/big"
	"strings"

	"hypercover/lang/object"
	"hypercover/runtime/builtins"
)

// decoder reads what an encoder wrote. Its methods panic at a fault, and decode recovers.
type decoder struct {
	t    *object.Thread
	rest []byte
	// other reads a handle or a callback.
	other func(d *decoder, tag byte, number uint64) object.Object
}

// decodingError carries an error out of the recursion.
type decodingError struct{ err error }

func decode(t *object.Thread, data []byte, other func(*decoder, byte, uint64) object.Object) (value object.Object, err error) {
	if data == nil {
		return nil, object.MemoryError.New("a copy of the arguments does not fit in memory")
	}
	depth := t.Depth()
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case decodingError:
			err = cause.err
		default:
			err = object.ValueError.New("the data are damaged (%v)", cause)
		}
		t.SetDepth(depth)
	}()
	d := &decoder{t: t, rest: data, other: other}
	return d.value(), nil
}

// fail stops the decoding, unless err is nil.
func (d *decoder) fail(err error) {
	if err != nil {
		panic(decodingError{err})
	}
}

func (d *decoder) take(n uint64) []byte {
	taken, rest := d.rest[:n:n], d.rest[n:]
	d.rest = rest
	return taken
}

func (d *decoder) value() object.Object {
	head := d.take(1 + wordBytes)
	tag, word := head[0], binary.LittleEndian.Uint64(head[1:])
	switch tag {
	case tagConstant:
		return constants[word]
	case tagInt:
		return d.t.Int(int64(word))
	case tagFloat:
		return d.t.Float(math.Float64frombits(word))
	case tagBigInt:
		number, _ := new(big.Int).SetString(string(d.take(word)), 16)
		return object.NewBig(number)
	case tagString:
		return object.String(d.take(word))
	case tagBytes:
		return object.Bytes(d.take(word))
	case tagStandIn, tagAbsent:
		return &builtins.StandIn{Text: string(d.take(word)), Absent: tag == tagAbsent}
	case tagInts, tagFloats:
		return d.numbers(tag, d.take(word))
	case tagStrings, tagStandIns:
		return d.texts(tag, d.take(word))
	case tagHandle, tagCallback:
		return d.other(d, tag, word)
	}
	return d.container(tag, d.values(word))
}

func (d *decoder) values(n uint64) []object.Object {
	if n > uint64(len(d.rest)) {
		panic("a list is longer than its data")
	}
	d.fail(cmp.Or(d.t.Check(), d.t.Enter()))
	defer d.t.Leave()
	items := d.allocate(int(n))
	for i := range items {
		items[i] = d.value()
	}
	return items
}

func (d *decoder) allocate(n int) []object.Object {
	d.fail(object.CheckItems("list", float64(n)))
	return make([]object.Object, n)
}

func (d *decoder) container(tag byte, items []object.Object) object.Object {
	switch tag {
	case tagList:
		return object.NewList(items)
	case tagTuple:
		return object.Tuple(items)
	case tagSlice:
		return &object.Slice{Start: items[0], Stop: items[1], Step: items[2]}
	case tagSet:
		set := object.NewSet()
		d.fail(set.Update(d.t, object.Tuple(items)))
		return set
	case tagDict:
		dict, values := object.NewDict(), itemsOf(items[1])
		for i, key := range itemsOf(items[0]) {
			d.fail(dict.Set(d.t, key, values[i]))
		}
		return dict
	case tagColumns:
		rows := d.allocate(len(itemsOf(items[0])))
		for i := range rows {
			row := make(object.Tuple, len(items))
			for j, column := range items {
				row[j] = itemsOf(column)[i]
			}
			rows[i] = row
		}
		return object.NewList(rows)
	}
	panic("an unknown tag")
}

func (d *decoder) numbers(tag byte, data []byte) object.Object {
	items := d.allocate(len(data) / wordBytes)
	for i := range items {
		word := binary.LittleEndian.Uint64(data[wordBytes*i:])
		if tag == tagInts {
			items[i] = d.t.Int(int64(word))
		} else {
			items[i] = d.t.Float(math.Float64frombits(word))
		}
	}
	return object.NewList(items)
}

func (d *decoder) texts(tag byte, data []byte) object.Object {
	items := d.allocate(bytes.Count(data, []byte{0}) + 1)[:0]
	for text := range strings.SplitSeq(string(data), "\x00") {
		if tag == tagStrings {
			items = append(items, object.String(text))
		} else {
			items = append(items, &builtins.StandIn{Text: text})
		}
	}
	return object.NewList(items)
}

// itemsOf gives the items of a value that must be a list.
func itemsOf(list object.Object) []object.Object { return list.(*object.List).Items }
