package eval

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"reflect"
	"slices"

	"hypercover/lang/object"
)

// open writes what an object is, and gives its pieces. It writes the items of a container itself, unless they are to be
// cut. With cutting, the pieces have the names of their parts.
func (h *hasher) open(o object.Object, cutting bool) []piece {
	prefix := ""
	if cutting {
		prefix = h.at.name
	}
	h.text(h.class(object.ClassOf(o)))
	switch o := o.(type) {
	case *Function:
		return h.function(o, prefix)
	case object.Tuple:
		return h.sequence(o, prefix)
	case *object.List:
		h.beyond[h.at.variable] = true
		return h.sequence(o.Items, prefix)
	case *object.Dict:
		h.beyond[h.at.variable] = true
		return h.dict(o, prefix)
	case *object.Set:
		h.beyond[h.at.variable] = true
		h.set(o)
		return nil
	case *object.Instance:
		h.beyond[h.at.variable] = true
		return h.instance(o, prefix)
	}
	return h.native(o, prefix)
}

func (h *hasher) mayCut(prefix string, size int) bool {
	return prefix != "" && size <= min(piecesPerValue, h.at.room)
}

func (h *hasher) sequence(items []object.Object, prefix string) (pieces []piece) {
	h.number('n', uint64(len(items)))
	cutting := h.mayCut(prefix, len(items)) && slices.ContainsFunc(items, isCompound)
	for i, item := range items {
		if cutting {
			pieces = append(pieces, piece{fmt.Sprintf("%s[%d]", prefix, i), item})
		} else {
			h.value(item)
		}
	}
	return pieces
}

func isCompound(o object.Object) bool { return reflect.ValueOf(o).Kind() == reflect.Pointer }

func (h *hasher) dict(d *object.Dict, prefix string) (pieces []piece) {
	h.number('n', uint64(d.Size()))
	cutting := h.mayCut(prefix, d.Size())
	for key, item := range d.All() {
		h.value(key)
		if name, isText := key.(object.String); isText && cutting {
			pieces = append(pieces, piece{prefix + subscript(string(name)), item})
		} else {
			h.value(item)
		}
	}
	return pieces
}

func subscript(key string) string { return "['" + key + "']" }

func (h *hasher) set(s *object.Set) {
	members, err := object.Collect(h.t, s)
	if err != nil {
		h.err = err
	}
	h.unordered(len(members), func(inner *hasher, i int) { inner.value(members[i]) })
}

// unordered writes n items so that their order does not count.
func (h *hasher) unordered(n int, write func(inner *hasher, i int)) {
	sums := make([]string, n)
	inner := &hasher{walker: h.walker, at: h.at, out: sha256.New(), seen: map[any]int{}, parent: h, depth: h.depth, setDepth: h.setDepth + 1}
	for i := range sums {
		inner.out.Reset()
		clear(inner.seen)
		inner.instances = 0
		write(inner, i)
		sums[i] = string(inner.sum().Sum(nil))
	}
	slices.Sort(sums)
	h.number('n', uint64(n))
	for _, sum := range sums {
		h.text(sum)
	}
}

func (h *hasher) instance(o *object.Instance, prefix string) (pieces []piece) {
	if o.Class().Module() == "logging" {
		return nil // A logger's settings change no result.
	}
	h.instances++
	if h.setDepth > 1 || h.setDepth == 1 && h.instances > instancesPerMember {
		h.giveUp("its instances are linked through sets")
		return nil
	}
	if d, isDict := o.Value.(*object.Dict); isDict {
		pieces = h.dict(d, prefix)
	} else {
		h.value(o.Value)
	}
	// The class has a part of its own, so that it still counts when the function adds an attribute.
	pieces = append(pieces, piece{prefix + ".__class__", o.Class()})
	for _, name := range slices.Sorted(slices.Values(o.OwnNames())) {
		pieces = append(pieces, piece{prefix + "." + name, o.Own(name)})
	}
	return pieces
}

func (h *hasher) native(o object.Object, prefix string) (pieces []piece) {
	var contents object.Contents
	if transparent, ok := o.(object.Transparent); ok {
		contents = transparent.Contents(h.t)
	}
	if contents == nil {
		h.giveUp("of type " + object.TypeName(o))
	}
	if !isSettled(o) {
		h.beyond[h.at.variable] = true
	}
	if object.ClassOf(o).Lookup("cache_info") != nil || object.TypeName(o) == "cached_property" {
		h.hasCache = true
	}
	for _, name := range slices.Sorted(maps.Keys(contents)) {
		pieces = append(pieces, piece{prefix + "." + name, contents[name]})
	}
	return pieces
}
