package eval

import (
	"encoding/binary"
	"reflect"
	"slices"
	"unsafe"

	"hypercover/lang/object"
)

// any writes an item of a native value's Contents.
func (h *hasher) any(item any) {
	if o, isObject := item.(object.Object); isObject || item == nil {
		h.value(o)
		return
	}
	h.data(reflect.ValueOf(item))
}

// data writes plain Go data. A struct's zero fields are left out, so that adding a field keeps the old hashes.
func (h *hasher) data(v reflect.Value) {
	switch kind := v.Kind(); {
	case h.err != nil:
	case h.depth >= deepestValue:
		h.giveUp("nested too deeply")
	case kind == reflect.Bool:
		h.atom(object.Bool(v.Bool()))
	case v.CanInt():
		h.number('i', uint64(v.Int()))
	case v.CanUint():
		h.number('i', v.Uint())
	case v.CanFloat():
		h.float(v.Float())
	case kind == reflect.String:
		h.text(v.String())
	default:
		h.depth++
		h.compoundData(v)
		h.depth--
	}
}

func (h *hasher) compoundData(v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		h.indirectData(v)
	case reflect.Slice, reflect.Array:
		h.sliceData(v)
	case reflect.Map:
		h.mapData(v)
	case reflect.Struct:
		for i := range v.NumField() {
			if !v.Field(i).IsZero() {
				h.text(v.Type().Field(i).Name)
				h.data(v.Field(i))
			}
		}
		h.number('e', 0)
	default:
		h.giveUp("a part of it is native code")
	}
}

func (h *hasher) indirectData(v reflect.Value) {
	switch {
	case v.IsNil():
		h.value(nil)
	case !v.Type().Implements(reflect.TypeFor[object.Object]()):
		if v.Kind() == reflect.Interface || !h.isRepeat(reflect.NewAt(v.Type().Elem(), v.UnsafePointer()).Interface()) {
			h.data(v.Elem())
		}
	case v.CanInterface():
		h.any(v.Interface())
	default:
		h.giveUp("a part of it is hidden")
	}
}

var isLittleEndian = binary.NativeEndian.Uint16([]byte{1, 0}) == 1

// sliceData hashes a slice of numbers as it lies in memory, since a graph has millions of them.
func (h *hasher) sliceData(v reflect.Value) {
	h.number('n', uint64(v.Len()))
	item := reflect.Zero(v.Type().Elem())
	if v.Kind() == reflect.Slice && isLittleEndian && (item.CanInt() || item.CanUint() || item.CanFloat()) {
		for chunk := range slices.Chunk(unsafe.Slice((*byte)(v.UnsafePointer()), v.Len()*int(item.Type().Size())), 1<<20) {
			if h.err == nil {
				h.sum().Write(chunk)
				h.err = h.t.Check()
			}
		}
		return
	}
	for i := 0; i < v.Len() && h.err == nil; i++ {
		h.err = h.t.Check()
		h.data(v.Index(i))
	}
}

func (h *hasher) mapData(v reflect.Value) {
	keys := v.MapKeys()
	h.unordered(len(keys), func(inner *hasher, i int) {
		inner.data(keys[i])
		inner.data(v.MapIndex(keys[i]))
	})
}
